#pragma once

#include <polyalg/extension/parameters/rational_functions.hpp>
#include <polyalg/polynomial/text/latex.hpp>

#include <string>
#include <vector>

namespace polyalg {

/// As for other fields, with each coefficient that has a denominator set as a fraction.
template <BaseField F, MonomialOrder O>
std::string to_latex(const Polynomial<RationalFunctions<F>, O>& f) {
  std::vector<std::string> names = f.ring().names();
  for (const std::string& symbol : f.ring().field().symbols()) names.push_back(symbol);
  names = detail::latex::names(names);
  const std::vector<std::string> parameters(names.data() + f.ring().variable_count(),
                                            names.data() + names.size());
  names.resize(f.ring().variable_count());
  const auto set = [&](const auto& g) {
    return detail::polynomial_text(g, parameters, {"\\,", "^{", "}", detail::latex::coefficient});
  };
  const detail::TermStyle outer{" ", "^{", "}"};
  std::string text = f.is_zero() ? "0" : "";
  for (const auto [c, monomial] : f) {
    const std::string coefficient =
        c.denominator() == 1 ? set(c.numerator())
                             : "\\frac{" + set(c.numerator()) + "}{" + set(c.denominator()) + '}';
    detail::append_term_text(text, coefficient, detail::monomial_text(names, monomial, outer),
                             outer);
  }
  return text;
}

}  // namespace polyalg
