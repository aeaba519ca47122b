/// @file
/// Boolean algebras, formulas, decision diagrams, normal forms, switching networks, and the bridge
/// to polynomials over F_2.
#pragma once

#include <polyalg/boolean/algebras.hpp>
#include <polyalg/boolean/bdd.hpp>
#include <polyalg/boolean/cnf.hpp>
#include <polyalg/boolean/decide.hpp>
#include <polyalg/boolean/dimacs.hpp>
#include <polyalg/boolean/evaluate.hpp>
#include <polyalg/boolean/formula.hpp>
#include <polyalg/boolean/formula_parser.hpp>
#include <polyalg/boolean/formula_text.hpp>
#include <polyalg/boolean/groebner_logic.hpp>
#include <polyalg/boolean/minimal_dnf.hpp>
#include <polyalg/boolean/network.hpp>
#include <polyalg/boolean/network_svg.hpp>
#include <polyalg/boolean/normal_form.hpp>
#include <polyalg/boolean/polynomial_bridge.hpp>
#include <polyalg/boolean/rewrite.hpp>
#include <polyalg/boolean/truth_table.hpp>
