/// @file
/// Permutations, partitions and symmetric polynomials. `to_elementary_by_elimination` needs the
/// Gröbner engine, so it has a header of its own: `<polyalg/symmetric/elimination.hpp>`.
#pragma once

#include <polyalg/polynomial.hpp>
#include <polyalg/symmetric/bases/convert.hpp>
#include <polyalg/symmetric/bases/families.hpp>
#include <polyalg/symmetric/bases/textbook.hpp>
#include <polyalg/symmetric/discriminant.hpp>
#include <polyalg/symmetric/partitions/partition.hpp>
#include <polyalg/symmetric/permutation_text.hpp>
#include <polyalg/symmetric/permutations/action.hpp>
#include <polyalg/symmetric/permutations/finite_map.hpp>
#include <polyalg/symmetric/permutations/permutation.hpp>
#include <polyalg/symmetric/roots.hpp>
