#include <polyalg/univariate/dense/finite_factor.hpp>

#include "support/catch.hpp"
#include "univariate/samples.hpp"

namespace univariate_methods_test {

using namespace univariate_samples;
using namespace polyalg::detail::dense;

/// A field that the engines do not know, and so treat by the schoolbook alone.
template <Field F>
struct Unknown : F {
  explicit Unknown(const F& field) : F(field) {}
};

/// Dense, or with runs of zeros or of -1, which give abnormal steps and the largest sums.
template <Field F>
std::vector<typename F::Element> sample(const F& field, detail::Random& random, std::size_t size) {
  const std::uint64_t kind = random.below(4);
  std::vector<typename F::Element> f(size, field.negate(field.one()));
  for (std::size_t i = 0; kind != 0 && i < size; ++i) {
    const auto x = detail::power(field, to_element(field, random.next()), 5);
    if (i + 1 < size || !field.is_zero(x))
      f[i] = kind == 1 && i + 1 < size && random.below(8) != 0 ? field.zero() : x;
  }
  return f;
}

template <Field F>
void compare_with_schoolbook(const F& field, int trials, std::size_t longest) {
  detail::Random random(11);
  const Control plain;
  Arithmetic simple(Unknown<F>(field), plain);
  for (int trial = 0; trial < trials; ++trial) {
    const detail::Thresholds thresholds = lowered_thresholds(random, trial);
    const Control control{.thresholds = &thresholds};
    Arithmetic k(field, control);
    const auto common = sample(field, random, 1 + random.below(2) * random.below(longest / 2));
    const auto c = sample(field, random, random.below(longest));
    const auto a = simple.multiply(common, c);
    const auto b = simple.multiply(common, sample(field, random, 1 + random.below(longest)));
    CAPTURE(field.characteristic(), trial, a.size(), b.size());
    const auto product = simple.multiply(a, b);
    REQUIRE((k.multiply(a, b) == product && k.multiply(b, b) == simple.multiply(b, b)));
    const std::size_t first = random.below(product.size() + 1);
    const std::size_t last = first + random.below(longest);
    REQUIRE((k.slice(a, b, first, last) == k.shift_down(k.truncate(product, last), first)));
    const std::size_t shorter = std::min(a.size(), b.size());
    REQUIRE((k.dot(a.data(), b.data(), shorter) == simple.dot(a.data(), b.data(), shorter)));

    const auto dividend = simple.add(product, c);
    const auto [quotient, rest] = k.divide(dividend, b);
    REQUIRE((rest.size() < b.size() && simple.add(simple.multiply(quotient, b), rest) == dividend));
    const auto [gcd, s, t] = k.bezout(a, b);
    REQUIRE(
        (gcd == simple.gcd(a, b) && gcd == k.gcd(b, a) && s == simple.half_bezout(a, b).cofactor));
    REQUIRE((simple.add(simple.multiply(s, a), simple.multiply(t, b)) == gcd));
    REQUIRE((k.resultant(a, b) == simple.resultant(a, b) &&
             k.resultant(c, b) == simple.resultant(c, b)));

    if (b.size() == 1) continue;
    const ResidueRing ring(k, b);
    const auto g = k.truncate(c, 20);
    std::vector<typename F::Element> horner;
    for (std::size_t i = g.size(); i-- > 0;) {
      horner = k.add_multiple(k.remainder(k.multiply(horner, rest), b), k.one(), g[i]);
    }
    REQUIRE((Composition(ring, rest, 1)(g) == horner));
  }
}

TEST_CASE("Each fast method in one variable agrees with the schoolbook, in every kernel") {
  for (const std::uint64_t p :
       {2UL, 3UL, 32003UL, 2147483647UL, 4294967291UL, 4611686018427387847UL, 9223372036854775783UL,
        18446744073709551557UL}) {
    compare_with_schoolbook(PrimeField(p), 30, 120);
  }
  compare_with_schoolbook(BigPrimeField(3), 12, 40);
  compare_with_schoolbook(BigPrimeField((mpz_class(1) << 255) - 19), 15, 40);
}

TEST_CASE("Factors over finite fields do not depend on the method") {
  detail::Random random(12);
  for (const std::uint64_t p : {2UL, 3UL, 101UL, 18446744073709551557UL}) {
    const Ring ring(PrimeField(p), {"x"});
    for (int trial = 0; trial < 6; ++trial) {
      const detail::Thresholds thresholds = lowered_thresholds(random, trial);
      // A shift has factors of the same degrees, so that equal degrees must be split.
      const auto g = random_monic(ring, random, 10 + random.below(40));
      auto shifted = ring.zero();
      for (auto i = static_cast<Exponent>(degree(g) + 1); i-- > 0;) {
        shifted = shifted * (ring.variable(0) + 1) + coefficient(g, Monomial{i});
      }
      const auto found = factor(g * shifted, {.thresholds = &thresholds});
      REQUIRE(expand(found) == g * shifted);
      REQUIRE(found == factor(g * shifted));
      const auto count = [](const Factorization<PrimeField>& parts) {
        std::size_t sum = 0;
        for (const auto& part : parts.factors) sum += part.multiplicity;
        return sum;
      };
      REQUIRE(count(found) == 2 * count(factor(g)));
    }
  }
}

/// F_4, with 0, 1, w and w + 1 as the codes 0 to 3.
struct FourElements {
  using Element = std::uint64_t;
  static Element zero() { return 0; }
  static Element one() { return 1; }
  static Element from_integer(const mpz_class& n) { return mpz_fdiv_ui(n.get_mpz_t(), 2); }
  static bool is_zero(Element a) { return a == 0; }
  static Element add(Element a, Element b) { return a ^ b; }
  static Element subtract(Element a, Element b) { return a ^ b; }
  static Element negate(Element a) { return a; }
  static Element multiply(Element a, Element b) {
    return a == 0 || b == 0 ? 0 : (a + b - 2) % 3 + 1;
  }
  static Element inverse(Element a) { return multiply(a, a); }
  static mpz_class characteristic() { return 2; }
  static mpz_class order() { return 4; }
  static Element random(detail::Random& source) { return source.below(4); }
  static std::string to_string(Element a) { return std::to_string(a); }
  friend bool operator==(FourElements, FourElements) = default;
};

TEST_CASE("Factors and roots over a finite field that is not prime") {
  const Control control;
  Arithmetic k(FourElements{}, control);
  const auto f = k.add(k.variable(), k.one(), 64);
  auto product = k.one();
  std::size_t counts[4] = {};
  for (const auto& g : ModularFactoriser(k).factors(f)) {
    REQUIRE(g.size() <= 4);
    ++counts[g.size() - 1];
    product = k.multiply(product, g);
  }
  CHECK((product == f && counts[1] == 4 && counts[3] == 20));
  CHECK(modular_roots(k, f) == WordPolynomial{0, 1, 2, 3});
}

TEST_CASE("Square-free parts over a user's field of characteristic p") {
  const auto x = Ring(Unknown(PrimeField(3)), {"x"}).variable(0);
  CHECK(to_string(square_free_decomposition((x + 1) * pow(x + 2, 7) * pow(x * x + 1, 4))) ==
        "(x + 1)*(x^2 + 1)^4*(x + 2)^7");
  CHECK_THROWS_WITH(square_free_decomposition(pow(x + 1, 3) * (x + 2)), mentions("p-th root"));
}

TEST_CASE("Over Q, images modulo primes give what Euclid's fractions do") {
  const Ring ring(Rationals{}, {"x"});
  const Control plain;
  Arithmetic simple(Rationals{}, plain);
  detail::Random random(13);
  for (int trial = 0; trial < 60; ++trial) {
    const detail::Thresholds thresholds = lowered_thresholds(random, trial);
    const Control control{.thresholds = &thresholds};
    const unsigned bits = trial % 2 == 0 ? 1 : 60;
    const auto common =
        random_monic(ring, random, random.below(4), bits) * (trial % 3 * ring.variable(0) + 5);
    const auto f = -3 * common * random_monic(ring, random, random.below(8), bits);
    const auto g = common * random_monic(ring, random, random.below(8), bits) / 7;
    const Line line(f, g, control);
    const auto [gcd, s, t] = extended_gcd(f, g, control);
    const auto expected = simple.bezout(line.coefficients(f), line.coefficients(g));
    CAPTURE(f, g);
    REQUIRE((line.coefficients(gcd) == expected.gcd && line.coefficients(s) == expected.s &&
             line.coefficients(t) == expected.t));
    REQUIRE(resultant(f + 1, g, control) ==
            simple.resultant(line.coefficients(f + 1), line.coefficients(g)));
  }
}

TEST_CASE("Products and exact quotients over Z do not depend on the method") {
  const std::atomic<bool> stop = false;
  detail::Random random(3);
  for (int trial = 0; trial < 600; ++trial) {
    const detail::Thresholds thresholds = lowered_thresholds(random, trial);
    const Control control{.stop = trial % 2 == 0 ? &stop : nullptr, .thresholds = &thresholds};
    detail::Pacer pacer(control);
    IntegerPolynomial a(1 + random.below(14));
    IntegerPolynomial b(1 + random.below(14));
    for (auto* f : {&a, &b}) {
      for (mpz_class& c : *f)
        c = (detail::to_mpz(random.below(3)) - 1) << static_cast<mp_bitcnt_t>(random.below(130));
      if (f->back() == 0) f->back() = -1;
    }
    IntegerPolynomial product(a.size() + b.size() - 1);
    for (std::size_t i = 0; i < a.size(); ++i) {
      for (std::size_t j = 0; j < b.size(); ++j) product[i + j] += a[i] * b[j];
    }
    CAPTURE(trial);
    REQUIRE((multiply(a, b, pacer) == product && try_divide(product, b, pacer) == a));
    if (b.size() < 3) continue;
    product[1] += 1;
    REQUIRE(!try_divide(product, b, pacer));
  }
}

TEST_CASE("An exact quotient over Z may be far larger than the dividend") {
  const Control control;
  detail::Pacer pacer(control);
  IntegerPolynomial a{1}, b{1}, quotient{1};
  for (int i = 0; i < 40; ++i) {
    a = multiply(a, inflate(IntegerPolynomial{-1, 1}, 30), pacer);
    b = multiply(b, {-1, 1}, pacer);
    quotient = multiply(quotient, IntegerPolynomial(30, 1), pacer);
  }
  CHECK((try_divide(a, b, pacer) == quotient));
}

}  // namespace univariate_methods_test
