#pragma once

#include <polyalg/extension/algebraic/finite/methods.hpp>
#include <polyalg/extension/algebraic/methods.hpp>
#include <polyalg/extension/algebraic/number/methods.hpp>

#include <utility>

namespace polyalg::detail::algebraic {

template <std::same_as<Rationals> Q>
NumberMethods<Q> methods_over(const Q&);
template <PrimeFieldType F>
GaloisMethods<F> methods_over(const F&);
template <BaseField F>
using MethodsOver = decltype(methods_over(std::declval<F>()));

template <BaseField F>
auto Methods<F>::gcd(const Poly<E>& a, const Poly<E>& b, Pacer& pacer) -> Poly<E> {
  return MethodsOver<F>::gcd(a, b, pacer);
}

template <BaseField F>
auto Methods<F>::factors(Poly<E> f, Pacer& pacer) -> Powers<E> {
  return MethodsOver<F>::factors(std::move(f), pacer);
}

/// A determinant commutes with putting the generator for a variable.
template <BaseField F>
auto Methods<F>::resultant(const Poly<E>& a, const Poly<E>& b, Pacer& pacer) -> Poly<E> {
  const Ring<F, Lex> ring = flat_ring(a.ring());
  return fold(polyalg::resultant(flatten(a, ring, pacer), flatten(b, ring, pacer), ring.variable(0),
                                 pacer.control()),
              a.ring(), pacer);
}

template <BaseField F>
auto Methods<F>::roots(const E& field, const std::vector<Element>& a, std::size_t zeros,
                       const Control& control) -> std::vector<dense::Power<Element>> {
  Pacer pacer(control);
  auto found = MethodsOver<F>::roots_of(sparse::from_dense(sparse::plain_ring(field, 1), a), pacer);
  if (zeros != 0) found.push_back({E::zero(), zeros});
  dense::sort_by(found,
                 [&](std::size_t i, std::size_t j) { return found[i].base < found[j].base; });
  return found;
}

template <BaseField F>
auto Methods<F>::dense_gcd(const E& field, const std::vector<Element>& a,
                           const std::vector<Element>& b, const Control& control)
    -> std::vector<Element> {
  return MethodsOver<F>::dense_gcd(field, a, b, control);
}

template <BaseField F>
auto Methods<F>::dense_resultant(const E& field, const std::vector<Element>& a,
                                 const std::vector<Element>& b, const Control& control) -> Element {
  return MethodsOver<F>::dense_resultant(field, a, b, control);
}

#ifdef POLYALG_COMPILED
template struct Methods<Rationals>;
template struct Methods<PrimeField>;
template struct Methods<BigPrimeField>;
#endif

}  // namespace polyalg::detail::algebraic
