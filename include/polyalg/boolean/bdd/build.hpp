#pragma once

// From a formula to its decision diagram, and the order of the variables for it.

#include <polyalg/boolean/bdd/bdd.hpp>
#include <polyalg/boolean/formula/circuit.hpp>
#include <polyalg/symmetric/lazy_engine.hpp>

namespace polyalg {

namespace detail::bdd {

/// The algebra that the options ask for, or else one that suits the circuit.
POLYALG_LAZY_ENGINE BddAlgebra algebra_for(const logic::Circuit& circuit, LogicOptions options);

}  // namespace detail::bdd

/// The diagram of a formula in an algebra that has its variables.
POLYALG_LAZY_ENGINE Bdd to_bdd(const Formula& formula, const BddAlgebra& algebra);

/// The diagram of a formula, in an algebra of its own.
POLYALG_LAZY_ENGINE Bdd to_bdd(const Formula& formula, const LogicOptions& options = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/bdd/build.ipp>
#endif
