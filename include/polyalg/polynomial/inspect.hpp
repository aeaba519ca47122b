#pragma once

// Leading parts, degrees and coefficients.

#include <polyalg/polynomial/polynomial.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg {

namespace detail {

template <Field F, MonomialOrder O>
void require_leading_term(const Polynomial<F, O>& f) {
  if (f.is_zero()) throw InvalidArgument("the zero polynomial has no leading term");
}

/// The position in `ring` of a polynomial that is one of its variables.
template <Field F, MonomialOrder O>
std::size_t variable_index(const Ring<F, O>& ring, const Polynomial<F, O>& variable) {
  require_same_ring(ring, variable.ring());
  if (variable.size() != 1 || degree(variable.monomial_at(0)) != 1 ||
      !(variable.coefficient_at(0) == ring.field().one())) {
    throw InvalidArgument("a variable of the ring is needed here, not another polynomial");
  }
  const MonomialView monomial = variable.monomial_at(0);
  return static_cast<std::size_t>(std::find(monomial.begin(), monomial.end(), 1U) -
                                  monomial.begin());
}

/// Raises each of `degrees` to the largest exponent of its variable in a list of monomials.
inline void raise_degrees(Exponent* degrees, std::size_t variables,
                          const std::vector<Exponent>& monomials) {
  for (std::size_t start = 0; start < monomials.size(); start += variables) {
    for (std::size_t i = 0; i < variables; ++i) {
      degrees[i] = std::max(degrees[i], monomials[start + i]);
    }
  }
}

/// The degree in each variable, with zeros for the zero polynomial.
template <Field F, MonomialOrder O>
std::vector<Exponent> variable_degrees(const Polynomial<F, O>& f) {
  std::vector<Exponent> degrees(f.ring().variable_count());
  raise_degrees(degrees.data(), degrees.size(), Terms::exponents(f));
  return degrees;
}

}  // namespace detail

/// The coefficient of the largest term. Like all leading parts, it throws for the zero polynomial.
template <Field F, MonomialOrder O>
typename F::Element leading_coefficient(const Polynomial<F, O>& f) {
  detail::require_leading_term(f);
  return f.coefficient_at(0);
}

/// The largest monomial.
template <Field F, MonomialOrder O>
Monomial leading_monomial(const Polynomial<F, O>& f) {
  detail::require_leading_term(f);
  return Monomial(f.monomial_at(0));
}

/// The largest term, as a polynomial.
template <Field F, MonomialOrder O>
Polynomial<F, O> leading_term(const Polynomial<F, O>& f) {
  detail::require_leading_term(f);
  return f.ring().term(f.coefficient_at(0), f.monomial_at(0));
}

/// The exponents of the largest monomial.
template <Field F, MonomialOrder O>
Monomial multidegree(const Polynomial<F, O>& f) {
  return leading_monomial(f);
}

/// The total degree, or -1 for zero.
template <Field F, MonomialOrder O>
std::int64_t degree(const Polynomial<F, O>& f) {
  std::int64_t largest = -1;
  for (const auto term : f) largest = std::max(largest, degree(term.monomial));
  return largest;
}

/// The degree in one variable, or -1 for zero.
template <Field F, MonomialOrder O>
std::int64_t degree(const Polynomial<F, O>& f, const Polynomial<F, O>& variable) {
  const std::size_t index = detail::variable_index(f.ring(), variable);
  std::int64_t largest = -1;
  for (const auto term : f) largest = std::max<std::int64_t>(largest, term.monomial[index]);
  return largest;
}

/// Whether no variable occurs.
template <Field F, MonomialOrder O>
bool is_constant(const Polynomial<F, O>& f) {
  return f.is_zero() || degree(f.monomial_at(0)) == 0;
}

/// Whether all terms have one degree.
template <Field F, MonomialOrder O>
bool is_homogeneous(const Polynomial<F, O>& f) {
  for (std::size_t i = 1; i < f.size(); ++i) {
    if (degree(f.monomial_at(i)) != degree(f.monomial_at(i - 1))) return false;
  }
  return true;
}

/// The coefficient of `monomial` in `f`, which may be zero.
template <Field F, MonomialOrder O>
typename F::Element coefficient(const Polynomial<F, O>& f, MonomialView monomial) {
  detail::require_same_length(monomial.size(), f.ring().variable_count());
  for (std::size_t low = 0, high = f.size(); low < high;) {
    const std::size_t middle = low + (high - low) / 2;
    const std::strong_ordering side = f.ring().order().compare(f.monomial_at(middle), monomial);
    if (side == 0) return f.coefficient_at(middle);
    if (side > 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return f.ring().field().zero();
}

}  // namespace polyalg
