#pragma once

#include <polyalg/boolean/formula/evaluate.hpp>
#include <polyalg/boolean/formula/rewrite.hpp>
#include <polyalg/boolean/formula/text/print.hpp>
#include <polyalg/boolean/sat/decide.hpp>
#include <polyalg/core/engine.hpp>

#include <cstdint>
#include <ostream>
#include <string>
#include <utility>

namespace polyalg {

/// A series-parallel network of switches between two terminals. Switches that have the same name
/// move together.
class SwitchingNetwork {
 public:
  /// The network that conducts when the formula is true: its negation normal form, with & in
  /// series and | in parallel. The constant 1 is a wire and 0 a gap.
  explicit SwitchingNetwork(const Formula& formula) : formula_(negation_normal_form(formula)) {}

  /// A switch that conducts when its variable is true.
  static SwitchingNetwork normally_open(std::string name) {
    return SwitchingNetwork(Formula::variable(std::move(name)));
  }
  /// A switch that conducts when its variable is false.
  static SwitchingNetwork normally_closed(std::string name) {
    return SwitchingNetwork(!Formula::variable(std::move(name)));
  }

  /// Whether they are wired alike. `equivalent` compares what they do.
  friend bool operator==(const SwitchingNetwork&, const SwitchingNetwork&) = default;

 private:
  friend Formula to_formula(const SwitchingNetwork& network);
  friend SwitchingNetwork series(SwitchingNetwork a, const SwitchingNetwork& b);
  friend SwitchingNetwork parallel(SwitchingNetwork a, const SwitchingNetwork& b);

  Formula formula_;
};

/// The formula that is true when the network conducts, with a literal for each switch.
inline Formula to_formula(const SwitchingNetwork& network) { return network.formula_; }

/// One after the other: it conducts when both do.
inline SwitchingNetwork series(SwitchingNetwork a, const SwitchingNetwork& b) {
  a.formula_ &= b.formula_;
  return a;
}

/// Side by side: it conducts when either does.
inline SwitchingNetwork parallel(SwitchingNetwork a, const SwitchingNetwork& b) {
  a.formula_ |= b.formula_;
  return a;
}

/// The network with series and parallel exchanged, and wires with gaps.
template <class = void>
SwitchingNetwork dual(const SwitchingNetwork& network) {
  return SwitchingNetwork(dual(to_formula(network)));
}

/// Whether current flows with the switches set so.
inline bool conducts(const SwitchingNetwork& network, const Assignment& switches) {
  return evaluate(to_formula(network), switches);
}

/// Whether they conduct for the same settings of the switches.
template <class = void>
bool equivalent(const SwitchingNetwork& a, const SwitchingNetwork& b,
                const LogicOptions& options = {}) {
  return equivalent(to_formula(a), to_formula(b), options);
}

/// The number of switches, capped at 2^64-1.
POLYALG_ENGINE std::uint64_t switch_count(const SwitchingNetwork& network);

/// Its formula as text.
template <class = void>
std::string to_string(const SwitchingNetwork& network, const Control& control = {}) {
  return to_string(to_formula(network), control);
}

/// Writes `to_string(network)`.
template <class = void>
std::ostream& operator<<(std::ostream& out, const SwitchingNetwork& network) {
  return out << to_string(network);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/network/network.ipp>
#endif
