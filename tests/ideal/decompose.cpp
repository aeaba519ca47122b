// Decompositions of seeded ideals that are built from known components.

#include <polyalg/ideal.hpp>

#include <algorithm>
#include <string>
#include <vector>

#include "support/interruptions.hpp"
#include "support/random.hpp"
#include "support/singular.hpp"

namespace ideal_decompose_test {

using namespace polyalg;
template <Field F>
using AnyIdeal = Ideal<F, BlockOrder>;

template <Field F>
Ring<F, BlockOrder> ring_of(const F& field, const std::vector<std::string>& names,
                            OrderKind kind = OrderKind::grevlex) {
  return {field, names, BlockOrder(kind)};
}

template <Field F>
AnyIdeal<F> ideal_of(const Ring<F, BlockOrder>& ring, const std::vector<std::string>& texts) {
  std::vector<Polynomial<F, BlockOrder>> generators;
  generators.reserve(texts.size());
  for (const std::string& text : texts) generators.push_back(ring.parse(text));
  return {ring, generators};
}

template <Field F>
AnyIdeal<F> meet(const Ring<F, BlockOrder>& ring, const std::vector<AnyIdeal<F>>& ideals) {
  AnyIdeal<F> result(ring, {ring.one()});
  for (const AnyIdeal<F>& ideal : ideals) result = intersection(result, ideal);
  return result;
}

template <class T>
bool has(const std::vector<T>& list, const T& item) {
  return std::find(list.begin(), list.end(), item) != list.end();
}

/// Without early factors, images or a choice of parameters, fibres and eliminations do all.
constexpr detail::Thresholds the_long_way{.decompose = {.most_factored_terms = 0,
                                                        .fruitless_images = 0,
                                                        .least_degree_for_choice = 999,
                                                        .least_degree_for_lifting = 0,
                                                        .most_degree_for_jacobian = 0,
                                                        .most_early_branches = 0}};

/// What defines a decomposition, and that all the functions agree with it. Gives its primes.
template <Field F>
std::vector<AnyIdeal<F>> check_decomposition(const AnyIdeal<F>& ideal,
                                             const GroebnerOptions& options = {}) {
  INFO(ideal << " in characteristic " << mpz_class(ideal.ring().field().characteristic()));
  const auto components = primary_decomposition(ideal, options);
  std::vector<AnyIdeal<F>> primaries;
  std::vector<AnyIdeal<F>> primes;
  std::vector<AnyIdeal<F>> minimal;
  for (const auto& [primary, prime] : components) {
    CHECK(!has(primes, prime));
    CHECK(prime.contains(primary));
    for (const auto& f : prime.generators()) CHECK(radical_contains(primary, f));
    CHECK(is_primary(primary));
    const auto& candidate = prime;
    if (std::ranges::none_of(primes, [&](const auto& p) { return candidate.contains(p); }))
      minimal.push_back(prime);
    primaries.push_back(primary);
    primes.push_back(prime);
  }
  CHECK(meet(ideal.ring(), primaries) == ideal);
  for (std::size_t i = 0; i < primaries.size(); ++i) {
    std::vector<AnyIdeal<F>> others = primaries;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    CHECK(meet(ideal.ring(), others) != ideal);
  }
  CHECK(minimal_primes(ideal, options) == minimal);
  CHECK(radical(ideal, options) == meet(ideal.ring(), minimal));
  return primes;
}

/// The graph of a polynomial map is prime: `codimension` variables are given by the others.
template <Field F>
AnyIdeal<F> random_graph(support::Random& random, const Ring<F, BlockOrder>& ring,
                         std::size_t codimension) {
  const std::size_t n = ring.variable_count();
  const std::size_t first = random.below(n);
  std::vector<Polynomial<F, BlockOrder>> generators;
  for (std::size_t i = 0; i < codimension; ++i) {
    auto value = support::random_polynomial(random, ring, 2, 2);
    for (std::size_t k = 0; k < codimension; ++k)
      value = dehomogenize(value, ring.variable((first + k) % n));
    generators.push_back(ring.variable((first + i) % n) - value);
  }
  return {ring, generators};
}

template <Field F>
void check_known_components(const F& field, std::uint64_t seed, const GroebnerOptions& options) {
  support::Random random(seed);
  const auto ring = ring_of(field, {"x", "y", "z"}, static_cast<OrderKind>(seed % 3));
  const AnyIdeal<F> a = random_graph(random, ring, 1 + random.below(2));
  const AnyIdeal<F> b = random_graph(random, ring, 2 + random.below(2));
  // A hyperplane cuts an embedded part out of the first.
  const AnyIdeal<F> inside = a + ideal_of(ring, {ring.names()[random.below(3)] + " - 1"});
  const AnyIdeal<F> ideal = meet(ring, {a, pow(b, 1 + random.below(2)), pow(inside, 2)});
  const auto primes = check_decomposition(ideal, options);
  CHECK((has(primes, a) || a.contains(b)));
  CHECK((has(primes, b) || b.contains(a)));
  if (inside == a || !is_consistent(inside)) return;
  for (const auto& prime : minimal_primes(inside)) CHECK((has(primes, prime) || prime.contains(b)));
}

TEST_CASE("Known components are found again, embedded ones too") {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    GroebnerOptions options{.seed = seed};
    if (seed % 2 == 1) options.control.thresholds = &the_long_way;
    check_known_components(Rationals{}, seed, options);
    for (const std::uint64_t p : {2U, 3U, 2147483647U})
      check_known_components(PrimeField(p), seed + p, options);
  }
}

