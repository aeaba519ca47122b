/// @file
/// Gröbner bases: Buchberger's criterion and algorithm, F4, cofactors and system files.
#pragma once

#include <polyalg/division.hpp>
#include <polyalg/groebner/basis.hpp>
#include <polyalg/groebner/change_order.hpp>
#include <polyalg/groebner/cofactors/cofactors.hpp>
#include <polyalg/groebner/cofactors/inconsistent_subset.hpp>
#include <polyalg/groebner/groebner_basis.hpp>
#include <polyalg/groebner/normal_forms.hpp>
#include <polyalg/groebner/options.hpp>
#include <polyalg/groebner/system_file.hpp>
#include <polyalg/groebner/textbook/buchberger.hpp>
#include <polyalg/groebner/textbook/criterion.hpp>
#include <polyalg/groebner/textbook/minimal.hpp>
#include <polyalg/groebner/textbook/steps.hpp>
#include <polyalg/groebner/trace.hpp>
