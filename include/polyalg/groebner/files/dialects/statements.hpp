#pragma once

// A script's statements, and the names that they define.

#include <polyalg/groebner/files/dialects/recognise.hpp>
#include <polyalg/groebner/files/dialects/source.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace polyalg::detail::dialects {

/// `[type] target = value`, or a value alone.
struct Statement {
  Piece whole;
  Piece type;  ///< Singular's `ring`, `ideal`, `poly` or `int`.
  Piece target;
  Piece value;
  bool understood = false;
};

/// The statements of a script without comments, less those that cannot bear on the system.
class Statements {
 public:
  Statements(Source& source, Dialect dialect) : source_(source), dialect_(dialect) {
    for (Piece rest = trimmed(source.text()); !rest.empty();) {
      const bool chore = is_chore(rest);
      const std::size_t end = statement_end(rest, chore);
      if (!chore && end != 0) add(trimmed(rest.substr(0, end)));
      rest = after(rest, std::min(end + 1, rest.size()));
    }
  }
  Statements(const Statements&) = delete;
  Statements& operator=(const Statements&) = delete;

  Statement* begin() { return list_.begin(); }
  Statement* end() { return list_.end(); }

  /// The statement that defines a name, or null.
  Statement* find(Piece name) {
    const std::size_t index = table_.find(name);
    return index == NameTable::absent ? nullptr : &list_[definitions_[index]];
  }

  /// The value of `piece` if it is a defined name, whose definition is then understood.
  Piece resolved(Piece piece) {
    Statement* definition = find(piece);
    if (definition == nullptr) return piece;
    definition->understood = true;
    return definition->value;
  }

 private:
  [[nodiscard]] bool is_chore(Piece rest) const {
    const Piece word = first_word(rest);
    if (dialect_ == Dialect::singular && word == "short") return true;
    const Piece next = after(rest, word.size());
    return is_among(word, chores) && !next.starts_with('=') && !next.starts_with(":=") &&
           !next.starts_with(',');
  }

  [[nodiscard]] std::size_t statement_end(Piece rest, bool chore) const {
    const bool by_line = chore || (dialect_ != Dialect::singular && dialect_ != Dialect::magma &&
                                   dialect_ != Dialect::maple);
    std::ptrdiff_t depth = 0;
    char last = ';';
    for (std::size_t i = 0; i < rest.size(); ++i) {
      source_.tick();
      const char c = rest[i];
      depth += nesting_step(c);
      if (depth < 0) source_.refuse_naming(rest.substr(i, 1), "closes no bracket");
      if (depth == 0) {
        if (c == ';' || (c == ':' && dialect_ != Dialect::singular && byte_at(rest, i + 1) != '='))
          return i;
        if (by_line && is_line_end(c) && (chore || !is_one_of(last, "+-*/^=,"))) return i;
      }
      if (!is_space(c)) last = c;
    }
    if (depth != 0) source_.refuse_naming(rest, "has a bracket that is never closed");
    return rest.size();
  }

  void add(Piece whole) {
    Statement statement{whole, whole.substr(0, 0), whole.substr(0, 0), whole};
    const std::size_t equals = find_outside(whole, '=');
    if (equals > 0 && equals < whole.size()) {
      Piece target = trimmed(whole.substr(0, equals - (whole[equals - 1] == ':' ? 1 : 0)));
      const Piece word = first_word(target);
      if (dialect_ == Dialect::singular && is_among(word, "ring ideal poly int")) {
        statement.type = word;
        target = after(target, word.size());
      }
      statement.target = target;
      statement.value = after(whole, equals + 1);
    }
    if (is_name(statement.target)) {
      if (table_.contains(statement.target)) {
        source_.refuse_naming(whole, "defines a name again, and a script is never run");
      }
      source_.add_name(names_, std::string(statement.target), statement.target);
      table_.add_last();
      definitions_.push_back(list_.size());
    }
    list_.push_back(statement);
  }

  Source& source_;
  Dialect dialect_;
  Array<Statement> list_;
  std::vector<std::string> names_;
  NameTable table_{names_};
  Array<std::size_t> definitions_;  ///< The statement of each name.
};

}  // namespace polyalg::detail::dialects
