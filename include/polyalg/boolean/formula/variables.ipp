#pragma once

#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/boolean/formula/name_index.hpp>
#include <polyalg/boolean/formula/variables.hpp>

#include <string>
#include <vector>

namespace polyalg {

POLYALG_LAZY_ENGINE std::vector<std::string> variables(const Formula& formula) {
  return detail::logic::sorted_names(detail::logic::flatten(formula).names);
}

}  // namespace polyalg
