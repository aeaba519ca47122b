#pragma once

#include <polyalg/order/matrix_order.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail {

POLYALG_ENGINE std::size_t integer_rank(Span<const std::vector<std::int64_t>> matrix,
                                        std::size_t columns) {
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

}  // namespace polyalg::detail

namespace polyalg {

POLYALG_ENGINE void MatrixOrder::take(detail::Span<const std::vector<std::int64_t>> matrix) {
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
        throw InvalidArgument(
            detail::message({"the matrix gives no well-order: the first non-zero entry of column ",
                             i + 1, " is negative"}));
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

}  // namespace polyalg
