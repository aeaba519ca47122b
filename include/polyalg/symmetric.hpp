/// @file
/// Permutations, partitions and symmetric polynomials. `to_elementary_by_elimination` needs the
/// Gröbner engine, so it has a header of its own: `<polyalg/symmetric/elimination.hpp>`.
#pragma once

#include <polyalg/polynomial.hpp>
#include <polyalg/symmetric/action.hpp>
#include <polyalg/symmetric/convert.hpp>
#include <polyalg/symmetric/discriminant.hpp>
#include <polyalg/symmetric/families.hpp>
#include <polyalg/symmetric/finite_map.hpp>
#include <polyalg/symmetric/partition.hpp>
#include <polyalg/symmetric/permutation.hpp>
#include <polyalg/symmetric/permutation_text.hpp>
#include <polyalg/symmetric/roots.hpp>
#include <polyalg/symmetric/textbook.hpp>
