// Every route of the engines, on ideals small enough for Buchberger's algorithm: the thresholds
// that choose among the routes are drawn at random. POLYALG_IDEALS sets how many ideals there are,
// and POLYALG_FIRST_SEED where they start.

#include "support/thresholds.hpp"
#include "samples.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <vector>

namespace groebner_thresholds_test {

using namespace groebner_samples;
using support::Random;

/// Any order with weight rows, in one type.
struct Rows {
  std::vector<WeightRow> rows;

  [[nodiscard]] std::strong_ordering compare(MonomialView a, MonomialView b) const {
    return detail::compare_by_rows(rows, a, b);
  }
  [[nodiscard]] std::vector<WeightRow> weight_rows(std::size_t /*variables*/) const { return rows; }
  friend bool operator==(const Rows&, const Rows&) = default;
};

Rows random_order(Random& random, std::size_t n) {
  std::vector<std::int64_t> weights(n);
  for (std::int64_t& weight : weights) weight = static_cast<std::int64_t>(1 + random.below(4));
  std::vector<std::vector<std::int64_t>> matrix(n, std::vector<std::int64_t>(n));
  for (std::size_t i = 0; i < n; ++i) {  // Triangular from the last variable, so it is an order.
    for (std::size_t j = 0; j + i < n; ++j) {
      matrix[i][j] =
          static_cast<std::int64_t>(random.below(3)) + (i == 0 || j + i + 1 == n ? 1 : -1);
    }
  }
  switch (random.below(8)) {
    case 0:
      return {GrevLex::weight_rows(n)};
    case 1:
      return {GrLex::weight_rows(n)};
    case 2:
      return {WeightedOrder(weights).weight_rows(n)};
    case 3:
      return {MatrixOrder(matrix).weight_rows(n)};
    case 4:
      return {BlockOrder::eliminating(1 + random.below(n - 1)).weight_rows(n)};
    case 5:
      return {
          BlockOrder({{1 + random.below(n - 1), OrderKind::grlex}}, OrderKind::lex).weight_rows(n)};
    default:
      return {Lex::weight_rows(n)};
  }
}

/// Dense or sparse, of any dimension, and now and then homogeneous, binomial or Boolean.
template <class F>
std::vector<Polynomial<F, Rows>> random_ideal(Random& random, const F& field) {
  const std::size_t n = 2 + random.below(5);
  const Ring ring(field, numbered_names("x", n), random_order(random, n));
  const std::size_t top = 2 + random.below(n == 2 ? 6 : n == 3 ? 3 : 2);
  const std::size_t terms = 2 + random.below(n <= 3 ? 5 : 3);
  auto system = support::random_polynomials(random, ring, 2 + random.below(n), terms, top);
  if (random.below(5) == 0) {
    for (auto& f : system) {
      const auto x = ring.variable(n - 1);
      PolynomialBuilder<F, Rows> whole(ring);
      for (const auto [c, m] : f) whole.add(ring.term(c, m) * pow(x, degree(f) - degree(m)));
      f = whole.build();
    }
  }
  if (field.characteristic() == 2 && random.below(2) == 0) {
    for (const auto& x : variables(ring)) system.push_back(x * x + x);
  }
  return system;
}

/// Now and then, one of the other ways into the engines.
template <class F>
void check_other_entries(Random& random, const std::vector<Polynomial<F, Rows>>& system,
                         const GroebnerBasis<F, Rows>& expected, GroebnerOptions options) {
  const auto& ring = expected.ring();
  const std::uint64_t which = random.below(8);
  if (which == 0) {
    const auto some = support::random_polynomials(random, ring, 5, 4, 4);
    const auto forms = normal_forms(expected, some, options);
    for (std::size_t i = 0; i < some.size(); ++i)
      REQUIRE(forms[i] == expected.normal_form(some[i]));
  } else if (which == 1) {
    options.certainty = Certainty::probable;
    const auto replayed = GroebnerTrace(system, options).apply(system, options);
    REQUIRE((replayed && *replayed == expected));
  } else if (which == 2) {
    const Ring other(ring.field(), ring.names(), random_order(random, ring.variable_count()));
    const auto basis = detail::buchberger_within(other, change_ring(system, other), 200'000);
    // With FGLM ruled out the basis is an input like any other, and may be far harder.
    if (basis &&
        detail::buchberger_within(ring, change_ring(basis->polynomials(), ring), 200'000)) {
      REQUIRE(change_order(*basis, ring.order(), options) == expected);
    }
  }
}

/// False if the ideal is too hard for Buchberger's algorithm.
template <class F>
bool check_ideal(Random& random, const F& field) {
  const auto system = random_ideal(random, field);
  const auto expected = detail::buchberger_within(system[0].ring(), system, 200'000);
  if (!expected) return false;
  const detail::Thresholds thresholds = support::random_thresholds(random);
  const std::vector<Kernel> kernels = supported_kernels();
  const GroebnerOptions options{
      .algorithm = random.below(8) == 0 ? Algorithm::automatic : Algorithm::f4,
      .certainty = random.below(3) == 0 ? Certainty::proved : Certainty::probable,
      .threads = random.below(16) == 0 ? 2U : 1U,
      .seed = random.next(),
      .kernel = kernels[random.below(kernels.size())],
      .control = {.thresholds = &thresholds}};
  CAPTURE(system);
  REQUIRE(groebner_basis(system, options) == *expected);
  check_other_entries(random, system, *expected, options);
  return true;
}

TEST_CASE("every route gives Buchberger's basis, under random thresholds") {
  const auto setting = [](const char* name, std::uint64_t otherwise) -> std::uint64_t {
    const char* text = std::getenv(name);
    return text != nullptr ? std::strtoull(text, nullptr, 10) : otherwise;
  };
  const std::uint64_t wanted = setting("POLYALG_IDEALS", 3000);
  const std::uint64_t first = setting("POLYALG_FIRST_SEED", 0);
  const std::uint64_t primes[] = {2, 3, 65521, prime31, prime64};
  const std::vector<BigPrimeField> large = large_fields();
  for (std::uint64_t seed = first, checked = 0; checked < wanted; ++seed) {
    CAPTURE(seed);
    REQUIRE(seed - first <= 2 * wanted + 10);
    Random random(seed);
    const bool done = seed % 7 == 6   ? check_ideal(random, Rationals{})
                      : seed % 7 == 5 ? check_ideal(random, large[seed / 7 % large.size()])
                                      : check_ideal(random, PrimeField(primes[seed % 7]));
    checked += done ? 1 : 0;
  }
}

}  // namespace groebner_thresholds_test
