#pragma once

// Programs that began as copies of the examples include this path.

#include <polyalg/boolean/formula/evaluate.hpp>
#include <polyalg/boolean/formula/text/print.hpp>
#include <polyalg/boolean/formula/variables.hpp>
#include <polyalg/boolean/network/svg.hpp>
#include <polyalg/boolean/sat/decide.hpp>
#include <polyalg/polynomial/text/latex.hpp>
