#pragma once

// FGLM in a quotient ring mod p.

#include <polyalg/groebner/fglm/krylov.hpp>
#include <polyalg/groebner/fglm/quotient.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/order/concept.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::zerodim {

/// The result of a change of order. All lists ascend.
struct Conversion {
  std::vector<Monomial> standard{};
  std::vector<Monomial> leading{};
  /// For each leading monomial, its tail in the standard monomials.
  std::vector<Row> tails{};
  /// For each leading monomial, how many standard monomials are smaller.
  Residues ranks{};

  /// The basis, with no zero coefficient. Its table holds the standard monomials, then the leading.
  [[nodiscard]] Packed<std::uint64_t> pack() const {
    Packed<std::uint64_t> basis{{standard.front().size()}};
    std::vector<Exponent>& table = basis.shape.exponents;
    for (const auto* monomials : {&standard, &leading}) {
      for (const Monomial& m : *monomials) table.insert(table.end(), m.begin(), m.end());
    }
    for (std::size_t i = 0; i < leading.size(); ++i) {
      auto& support = basis.shape.supports.emplace_back();
      Residues& coefficients = basis.coefficients.emplace_back();
      const auto add_term = [&](std::size_t place, std::uint64_t value) {
        support.push_back(static_cast<std::uint32_t>(place));
        coefficients.push_back(value);
      };
      tails[i].for_each(add_term);
      add_term(standard.size() + i, 1);
      std::reverse(support.begin(), support.end());
      std::reverse(coefficients.begin(), coefficients.end());
    }
    return basis;
  }
};

inline Monomial power_of_variable(std::size_t variables, std::size_t variable, std::size_t power) {
  std::vector<Exponent> exponents(variables);
  exponents[variable] = static_cast<Exponent>(power);
  return Monomial(std::move(exponents));
}

/// The basis {f(t), x - g(t), ...} for the least variable t, if it has that shape and luck holds.
inline std::optional<Conversion> convert_in_shape_position(ModularQuotient& quotient,
                                                           const WeightRows& to,
                                                           const Modulus& modulus,
                                                           const GroebnerOptions& options) {
  const std::size_t n = quotient.staircase().variables();
  const std::size_t dimension = quotient.staircase().size();
  if (dimension < 2 * lanes) return std::nullopt;
  const auto power = [n](std::size_t k, std::size_t e) { return power_of_variable(n, k, e); };
  std::vector<std::size_t> ascending;
  for (std::size_t k = n; k-- > 0;) {
    auto place = ascending.end();
    while (place != ascending.begin() &&
           compare_by_rows(to, power(k, 1), power(place[-1], 1)) < 0) {
      --place;
    }
    ascending.insert(place, k);
  }
  const std::size_t t = ascending[0];
  if (n == 1 || compare_by_rows(to, power(t, dimension), power(ascending[1], 1)) > 0) {
    return std::nullopt;
  }

  Residues form(n);
  form[t] = 1;
  const TransposedProduct times_t(quotient, form, modulus, options);
  // Sequences take D² steps even where elimination, on vectors this sparse, takes about D.
  if (dimension > 4096 && times_t.columns() < dimension) return std::nullopt;
  const Parametrization shape = parametrize(quotient, times_t, modulus, options);
  if (shape.polynomial.size() <= dimension) return std::nullopt;
  const std::vector<Residues> coordinates = shape.coordinates({1}, modulus, options);

  Conversion result;
  for (std::size_t i = 0; i < dimension; ++i) result.standard.push_back(power(t, i));
  for (const std::size_t k : ascending) {
    result.leading.push_back(power(k, k == t ? dimension : 1));
    result.ranks.push_back(dimension);
    Row& tail = result.tails.emplace_back();
    for (std::size_t i = 0; i < dimension; ++i) {
      tail.append(i, k == t ? shape.polynomial[i] : modulus.negate(coordinates[k][i]));
    }
  }
  return result;
}

