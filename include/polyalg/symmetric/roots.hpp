#pragma once

// What can be said of the roots of a polynomial in one variable without finding them. Roots lie in
// an algebraic closure, and count with multiplicity.

#include <polyalg/polynomial/evaluate.hpp>
#include <polyalg/polynomial/ring_map.hpp>
#include <polyalg/symmetric/bases/convert.hpp>
#include <polyalg/univariate/convert.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// Vieta's formulas: the values of e_0, ..., e_n at the n roots of `f`, which is not zero.
template <Field F, MonomialOrder O>
std::vector<typename F::Element> elementary_of_roots(const Polynomial<F, O>& f,
                                                     const Control& control = {}) {
  detail::dense::require_finitely_many_roots(f);
  const F& field = f.ring().field();
  std::vector<typename F::Element> values = detail::dense::Line(f, control).coefficients(f);
  std::reverse(values.begin(), values.end());
  typename F::Element factor = field.inverse(values[0]);
  detail::Pacer pacer(control);
  for (typename F::Element& value : values) {
    pacer.tick(detail::element_work(value) + detail::element_work(factor));
    value = field.multiply(value, factor);
    factor = field.negate(factor);
  }
  return values;
}

/// Newton's identities: the values of p_0, ..., p_last at the roots of `f`, which is not zero.
template <Field F, MonomialOrder O>
std::vector<typename F::Element> power_sums_of_roots(const Polynomial<F, O>& f, std::size_t last,
                                                     const Control& control = {}) {
  const F& field = f.ring().field();
  const std::vector<typename F::Element> e = elementary_of_roots(f, control);
  const std::size_t n = e.size() - 1;
  detail::symmetric::require_room(control, 8 * static_cast<double>(last));
  detail::Pacer pacer(control);
  std::vector<typename F::Element> p{to_element(field, n)};
  double bytes = 0;
  for (std::size_t k = 1; k <= last; ++k) {
    // p_k = e_1·p_(k-1) - e_2·p_(k-2) + ... ± k·e_k, summed from the far end.
    typename F::Element sum = field.zero();
    for (std::size_t i = std::min(k, n); i > 0; --i) {
      pacer.tick(detail::element_work(sum) + detail::element_work(p.back()));
      sum = field.subtract(field.multiply(e[i], i == k ? to_element(field, k) : p[k - i]), sum);
    }
    detail::symmetric::require_room(control,
                                    bytes += static_cast<double>(detail::element_bytes(sum)));
    pacer.tick();
    detail::reserve_more(p, 1, pacer);
    p.push_back(std::move(sum));
  }
  return p;
}

/// The product of the x - c over the `roots` c, which may hold other variables.
template <Field F, MonomialOrder O>
Polynomial<F, O> polynomial_with_roots(const std::vector<Polynomial<F, O>>& roots,
                                       const Polynomial<F, O>& x, const Control& control = {}) {
  detail::variable_index(x.ring(), x);
  Polynomial<F, O> product = x.ring().one();
  for (const Polynomial<F, O>& root : roots) product = multiply(product, x - root, control);
  return product;
}

/// Newton's identities in reverse: the monic polynomial in `x` whose n roots have the power sums
/// p_1, ..., p_n. Throws `InvalidArgument` in a characteristic from 2 to n.
template <Field F, MonomialOrder O>
Polynomial<F, O> polynomial_with_power_sums(const std::vector<Polynomial<F, O>>& sums,
                                            const Polynomial<F, O>& x,
                                            const Control& control = {}) {
  detail::variable_index(x.ring(), x);
  detail::symmetric::require_power_sums_generate(x.ring().field(), sums.size());
  std::vector<Polynomial<F, O>> coefficients{x.ring().one()};
  Polynomial<F, O> result = x.ring().one();
  for (std::size_t k = 1; k <= sums.size(); ++k) {
    Polynomial<F, O> sum = x.ring().zero();
    for (std::size_t i = 0; i < k; ++i) sum -= multiply(sums[i], coefficients[k - 1 - i], control);
    coefficients.push_back(sum / k);
    result = result * x + coefficients.back();
  }
  return result;
}

