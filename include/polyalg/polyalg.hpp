/// @file
/// The whole library, but for `checkpoint.hpp` and `cluster.hpp`. A single module's header compiles
/// faster.
#pragma once

/// @namespace polyalg
/// The whole public interface. Nothing in `polyalg::detail` is part of it.

#include <polyalg/boolean.hpp>
#include <polyalg/core.hpp>
#include <polyalg/division.hpp>
#include <polyalg/extension.hpp>
#include <polyalg/factor.hpp>
#include <polyalg/field.hpp>
#include <polyalg/groebner.hpp>
#include <polyalg/ideal.hpp>
#include <polyalg/lattice.hpp>
#include <polyalg/order.hpp>
#include <polyalg/polynomial.hpp>
#include <polyalg/solve.hpp>
#include <polyalg/symmetric.hpp>
#include <polyalg/symmetric/elimination.hpp>
#include <polyalg/univariate.hpp>
