#pragma once

// Dense polynomials over a field: vectors of coefficients, constant term first, with no zero at
// the end.

#include <polyalg/core/control.hpp>
#include <polyalg/dense/digit_products.hpp>
#include <polyalg/dense/integers.hpp>
#include <polyalg/dense/remainder_sequence.hpp>
#include <polyalg/dense/word_kernels.hpp>
#include <polyalg/field/big_prime_field.hpp>
#include <polyalg/field/concept.hpp>
#include <polyalg/field/prime_field.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace polyalg::detail::dense {

class WordsModulo;
class IntegersModulo;

/// The operations of F[x]. It refers to its `Control`, and serves one thread.
template <Field F>
class Arithmetic {
 public:
  using Element = typename F::Element;
  using Poly = std::vector<Element>;
  using View = std::span<const Element>;

  /// Whether the elements are known to be residues in [0, modulus), as words or as GMP's integers.
  static constexpr bool on_words = std::same_as<F, PrimeField> || std::same_as<F, WordsModulo>;
  static constexpr bool on_integers =
      std::same_as<F, BigPrimeField> || std::same_as<F, IntegersModulo>;

  struct Division {
    Poly quotient;
    Poly remainder;
  };

  /// The monic gcd of some a and b, and the `cofactor` s of least degree with s·a = gcd mod b.
  struct HalfBezout {
    Poly gcd;
    Poly cofactor;
  };

  // NOLINTNEXTLINE(performance-unnecessary-value-param): most fields can be moved.
  Arithmetic(F field, const Control& control) : field_(std::move(field)), pacer_(control) {
    if constexpr (on_words) words_.emplace(field_.modulus(), pacer_.thresholds());
  }
  Arithmetic(F, Control&&) = delete;

  [[nodiscard]] const F& field() const { return field_; }
  Pacer& pacer() { return pacer_; }
  WordKernels& words()
    requires on_words
  {
    return *words_;
  }
  [[nodiscard]] Poly one() const { return {field_.one()}; }
  [[nodiscard]] Poly variable() const { return {field_.zero(), field_.one()}; }

  /// The length from which products take less than quadratic time.
  [[nodiscard]] std::size_t schoolbook_limit() const {
    if constexpr (on_words) return words_->schoolbook_limit();
    if constexpr (HasDigits<F>) return digits_.schoolbook_limit(field_, pacer_.thresholds());
    return on_integers ? pacer_.thresholds().dense.packed_length : std::size_t{1} << 40;
  }

  /// Drops the zeros at the end.
  void trim(Poly& a) const {
    while (!a.empty() && field_.is_zero(a.back())) a.pop_back();
  }

  /// a mod x^length.
  [[nodiscard]] Poly truncate(Poly a, std::size_t length) {
    pacer_.tick(a.size() / 16);
    while (a.size() > length) a.pop_back();
    trim(a);
    return a;
  }

  /// The quotient by x^places.
  [[nodiscard]] Poly shift_down(const Poly& a, std::size_t places) {
    pacer_.tick(a.size() / 16);
    return {a.data() + std::min(places, a.size()), a.data() + a.size()};
  }

  /// x^(length-1)·a(1/x), for `a` of at most that length.
  [[nodiscard]] Poly reverse(Poly a, std::size_t length) {
    pacer_.tick(length / 16);
    pad(a, length);
    std::reverse(a.begin(), a.end());
    trim(a);
    return a;
  }

  Poly from_integers(const IntegerPolynomial& f) {
    Poly result = zeros(f.size());
    for (std::size_t i = 0; i < f.size(); ++i) {
      pacer_.tick(on_words ? 1 + mpz_size(f[i].get_mpz_t()) / 16 : cost(f[i]));
      result[i] = field_.from_integer(f[i]);
    }
    trim(result);
    return result;
  }

  /// target += factor·source.
  void accumulate(Element* target, View source, const Element& factor) {
    if (field_.is_zero(factor)) return;
    if constexpr (on_words) {
      pacer_.tick(1 + source.size() / 16);
      words_->add_multiple(target, source, factor);
    } else {
      if constexpr (Plain<Element>) pacer_.tick(source.size());
      for (std::size_t i = 0; i < source.size(); ++i) {
        tick_for(factor, target[i], source[i]);
        add_product(field_, target[i], source[i], factor);
      }
    }
  }

  /// The sum of a[i]·b[i]. Residues are reduced only at the end.
  Element dot(const Element* a, const Element* b, std::size_t size) {
    if constexpr (on_words) {
      pacer_.tick(1 + size / 16);
      return words_->dot(a, b, size);
    } else {
      Element sum = field_.zero();
      if constexpr (Plain<Element>) pacer_.tick(size);
      for (std::size_t i = 0; i < size; ++i) {
        tick_for(sum);
        if constexpr (on_integers) {
          mpz_addmul(sum.get_mpz_t(), a[i].get_mpz_t(), b[i].get_mpz_t());
        } else {
          add_product(field_, sum, a[i], b[i]);
        }
      }
      if constexpr (on_integers) sum %= field_.modulus();
      return sum;
    }
  }

