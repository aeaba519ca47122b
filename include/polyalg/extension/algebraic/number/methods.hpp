#pragma once

// The choice among the methods for a number field. What lies over Q is first taken apart there.

#include <polyalg/extension/algebraic/number/split.hpp>

#include <concepts>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

template <std::same_as<Rationals> Q>
struct NumberMethods {
  using E = AlgebraicExtension<Q>;
  using Element = AlgebraicElement<Q>;

  static Poly<E> gcd(const Poly<E>& a, const Poly<E>& b, Pacer& pacer) {
    if (!lies_in_base(a) || !lies_in_base(b)) return number_field_gcd(a, b, pacer);
    const Ring<Q, Lex> ring(Q{}, a.ring().names());
    return raise(sparse::gcd(lower(a, ring), lower(b, ring), pacer), a.ring());
  }

  static Powers<E> factors(Poly<E> f, Pacer& pacer) {
    const Ring<E, Lex> ring = f.ring();
    return *sparse::split_parts(std::move(f), ring, pacer, [&](const Poly<E>& part) {
      if (!lies_in_base(part)) return std::optional(split(part, pacer));
      std::vector<Poly<E>> list;
      for (const auto& factor :
           sparse::irreducible_factors(lower(part, {Q{}, part.ring().names()}), pacer)) {
        for (Poly<E>& g : split(raise(factor.base, part.ring()), pacer))
          list.push_back(std::move(g));
      }
      return std::optional(std::move(list));
    });
  }

  /// The roots of a polynomial in one variable, in any order.
  static std::vector<dense::Power<Element>> roots_of(const Poly<E>& f, Pacer& pacer) {
    std::vector<dense::Power<Element>> list;
    for (const auto& [base, exponent] : factors(f, pacer)) {
      if (sparse::main_degree(base) == 1)
        list.push_back({f.ring().field().negate(to_dense(base, pacer)[0]), exponent});
    }
    return list;
  }

  static Dense<E> dense_gcd(const E& field, const Dense<E>& a, const Dense<E>& b,
                            const Control& control) {
    Pacer pacer(control);
    const Ring<E, Lex> ring = sparse::plain_ring(field, 1);
    return to_dense(sparse::gcd(sparse::from_dense(ring, a), sparse::from_dense(ring, b), pacer),
                    pacer);
  }

  static Element dense_resultant(const E& field, const Dense<E>& a, const Dense<E>& b,
                                 const Control& control) {
    const Ring<E, Lex> ring = sparse::plain_ring(field, 1);
    const Poly<E> value = polyalg::resultant(
        sparse::from_dense(ring, a), sparse::from_dense(ring, b), ring.variable(0), control);
    return value.is_zero() ? E::zero() : value.coefficient_at(0);
  }

 private:
  static std::vector<Poly<E>> split(const Poly<E>& f, Pacer& pacer) {
    return f.ring().variable_count() == 1 ? split_by_norm(f, pacer)
                                          : NumberFieldSplit<E>(f, pacer).run();
  }
};

}  // namespace polyalg::detail::algebraic
