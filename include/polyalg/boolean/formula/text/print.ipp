#pragma once

#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/boolean/formula/name_index.hpp>
#include <polyalg/boolean/formula/text/lexer.hpp>
#include <polyalg/boolean/formula/text/print.hpp>
#include <polyalg/core/paced_growth.hpp>
#include <polyalg/polynomial/text/latex.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg {

namespace detail::logic {

/// The spelling of each connective, in the order of the enumeration. A prime follows its operand.
using Symbols = std::array<std::string_view, 11>;

inline std::string quoted_name(const std::string& name) {
  std::string quoted = "\"";
  for (const char c : name) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return quoted + '"';
}

inline std::string plain_name(const std::string& name) {
  return name_length(name) == name.size() && !keyword(name) ? name : quoted_name(name);
}

inline std::string short_name(const std::string& name) {
  return short_name_length(name) == name.size() ? name : quoted_name(name);
}

/// Whether the name `next` would end a keyword that `text` begins.
template <class = void>
bool spells_keyword(std::string_view text, std::string_view next) {
  std::size_t start = text.size();
  while (start > 0 && text.size() - start < 6 && syntax::is_ascii_letter(text[start - 1])) {
    if (keyword(std::string(text.substr(--start)).append(next))) return true;
  }
  return false;
}

/// Whether it is 0 or 1 under any number of negations.
inline bool is_constant_factor(const Node* node) {
  while (node->connective == Connective::negation) node = node->left;
  return node->connective < Connective::variable;
}

/// Parentheses go where the parser needs them, and round a xor, nand or nor within a connective
/// of another kind, whose precedence few readers know.
inline bool needs_parentheses(Connective parent, Connective operand, bool is_left) {
  if (!is_binary(operand)) return false;
  if (operand == Connective::nand || operand == Connective::nor) return true;
  if (parent == Connective::nand || parent == Connective::nor) return true;
  if (operand == parent) return is_left == (parent == Connective::implication);
  return operand == Connective::exclusive_or || precedence(operand) < precedence(parent);
}

template <std::invocable<const std::string&> Spell>
std::string write(const Formula& formula, const Symbols& symbols, const Spell& spell,
                  const Control& control) {
  // A formula that shares its parts can be exponentially longer as text.
  constexpr std::uint64_t most_symbols = std::uint64_t{1} << 28;
  if (formula.size() > most_symbols) {
    throw LimitExceeded("a formula of more than " + std::to_string(most_symbols) +
                        " symbols cannot be written out");
  }
  struct Piece {
    const Node* node;
    std::string_view symbol;
  };
  const bool is_juxtaposed = symbols[static_cast<std::size_t>(Connective::conjunction)].empty();
  std::string text;
  Pacer pacer(control);
  const auto append = [&](std::string_view more) {
    pacer.tick(1 + more.size());
    check_memory(control, text.size() + more.size());
    reserve_more(text, more.size(), pacer);
    text += more;
  };
  std::vector<Piece> pending{{FormulaAccess::root(formula), {}}};
  while (!pending.empty()) {
    const Piece piece = pending.back();
    pending.pop_back();
    if (piece.node == nullptr) {
      append(piece.symbol);
      continue;
    }
    const Node& node = *piece.node;
    const auto push_operand = [&](const Node* operand, bool is_left) {
      const bool enclosed = needs_parentheses(node.connective, operand->connective, is_left);
      if (enclosed) pending.push_back({nullptr, ")"});
      pending.push_back({operand, {}});
      if (enclosed) pending.push_back({nullptr, "("});
    };
    const std::string_view symbol = symbols[static_cast<std::size_t>(node.connective)];
    if (is_binary(node.connective)) {
      push_operand(node.right, false);
      // A constant would run into a factor beside it.
      const bool needs_dot =
          symbol.empty() &&
          (is_constant_factor(node.left->connective == Connective::conjunction ? node.left->right
                                                                               : node.left) ||
           is_constant_factor(node.right));
      pending.push_back({nullptr, needs_dot ? "·" : symbol});
    } else if (node.connective == Connective::variable) {
      const std::string name = spell(node.name);
      if (is_juxtaposed && spells_keyword(text, name)) append("·");
      append(name);
    } else if (symbol == "'") {
      pending.push_back({nullptr, symbol});
    } else {
      append(symbol);
    }
    if (node.left != nullptr) push_operand(node.left, true);
  }
  return text;
}

}  // namespace detail::logic

POLYALG_LAZY_ENGINE std::string to_string(const Formula& formula, const Control& control) {
  return detail::logic::write(
      formula, {"0", "1", "", "!", " & ", " | ", " ^ ", " nand ", " nor ", " -> ", " <-> "},
      detail::logic::plain_name, control);
}

POLYALG_LAZY_ENGINE std::string to_engineering(const Formula& formula, const Control& control) {
  return detail::logic::write(formula,
                              {"0", "1", "", "'", "", " + ", " ⊕ ", " ↑ ", " ↓ ", " -> ", " <-> "},
                              detail::logic::short_name, control);
}

POLYALG_LAZY_ENGINE std::string to_latex(const Formula& formula, const Control& control) {
  const std::vector<std::string> names = detail::logic::flatten(formula, control).names;
  const std::vector<std::string> spellings = detail::latex::names(names);
  const detail::logic::NameIndex index(names, control);
  return detail::logic::write(
      formula,
      {"0", "1", "", "\\lnot ", " \\land ", " \\lor ", " \\oplus ", " \\uparrow ", " \\downarrow ",
       " \\rightarrow ", " \\leftrightarrow "},
      [&](const std::string& name) { return spellings[index.place(name)]; }, control);
}

}  // namespace polyalg
