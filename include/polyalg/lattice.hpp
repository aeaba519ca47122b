/// @file
/// Posets, lattices and fixed points.
#pragma once

#include <polyalg/lattice/bounded_lattice.hpp>
#include <polyalg/lattice/bounds.hpp>
#include <polyalg/lattice/divisors.hpp>
#include <polyalg/lattice/fixed_points.hpp>
#include <polyalg/lattice/hasse.hpp>
#include <polyalg/lattice/isomorphism.hpp>
#include <polyalg/lattice/lattice.hpp>
#include <polyalg/lattice/maps.hpp>
#include <polyalg/lattice/named_lattices.hpp>
#include <polyalg/lattice/polynomial_divisors.hpp>
#include <polyalg/lattice/poset.hpp>
#include <polyalg/lattice/power_set.hpp>
#include <polyalg/lattice/properties.hpp>
#include <polyalg/lattice/verdict.hpp>
