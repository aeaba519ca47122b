#pragma once

// What the other modules call for an `AlgebraicExtension`, as its member type `Methods`.

#include <polyalg/extension/algebraic/basis.hpp>
#include <polyalg/extension/algebraic/finite/methods.hpp>
#include <polyalg/extension/algebraic/number/methods.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

/// Both offer `gcd`, `factors`, `roots_of`, `dense_gcd` and `dense_resultant`.
template <std::same_as<Rationals> Q>
NumberMethods<Q> methods_over(const Q&);
template <PrimeFieldType F>
GaloisMethods<F> methods_over(const F&);

template <BaseField F>
struct Methods : decltype(methods_over(std::declval<F>())) {
  using E = AlgebraicExtension<F>;

  template <WeightRowOrder O>
  static GroebnerBasis<E, O> basis(const Ring<E, O>& ring,
                                   const std::vector<Polynomial<E, O>>& generators,
                                   const GroebnerOptions& options) {
    return AdjoinedBasis<F, O>(ring, generators, options).run();
  }

  /// In the main variable. A determinant commutes with putting the generator for a variable.
  static Poly<E> resultant(const Poly<E>& a, const Poly<E>& b, Pacer& pacer) {
    const Ring<F, Lex> ring = flat_ring(a.ring());
    return fold(polyalg::resultant(flatten(a, ring, pacer), flatten(b, ring, pacer),
                                   ring.variable(0), pacer.control()),
                a.ring(), pacer);
  }

  /// As `dense::Factoring` has it.
  static std::vector<dense::Power<AlgebraicElement<F>>> roots(
      const E& field, const Dense<E>& a, std::size_t zeros, const Control& control) {
    Pacer pacer(control);
    auto found = Methods::roots_of(sparse::from_dense(sparse::plain_ring(field, 1), a), pacer);
    if (zeros != 0) found.push_back({E::zero(), zeros});
    dense::sort_by(found,
                   [&](std::size_t i, std::size_t j) { return found[i].base < found[j].base; });
    return found;
  }
};

}  // namespace polyalg::detail::algebraic
