#include <polyalg/univariate.hpp>

#include "support/boxes.hpp"
#include "support/catch.hpp"
#include "support/interruptions.hpp"
#include "support/random.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <string>
#include <vector>

namespace univariate_complex_roots_test {

using namespace polyalg;
using Poly = Polynomial<Rationals>;

const Ring line(Rationals{}, {"x"});

void check_disjoint_and_sorted(const std::vector<ComplexRoot>& roots) {
  for (std::size_t i = 0; i < roots.size(); ++i) {
    const ComplexBox& box = roots[i].box();
    REQUIRE(support::is_narrow(box, 64));
    REQUIRE(
        (roots[i].is_real() ? box.im.low == 0 && box.im.high == 0 : box.im.low * box.im.high > 0));
    const auto meets = [&](const ComplexRoot& other) { return support::meet(box, other.box()); };
    REQUIRE(std::count_if(roots.begin(), roots.end(), meets) == 1);
    REQUIRE((i == 0 || to_complex(roots[i - 1]).real() <= to_complex(roots[i]).real()));
  }
}

/// Some root lies within degree·|f/f'| of any point. So each box is proved to hold one, exactly.
void check_roots(const Poly& square_free) {
  const std::vector<ComplexRoot> roots = complex_roots(square_free);
  REQUIRE(roots.size() == static_cast<std::size_t>(degree(square_free)));
  check_disjoint_and_sorted(roots);
  const auto real = std::count_if(roots.begin(), roots.end(), [](auto& r) { return r.is_real(); });
  REQUIRE(static_cast<std::size_t>(real) == real_roots(square_free).size());
  const Poly slope = derivative(square_free, line.variable(0));
  for (const ComplexRoot& root : roots) {
    if (root.is_rational()) {
      REQUIRE(evaluate(square_free, std::vector{root.box().re.low}) == 0);
      continue;
    }
    const ComplexBox& box = root.box();
    const std::size_t bits = 40 + mpz_sizeinbase(box.re.low.get_den_mpz_t(), 2);
    const ComplexBox inner = refine(root, bits).box();
    REQUIRE((support::lies_in(inner, box) && support::is_narrow(inner, bits)));
    const auto norm = [&](const Poly& f) -> mpq_class {
      const ComplexBox value = support::values(f, {support::point(inner.re.low, inner.im.low)});
      return value.re.low * value.re.low + value.im.low * value.im.low;
    };
    mpq_class room = std::min<mpq_class>(inner.re.low - box.re.low, box.re.high - inner.re.low);
    if (!root.is_real()) {
      room = std::min<mpq_class>({room, inner.im.low - box.im.low, box.im.high - inner.im.low});
    }
    REQUIRE(norm(square_free) * roots.size() * roots.size() <= room * room * norm(slope));
  }
}

TEST_CASE("Each complex box holds a root") {
  for (const char* text :
       {"x^2 + 1", "x^3 - 2", "x^12 - 1", "x*(3*x - 1)*(x^2 - 2)*(x^2 + x + 1)",
        "x^9 - 2*(10^9*x - 1)^2",                          // Two real roots very near each other,
        "x^9 + 2*(10^9*x - 1)^2",                          // and two very near the real axis.
        "10^200*(x - 1)^5 + 3", "10^300*(x^2 + 2)^4 + x",  // Clusters, which are jumped to.
        "(x^2 + 1)*(10^60*(x^2 + 1) + 1)", "(x^2 + 10^700)*(10^700*x^2 + 3)",
        "(x - 1)*(10^90*(x - 1)^2 + 2)"}) {
    INFO(text);
    check_roots(line.parse(text));
  }
  Poly wilkinson = line.one();
  for (int i = 1; i <= 14; ++i) wilkinson *= line.variable(0) - i;
  check_roots(wilkinson + 100000000);
  support::Random random(1);
  for (int round = 0; round < 25; ++round) {
    const Poly f = support::random_polynomial(random, line, 8, 10);
    if (!f.is_zero() && degree(univariate_gcd(f, derivative(f, line.variable(0)))) == 0) {
      check_roots(f);
    }
  }
}

TEST_CASE("Planted complex roots come back with their multiplicities") {
  support::Random random(2);
  const Poly x = line.variable(0);
  for (int round = 0; round < 20; ++round) {
    Poly f = line.one();
    std::vector<ComplexBox> planted;
    for (int i = 0; i < 4; ++i) {
      // Every other root is next to the one before.
      const mpq_class re = i % 2 == 0 ? support::random_element(random, line.field())
                                      : planted.back().re.low + (mpq_class(1) >> random.below(300));
      const mpq_class im = i % 2 == 0 ? mpq_class(random.below(3)) : planted.back().im.low;
      for (auto left = 1 + random.below(3); left > 0; --left) {
        f *= (x - re) * (x - re) + mpq_class(im * im);
        planted.push_back(support::point(re, im));
        planted.push_back(support::point(re, -im));
      }
    }
    const std::vector<ComplexRoot> roots = complex_roots(f);
    check_disjoint_and_sorted(roots);
    std::size_t total = 0;
    for (const ComplexRoot& root : roots) {
      const ComplexBox box = refine(root, 1500).box();
      const auto inside = [&](const ComplexBox& z) { return support::lies_in(z, box); };
      REQUIRE(static_cast<std::size_t>(std::count_if(planted.begin(), planted.end(), inside)) ==
              root.multiplicity());
      total += root.multiplicity();
    }
    REQUIRE(total == planted.size());
  }
}

TEST_CASE("Complex roots convert to floating point and to text") {
  const std::vector<ComplexRoot> roots = complex_roots(line.parse("x^2*(2*x - 1)*(x^2 + 4)"));
  REQUIRE(roots.size() == 4);
  CHECK(to_complex(roots[0]) == std::complex<double>(0, -2));
  CHECK((to_string(roots[1]) == "0" && roots[1].multiplicity() == 2));
  CHECK(to_string(roots[3]) == "1/2");
  CHECK(to_string(ComplexBox{{1, 2}, {mpq_class(-1, 2), 0}}) == "[1, 2] + [-1/2, 0]*i");
  CHECK(to_complex(complex_roots(line.parse("10^200*x^2 + 1"))[1]).imag() == 1e-100);
  for (const ComplexRoot& root : complex_roots(line.parse("x^60 - 2"))) {
    CHECK(std::abs(std::pow(to_complex(root), 60) - 2.0) < 1e-12);
  }
}

TEST_CASE("Complex roots refuse bad input and obey their limits") {
  CHECK(complex_roots(line.one()).empty());
  CHECK_THROWS_AS(complex_roots(line.zero()), InvalidArgument);
  CHECK_THROWS_AS(complex_roots(Ring(Rationals{}, {"x", "y"}).parse("x*y")), InvalidArgument);
  const ComplexRoot root = complex_roots(line.parse("x^2 + 2"))[0];
  CHECK_THROWS_AS(refine(root, -1), InvalidArgument);
  support::check_limits(
      [&](const Control& c) { return complex_roots(line.parse("x^7 - x - 1"), c).size() == 7; });
  support::check_limits(
      [&](const Control& c) { return support::is_narrow(refine(root, 5000, c).box(), 5000); });
}

}  // namespace univariate_complex_roots_test
