#pragma once

#include <polyalg/core/function_ref.hpp>

#include <cstdint>

namespace polyalg::detail::bdd {

/// Twice the index of a node, plus one for its complement. Node 0 is the constant 0.
using Edge = std::uint32_t;
/// The place of a variable in the order. The root's is the least.
using Level = std::uint32_t;

inline constexpr Edge zero = 0;
inline constexpr Edge one = 1;
inline constexpr Edge no_edge = ~Edge{0};
inline constexpr Level constant_level = ~Level{0};

/// Called between the turns of a diagram that is being built. It may throw to end that.
using Companion = FunctionRef<void()>;

}  // namespace polyalg::detail::bdd