template <Field F>
void ask_singular(support::Singular& singular, const F& field, std::uint64_t seed) {
  support::Random random(seed);
  const auto ring = ring_of(field, {"x", "y", "z"});
  const auto f = [&] {
    return support::random_polynomial(random, ring, 3, 2) + ring.variable(random.below(3));
  };
  const auto common = f();
  std::vector generators{common * f(), pow(f(), 1 + random.below(2)) * f()};
  if (random.below(2) == 0) generators.push_back(common * f());
  const AnyIdeal<F> ideal(generators);
  if (!is_consistent(ideal)) return;
  GroebnerOptions options;
  if (seed % 2 == 1) options.control.thresholds = &the_long_way;
  const auto primes = associated_primes(ideal, options);
  singular.use_ring(ring, "dp");
  singular.tell("list found = primdecSY(" + support::singular_ideal(generators) + ");");
  singular.ask("size(found)", [primes](const std::string& answer) {
    CHECK(answer == std::to_string(primes.size()));
  });
  for (const AnyIdeal<F>& prime : primes) {
    singular.ask("times_listed(found, " + support::singular_ideal(prime.generators()) + ')',
                 [](const std::string& answer) { CHECK(answer == "1"); });
  }
}

TEST_CASE("The associated primes are Singular's") {
  SKIP_WITHOUT_SINGULAR();
  support::Singular singular;
  singular.tell(R"(LIB "primdec.lib";
    proc times_listed(list found, ideal p) {
      int count;
      for (int i = 1; i <= size(found); i++) {
        count = count + (size(reduce(p, std(found[i][2]))) + size(reduce(found[i][2], std(p))) == 0);
      }
      return(count);
    })");
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    ask_singular(singular, Rationals{}, seed);
    for (const std::uint64_t p : {2U, 3U, 32003U}) ask_singular(singular, PrimeField(p), seed + p);
  }
  singular.run();
}

TEST_CASE("Conjugate components are told apart where no variable does it") {
  for (const detail::Thresholds* thresholds : {&detail::default_thresholds, &the_long_way}) {
    const GroebnerOptions options{.control = {.thresholds = thresholds}};
    const auto ring = ring_of(Rationals{}, {"x", "y", "u", "v"});
    CHECK(minimal_primes(ideal_of(ring, {"x^2 - u", "y^2 - u*v^2"}), options) ==
          std::vector{ideal_of(ring, {"x^2 - u", "y - x*v"}),
                      ideal_of(ring, {"x^2 - u", "y + x*v"})});
    // Their Galois group has no element of order 4, so they split modulo every prime.
    CHECK(is_prime(ideal_of(ring, {"x^2 - u", "y^2 - v"}), options));
    CHECK(is_prime(ideal_of(ring, {"x^2 - 2", "y^2 - 3", "u", "v"}), options));
    CHECK(minimal_primes(ideal_of(ring, {"x^2 - 2", "y^2 - 3", "u^2 - 6", "v"}), options).size() ==
          2);
    CHECK(minimal_primes(ideal_of(ring, {"x^3 - 2", "y^3 - 2", "u", "v"}), options).size() == 2);

    // The 32 points with coordinates in F_4 \ F_2 come in conjugate pairs.
    const auto small = ring_of(PrimeField(2), {"a", "b", "c", "d", "e"});
    const auto points = ideal_of(small, {"a^2+a+1", "b^2+b+1", "c^2+c+1", "d^2+d+1", "e^2+e+1"});
    CHECK(minimal_primes(points, options).size() == 16);
  }
}

