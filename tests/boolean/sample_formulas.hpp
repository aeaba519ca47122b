#pragma once

#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/core/random.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace sample_formulas {

using polyalg::Formula;

/// x1 to xn.
inline std::vector<std::string> names(std::size_t n) {
  std::vector<std::string> result;
  for (std::size_t i = 1; i <= n; ++i) result.push_back('x' + std::to_string(i));
  return result;
}

inline Formula x(std::size_t i) { return Formula::variable('x' + std::to_string(i)); }

/// Every connective occurs, and later gates share earlier ones.
inline Formula random_formula(polyalg::detail::Random& random, std::size_t n, std::size_t gates) {
  std::vector<Formula> parts{Formula::constant(random.below(2) == 0)};
  for (std::size_t i = 1; i <= n; ++i) parts.push_back(x(i));
  for (std::size_t i = 0; i < gates; ++i) {
    const Formula a = random.below(4) == 0 ? parts[random.below(parts.size())] : parts.back();
    const Formula b = parts[random.below(parts.size())];
    const auto connective = static_cast<polyalg::Connective>(3 + random.below(8));
    if (connective == polyalg::Connective::negation) {
      parts.push_back(!a);
    } else {
      parts.push_back(random.below(2) == 0 ? Formula(connective, a, b) : Formula(connective, b, a));
    }
  }
  return parts.back();
}

/// The values in a row of a truth table over x1 to xn.
inline polyalg::Assignment row_values(std::size_t n, std::size_t row) {
  polyalg::Assignment values;
  for (std::size_t i = 1; i <= n; ++i) values[x(i).name()] = ((row >> (n - i)) & 1) != 0;
  return values;
}

/// A queen in each row, and no two that attack each other.
inline Formula queens(std::size_t n) {
  std::vector<Formula> rules;
  for (std::size_t row = 0; row < n; ++row) {
    std::vector<Formula> squares(n);
    for (std::size_t column = 0; column < n; ++column) squares[column] = x(row * n + column);
    rules.push_back(disjoin(squares));
  }
  for (std::size_t a = 0; a < n * n; ++a) {
    for (std::size_t b = a + 1; b < n * n; ++b) {
      const std::size_t down = b / n - a / n;
      if (down == 0 || a % n == b % n || a % n + down == b % n || a % n == b % n + down) {
        rules.push_back(nand(x(a), x(b)));
      }
    }
  }
  return conjoin(rules);
}

}  // namespace sample_formulas
