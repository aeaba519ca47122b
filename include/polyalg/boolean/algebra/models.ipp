#pragma once

#include <polyalg/boolean/algebra/models.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg {

POLYALG_ENGINE std::vector<TruthTable> BooleanFunctions::atoms() const {
  const std::size_t rows = detail::poset::checked_power_of_two(variable_count_);
  std::vector<TruthTable> minterms(rows, bottom());
  for (std::size_t row = 0; row < rows; ++row) minterms[row].set(row, true);
  return minterms;
}

POLYALG_ENGINE std::vector<TruthTable> BooleanFunctions::elements() const {
  const std::size_t rows = std::size_t{1} << variable_count_;
  std::vector<TruthTable> functions(detail::poset::checked_power_of_two(rows));
  for (std::uint64_t values = 0; values < functions.size(); ++values) {
    functions[values] = TruthTable::from_words(variable_count_, {values});
  }
  return functions;
}

}  // namespace polyalg
