#pragma once

#include <polyalg/core/error.hpp>
#include <polyalg/order/classic.hpp>

#include <compare>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// One of `Lex`, `GrLex` and `GrevLex`, chosen at run time.
enum class OrderKind { lex, grlex, grevlex };

/// Consecutive variables, and the order among them.
struct OrderBlock {
  std::size_t size = 0;
  OrderKind kind = OrderKind::grevlex;

  friend bool operator==(const OrderBlock&, const OrderBlock&) = default;
};

/// A product of orders: the first block of variables decides, ties go to the second, and so on.
class BlockOrder {
 public:
  /// The given blocks, then one more of the kind `rest` for any variables left.
  explicit BlockOrder(std::vector<OrderBlock> blocks, OrderKind rest = OrderKind::grevlex)
      : blocks_(std::move(blocks)), rest_(rest) {}

  /// All variables in one block: a classic order chosen at run time.
  explicit BlockOrder(OrderKind kind) : rest_(kind) {}

  /// Two grevlex blocks, which eliminate the first `count` variables.
  static BlockOrder eliminating(std::size_t count) {
    return BlockOrder(std::vector{OrderBlock{count, OrderKind::grevlex}});
  }

  /// Throws `InvalidArgument` if the blocks hold more variables than there are.
  void validate(std::size_t variables) const {
    std::size_t left = variables;
    for (const OrderBlock& block : blocks_) {
      if (block.size > left) {
        throw InvalidArgument(detail::message(
            {"the order's blocks hold more than the ring's ", variables, " variables"}));
      }
      left -= block.size;
    }
  }

  [[nodiscard]] std::strong_ordering compare(MonomialView a, MonomialView b) const {
    for (const auto& [size, kind] : blocks_) {
      const auto result = compare_as(kind, a.first(size), b.first(size));
      if (result != 0) return result;
      a = a.subspan(size);
      b = b.subspan(size);
    }
    return compare_as(rest_, a, b);
  }

  [[nodiscard]] std::vector<WeightRow> weight_rows(std::size_t variables) const {
    validate(variables);
    std::vector<WeightRow> rows;
    for (const auto& [size, kind] : blocks_) append_rows(rows, kind, size);
    append_rows(rows, rest_, variables - rows.size());
    return rows;
  }

  friend bool operator==(const BlockOrder&, const BlockOrder&) = default;

 private:
  static std::strong_ordering compare_as(OrderKind kind, MonomialView a, MonomialView b) {
    if (kind == OrderKind::grevlex) return GrevLex::compare(a, b);
    return kind == OrderKind::lex ? Lex::compare(a, b) : GrLex::compare(a, b);
  }

  // A block has as many rows as variables, so the rows so far count the variables before it.
  static void append_rows(std::vector<WeightRow>& rows, OrderKind kind, std::size_t size) {
    const std::size_t first = rows.size();
    for (WeightRow& row : kind == OrderKind::lex     ? Lex::weight_rows(size)
                          : kind == OrderKind::grlex ? GrLex::weight_rows(size)
                                                     : GrevLex::weight_rows(size)) {
      row.first += first;
      rows.push_back(std::move(row));
    }
  }

  std::vector<OrderBlock> blocks_;
  OrderKind rest_;
};

}  // namespace polyalg
