#pragma once

// Narrowing the disc around a root by Newton's iteration.
//
// At a distance e from the root, f'/f = 1/e + s, where s is the sum of 1/(z - t) over the other
// roots t. So the step f/f' differs from e by at most 2|s||e|², and the clearance bounds s.

#include <polyalg/univariate/complex/arithmetic.hpp>

#include <cstdint>

namespace polyalg::detail::plane {

/// f/f' at the centre of the root's disc, within 2^radius.
template <BigInteger Z = mpz_class>
Point newton_step(const IsolatedRoot& root, std::int64_t radius, Pacer& pacer) {
  const Point& z = root.disc.centre;
  for (std::int64_t margin = 16;; margin *= 2) {
    const std::int64_t error = root.slope + radius - margin;
    const Disc slope = evaluate<Z>(root.of->derivative, z, error - root.disc.radius, pacer);
    const Disc value = evaluate<Z>(root.of->polynomial, z, error, pacer);
    if (avoids_zero(slope) && radius_of_quotient(value, slope) <= radius) {
      return divide<Z>(value, slope).centre;
    }
  }
}

/// Narrows the disc to a radius of at most 2^radius. If it throws, `root` is still valid.
template <BigInteger Z = mpz_class>
void narrow(IsolatedRoot& root, std::int64_t radius, Pacer& pacer) {
  // A step takes the radius r to 2r + loss. Planning backwards leaves no short, costly last step.
  const std::int64_t loss = bits_of(root.of->polynomial.size()) - root.clearance + 3;
  while (root.disc.radius > radius) {
    std::int64_t next = radius;
    while (next < 2 * root.disc.radius + loss) next = (next - loss) >> 1;
    const Point centre = root.disc.centre - newton_step<Z>(root, next - 2, pacer);
    root.disc = {on_grid(centre, next - 3), next};
  }
}

/// Whether the root belongs to `factor` and not to `cofactor`, whose product is its polynomial.
template <BigInteger Z>
bool is_root_of(const std::vector<Z>& factor, const std::vector<Z>& cofactor, IsolatedRoot& root,
                Pacer& pacer) {
  for (std::int64_t extra = 64;; extra *= 2) {
    if (avoids_zero(evaluate(factor, root.disc, pacer))) return false;
    if (avoids_zero(evaluate(cofactor, root.disc, pacer))) return true;
    narrow<Z>(root, root.disc.radius - extra, pacer);
  }
}

inline IsolatedRoot conjugate(IsolatedRoot root) {
  mpz_neg(root.disc.centre.im.get_mpz_t(), root.disc.centre.im.get_mpz_t());
  return root;
}

}  // namespace polyalg::detail::plane
