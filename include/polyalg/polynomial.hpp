/// @file
/// Rings, polynomials, their arithmetic, ring maps, parsing and printing.
#pragma once

#include <polyalg/field.hpp>
#include <polyalg/order.hpp>
#include <polyalg/polynomial/arithmetic.hpp>
#include <polyalg/polynomial/builder.hpp>
#include <polyalg/polynomial/inspect.hpp>
#include <polyalg/polynomial/parse.hpp>
#include <polyalg/polynomial/polynomial.hpp>
#include <polyalg/polynomial/print.hpp>
#include <polyalg/polynomial/ring.hpp>
