#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/core/engine.hpp>
#include <polyalg/core/error.hpp>
#include <polyalg/field/integer.hpp>
#include <polyalg/order/weighted_order.hpp>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

/// The rank of an integer matrix, by Bareiss's fraction-free elimination.
POLYALG_ENGINE std::size_t integer_rank(Span<const std::vector<std::int64_t>> matrix,
                                        std::size_t columns);

/// The order that some weight rows describe, taken on trust.
struct RowOrder {
  WeightRows rows;

  [[nodiscard]] std::strong_ordering compare(MonomialView a, MonomialView b) const {
    return compare_by_rows(rows, a, b);
  }
  [[nodiscard]] const WeightRows& weight_rows(std::size_t /*variables*/) const { return rows; }
  friend bool operator==(const RowOrder&, const RowOrder&) = default;
};

}  // namespace detail

/// Compares the products of an integer matrix with the exponents, lexicographically.
class MatrixOrder {
 public:
  /// A column for each variable. Throws `InvalidArgument` unless the columns are independent and
  /// the first entry of each that is not zero is positive: only then is it a well-order.
  explicit MatrixOrder(const std::vector<std::vector<std::int64_t>>& matrix) { take(matrix); }
  /// The same for rows in braces.
  explicit MatrixOrder(std::initializer_list<std::vector<std::int64_t>> matrix) {
    take({matrix.begin(), matrix.size()});
  }

  /// Throws `InvalidArgument` unless there are as many columns as variables.
  void validate(std::size_t variables) const {
    if (variables != variables_) {
      throw InvalidArgument(detail::message(
          {"the order's matrix has ", variables_, " columns for ", variables, " variables"}));
    }
  }

  /// Which monomial is the larger.
  [[nodiscard]] std::strong_ordering compare(MonomialView a, MonomialView b) const {
    return detail::compare_by_rows(rows_, a, b);
  }

  /// The order as a matrix: see `WeightRowOrder`.
  [[nodiscard]] std::vector<WeightRow> weight_rows(std::size_t variables) const {
    validate(variables);
    return rows_;
  }

  /// Whether they are defined alike. Two that merely sort alike may be unequal.
  friend bool operator==(const MatrixOrder&, const MatrixOrder&) = default;

 private:
  POLYALG_ENGINE void take(detail::Span<const std::vector<std::int64_t>> matrix);

  std::size_t variables_ = 0;
  std::vector<WeightRow> rows_;
};

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/order/matrix_order.ipp>
#endif
