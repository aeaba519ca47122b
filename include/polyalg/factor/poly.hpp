#pragma once

// The polynomials that gcds, factors and resultants are computed on. Their terms are in lex order,
// so they read as polynomials in the first variable, the main one, over the others.

#include <polyalg/polynomial/arithmetic.hpp>
#include <polyalg/polynomial/quotient/exact_division.hpp>

#include <concepts>
#include <cstddef>
#include <vector>

namespace polyalg::detail::sparse {

template <Field F>
using Poly = Polynomial<F, Lex>;

/// The coefficients of a polynomial in one variable, constant term first, or any list of elements.
template <Field F>
using Dense = std::vector<typename F::Element>;

template <Field F>
Ring<F, Lex> plain_ring(const F& field, std::size_t variables) {
  return {field, numbered_names("x", variables)};
}

/// For a polynomial that is not zero.
template <Field F>
Exponent main_degree(const Poly<F>& f) {
  return f.monomial_at(0)[0];
}

/// The terms whose power of the main variable is from `least` to below `end`, over its `least`-th.
template <Field F>
Poly<F> slice(const Poly<F>& f, Exponent least, Exponent end) {
  Poly<F> part(f.ring());
  for (std::size_t i = 0; i < f.size() && f.monomial_at(i)[0] >= least; ++i) {
    if (f.monomial_at(i)[0] >= end) continue;
    Terms::append(part, f.coefficient_at(i), f.monomial_at(i));
    Terms::exponents(part)[(part.size() - 1) * f.ring().variable_count()] -= least;
  }
  return part;
}

/// The coefficient of the highest power of the main variable.
template <Field F>
Poly<F> main_lead(const Poly<F>& f) {
  return slice(f, main_degree(f), main_degree(f) + 1);
}

/// Appends the coefficients of `f`, taken as a polynomial in the variables that are `outer`.
template <Field F, MonomialOrder O>
void append_coefficients(std::vector<Polynomial<F, O>>& list, const Polynomial<F, O>& f,
                         const std::vector<std::size_t>& outer, Pacer& pacer) {
  const auto before = [&](std::size_t a, std::size_t b) {
    pacer.tick();
    for (const std::size_t x : outer) {
      if (f.monomial_at(a)[x] != f.monomial_at(b)[x])
        return f.monomial_at(a)[x] > f.monomial_at(b)[x];
    }
    return false;
  };
  const Array<std::size_t> order = sorted_indices(f.size(), before);
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (i == 0 || before(order[i - 1], order[i])) list.emplace_back(f.ring());
    Terms::append(list.back(), f.coefficient_at(order[i]), f.monomial_at(order[i]));
    const std::size_t first = (list.back().size() - 1) * f.ring().variable_count();
    for (const std::size_t x : outer) Terms::exponents(list.back())[first + x] = 0;
  }
}

/// f / g, where g is known to divide f.
template <Field F, MonomialOrder O>
Polynomial<F, O> cofactor(const Polynomial<F, O>& f, const Polynomial<F, O>& g, Pacer& pacer) {
  return exact_quotient(f, g, pacer.control()).value();
}

/// A monomial as a polynomial.
template <Field F, MonomialOrder O>
Polynomial<F, O> from_monomial(const Ring<F, O>& ring, MonomialView monomial) {
  return ring.term(1, monomial);
}

/// The polynomial with these coefficients in the main variable.
template <Field F>
Poly<F> from_dense(const Ring<F, Lex>& ring, const Dense<F>& coefficients) {
  Poly<F> f(ring);
  for (std::size_t i = coefficients.size(); i-- > 0;) {
    if (ring.field().is_zero(coefficients[i])) continue;
    Terms::append(f, coefficients[i], power_of_variable(ring.variable_count(), 0, i));
  }
  return f;
}

/// `f` with its coefficients mapped. Those that become zero are dropped.
template <Field K, Field F, std::invocable<std::size_t> Coefficient>
Poly<K> with_coefficients(const Poly<F>& f, const Ring<K, Lex>& ring, Pacer& pacer,
                          const Coefficient& coefficient) {
  Poly<K> image(ring);
  Terms::reserve(image, f.size());
  for (std::size_t i = 0; i < f.size(); ++i) {
    pacer.tick(element_work(f.coefficient_at(i)));
    typename K::Element c = coefficient(i);
    if (!ring.field().is_zero(c)) Terms::append(image, std::move(c), f.monomial_at(i));
  }
  return image;
}

/// The multiple of a polynomial, not zero, that has coprime integers as its coefficients.
template <std::same_as<Rationals> Q>
struct Integral {
  Integral(const Poly<Q>& f, Pacer& pacer) : terms(f), integers(Terms::coefficients(f), pacer) {}

  template <Field K>
  [[nodiscard]] Poly<K> in(const Ring<K, Lex>& ring, Pacer& pacer) const {
    return with_coefficients(terms, ring, pacer,
                             [&](std::size_t i) { return ring.field().from_integer(integers[i]); });
  }

  const Poly<Q>& terms;
  Primitive integers;
};

}  // namespace polyalg::detail::sparse
