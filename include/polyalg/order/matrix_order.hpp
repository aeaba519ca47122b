#pragma once

#include <polyalg/core/array.hpp>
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

/// The rank of an integer matrix, by Bareiss's fraction-free elimination. GMP's C functions keep
/// this header quick to compile.
inline std::size_t integer_rank(Span<const std::vector<std::int64_t>> matrix, std::size_t columns) {
  Array<mpz_class> entries(matrix.size() * columns);
  const auto at = [&](std::size_t i, std::size_t j) {
    return entries[i * columns + j].get_mpz_t();
  };
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (std::size_t j = 0; j < columns; ++j) mpz_set_si(at(i, j), matrix[i][j]);
  }
  const mpz_class one = 1;
  mpz_srcptr previous = one.get_mpz_t();
  std::size_t rank = 0;
  for (std::size_t column = 0; column < columns && rank < matrix.size(); ++column) {
    std::size_t pivot = rank;
    while (pivot < matrix.size() && mpz_size(at(pivot, column)) == 0) ++pivot;
    if (pivot == matrix.size()) continue;
    const std::size_t top = rank++;
    for (std::size_t j = column; j < columns; ++j) mpz_swap(at(top, j), at(pivot, j));
    for (std::size_t i = rank; i < matrix.size(); ++i) {
      if (mpz_size(at(i, column)) == 0 && mpz_cmp(at(top, column), previous) == 0) continue;
      for (std::size_t j = column + 1; j < columns; ++j) {
        mpz_mul(at(i, j), at(i, j), at(top, column));
        mpz_submul(at(i, j), at(i, column), at(top, j));
        mpz_divexact(at(i, j), at(i, j), previous);
      }
    }
    previous = at(top, column);
  }
  return rank;
}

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
  void take(detail::Span<const std::vector<std::int64_t>> matrix) {
    variables_ = matrix.empty() ? 0 : matrix[0].size();
    detail::Array<bool> decided(variables_);
    for (const std::vector<std::int64_t>& entries : matrix) {
      if (entries.size() != variables_) {
        throw InvalidArgument("the rows of the order's matrix differ in length");
      }
      std::size_t first = variables_;
      std::size_t end = 0;
      for (std::size_t i = 0; i < variables_; ++i) {
        if (entries[i] == 0) continue;
        if (!decided[i] && entries[i] < 0) {
          throw InvalidArgument(detail::message(
              {"the matrix gives no well-order: the first non-zero entry of column ", i + 1,
               " is negative"}));
        }
        decided[i] = true;
        if (end == 0) first = i;
        end = i + 1;
      }
      if (end == 0) continue;
      WeightRow row{first, std::vector<std::int32_t>(end - first)};
      for (std::size_t i = first; i < end; ++i)
        row.weights[i - first] = detail::checked_weight(entries[i]);
      rows_.push_back(std::move(row));
    }
    if (detail::integer_rank(matrix, variables_) != variables_) {
      throw InvalidArgument(
          "the matrix gives no well-order: its columns are dependent, so some monomials tie");
    }
  }

  std::size_t variables_ = 0;
  std::vector<WeightRow> rows_;
};

}  // namespace polyalg
