/// Galois fields and number fields, with their bases, gcds, factors and roots.
#pragma once

#include <polyalg/extension/algebraic/field.hpp>
#include <polyalg/extension/algebraic/methods.hpp>
#include <polyalg/extension/algebraic/polynomials.hpp>
#include <polyalg/factor.hpp>
#include <polyalg/groebner.hpp>
#include <polyalg/univariate.hpp>
