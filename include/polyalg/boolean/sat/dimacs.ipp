#pragma once

#include <polyalg/boolean/formula/text/source.hpp>
#include <polyalg/boolean/sat/dimacs.hpp>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::logic {

template <class = void>
class DimacsReader {
 public:
  DimacsReader(const SourceText& source, const DimacsLimits& limits)
      : source_(&source), rest_(source.text()), limits_(limits), pacer_(limits.control) {
    limits_.variables = std::min(limits_.variables, most_cnf_variables);
  }

  /// Checks all of the text before it stores any, so that a refusal is quick and small.
  Cnf read() {
    DimacsReader trial = *this;
    trial.run();
    cnf_.clauses.reserve(trial.clauses_);
    stores_ = true;
    run();
    return std::move(cnf_);
  }

  std::optional<std::vector<int>> read_shown() {
    reads_shown_ = true;
    run();
    if (largest_shown_ > cnf_.variable_count) {
      source_->refuse(largest_shown_word_,
                      message({"the shown variable ", quote(largest_shown_word_), " is beyond the ",
                               cnf_.variable_count, " variables"}));
    }
    return std::move(shown_);
  }

 private:
  void run() {
    refuse_compressed();
    std::string_view word = next_word();
    if (equal_ignoring_case(word, "p")) {
      read_header();
      word = next_word();
    } else if (limits_.check_header) {
      expected("the line 'p cnf VARIABLES CLAUSES'", word);
    }
    for (; !word.empty() && word != "%"; word = next_word()) {
      if (!is_closing_zero(word)) read_literal(word);
    }
    if (clause_is_open_) end_clause(word);  // The last 0 may be left out.
    if (word == "%") read_trailer();
    if (limits_.check_header && clauses_ < declared_clauses_) {
      source_->refuse(word, "the header promises " + std::to_string(declared_clauses_) +
                                " clauses, but the text ends after " + std::to_string(clauses_) +
                                "; is it cut short, or does a clause lack its 0?");
    }
  }

  /// SATLIB's pret files end in a 0 that the header does not count, and which is no empty clause.
  [[nodiscard]] bool is_closing_zero(std::string_view word) {
    if (word != "0" || !has_header_ || clause_is_open_ || clauses_ != declared_clauses_)
      return false;
    const std::string_view after = rest_;
    const bool is_last = next_word().empty();
    if (!is_last) {
      rest_ = after;
      line_is_new_ = false;
    }
    return is_last;
  }

  /// The rest of a comment, which matters if it is `p show`, some variables and 0.
  void read_comment() {
    if (next_word_on_line() != "p" || next_word_on_line() != "show") return;
    if (!shown_) shown_.emplace();
    for (std::string_view word = next_word_on_line(); word != "0"; word = next_word_on_line()) {
      const auto variable = number(word);
      if (!variable || *variable == 0) expected("a variable to show, or the closing 0", word);
      if (*variable > limits_.variables) refuse_limit(word, limits_.variables, "variables");
      if (shown_->size() >= limits_.literals)
        refuse_limit(word, limits_.literals, "shown variables");
      if (*variable > largest_shown_) {
        largest_shown_ = *variable;
        largest_shown_word_ = word;
      }
      shown_->push_back(static_cast<int>(*variable));
      check_memory(pacer_.control(), shown_->size() * sizeof(int));
    }
    const std::string_view more = next_word_on_line();
    if (!more.empty()) expected("the end of the line after 0", more);
  }

  void refuse_compressed() const {
    for (const std::string_view magic :
         {"\x1F\x8B", "\xFD\x37zXZ", "BZh", "PK\x03\x04", "\x28\xB5\x2F\xFD"}) {
      if (rest_.starts_with(magic))
        source_->refuse(rest_, "this file is compressed; unpack it first");
    }
  }

  /// Empty at the end of the line.
  std::string_view next_word_on_line() {
    pacer_.tick();
    while (const std::size_t length = space_length(rest_)) rest_.remove_prefix(length);
    std::size_t end = 0;
    while (end < rest_.size() && is_digit(rest_[end])) ++end;
    while (end < rest_.size() && !is_line_break(rest_[end]) && space_length(rest_.substr(end)) == 0)
      ++end;
    const std::string_view word = rest_.substr(0, end);
    rest_.remove_prefix(end);
    return word;
  }

  /// Skips comments. Empty at the end of the text, where DOS may have put a Ctrl-Z.
  std::string_view next_word() {
    while (true) {
      const std::string_view word = next_word_on_line();
      if (rest_.empty() && (word.empty() || word == "\x1A")) return rest_;
      if (word.empty()) {
        rest_.remove_prefix(1);
        line_is_new_ = true;
      } else if (starts_comment(word)) {
        if (reads_shown_ && word == "c") read_comment();
        rest_.remove_prefix(line_length(rest_));
      } else {
        line_is_new_ = false;
        return word;
      }
    }
  }

  [[nodiscard]] bool starts_comment(std::string_view word) const {
    return word[0] == '#' ||
           ((word[0] == 'c' || word[0] == 'C') && (line_is_new_ || word.size() == 1));
  }

  [[noreturn]] void expected(const std::string& what, std::string_view word) const {
    const std::string found = !word.empty()   ? "found " + quote(word)
                              : rest_.empty() ? "the text ends"
                                              : "the line ends";
    source_->refuse(word, "expected " + what + ", but " + found);
  }

