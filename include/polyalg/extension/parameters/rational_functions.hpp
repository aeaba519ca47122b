#pragma once

#include <polyalg/factor/gcd.hpp>
#include <polyalg/field/base_field.hpp>
#include <polyalg/groebner/basis.hpp>
#include <polyalg/groebner/engine.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

template <BaseField F>
class RationalFunctions;

/// A quotient of polynomials in the parameters, in lowest terms. Copies are cheap, and it never
/// changes.
template <BaseField F>
class RationalFunction {
 public:
  /// A cheap copy. There is no move, so that it stays usable after `std::move`.
  RationalFunction(const RationalFunction&) = default;
  /// Becomes a cheap copy of the other.
  RationalFunction& operator=(const RationalFunction&) = default;
  ~RationalFunction() = default;

  /// It has no factor in common with the denominator.
  [[nodiscard]] const Polynomial<F>& numerator() const& { return parts_->numerator; }
  /// A temporary gives a copy.
  [[nodiscard]] Polynomial<F> numerator() const&& { return parts_->numerator; }
  /// It is monic.
  [[nodiscard]] const Polynomial<F>& denominator() const& { return parts_->denominator; }
  /// A temporary gives a copy.
  [[nodiscard]] Polynomial<F> denominator() const&& { return parts_->denominator; }
  /// The memory that it holds, for memory limits.
  [[nodiscard]] std::size_t heap_bytes() const { return parts_->bytes; }

  /// Whether they are the same function of the same parameters.
  friend bool operator==(const RationalFunction& a, const RationalFunction& b) {
    return a.parts_ == b.parts_ ||
           (a.numerator() == b.numerator() && a.denominator() == b.denominator());
  }

 private:
  friend RationalFunctions<F>;

  struct Parts {
    Polynomial<F> numerator;
    Polynomial<F> denominator;
    std::size_t bytes = detail::polynomial_bytes(numerator) + detail::polynomial_bytes(denominator);
  };

  RationalFunction(Polynomial<F> numerator, Polynomial<F> denominator)
      : parts_(std::make_shared<const Parts>(Parts{std::move(numerator), std::move(denominator)})) {
  }

  std::shared_ptr<const Parts> parts_;
};

/// As `(a + 1)/(a*b)`, which `Ring::parse` reads back.
template <BaseField F>
std::string to_string(const RationalFunction<F>& a) {
  std::string above = to_string(a.numerator());
  if (is_constant(a.denominator())) return above;
  const std::string below = to_string(a.denominator());
  const bool is_power = a.denominator().size() == 1 && below.find('*') == std::string::npos;
  return (a.numerator().size() == 1 ? above : '(' + above + ')') + '/' +
         (is_power ? below : '(' + below + ')');
}

/// Writes `to_string(a)`.
template <BaseField F>
std::ostream& operator<<(std::ostream& stream, const RationalFunction<F>& a) {
  return stream << to_string(a);
}

/// The field F(a, b, ...) of rational functions in named parameters. Its members are those of the
/// `Field` concept, and more. Copies are cheap.
template <BaseField F>
class RationalFunctions {
 public:
  /// A fraction of polynomials.
  using Element = RationalFunction<F>;

  /// Throws `InvalidArgument` for an empty or repeated name.
  RationalFunctions(F base, std::vector<std::string> parameters)
      : ring_(std::move(base), std::move(parameters)),
        zero_(ring_.zero(), ring_.one()),
        one_(ring_.one(), ring_.one()) {}
  /// The same for names in braces.
  RationalFunctions(F base, std::initializer_list<std::string> parameters)
      : RationalFunctions(std::move(base), std::vector<std::string>(parameters)) {}

  /// The ring of the numerators and denominators. Its field is the base, and its order grevlex.
  [[nodiscard]] Ring<F> parameter_ring() const { return ring_; }
  /// The parameters' names.
  [[nodiscard]] std::vector<std::string> symbols() const { return ring_.names(); }
  /// The parameter at this position, counted from 0.
  [[nodiscard]] Element symbol(std::size_t index) const { return fraction(ring_.variable(index)); }

  /// A polynomial of `parameter_ring()` as an element.
  [[nodiscard]] Element fraction(Polynomial<F> numerator) const {
    detail::require_same_ring(ring_, numerator.ring());
    return {std::move(numerator), one_.numerator()};
  }

