#pragma once

// Declarations of rings, and of their parts.
//
//   Singular     ring r = 0, (x,y), dp;
//   Macaulay2    R = ZZ/7[x, y, MonomialOrder => Lex]
//   Magma        P<x,y> := PolynomialRing(GF(7), 2, "grevlex");
//   Sage         R.<x,y> = PolynomialRing(QQ, order='lex')
//   SymPy        x, y = symbols('x y')
//   Maple        T := tdeg(x, y):
//   any          vars = [x, y]      modulus = 7      ordering = 'lex'

#include <polyalg/groebner/files/dialects/characteristic.hpp>
#include <polyalg/groebner/files/dialects/msolve.hpp>
#include <polyalg/groebner/files/dialects/statements.hpp>
#include <polyalg/groebner/files/dialects/variable_lists.hpp>
#include <polyalg/groebner/files/header.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace polyalg::detail::dialects {

inline Piece unquoted(Piece piece) {
  const bool quoted = piece.size() > 1 && is_one_of(piece[0], "'\"") && piece.back() == piece[0];
  return quoted ? piece.substr(1, piece.size() - 2) : piece;
}

/// The order that any of the systems means by this word.
inline std::optional<OrderKind> order_named(Piece word) {
  if (is_among(word, "lp lex Lex plex Lexicographic")) return OrderKind::lex;
  if (is_among(word, "Dp glex GLex grlex deglex DegreeLexicographic")) return OrderKind::grlex;
  if (is_among(word, "dp grevlex GRevLex tdeg degrevlex DegreeReverseLexicographic"))
    return OrderKind::grevlex;
  return std::nullopt;
}

/// Fills a header from the statements that declare a ring.
class RingReader {
 public:
  RingReader(Source& source, Dialect dialect, Statements& statements, Header& header)
      : source_(source), dialect_(dialect), statements_(statements), header_(header) {}

  /// The name of the ring, if it has one.
  [[nodiscard]] Piece name() const { return name_; }

  /// Reads a statement if it declares a ring or a part of one, and says whether it did.
  bool read(const Statement& statement) {
    const auto& [whole, type, target, value, understood] = statement;
    const bool has_brackets = is_among(first_word(value), "QQ ZZ RR CC GF frac") ||
                              statements_.find(first_word(value)) != nullptr;
    if (target.ends_with('>')) {
      start_ring(statement);
      read_ring_with_generators(target, value);
    } else if (dialect_ != Dialect::list && dialect_ != Dialect::maple && has_brackets &&
               find_outside(value, '[') < value.size()) {
      start_ring(statement);
      read_ring_with_brackets(value);
    } else if (type == "ring") {
      start_ring(statement);
      read_singular_ring(value);
    } else {
      return name_.data() == nullptr && read_part(statement);
    }
    return true;
  }

  /// Checks what has been declared.
  void finish() {
    for (const std::string& parameter : header_.parameters) {
      header_.names.push_back(parameter);
      origins_.push_back(name_);
    }
    require_distinct(source_, header_.names, origins_);
  }

 private:
  void start_ring(const Statement& statement) {
    if (name_.data() != nullptr || !header_.names.empty()) {
      source_.refuse_naming(statement.whole, "declares a second ring; keep one");
    }
    name_ = statement.target.ends_with('>') ? first_word(statement.target) : statement.target;
  }

  void add(Piece entry) {
    add_variables(source_, header_.names, entry);
    while (origins_.size() < header_.names.size()) origins_.push_back(entry);
  }

  void add_all(Piece list) {
    if (trimmed(list).empty()) source_.refuse(list, "expected a variable's name");
    for (const Piece entry : entries(list)) add(entry);
  }

  void read_characteristic(Piece piece) {
    piece = statements_.resolved(trimmed(inside(piece, "(").value_or(piece)));
    header_.characteristic = characteristic_in(source_.text(), piece, source_.limits());
  }

  void read_field(Piece field) {
    field = statements_.resolved(trimmed(inside(field, "(").value_or(field)));
    const Piece word = first_word(field);
    const Piece rest = after(field, word.size());
    if (field == "QQ" || arguments_of(field, "Rationals RationalField") == "") return;
    if (word == "ZZ" && rest.starts_with('/')) read_characteristic(after(rest, 1));
    if (is_among(word, "GF FiniteField GaloisField")) read_characteristic(rest);
    if (header_.characteristic == 0) source_.refuse_naming(field, "is neither Q nor a prime field");
  }

