#include <polyalg/symmetric.hpp>
#include <polyalg/symmetric/elimination.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"

#include <array>
#include <atomic>

namespace symmetric_convert_test {

using namespace polyalg;
constexpr SymmetricBasis complete = SymmetricBasis::complete;
constexpr SymmetricBasis monomial = SymmetricBasis::monomial;

constexpr std::array bases = {SymmetricBasis::elementary, SymmetricBasis::power_sum, complete,
                              monomial, SymmetricBasis::schur};

TEST_CASE("Known forms in the elementary symmetric polynomials") {
  const Ring two(Rationals{}, {"x", "y"});
  const Ring three(Rationals{}, {"x", "y", "z"});
  CHECK(to_string(to_elementary(two.parse("x^3 + y^3"))) == "e1^3 - 3*e1*e2");
  CHECK(to_string(to_elementary(two.parse("x^4 + y^4"))) == "e1^4 - 4*e1^2*e2 + 2*e2^2");
  CHECK(to_string(to_elementary(monomial_symmetric(three, {3, 1}))) == "e1^2*e2 - e1*e3 - 2*e2^2");
  CHECK(to_string(to_elementary(three.parse("(x*y + z)*(x*z + y)*(y*z + x)"))) ==
        "e1^2*e3 - 2*e1*e3 + e2^2 - 2*e2*e3 + e3^2 + e3");
  CHECK(to_string(to_power_sums(three.parse("x*y*z"))) == "1/6*p1^3 - 1/2*p1*p2 + 1/3*p3");
  CHECK(to_string(to_complete(two.parse("x*y"), {.prefix = "H"})) == "H1^2 - H2");
  CHECK(to_string(to_elementary(two.parse("(x*y)^2000000000*(x + y)"))) == "e1*e2^2000000000");
  CHECK(to_elementary(two.zero()) == 0);
  CHECK(to_elementary(Ring(Rationals{}, {}).constant(7)) == 7);
  const std::array<std::size_t, 5> terms = {2, 5, 16, 59, 246};
  for (std::size_t n = 2; n <= 6; ++n) {
    CHECK(to_elementary(discriminant(Rationals{}, n)).size() == terms[n - 2]);
  }
}

TEST_CASE("A power sum in many variables is never written out") {
  const auto p30 = to_elementary(SymmetricPolynomial(Rationals{}, 30, bases[1], {30}));
  CHECK(p30.size() == 5604);
  CHECK(to_string(to_power_sums(SymmetricPolynomial(Rationals{}, 30, bases[1], {30, 2, 2}))) ==
        "p2^2*p30");
  CHECK(to_string(to_power_sums(SymmetricPolynomial(Rationals{}, 2, bases[1], {3}))) ==
        "-1/2*p1^3 + 3/2*p1*p2");
  std::vector<mpz_class> at_ones(30);
  for (std::size_t k = 1; k <= 30; ++k) at_ones[k - 1] = detail::symmetric::binomial(30, k);
  CHECK(evaluate(p30, at_ones) == 30);
  for (const std::size_t n : {2U, 5U, 100U}) {
    const Exponent k = n == 2 ? 80 : 13;
    CHECK(to_elementary(SymmetricPolynomial(Rationals{}, n, monomial, {k})) ==
          to_elementary(SymmetricPolynomial(Rationals{}, n, bases[1], {k})));
  }
}

/// The k-th generator of each kind, from its definition.
template <Field F>
std::array<Polynomial<F>, 3> generators(const Ring<F>& ring, std::size_t k,
                                        const SymmetricOptions& options) {
  return {elementary(ring, k, options), power_sum(ring, k, options),
          complete_homogeneous(ring, k, options)};
}

template <Field F>
void check_all_routes(const F& field, std::uint64_t seed) {
  support::Random random(seed);
  for (std::size_t trial = 0; trial < 12; ++trial) {
    const std::size_t n = 1 + trial % 4;
    const SymmetricOptions options{.variables = numbered_names("x", n)};
    std::vector<std::string> names = options.variables;
    if (trial % 3 == 0) names.insert(names.begin() + 1, "a");
    const Ring<F> ring(field, names);
    const auto f =
        split_symmetric(support::random_polynomial(random, ring, 30, 6), options).symmetric;
    CAPTURE(f);

    const auto g = to_elementary(f, options);
    CHECK(to_elementary_by_leading_terms(f, options) == g);
    CHECK(to_elementary_by_undetermined_coefficients(f, options) == g);
    CHECK(to_elementary_by_elimination(f, options) == g);
    CHECK(from_elementary(g, ring, options) == f);
    CHECK(from_complete(to_complete(f, options), ring, options) == f);

    const bool newton = field.characteristic() == 0 || field.characteristic() > n;
    if (newton) CHECK(from_power_sums(to_power_sums(f, options), ring, options) == f);
    for (std::size_t kind = 0; kind < bases.size(); ++kind) {
      if (kind == 1 && !newton) continue;
      const SymmetricPolynomial<F> form = to_basis(f, bases[kind], options);
      CHECK(expand(form, ring, options) == f);
      auto sum = ring.zero();
      for (const auto& [partition, c] : form.terms()) {
        auto member = kind == 3   ? monomial_symmetric(ring, partition, options)
                      : kind == 4 ? schur(ring, partition, options)
                                  : ring.one();
        for (std::size_t i = 0; kind < 3 && i < partition.length(); ++i) {
          member *= generators(ring, partition[i], options)[kind];
        }
        sum += change_ring(c, ring) * member;
      }
      CHECK(sum == f);
    }
  }
}

TEST_CASE("All methods and bases agree with each other and with multiplying out") {
  check_all_routes(Rationals{}, 3);
  check_all_routes(PrimeField(2), 4);
  check_all_routes(PrimeField(3), 5);
}

TEST_CASE("Changes of basis give Kostka numbers and characters") {
  const auto member = [](SymmetricBasis basis, const Partition& partition) {
    return SymmetricPolynomial(Rationals{}, 9, basis, partition);
  };
  CHECK(to_string(to_basis(member(bases[4], {3, 1}), monomial)) ==
        "m[3,1] + m[2,2] + 2*m[2,1,1] + 3*m[1,1,1,1]");
  CHECK(to_latex(to_basis(member(bases[1], {2, 2}), bases[4])) ==
        "s_{4} - s_{3,1} + 2 s_{2,2} - s_{2,1,1} + s_{1,1,1,1}");
  CHECK(to_string(to_basis(member(bases[4], {2, 2}), complete)) == "-h[3,1] + h[2,2]");
  const Ring ring(Rationals{}, {"x", "y", "a"});
  CHECK(to_string(to_basis(ring.parse("(a + 1)*x*y - a*(x + y) - a + 2"), monomial,
                           {.variables = {"x", "y"}})) == "(a + 1)*m[1,1] - a*m[1] - a + 2");
  const Ring later(Rationals{}, {"e4", "p5", "t"});
  CHECK(from_elementary(later.parse("e4 + 1"), ring) == 1);
  CHECK(from_power_sums(later.parse("p5"), ring) == power_sum(ring, 5));
  CHECK_THROWS_WITH(from_elementary(later.parse("t"), ring), mentions("'t' is neither"));
}

TEST_CASE("The steps of subtracting leading terms") {
  const Ring ring(Rationals{}, {"x", "y"});
  std::string text;
  for (const auto& step : to_elementary_steps(ring.parse("x^3 + y^3"))) {
    text += to_string(step.cancelled) + " | " + to_string(step.subtracted) + " | " +
            to_string(step.result) + '\n';
  }
  CHECK(text == "x^3 | e1^3 | -3*x^2*y - 3*x*y^2\n-3*x^2*y | -3*e1*e2 | 0\n");
}

TEST_CASE("Changes of basis refuse what they cannot do, and say why") {
  const Ring ring(Rationals{}, {"x", "y", "e1"});
  const SymmetricOptions in_xy{.variables = {"x", "y"}};
  CHECK_THROWS_WITH(to_elementary(ring.parse("x + 2*y")),
                    mentions("(x y) takes x to y, but their coefficients are 1 and 2"));
  CHECK_THROWS_AS(to_elementary_by_leading_terms(ring.parse("x")), NotSymmetric);
  CHECK_THROWS_AS(to_elementary_by_undetermined_coefficients(ring.parse("x")), NotSymmetric);
  CHECK_THROWS_AS(to_elementary_by_elimination(ring.parse("x")), NotSymmetric);
  CHECK_THROWS_WITH(to_elementary(ring.parse("x + y"), in_xy), mentions("another prefix"));
  CHECK(to_string(to_elementary_by_elimination(ring.parse("x + y + e1"))) == "e1");
  CHECK_THROWS_WITH(to_power_sums(Ring(PrimeField(3), {"x", "y", "z"}).one()),
                    mentions("would divide by 3"));
  CHECK_THROWS_WITH(expand(discriminant(Rationals{}, 2), ring), mentions("symmetric in 2"));
  CHECK_THROWS_AS(to_elementary(power_sum(ring, 2000000000)), LimitExceeded);

  const SymmetricPolynomial large(Rationals{}, 200, monomial, {200});
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(to_elementary(large, {.control = {.stop = &stop}}), Stopped);
  CHECK_THROWS_AS(to_elementary(large, {.control = {.memory_limit = 1 << 20}}),
                  MemoryLimitExceeded);
}

// The sanitizers would catch a reference into a temporary.
TEST_CASE("What is read from a temporary of this module outlives it") {
  using Form = const SymmetricPolynomial<Rationals>;
  const auto& parts = conjugate(Partition{3, 1}).parts();
  const auto& images = inverse(Permutation{2, 3, 1}).images();
  const auto& terms = Form(Rationals{}, 3, SymmetricBasis::schur, {2, 1}).terms();
  const auto& parameters = Form(Rationals{}, 3, SymmetricBasis::schur, {2, 1}).parameters();
  CHECK(parts == std::vector<Exponent>{2, 1, 1});
  CHECK(images == std::vector<std::size_t>{3, 1, 2});
  CHECK(terms.at({2, 1}) == parameters.one());
}

}  // namespace symmetric_convert_test
