#pragma once

#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/boolean/network/network.hpp>

#include <cstdint>

namespace polyalg {

POLYALG_ENGINE std::uint64_t switch_count(const SwitchingNetwork& network) {
  return detail::logic::fold(
      detail::logic::flatten(to_formula(network)),
      [](const detail::logic::Gate& gate) {
        return std::uint64_t{gate.connective == Connective::variable};
      },
      [](std::uint64_t count) { return count; },
      [](Connective, std::uint64_t a, std::uint64_t b) {
        return detail::logic::saturating_sum(a, b);
      });
}

}  // namespace polyalg
