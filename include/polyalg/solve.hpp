/// @file
/// Solving polynomial systems: how many solutions, the real ones over Q, and the points over F_p.
#pragma once

#include <polyalg/ideal.hpp>
#include <polyalg/solve/complex/solutions.hpp>
#include <polyalg/solve/count.hpp>
#include <polyalg/solve/points.hpp>
#include <polyalg/solve/real_solutions.hpp>
#include <polyalg/solve/representation.hpp>
#include <polyalg/solve/search/enumerate.hpp>
#include <polyalg/solve/search/find_solution.hpp>
