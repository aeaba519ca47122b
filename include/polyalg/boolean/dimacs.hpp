#pragma once

// Programs that began as copies of the examples include this path.

#include <polyalg/boolean/formula/variables.hpp>
#include <polyalg/boolean/sat/decide.hpp>
#include <polyalg/boolean/sat/dimacs.hpp>
