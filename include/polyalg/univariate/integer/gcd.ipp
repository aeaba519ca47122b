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
  if (a.size() == 1 || b.size() == 1) return {{1}, paced_copy(a, pacer), paced_copy(b, pacer)};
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
  if (first.rows[0].size() == 1) return {{1}, paced_copy(a, pacer), paced_copy(b, pacer)};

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

/// f/denominator in lowest terms. One gcd with the product of the numerators finds the few factors
/// that can cancel.
inline std::vector<mpq_class> over(const IntegerPolynomial& f, const mpz_class& denominator,
                                   Pacer& pacer) {
  mpz_class shared = 1;
  for (const mpz_class& c : f) {
    pacer.tick(cost(denominator));
    if (sgn(c) != 0) shared = shared * c % denominator;
  }
  shared = gcd(shared, denominator);
  std::vector<mpq_class> result(f.size());
  for (std::size_t i = 0; i < f.size(); ++i) {
    pacer.tick(8 * cost(denominator));
    if (sgn(f[i]) == 0) continue;
    const mpz_class common = gcd(f[i], shared) * sgn(denominator);
    mpz_divexact(result[i].get_num_mpz_t(), f[i].get_mpz_t(), common.get_mpz_t());
    mpz_divexact(result[i].get_den_mpz_t(), denominator.get_mpz_t(), common.get_mpz_t());
  }
  return result;
}

/// The s and t of least degree with s·a + t·b = 1, for coprime a and b that are not constant.
inline Combination<std::vector<mpq_class>> coprime_bezout(const IntegerPolynomial& a,
                                                          const IntegerPolynomial& b,
                                                          Pacer& pacer) {
  // The rows are r, r·s and -r·t for the resultant r, which makes them integers.
  const auto fill = [&](WordArithmetic& k, WordPolynomial& f, WordPolynomial& g, Image& image) {
    const std::uint64_t r = k.resultant(f, g);
    if (r == 0) return false;
    const auto add_row = [&](WordPolynomial row, std::size_t length) {
      row.resize(length);
      image.add_row(row);
    };
    const auto [one, s, t] = k.bezout(f, g);
    add_row({r}, 1);
    add_row(k.scale(s, r), g.size());
    add_row(k.scale(t, k.field().negate(r)), f.size());
    return true;
  };
  IntegerPolynomial rows[3];
  const auto holds = [&](Fractions& lifted) {
    for (std::size_t i = 0; i < 3; ++i) {
      rows[i] = IntegerPolynomial(lifted[i].size());
      for (std::size_t j = 0; j < rows[i].size(); ++j) rows[i][j].swap(lifted[i][j].get_num());
      while (!rows[i].empty() && sgn(rows[i].back()) == 0) rows[i].pop_back();
    }
    return !rows[0].empty() &&
           subtract(multiply(rows[1], a, pacer), multiply(rows[2], b, pacer), pacer) == rows[0];
  };
  const PairImages images{a, b, pacer.control(), fill};
  PrimeSource primes(image_seed);
  lift_images({.compute = images, .accept = holds, .confirm = false, .integral = true}, primes,
              pacer.control());
  return {{}, over(rows[1], rows[0][0], pacer), over(rows[2], -rows[0][0], pacer)};
}

POLYALG_ENGINE Combination<std::vector<mpq_class>> rational_bezout(const std::vector<mpq_class>& a,
                                                                   const std::vector<mpq_class>& b,
                                                                   Pacer& pacer) {
  const auto [common, left, right] =
      integer_cancel(primitive_part(a, pacer), primitive_part(b, pacer), pacer);
  Combination<std::vector<mpq_class>> result;
  if (right.size() == 1) {
    result.t.emplace_back(1);
  } else if (left.size() == 1) {
    result.s.emplace_back(1);
  } else if (!common.empty()) {
    result = coprime_bezout(left, right, pacer);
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
