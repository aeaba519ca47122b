#pragma once

// Gcds, factors and roots over Galois fields, by the methods of the prime fields.

#include <polyalg/extension/algebraic/finite/word_copy.hpp>
#include <polyalg/extension/algebraic/flatten.hpp>
#include <polyalg/factor/engine.hpp>
#include <polyalg/factor/gcd/finite.hpp>
#include <polyalg/factor/split/finite.hpp>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

using sparse::Powers;

/// The coefficients of a polynomial in which only the main variable occurs.
template <Field K>
Dense<K> to_dense(const Poly<K>& f, Pacer& pacer) {
  return dense::Line(f, pacer.control()).coefficients(f);
}

/// In the arithmetic of the finite field K itself. A prime field has engines for the same.
template <class K>
struct FiniteMethods {
  static Poly<K> gcd(const Poly<K>& a, const Poly<K>& b, Pacer& pacer) {
    if constexpr (PrimeFieldType<K>) {
      return sparse::fast_gcd(a, b, pacer);
    } else {
      return sparse::suits_images(a, b, pacer.thresholds()) ? sparse::finite_gcd(a, b, pacer)
                                                            : sparse::generic_gcd(a, b, pacer);
    }
  }

  static Powers<K> factors(Poly<K> f, Pacer& pacer) {
    if constexpr (PrimeFieldType<K>) {
      return sparse::irreducible_factors(std::move(f), pacer);
    } else {
      const Ring<K, Lex> ring = f.ring();
      return *sparse::split_parts(std::move(f), ring, pacer, [&](const Poly<K>& part) {
        return std::optional(part.ring().variable_count() == 1 ? split_line(part, pacer)
                                                               : sparse::finite_split(part, pacer));
      });
    }
  }

 private:
  static std::vector<Poly<K>> split_line(const Poly<K>& f, Pacer& pacer) {
    dense::Arithmetic<K> k(f.ring().field(), pacer.control());
    std::vector<Poly<K>> list;
    for (const Dense<K>& g : dense::ModularFactoriser<K>(k).factors(k.monic(to_dense(f, pacer))))
      list.push_back(sparse::from_dense(f.ring(), g));
    return list;
  }
};

/// The same for a user's Galois field, by way of its fastest copy.
template <PrimeFieldType F>
struct GaloisMethods {
  using E = AlgebraicExtension<F>;
  using Element = AlgebraicElement<F>;

  static Poly<E> gcd(const Poly<E>& a, const Poly<E>& b, Pacer& pacer) {
    return in_fastest_copy(a.ring().field(), pacer.control(), [&](const auto& copy) {
      const Ring ring(copy.field(), a.ring().names(), Lex{});
      const auto common =
          methods(ring).gcd(to(copy, a, ring, pacer), to(copy, b, ring, pacer), pacer);
      return from(copy, common, a.ring(), pacer);
    });
  }

  static Powers<E> factors(Poly<E> f, Pacer& pacer) {
    return in_fastest_copy(f.ring().field(), pacer.control(), [&](const auto& copy) {
      const Ring ring(copy.field(), f.ring().names(), Lex{});
      Powers<E> list;
      for (const auto& [base, exponent] : methods(ring).factors(to(copy, f, ring, pacer), pacer))
        list.push_back({from(copy, base, f.ring(), pacer), exponent});
      return list;
    });
  }

  /// The roots of a polynomial in one variable, in any order.
  static std::vector<dense::Power<Element>> roots_of(const Poly<E>& f, Pacer& pacer) {
    return in_fastest_copy(f.ring().field(), pacer.control(), [&](const auto& copy) {
      const Ring ring(copy.field(), f.ring().names(), Lex{});
      dense::Arithmetic k(copy.field(), pacer.control());
      std::vector<dense::Power<Element>> list;
      for (const auto& part : sparse::separable_parts(to(copy, f, ring, pacer), pacer)) {
        for (const auto& root : dense::modular_roots(k, k.monic(to_dense(part.polynomial, pacer))))
          list.push_back({copy.from(f.ring().field(), root), part.multiplicity});
      }
      return list;
    });
  }

  static Dense<E> dense_gcd(const E& field, const Dense<E>& a, const Dense<E>& b,
                            const Control& control) {
    return in_fastest_copy(field, control, [&](const auto& copy) {
      dense::Arithmetic k(copy.field(), control);
      Dense<E> common;
      for (const auto& c : k.gcd(to(copy, a, k.pacer()), to(copy, b, k.pacer()))) {
        k.pacer().tick(field.degree());
        common.push_back(copy.from(field, c));
      }
      return common;
    });
  }

  static Element dense_resultant(const E& field, const Dense<E>& a, const Dense<E>& b,
                                 const Control& control) {
    return in_fastest_copy(field, control, [&](const auto& copy) {
      dense::Arithmetic k(copy.field(), control);
      return copy.from(field, k.resultant(to(copy, a, k.pacer()), to(copy, b, k.pacer())));
    });
  }

 private:
  template <Field K>
  static FiniteMethods<K> methods(const Ring<K, Lex>&) {
    return {};
  }

  template <class Copy>
  static auto to(const Copy& copy, const Dense<E>& f, Pacer& pacer) {
    std::vector<decltype(copy.to(f[0]))> image;
    image.reserve(f.size());
    for (const Element& c : f) {
      pacer.tick(element_work(c));
      image.push_back(copy.to(c));
    }
    return image;
  }

  template <class Copy, Field K>
  static Poly<K> to(const Copy& copy, const Poly<E>& f, const Ring<K, Lex>& ring, Pacer& pacer) {
    return sparse::with_coefficients(f, ring, pacer,
                                     [&](std::size_t i) { return copy.to(f.coefficient_at(i)); });
  }

  template <class Copy, Field K>
  static Poly<E> from(const Copy& copy, const Poly<K>& f, const Ring<E, Lex>& ring, Pacer& pacer) {
    return sparse::with_coefficients(f, ring, pacer, [&](std::size_t i) {
      return copy.from(ring.field(), f.coefficient_at(i));
    });
  }
};

}  // namespace polyalg::detail::algebraic
