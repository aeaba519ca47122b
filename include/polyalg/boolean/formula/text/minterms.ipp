#pragma once

#include <polyalg/boolean/formula/name_index.hpp>
#include <polyalg/boolean/formula/text/lexer.hpp>
#include <polyalg/boolean/formula/text/minterms.hpp>
#include <polyalg/core/array.hpp>

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg {

namespace detail::logic {

template <class = void>
class MintermReader {
 public:
  MintermReader(const SourceText& source, const LogicOptions& options)
      : source_(&source),
        rest_(source.text()),
        pacer_(options.control),
        names_(options.variables) {}

  MintermList read() {
    skip(0);
    if (rest_.find('=') != std::string_view::npos) read_head();
    const bool are_maxterms = read_rows();
    const bool is_joined = accept({"+", "*", "·", "⋅"});
    if (accept({"Σd", "∑d", "Πd", "∏d", "ΠD", "∏D", "dc", "d", "D"})) {
      read_enclosed(ignored_);
    } else if (is_joined) {
      expected("don't-cares such as d(0,2)");
    }
    if (!rest_.empty()) expected("the end of the list");
    return tabulate(are_maxterms);
  }

 private:
  static constexpr std::size_t most_variables = 24;

  struct Range {
    std::size_t first;
    std::size_t last;
    std::string_view place;
  };

  /// Passes over so many bytes, and then over blanks.
  void skip(std::size_t length) {
    do {
      pacer_.tick();
      rest_.remove_prefix(length);
      length = !rest_.empty() && is_line_break(rest_[0]) ? 1 : space_length(rest_);
    } while (length != 0);
  }

  bool accept(std::initializer_list<std::string_view> spellings) {
    for (const std::string_view spelling : spellings) {
      if (!rest_.starts_with(spelling)) continue;
      skip(spelling.size());
      return true;
    }
    return false;
  }

  [[noreturn]] void expected(const char* what) const {
    source_->refuse(
        rest_, message({"expected ", what, ", but ",
                        rest_.empty() ? "the text ends" : "found " + describe_character(rest_)}));
  }

  [[nodiscard]] bool at_digit() const { return !rest_.empty() && is_digit(rest_[0]); }

  std::string read_name() {
    std::string name(rest_.substr(0, name_length(rest_)));
    if (name.empty()) expected("a name");
    skip(name.size());
    return name;
  }

  /// `f =` or `f(A, B) =`.
  void read_head() {
    read_name();
    if (const std::string_view start = rest_; accept({"("})) {
      std::vector<std::string> names;
      do {
        if (names.size() == most_variables)
          source_->refuse(rest_, "a list of minterms has at most 24 variables");
        const std::string_view place = rest_;
        const std::string name = read_name();
        for (const std::string& earlier : names) {
          if (earlier == name) source_->refuse(place, quote(name) + " is listed twice");
        }
        names.push_back(name);
      } while (accept({","}));
      if (!accept({")"})) expected("',' or ')'");
      if (!names_.empty() && names_ != names)
        source_->refuse(start, "these are not the variables that were asked for");
      names_ = names;
    }
    if (!accept({"="})) expected("'='");
  }

  /// Says whether they are maxterms.
  bool read_rows() {
    if (at_digit()) {
      read_ranges(listed_);
      return false;
    }
    const bool is_sum = accept({"Σ", "∑", "sum"});
    const bool is_product = !is_sum && accept({"Π", "∏", "prod"});
    const bool has_minterms = !is_product && accept({"m"});
    const bool has_maxterms = !is_sum && !has_minterms && accept({"M"});
    if (!is_sum && !is_product && !has_minterms && !has_maxterms)
      expected("rows such as 1,3 or m(1,3) or M(0,2)");
    read_enclosed(listed_);
    return is_product || has_maxterms;
  }

  void read_enclosed(Array<Range>& ranges) {
    if (!accept({"("})) expected("'('");
    if (at_digit()) read_ranges(ranges);
    if (!accept({")"})) expected("',' or ')'");
  }

  void read_ranges(Array<Range>& ranges) {
    do {
      const std::string_view place = rest_;
      const std::size_t first = read_row();
      const std::size_t last = accept({"-", "..", "–"}) ? read_row() : first;
      if (last < first) source_->refuse(place, "this range runs backwards");
      ranges.push_back({first, last, place});
      check_memory(pacer_.control(), ranges.bytes());
      if (last > largest_.last) largest_ = ranges.back();
    } while (accept({","}));
  }

  std::size_t read_row() {
    if (!at_digit()) expected("the number of a row");
    std::size_t row = 0;
    std::size_t length = 0;
    for (; length < rest_.size() && is_digit(rest_[length]); ++length) {
      row = 10 * row + static_cast<std::size_t>(rest_[length] - '0');
      if (row >> most_variables != 0)
        source_->refuse(rest_, "this row needs more than 24 variables");
    }
    if (length > 1 && rest_[0] == '0')
      source_->refuse(rest_, "rows are decimal numbers, with no leading 0");
    skip(length);
    return row;
  }

  MintermList tabulate(bool are_maxterms) {
    if (names_.empty()) {
      do {
        names_.emplace_back(1, static_cast<char>('A' + names_.size()));
      } while (largest_.last >> names_.size() != 0);
    }
    const std::size_t n = names_.size();
    if (n > most_variables) throw LimitExceeded("a list of minterms has at most 24 variables");
    require_distinct(names_);
    if (largest_.last >> n != 0) {
      source_->refuse(largest_.place,
                      message({"there is no row ", largest_.last, " with ", n, " variables"}));
    }
    check_memory(pacer_.control(), (std::size_t{1} << n) / 2);
    TruthTable listed(n);
    TruthTable ignored(n);
    const auto enter = [&](const Array<Range>& ranges, TruthTable& table) {
      for (const Range& range : ranges) {
        for (std::size_t row = range.first; row <= range.last; ++row) {
          pacer_.tick();
          if (listed[row] || ignored[row])
            source_->refuse(range.place, message({"row ", row, " is listed twice"}));
          table.set(row, true);
        }
      }
    };
    enter(listed_, listed);
    enter(ignored_, ignored);
    return {names_, are_maxterms ? ~(listed | ignored) : listed, ignored};
  }

  const SourceText* source_;
  std::string_view rest_;
  Pacer pacer_;
  std::vector<std::string> names_;
  Array<Range> listed_;
  Array<Range> ignored_;
  Range largest_{};
};

}  // namespace detail::logic

POLYALG_LAZY_ENGINE MintermList parse_minterms(std::string_view text, const LogicOptions& options) {
  const detail::logic::SourceText source(text);
  return detail::logic::MintermReader<>(source, options).read();
}

}  // namespace polyalg