TEST_CASE("Fibres that are inseparable over their parameters") {
  for (const detail::Thresholds* thresholds : {&detail::default_thresholds, &the_long_way}) {
    for (const std::uint64_t p : {2U, 3U}) {
      const GroebnerOptions options{.control = {.thresholds = thresholds}};
      const auto ring = ring_of(PrimeField(p), {"x", "y", "u", "v"});
      const auto [x, y, u, v] = variables<4>(ring);
      // No one element generates this field over k(u, v).
      CHECK(is_prime(Ideal({pow(x, p) - u, pow(y, p) - v}), options));
      // Both minimal polynomials are irreducible, yet y - x·v is nilpotent.
      const Ideal thick({pow(x, p) - u, pow(y, p) - u * pow(v, p)});
      CHECK(check_decomposition(thick, options) == std::vector{Ideal({pow(x, p) - u, y - x * v})});
      CHECK(!is_radical(thick, options));
    }
  }
}

TEST_CASE("The parts of a plane with an embedded line, a line and a double point") {
  const auto ring = ring_of(Rationals{}, {"x", "y", "z"});
  const auto plane = ideal_of(ring, {"x + y"});
  const auto line = ideal_of(ring, {"y - 1", "z"});
  const auto point = ideal_of(ring, {"x - 2", "y", "(z - 1)^2"});
  const auto ideal = meet(ring, {plane, ideal_of(ring, {"(x + y)^2", "y"}), line, point});
  const auto parts = equidimensional_parts(ideal);
  REQUIRE(parts.size() == 3);
  CHECK(parts[0] == plane);
  CHECK(minimal_primes(parts[1]) == std::vector{ideal_of(ring, {"x", "y"}), line});
  CHECK(parts[2] == point);
  CHECK(meet(ring, parts) == ideal);
  CHECK(equidimensional_hull(ideal) == plane);
  CHECK(equidimensional_parts(radical(ideal))[1] == line);

  CHECK((is_prime(plane) && is_primary(plane) && is_radical(plane)));
  CHECK((!is_prime(point) && is_primary(point) && !is_radical(point)));
  CHECK((!is_prime(plane * line) && !is_primary(plane * line) && is_radical(plane * line)));
  CHECK(!is_primary(ideal_of(ring, {"(x + y)^2", "(x + y)*z"})));
  CHECK(radical(ideal_of(ring, {"(x^2 + y)^3*(z - 1)"})) == ideal_of(ring, {"(x^2 + y)*(z - 1)"}));

  for (const auto& set : independent_sets(ideal)) {
    CHECK(set.size() == 2);
    std::vector others = variables(ring);
    std::erase_if(others, [&](const auto& x) { return has(set, x); });
    CHECK(eliminate(ideal, others).generators().empty());
  }
  CHECK(independent_set(line) == std::vector{ring.variable("x")});
  CHECK(independent_set(point).empty());
}

TEST_CASE("Primes of many points over Q come from a lifted minimal polynomial, unless proved") {
  const auto ring = ring_of(Rationals{}, {"x", "y"});
  const auto many = ideal_of(ring, {"x^6 - y - 1", "y^6 - 3*x - 1"});
  const auto few = ideal_of(ring, {"x^2 + y^2 - 5", "x*y - x - 5"});
  const auto both = intersection(many, few, {.certainty = Certainty::proved});
  const auto primes = minimal_primes(both);
  CHECK(meet(ring, primes) == both);
  CHECK(has(primes, few));
  CHECK(minimal_primes(both, {.certainty = Certainty::proved}) == primes);
}

TEST_CASE("A prime beyond a machine word") {
  const auto ring = ring_of(BigPrimeField((mpz_class(1) << 127) - 1), {"x", "y", "z"});
  // 2 is a square modulo this prime, and -1 is none.
  CHECK(minimal_primes(ideal_of(ring, {"x^2 - z", "y^2 - 2*z"})).size() == 2);
  CHECK(is_prime(ideal_of(ring, {"x^2 - z", "y^2 + z"})));
  CHECK(associated_primes(ideal_of(ring, {"(x - y)^2", "(x - y)*z"})) ==
        std::vector{ideal_of(ring, {"x - y"}), ideal_of(ring, {"x - y", "z"})});
}

