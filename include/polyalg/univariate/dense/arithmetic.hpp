#pragma once

// Dense polynomials over a field: vectors of coefficients, constant term first, with no zero at
// the end.

#include <polyalg/core/control.hpp>
#include <polyalg/field/concept.hpp>
#include <polyalg/field/prime_field.hpp>
#include <polyalg/univariate/dense/word_kernels.hpp>
#include <polyalg/univariate/integer/polynomial.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

/// A field whose elements are the residues of integers, as GMP integers in [0, modulus).
template <class F>
concept BigResidues = Field<F> && std::same_as<typename F::Element, mpz_class> &&
                      requires(const F& field) { mpz_class(field.modulus()); };

/// The operations of F[x]. It refers to its `Control`, and serves one thread.
template <Field F>
class Arithmetic {
 public:
  using Element = typename F::Element;
  using Poly = std::vector<Element>;

  struct Division {
    Poly quotient;
    Poly remainder;
  };

  /// The monic gcd of some a and b, and the `cofactor` s of least degree with s·a = gcd mod b.
  struct HalfBezout {
    Poly gcd;
    Poly cofactor;
  };

  Arithmetic(F field, const Control& control) : field_(std::move(field)), pacer_(control) {
    if constexpr (on_words) words_.emplace(field_.modulus());
  }
  Arithmetic(F, Control&&) = delete;

  [[nodiscard]] const F& field() const { return field_; }
  Pacer& pacer() { return pacer_; }
  [[nodiscard]] Poly one() const { return {field_.one()}; }
  [[nodiscard]] Poly variable() const { return {field_.zero(), field_.one()}; }

  /// The length from which products take less than quadratic time.
  [[nodiscard]] std::size_t schoolbook_limit() const {
    if constexpr (on_words) return words_->schoolbook_limit();
    return BigResidues<F> ? 4 : std::size_t{1} << 40;
  }

  /// Drops the zeros at the end.
  void trim(Poly& a) const {
    while (!a.empty() && field_.is_zero(a.back())) a.pop_back();
  }

  /// a mod x^length.
  [[nodiscard]] Poly truncate(Poly a, std::size_t length) {
    pacer_.tick(a.size() / 16);
    if (a.size() > length) a.resize(length, field_.zero());
    trim(a);
    return a;
  }

  /// x^(length-1)·a(1/x), for `a` of at most that length.
  [[nodiscard]] Poly reverse(Poly a, std::size_t length) {
    pacer_.tick(length / 16);
    a.resize(length, field_.zero());
    std::reverse(a.begin(), a.end());
    trim(a);
    return a;
  }

  Poly from_integers(const IntegerPolynomial& f) {
    Poly result;
    result.reserve(f.size());
    for (const mpz_class& c : f) {
      pacer_.tick(cost(c));
      result.push_back(field_.from_integer(c));
    }
    trim(result);
    return result;
  }

  /// a + factor·b.
  Poly add_multiple(Poly a, const Poly& b, const Element& factor) {
    if (a.size() < b.size()) a.resize(b.size(), field_.zero());
    accumulate(a.data(), b, factor);
    trim(a);
    return a;
  }

  Poly add(Poly a, const Poly& b) { return add_multiple(std::move(a), b, field_.one()); }
  Poly subtract(Poly a, const Poly& b) {
    return add_multiple(std::move(a), b, field_.negate(field_.one()));
  }
  Poly scale(const Poly& a, const Element& factor) { return add_multiple({}, a, factor); }
  Poly monic(const Poly& a) { return a.empty() ? a : scale(a, field_.inverse(a.back())); }

  Poly derivative(const Poly& a) {
    Poly result;
    result.reserve(a.size());
    for (std::size_t i = 1; i < a.size(); ++i) {
      pacer_.tick(element_work(a[i]));
      result.push_back(field_.multiply(a[i], to_element(field_, i)));
    }
    trim(result);
    return result;
  }

  Element evaluate(const Poly& a, const Element& x) {
    Element value = field_.zero();
    for (std::size_t i = a.size(); i-- > 0;) {
      pacer_.tick(element_work(value));
      value = field_.add(field_.multiply(value, x), a[i]);
    }
    return value;
  }

  Poly multiply(const Poly& a, const Poly& b) {
    if (a.size() < b.size()) return multiply(b, a);
    if (b.empty()) return {};
    if (b.size() >= schoolbook_limit()) {
      pacer_.tick(a.size());
      if constexpr (on_words) return words_->multiply(a, b, pacer_);
      if constexpr (BigResidues<F>) return from_integers(dense::multiply(a, b, pacer_));
    }
    Poly product(a.size() + b.size() - 1, field_.zero());
    for (std::size_t i = 0; i < b.size(); ++i) accumulate(product.data() + i, a, b[i]);
    trim(product);
    return product;
  }

  /// 1/a mod x^length by Newton's iteration, for a(0) != 0.
  Poly inverse_series(const Poly& a, std::size_t length) {
    if (length <= 1) return {field_.inverse(a[0])};
    const Poly half = inverse_series(a, (length + 1) / 2);
    const Poly excess = subtract(truncate(multiply(truncate(a, length), half), length), one());
    return subtract(half, truncate(multiply(excess, half), length));
  }