  /// Blocks of size 0 take the variables that are left.
  void set_order(Array<OrderBlock> blocks, Piece origin) {
    std::size_t left = header_.names.size();
    std::vector<OrderBlock> leading(blocks.begin(), blocks.end() - (blocks.empty() ? 0 : 1));
    for (const OrderBlock& block : leading) {
      if (block.size == 0 || block.size > left) return reject_order(origin);
      left -= block.size;
    }
    if (blocks.empty() || (blocks.back().size != 0 && blocks.back().size != left))
      return reject_order(origin);
    header_.order = BlockOrder(leading, blocks.back().kind);
  }

  void reject_order(Piece origin) {
    if (header_.order_fault) return;
    try {
      source_.refuse_naming(
          origin,
          "is not lex, grlex, grevlex or blocks of those; choose an order, as with --order");
    } catch (const ParseError& error) {
      header_.order_fault = error;
    }
  }

  /// `dp`, `(c, dp(2), lp)`, `'lex'`, `{GRevLex => 2, Lex => 1}` or `{2, 1}`.
  void read_order(Piece order) {
    Array<OrderBlock> blocks;
    for (const Piece entry : entries(inside(order, "({").value_or(order))) {
      const Piece word = first_word(unquoted(entry));
      if (is_among(word, "c C Position")) continue;  // These order the components of a module.
      Piece size = after(unquoted(entry), word.size());
      size = size.starts_with("=>") ? after(size, 2) : trimmed(inside(size, "(").value_or(size));
      std::optional<OrderKind> kind = order_named(word);
      if (dialect_ == Dialect::macaulay2 && is_numeral(entry)) {
        kind = OrderKind::grevlex;
        size = entry;
      }
      if (!kind || !(size.empty() || is_numeral(size))) return reject_order(order);
      blocks.push_back({static_cast<std::size_t>(syntax::saturated_value(size)), *kind});
    }
    set_order(blocks, order);
  }

  void read_singular_ring(Piece value) {
    const Array<Piece> parts = entries(value);
    if (parts.size() != 3)
      source_.refuse_naming(value, "is not a characteristic, variables and an order");
    const Array<Piece> field = entries(inside(parts[0], "(").value_or(parts[0]));
    if (field.empty()) source_.refuse(parts[0], "expected the characteristic");
    if (field.size() == 2 && field[0] == "integer") {
      read_characteristic(field[1]);
      if (header_.characteristic == 0) source_.refuse_naming(parts[0], "is not a field");
    } else {
      const bool is_named = is_among(first_word(field[0]), "QQ ZZ real complex integer");
      is_named ? read_field(field[0]) : read_characteristic(field[0]);
      for (std::size_t i = 1; i < field.size(); ++i)
        add_variables(source_, header_.parameters, field[i]);
    }
    add_all(inside(parts[1], "(").value_or(parts[1]));
    read_order(parts[2]);
  }

  void read_ring_with_brackets(Piece value) {
    const std::size_t bracket = find_outside(value, '[');
    const std::optional<Piece> list = inside(value.substr(bracket), "[");
    if (!list) source_.refuse_naming(value, "is not a polynomial ring over a field");
    read_field(trimmed(value.substr(0, bracket)));
    Piece order;
    for (const Piece entry : entries(*list)) {
      const Piece option = first_word(entry);
      const Piece setting = after(entry, option.size());
      if (!setting.starts_with("=>")) {
        add(entry);
      } else if (option == "MonomialOrder") {
        order = after(setting, 2);
      } else if (option == "Degrees" || option == "Weights") {
        reject_order(entry);
      } else if (option != "MonomialSize") {
        source_.refuse_naming(entry, "is an option that is not understood");
      }
    }
    if (header_.names.empty()) source_.refuse_naming(value, "has no variable");
    order.empty() ? set_order({{0, OrderKind::grevlex}}, value) : read_order(order);
  }