  [[noreturn]] void refuse_limit(std::string_view word, std::size_t limit,
                                 const std::string& what) const {
    source_->refuse(word, "there are more than the limit of " + std::to_string(limit) + ' ' + what);
  }

  /// The number that `digits` spell, if they do, capped at the largest `std::size_t`.
  static std::optional<std::size_t> number(std::string_view digits) {
    std::size_t value = 0;
    const auto [stop, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (digits.empty() || stop != digits.data() + digits.size()) return std::nullopt;
    return error == std::errc{} ? value : std::numeric_limits<std::size_t>::max();
  }

  std::size_t read_count(const std::string& what, std::size_t limit) {
    const std::string_view word = next_word_on_line();
    const auto count = number(word);
    if (!count) expected("the number of " + what, word);
    if (*count > limit) refuse_limit(word, limit, what);
    return *count;
  }

  void read_header() {
    has_header_ = true;
    const std::string_view format = next_word_on_line();
    if (!equal_ignoring_case(format, "cnf"))
      expected("'cnf', the only format that is read", format);
    cnf_.variable_count = read_count("variables", limits_.variables);
    declared_clauses_ = read_count("clauses", limits_.clauses);
    const std::string_view more = next_word_on_line();
    if (!more.empty() && !starts_comment(more)) expected("the end of the header", more);
    rest_.remove_prefix(line_length(rest_));
  }

  void read_literal(std::string_view word) {
    const bool negated = word[0] == '-';
    const auto variable = number(word.substr(negated || word[0] == '+' ? 1 : 0));
    if (!variable || (negated && *variable == 0)) refuse_word(word);
    if (limits_.check_header && clauses_ == declared_clauses_) {
      source_->refuse(word, "there are more than the " + std::to_string(declared_clauses_) +
                                " clauses that the header promises");
    }
    if (*variable == 0) return end_clause(word);
    if (limits_.check_header && *variable > cnf_.variable_count) {
      source_->refuse(word, "the literal " + quote(word) + " is beyond the " +
                                std::to_string(cnf_.variable_count) + " variables of the header");
    }
    if (*variable > limits_.variables) refuse_limit(word, limits_.variables, "variables");
    if (++literals_ > limits_.literals) refuse_limit(word, limits_.literals, "literals");
    check_size();
    cnf_.variable_count = std::max(cnf_.variable_count, *variable);
    clause_is_open_ = true;
    if (stores_)
      clause_.push_back(negated ? -static_cast<int>(*variable) : static_cast<int>(*variable));
  }

  [[noreturn]] void refuse_word(std::string_view word) const {
    if (word == "p") source_->refuse(word, "there can be one header only, before the clauses");
    if (word == "a" || word == "e") source_->refuse(word, "quantifiers (QDIMACS) are not read");
    if (word[0] == 'x') source_->refuse(word, "xor clauses are not read: " + quote(word));
    expected("a literal such as 3 or -3, or 0", word);
  }

  void end_clause(std::string_view word) {
    if (++clauses_ > limits_.clauses) refuse_limit(word, limits_.clauses, "clauses");
    if (stores_) cnf_.clauses.push_back(clause_);
    clause_is_open_ = false;
    clause_.clear();
    check_size();
  }

  void check_size() const {
    check_memory(pacer_.control(),
                 literals_ * sizeof(int) + clauses_ * 2 * sizeof(std::vector<int>));
  }

  /// The files of SATLIB end in a line "%" and a line "0".
  void read_trailer() {
    std::string_view word = next_word();
    if (word == "0") word = next_word();
    if (!word.empty()) expected("nothing after the end mark '%'", word);
  }

  const SourceText* source_;
  std::string_view rest_;
  DimacsLimits limits_;
  Pacer pacer_;
  Cnf cnf_;
  std::vector<int> clause_;
  std::size_t declared_clauses_ = 0;
  std::size_t clauses_ = 0;
  std::size_t literals_ = 0;
  std::optional<std::vector<int>> shown_;
  std::size_t largest_shown_ = 0;
  std::string_view largest_shown_word_;
  bool reads_shown_ = false;
  bool has_header_ = false;
  bool stores_ = false;
  bool clause_is_open_ = false;
  bool line_is_new_ = true;
};

}  // namespace detail::logic

POLYALG_LAZY_ENGINE Cnf parse_dimacs(std::string_view text, const DimacsLimits& limits) {
  const detail::logic::SourceText source(text);
  return detail::logic::DimacsReader<>(source, limits).read();
}

POLYALG_LAZY_ENGINE std::optional<std::vector<int>> parse_shown_variables(
    std::string_view text, const DimacsLimits& limits) {
  const detail::logic::SourceText source(text);
  return detail::logic::DimacsReader<>(source, limits).read_shown();
}

POLYALG_LAZY_ENGINE std::string to_dimacs(const Cnf& cnf, std::string_view comment) {
  detail::logic::require_valid(cnf);
  std::string text;
  while (!comment.empty()) {
    const std::size_t length = detail::logic::line_length(comment);
    if (length > 0) text += "c " + detail::printable(comment.substr(0, length)) + '\n';
    comment.remove_prefix(std::max<std::size_t>(length, 1));
  }
  text += "p cnf " + std::to_string(cnf.variable_count) + ' ' + std::to_string(cnf.clauses.size()) +
          '\n';
  for (const std::vector<int>& clause : cnf.clauses) {
    for (const int literal : clause) text += std::to_string(literal) + ' ';
    text += "0\n";
  }
  return text;
}

}  // namespace polyalg
