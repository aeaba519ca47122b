#pragma once

// The solutions in the field itself, by substitution into the lex basis from the last variable up.

#include <polyalg/core/refused.hpp>
#include <polyalg/groebner/change_order.hpp>
#include <polyalg/solve/finite.hpp>
#include <polyalg/univariate/dense/finite_factor.hpp>
#include <polyalg/univariate/roots.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::zerodim {

/// `g` as a polynomial in one variable, with the later variables taken from `point`.
template <Field F, MonomialOrder O>
auto specialize(const Polynomial<F, O>& g, std::size_t variable,
                const std::vector<typename F::Element>& point, dense::Arithmetic<F>& k) {
  const F& field = k.field();
  const std::size_t length = g.monomial_at(0)[variable] + std::size_t{1};
  check_memory(k.pacer().control(), 4 * length * element_bytes(field.zero()));
  std::vector<typename F::Element> result;
  result.reserve(length);
  for (; result.size() < length; k.pacer().tick()) result.push_back(field.zero());
  for (const auto [coefficient, monomial] : g) {
    k.pacer().tick(point.size());
    typename F::Element value = field.one();
    for (std::size_t i = variable + 1; i < point.size(); ++i) {
      if (monomial[i] != 0) value = field.multiply(value, power(field, point[i], monomial[i]));
    }
    add_product(field, result[monomial[variable]], coefficient, value);
  }
  k.trim(result);
  return result;
}

/// The distinct roots in the field, of a polynomial in one of the ring's variables.
template <FactoringField F, MonomialOrder O>
auto roots_in_field(const std::vector<typename F::Element>& f, const Ring<F, O>& ring,
                    dense::Arithmetic<F>& k) {
  if constexpr (PrimeFieldType<F>) {
    return dense::modular_roots(k, f);
  } else {
    const Control& control = k.pacer().control();
    std::vector<typename F::Element> values;
    for (auto& root : roots(dense::Line(ring.variable(0), control).polynomial(f), control))
      values.push_back(std::move(root.value));
    return values;
  }
}

template <FactoringField F, MonomialOrder O>
GroebnerBasis<F, BlockOrder> lex_basis(const Ideal<F, O>& ideal, const GroebnerOptions& options) {
  const Ring<F, BlockOrder> lex(ideal.ring().field(), ideal.ring().names(),
                                BlockOrder(OrderKind::lex));
  const auto graded = Ideals::grevlex_basis(ideal, options);
  if constexpr (PrimeFieldType<F>) {
    // The census has found that the last variable's powers do not span the quotient ring. Only in
    // a small field can another functional be expected to do better.
    GroebnerOptions second = options;
    Thresholds thresholds = *options.control.thresholds;
    second.control.thresholds = &thresholds;
    if (ideal.ring().field().characteristic() > 256)
      thresholds.quotients.least_for_sequences = ~std::size_t{0};
    return change_order(graded, lex.order(), second);
  } else {
    return complete_basis(lex, reordered(graded.polynomials(), lex, options.control), options);
  }
}

/// The name is the advice that the compiler prints.
template <class F>
inline constexpr bool over_q_call_real_solutions = std::same_as<F, Rationals>;

}  // namespace detail::zerodim

/// The solutions with all coordinates in the field, F_p or an algebraic extension, each once,
/// ascending. Coordinates are in the ring's variable order. Throws `InfinitelyManySolutions` in
/// positive dimension: `enumerate_solutions` lists the points of such a set. Over Q, call
/// `real_solutions`.
template <Field F, MonomialOrder O>
  requires(FactoringField<F> && !std::same_as<F, Rationals>)
std::vector<std::vector<typename F::Element>> solutions(const Ideal<F, O>& ideal,
                                                        const GroebnerOptions& options = {}) {
  using Point = std::vector<typename F::Element>;
  if constexpr (detail::PrimeFieldType<F>) {
    if (const auto census = detail::zerodim::census(ideal, options))
      return detail::zerodim::ModuloPrime<F>::points(ideal.ring().field(), *census,
                                                     options.control);
  }
  if (!detail::zerodim::has_solutions(dimension(ideal, options))) return {};
  const Ring<F, O>& ring = ideal.ring();
  const std::size_t n = ring.variable_count();
  const auto basis = detail::zerodim::lex_basis(ideal, options);

  detail::dense::Arithmetic<F> k(ring.field(), options.control);
  std::vector<Point> points{Point(n, ring.field().zero())};
  auto next = basis.begin();
  for (std::size_t variable = n; variable-- > 0;) {
    // The elements in which this is the largest variable. The last leads with a power of it.
    const auto first = next;
    while (next->monomial_at(0)[variable] != degree(next->monomial_at(0))) ++next;
    ++next;
    std::vector<Point> extended;
    for (Point& point : points) {
      Point common;
      for (auto g = first; g != next; ++g) {
        common = k.gcd(detail::zerodim::specialize(*g, variable, point, k), std::move(common));
      }
      for (const auto& root : detail::zerodim::roots_in_field(common, ring, k)) {
        point[variable] = root;
        extended.push_back(point);
        detail::check_memory(options.control, extended.size() * n * detail::element_bytes(root));
      }
    }
    points = std::move(extended);
  }
  std::sort(points.begin(), points.end());
  return points;
}

/// @cond
template <Field F, MonomialOrder O>
std::vector<std::vector<typename F::Element>> solutions(const Ideal<F, O>&,
                                                        const GroebnerOptions& = {})
    POLYALG_REFUSED(detail::zerodim::over_q_call_real_solutions<F>);
/// @endcond

}  // namespace polyalg