TEST_CASE("The unit ideal has no components, and zero is prime") {
  const auto ring = ring_of(PrimeField(5), {"x", "y"});
  const auto unit = ideal_of(ring, {"x + y", "x + y + 1"});
  CHECK(minimal_primes(unit).empty());
  CHECK(primary_decomposition(unit).empty());
  CHECK(equidimensional_parts(unit).empty());
  CHECK(equidimensional_hull(unit) == unit);
  CHECK((!is_prime(unit) && !is_primary(unit) && is_radical(unit)));
  CHECK(independent_sets(unit).empty());
  CHECK_THROWS_WITH(independent_set(unit), mentions("unit ideal"));
  for (const auto& zero : {ideal_of(ring, {}), ideal_of(ring, {"0"})}) {
    CHECK(check_decomposition(zero) == std::vector{zero});
    CHECK(is_prime(zero));
    CHECK(independent_set(zero) == variables(ring));
  }
}

TEST_CASE("Components are as sure as their steps and their ideal, and the same for every seed") {
  const auto ring = ring_of(Rationals{}, {"x", "y", "z"});
  const auto ideal =
      ideal_of(ring, {"(x^2 + y^2 - z^3)*(x - y)^2", "(x^2 + y^2 - z^3)*(z^2 - 2)*z"});
  const auto guessed = primary_decomposition(ideal, {.algorithm = Algorithm::f4, .seed = 1});
  const GroebnerOptions prove{.certainty = Certainty::proved, .seed = 2};
  const auto proved = primary_decomposition(ideal, prove);
  REQUIRE(proved.size() == guessed.size());
  for (std::size_t i = 0; i < proved.size(); ++i) {
    CHECK(proved[i].primary.generators() == guessed[i].primary.generators());
    CHECK(proved[i].primary.certainty() == Certainty::proved);
    CHECK(guessed[i].prime.certainty() == Certainty::probable);
  }
  CHECK(minimal_primes(guessed[0].prime, prove)[0].certainty() == Certainty::probable);
}

TEST_CASE("Decompositions obey a stop, a deadline and a memory limit") {
  const auto ring = ring_of(PrimeField(7), {"x", "y", "z"});
  for (const char* second : {"x*z^2", "x*(z^2 - y^3)"}) {
    const auto fresh = [&] { return ideal_of(ring, {"x^2*y", second}); };
    const auto primes = associated_primes(fresh());
    const auto reduced = radical(fresh());
    support::check_limits(
        [&](const Control& c) { return associated_primes(fresh(), {.control = c}) == primes; });
    support::check_limits(
        [&](const Control& c) { return radical(fresh(), {.control = c}) == reduced; });
    support::check_limits(
        [&](const Control& c) { return minimal_primes(fresh(), {.control = c})[0] == primes[0]; });
  }
}

TEST_CASE("Monomial decompositions agree with membership, monomial by monomial") {
  support::Random random(18);
  const MonomialIdeal box(4, {{5, 0, 0, 0}, {0, 5, 0, 0}, {0, 0, 5, 0}, {0, 0, 0, 5}});
  const std::vector<Monomial> monomials = standard_monomials(box);
  for (int round = 0; round < 30; ++round) {
    std::vector<Monomial> generators;
    for (auto count = random.below(7); count > 0; --count)
      generators.push_back(support::random_monomial(random, 4, 3) *
                           detail::power_of_variable(4, random.below(4), 1));
    const MonomialIdeal ideal(4, generators);
    std::vector<MonomialIdeal> primaries;
    for (const auto& [primary, prime] : primary_decomposition(ideal)) {
      CHECK(radical(primary) == prime);
      primaries.push_back(primary);
    }
    for (const auto& [whole, parts] :
         {std::pair(ideal, irreducible_decomposition(ideal)), std::pair(ideal, primaries),
          std::pair(radical(ideal), minimal_primes(ideal))}) {
      std::vector<bool> needed(parts.size());
      bool agrees = true;
      for (const Monomial& m : monomials) {
        std::vector<std::size_t> missing;
        for (std::size_t i = 0; i < parts.size(); ++i) {
          if (!parts[i].contains(m)) missing.push_back(i);
        }
        agrees = agrees && missing.empty() == whole.contains(m);
        if (missing.size() == 1) needed[missing[0]] = true;
      }
      CHECK(agrees);
      CHECK(!has(needed, false));
    }
    const auto is_top = [&](const MonomialIdeal& p) { return dimension(p) == dimension(ideal); };
    const auto sets = independent_sets(ideal);
    CHECK(std::ssize(sets) == std::ranges::count_if(minimal_primes(ideal), is_top));
    for (const auto& set : sets) {
      std::vector<Exponent> product(4);
      for (const std::size_t x : set) product[x] = 9;
      CHECK((!ideal.contains(product) && std::ssize(set) == dimension(ideal)));
    }
  }
}

}  // namespace ideal_decompose_test
