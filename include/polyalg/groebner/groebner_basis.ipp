#pragma once

// Only `polyalg::compiled` includes this.

#include <polyalg/groebner/groebner_basis.hpp>

namespace polyalg::detail {

POLYALG_FOR_COMMON_RINGS(POLYALG_BASIS)

}  // namespace polyalg::detail
