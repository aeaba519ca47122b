#pragma once

// The complex solutions of a system over Q, as boxes that can be narrowed without end.

#include <polyalg/core/engine.hpp>
#include <polyalg/solve/representation.hpp>
#include <polyalg/univariate/complex/box.hpp>
#include <polyalg/univariate/complex/disc.hpp>
#include <polyalg/univariate/real_roots.hpp>

#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <ostream>
#include <string>
#include <vector>

namespace polyalg {

namespace detail::zerodim {
template <plane::BigInteger Z>
struct ComplexSolutions;
}

/// A complex solution, with a closed box for each coordinate. No other solution lies in all of
/// them. Coordinates are counted from 0 in the ring's variable order, and any other index throws
/// `InvalidArgument`.
class ComplexSolution {
 public:
  /// The number of coordinates.
  [[nodiscard]] std::size_t size() const { return boxes_.size(); }
  /// The box around a coordinate.
  [[nodiscard]] const ComplexBox& box(std::size_t variable) const& {
    if (variable < size()) return boxes_[variable];
    throw InvalidArgument(
        detail::message({"a solution with ", size(), " coordinates has none at index ", variable}));
  }
  /// A temporary gives a copy.
  [[nodiscard]] ComplexBox box(std::size_t variable) const&& { return box(variable); }
  /// Whether a coordinate is rational. Its box is then the coordinate itself.
  [[nodiscard]] bool is_rational(std::size_t variable) const { return box(variable).is_rational(); }
  /// Whether all coordinates are real. Their boxes then lie on the real axis.
  [[nodiscard]] bool is_real() const { return root_.is_real(); }

 private:
  template <detail::plane::BigInteger Z>
  friend struct detail::zerodim::ComplexSolutions;
  friend std::vector<std::complex<double>> to_complex(const ComplexSolution& solution);

  ComplexSolution() = default;

  std::vector<ComplexBox> boxes_;
  std::vector<std::complex<double>> rounded_;
  // The solution belongs to a root of this representation: `root_`, or if that is of no polynomial,
  // `rational_root_`.
  std::shared_ptr<const detail::zerodim::Representation> points_;
  detail::plane::IsolatedRoot root_;
  mpq_class rational_root_;
  std::int64_t bits_ = 0;
};

namespace detail::zerodim {

/// The engine. It is a template so that only its callers compile it.
template <plane::BigInteger Z>
struct ComplexSolutions {
  using Points = std::shared_ptr<const Representation>;

  POLYALG_ENGINE static std::vector<ComplexSolution> find(const Points& points,
                                                          const GroebnerOptions& options);
  /// The new boxes lie within the old.
  POLYALG_ENGINE static void narrow(ComplexSolution& solution, std::int64_t bits, Pacer& pacer);

  /// The representation that the solution comes from.
  static const Representation& representation(const ComplexSolution& solution) {
    return *solution.points_;
  }
  /// A box with sides of at most 2^-bits around g(t)/denominator(t), at the solution's root t.
  POLYALG_ENGINE static ComplexBox enclose(const ComplexSolution& solution,
                                           const IntegerPolynomial& g, std::int64_t bits,
                                           Pacer& pacer);

 private:
  using List = std::vector<ComplexSolution>;

  static ComplexSolution at_rational_root(const Points& points, const mpq_class& t, Pacer& pacer);
  static List at_irrational_roots(const Points& points, IntegerPolynomial f,
                                  const GroebnerOptions& options);
  static void pin_coordinate(List& found, std::size_t variable, const mpq_class& value,
                             Pacer& pacer);
  static ComplexSolution conjugate(ComplexSolution solution);
  static void separate(List& found, const LinearForm& form, Pacer& pacer);
  static bool precedes(const ComplexSolution& a, const ComplexSolution& b);
};

#ifdef POLYALG_COMPILED
extern template struct ComplexSolutions<mpz_class>;
#endif

}  // namespace detail::zerodim

/// The complex solutions, the real ones among them, each once. Their boxes have sides of at most
/// 2^-64. They ascend lexicographically by `to_complex`, real parts before imaginary parts.
template <std::same_as<UnivariateRepresentation> Points>
std::vector<ComplexSolution> complex_solutions(const Points& points,
                                               const GroebnerOptions& options = {}) {
  namespace zerodim = detail::zerodim;
  return zerodim::ComplexSolutions<mpz_class>::find(zerodim::Access::data(points), options);
}

/// The same for an ideal. Throws `InfinitelyManySolutions` in positive dimension.
template <MonomialOrder O>
std::vector<ComplexSolution> complex_solutions(const Ideal<Rationals, O>& ideal,
                                               const GroebnerOptions& options = {}) {
  return complex_solutions(univariate_representation(ideal, options), options);
}

/// The same solution in boxes with sides of at most 2^-bits. Throws `InvalidArgument` if `bits` is
/// negative, and `LimitExceeded` past 2^30.
template <MachineInteger N>
[[nodiscard]] ComplexSolution refine(ComplexSolution solution, N bits,
                                     const Control& control = {}) {
  detail::Pacer pacer(control);
  detail::zerodim::ComplexSolutions<mpz_class>::narrow(solution, detail::dense::checked_bits(bits),
                                                       pacer);
  return solution;
}

/// The coordinates, each off by less than 2^-52 of its modulus if that is within the range of a
/// `double`.
inline std::vector<std::complex<double>> to_complex(const ComplexSolution& solution) {
  return solution.rounded_;
}

/// The texts of the boxes, in parentheses.
inline std::string to_string(const ComplexSolution& solution) {
  std::string text = "(";
  for (std::size_t k = 0; k < solution.size(); ++k) {
    text.append(k == 0 ? "" : ", ").append(to_string(solution.box(k)));
  }
  return text + ')';
}

/// Writes `to_string(solution)`.
inline std::ostream& operator<<(std::ostream& stream, const ComplexSolution& solution) {
  return stream << to_string(solution);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/solve/complex/solutions.ipp>
#endif
