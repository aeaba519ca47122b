#pragma once

#include <polyalg/boolean/network/network.hpp>
#include <polyalg/core/engine.hpp>

#include <string>

namespace polyalg {

/// A drawing as an SVG document, with the switches at rest: A is open and A′ is closed. A network
/// whose formula has more than a million symbols throws `LimitExceeded`.
POLYALG_LAZY_ENGINE std::string to_svg(const SwitchingNetwork& network,
                                       const Control& control = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/network/svg.ipp>
#endif
