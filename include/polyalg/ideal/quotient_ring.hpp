#pragma once

// Arithmetic modulo an ideal.

#include <polyalg/ideal/ideal.hpp>
#include <polyalg/ideal/operations.hpp>

#include <bit>
#include <concepts>
#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <utility>

namespace polyalg {

template <Field F, MonomialOrder O = GrevLex>
class Coset;

/// The ring k[x]/I. Copies are cheap, and it never changes.
template <Field F, MonomialOrder O = GrevLex>
class QuotientRing {
 public:
  /// Computes the ideal's basis, unless that is known.
  explicit QuotientRing(const Ideal<F, O>& ideal, const GroebnerOptions& options = {})
      : ideal_(ideal), basis_(ideal.basis(options)) {}

  /// The ring k[x].
  [[nodiscard]] const Ring<F, O>& ring() const& { return ideal_.ring(); }
  /// A temporary gives a copy.
  [[nodiscard]] Ring<F, O> ring() const&& { return ring(); }
  /// The ideal I.
  [[nodiscard]] const Ideal<F, O>& ideal() const& { return ideal_; }
  /// A temporary gives a copy.
  [[nodiscard]] Ideal<F, O> ideal() const&& { return ideal(); }
  /// The basis that all its arithmetic rests on.
  [[nodiscard]] const GroebnerBasis<F, O>& basis() const& { return basis_; }
  /// A temporary gives a copy.
  [[nodiscard]] GroebnerBasis<F, O> basis() const&& { return basis(); }

  /// The element f + I.
  [[nodiscard]] Coset<F, O> operator()(const Polynomial<F, O>& f,
                                       const Control& control = {}) const {
    return {*this, basis_.normal_form(f, control)};
  }
  /// The element c + I.
  template <ScalarOf<F> T>
  [[nodiscard]] Coset<F, O> operator()(const T& c) const {
    return (*this)(ring().constant(c));
  }

  /// Whether the ideals are equal.
  friend bool operator==(const QuotientRing& a, const QuotientRing& b) {
    const bool shared = &a.basis_.leading_monomials() == &b.basis_.leading_monomials();
    return shared || a.basis_ == b.basis_;
  }

 private:
  Ideal<F, O> ideal_;
  GroebnerBasis<F, O> basis_;
};

namespace detail {

template <Field F, MonomialOrder O>
void require_same_quotient(const QuotientRing<F, O>& a, const QuotientRing<F, O>& b) {
  if (a != b) throw RingMismatch("the elements belong to different quotient rings");
}

}  // namespace detail

/// An element of a `QuotientRing`. Scalars mix with it; elements of an unequal quotient ring throw
/// `RingMismatch`.
template <Field F, MonomialOrder O>
class Coset {
 public:
  /// The quotient ring that it belongs to.
  [[nodiscard]] const QuotientRing<F, O>& quotient_ring() const& { return ring_; }
  /// A temporary gives a copy.
  [[nodiscard]] QuotientRing<F, O> quotient_ring() const&& { return quotient_ring(); }
  /// The one polynomial of the coset that has standard monomials only.
  [[nodiscard]] const Polynomial<F, O>& normal_form() const& { return normal_form_; }
  /// A temporary gives a copy.
  [[nodiscard]] Polynomial<F, O> normal_form() const&& { return normal_form_; }
  /// Whether it is the ideal itself.
  [[nodiscard]] bool is_zero() const { return normal_form_.is_zero(); }

  /// Elements of unequal quotient rings are unequal.
  friend bool operator==(const Coset&, const Coset&) = default;
  /// Whether `a` is this constant.
  template <ScalarOf<F> T>
  friend bool operator==(const Coset& a, const T& c) {
    return a == a.ring_(c);
  }

  /// The negative.
  friend Coset operator-(const Coset& a) { return {a.ring_, -a.normal_form_}; }
  /// The sum.
  friend Coset operator+(const Coset& a, const Coset& b) {
    detail::require_same_quotient(a.ring_, b.ring_);
    return {a.ring_, a.normal_form_ + b.normal_form_};
  }
  /// The difference.
  friend Coset operator-(const Coset& a, const Coset& b) {
    detail::require_same_quotient(a.ring_, b.ring_);
    return {a.ring_, a.normal_form_ - b.normal_form_};
  }

 private:
  friend QuotientRing<F, O>;

  Coset(const QuotientRing<F, O>& ring, Polynomial<F, O> normal_form)
      : ring_(ring), normal_form_(std::move(normal_form)) {}

