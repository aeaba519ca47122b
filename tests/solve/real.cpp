#include <polyalg/solve.hpp>
#include <polyalg/solve/represent/lift.hpp>
#include <polyalg/univariate.hpp>

#include "../../bench/families.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"
#include "support/thresholds.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace solve_real_test {

using namespace polyalg;
using System = Ideal<Rationals, BlockOrder>;
using Point = std::vector<double>;

const BlockOrder grevlex(OrderKind::grevlex);
const GroebnerOptions proved{.certainty = Certainty::proved};

System system_of(const std::vector<std::string>& names, const std::vector<std::string>& texts,
                 const BlockOrder& order = grevlex) {
  const Ring ring(Rationals{}, names, order);
  std::vector<Polynomial<Rationals, BlockOrder>> generators;
  generators.reserve(texts.size());
  for (const std::string& text : texts) generators.push_back(ring.parse(text));
  return {ring, generators};
}

System family(const char* name, std::size_t size) {
  return System(families::generate(name, size, Rationals{}, grevlex));
}

/// Whether interval arithmetic allows `f` a zero in the box.
bool may_vanish(const Polynomial<Rationals, BlockOrder>& f, const RealSolution& box) {
  mpq_class low_sum;
  mpq_class high_sum;
  for (const auto [coefficient, monomial] : f) {
    mpq_class low = coefficient;
    mpq_class high = coefficient;
    for (std::size_t k = 0; k < monomial.size(); ++k) {
      for (Exponent e = 0; e < monomial[k]; ++e) {
        const std::vector<mpq_class> corners{low * box.low(k), low * box.high(k), high * box.low(k),
                                             high * box.high(k)};
        low = *std::min_element(corners.begin(), corners.end());
        high = *std::max_element(corners.begin(), corners.end());
      }
    }
    low_sum += low;
    high_sum += high;
  }
  return low_sum <= 0 && high_sum >= 0;
}

bool is_within(const RealSolution& inner, const RealSolution& outer, unsigned bits) {
  for (std::size_t k = 0; k < inner.size(); ++k) {
    const mpq_class width = inner.high(k) - inner.low(k);
    if (width < 0 || (width << bits) > 1) return false;
    if (inner.low(k) < outer.low(k) || inner.high(k) > outer.high(k)) return false;
  }
  return true;
}

bool are_disjoint(const RealSolution& a, const RealSolution& b) {
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (a.high(k) < b.low(k) || b.high(k) < a.low(k)) return true;
  }
  return false;
}

/// The real solutions, with each box checked against the equations and against the others.
std::vector<RealSolution> checked(const System& system, const GroebnerOptions& options = {}) {
  std::vector<RealSolution> found = real_solutions(system, options);
  for (std::size_t i = 0; i < found.size(); ++i) {
    const RealSolution finer = refine(found[i], 300);
    bool good = is_within(found[i], found[i], 64) && is_within(finer, found[i], 300);
    for (const auto& f : system.generators()) good = good && may_vanish(f, finer);
    for (std::size_t j = 0; j < i; ++j) good = good && are_disjoint(found[i], found[j]);
    CAPTURE(system, found[i]);
    REQUIRE(good);
  }
  return found;
}

std::vector<Point> doubles(const std::vector<RealSolution>& solutions) {
  std::vector<Point> result;
  result.reserve(solutions.size());
  for (const RealSolution& solution : solutions) result.push_back(to_double(solution));
  return result;
}

TEST_CASE("the standard families have their known numbers of solutions") {
  struct Known {
    const char* name;
    std::size_t size;
    int degree;
    std::size_t real;
  };
  for (const auto& [name, size, degree, real] :
       {Known{"cyclic", 5, 70, 10}, Known{"cyclic", 6, 156, 24}, Known{"katsura", 7, 64, 32}}) {
    const System system = family(name, size);
    CHECK(count_solutions(system) == SolutionCount{0, degree, degree});
    CHECK(checked(system).size() == real);
  }
}

TEST_CASE("no solution, finitely many and infinitely many are told apart") {
  const System none = system_of({"x", "y"}, {"x*y - 1", "x"});
  CHECK(count_solutions(none) == SolutionCount{-1, 0, 0});
  CHECK(real_solutions(none).empty());
  CHECK(univariate_representation(none).polynomial() == 1);

  const System complex = system_of({"x", "y"}, {"x^2 + 1", "y - x"});
  CHECK(count_solutions(complex) == SolutionCount{0, 2, 2});
  CHECK(real_solutions(complex).empty());

  const System lines = system_of({"x", "y"}, {"x^2 + y^2"});
  CHECK(count_solutions(lines) == SolutionCount{1, 2, std::nullopt});
  CHECK_THROWS_AS(real_solutions(lines), InfinitelyManySolutions);
  CHECK_THROWS_WITH(univariate_representation(system_of({"x", "y"}, {})), mentions("dimension 2"));
  CHECK(checked(system_of({}, {})).size() == 1);
}