  /// Division with remainder by `b`, which is not zero.
  Division divide(Poly a, const Poly& b) {
    if (a.size() < b.size()) return {{}, std::move(a)};
    const std::size_t degree = b.size() - 1;
    const std::size_t length = a.size() - degree;
    if (std::min(length, degree) > 16 * schoolbook_limit()) {
      return divide(std::move(a), b, inverse_series(reverse(b, b.size()), length));
    }
    const Element inverse = field_.inverse(b.back());
    Poly quotient(length, field_.zero());
    for (std::size_t i = length; i-- > 0;) {
      pacer_.tick(element_work(a[i + degree]));
      quotient[i] = field_.multiply(a[i + degree], inverse);
      accumulate(a.data() + i, std::span(b).first(degree), field_.negate(quotient[i]));
    }
    return {std::move(quotient), truncate(std::move(a), degree)};
  }

  /// The same in two products, given 1/reverse(b) to the length of the quotient.
  Division divide(Poly a, const Poly& b, const Poly& reciprocal) {
    if (a.size() < b.size()) return {{}, std::move(a)};
    const std::size_t length = a.size() - b.size() + 1;
    const Poly top = truncate(reverse(a, a.size()), length);
    Poly quotient = reverse(truncate(multiply(top, truncate(reciprocal, length)), length), length);
    Poly rest = subtract(std::move(a), multiply(quotient, b));
    return {std::move(quotient), std::move(rest)};
  }

  Poly quotient(Poly a, const Poly& b) { return divide(std::move(a), b).quotient; }
  Poly remainder(Poly a, const Poly& b) { return divide(std::move(a), b).remainder; }

  /// The monic gcd.
  Poly gcd(Poly a, Poly b) {
    while (!b.empty()) {
      a = remainder(std::move(a), b);
      std::swap(a, b);
    }
    return monic(a);
  }

  HalfBezout half_bezout(Poly a, Poly b) {
    Poly cofactor = one();
    Poly next;
    while (!b.empty()) {
      Division step = divide(std::move(a), b);
      a = std::exchange(b, std::move(step.remainder));
      if (!next.empty()) {
        cofactor.resize(std::max(cofactor.size(), next.size() + step.quotient.size()),
                        field_.zero());
        for (std::size_t i = 0; i < step.quotient.size(); ++i) {
          accumulate(cofactor.data() + i, next, field_.negate(step.quotient[i]));
        }
        trim(cofactor);
      }
      std::swap(cofactor, next);
    }
    if (a.empty()) return {};
    return {monic(a), scale(cofactor, field_.inverse(a.back()))};
  }

  Combination<Poly> bezout(const Poly& a, const Poly& b) {
    auto [gcd, s] = half_bezout(a, b);
    Poly t = b.empty() ? b : quotient(subtract(gcd, multiply(s, a)), b);
    return {std::move(gcd), std::move(s), std::move(t)};
  }

  /// 1/a mod `modulus`, unless they have a common factor.
  std::optional<Poly> inverse_modulo(const Poly& a, const Poly& modulus) {
    HalfBezout bezout = half_bezout(a, modulus);
    if (bezout.gcd.size() != 1) return std::nullopt;
    return std::move(bezout.cofactor);
  }

  /// The determinant of Sylvester's matrix, or 0 if either is zero.
  Element resultant(Poly a, Poly b) {
    if (a.empty() || b.empty()) return field_.zero();
    Element result = field_.one();
    while (b.size() > 1) {
      const std::size_t length = a.size();
      a = remainder(std::move(a), b);
      if (a.empty()) return field_.zero();
      result = field_.multiply(result, power(field_, b.back(), length - a.size()));
      if (length % 2 == 0 && b.size() % 2 == 0) result = field_.negate(result);
      std::swap(a, b);
    }
    return field_.multiply(result, power(field_, b[0], a.size() - 1));
  }

  /// target += factor·source.
  void accumulate(Element* target, std::span<const Element> source, const Element& factor) {
    if (field_.is_zero(factor)) return;
    if constexpr (on_words) {
      pacer_.tick(1 + source.size() / 16);
      words_->add_multiple(target, source, factor);
    } else {
      if constexpr (Plain<Element>) pacer_.tick(source.size());
      for (std::size_t i = 0; i < source.size(); ++i) {
        if constexpr (!Plain<Element>)
          pacer_.tick(element_work(factor) + element_work(target[i]) + element_work(source[i]));
        add_product(field_, target[i], source[i], factor);
      }
    }
  }

  /// The sum of a[i]·b[i].
  Element dot(const Element* a, const Element* b, std::size_t size) {
    if constexpr (on_words) {
      pacer_.tick(1 + size / 16);
      return words_->dot(a, b, size);
    } else {
      Element sum = field_.zero();
      for (std::size_t i = 0; i < size; ++i) add_product(field_, sum, a[i], b[i]);
      pacer_.tick(size * element_work(sum));
      return sum;
    }
  }

 private:
  static constexpr bool on_words = std::same_as<F, PrimeField>;

  F field_;
  Pacer pacer_;
  std::optional<WordKernels> words_;
};

/// Polynomials modulo a word prime: `WordArithmetic k(PrimeField(p), control)`.
using WordArithmetic = Arithmetic<PrimeField>;

}  // namespace polyalg::detail::dense
