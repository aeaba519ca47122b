/// @file
/// Boolean algebras: the concept, its models, and the algorithms over it.
#pragma once

#include <polyalg/boolean/algebra.hpp>
#include <polyalg/boolean/algebra_atoms.hpp>
#include <polyalg/boolean/algebra_laws.hpp>
#include <polyalg/boolean/algebra_maps.hpp>
#include <polyalg/boolean/algebra_models.hpp>
#include <polyalg/lattice.hpp>