  QuotientRing<F, O> ring_;
  Polynomial<F, O> normal_form_;
};

/// The product, within the bounds of `control`.
template <Field F, MonomialOrder O>
Coset<F, O> multiply(const Coset<F, O>& a, const Coset<F, O>& b, const Control& control = {}) {
  detail::require_same_quotient(a.quotient_ring(), b.quotient_ring());
  return a.quotient_ring()(multiply(a.normal_form(), b.normal_form(), control), control);
}

namespace detail {

template <Field F, MonomialOrder O>
std::optional<Coset<F, O>> inverse_if_any(const Coset<F, O>& a, const GroebnerOptions& options) {
  const QuotientRing<F, O>& quotient = a.quotient_ring();
  const Polynomial<F, O>& f = a.normal_form();
  if (quotient(1).is_zero()) return a;
  if (f.is_zero()) return std::nullopt;
  if (is_constant(f)) return quotient(f.ring().field().inverse(f.coefficient_at(0)));
  // Modulo I + <1 - t·f>, the normal form of t is the inverse if there is one.
  const auto embedding = with_new_variable(quotient.ring());
  const auto basis = complete_basis(
      embedding.outer(), inverting(embedding, quotient.ideal(), f, options.control), options);
  const auto reduced = basis.normal_form(embedding.outer().variable(0), options.control);
  Coset<F, O> candidate = quotient(embedding.project(reduced, options.control), options.control);
  if (multiply(a, candidate, options.control) == 1) return candidate;
  return std::nullopt;
}

}  // namespace detail

/// Whether `a` has an inverse: whether it is zero at none of the ideal's zeros.
template <Field F, MonomialOrder O>
bool is_unit(const Coset<F, O>& a, const GroebnerOptions& options = {}) {
  return !is_consistent(a.quotient_ring().ideal() + Ideal<F, O>({a.normal_form()}), options);
}

/// 1/a, in any dimension. Throws `DivisionByZero` unless `a` is a unit.
template <Field F, MonomialOrder O>
Coset<F, O> inverse(const Coset<F, O>& a, const GroebnerOptions& options = {}) {
  if (auto found = detail::inverse_if_any(a, options)) return std::move(*found);
  throw DivisionByZero("the element has no inverse: it vanishes at a zero of the ideal");
}

/// The product.
template <Field F, MonomialOrder O>
Coset<F, O> operator*(const Coset<F, O>& a, const Coset<F, O>& b) {
  return multiply(a, b);
}
/// a·inverse(b).
template <Field F, MonomialOrder O>
Coset<F, O> operator/(const Coset<F, O>& a, const Coset<F, O>& b) {
  return a * inverse(b);
}

/// @name Arithmetic with scalars
/// @{

/// The scalar c stands for the coset c + I.
template <Field F, MonomialOrder O, ScalarOf<F> T>
Coset<F, O> operator+(const Coset<F, O>& a, const T& c) {
  return a + a.quotient_ring()(c);
}
template <Field F, MonomialOrder O, ScalarOf<F> T>
Coset<F, O> operator+(const T& c, const Coset<F, O>& a) {
  return a + c;
}
template <Field F, MonomialOrder O, ScalarOf<F> T>
Coset<F, O> operator-(const Coset<F, O>& a, const T& c) {
  return a - a.quotient_ring()(c);
}
template <Field F, MonomialOrder O, ScalarOf<F> T>
Coset<F, O> operator-(const T& c, const Coset<F, O>& a) {
  return a.quotient_ring()(c) - a;
}
template <Field F, MonomialOrder O, ScalarOf<F> T>
Coset<F, O> operator*(const Coset<F, O>& a, const T& c) {
  return a * a.quotient_ring()(c);
}
template <Field F, MonomialOrder O, ScalarOf<F> T>
Coset<F, O> operator*(const T& c, const Coset<F, O>& a) {
  return a * c;
}
template <Field F, MonomialOrder O, ScalarOf<F> T>
Coset<F, O> operator/(const Coset<F, O>& a, const T& c) {
  return a / a.quotient_ring()(c);
}
template <Field F, MonomialOrder O, ScalarOf<F> T>
Coset<F, O> operator/(const T& c, const Coset<F, O>& a) {
  return a.quotient_ring()(c) / a;
}
/// @}

/// @name Assignment with an element or a scalar
/// @{

/// Assigns to `a` what the plain operator gives.
template <Field F, MonomialOrder O, class T>
  requires std::same_as<T, Coset<F, O>> || ScalarOf<T, F>
Coset<F, O>& operator+=(Coset<F, O>& a, const T& b) {
  return a = a + b;
}
template <Field F, MonomialOrder O, class T>
  requires std::same_as<T, Coset<F, O>> || ScalarOf<T, F>
Coset<F, O>& operator-=(Coset<F, O>& a, const T& b) {
  return a = a - b;
}
template <Field F, MonomialOrder O, class T>
  requires std::same_as<T, Coset<F, O>> || ScalarOf<T, F>
Coset<F, O>& operator*=(Coset<F, O>& a, const T& b) {
  return a = a * b;
}
template <Field F, MonomialOrder O, class T>
  requires std::same_as<T, Coset<F, O>> || ScalarOf<T, F>
Coset<F, O>& operator/=(Coset<F, O>& a, const T& b) {
  return a = a / b;
}
/// @}

/// The power, reduced at every step. Throws `InvalidArgument` for a negative exponent.
template <Field F, MonomialOrder O, MachineInteger N>
Coset<F, O> pow(const Coset<F, O>& a, N exponent, const Control& control = {}) {
  if (detail::is_negative(exponent)) {
    throw InvalidArgument("the exponent is negative: take a power of the inverse instead");
  }
  const auto bits = static_cast<std::uint64_t>(exponent);
  Coset<F, O> result = a.quotient_ring()(1);
  for (std::uint64_t bit = std::bit_floor(bits); bit != 0; bit >>= 1) {
    result = multiply(result, result, control);
    if ((bits & bit) != 0) result = multiply(result, a, control);
  }
  return result;
}

/// The text of the normal form.
template <Field F, MonomialOrder O>
std::string to_string(const Coset<F, O>& a) {
  return to_string(a.normal_form());
}

/// Writes `to_string(a)`.
template <Field F, MonomialOrder O>
std::ostream& operator<<(std::ostream& stream, const Coset<F, O>& a) {
  return stream << to_string(a);
}

}  // namespace polyalg
