#pragma once

#include <polyalg/core/control.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace polyalg {

/// Options for truth tables, decision diagrams and all that rests on them. Passing a limit throws
/// `LimitExceeded`.
struct LogicOptions {
  /// The variables to range over, in the order of the diagram and of the results. If empty, they
  /// are the formula's own: the diagram finds an order for itself, and results are as `variables`.
  std::vector<std::string> variables{};
  /// The room for nodes, at about 30 bytes each. A sixteenth of it is kept free. A question
  /// that search can answer goes on without a diagram that outgrows it.
  std::size_t node_limit = std::size_t{1} << 24;
  /// The most literals in a normal form or in a list of models or implicants.
  std::size_t literal_limit = std::size_t{1} << 22;
  /// The steps after which `minimal_dnf` settles for the best that it has found.
  std::size_t search_steps = 200'000'000;
  /// A deadline, a stop flag and a memory limit.
  Control control{};
};

namespace detail::logic {

[[noreturn]] inline void refuse_literals(const LogicOptions& options) {
  throw LimitExceeded("the result would take more than the limit of " +
                      std::to_string(options.literal_limit) + " literals: raise literal_limit");
}

}  // namespace detail::logic
}  // namespace polyalg
