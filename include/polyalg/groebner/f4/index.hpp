#pragma once

#include <polyalg/core/array.hpp>

#include <cstddef>
#include <cstdint>

namespace polyalg::detail::f4 {

/// A place in one of the engine's lists: a column, a polynomial, an element of the basis.
using Index = std::uint32_t;
inline constexpr Index none = ~Index{0};
/// For budgets.
inline constexpr std::size_t unlimited = ~std::size_t{0};

/// For sizes that the owner of the list keeps below `none`.
constexpr Index to_index(std::size_t size) { return static_cast<Index>(size); }

}  // namespace polyalg::detail::f4
