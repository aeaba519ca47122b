#pragma once

#include <polyalg/groebner/basis.hpp>
#include <polyalg/groebner/buchberger.hpp>
#include <polyalg/groebner/options.hpp>

#include <initializer_list>
#include <vector>

namespace polyalg {

/// The reduced Gröbner basis of the ideal of `generators`, by the fastest method that applies.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> groebner_basis(const Ring<F, O>& ring,
                                   const std::vector<Polynomial<F, O>>& generators,
                                   const GroebnerOptions& options = {}) {
  return buchberger(ring, generators, options);
}

/// The same for a list that is not empty.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> groebner_basis(const std::vector<Polynomial<F, O>>& generators,
                                   const GroebnerOptions& options = {}) {
  return groebner_basis(detail::ring_of(generators), generators, options);
}

/// The same for a list in braces.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> groebner_basis(std::initializer_list<Polynomial<F, O>> generators,
                                   const GroebnerOptions& options = {}) {
  return groebner_basis(std::vector(generators), options);
}

}  // namespace polyalg
