#pragma once

// Only `polyalg::compiled` includes this.

#include <polyalg/ideal/instances.hpp>

namespace polyalg {

#define POLYALG_DEFINE(F, O) POLYALG_IDEAL_INSTANCES(template, F, O)
POLYALG_FOR_COMMON_RINGS(POLYALG_DEFINE)
#undef POLYALG_DEFINE

}  // namespace polyalg
