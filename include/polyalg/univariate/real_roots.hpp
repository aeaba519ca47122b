#pragma once

// The real roots of a polynomial over Q, as intervals that can be narrowed without end.

#include <polyalg/core/refused.hpp>
#include <polyalg/field/rationals.hpp>
#include <polyalg/univariate/convert.hpp>
#include <polyalg/univariate/real/refine.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::dense {
struct RealRoots;
}

/// A real root of a polynomial over Q, within a closed interval that holds no other.
class RealRoot {
 public:
  /// The lower end of the interval.
  [[nodiscard]] const mpq_class& low() const& { return low_; }
  /// A temporary gives a copy.
  [[nodiscard]] mpq_class low() const&& { return low(); }
  /// The upper end of the interval.
  [[nodiscard]] const mpq_class& high() const& { return high_; }
  /// A temporary gives a copy.
  [[nodiscard]] mpq_class high() const&& { return high(); }
  /// Whether the root is rational. Both ends are then the root itself.
  [[nodiscard]] bool is_rational() const { return polynomial_ == nullptr; }
  /// How many times it is a root.
  [[nodiscard]] std::size_t multiplicity() const { return multiplicity_; }

 private:
  friend detail::dense::RealRoots;

  RealRoot(const mpq_class& value, std::size_t multiplicity)
      : low_(value), high_(value), multiplicity_(multiplicity) {}

  mpq_class low_;
  mpq_class high_;
  std::size_t multiplicity_;
  // For an irrational root: a polynomial that changes sign there, and an interval with no other
  // root.
  std::shared_ptr<const detail::dense::IntegerPolynomial> polynomial_;
  detail::dense::RootInterval interval_;
};

namespace detail::dense {

/// The precision that `refine` is asked for.
template <MachineInteger N>
std::int64_t checked_bits(N bits) {
  if (is_negative(bits)) throw InvalidArgument("the number of bits to refine to is negative");
  if (static_cast<std::uint64_t>(bits) > std::uint64_t{1} << 30) {
    throw LimitExceeded("an interval is refined to at most 2^30 bits");
  }
  return static_cast<std::int64_t>(bits);
}

/// The `double` nearest to `x`, with ties to even.
POLYALG_ENGINE double nearest_double(const mpq_class& x);

/// The real roots of x^zeros·f, for f(0) != 0.
POLYALG_ENGINE std::vector<RealRoot> find_real_roots(const std::vector<mpq_class>& f,
                                                     std::size_t zeros, const Control& control);
POLYALG_ENGINE void narrow_root(RealRoot& root, std::int64_t bits, const Control& control);
POLYALG_ENGINE double round_root(const RealRoot& root, const Control& control);

}  // namespace detail::dense

/// The distinct real roots of a polynomial in one variable, ascending, in disjoint intervals.
/// Throws `InvalidArgument` for zero.
template <MonomialOrder O>
std::vector<RealRoot> real_roots(const Polynomial<Rationals, O>& f, const Control& control = {}) {
  namespace dense = detail::dense;
  dense::require_finitely_many_roots(f);
  const dense::Line line(f, control);
  const Exponent zeros = line.valuation(f);
  return dense::find_real_roots(line.coefficients(f, zeros), zeros, control);
}

/// The same root in an interval no wider than 2^-bits. Throws `InvalidArgument` if `bits` is
/// negative, and `LimitExceeded` past 2^30.
template <MachineInteger N>
[[nodiscard]] RealRoot refine(RealRoot root, N bits, const Control& control = {}) {
  detail::dense::narrow_root(root, detail::dense::checked_bits(bits), control);
  return root;
}

/// @cond
template <std::floating_point N>
RealRoot refine(RealRoot, N, const Control& = {}) POLYALG_REFUSED(!MachineInteger<N>);
/// @endcond

/// The `double` nearest to the root.
inline double to_double(const RealRoot& root, const Control& control = {}) {
  return detail::dense::round_root(root, control);
}

/// A rational root as `1/3`, and any other as its interval, `[5/4, 3/2]`.
inline std::string to_string(const RealRoot& root) {
  if (root.is_rational()) return root.low().get_str();
  return '[' + root.low().get_str() + ", " + root.high().get_str() + ']';
}

/// Writes `to_string(root)`.
inline std::ostream& operator<<(std::ostream& stream, const RealRoot& root) {
  return stream << to_string(root);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/univariate/real_roots.ipp>
#endif
