#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/polynomial/inspect.hpp>
#include <polyalg/polynomial/quotient/dividend.hpp>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

/// The polynomial q with f = q·g, or nothing if there is none. Throws `DivisionByZero`.
template <Field F, MonomialOrder O>
std::optional<Polynomial<F, O>> exact_quotient(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                                               const Control& control = {}) {
  const Ring<F, O>& ring = f.ring();
  detail::require_same_ring(ring, g.ring());
  detail::require_divisor(g);
  if (f.is_zero()) return f;
  // The least terms multiply and the degrees add, which ends most hopeless divisions early.
  if (!divides(g.monomial_at(g.size() - 1), f.monomial_at(f.size() - 1))) return std::nullopt;
  const Monomial f_degrees(detail::variable_degrees(f));
  const Monomial g_degrees(detail::variable_degrees(g));
  if (!divides(g_degrees, f_degrees)) return std::nullopt;
  const Monomial bound = f_degrees / g_degrees;

  detail::WorkMeter meter(control);
  detail::Dividend<F, O> dividend(ring, meter);
  typename detail::Dividend<F, O>::Divisor divisor{&g};
  const typename F::Element inverse = ring.field().inverse(g.coefficient_at(0));
  std::vector<Exponent> shift(ring.variable_count());
  Polynomial<F, O> quotient(ring);
  for (dividend.load(f, shift); dividend.find_leading_term();) {
    const MonomialView leading = dividend.leading_monomial();
    if (!divides(g.monomial_at(0), leading)) return std::nullopt;
    for (std::size_t i = 0; i < shift.size(); ++i) shift[i] = leading[i] - g.monomial_at(0)[i];
    if (!divides(shift, bound)) return std::nullopt;
    typename F::Element coefficient =
        ring.field().multiply(dividend.leading_coefficient(), inverse);
    meter.keep(detail::element_bytes(coefficient) + shift.size() * sizeof(Exponent));
    meter.borrow(dividend.bytes());
    detail::Terms::append(quotient, std::move(coefficient), shift);
    dividend.cancel_leading_term(divisor, shift);
  }
  return quotient;
}

/// The exact quotient. Throws `InvalidArgument` if there would be a remainder.
template <Field F, MonomialOrder O>
Polynomial<F, O> operator/(const Polynomial<F, O>& f, const Polynomial<F, O>& g) {
  if (std::optional<Polynomial<F, O>> quotient = exact_quotient(f, g)) return std::move(*quotient);
  throw InvalidArgument("the division is not exact: use divide for a quotient and a remainder");
}

}  // namespace polyalg
