#pragma once

#include <cstddef>

namespace polyalg::detail {

/// Every size at which one method gives way to another. No result depends on them, so tests lower
/// them, through `Control::thresholds`, to reach each route with small inputs.
struct Thresholds {
  /// Whether to check the engines' invariants, as a debug build always does.
  bool check_invariants = false;
};

inline constexpr Thresholds default_thresholds;

}  // namespace polyalg::detail
