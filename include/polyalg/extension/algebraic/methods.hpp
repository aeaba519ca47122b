#pragma once

// What the other modules call for an `AlgebraicExtension`, as its member type `Methods`.

#include <polyalg/core/engine.hpp>
#include <polyalg/extension/algebraic/basis.hpp>
#include <polyalg/factor/separable.hpp>

#include <cstddef>
#include <vector>

namespace polyalg::detail::algebraic {

template <BaseField F>
struct Methods {
  using E = AlgebraicExtension<F>;
  using Element = AlgebraicElement<F>;

  template <WeightRowOrder O>
  static GroebnerBasis<E, O> basis(const Ring<E, O>& ring,
                                   const std::vector<Polynomial<E, O>>& generators,
                                   const GroebnerOptions& options) {
    return AdjoinedBasis<F, O>(ring, generators, options).run();
  }

  // As the engines of `factor` and `univariate` have them.
  POLYALG_ENGINE static sparse::Poly<E> gcd(const sparse::Poly<E>& a, const sparse::Poly<E>& b,
                                            Pacer& pacer);
  POLYALG_ENGINE static sparse::Powers<E> factors(sparse::Poly<E> f, Pacer& pacer);
  POLYALG_ENGINE static sparse::Poly<E> resultant(const sparse::Poly<E>& a,
                                                  const sparse::Poly<E>& b, Pacer& pacer);
  POLYALG_ENGINE static std::vector<dense::Power<Element>> roots(const E& field,
                                                                 const std::vector<Element>& a,
                                                                 std::size_t zeros,
                                                                 const Control& control);
  POLYALG_ENGINE static std::vector<Element> dense_gcd(const E& field,
                                                       const std::vector<Element>& a,
                                                       const std::vector<Element>& b,
                                                       const Control& control);
  POLYALG_ENGINE static Element dense_resultant(const E& field, const std::vector<Element>& a,
                                                const std::vector<Element>& b,
                                                const Control& control);
};

}  // namespace polyalg::detail::algebraic

#ifndef POLYALG_COMPILED
#include <polyalg/extension/algebraic/methods.ipp>
#endif
