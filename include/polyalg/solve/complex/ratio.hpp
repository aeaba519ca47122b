#pragma once

// The values g(t)/denominator(t) at a root t of a representation.

#include <polyalg/univariate/complex/boxes.hpp>
#include <polyalg/univariate/complex/newton.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg::detail::plane {

/// g(t), exactly.
template <BigInteger Z>
mpq_class value_at(const std::vector<Z>& g, const mpq_class& t, Pacer& pacer) {
  mpq_class value;
  Z& numerator = value.get_num();
  Z& power = value.get_den();
  for (std::size_t i = g.size(); i-- > 0;) {
    pacer.tick(dense::cost(numerator));
    power *= t.get_den();
    numerator = numerator * t.get_num() + g[i] * power;
  }
  value.canonicalize();
  return value;
}

/// For each of the numerators, a box with sides of at most 2^-bits around its quotient by
/// `denominator` at the root, where that is not zero. It narrows the root as far as this takes.
template <BigInteger Z>
std::vector<ComplexBox> enclose_ratios(Span<const std::vector<Z>> numerators,
                                       const std::vector<Z>& denominator, IsolatedRoot& root,
                                       std::int64_t bits, Pacer& pacer) {
  constexpr std::int64_t spare = 24;
  std::vector<ComplexBox> boxes;
  for (std::int64_t extra = 64; boxes.size() < numerators.size();) {
    const Disc below = evaluate(denominator, root.disc, pacer);
    if (!avoids_zero(below)) {
      narrow<Z>(root, root.disc.radius - extra, pacer);
      extra += extra / 2;
      continue;
    }
    while (boxes.size() < numerators.size()) {
      const Disc above = evaluate(numerators[boxes.size()], root.disc, pacer);
      const std::int64_t missing = radius_of_quotient(above, below) + bits + 2;
      if (missing > 0) {
        narrow<Z>(root, root.disc.radius - missing - spare, pacer);
        break;
      }
      boxes.push_back(box_around<Z>(divide<Z>(above, below), bits, root.is_real()));
    }
  }
  return boxes;
}

}  // namespace polyalg::detail::plane
