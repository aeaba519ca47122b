#pragma once

#include <polyalg/polynomial/arithmetic.hpp>
#include <polyalg/polynomial/text/print.hpp>

#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

namespace polyalg {

/// A monic polynomial, and how often it divides another.
template <Field F, MonomialOrder O = GrevLex>
struct Factor {
  Polynomial<F, O> polynomial;   ///< Monic, and not constant.
  std::size_t multiplicity = 1;  ///< Its exponent.

  /// Compares member by member.
  friend bool operator==(const Factor&, const Factor&) = default;
};

/// A polynomial as a constant times powers of coprime monic polynomials.
template <Field F, MonomialOrder O = GrevLex>
struct Factorization {
  Polynomial<F, O> unit;              ///< The leading coefficient, as a constant.
  std::vector<Factor<F, O>> factors;  ///< None for a constant.

  /// Compares member by member.
  friend bool operator==(const Factorization&, const Factorization&) = default;
};

/// As `2*x*(x - 1)^2*(x^2 + 1)`, which `Ring::parse` reads back.
template <Field F, MonomialOrder O>
std::string to_string(const Factorization<F, O>& factorization) {
  const auto& [unit, factors] = factorization;
  std::string text = unit == 1 && !factors.empty() ? "" : to_string(unit);
  if (!factors.empty() && text.find_first_of("+- ", 1) != std::string::npos) {
    text = '(' + text + ')';
  }
  for (const auto& [polynomial, multiplicity] : factors) {
    if (!text.empty()) text += '*';
    text += polynomial.size() == 1 ? to_string(polynomial) : '(' + to_string(polynomial) + ')';
    if (multiplicity != 1) text += '^' + std::to_string(multiplicity);
  }
  return text;
}

/// Writes `to_string(factorization)`.
template <Field F, MonomialOrder O>
std::ostream& operator<<(std::ostream& stream, const Factorization<F, O>& factorization) {
  return stream << to_string(factorization);
}

}  // namespace polyalg
