#pragma once

#include <polyalg/core/engine.hpp>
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
  std::size_t size = 0;                 ///< The number of variables.
  OrderKind kind = OrderKind::grevlex;  ///< The order among them.

  /// Compares member by member.
  friend bool operator==(const OrderBlock&, const OrderBlock&) = default;
};

/// A product of orders: the first block of variables decides, ties go to the second, and so on.
class BlockOrder {
 public:
  /// The given blocks, then one more of the kind `rest` for any variables left.
  explicit BlockOrder(const std::vector<OrderBlock>& blocks, OrderKind rest = OrderKind::grevlex)
      : blocks_(blocks.data(), blocks.data() + blocks.size()), rest_(rest) {}

  /// All variables in one block: a classic order chosen at run time.
  explicit BlockOrder(OrderKind kind) : rest_(kind) {}

  /// Two grevlex blocks, which eliminate the first `count` variables.
  static BlockOrder eliminating(std::size_t count) {
    BlockOrder order(OrderKind::grevlex);
    order.blocks_.push_back({count, OrderKind::grevlex});
    return order;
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

  /// All its blocks in a ring of so many variables.
  [[nodiscard]] POLYALG_ENGINE std::vector<OrderBlock> blocks(std::size_t variables) const;

  /// Which monomial is the larger.
  [[nodiscard]] std::strong_ordering compare(MonomialView a, MonomialView b) const {
    for (const auto& [size, kind] : blocks_) {
      const auto result = compare_as(kind, a.part(0, size), b.part(0, size));
      if (result != 0) return result;
      a = a.part(size);
      b = b.part(size);
    }
    return compare_as(rest_, a, b);
  }

  /// The order as a matrix: see `WeightRowOrder`.
  [[nodiscard]] POLYALG_ENGINE std::vector<WeightRow> weight_rows(std::size_t variables) const;

  /// Whether they are defined alike. Two that merely sort alike may be unequal.
  friend bool operator==(const BlockOrder&, const BlockOrder&) = default;

 private:
  static std::strong_ordering compare_as(OrderKind kind, MonomialView a, MonomialView b) {
    if (kind == OrderKind::grevlex) return GrevLex::compare(a, b);
    return kind == OrderKind::lex ? Lex::compare(a, b) : GrLex::compare(a, b);
  }

  // A block has as many rows as variables.
  POLYALG_ENGINE static void write_rows(std::vector<WeightRow>& rows, std::size_t first,
                                        std::size_t size, OrderKind kind);

  detail::Array<OrderBlock> blocks_;
  OrderKind rest_;
};

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/order/block_order.ipp>
#endif
