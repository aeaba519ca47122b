#pragma once

#include <polyalg/core/wide_integer.hpp>
#include <polyalg/order/monomial.hpp>

#include <algorithm>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg {

/// An object that compares monomials of equal length: a total order in which 1 is least, and
/// a < b implies a·c < b·c. It may offer `validate(variables)`, which a new ring calls and which
/// throws if the order does not suit so many variables.
template <class O>
concept MonomialOrder =
    std::copyable<O> && std::equality_comparable<O> && requires(const O& order, MonomialView a) {
      { order.compare(a, a) } -> std::convertible_to<std::strong_ordering>;
    };

/// A linear form in the exponents: `weights[i]` belongs to the variable `first + i`.
struct WeightRow {
  std::size_t first = 0;                ///< The first variable that has a weight.
  std::vector<std::int32_t> weights{};  ///< Any other variable has the weight 0.

  /// Compares member by member.
  friend bool operator==(const WeightRow&, const WeightRow&) = default;
};

/// An order that describes itself by `weight_rows(variables)`: the first row on which two
/// monomials differ decides, the larger value winning. F4 needs this; the built-in orders have it.
template <class O>
concept WeightRowOrder = MonomialOrder<O> && requires(const O& order, std::size_t variables) {
  { order.weight_rows(variables) } -> std::convertible_to<std::vector<WeightRow>>;
};

namespace detail {

using WeightRows = std::vector<WeightRow>;

inline WeightRows with_first_row(const WeightRow& first, const WeightRows& rest) {
  WeightRows rows(rest.size() + 1);
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = WeightRow(i == 0 ? first : rest[i - 1]);
  return rows;
}

/// Whether the order compares total degrees first.
inline bool is_graded(const WeightRows& order, std::size_t variables) {
  if (variables <= 1) return true;
  const Span<const std::int32_t> weights(order[0].weights);
  return weights.size() == variables && weights[0] > 0 &&
         std::equal(weights.begin() + 1, weights.end(), weights.begin());
}

inline std::strong_ordering compare_by_row(const WeightRow& row, MonomialView a, MonomialView b) {
  Int128 difference = 0;
  for (std::size_t i = 0; i < row.weights.size(); ++i) {
    const std::int64_t step = std::int64_t{a[row.first + i]} - std::int64_t{b[row.first + i]};
    difference += step * row.weights[i];
  }
  return difference <=> 0;
}

inline std::strong_ordering compare_by_rows(const WeightRows& rows, MonomialView a,
                                            MonomialView b) {
  for (const WeightRow& row : rows) {
    if (const auto result = compare_by_row(row, a, b); result != 0) return result;
  }
  return std::strong_ordering::equal;
}

}  // namespace detail
}  // namespace polyalg
