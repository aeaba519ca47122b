#pragma once

#include <polyalg/modular/lift.hpp>
#include <polyalg/univariate/dense/square_free.hpp>
#include <polyalg/univariate/integer/gcd.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail::dense {

/// Fills in an image from the residues of two polynomials, and says whether the prime was of use.
using PairImage = FunctionRef<bool(WordArithmetic&, WordPolynomial&, WordPolynomial&, Image&)>;

/// What `Lifting::compute` does for two polynomials. A prime must keep their degrees.
struct PairImages {
  const IntegerPolynomial& a;
  const IntegerPolynomial& b;
  const Control& control;
  PairImage fill;

  void operator()(const ImageRequest& request) const {
    Image& image = request.images[0];
    WordArithmetic k(PrimeField(image.prime), control);
    WordPolynomial f = k.from_integers(a);
    WordPolynomial g = k.from_integers(b);
    if (f.size() != a.size() || g.size() != b.size() || !fill(k, f, g, image)) image.prime = 0;
  }
};

/// The results are proved, so the primes need not be secret.
inline constexpr std::uint64_t image_seed = 1;

POLYALG_ENGINE Cancelled<IntegerPolynomial> integer_cancel(const IntegerPolynomial& a,
                                                           const IntegerPolynomial& b,
                                                           Pacer& pacer) {
  if (a.empty() || b.empty()) {
    IntegerPolynomial common = primitive_part(a.empty() ? b : a, pacer);
    const auto content = [&](const IntegerPolynomial& f) {
      return f.empty() ? f : IntegerPolynomial{f.back() / common.back()};
    };
    return {common, content(a), content(b)};
  }
  if (a.size() == 1 || b.size() == 1) return {{1}, a, b};
  const mpz_class leading =
      gcd(a.back(), b.back());  // A multiple of the gcd's leading coefficient.
  const auto fill = [&](WordArithmetic& k, WordPolynomial& f, WordPolynomial& g, Image& image) {
    const WordPolynomial common = k.gcd(std::move(f), std::move(g));
    image.add_row(k.scale(common, k.field().from_integer(leading)));
    image.luck = {
        ~common.size()};  // An unlucky prime gives too high a degree, never too low a one.
    return true;
  };
  const PairImages images{a, b, pacer.control(), fill};
  PrimeSource primes(image_seed);
  Image first;
  while (first.prime == 0) {
    first.prime = primes.next();
    images({{&first, 1}});
  }
  if (first.rows[0].size() == 1) return {{1}, a, b};

  Cancelled<IntegerPolynomial> result;
  const auto divides = [&](Fractions& lifted) {
    result.gcd = primitive_part(lifted[0], pacer);
    auto left =
        result.gcd.size() == lifted[0].size() ? try_divide(a, result.gcd, pacer) : std::nullopt;
    auto right = left ? try_divide(b, result.gcd, pacer) : std::nullopt;
    if (!right) return false;
    result.a = std::move(*left);
    result.b = std::move(*right);
    return true;
  };
  lift_images({.compute = images,
               .accept = divides,
               .confirm = false,
               .integral = true,
               .first = std::move(first)},
              primes, pacer.control());
  return result;
}

POLYALG_ENGINE IntegerPolynomial integer_gcd(const IntegerPolynomial& a, const IntegerPolynomial& b,
                                             Pacer& pacer) {
  return integer_cancel(a, b, pacer).gcd;
}

POLYALG_ENGINE IntegerPolynomial square_free_part(const IntegerPolynomial& f, Pacer& pacer) {
  return primitive_part(integer_cancel(f, derivative(f, pacer), pacer).a, pacer);
}

/// Polynomials over Z, with the part of `Arithmetic` that `yun` needs.
struct IntegerArithmetic {
  using Poly = IntegerPolynomial;
  Pacer& pacer;

  [[nodiscard]] Poly derivative(const Poly& a) const { return dense::derivative(a, pacer); }
  [[nodiscard]] Poly subtract(Poly a, const Poly& b) const {
    return dense::subtract(std::move(a), b, pacer);
  }
  [[nodiscard]] Cancelled<Poly> cancel(const Poly& a, const Poly& b) const {
    return integer_cancel(a, b, pacer);
  }
};

POLYALG_ENGINE std::vector<Power<IntegerPolynomial>> square_free_parts(const IntegerPolynomial& f,
                                                                       Pacer& pacer) {
  IntegerArithmetic k{pacer};
  return yun(k, f);
}

