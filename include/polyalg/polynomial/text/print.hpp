#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/polynomial/polynomial.hpp>

#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg {

namespace detail {

/// Whether a coefficient's text is a sum, such as `1 + 2i`, that a product has to enclose.
inline bool reads_as_sum(std::string_view text) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += text[i] == '(' || text[i] == '{' ? 1 : text[i] == ')' || text[i] == '}' ? -1 : 0;
    if (i > 0 && depth == 0 && (text[i] == '+' || text[i] == '-' || text[i] == ' ')) return true;
  }
  return false;
}

/// How terms are spelt. The default is plain text.
struct TermStyle {
  std::string_view times = "*";
  std::string_view open_power = "^";
  std::string_view close_power = "";
  std::string (*coefficient)(std::string_view) = [](std::string_view text) {
    return std::string(text);
  };
};

/// Empty for the monomial 1.
POLYALG_ENGINE std::string monomial_text(const std::vector<std::string>& names,
                                         MonomialView monomial, const TermStyle& style);

/// Adds a term and its sign to the text of a sum.
POLYALG_ENGINE void append_term_text(std::string& text, std::string_view coefficient,
                                     const std::string& monomial, const TermStyle& style);

template <Field F, MonomialOrder O>
std::string polynomial_text(const Polynomial<F, O>& f, const std::vector<std::string>& names,
                            const TermStyle& style) {
  std::string text = f.is_zero() ? "0" : "";
  for (const auto [coefficient, monomial] : f) {
    append_term_text(text, std::string(f.ring().field().to_string(coefficient)),
                     monomial_text(names, monomial, style), style);
  }
  return text;
}

}  // namespace detail

/// As `x^2 - 1/2*y + 3`. A coefficient that is itself a sum stands in parentheses.
template <Field F, MonomialOrder O>
[[gnu::noinline]] POLYALG_ENGINE std::string to_string(const Polynomial<F, O>& f) {
  return detail::polynomial_text(f, f.ring().names(), {});
}

/// As `x^2*y`, or `1`, in the variables of `ring`.
template <Field F, MonomialOrder O>
std::string to_string(const Ring<F, O>& ring, MonomialView monomial) {
  const std::string text = detail::monomial_text(ring.names(), monomial, {});
  return text.empty() ? "1" : text;
}

/// Writes `to_string(f)`.
template <Field F, MonomialOrder O>
std::ostream& operator<<(std::ostream& stream, const Polynomial<F, O>& f) {
  return stream << to_string(f);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/polynomial/text/print.ipp>
#endif
