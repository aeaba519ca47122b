#pragma once

#include <polyalg/boolean/algebra/truth_table.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

POLYALG_ENGINE std::size_t truth_table_words(std::size_t variable_count) {
  if (variable_count > truth_table_max_variables) {
    throw LimitExceeded("a truth table can have at most " +
                        std::to_string(truth_table_max_variables) + " variables, not " +
                        std::to_string(variable_count));
  }
  return variable_count < 6 ? 1 : std::size_t{1} << (variable_count - 6);
}

}  // namespace detail

POLYALG_ENGINE TruthTable TruthTable::variable(std::size_t variable_count, std::size_t index) {
  if (index >= variable_count) {
    throw InvalidArgument("there is no variable " + std::to_string(index) + " among " +
                          std::to_string(variable_count));
  }
  std::vector<std::uint64_t> words(detail::truth_table_words(variable_count));
  for (std::size_t i = 0; i < words.size(); ++i) {
    words[i] = detail::row_bit_word(variable_count - 1 - index, i);
  }
  return from_words(variable_count, std::move(words));
}

POLYALG_ENGINE TruthTable TruthTable::from_minterms(std::size_t variable_count,
                                                    const std::vector<std::size_t>& rows) {
  TruthTable table(variable_count);
  for (const std::size_t row : rows) table.set(row, true);
  return table;
}

POLYALG_ENGINE TruthTable TruthTable::from_words(std::size_t variable_count,
                                                 std::vector<std::uint64_t> words) {
  if (words.size() != detail::truth_table_words(variable_count)) {
    throw InvalidArgument("a truth table of " + std::to_string(variable_count) +
                          " variables takes " +
                          std::to_string(detail::truth_table_words(variable_count)) +
                          " words, not " + std::to_string(words.size()));
  }
  TruthTable table;
  table.variable_count_ = variable_count;
  table.words_ = std::move(words);
  table.clear_unused_bits();
  return table;
}

POLYALG_ENGINE std::vector<std::size_t> TruthTable::minterms() const {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < words_.size(); ++i) {
    for (std::uint64_t word = words_[i]; word != 0; word &= word - 1) {
      rows.push_back(64 * i + static_cast<std::size_t>(std::countr_zero(word)));
    }
  }
  return rows;
}

POLYALG_ENGINE std::string to_string(const TruthTable& table) {
  std::string text(table.size(), '0');
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (table[row]) text[row] = '1';
  }
  return text;
}

}  // namespace polyalg
