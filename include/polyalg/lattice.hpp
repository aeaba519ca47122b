/// @file
/// Posets, lattices and fixed points.
#pragma once

#include <polyalg/lattice/arithmetic/polynomial_divisors.hpp>
#include <polyalg/lattice/divisors.hpp>
#include <polyalg/lattice/fixed_points.hpp>
#include <polyalg/lattice/hasse.hpp>
#include <polyalg/lattice/isomorphism.hpp>
#include <polyalg/lattice/named_lattices.hpp>
#include <polyalg/lattice/order/bounds.hpp>
#include <polyalg/lattice/order/poset.hpp>
#include <polyalg/lattice/order/verdict.hpp>
#include <polyalg/lattice/power_set.hpp>
#include <polyalg/lattice/properties.hpp>
#include <polyalg/lattice/structure/bounded_lattice.hpp>
#include <polyalg/lattice/structure/lattice.hpp>
#include <polyalg/lattice/structure/maps.hpp>
