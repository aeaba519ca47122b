#pragma once

// Exact points of the complex plane, discs around them, and roots within discs.

#include <polyalg/dense/integers.hpp>

#include <concepts>
#include <cstdint>
#include <memory>

namespace polyalg::detail::plane {

using dense::IntegerPolynomial;

/// Only GMP's integers. Code is a template on them so that it is compiled only if it is called.
template <class Z>
concept BigInteger = std::same_as<Z, mpz_class>;

/// (re + i·im)·2^scale.
struct Point {
  mpz_class re{};
  mpz_class im{};
  std::int64_t scale = 0;
};

/// The numbers within 2^radius of a point.
struct Disc {
  Point centre{};
  std::int64_t radius = 0;
};

/// A square-free polynomial with its derivative.
struct SquareFree {
  IntegerPolynomial polynomial;
  IntegerPolynomial derivative;
};

/// A root in a disc so small that Newton's iteration converges from its centre. The centre is real
/// exactly if the root is.
struct IsolatedRoot {
  std::shared_ptr<const SquareFree> of{};
  Disc disc{};
  std::int64_t clearance = 0;  ///< Every other root is 2^(clearance+1) or more away from this one.
  std::int64_t slope = 0;      ///< About the logarithm of the derivative. It affects only the time.

  [[nodiscard]] bool is_real() const { return sgn(disc.centre.im) == 0; }
};

}  // namespace polyalg::detail::plane
