#pragma once

// From the zeros of a system with auxiliary variables to the solutions of the equations that it
// stands for, which have quotients, side conditions or square roots.

#include <polyalg/groebner/system_file.hpp>
#include <polyalg/solve.hpp>

#include "over_q.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

namespace examples::solve {

template <polyalg::Field F>
using Equations = polyalg::Equations<F, polyalg::BlockOrder>;
template <polyalg::Field F>
using Polynomials = std::vector<polyalg::Polynomial<F, polyalg::BlockOrder>>;

/// The auxiliary variables that stand for inverses.
template <polyalg::Field F>
Polynomials<F> inverses_of(const Equations<F>& system) {
  Polynomials<F> inverses;
  for (std::size_t k = system.unknowns; k < system.ring.variable_count(); ++k) {
    const auto is_root = [k](const auto& root) { return root.variable == k; };
    if (std::ranges::none_of(system.square_roots, is_root))
      inverses.push_back(system.ring.variable(k));
  }
  return inverses;
}

/// The degree of an infinite set of solutions, which inverses would raise.
template <polyalg::Field F>
mpz_class degree_in_unknowns(const Equations<F>& system,
                             const polyalg::Ideal<F, polyalg::BlockOrder>& ideal,
                             const polyalg::GroebnerOptions& options) {
  return degree(eliminate(ideal, inverses_of(system), options), options);
}

inline bool has_only_roots_of_numbers(const Equations<polyalg::Rationals>& system) {
  return std::ranges::all_of(system.square_roots,
                             [](const auto& root) { return is_constant(root.radicand); });
}

inline polyalg::ComplexBox::Side real_part(const polyalg::RealSolution& s, std::size_t k) {
  return {s.low(k), s.high(k)};
}
inline polyalg::ComplexBox::Side real_part(const polyalg::ComplexSolution& s, std::size_t k) {
  return s.box(k).re;
}

/// For a solution at which the roots are real. One that is zero is rational, so this ends.
template <class Solution>
bool has_negative_root(Solution solution, const Equations<polyalg::Rationals>& system,
                       const polyalg::Control& control) {
  for (const auto& root : system.square_roots) {
    for (std::size_t bits = 128; real_part(solution, root.variable).low < 0; bits *= 2) {
      if (real_part(solution, root.variable).high < 0) return true;
      solution = refine(solution, bits, control);
    }
  }
  return false;
}

/// Roots of numbers are independent, so each choice of signs has as many solutions. Other roots
/// have a sign only where they are real, so only real solutions count.
inline Solutions solve_equations(const Equations<polyalg::Rationals>& system, bool with_complex,
                                 const polyalg::GroebnerOptions& options) {
  const bool of_numbers = has_only_roots_of_numbers(system);
  if (with_complex && !of_numbers)
    throw polyalg::InvalidArgument("complex solutions need square roots to be of rational numbers");
  const RationalIdeal ideal(system.ring, system.polynomials);
  Solutions found = solve_over_q(ideal, with_complex, options);
  const auto is_spurious = [&](const auto& solution) {
    return has_negative_root(solution, system, options.control);
  };
  std::erase_if(found.real, is_spurious);
  std::erase_if(found.complex, is_spurious);
  auto& [dimension, degree, distinct] = found.count;
  if (dimension > 0 && !of_numbers) {
    throw polyalg::InvalidArgument(
        "with both signs of the square roots the solutions are infinitely many, so those with the "
        "positive signs cannot be counted");
  }
  if (dimension > 0) degree = degree_in_unknowns(system, ideal, options);
  if (of_numbers) {
    degree >>= system.square_roots.size();
    if (distinct) *distinct >>= system.square_roots.size();
    return found;
  }
  found.count = {found.real.empty() ? -1 : 0, 0, found.real.size()};
  for (const auto& solution : found.real) degree += multiplicity(solution, options);
  return found;
}

/// For a picture: each equation's curve in the unknowns, with roots of numbers rounded.
inline Polynomials<polyalg::Rationals> curves_of(
    const Equations<polyalg::Rationals>& system,
    const polyalg::Ring<polyalg::Rationals, polyalg::BlockOrder>& plane,
    const polyalg::GroebnerOptions& options) {
  const std::size_t count =
      system.polynomials.size() + system.unknowns - system.ring.variable_count();
  if (count == system.polynomials.size()) return system.polynomials;
  if (!has_only_roots_of_numbers(system))
    throw polyalg::InvalidArgument("a picture needs square roots to be of rational numbers");
  Polynomials<polyalg::Rationals> rounded = system.polynomials;
  for (const auto& [variable, radicand] : system.square_roots) {
    const mpq_class square = leading_coefficient(radicand);
    const mpq_class root = mpq_class(sqrt(mpz_class(square.get_num() * square.get_den() << 128))) /
                           (square.get_den() << 64);
    const auto r = system.ring.variable(variable);
    for (auto& f : rounded)
      f = f == r * r - radicand ? system.ring.zero() : substitute(f, r, system.ring.constant(root));
  }
  Polynomials<polyalg::Rationals> curves;
  for (std::size_t i = 0; i < count; ++i) {
    Polynomials<polyalg::Rationals> one(rounded.data() + count, rounded.data() + rounded.size());
    one.push_back(rounded[i]);
    for (const auto& curve :
         eliminate(RationalIdeal(one), inverses_of(system), options).generators())
      curves.push_back(change_ring(curve, plane));
  }
  return curves;
}

}  // namespace examples::solve
