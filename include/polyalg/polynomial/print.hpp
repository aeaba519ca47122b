#pragma once

#include <polyalg/polynomial/polynomial.hpp>

#include <ostream>
#include <string>

namespace polyalg {

/// As `x^2 - 1/2*y + 3`.
template <Field F, MonomialOrder O>
std::string to_string(const Polynomial<F, O>& f) {
  std::string text;
  for (const auto [coefficient, monomial] : f) {
    std::string term = f.ring().field().to_string(coefficient);
    const bool negative = term[0] == '-';
    if (negative) term.erase(0, 1);
    if (term == "1" && degree(monomial) != 0) term.clear();
    for (std::size_t i = 0; i < monomial.size(); ++i) {
      if (monomial[i] != 0) term += (term.empty() ? "" : "*") + f.ring().names()[i];
      if (monomial[i] > 1) term += '^' + std::to_string(monomial[i]);
    }
    text += (text.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ")) + term;
  }
  return text.empty() ? "0" : text;
}

/// Writes `to_string(f)`.
template <Field F, MonomialOrder O>
std::ostream& operator<<(std::ostream& stream, const Polynomial<F, O>& f) {
  return stream << to_string(f);
}

}  // namespace polyalg