TEST_CASE("multiple solutions are listed once") {
  const System fat = system_of({"x", "y"}, {"(x^2 - 2)^2", "(x^2 - 2)*(3*y - 1)", "(3*y - 1)^2"});
  CHECK(count_solutions(fat) == SolutionCount{0, 6, 2});
  const double root = std::sqrt(2.0);
  for (const GroebnerOptions& options : {GroebnerOptions{}, proved}) {
    CHECK(doubles(checked(fat, options)) == std::vector<Point>{{-root, 1.0 / 3}, {root, 1.0 / 3}});
  }

  // Here, unlike above, the powers of one form span the quotient ring.
  const System tangent = system_of({"x", "y"}, {"(x^2 - 2)^3*(x - 7)", "y^2 - x^2"});
  for (const GroebnerOptions& options : {GroebnerOptions{}, proved}) {
    CHECK(count_solutions(tangent, options) == SolutionCount{0, 14, 6});
    CHECK(checked(tangent, options).size() == 6);
  }
  CHECK(doubles(checked(system_of({"x"}, {"x^100000"}))) == std::vector<Point>{{0}});
}

TEST_CASE("rational coordinates are exact, and nearly rational ones are not") {
  // The second pair of solutions has y = 1/7 ± 2^-100·sqrt(3).
  const auto found = checked(
      system_of({"x", "y"}, {"(x^2 - 2)*(x^2 - 3)*(x - 5)", "y - 1/7 - (x^2 - 2)*x/2^100"}));
  REQUIRE(found.size() == 5);
  for (std::size_t i = 0; i < found.size(); ++i) {
    CHECK(found[i].is_rational(0) == (i == 4));
    CHECK(found[i].is_rational(1) == (i != 0 && i != 3));
  }
  CHECK(found[1].low(1) == mpq_class(1, 7));

  const auto large = checked(system_of({"x", "y"}, {"x^3 - 2", "7^90*y - 5^100"}));
  CHECK(large.at(0).is_rational(1));
  CHECK(to_string(checked(system_of({"x", "y"}, {"2*x + 1", "y"})).at(0)) == "(-1/2, 0)");
  CHECK_THROWS_WITH(large.at(0).low(2), mentions("index 2"));
  CHECK_THROWS_AS(refine(large.at(0), ~std::size_t{0}), LimitExceeded);
  const auto& low = refine(large.at(0), 70).low(0);  // Both outlive their temporaries.
  const auto& high = refine(large.at(0), 70).high(0);
  CHECK((large[0].low(0) <= low && low <= high && high <= large[0].high(0)));
  CHECK_THROWS_WITH(refine(large.at(0), -1), mentions("negative"));
}

TEST_CASE("solutions that are very close, very small or very large are found") {
  CHECK(checked(system_of({"x", "y"}, {"x^2 - 140*x*y - y^3 + 4900*y^2", "2^150*y - 1"})).size() ==
        2);
  CHECK(checked(system_of({"x", "y"}, {"(x - 1)^2 - 2/2^450", "y^2 - x"})).size() == 4);
  const auto extreme = doubles(checked(system_of({"x", "y"}, {"x^2 - 2*4^300", "x*y - 2"})));
  const double root = std::sqrt(2.0);
  CHECK(extreme.at(1) == Point{std::ldexp(root, 300), std::ldexp(root, -300)});
}

TEST_CASE("coordinates come in the ring's variable order, whatever its monomial order") {
  const std::vector<Point> expected{{2, -std::sqrt(3.0), 1}, {2, std::sqrt(3.0), 1}};
  const std::vector<std::string> texts{"a - 1", "b^2 - 3", "c - 2*a"};
  CHECK(doubles(checked(system_of({"c", "b", "a"}, texts))) == expected);
  CHECK(doubles(checked(system_of({"c", "b", "a"}, texts, BlockOrder(OrderKind::lex)))) ==
        expected);
}

TEST_CASE("a sheared grid of solutions is the product of its axes' roots") {
  support::Random random(7);
  const Ring ring(Rationals{}, {"x", "y"}, grevlex);
  const auto [x, y] = variables<2>(ring);
  for (int round = 0; round < 20; ++round) {
    const auto axis = [&](const auto& v) {
      auto f = ring.one();
      for (int i = 0; i < 2; ++i) {
        f *= pow(v, 1 + random.below(2)) - random.below(2) * v + 1 - random.below(4);
      }
      return f;
    };
    const auto slope = random.below(3);
    const support::Random saved = random;
    const auto f = axis(x);
    random = saved;
    const auto sheared = axis(x + slope * y);
    const auto g = axis(y);
    if (f.is_zero() || g.is_zero()) continue;
    const auto found =
        checked(System(ring, {sheared, g}), round % 2 == 0 ? proved : GroebnerOptions{});
    CHECK(found.size() == real_roots(f).size() * real_roots(g).size());
    const auto rational_y = [](const RealSolution& s) { return s.is_rational(1); };
    CHECK(static_cast<std::size_t>(std::count_if(found.begin(), found.end(), rational_y)) ==
          real_roots(f).size() * roots(g).size());
  }
}