/// The value of `g`, symmetric in all n variables of its ring, at the roots of `f`, of degree n.
template <Field F, MonomialOrder O, MonomialOrder P>
typename F::Element value_at_roots(const Polynomial<F, O>& g, const Polynomial<F, P>& f,
                                   const Control& control = {}) {
  if (!(g.ring().field() == f.ring().field())) {
    throw RingMismatch("the polynomials belong to rings with different fields");
  }
  std::vector<typename F::Element> e = elementary_of_roots(f, control);
  e.erase(e.begin());
  if (e.size() != g.ring().variable_count()) {
    throw InvalidArgument("there are " + std::to_string(e.size()) + " roots for " +
                          std::to_string(g.ring().variable_count()) + " variables");
  }
  return evaluate(to_elementary(g, {.control = control}), e, control);
}

/// The same for a quotient of two symmetric polynomials. Throws `DivisionByZero` if the denominator
/// vanishes there.
template <Field F, MonomialOrder O, MonomialOrder P>
typename F::Element value_at_roots(const Polynomial<F, O>& numerator,
                                   const Polynomial<F, O>& denominator, const Polynomial<F, P>& f,
                                   const Control& control = {}) {
  detail::require_same_ring(numerator.ring(), denominator.ring());
  const F& field = f.ring().field();
  const typename F::Element below = value_at_roots(denominator, f, control);
  if (field.is_zero(below)) throw DivisionByZero("the denominator vanishes at the roots");
  return detail::quotient(field, value_at_roots(numerator, f, control), below);
}

/// A quotient of polynomials in some parameters. It need not be in lowest terms.
template <Field F, MonomialOrder O = GrevLex>
struct ParametricValue {
  Polynomial<F, O> numerator;    ///< Above the bar.
  Polynomial<F, O> denominator;  ///< A power of the leading coefficient.
};

/// The value of `g` at the roots of `f` as a polynomial in the variable `x`. The other variables of
/// its ring are parameters, and must include those of `g`.
template <Field F, MonomialOrder O>
ParametricValue<F, O> value_at_roots(const SymmetricPolynomial<F>& g, const Polynomial<F, O>& f,
                                     const Polynomial<F, O>& x, const Control& control = {}) {
  const Ring<F, O>& ring = f.ring();
  const std::size_t unknown = detail::variable_index(ring, x);
  detail::dense::require_finitely_many_roots(f);
  const std::size_t n = g.variable_count();
  if (static_cast<std::size_t>(degree(f, x)) != n) {
    throw InvalidArgument("there are " + std::to_string(degree(f, x)) + " roots for " +
                          std::to_string(n) + " variables");
  }
  // By Vieta, e_k is images[k] over the leading coefficient, images[0].
  std::vector<PolynomialBuilder<F, O>> coefficients(n + 1, PolynomialBuilder<F, O>(ring));
  for (const auto [c, monomial] : f) {
    std::vector<Exponent> rest(monomial.begin(), monomial.end());
    const std::size_t k = n - std::exchange(rest[unknown], 0);
    coefficients[k].add(k % 2 == 0 ? c : ring.field().negate(c), rest);
  }
  std::vector<Polynomial<F, O>> images;
  images.reserve(n + 1);
  for (auto& coefficient : coefficients) images.push_back(coefficient.build());
  for (const std::string& name : g.parameters().names()) images.push_back(ring.variable(name));

  // A new variable stands for the leading coefficient, and brings all terms to one degree in the
  // e_k.
  const auto in_e = to_elementary(g, {.prefix = "generator #", .control = control});
  std::int64_t top = 0;
  for (const auto term : in_e) top = std::max(top, degree(term.monomial.part(0, n)));
  const Ring<F, Lex> source(ring.field(), numbered_names("v", images.size()));
  PolynomialBuilder<F, Lex> balanced(source);
  for (const auto [c, monomial] : in_e) {
    std::vector<Exponent> exponents{
        detail::checked_exponent(static_cast<std::uint64_t>(top - degree(monomial.part(0, n))))};
    exponents.insert(exponents.end(), monomial.begin(), monomial.end());
    balanced.add(c, exponents);
  }
  return {RingMap(source, ring, images)(balanced.build(), control), pow(images[0], top, control)};
}

}  // namespace polyalg
