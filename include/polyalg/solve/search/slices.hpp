#pragma once

// Slices of a set of solutions: which variables to fix, and the system that is left.

#include <polyalg/core/random.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/ideal/invariants.hpp>
#include <polyalg/polynomial/ring_map.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::search {

using Variables = std::vector<std::size_t>;

/// The same ideal in a ring ordered by grevlex.
template <Field F, MonomialOrder O>
Ideal<F, GrevLexFor<O>> graded(const Ideal<F, O>& ideal, const Control& control) {
  const auto ring = grevlex_ring(ideal.ring());
  if constexpr (std::same_as<O, GrevLexFor<O>>) {
    if (ring == ideal.ring()) return ideal;
  }
  return {ring, reordered(ideal.generators(), ring, control)};
}

/// The zeros of `equations` at which the variables have these values.
template <Field F, MonomialOrder O>
Ideal<F, O> slice(const Ring<F, O>& ring, const std::vector<Polynomial<F, O>>& equations,
                  const Variables& fixed, const std::vector<typename F::Element>& values,
                  const Control& control) {
  std::vector<Polynomial<F, O>> images = variables(ring);
  std::vector<Polynomial<F, O>> generators;
  for (std::size_t i = 0; i < fixed.size(); ++i) {
    images[fixed[i]] = ring.constant(values[i]);
    generators.push_back(ring.variable(fixed[i]) - images[fixed[i]]);
  }
  const RingMap<F, O> substitution(ring, ring, std::move(images));
  for (const Polynomial<F, O>& f : equations) generators.push_back(substitution(f, control));
  return {ring, std::move(generators)};
}

/// The variables that occur in `f`.
template <Field F, MonomialOrder O>
Variables occurring(const Polynomial<F, O>& f) {
  const std::vector<Exponent> degrees = variable_degrees(f);
  Variables result;
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    if (degrees[i] != 0) result.push_back(i);
  }
  return result;
}

/// The first variable of a monomial other than 1.
inline std::size_t first_variable(MonomialView monomial) {
  std::size_t i = 0;
  while (monomial[i] == 0) ++i;
  return i;
}

/// A random maximal set of variables in which no leading monomial of `basis` can be written. No
/// equation ties them, so almost all their values extend to solutions over the algebraic closure.
template <Field F, MonomialOrder O>
Variables independent_variables(const std::vector<Polynomial<F, O>>& basis, std::size_t count,
                                Random& random, Pacer& pacer) {
  Variables order(count);
  for (std::size_t i = 0; i < count; ++i) {
    order[i] = i;
    std::swap(order[i], order[random.below(i + 1)]);
  }
  std::vector<std::int64_t> degree_outside;
  degree_outside.reserve(basis.size());
  for (const auto& g : basis) degree_outside.push_back(degree(g.monomial_at(0)));
  Variables chosen;
  for (const std::size_t x : order) {
    pacer.tick(basis.size());
    bool tied = false;
    for (std::size_t j = 0; j < basis.size() && !tied; ++j) {
      tied = degree_outside[j] == basis[j].monomial_at(0)[x];
    }
    if (tied) continue;
    for (std::size_t j = 0; j < basis.size(); ++j) degree_outside[j] -= basis[j].monomial_at(0)[x];
    chosen.push_back(x);
  }
  return chosen;
}

/// The variables that are left when each equation has been matched with one of its own, of low
/// degree if possible. This guesses at independent variables without a basis.
template <Field F, MonomialOrder O>
Variables spare_variables(const std::vector<Polynomial<F, O>>& equations, std::size_t count,
                          Random& random, Pacer& pacer) {
  std::vector<Variables> wishes;
  for (const auto& f : equations) {
    pacer.tick(f.size() * count / 16);
    const std::vector<Exponent> degrees = variable_degrees(f);
    const std::uint64_t salt = random.next();
    Variables& list = wishes.emplace_back(occurring(f));
    sort_indices(list, [&](std::size_t x, std::size_t y) {
      return degrees[x] != degrees[y] ? degrees[x] < degrees[y] : mix(salt + x) < mix(salt + y);
    });
  }
  // Each equation takes a variable along an augmenting path, which is found breadth first.
  const std::size_t nobody = equations.size();
  Variables owner(count, nobody);
  Variables owned(equations.size());
  for (std::size_t start = 0; start < equations.size(); ++start) {
    Variables asked_by(count, nobody);
    Variables queue{start};
    std::size_t free = count;
    for (std::size_t next = 0; next < queue.size() && free == count; ++next) {
      for (const std::size_t x : wishes[queue[next]]) {
        pacer.tick();
        if (asked_by[x] != nobody) continue;
        asked_by[x] = queue[next];
        if (owner[x] == nobody) {
          free = x;
          break;
        }
        queue.push_back(owner[x]);
      }
    }
    while (free != count) {
      const std::size_t equation = owner[free] = asked_by[free];
      const std::size_t given_up = std::exchange(owned[equation], free);
      free = equation == start ? count : given_up;
    }
  }
  Variables spare;
  for (std::size_t x = 0; x < count; ++x) {
    if (owner[x] == nobody) spare.push_back(x);
  }
  return spare;
}

/// Whether p^exponent is at most `limit`.
inline bool power_is_at_most(const mpz_class& p, std::int64_t exponent, std::uint64_t limit) {
  for (; exponent > 0; --exponent) {
    if (p > to_mpz(limit)) return false;
    limit /= p.get_ui();
  }
  return true;
}

}  // namespace polyalg::detail::search
