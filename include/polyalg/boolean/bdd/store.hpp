#pragma once

#include <polyalg/boolean/bdd/engine.hpp>
#include <polyalg/boolean/formula/name_index.hpp>
#include <polyalg/boolean/options.hpp>

#include <mutex>
#include <string>
#include <utility>
#include <vector>

namespace polyalg::detail::bdd {

/// What the diagrams of one algebra share. The mutex guards the engine.
struct Store {
  Store(std::vector<std::string> variables, const LogicOptions& options)
      : names(std::move(variables)),
        levels(names, options.control),
        engine(names.size(), options.node_limit, options.control) {}

  const std::vector<std::string> names;
  const logic::NameIndex levels;
  Engine engine;
  std::mutex mutex;
};

}  // namespace polyalg::detail::bdd
