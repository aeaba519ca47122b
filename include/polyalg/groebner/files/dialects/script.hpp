#pragma once

// A script's declarations: at most one ring, and one ideal or list, whose entries may be defined
// by name. Nothing is run, so any statement that could change them is refused.

#include <polyalg/core/sort.hpp>
#include <polyalg/groebner/files/dialects/rings.hpp>
#include <polyalg/groebner/files/dialects/statements.hpp>
#include <polyalg/groebner/files/header.hpp>

#include <cstddef>
#include <optional>

namespace polyalg::detail::dialects {

/// Fills in a header, and leaves in the text only the polynomials and their commas.
class Script {
 public:
  Script(Source& source, Dialect dialect, Header& header)
      : source_(source),
        dialect_(dialect),
        header_(header),
        statements_(source, dialect),
        ring_(source, dialect, statements_, header) {}

  void read() {
    for (Statement& statement : statements_) {
      source_.tick();
      if (ring_.read(statement)) statement.understood = true;
    }
    ring_.finish();
    variables_ = NameTable(header_.names);
    header_.notation.short_monomials = dialect_ == Dialect::singular;
    find_system();
    const Array<Piece> polynomials = system_ == nullptr ? Array<Piece>() : pieces_of(generators_);
    for (const Statement& statement : statements_) {
      source_.tick();
      if (statement.understood || is_query(statement)) continue;
      source_.refuse_naming(statement.whole,
                            "is not understood: only the declarations of a ring and of one ideal "
                            "or list are read, and a script is never run");
    }
    if (system_ == nullptr)
      source_.refuse(source_.text(), "the text declares no ideal or list of polynomials");
    keep_only(polynomials);
  }

 private:
  /// Commands that compute with an ideal and leave it as it is.
  static constexpr std::string_view queries =
      "std groebner slimgb gb gens Groebner GroebnerBasis print dim vdim degree";

  /// The generators, if the statement declares an ideal.
  std::optional<Piece> ideal_in(const Statement& statement) {
    Piece value = statement.value;
    if (!ring_.name().empty() && first_word(value) == ring_.name() &&
        after(value, ring_.name().size()).starts_with(".ideal")) {
      value = value.substr(value.find('.') + 1);
    }
    const Piece word = first_word(value);
    if (word != "ideal" && word != "Ideal") {
      if (statement.type != "ideal" || is_among(word, queries)) return std::nullopt;
      return inside(value, "(").value_or(value);
    }
    const Piece rest = after(value, word.size());
    if (rest.starts_with('<') && rest.ends_with('>')) {
      const std::size_t bar = rest.find('|');
      if (bar == Piece::npos || trimmed(rest.substr(1, bar - 1)) != ring_.name())
        return std::nullopt;
      return rest.substr(bar + 1, rest.size() - bar - 2);
    }
    if (dialect_ == Dialect::macaulay2 && rest.starts_with('"') && unquoted(rest) != rest) {
      header_.notation.short_monomials = true;
      return unquoted(rest);
    }
    return is_name(rest) ? rest : inside(rest, "([{");
  }

  /// Finds the one ideal, or else the one list.
  void find_system() {
    for (const bool ideals : {true, false}) {
      for (Statement& statement : statements_) {
        source_.tick();
        if (statement.understood || !(statement.target.empty() || is_name(statement.target)))
          continue;
        const std::optional<Piece> list =
            ideals ? ideal_in(statement) : inside(statement.value, "[{");
        if (!list) continue;
        if (system_ != nullptr)
          source_.refuse_naming(statement.whole, "is a second ideal or list; keep one");
        system_ = &statement;
        statement.understood = true;
        generators_ = *list;
      }
      if (system_ != nullptr) return;
    }
  }

  /// The polynomials of a list, as they stand in the text: a name gives way to its definition.
  Array<Piece> pieces_of(Piece list) {
    list = trimmed(list);
    if (Statement* named = statements_.find(list); named != nullptr && inside(named->value, "[{")) {
      list = statements_.resolved(list);
    }
    Array<Piece> pieces;
    for (Piece entry : entries(inside(list, "[{").value_or(list))) {
      source_.tick();
      const Statement* definition = statements_.find(entry);
      if (definition != nullptr && !definition->understood) {
        if (variables_.contains(entry))
          source_.refuse_naming(definition->whole, "gives a variable a value");
        entry = statements_.resolved(entry);
        if (find_outside(entry, ',') != entry.size())
          source_.refuse_naming(entry, "is not one polynomial");
      }
      if (entry.empty()) source_.refuse(entry, "a polynomial is missing");
      if (is_constant_of_ring(entry)) entry = entry.substr(0, entry.find('_'));
      require_no_defined_name(entry);
      pieces.push_back(entry);
    }
    return pieces;
  }

  /// Macaulay2's `1_R`.
  [[nodiscard]] bool is_constant_of_ring(Piece entry) const {
    const std::size_t mark = entry.find_first_not_of("0123456789-*/");
    return mark > 0 && byte_at(entry, mark) == '_' && entry.substr(mark + 1) == ring_.name();
  }

  /// A defined name could pass for a variable, or for a monomial of Singular's.
  void require_no_defined_name(Piece entry) {
    for (std::size_t i = 0; i < entry.size(); ++i) {
      if (is_digit(entry[i])) continue;
      const Piece name = entry.substr(i, syntax::name_end(entry, i) - i);
      if (name.empty() || nesting_step(name[0]) != 0) continue;
      if (statements_.find(name) != nullptr && !variables_.contains(name)) {
        source_.refuse_naming(
            name, "is defined by the script, and is read only once, as a whole entry of the list");
      }
      i += name.size() - 1;
    }
  }

  /// Whether a statement only shows the system or computes with it, as `ideal j = std(i)` does.
  bool is_query(const Statement& statement) {
    if (system_ == nullptr || !(statement.target.empty() || is_name(statement.target)))
      return false;
    Piece rest = statement.value;
    while (is_among(first_word(rest), queries) || rest.starts_with('(')) {
      rest = after(rest, std::max<std::size_t>(first_word(rest).size(), 1));
    }
    const Statement* subject = statements_.find(rest.substr(0, rest.find_last_not_of(") ") + 1));
    if (subject == nullptr || variables_.contains(statement.target)) return false;
    return subject == system_ ||
           (statement.target.empty() && is_among(first_word(subject->value), queries));
  }

  void keep_only(const Array<Piece>& polynomials) {
    const auto before = [&](std::size_t a, std::size_t b) {
      source_.tick();
      return polynomials[a].data() < polynomials[b].data();
    };
    const Piece text = source_.text();
    std::size_t end = 0;
    for (const std::size_t i : sorted_indices(polynomials.size(), before)) {
      const Piece gap = text.substr(end, source_.place(polynomials[i]) - end);
      const std::size_t mark = gap.find_first_not_of(" \t\r\n");
      source_.blank(gap);
      if (end != 0) source_[end + mark] = ',';
      end += gap.size() + polynomials[i].size();
    }
    source_.blank(text.substr(end));
  }

  Source& source_;
  Dialect dialect_;
  Header& header_;
  Statements statements_;
  RingReader ring_;
  NameTable variables_{header_.names};
  const Statement* system_ = nullptr;
  Piece generators_;
};

}  // namespace polyalg::detail::dialects
