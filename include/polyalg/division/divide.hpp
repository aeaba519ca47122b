#pragma once

// Division with remainder. Each step cancels the largest reducible term with the first divisor
// that can. A zero in a list of divisors is passed over.

#include <polyalg/core/control.hpp>
#include <polyalg/division/reducer.hpp>
#include <polyalg/polynomial/polynomial.hpp>
#include <polyalg/polynomial/product/kronecker.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

/// f = Σ quotients[i]·divisors[i] + remainder, where no divisor's leading monomial divides a term
/// of the remainder.
template <Field F, MonomialOrder O = GrevLex>
struct Division {
  std::vector<Polynomial<F, O>> quotients;  ///< One for each divisor, in their order.
  Polynomial<F, O> remainder;               ///< It may depend on that order.
};

/// f = quotient·divisor + remainder.
template <Field F, MonomialOrder O = GrevLex>
struct SingleDivision {
  Polynomial<F, O> quotient;   ///< What the divisor is multiplied by.
  Polynomial<F, O> remainder;  ///< Zero exactly when the divisor divides f.
};

namespace detail {

/// Newton's division, for residues in one variable that are dense enough for it.
template <Field F, MonomialOrder O>
std::optional<SingleDivision<F, O>> divide_densely(const Polynomial<F, O>& f,
                                                   const Polynomial<F, O>& g,
                                                   const Control& control) {
  if constexpr (HasFastProducts<F> && !std::same_as<F, Rationals>) {
    require_same_ring(f.ring(), g.ring());
    if (f.is_zero() || !divides(g.monomial_at(0), f.monomial_at(0))) return std::nullopt;
    const std::vector<Exponent> degrees = variable_degrees(f);
    const auto most = static_cast<double>(degree(f));
    if (box_size(degrees) != most + 1 || !divides(variable_degrees(g), degrees))
      return std::nullopt;
    Pacer pacer(control);
    const double products =
        (most - static_cast<double>(degree(g)) + 1) * static_cast<double>(g.size());
    // A product of terms in the heap costs several of those in `multiply`.
    if (!dense_is_faster(f, g, products, degrees, 0.25, pacer)) return std::nullopt;
    DenseResidues<F, O> dense{f.ring(), degrees, pacer};
    auto [quotient, rest] = dense.arithmetic.divide(dense.form(f), dense.form(g));
    return {{dense.restored(std::move(quotient)), dense.restored(std::move(rest))}};
  } else {
    return std::nullopt;
  }
}

}  // namespace detail

/// Divides `f` by an ordered list.
template <Field F, MonomialOrder O>
Division<F, O> divide(const Polynomial<F, O>& f, const std::vector<Polynomial<F, O>>& divisors,
                      const Control& control = {}) {
  detail::WorkMeter meter(control);
  detail::Reducer<F, O> reducer(f.ring(), divisors, meter);
  std::vector<Polynomial<F, O>> quotients(divisors.size(), f.ring().zero());
  Polynomial<F, O> rest =
      // NOLINTNEXTLINE(performance-unnecessary-value-param): most elements can be moved.
      reducer.reduce(f, [&](std::size_t i, typename F::Element coefficient, MonomialView shift) {
        meter.keep(detail::element_bytes(coefficient) + detail::monomial_bytes(shift));
        detail::Terms::append(quotients[i], std::move(coefficient), shift);
      });
  return {std::move(quotients), std::move(rest)};
}

/// The remainder of `divide`, without the cost of the quotients.
template <Field F, MonomialOrder O>
Polynomial<F, O> remainder(const Polynomial<F, O>& f, const std::vector<Polynomial<F, O>>& divisors,
                           const Control& control = {}) {
  detail::WorkMeter meter(control);
  return detail::Reducer<F, O>(f.ring(), divisors, meter).reduce(f);
}

// The divisor's type is deduced apart, so that `{g}` always means a list.

/// Divides `f` by one polynomial. Throws `DivisionByZero`.
template <Field F, MonomialOrder O, std::same_as<Polynomial<F, O>> Divisor>
SingleDivision<F, O> divide(const Polynomial<F, O>& f, const Divisor& divisor,
                            const Control& control = {}) {
  detail::require_divisor(divisor);
  if (auto dense = detail::divide_densely(f, divisor, control)) return std::move(*dense);
  Division<F, O> division = divide(f, std::vector{divisor}, control);
  return {std::move(division.quotients[0]), std::move(division.remainder)};
}

/// The remainder of `f` by one polynomial. Throws `DivisionByZero`.
template <Field F, MonomialOrder O, std::same_as<Polynomial<F, O>> Divisor>
Polynomial<F, O> remainder(const Polynomial<F, O>& f, const Divisor& divisor,
                           const Control& control = {}) {
  detail::require_divisor(divisor);
  if (auto dense = detail::divide_densely(f, divisor, control)) return std::move(dense->remainder);
  return remainder(f, std::vector{divisor}, control);
}

}  // namespace polyalg