  void read_ring_with_generators(Piece target, Piece value) {
    const std::size_t angle = target.find('<');
    const Array<Piece> arguments =
        value.ends_with("[]") ? Array<Piece>{value.substr(0, value.size() - 2)}
                              : entries(arguments_of(value, "PolynomialRing").value_or(""));
    if (angle == Piece::npos || arguments.empty())
      source_.refuse_naming(value, "is not a polynomial ring");
    read_field(arguments[0]);
    const Piece count =
        arguments.size() > 1 && find_outside(arguments[1], '=') == arguments[1].size()
            ? statements_.resolved(arguments[1])
            : Piece();
    const Piece list = trimmed(target.substr(angle + 1, target.size() - angle - 2));
    if (const std::optional<Piece> stem = inside(list, "[")) {
      add_range(source_, header_.names, message({*stem, "[1]"}), message({*stem, "[", count, "]"}),
                list);
      origins_.assign(header_.names.size(), list);
    } else {
      add_all(list);
    }
    if (!count.empty() && count != std::to_string(header_.names.size())) {
      source_.refuse_naming(count, "is not the number of the variables");
    }

    const std::size_t first = count.empty() ? 1 : 2;  // Of the arguments that give the order.
    if (first == arguments.size()) {
      set_order({{0, dialect_ == Dialect::magma ? OrderKind::lex : OrderKind::grevlex}}, value);
    } else if (first + 1 == arguments.size()) {
      const Piece order = arguments[first];
      read_order(first_word(order) == "order" ? after(order, order.find('=') + 1) : order);
    } else if (first + 2 == arguments.size() && unquoted(arguments[first]) == "elim" &&
               is_numeral(arguments.back())) {
      set_order({{static_cast<std::size_t>(syntax::saturated_value(arguments.back()))}, {}},
                arguments[first]);
    } else {
      reject_order(arguments[first]);
    }
  }

  /// The declarations of systems that have no rings.
  bool read_part(const Statement& statement) {
    const auto& [whole, type, target, value, understood] = statement;
    const Piece call = after(
        value, value.starts_with("sp.") || value.starts_with("sympy.") ? value.find('.') + 1 : 0);
    if (const auto arguments = arguments_of(call, "symbols Symbol var")) {
      if (!target.empty()) {
        add_all(inside(target, "([").value_or(target));
        return true;
      }
      for (Piece rest = trimmed(unquoted(trimmed(*arguments))); !rest.empty();) {
        const Piece entry = rest.substr(0, rest.find_first_of(", "));
        if (!entry.empty()) add(entry);
        rest.remove_prefix(std::min(entry.size() + 1, rest.size()));
      }
    } else if (is_among(first_word(value), "plex grlex tdeg lexdeg") &&
               dialect_ == Dialect::maple) {
      read_maple_order(value);
    } else if (is_among(target, "var vars variables Vars X") && is_list_of_names(value)) {
      redeclare([&] { add_all(*inside(value, "[{")); }, value);
    } else if (is_among(target, "modulus characteristic")) {
      read_characteristic(value);
    } else if (target == "ordering") {
      inside(value, "{") ? reject_order(value) : read_order(value);
    } else {
      return false;
    }
    return true;
  }

  static bool is_list_of_names(Piece value) {
    const Array<Piece> list = entries(inside(value, "[{").value_or(""));
    for (const Piece entry : list) {
      if (!is_name(syntax::without_spaces(entry))) return false;
    }
    return !list.empty();
  }

  /// Declares all the variables, which must be those declared before, if any were.
  void redeclare(FunctionRef<void()> declare, Piece origin) {
    std::vector<std::string> before;
    before.swap(header_.names);
    origins_.clear();
    declare();
    if (!before.empty() && before != header_.names) {
      source_.refuse_naming(origin, "differs from the variables that were declared before");
    }
  }

  void read_maple_order(Piece value) {
    const Piece word = first_word(value);
    const std::optional<Piece> list = arguments_of(value, word);
    if (!list || header_.order)
      source_.refuse_naming(value, "is not the one declaration of an order");
    Array<OrderBlock> blocks;
    const auto declare = [&] {
      for (const Piece block : word == "lexdeg" ? entries(*list) : Array<Piece>{*list}) {
        const std::size_t before = header_.names.size();
        add_all(inside(block, "[").value_or(block));
        blocks.push_back(
            {header_.names.size() - before, order_named(word).value_or(OrderKind::grevlex)});
      }
    };
    redeclare(declare, value);
    set_order(blocks, value);
  }

  Source& source_;
  Dialect dialect_;
  Statements& statements_;
  Header& header_;
  Piece name_;
  Array<Piece> origins_;  ///< Where each variable is declared.
};

}  // namespace polyalg::detail::dialects
