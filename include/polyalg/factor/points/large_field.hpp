#pragma once

// A finite field with enough points that random ones are unlikely to be special.

#include <polyalg/dense/arithmetic.hpp>
#include <polyalg/factor/points/extension_field.hpp>
#include <polyalg/factor/poly.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail::sparse {

/// A finite field that is not known to be prime.
template <class K>
concept HasOrder = requires(const K& field, Random& source) {
  field.order();
  field.random(source);
};

/// One that makes extensions of its own type, which know the way to it and back.
template <class K>
concept Extensible = requires(const K& field, const typename K::Element& a) {
  field.from_subfield(field, a);
  field.to_subfield(field, a);
};

template <Field K>
mpz_class order_of(const K& field) {
  if constexpr (HasOrder<K>) {
    return field.order();
  } else {
    return field.characteristic();
  }
}

/// The arithmetic of a finite field, and random points in it. Chance affects only the time taken:
/// whatever comes of the points is checked.
template <Field K>
class Space : public dense::Arithmetic<K> {
 public:
  using Element = typename K::Element;

  Space(const K& field, const Control& control, std::uint64_t seed)
      : dense::Arithmetic<K>(field, control), random_(seed) {}

  [[nodiscard]] mpz_class order() const { return order_of(this->field()); }

  [[nodiscard]] const Thresholds::Sparse& limits() { return this->pacer().thresholds().sparse; }

  /// In an extension, four sums at a time keep the look-ups from waiting for each other.
  Element dot(const Element* a, const Element* b, std::size_t size) {
    if constexpr (std::derived_from<K, ExtensionField>) {
      const K& field = this->field();
      this->pacer().tick(size);
      Element sums[4]{};
      std::size_t i = 0;
      for (; i + 4 <= size; i += 4) {
#pragma GCC unroll 4
        for (std::size_t j = 0; j < 4; ++j) add_product(field, sums[j], a[i + j], b[i + j]);
      }
      for (; i < size; ++i) add_product(field, sums[i % 4], a[i], b[i]);
      return field.add(field.add(sums[0], sums[1]), field.add(sums[2], sums[3]));
    } else {
      return dense::Arithmetic<K>::dot(a, b, size);
    }
  }

  /// A random element other than zero.
  Element unit() {
    while (true) {
      Element a = any();
      if (!this->field().is_zero(a)) return a;
    }
  }

  std::uint64_t below(std::uint64_t bound) { return random_.below(bound); }

  Dense<K> point(std::size_t variables) {
    Dense<K> coordinates;
    coordinates.reserve(variables);
    while (coordinates.size() < variables) coordinates.push_back(unit());
    return coordinates;
  }

 private:
  Element any() {
    if constexpr (HasOrder<K>) {
      return this->field().random(random_);
    } else if constexpr (std::same_as<K, PrimeField>) {
      return random_.below(this->field().modulus());
    } else {
      return this->field().from_integer(to_mpz(random_.next()));
    }
  }

  Random random_;
};

/// A coefficient, in its own field, in an extension, or from Q modulo a prime.
template <Field K, Field F>
typename K::Element embed([[maybe_unused]] const K& field, [[maybe_unused]] const F& source,
                          const typename F::Element& a) {
  if constexpr (Extensible<K>) {
    return field.from_subfield(source, a);
  } else if constexpr (std::same_as<K, F>) {
    return a;
  } else if constexpr (std::same_as<F, Rationals>) {
    return a.get_den() == 1 ? field.from_integer(a.get_num()) : to_element(field, a);
  } else {
    return field.from_residue(a);
  }
}

template <Field K, Field F>
Poly<K> embed_all(const Poly<F>& f, const Ring<K, Lex>& ring, Pacer& pacer) {
  return with_coefficients(f, ring, pacer, [&](std::size_t i) {
    return embed(ring.field(), f.ring().field(), f.coefficient_at(i));
  });
}

/// The way back, if every coefficient lies in the field of `ring`.
template <Field F, Field K>
std::optional<Poly<F>> restrict_all(const Poly<K>& f, const Ring<F, Lex>& ring, Pacer& pacer) {
  Poly<F> image = with_coefficients(f, ring, pacer, [&](std::size_t i) {
    if constexpr (Extensible<K>) {
      return f.ring().field().to_subfield(ring.field(), f.coefficient_at(i)).value_or(K::zero());
    } else if constexpr (std::same_as<F, K>) {
      return f.coefficient_at(i);
    } else {
      return f.ring().field().to_residue(f.coefficient_at(i)).value_or(0);
    }
  });
  return image.size() == f.size() ? std::optional(std::move(image)) : std::nullopt;
}

/// An extension with about `order` elements if the field makes its own, and else the field.
template <Field F>
F large_enough(const F& field, [[maybe_unused]] std::uint64_t order,
               [[maybe_unused]] const Control& control) {
  if constexpr (Extensible<F>) {
    return field.extension(order, control);
  } else {
    return field;
  }
}

/// What `attempt(space)` gives, in `field` or ever larger extensions, once it gives anything. The
/// first has many more points than the `degree`, and more for many `terms`.
template <Field F, std::invocable<Space<F>&> Attempt>
auto in_large_field(const F& field, std::uint64_t degree, std::size_t terms, const Control& control,
                    const Attempt& attempt) {
  const Thresholds::Sparse& limits = control.thresholds->sparse;
  std::uint64_t order = std::max(limits.points_per_degree * (degree + 1),
                                 std::min<std::uint64_t>(8 * terms, limits.points_for_terms));
  for (std::uint64_t seed = 0;; ++seed, order *= seed < 2 ? 1 : 16) {
    order = std::min(order, std::uint64_t{1} << 40);
    if constexpr (std::same_as<F, PrimeField>) {
      if (field.modulus() < order && field.modulus() >> 32 == 0) {
        Space space(ExtensionField(field.modulus(), order, control), control, seed);
        if (auto result = attempt(space)) return std::move(*result);
        continue;
      }
    }
    Space space(large_enough(field, order, control), control, seed);
    if (auto result = attempt(space)) return std::move(*result);
  }
}

}  // namespace polyalg::detail::sparse
