#pragma once

// Only `polyalg::compiled` includes this.

#include <polyalg/polynomial/quotient/exact_division.hpp>

namespace polyalg::detail {

POLYALG_FOR_COMMON_RINGS(POLYALG_QUOTIENT)

}  // namespace polyalg::detail
