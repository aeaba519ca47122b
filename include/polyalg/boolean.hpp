/// @file
/// Boolean algebras, formulas, decision diagrams, normal forms, switching networks, and the bridge
/// to polynomials over F_2.
#pragma once

#include <polyalg/boolean/algebra/truth_table.hpp>
#include <polyalg/boolean/algebras.hpp>
#include <polyalg/boolean/bdd/bdd.hpp>
#include <polyalg/boolean/formula/evaluate.hpp>
#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/boolean/formula/rewrite.hpp>
#include <polyalg/boolean/formula/text/minterms.hpp>
#include <polyalg/boolean/formula/text/parse.hpp>
#include <polyalg/boolean/formula/text/print.hpp>
#include <polyalg/boolean/formula/variables.hpp>
#include <polyalg/boolean/minimize/karnaugh.hpp>
#include <polyalg/boolean/minimize/minimal_dnf.hpp>
#include <polyalg/boolean/minimize/normal_form.hpp>
#include <polyalg/boolean/network/network.hpp>
#include <polyalg/boolean/network/svg.hpp>
#include <polyalg/boolean/polynomial/bridge.hpp>
#include <polyalg/boolean/polynomial/groebner.hpp>
#include <polyalg/boolean/sat/cnf.hpp>
#include <polyalg/boolean/sat/decide.hpp>
#include <polyalg/boolean/sat/dimacs.hpp>
