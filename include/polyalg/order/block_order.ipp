#pragma once

#include <polyalg/order/block_order.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg {

POLYALG_ENGINE std::vector<OrderBlock> BlockOrder::blocks(std::size_t variables) const {
  validate(variables);
  std::vector<OrderBlock> all(blocks_.begin(), blocks_.end());
  for (const OrderBlock& block : blocks_) variables -= block.size;
  if (variables != 0) all.push_back({variables, rest_});
  return all;
}

POLYALG_ENGINE std::vector<WeightRow> BlockOrder::weight_rows(std::size_t variables) const {
  validate(variables);
  std::vector<WeightRow> rows(variables);
  std::size_t first = 0;
  for (const auto& [size, kind] : blocks_) {
    write_rows(rows, first, size, kind);
    first += size;
  }
  write_rows(rows, first, variables - first, rest_);
  return rows;
}

POLYALG_ENGINE void BlockOrder::write_rows(std::vector<WeightRow>& rows, std::size_t first,
                                           std::size_t size, OrderKind kind) {
  std::vector<WeightRow> own = kind == OrderKind::lex     ? Lex::weight_rows(size)
                               : kind == OrderKind::grlex ? GrLex::weight_rows(size)
                                                          : GrevLex::weight_rows(size);
  for (std::size_t i = 0; i < size; ++i) {
    rows[first + i] = {first + own[i].first, std::move(own[i].weights)};
  }
}

}  // namespace polyalg
