#pragma once

// Between typed polynomials and the engines' plain data.

#include <polyalg/groebner/basis.hpp>
#include <polyalg/groebner/engine.hpp>
#include <polyalg/groebner/packed.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg {

/// A field and an order that F4 works with.
template <class F, class O>
concept SupportsF4 = BaseField<F> && WeightRowOrder<O>;

namespace detail {

template <Field F, WeightRowOrder O>
WeightRows weight_rows_of(const Ring<F, O>& ring) {
  return ring.order().weight_rows(ring.variable_count());
}

/// A zero polynomial gets an empty support.
template <Field F, MonomialOrder O>
Packed<typename F::Element> pack_polynomials(const Ring<F, O>& ring,
                                             const std::vector<Polynomial<F, O>>& polynomials,
                                             const Control& control) {
  require_ring(ring, polynomials);
  std::size_t terms = 0;
  for (const Polynomial<F, O>& f : polynomials) terms += f.size();
  if (terms >> 32 != 0) throw LimitExceeded("the polynomials have over 2^32 terms");
  check_memory(control, terms * ring.variable_count() * sizeof(Exponent));
  Packed<typename F::Element> packed{{ring.variable_count()}};
  packed.shape.exponents.reserve(terms * ring.variable_count());
  Pacer pacer(control);
  std::uint32_t places = 0;
  for (const Polynomial<F, O>& f : polynomials) {
    auto& support = packed.shape.supports.push_back(Array<std::uint32_t>(f.size()));
    auto& coefficients = packed.coefficients.push_back({});
    coefficients.reserve(f.size());
    for (std::size_t i = 0; i < f.size(); ++i) {
      pacer.tick();
      support[i] = places++;
      coefficients.push_back(f.coefficient_at(i));
      packed.shape.exponents.append(f.monomial_at(i).begin(), f.monomial_at(i).end());
    }
  }
  return packed;
}

template <Field F, MonomialOrder O>
Packed<typename F::Element> pack_basis(const GroebnerBasis<F, O>& basis, const Control& control) {
  if (Bases::plain(basis).shape) return engine::copy_of(Bases::plain(basis));
  return pack_polynomials(basis.ring(), Bases::elements(basis, control), control);
}

template <Field F, MonomialOrder O>
engine::Basis<typename F::Element> plain_form(const GroebnerBasis<F, O>& basis,
                                              const Control& control) {
  return Bases::plain(basis).shape ? Bases::plain(basis) : engine::keep(pack_basis(basis, control));
}

template <Field F, MonomialOrder O>
Polynomial<F, O> unpack_polynomial(const Ring<F, O>& ring, const Shape& shape, std::size_t index,
                                   Array<typename F::Element> coefficients) {
  Polynomial<F, O> f(ring);
  Terms::reserve(f, coefficients.size());
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    if (ring.field().is_zero(coefficients[i])) continue;
    Terms::append(f, std::move(coefficients[i]), shape.monomial(shape.supports[index][i]));
  }
  return f;
}

inline std::vector<Monomial> leading_monomials_of(const Shape& shape) {
  std::vector<Monomial> leading;
  leading.reserve(shape.supports.size());
  for (std::size_t i = 0; i < shape.supports.size(); ++i) leading.emplace_back(shape.leading(i));
  return leading;
}

/// Wraps a reduced basis, which stays in the engine's form until its elements are asked for.
template <Field F, MonomialOrder O>
GroebnerBasis<F, O> wrap_basis(const Ring<F, O>& ring,
                               const engine::Basis<typename F::Element>& basis,
                               Certainty certainty) {
  const auto element = [ring, basis](std::size_t i) {
    return unpack_polynomial(ring, *basis.shape, i, basis.coefficients(i));
  };
  return Bases::adopt_compact<F, O>(ring, leading_monomials_of(*basis.shape), element, certainty,
                                    basis.complete, basis);
}

}  // namespace detail
}  // namespace polyalg