  /// The quotient of two. Throws `DivisionByZero`.
  [[nodiscard]] Element fraction(const Polynomial<F>& numerator, const Polynomial<F>& denominator,
                                 const Control& control = {}) const {
    detail::require_same_ring(ring_, numerator.ring());
    detail::require_same_ring(ring_, denominator.ring());
    detail::require_divisor(denominator);
    auto [above, below] = cancelled(numerator, denominator, control);
    return of_coprime(std::move(above), std::move(below));
  }

  /// @name The members of a Field
  /// @{

  /// As the concept `Field` describes it.
  [[nodiscard]] Element zero() const { return zero_; }
  [[nodiscard]] Element one() const { return one_; }
  [[nodiscard]] mpz_class characteristic() const { return ring_.field().characteristic(); }
  static bool is_zero(const Element& a) { return a.numerator().is_zero(); }
  static std::string to_string(const Element& a) { return polyalg::to_string(a); }
  static Element negate(const Element& a) { return {-a.numerator(), a.denominator()}; }

  [[nodiscard]] Element from_integer(const mpz_class& integer) const {
    return fraction(ring_.constant(integer));
  }

  /// Henrici's sum: only a factor of both denominators can cancel.
  [[nodiscard]] Element add(const Element& a, const Element& b) const {
    if (is_zero(a) || is_zero(b)) return is_zero(a) ? b : a;
    if (a.denominator() == b.denominator())
      return fraction(a.numerator() + b.numerator(), a.denominator());
    const auto [common, of_a, of_b] = gcd_with_cofactors(a.denominator(), b.denominator());
    auto [above, below] = cancelled(a.numerator() * of_b + b.numerator() * of_a, common);
    return of_coprime(std::move(above), of_a * of_b * below);
  }

  [[nodiscard]] Element subtract(const Element& a, const Element& b) const {
    return add(a, negate(b));
  }

  [[nodiscard]] Element multiply(const Element& a, const Element& b) const {
    if (a == one_ || b == one_) return a == one_ ? b : a;
    const auto [a_above, b_below] = cancelled(a.numerator(), b.denominator());
    const auto [b_above, a_below] = cancelled(b.numerator(), a.denominator());
    return of_coprime(a_above * b_above, a_below * b_below);
  }

  [[nodiscard]] Element inverse(const Element& a) const {
    if (is_zero(a)) throw DivisionByZero("zero has no inverse");
    return of_coprime(a.denominator(), a.numerator());
  }

  static Element power(const Element& a, std::uint64_t exponent) {
    return {pow(a.numerator(), exponent), pow(a.denominator(), exponent)};
  }
  /// @}

  /// Whether the bases and the parameters' names are equal.
  friend bool operator==(const RationalFunctions& a, const RationalFunctions& b) {
    return a.ring_ == b.ring_;
  }

  /// @cond
  /// The way of `groebner_basis`, which parametric_basis.hpp defines.
  struct Methods {
    template <WeightRowOrder O>
    static GroebnerBasis<RationalFunctions, O> basis(
        const Ring<RationalFunctions, O>& ring,
        const std::vector<Polynomial<RationalFunctions, O>>& generators,
        const GroebnerOptions& options);
  };
  /// @endcond

 private:
  static std::pair<Polynomial<F>, Polynomial<F>> cancelled(Polynomial<F> above, Polynomial<F> below,
                                                           const Control& control = {}) {
    if (is_constant(above) || is_constant(below)) return {std::move(above), std::move(below)};
    CommonFactor<F> parts = gcd_with_cofactors(above, below, control);
    return {std::move(parts.f_cofactor), std::move(parts.g_cofactor)};
  }

  [[nodiscard]] Element of_coprime(Polynomial<F> above, Polynomial<F> below) const {
    if (above.is_zero()) return zero_;
    const F& base = ring_.field();
    if (below.coefficient_at(0) == base.one()) return {std::move(above), std::move(below)};
    const typename F::Element factor = base.inverse(below.coefficient_at(0));
    return {detail::scaled(std::move(above), factor), detail::scaled(std::move(below), factor)};
  }

  Ring<F> ring_;
  Element zero_;
  Element one_;
};

}  // namespace polyalg
