#pragma once

#include <polyalg/boolean/polynomial/groebner.hpp>

#include <unordered_set>
#include <vector>

namespace polyalg::detail::logic {

POLYALG_ENGINE std::vector<Formula> conjuncts(const Formula& formula, const Control& control) {
  Pacer pacer(control);
  std::vector<Formula> parts;
  std::unordered_set<const Node*> seen;
  std::vector<Formula> pending{formula};
  while (!pending.empty()) {
    pacer.tick();
    const Formula next = pending.back();
    pending.pop_back();
    if (!seen.insert(FormulaAccess::root(next)).second) continue;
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