  /// a + factor·b·x^places.
  Poly add_multiple(Poly a, const Poly& b, const Element& factor, std::size_t places = 0) {
    pad(a, b.size() + places);
    accumulate(a.data() + places, b, factor);
    trim(a);
    return a;
  }

  /// a + b·x^places.
  Poly add(Poly a, const Poly& b, std::size_t places = 0) {
    return add_multiple(std::move(a), b, field_.one(), places);
  }
  Poly subtract(Poly a, const Poly& b) {
    if constexpr (!on_integers) {
      return add_multiple(std::move(a), b, field_.negate(field_.one()));
    } else {
      pad(a, b.size());
      for (std::size_t i = 0; i < b.size(); ++i) {
        tick_for(a[i] -= b[i]);
        if (sgn(a[i]) < 0) a[i] += field_.modulus();
      }
      trim(a);
      return a;
    }
  }
  Poly scale(const Poly& a, const Element& factor) { return add_multiple({}, a, factor); }
  Poly monic(const Poly& a) { return a.empty() ? a : scale(a, field_.inverse(a.back())); }

  Poly derivative(const Poly& a) {
    Poly result = shift_down(a, 1);
    if constexpr (Plain<Element>) pacer_.tick(a.size());
    for (std::size_t i = 0; i < result.size(); ++i) {
      tick_for(result[i]);
      multiply_in_place(field_, result[i], to_element(field_, i + 1));
    }
    trim(result);
    return result;
  }

  Element evaluate(const Poly& a, const Element& x) {
    Element value = field_.zero();
    if constexpr (Plain<Element>) pacer_.tick(a.size());
    for (std::size_t i = a.size(); i-- > 0;) {
      tick_for(value);
      value = field_.add(field_.multiply(value, x), a[i]);
    }
    return value;
  }

  /// The coefficients of a·b from `first` up to `last`, as a polynomial.
  Poly slice(View a, View b, std::size_t first, std::size_t last) {
    if (a.empty() || b.empty()) return {};
    last = std::min(last, a.size() + b.size() - 1);
    if (first >= last) return {};
    Poly result = full_slice(a, b, first, last);
    trim(result);
    return result;
  }

  Poly multiply(const Poly& a, const Poly& b) { return slice(a, b, 0, a.size() + b.size()); }

  /// 1/a mod x^length by Newton's iteration, for a(0) != 0.
  Poly inverse_series(const Poly& a, std::size_t length) {
    if (length <= 1) return {field_.inverse(a[0])};
    const std::size_t known = (length + 1) / 2;
    Poly half = inverse_series(a, known);
    const Poly excess = slice(slice(a, half, known, length), half, 0, length - known);
    return add(std::move(half), subtract({}, excess), known);
  }

  /// The first `length` coefficients of the quotient of a high power of x by `b`.
  Poly reciprocal(const Poly& b, std::size_t length) {
    const std::size_t used = std::min(length, b.size());
    return reverse(inverse_series(reverse(shift_down(b, b.size() - used), used), length), length);
  }

  /// The quotient by `b`, which is not zero.
  Poly quotient(const Poly& a, const Poly& b) {
    if (a.size() < b.size()) return {};
    const std::size_t degree = b.size() - 1;
    const std::size_t length = a.size() - degree;
    if (std::min(length, degree) > schoolbook_limit() * pacer_.thresholds().dense.newton_division) {
      return quotient(a, b, reciprocal(b, length));
    }
    const bool is_monic = b.back() == field_.one();
    const Element inverse = is_monic ? b.back() : field_.inverse(b.back());
    Poly result = zeros(length);  // Highest first.
    for (std::size_t i = 0; i < length; ++i) {
      const std::size_t terms = std::min(i, degree);
      result[i] =
          field_.subtract(a[a.size() - 1 - i], dot(&result[i - terms], &b[degree - terms], terms));
      if (!is_monic) multiply_in_place(field_, result[i], inverse);
    }
    return reverse(std::move(result), length);
  }

  /// The same in one product, given a `reciprocal` at least as long as the quotient.
  Poly quotient(const Poly& a, const Poly& b, const Poly& reciprocal) {
    if (a.size() < b.size()) return {};
    const std::size_t length = a.size() - b.size() + 1;
    return slice(View(a).last(length), View(reciprocal).last(length), length - 1, 2 * length);
  }