/// Finds linear relations among vectors that come one at a time.
class Eliminator {
 public:
  Eliminator(std::size_t dimension, const Modulus& modulus, const GroebnerOptions& options)
      : pivots_(dimension),
        rest_(dimension, modulus, options),
        combination_(dimension, modulus, options) {}

  /// The combination of the vectors kept so far that cancels this one. If none does, it is kept.
  std::optional<Row> relate(const Row& vector, ModularQuotient& quotient) {
    const Modulus& modulus = rest_.modulus();
    rest_.add(vector, 1);
    for (std::size_t i = rest_.end(); i-- > rest_.begin();) {
      const std::uint64_t value = rest_.at(i);
      if (value == 0) continue;
      Pivot& pivot = pivots_[i];
      if (pivot.scale == 0) {
        combination_.add_entry(kept_++, 1);
        pivot = {rest_.take(), combination_.take(), modulus.negate(modulus.inverse(value))};
        quotient.charge(vector.bytes() + pivot.row.bytes() + pivot.combination.bytes());
        return std::nullopt;
      }
      const std::uint64_t factor = modulus.multiply(value, pivot.scale);
      rest_.add(pivot.row, factor);
      combination_.add(pivot.combination, factor);
    }
    rest_.clear();
    return combination_.take();
  }

 private:
  /// `row` is `combination` of the vectors kept, and `scale` takes its last entry to -1.
  struct Pivot {
    Row row{};
    Row combination{};
    std::uint64_t scale = 0;
  };

  std::vector<Pivot> pivots_;
  Accumulator rest_;
  Accumulator combination_;
  std::size_t kept_ = 0;
};

/// Visits monomials in ascending order: each is standard, or gives an element by its relation.
inline Conversion convert_by_elimination(ModularQuotient& quotient, const WeightRows& to,
                                         const Modulus& modulus, const GroebnerOptions& options) {
  const std::size_t n = quotient.staircase().variables();
  // A variable times a standard monomial, and in how many ways the monomial is such a product.
  struct Candidate {
    std::size_t variable = 0;
    std::size_t parent = 0;
    std::ptrdiff_t ways = 0;
  };
  const auto less = [&](const Monomial& a, const Monomial& b) {
    return compare_by_rows(to, a, b) < 0;
  };
  std::map<Monomial, Candidate, decltype(less)> candidates(less);
  candidates[Monomial::one(n)] = {};

  Conversion result;
  std::vector<Row> forms;
  Eliminator eliminator(quotient.staircase().size(), modulus, options);
  Pacer pacer(options.control);
  for (; !candidates.empty(); candidates.erase(candidates.begin())) {
    pacer.tick(n * n);
    const auto& [monomial, origin] = *candidates.begin();
    // Unless every divisor is standard, this is a multiple of a leading monomial.
    if (origin.ways + std::count(monomial.begin(), monomial.end(), 0U) < std::ssize(monomial)) {
      continue;
    }
    Row form =
        forms.empty() ? quotient.one() : quotient.multiply(origin.variable, forms[origin.parent]);
    if (std::optional<Row> tail = eliminator.relate(form, quotient)) {
      quotient.charge(3 * tail->bytes());
      result.leading.push_back(monomial);
      result.tails.push_back(std::move(*tail));
      result.ranks.push_back(forms.size());
      continue;
    }
    for (std::size_t k = 0; k < n; ++k) {
      Candidate& next = candidates[monomial * power_of_variable(n, k, 1)];
      next = {k, forms.size(), next.ways + 1};
    }
    result.standard.push_back(monomial);
    forms.push_back(std::move(form));
  }
  return result;
}

inline Conversion convert(ModularQuotient& quotient, const WeightRows& to, const Modulus& modulus,
                          const GroebnerOptions& options) {
  std::optional<Conversion> shape = convert_in_shape_position(quotient, to, modulus, options);
  return shape ? std::move(*shape) : convert_by_elimination(quotient, to, modulus, options);
}

}  // namespace polyalg::detail::zerodim
