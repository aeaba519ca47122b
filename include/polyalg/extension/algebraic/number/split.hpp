#pragma once

// Factors in several variables over a number field. A norm would multiply every degree by the
// field's, so only an image in the main variable is factored in that way. Its factors tell which
// factors in a residue field belong together, and their products are lifted.

#include <polyalg/extension/algebraic/number/trager.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

/// For a separable part. A result is proved: the factors multiply to it, and each is primitive and
/// has the degree of its image, which is irreducible.
template <std::same_as<NumberField> E>
class NumberFieldSplit {
 public:
  NumberFieldSplit(const Poly<E>& f, Pacer& pacer) : f_(f), pacer_(pacer) {}

  std::vector<Poly<E>> run() {
    Random random(1);
    for (std::size_t bits = 2;; bits = std::min<std::size_t>(bits + 2, 60)) {
      point_.clear();
      while (point_.size() < f_.ring().variable_count()) {
        const auto size = static_cast<long>(1 + random.below(std::uint64_t{1} << bits));
        point_.push_back(random.below(2) == 0 ? size : -size);
      }
      try {
        return attempt();
      } catch (const SpecialPoint&) {
        continue;
      }
    }
  }

 private:
  /// The image has other factors than the images of the factors.
  class SpecialPoint : public Error {
   public:
    SpecialPoint() : Error("a special point") {}
  };

  /// With all but the main variable at the point. It may end in zeros.
  template <Field K>
  Dense<K> at_point(const Poly<K>& g) {
    const K& field = g.ring().field();
    Dense<K> point;
    for (const long c : point_) point.push_back(to_element(field, c));
    sparse::Tower<K> tower(field, g, pacer_);
    tower.substitute(point);
    return tower.line();
  }

  std::vector<Poly<E>> attempt() {
    const Poly<E> image =
        sparse::from_dense(sparse::plain_ring(f_.ring().field(), 1), at_point(f_));
    if (image.is_zero() || sparse::main_degree(image) != sparse::main_degree(f_))
      throw SpecialPoint();
    if (!is_square_free(image, pacer_.control())) throw SpecialPoint();
    std::vector<Poly<E>> images;
    for (const auto& factor : E::Methods::factors(image, pacer_))
      images.push_back(sparse::from_dense(f_.ring(), to_dense(factor.base, pacer_)));
    if (images.size() == 1) return {f_};

    std::vector<const Poly<E>*> inputs{&f_};
    for (const Poly<E>& g : images) inputs.push_back(&g);
    return lift_from_residue_fields(
        inputs, [&](const auto& residues) { return group_factors(residues); },
        [&](std::vector<Poly<E>>& list) { return multiply_to(list, f_, pacer_); }, pacer_);
  }

  /// From f and the factors of its image: for each of those, the product of the factors of f whose
  /// images divide it.
  template <Field K>
  std::optional<std::vector<Poly<K>>> group_factors(const std::vector<Poly<K>>& inputs) {
    const Ring<K, Lex>& ring = inputs[0].ring();
    dense::Arithmetic<K> k(ring.field(), pacer_.control());
    const Dense<K> image = at_point(inputs[0]);
    if (K::is_zero(image.back()) || k.gcd(image, k.derivative(image)).size() != 1)
      return std::nullopt;
    std::vector<Poly<K>> groups(inputs.size() - 1, ring.one());
    for (const auto& factor : sparse::factors_of(inputs[0], pacer_)) {
      if (sparse::main_degree(factor.base) == 0) return std::nullopt;
      const Dense<K> line = at_point(factor.base);
      std::size_t i = 0;
      while (!k.remainder(to_dense(inputs[i + 1], pacer_), line).empty()) {
        if (++i == groups.size()) throw SpecialPoint();
      }
      groups[i] = multiply(groups[i], factor.base, pacer_.control());
    }
    return groups;
  }

  const Poly<E>& f_;
  Pacer& pacer_;
  std::vector<long> point_;
};

}  // namespace polyalg::detail::algebraic
