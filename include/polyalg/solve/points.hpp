#pragma once

// The solutions in a prime field, by substitution into the lex basis from the last variable up.

#include <polyalg/core/refused.hpp>
#include <polyalg/groebner/change_order.hpp>
#include <polyalg/solve/finite.hpp>
#include <polyalg/univariate/dense/finite_factor.hpp>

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

/// The name is the advice that the compiler prints.
template <class F>
inline constexpr bool over_q_call_real_solutions = std::same_as<F, Rationals>;

}  // namespace detail::zerodim

/// The solutions with all coordinates in F_p, each once, ascending. Coordinates are in the ring's
/// variable order. Throws `InfinitelyManySolutions` in positive dimension: add the equations
/// x^p - x to list the points of such a set. Over Q, call `real_solutions`.
template <Field F, MonomialOrder O>
  requires std::same_as<F, PrimeField> || std::same_as<F, BigPrimeField>
std::vector<std::vector<typename F::Element>> solutions(const Ideal<F, O>& ideal,
                                                        const GroebnerOptions& options = {}) {
  using Point = std::vector<typename F::Element>;
  if (const auto census = detail::zerodim::census(ideal, options)) return census->points;
  if (!detail::zerodim::has_solutions(ideal, options)) return {};
  const Ring<F, O>& ring = ideal.ring();
  const std::size_t n = ring.variable_count();
  const auto basis = change_order(detail::Ideals::grevlex_basis(ideal, options),
                                  BlockOrder(OrderKind::lex), options);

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
      for (const auto& root : detail::dense::modular_roots(k, common)) {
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