  /// The remainder by `b`, given the quotient.
  Poly remainder(Poly a, const Poly& b, const Poly& quotient) {
    const std::size_t degree = b.size() - 1;
    if (quotient.empty()) return a;
    if (degree == 0) return {};
    if (quotient.size() <= (on_words ? 3 : schoolbook_limit())) {
      subtract_by_terms(a, quotient, View(b).first(degree));
    } else if constexpr (on_words) {
      a = words_->short_difference(std::move(a), quotient, b, degree, pacer_);
    } else {
      a = subtract(std::move(a), slice(quotient, b, 0, degree));
    }
    return truncate(std::move(a), degree);
  }

  /// Division with remainder by `b`, which is not zero.
  Division divide(Poly a, const Poly& b) {
    Poly q = quotient(a, b);
    Poly rest = remainder(std::move(a), b, q);
    return {std::move(q), std::move(rest)};
  }

  Poly remainder(Poly a, const Poly& b) { return divide(std::move(a), b).remainder; }

  /// The monic gcd.
  Poly gcd(Poly a, Poly b) {
    Pair pair{std::move(a), std::move(b)};
    RemainderSequence<F>(*this).descend(pair, 0, {});
    return monic(pair.a);
  }

  Cancelled<Poly> cancel(const Poly& a, const Poly& b) {
    Poly common = gcd(a, b);
    if (common.size() <= 1) return {std::move(common), a, b};
    return {common, quotient(a, common), quotient(b, common)};
  }

  HalfBezout half_bezout(Poly a, Poly b) {
    Pair pair{std::move(a), std::move(b)};
    Pair cofactors{one(), {}};
    cofactors.a.reserve(pair.b.size() + 1);
    cofactors.b.reserve(pair.b.size() + 1);
    RemainderSequence<F>(*this).descend(pair, 0, {&cofactors, 1});
    if (pair.a.empty()) return {};
    const Element inverse = field_.inverse(pair.a.back());
    return {scale(pair.a, inverse), scale(cofactors.a, inverse)};
  }

  /// The monic gcd with both cofactors of least degree.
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
    const bool negated = a.size() < b.size() && a.size() % 2 == 0 && b.size() % 2 == 0;
    if (a.size() < b.size()) a.swap(b);
    const Element value = RemainderSequence<F>(*this).resultant({std::move(a), std::move(b)});
    return negated ? field_.negate(value) : value;
  }

  /// So many zeros.
  [[nodiscard]] Poly zeros(std::size_t size) const {
    Poly result;
    pad(result, size);
    return result;
  }

 private:
  using Pair = typename RemainderSequence<F>::Pair;

  void pad(Poly& a, std::size_t size) const {
    if (a.size() >= size) return;
    if constexpr (on_words || on_integers) {
      a.resize(size);
    } else {
      a.resize(size, field_.zero());
    }
  }

  /// Elements that may be long are paced one by one, and plain ones by the loop.
  template <std::same_as<Element>... Elements>
  void tick_for([[maybe_unused]] const Elements&... elements) {
    if constexpr (!Plain<Element>) pacer_.tick((element_work(elements) + ...));
  }

  /// a -= q·b in place, in as many coefficients as `b` has.
  void subtract_by_terms(Poly& a, const Poly& q, View b) {
    if constexpr (on_integers) {
      const Poly negated = subtract({}, q);
      for (std::size_t i = 0; i < b.size(); ++i) {
        for (std::size_t j = 0; j <= i && j < q.size(); ++j) {
          tick_for(a[i]);
          mpz_addmul(a[i].get_mpz_t(), negated[j].get_mpz_t(), b[i - j].get_mpz_t());
        }
        a[i] %= field_.modulus();
      }
    } else {
      for (std::size_t j = 0; j < q.size() && j < b.size(); ++j) {
        accumulate(&a[j], b.first(b.size() - j), field_.negate(q[j]));
      }
    }
  }

  Poly full_slice(View a, View b, std::size_t first, std::size_t last) {
    if constexpr (on_words) {
      return words_->slice(a, b, first, last, pacer_);
    } else if constexpr (on_integers) {
      Poly result = integer_slice(a, b, first, last, pacer_);
      for (mpz_class& c : result) tick_for(c %= field_.modulus());
      return result;
    } else {
      if (a.size() < b.size()) std::swap(a, b);
      if constexpr (HasDigits<F>) {
        if (b.size() >= schoolbook_limit()) return digits_.slice(field_, a, b, first, last, pacer_);
      }
      Poly result = zeros(last - first);
      for (std::size_t j = 0; j < b.size() && j < last; ++j) {
        const std::size_t begin = std::max(first, j);
        const std::size_t end = std::min(last, j + a.size());
        if (begin < end)
          accumulate(&result[begin - first], a.subspan(begin - j, end - begin), b[j]);
      }
      return result;
    }
  }

  F field_;
  Pacer pacer_;
  std::optional<WordKernels> words_;
  [[no_unique_address]] DigitProducts<F> digits_;
};

/// Polynomials modulo a word prime: `WordArithmetic k(PrimeField(p), control)`.
using WordArithmetic = Arithmetic<PrimeField>;

}  // namespace polyalg::detail::dense
