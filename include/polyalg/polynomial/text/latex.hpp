#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/polynomial/text/print.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace polyalg {

namespace detail::latex {

/// How to set each of these variables, in ASCII that needs no package. Names that would look
/// alike, such as `x1` and `x_1`, are set as they stand.
POLYALG_ENGINE std::vector<std::string> names(const std::vector<std::string>& plain);

/// A coefficient, from its plain text.
POLYALG_ENGINE std::string coefficient(std::string_view text);

inline constexpr TermStyle style = {" ", "^{", "}", coefficient};

}  // namespace detail::latex

/// As `x_{1}^{2} - \frac{1}{2} \alpha + 3`, for math mode. No name can act as a command.
template <Field F, MonomialOrder O>
std::string to_latex(const Polynomial<F, O>& f) {
  return detail::polynomial_text(f, detail::latex::names(f.ring().names()), detail::latex::style);
}

/// As `x^{2} y`, or `1`, in the variables of `ring`.
template <Field F, MonomialOrder O>
std::string to_latex(const Ring<F, O>& ring, MonomialView monomial) {
  const std::string text =
      detail::monomial_text(detail::latex::names(ring.names()), monomial, detail::latex::style);
  return text.empty() ? "1" : text;
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/polynomial/text/latex.ipp>
#endif
