#pragma once

// What is read off a finished decision diagram: its size, a model, the number of models.

#include <polyalg/boolean/bdd/bdd.hpp>
#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/core/engine.hpp>

#include <gmpxx.h>

#include <cstddef>
#include <optional>

namespace polyalg {

/// The number of decision nodes. A function and its negation share one.
POLYALG_ENGINE std::size_t node_count(const Bdd& f);

/// The number of assignments to the variables of its algebra that make `f` true.
POLYALG_LAZY_ENGINE mpz_class count_models(const Bdd& f);

/// The first assignment, in the order of a truth table, that makes `f` true, if there is one.
POLYALG_LAZY_ENGINE std::optional<Assignment> find_model(const Bdd& f);

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/bdd/models.ipp>
#endif
