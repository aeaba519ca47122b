#pragma once

#include <polyalg/polynomial/text/print.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg::detail {

POLYALG_ENGINE std::string monomial_text(const std::vector<std::string>& names,
                                         MonomialView monomial, const TermStyle& style) {
  require_same_length(monomial.size(), names.size());
  std::string text;
  for (std::size_t i = 0; i < monomial.size(); ++i) {
    if (monomial[i] == 0) continue;
    if (!text.empty()) text += style.times;
    text += names[i];
    if (monomial[i] == 1) continue;
    text.append(style.open_power).append(std::to_string(monomial[i])).append(style.close_power);
  }
  return text;
}

POLYALG_ENGINE void append_term_text(std::string& text, std::string_view coefficient,
                                     const std::string& monomial, const TermStyle& style) {
  const bool enclosed = reads_as_sum(coefficient) && !(text.empty() && monomial.empty());
  const bool negative = !enclosed && coefficient.starts_with('-');
  if (negative) coefficient.remove_prefix(1);
  text += text.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
  if (coefficient != "1" || monomial.empty()) {
    text.append(enclosed ? "(" : "").append(style.coefficient(coefficient));
    text.append(enclosed ? ")" : "").append(monomial.empty() ? "" : style.times);
  }
  text += monomial;
}

}  // namespace polyalg::detail
