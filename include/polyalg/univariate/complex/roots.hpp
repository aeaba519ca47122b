#pragma once

// The complex roots of a polynomial over Q, as boxes that can be narrowed without end.

#include <polyalg/core/engine.hpp>
#include <polyalg/univariate/complex/box.hpp>
#include <polyalg/univariate/complex/disc.hpp>
#include <polyalg/univariate/real_roots.hpp>

#include <complex>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

namespace polyalg {

namespace detail::plane {
template <BigInteger Z>
struct Roots;
}

/// A complex root of a polynomial over Q, within a closed box that holds no other.
class ComplexRoot {
 public:
  /// The box. That of a real root lies on the real axis, and any other does not meet it.
  [[nodiscard]] const ComplexBox& box() const& { return box_; }
  /// A temporary gives a copy.
  [[nodiscard]] ComplexBox box() const&& { return box_; }
  /// Whether the root is real.
  [[nodiscard]] bool is_real() const { return root_.is_real(); }
  /// Whether the root is rational. The box is then the root itself.
  [[nodiscard]] bool is_rational() const { return root_.of == nullptr; }
  /// How many times it is a root.
  [[nodiscard]] std::size_t multiplicity() const { return multiplicity_; }

 private:
  template <detail::plane::BigInteger Z>
  friend struct detail::plane::Roots;
  friend std::complex<double> to_complex(const ComplexRoot& root);

  ComplexRoot() = default;

  ComplexBox box_;
  std::complex<double> rounded_;
  std::size_t multiplicity_ = 1;
  detail::plane::IsolatedRoot root_;  // Unless it is rational.
  std::int64_t bits_ = 0;
};

namespace detail::plane {

/// The engine. It is a template so that only its callers compile it.
template <BigInteger Z>
struct Roots {
  /// The roots of x^zeros·f, for f(0) != 0.
  POLYALG_ENGINE static std::vector<ComplexRoot> find(const std::vector<mpq_class>& f,
                                                      std::size_t zeros, const Control& control);
  /// The new box lies within the old.
  POLYALG_ENGINE static void narrow(ComplexRoot& root, std::int64_t bits, Pacer& pacer);

 private:
  static void append(std::vector<ComplexRoot>& roots, std::vector<Z> f, std::size_t multiplicity,
                     Pacer& pacer);
  static void separate(std::vector<ComplexRoot>& roots, Pacer& pacer);
};

#ifdef POLYALG_COMPILED
extern template struct Roots<mpz_class>;
#endif

}  // namespace detail::plane

/// The distinct complex roots of a polynomial in one variable, in disjoint boxes whose sides are at
/// most 2^-64. They ascend by the real and then the imaginary part of `to_complex`. Throws
/// `InvalidArgument` for zero.
template <MonomialOrder O>
std::vector<ComplexRoot> complex_roots(const Polynomial<Rationals, O>& f,
                                       const Control& control = {}) {
  detail::dense::require_finitely_many_roots(f);
  const detail::dense::Line line(f, control);
  const Exponent zeros = line.valuation(f);
  return detail::plane::Roots<mpz_class>::find(line.coefficients(f, zeros), zeros, control);
}

/// The same root in a box with sides of at most 2^-bits. Throws `InvalidArgument` if `bits` is
/// negative, and `LimitExceeded` past 2^30.
template <MachineInteger N>
[[nodiscard]] ComplexRoot refine(ComplexRoot root, N bits, const Control& control = {}) {
  detail::Pacer pacer(control);
  detail::plane::Roots<mpz_class>::narrow(root, detail::dense::checked_bits(bits), pacer);
  return root;
}

/// The root, off by less than 2^-52 of its modulus if that is within the range of a `double`.
inline std::complex<double> to_complex(const ComplexRoot& root) { return root.rounded_; }

/// The text of its box.
inline std::string to_string(const ComplexRoot& root) { return to_string(root.box()); }

/// Writes `to_string(root)`.
inline std::ostream& operator<<(std::ostream& stream, const ComplexRoot& root) {
  return stream << to_string(root);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/univariate/complex/roots.ipp>
#endif
