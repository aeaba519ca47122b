#pragma once

// From a formula to its decision diagram.

#include <polyalg/boolean/bdd/bdd.hpp>
#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/core/engine.hpp>

namespace polyalg {

namespace detail::bdd {

struct Diagram {
  BddAlgebra algebra;
  Bdd function;
};

/// The diagram in the order that the options ask for. Without one it tries the written order, and
/// if the diagram grows, an improved one as well.
POLYALG_LAZY_ENGINE Diagram build_diagram(const logic::Circuit& circuit, LogicOptions options,
                                          Companion companion);

}  // namespace detail::bdd

/// The diagram of a formula in an algebra that has its variables.
POLYALG_LAZY_ENGINE Bdd to_bdd(const Formula& formula, const BddAlgebra& algebra);

/// The diagram of a formula, in an algebra of its own.
POLYALG_LAZY_ENGINE Bdd to_bdd(const Formula& formula, const LogicOptions& options = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/bdd/build.ipp>
#endif
