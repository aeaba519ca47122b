/// @file
/// Boolean algebras: the concept, its models, and the algorithms over it.
#pragma once

#include <polyalg/boolean/algebra/atoms.hpp>
#include <polyalg/boolean/algebra/concept.hpp>
#include <polyalg/boolean/algebra/laws.hpp>
#include <polyalg/boolean/algebra/maps.hpp>
#include <polyalg/boolean/algebra/models.hpp>
#include <polyalg/lattice.hpp>
