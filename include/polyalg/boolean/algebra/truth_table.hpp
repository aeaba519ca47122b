#pragma once

#include <polyalg/core/engine.hpp>
#include <polyalg/core/error.hpp>

#include <array>
#include <bit>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

inline constexpr std::size_t truth_table_max_variables = 30;

POLYALG_ENGINE std::size_t truth_table_words(std::size_t variable_count);

/// The word at `index` of the table that is true in the rows whose number has `bit` set.
constexpr std::uint64_t row_bit_word(std::size_t bit, std::size_t index) {
  constexpr std::array<std::uint64_t, 6> within_word{0xAAAAAAAAAAAAAAAAU, 0xCCCCCCCCCCCCCCCCU,
                                                     0xF0F0F0F0F0F0F0F0U, 0xFF00FF00FF00FF00U,
                                                     0xFFFF0000FFFF0000U, 0xFFFFFFFF00000000U};
  return bit < 6 ? within_word[bit] : std::uint64_t{0} - ((index >> (bit - 6)) & 1);
}

}  // namespace detail

/// A Boolean function of n variables as its 2^n values, 64 to a machine word.
///
/// Rows are numbered as in a textbook: the binary digits of a row's number are the values of the
/// variables, variable 0 first. For A, B, C, row 6 is the minterm A & B & !C.
class TruthTable {
 public:
  /// The most variables that a table can have, 30. It then takes 128 MiB.
  static constexpr std::size_t max_variables = detail::truth_table_max_variables;

  /// The constant function. Throws `LimitExceeded` past `max_variables`.
  explicit TruthTable(std::size_t variable_count = 0, bool value = false)
      : variable_count_(variable_count),
        words_(detail::truth_table_words(variable_count), value ? ~std::uint64_t{0} : 0) {
    clear_unused_bits();
  }

  /// The function whose value is that of the variable `index`.
  POLYALG_ENGINE static TruthTable variable(std::size_t variable_count, std::size_t index);

  /// The function that is true in these rows and no others.
  POLYALG_ENGINE static TruthTable from_minterms(std::size_t variable_count,
                                                 const std::vector<std::size_t>& rows);

  /// The inverse of `words`. Bits past the last row are ignored.
  POLYALG_ENGINE static TruthTable from_words(std::size_t variable_count,
                                              std::vector<std::uint64_t> words);

  /// The number n of variables.
  [[nodiscard]] std::size_t variable_count() const { return variable_count_; }
  /// The number 2^n of rows.
  [[nodiscard]] std::size_t size() const { return std::size_t{1} << variable_count_; }
  /// The values: row r is bit r % 64 of word r / 64, and bits past the last row are zero.
  [[nodiscard]] std::span<const std::uint64_t> words() const& {
    return {words_.data(), words_.size()};
  }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<std::uint64_t> words() const&& { return words_; }

  /// The value in a row.
  [[nodiscard]] bool operator[](std::size_t row) const {
    require_row(row);
    return ((words_[row / 64] >> (row % 64)) & 1) != 0;
  }

  /// Changes the value in a row.
  void set(std::size_t row, bool value) {
    if ((*this)[row] != value) words_[row / 64] ^= std::uint64_t{1} << (row % 64);
  }

  /// The number of rows in which the function is true.
  [[nodiscard]] std::size_t count() const {
    std::size_t total = 0;
    for (const std::uint64_t word : words_) total += static_cast<std::size_t>(std::popcount(word));
    return total;
  }

  /// The rows in which the function is true, in ascending order.
  [[nodiscard]] POLYALG_ENGINE std::vector<std::size_t> minterms() const;

  /// And, row by row. Here and below, unequal numbers of variables throw `InvalidArgument`.
  TruthTable& operator&=(const TruthTable& other) {
    return combine(other, [](std::uint64_t a, std::uint64_t b) { return a & b; });
  }
  /// Or, row by row.
  TruthTable& operator|=(const TruthTable& other) {
    return combine(other, [](std::uint64_t a, std::uint64_t b) { return a | b; });
  }
  /// Exclusive or, row by row.
  TruthTable& operator^=(const TruthTable& other) {
    return combine(other, [](std::uint64_t a, std::uint64_t b) { return a ^ b; });
  }

  /// And, row by row.
  friend TruthTable operator&(TruthTable a, const TruthTable& b) { return std::move(a &= b); }
  /// Or, row by row.
  friend TruthTable operator|(TruthTable a, const TruthTable& b) { return std::move(a |= b); }
  /// Exclusive or, row by row.
  friend TruthTable operator^(TruthTable a, const TruthTable& b) { return std::move(a ^= b); }
  /// Not, row by row.
  friend TruthTable operator~(TruthTable a) {
    for (std::uint64_t& word : a.words_) word = ~word;
    a.clear_unused_bits();
    return a;
  }

  /// Equal tables have the same variable count and values.
  friend bool operator==(const TruthTable&, const TruthTable&) = default;
  /// A total order for sorted containers. It is not implication.
  friend std::strong_ordering operator<=>(const TruthTable&, const TruthTable&) = default;

 private:
  void clear_unused_bits() {
    if (size() < 64) words_[0] &= (std::uint64_t{1} << size()) - 1;
  }

  void require_row(std::size_t row) const {
    if (row >= size()) {
      throw InvalidArgument("there is no row " + std::to_string(row) + " in a truth table of " +
                            std::to_string(size()) + " rows");
    }
  }

  template <std::invocable<std::uint64_t, std::uint64_t> Operation>
  TruthTable& combine(const TruthTable& other, Operation operation) {
    if (variable_count_ != other.variable_count_) {
      throw InvalidArgument("truth tables of " + std::to_string(variable_count_) + " and " +
                            std::to_string(other.variable_count_) + " variables do not combine");
    }
    for (std::size_t i = 0; i < words_.size(); ++i) {
      words_[i] = operation(words_[i], other.words_[i]);
    }
    return *this;
  }

  std::size_t variable_count_;
  std::vector<std::uint64_t> words_;
};

/// The values from row 0 on, such as "0001" for A & B.
POLYALG_ENGINE std::string to_string(const TruthTable& table);

/// Writes `to_string(table)`.
inline std::ostream& operator<<(std::ostream& out, const TruthTable& table) {
  return out << to_string(table);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/algebra/truth_table.ipp>
#endif
