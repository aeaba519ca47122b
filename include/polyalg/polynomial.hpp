/// @file
/// Rings, polynomials, their arithmetic, ring maps, parsing and printing.
#pragma once

#include <polyalg/field.hpp>
#include <polyalg/order.hpp>
#include <polyalg/polynomial/arithmetic.hpp>
#include <polyalg/polynomial/builder.hpp>
#include <polyalg/polynomial/change_ring.hpp>
#include <polyalg/polynomial/derivative.hpp>
#include <polyalg/polynomial/evaluate.hpp>
#include <polyalg/polynomial/hash.hpp>
#include <polyalg/polynomial/homogeneous.hpp>
#include <polyalg/polynomial/inspect.hpp>
#include <polyalg/polynomial/instances.hpp>
#include <polyalg/polynomial/misuse.hpp>
#include <polyalg/polynomial/polynomial.hpp>
#include <polyalg/polynomial/quotient/exact_division.hpp>
#include <polyalg/polynomial/ring.hpp>
#include <polyalg/polynomial/ring_map.hpp>
#include <polyalg/polynomial/text/latex.hpp>
#include <polyalg/polynomial/text/parse.hpp>
#include <polyalg/polynomial/text/print.hpp>
