#pragma once

// The radical. In dimension zero, by Seidenberg's lemma, an ideal is radical once it holds, for
// each variable, a polynomial in that variable without repeated roots. For the rest, see
// decompose/.

#include <polyalg/factor/gcd/line.hpp>
#include <polyalg/ideal/decompose/bridge.hpp>
#include <polyalg/ideal/linear_algebra.hpp>

#include <concepts>
#include <cstddef>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

/// The p-th root in characteristic p. In a finite field, repeated p-th powers lead back to `a` by
/// way of its root. In a field such as F_p(t) they grow without end, so the search is cut short
/// unless the elements have a fixed size, or the field tells its order.
template <Field F>
typename F::Element frobenius_root(const F& field, const typename F::Element& a, Exponent p,
                                   const Control& control) {
  using Element = typename F::Element;
  mpz_class largest_field = mpz_class(1)
                            << (std::is_trivially_copyable_v<Element> ? 8 * sizeof(Element) : 12);
  if constexpr (requires { mpz_class(field.order()); }) largest_field = field.order();
  Element root = a;
  for (mpz_class size = p; size == p || size <= largest_field; size *= p) {
    check(control);
    Element next = power(field, root, p);
    if (next == a) return root;
    root = std::move(next);
  }
  throw InvalidArgument("the radical needs a p-th root of " + std::string(field.to_string(a)) +
                        ", and the field may be infinite or too large to search");
}

/// The g with g^p = f, for an `f` whose exponents are all multiples of the characteristic p.
template <Field F, MonomialOrder O>
Polynomial<F, O> frobenius_root(Polynomial<F, O> f, Exponent p, const Control& control) {
  for (Exponent& exponent : Terms::exponents(f)) exponent /= p;
  for (auto& c : Terms::coefficients(f)) c = frobenius_root(f.ring().field(), c, p, control);
  return f;
}

/// The polynomial with each root of `f` once, for a non-zero `f` in the variable `x`.
template <Field F, MonomialOrder O>
Polynomial<F, O> without_repeated_roots(Polynomial<F, O> f, const Polynomial<F, O>& x,
                                        const Control& control) {
  const mpz_class p = f.ring().field().characteristic();
  Pacer pacer(control);
  Polynomial<F, O> result = f.ring().one();
  while (!is_constant(f)) {
    const Polynomial<F, O> slope = derivative(f, x);
    if (slope.is_zero()) {
      f = frobenius_root(std::move(f), static_cast<Exponent>(p.get_ui()), control);
      continue;
    }
    // f / gcd(f, f') has the roots whose multiplicity is no multiple of p.
    Polynomial<F, O> repeated = sparse::gcd_on_a_line(f, slope, pacer);
    const Polynomial<F, O> simple = monic(known_quotient(f, repeated, control));
    result = multiply(result,
                      known_quotient(simple, sparse::gcd_on_a_line(simple, result, pacer), control),
                      control);
    if (p == 0 || p > to_mpz(degree(repeated))) break;
    f = std::move(repeated);
  }
  return result;
}

/// The radical in dimension zero, over any field. It compiles no factoring.
template <Field F, MonomialOrder O>
Ideal<F, O> radical_of_points(const Ideal<F, O>& ideal, const GroebnerOptions& options) {
  const auto basis = Ideals::grevlex_basis(ideal, options);
  const MonomialIdeal leading = grevlex_leading_ideal(ideal, options);
  if (!has_finite_staircase(leading)) {
    throw InvalidArgument(
        "over this field the radical is computed in dimension zero, and this ideal has dimension " +
        std::to_string(dimension(leading, options.control)));
  }
  const mpz_class zeros = degree(leading, options.control);
  std::vector<Polynomial<F, O>> generators = ideal.generators();
  Certainty certainty = weaker(ideal.certainty(), basis.certainty());
  for (std::size_t i = ideal.ring().variable_count(); i-- > 0;) {
    const Polynomial<F, O> x = ideal.ring().variable(i);
    const Ideal<F, O> in_x = annihilator(ideal, x, x, options);
    certainty = weaker(certainty, in_x.certainty());
    const Polynomial<F, O>& minimal = in_x.generators().at(0);
    Polynomial<F, O> simple = without_repeated_roots(minimal, x, options.control);
    if (degree(simple) < degree(minimal)) generators.push_back(std::move(simple));
    // The quotient ring is then k[x] / <minimal>, and the other variables add nothing.
    if (to_mpz(degree(minimal)) == zeros) break;
  }
  if (generators.size() == ideal.generators().size() && certainty == ideal.certainty())
    return ideal;
  return Ideals::derived(ideal.ring(), std::move(generators), certainty);
}

}  // namespace detail

/// All polynomials that vanish at the ideal's zeros. Over a field that is no `BaseField`,
/// those must be finitely many: else it throws `InvalidArgument`, but `radical_contains` works.
template <Field F, MonomialOrder O>
Ideal<F, O> radical(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  if constexpr (BaseField<F>) {
    const detail::decompose::Bridge bridge(ideal, options);
    if (const auto basis = detail::decompose::radical(bridge.problem()))
      return bridge.result(*basis);
  }
  return detail::radical_of_points(ideal, options);
}

/// Whether it holds every polynomial of which it holds a power. For the same ideals as `radical`.
template <Field F, MonomialOrder O>
bool is_radical(const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  return ideal.contains(radical(ideal, options), options);
}

}  // namespace polyalg