POLYALG_ENGINE mpz_class integer_resultant(const IntegerPolynomial& a, const IntegerPolynomial& b,
                                           Pacer& pacer) {
  const auto square_bits = [&](const IntegerPolynomial& f) {
    mpz_class sum;
    for (const mpz_class& c : f) pacer.tick(cost(sum += c * c));
    return static_cast<std::size_t>(bit_size(sum));
  };
  const std::size_t bits =
      (square_bits(a) * (b.size() - 1) + square_bits(b) * (a.size() - 1)) / 2 + 2;
  check_size(pacer.control(), 4, static_cast<std::int64_t>(bits));
  const auto fill = [](WordArithmetic& k, WordPolynomial& f, WordPolynomial& g, Image& image) {
    const std::uint64_t value = k.resultant(std::move(f), std::move(g));
    image.add_row({&value, 1});
    return true;
  };
  const PairImages images{a, b, pacer.control(), fill};
  PrimeSource primes(image_seed);
  return (*lift_images({.compute = images, .confirm = false, .integer_bits = bits}, primes,
                       pacer.control()))[0][0]
      .get_num();
}

/// The s and t of least degree with s·a + t·b = 1, for coprime a and b.
inline Combination<std::vector<mpq_class>> coprime_bezout(const IntegerPolynomial& a,
                                                          const IntegerPolynomial& b,
                                                          Pacer& pacer) {
  // One row holds 1/resultant, s and t. The first entry is cheap to lift, and gives the
  // denominator.
  const std::size_t length = a.size() + b.size();
  const auto fill = [&](WordArithmetic& k, WordPolynomial& f, WordPolynomial& g, Image& image) {
    const std::uint64_t resultant = k.resultant(f, g);
    if (resultant == 0) return false;
    const auto [one, s, t] = k.bezout(f, g);
    WordPolynomial row = k.add(k.add({k.field().inverse(resultant)}, s, 1), t, b.size());
    row.resize(length);
    image.add_row(row);
    return true;
  };
  Combination<std::vector<mpq_class>> result;
  const auto holds = [&](Fractions& lifted) {
    const IntegerPolynomial row = primitive_part(lifted[0], pacer);
    if (sgn(lifted[0][0]) == 0) return false;
    result = {};
    const mpq_class scale = row[0] / lifted[0][0];
    const auto part = [&](std::size_t first, std::size_t last, std::vector<mpq_class>& fractions) {
      last = std::max(first, std::min(last, row.size()));
      while (last > first && sgn(row[last - 1]) == 0) --last;
      if (last == first) return IntegerPolynomial();
      fractions.resize(last - first);
      for (std::size_t i = first; i < last; ++i) fractions[i - first].swap(lifted[0][i]);
      return IntegerPolynomial(row.data() + first, row.data() + last);
    };
    const IntegerPolynomial left = multiply(part(1, b.size(), result.s), a, pacer);
    const IntegerPolynomial right = multiply(part(b.size(), length, result.t), b, pacer);
    const IntegerPolynomial sum = subtract(left, subtract({}, right, pacer), pacer);
    return sum.size() == 1 && scale == sum[0];
  };
  const PairImages images{a, b, pacer.control(), fill};
  PrimeSource primes(image_seed);
  lift_images({.compute = images, .accept = holds, .confirm = false}, primes, pacer.control());
  return result;
}

POLYALG_ENGINE Combination<std::vector<mpq_class>> rational_bezout(const std::vector<mpq_class>& a,
                                                                   const std::vector<mpq_class>& b,
                                                                   Pacer& pacer) {
  const auto [common, left, right] =
      integer_cancel(primitive_part(a, pacer), primitive_part(b, pacer), pacer);
  Combination<std::vector<mpq_class>> result;
  if (!a.empty() && !b.empty()) {
    result = coprime_bezout(left, right, pacer);
  } else if (!common.empty()) {
    (b.empty() ? result.s : result.t).emplace_back(1);
  }
  // a is the monic gcd times `left`, times the ratio of their leading coefficients.
  const auto rescale = [&](std::vector<mpq_class>& cofactor, const std::vector<mpq_class>& f,
                           const IntegerPolynomial& part) {
    if (cofactor.empty()) return;
    const mpq_class factor = part.back() / f.back();
    for (mpq_class& c : cofactor) pacer.tick(8 * cost((c *= factor).get_den()));
  };
  rescale(result.s, a, left);
  rescale(result.t, b, right);
  result.gcd = monic_fractions(common, pacer);
  return result;
}

}  // namespace polyalg::detail::dense
