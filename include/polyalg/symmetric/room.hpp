#pragma once

#include <polyalg/core/control.hpp>

#include <cstddef>

namespace polyalg::detail::symmetric {

/// Sizes here grow as factorials do, so a small slip in an argument could take all memory. Unless
/// the caller has set a memory limit, one of 2 GiB applies.
inline void require_room(const Control& control, double bytes) {
  constexpr double most = 1e18;
  const auto size = static_cast<std::size_t>(bytes < most ? bytes : most);
  check_memory(control, size);
  if (!control.memory_limit && size > std::size_t{1} << 31) {
    throw LimitExceeded("the result would take over 2 GiB; set a memory limit to allow more");
  }
}

}  // namespace polyalg::detail::symmetric
