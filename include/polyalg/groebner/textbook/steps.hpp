#pragma once

// Buchberger's algorithm for study: the textbook's first form, and the improved one under watch.

#include <polyalg/groebner/textbook/buchberger.hpp>
#include <polyalg/groebner/textbook/criterion.hpp>

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <utility>
#include <vector>

namespace polyalg {

/// What one step of Buchberger's algorithm did.
enum class BuchbergerAction {
  reduced_generator,  ///< Divided a generator by the elements so far.
  reduced_pair,       ///< Divided the S-polynomial of two elements by the elements so far.
  skipped_coprime,    ///< Dropped a pair whose leading monomials are coprime.
  skipped_chain,      ///< Dropped a pair that follows from two others.
};

/// One step of Buchberger's algorithm. A remainder that is not zero, made monic, is the next
/// element. Elements count from 0 in the order of their finding.
template <Field F, MonomialOrder O = GrevLex>
struct BuchbergerStep {
  BuchbergerAction action;      ///< What it did.
  std::size_t first;            ///< The earlier element of the pair, or the generator's position.
  std::size_t second;           ///< The later element of the pair. For a generator, `first` again.
  Polynomial<F, O> polynomial;  ///< The S-polynomial or the generator. Zero for a skipped pair.
  Polynomial<F, O> remainder;   ///< Zero for a skipped pair.
};

/// `buchberger`, which calls `observer` after each step. An exception from it ends the run.
template <Field F, MonomialOrder O, std::invocable<const BuchbergerStep<F, O>&> Observer>
GroebnerBasis<F, O> buchberger(const Ring<F, O>& ring,
                               const std::vector<Polynomial<F, O>>& generators, Observer observer,
                               const GroebnerOptions& options = {}) {
  using enum BuchbergerAction;
  using Step = BuchbergerStep<F, O>;
  std::vector<Polynomial<F, O>> elements;
  detail::BuchbergerHooks<F, O> hooks;
  hooks.skipped = [&](std::size_t first, std::size_t second, bool coprime) {
    const Step step{coprime ? skipped_coprime : skipped_chain, first, second, ring.zero(),
                    ring.zero()};
    observer(step);
  };
  hooks.reduced = [&](const detail::CriticalPair& pair, const Polynomial<F, O>& rest) {
    const Step step =
        pair.is_generator()
            ? Step{reduced_generator, pair.first, pair.first, generators[pair.first], rest}
            : Step{reduced_pair, pair.first, pair.second,
                   s_polynomial(elements[pair.first], elements[pair.second]), rest};
    if (!rest.is_zero()) elements.push_back(monic(rest));
    observer(step);
  };
  detail::WorkMeter meter(options.control);
  return detail::BuchbergerRun<F, O>(ring, options, meter, std::move(hooks)).run(generators);
}

/// The same for a list that is not empty.
template <Field F, MonomialOrder O, std::invocable<const BuchbergerStep<F, O>&> Observer>
GroebnerBasis<F, O> buchberger(const std::vector<Polynomial<F, O>>& generators, Observer observer,
                               const GroebnerOptions& options = {}) {
  return buchberger(detail::ring_of(generators), generators, std::move(observer), options);
}

/// The same for a list in braces.
template <Field F, MonomialOrder O, std::invocable<const BuchbergerStep<F, O>&> Observer>
GroebnerBasis<F, O> buchberger(std::initializer_list<Polynomial<F, O>> generators,
                               Observer observer, const GroebnerOptions& options = {}) {
  return buchberger(std::vector(generators), std::move(observer), options);
}

/// The generators less any zeros, then each non-zero remainder of an S-polynomial, with pairs taken
/// as (0,1), (0,2), (1,2), (0,3), ... A Gröbner basis, but seldom minimal, and slow to find.
template <Field F, MonomialOrder O>
std::vector<Polynomial<F, O>> naive_buchberger(const std::vector<Polynomial<F, O>>& generators,
                                               const Control& control = {}) {
  std::vector<Polynomial<F, O>> basis;
  for (const Polynomial<F, O>& f : generators) {
    detail::require_same_ring(generators.front().ring(), f.ring());
    if (!f.is_zero()) basis.push_back(f);
  }
  std::size_t bytes = 0;
  for (std::size_t j = 1; j < basis.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      detail::check(control);
      Polynomial<F, O> rest = remainder(s_polynomial(basis[i], basis[j]), basis, control);
      if (rest.is_zero()) continue;
      detail::check_memory(control, bytes += detail::polynomial_bytes(rest));
      basis.push_back(std::move(rest));
    }
  }
  return basis;
}

/// The same for a list in braces.
template <Field F, MonomialOrder O>
std::vector<Polynomial<F, O>> naive_buchberger(std::initializer_list<Polynomial<F, O>> generators,
                                               const Control& control = {}) {
  return naive_buchberger(std::vector(generators), control);
}

}  // namespace polyalg