TEST_CASE("the univariate representation satisfies its defining identities") {
  const System system = family("cyclic", 3);
  const Ring<Rationals, BlockOrder>& ring = system.ring();
  const UnivariateRepresentation points = univariate_representation(system, proved);
  CHECK(points.size() == 6);
  CHECK(points.certainty() == Certainty::proved);
  auto t = ring.zero();
  for (std::size_t k = 0; k < 3; ++k) t += points.separating_form()[k] * ring.variable(k);
  const auto at_t = [&](const Polynomial<Rationals>& g) {
    auto value = ring.zero();
    for (const auto [coefficient, monomial] : g) value += coefficient * pow(t, monomial[0]);
    return value;
  };
  CHECK(degree(points.polynomial()) == 6);
  CHECK(system.contains(at_t(points.polynomial())));
  for (std::size_t k = 0; k < 3; ++k) {
    CHECK(system.contains(at_t(points.denominator()) * ring.variable(k) -
                          at_t(points.numerators()[k])));
  }
}

TEST_CASE("both proofs of a representation reject one that is slightly wrong") {
  namespace zerodim = detail::zerodim;
  const System system = family("katsura", 4);
  const Control control;
  detail::Pacer pacer(control);
  const zerodim::IntegerBasis basis(*zerodim::finite_basis(system, {}), control);
  const auto equations = detail::pack_polynomials(system.ring(), system.generators(), {});
  const zerodim::Representation right =
      *zerodim::Access::data(univariate_representation(system, proved));
  for (std::size_t part = 0; part <= 5; ++part) {
    zerodim::Representation points = right;
    if (part < 5) ++(part < 4 ? points.numerators[part] : points.polynomial)[0];
    CHECK(zerodim::solves(points, equations, pacer) == (part == 5));
    CHECK(zerodim::follows_from(points, basis, control) == (part == 5));
  }
}

TEST_CASE("solving gives the same boxes on any threads, and can be stopped", "[threads]") {
  const System system = family("katsura", 5);
  const auto alone = real_solutions(system);
  const auto shared = real_solutions(system, {.threads = 3});
  REQUIRE(alone.size() == shared.size());
  for (std::size_t i = 0; i < alone.size(); ++i) CHECK(to_string(alone[i]) == to_string(shared[i]));

  for (const std::string stage : {"fglm", "real roots"}) {
    std::atomic<bool> stop = false;
    const auto watch = [&](const Progress& progress) { stop = stop || progress.stage == stage; };
    CHECK_THROWS_AS(real_solutions(system, {.control = {.stop = &stop, .progress = watch}}),
                    Stopped);
  }
}

TEST_CASE("A proof finds a rational coordinate that the first primes would hide") {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    detail::PrimeSource primes(seed);
    mpz_class value = 1;
    for (int i = 0; i < 4; ++i) value *= primes.next();
    value += 5;
    const auto found =
        real_solutions(system_of({"x", "y"}, {"(x - " + value.get_str() + ")(x^2 - 3)", "y^2 - 2"}),
                       {.certainty = Certainty::proved, .seed = seed});
    REQUIRE(found.size() == 6);
    for (std::size_t i = 0; i < 6; ++i) {
      CHECK(found[i].is_rational(0) == (i >= 4));
      CHECK(!found[i].is_rational(1));
    }
    CHECK(found[5].low(0) == value);
  }
  const auto found =
      real_solutions(system_of({"x", "y"}, {"x - 445148835069424107536179627396970592", "y^2 - 2"}),
                     {.certainty = Certainty::proved, .seed = 1});
  CHECK(found.at(0).is_rational(0));
}

TEST_CASE("Solutions are the same under random thresholds") {
  support::Random random(12);
  const std::vector<std::string> texts{"(x^2 - 2)^2 (x - 1)", "y^3 - x y - 1", "(z - y)(3z - 1)"};
  const auto expected = real_solutions(system_of({"x", "y", "z"}, texts));
  for (int round = 0; round < 20; ++round) {
    const detail::Thresholds thresholds = support::random_thresholds(random);
    const GroebnerOptions options{
        .certainty = round % 2 == 0 ? Certainty::proved : Certainty::probable,
        .control = {.thresholds = &thresholds}};
    const System system = system_of({"x", "y", "z"}, texts);
    CHECK(count_solutions(system, options) == SolutionCount{0, 30, mpz_class(18)});
    const auto found = real_solutions(system, options);
    REQUIRE(found.size() == expected.size());
    for (std::size_t i = 0; i < found.size(); ++i)
      CHECK(to_double(found[i]) == to_double(expected[i]));
  }
}

}  // namespace solve_real_test
