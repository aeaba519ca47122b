#pragma once

#include <polyalg/core/error.hpp>
#include <polyalg/order/block_order.hpp>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <string>
#include <vector>

namespace polyalg {

namespace detail {

inline std::int32_t checked_weight(std::int64_t weight) {
  constexpr std::int64_t largest = std::numeric_limits<std::int32_t>::max();
  if (weight > largest || weight < -largest) {
    throw InvalidArgument(
        message({"the weight ", std::to_string(weight), " is beyond 2^31-1 in size"}));
  }
  return static_cast<std::int32_t>(weight);
}

}  // namespace detail

/// By weighted degree, then by a classic order.
class WeightedOrder {
 public:
  /// One weight for each variable. Throws `InvalidArgument` for a negative one.
  explicit WeightedOrder(const std::vector<std::int64_t>& weights,
                         OrderKind ties = OrderKind::grevlex)
      : ties_(ties) {
    take(weights);
  }
  /// The same for a list in braces.
  explicit WeightedOrder(std::initializer_list<std::int64_t> weights,
                         OrderKind ties = OrderKind::grevlex)
      : ties_(ties) {
    take({weights.begin(), weights.size()});
  }

  /// Throws `InvalidArgument` unless there are as many weights as variables.
  void validate(std::size_t variables) const {
    if (row_.weights.size() != variables) {
      throw InvalidArgument(detail::message(
          {"the order has ", row_.weights.size(), " weights for ", variables, " variables"}));
    }
  }

  /// Which monomial is the larger.
  [[nodiscard]] std::strong_ordering compare(MonomialView a, MonomialView b) const {
    const auto by_weight = detail::compare_by_row(row_, a, b);
    return by_weight != 0 ? by_weight : ties_.compare(a, b);
  }

  /// The order as a matrix: see `WeightRowOrder`.
  [[nodiscard]] std::vector<WeightRow> weight_rows(std::size_t variables) const {
    validate(variables);
    return detail::with_first_row(row_, ties_.weight_rows(variables));
  }

  /// Whether they are defined alike. Two that merely sort alike may be unequal.
  friend bool operator==(const WeightedOrder&, const WeightedOrder&) = default;

 private:
  void take(detail::Span<const std::int64_t> weights) {
    row_.weights = std::vector<std::int32_t>(weights.size());
    for (std::size_t i = 0; i < weights.size(); ++i) {
      if (weights[i] < 0) {
        throw InvalidArgument(
            detail::message({"the negative weight ", std::to_string(weights[i]),
                             " gives no well-order: its variable would be less than 1"}));
      }
      row_.weights[i] = detail::checked_weight(weights[i]);
    }
  }

  WeightRow row_;
  BlockOrder ties_;
};

}  // namespace polyalg
