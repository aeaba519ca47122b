/// @file
/// Monomial ideals, ideals and their operations, elimination, decomposition and quotient rings.
#pragma once

#include <polyalg/groebner.hpp>
#include <polyalg/ideal/arithmetic.hpp>
#include <polyalg/ideal/decompose/decompose.hpp>
#include <polyalg/ideal/eliminate.hpp>
#include <polyalg/ideal/gcd.hpp>
#include <polyalg/ideal/ideal.hpp>
#include <polyalg/ideal/implicitize.hpp>
#include <polyalg/ideal/instances.hpp>
#include <polyalg/ideal/invariants.hpp>
#include <polyalg/ideal/linear_algebra.hpp>
#include <polyalg/ideal/misuse.hpp>
#include <polyalg/ideal/monomial/hilbert_series.hpp>
#include <polyalg/ideal/monomial/monomial_ideal.hpp>
#include <polyalg/ideal/monomial/staircase.hpp>
#include <polyalg/ideal/monomial/standard_monomials.hpp>
#include <polyalg/ideal/operations.hpp>
#include <polyalg/ideal/quotient_ring.hpp>
#include <polyalg/ideal/radical.hpp>
#include <polyalg/ideal/syzygies.hpp>
