#pragma once

// Only `polyalg::compiled` includes this.

#include <polyalg/polynomial/product/multiply.hpp>

namespace polyalg::detail {

POLYALG_FOR_COMMON_RINGS(POLYALG_PRODUCT)

}  // namespace polyalg::detail
