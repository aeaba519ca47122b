#pragma once

#include <polyalg/boolean/polynomial/groebner.hpp>
#include <polyalg/core/hash_index.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg::detail::logic {

POLYALG_LAZY_ENGINE std::vector<Formula> conjuncts(const Formula& formula, const Control& control) {
  Pacer pacer(control);
  std::vector<Formula> parts;
  HashIndex seen;  // An address is its own hash.
  std::vector<Formula> pending{formula};
  while (!pending.empty()) {
    pacer.tick();
    const Formula next = pending.back();
    pending.pop_back();
    const auto address = reinterpret_cast<std::uintptr_t>(FormulaAccess::root(next));
    if (seen.find(address, [](std::size_t) { return true; }) != HashIndex::none) continue;
    seen.insert(address, 0, pacer);
    if (next.connective() != Connective::conjunction) {
      parts.push_back(next);
    } else {
      const std::vector<Formula> operands = next.operands();
      pending.insert(pending.end(), operands.rbegin(), operands.rend());
    }
  }
  return parts;
}

}  // namespace polyalg::detail::logic
