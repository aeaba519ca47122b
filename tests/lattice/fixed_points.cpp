#include <polyalg/lattice/fixed_points.hpp>
#include <polyalg/lattice/named_lattices.hpp>
#include <polyalg/lattice/power_set.hpp>

#include <algorithm>
#include <atomic>
#include <string>

#include "lattice/small_orders.hpp"
#include "support/catch.hpp"

namespace lattice_fixed_points_test {

using namespace polyalg;
using namespace small_orders;

Lattice<int> cube(int dimension) {
  return {first_integers(1 << dimension), [](int a, int b) { return (a & ~b) == 0; }};
}

TEST_CASE("monotone functions are counted by Dedekind's numbers") {
  // A monotone function of n + 1 variables is a pair f ≤ g of such functions of n.
  const Lattice<int> two = cube(1);
  std::vector<int> counts;
  for (int n = 1; n <= 4; ++n) {
    const Lattice<int> arguments = cube(n);
    std::vector<int> monotone;
    for (int table = 0; table < 1 << (1 << n); ++table) {
      if (n == 4 && (table & 255 & ~(table >> 8)) != 0) continue;
      if (is_isotone(arguments, two, [&](int a) { return table >> a & 1; }))
        monotone.push_back(table);
    }
    counts.push_back(static_cast<int>(monotone.size()));
    if (n < 4) continue;
    const Lattice functions(monotone, [](int f, int g) { return (f & ~g) == 0; });
    counts.push_back(0);
    for (const int f : monotone) {
      for (const int g : monotone) counts.back() += functions.join(f, g) == g ? 1 : 0;
    }
  }
  CHECK(counts == std::vector{3, 6, 20, 168, 7581});
}

TEST_CASE("Knaster-Tarski holds for every map of the pentagon to itself") {
  const Lattice lattice(
      poset_from_covers(first_integers(5), {{0, 1}, {1, 2}, {2, 4}, {0, 3}, {3, 4}}));
  int monotone_maps = 0;
  for (int code = 0; code < 3125; ++code) {
    const auto f = [code](int a) {
      int rest = code;
      for (int i = 0; i < a; ++i) rest /= 5;
      return rest % 5;
    };
    bool monotone = true;
    std::vector<int> fixed;
    for (int a = 0; a < 5; ++a) {
      for (int b = 0; b < 5; ++b) monotone &= !lattice.leq(a, b) || lattice.leq(f(a), f(b));
      if (f(a) == a) fixed.push_back(a);
    }
    if (!monotone) {
      const auto w = violation<int>([&] { least_fixed_point(lattice, f); }).witness;
      REQUIRE((lattice.leq(w.at(0), w.at(1)) && !lattice.leq(f(w[0]), f(w[1]))));
      continue;
    }
    ++monotone_maps;
    const Lattice all = fixed_points(lattice, f);
    REQUIRE(all.elements() == fixed);
    REQUIRE(least_fixed_point(lattice, f) == all.bottom());
    REQUIRE(greatest_fixed_point(lattice, f) == all.top());
  }
  CHECK(monotone_maps > 100);
}

TEST_CASE("fixed points need not be a sublattice") {
  const Lattice closed = fixed_points(cube(3), [](int a) { return (a & 3) == 3 ? 7 : a; });
  CHECK(closed.size() == 7);
  CHECK(closed.join(1, 2) == 7);
  CHECK_THROWS_AS(fixed_points(cube(2), [](int a) { return 3 - a; }), LawViolation<int>);
  CHECK_THROWS_WITH(fixed_points(cube(2), [](int a) { return a + 1; }), mentions("takes 3 to 4"));
}

TEST_CASE("Kleene iteration runs on the subsets of ten thousand things") {
  const PowerSet sets(10000);
  const auto doubling = [&](const Subset& reached) {
    Subset next = sets.subset({1});
    for (const std::size_t n : reached.members()) {
      if (n < 5000) next |= sets.subset({2 * n, 2 * n + 1});
    }
    return next;
  };
  const std::vector<Subset> chain = kleene_chain(sets, doubling);
  REQUIRE(chain.size() == 15);
  CHECK(chain[0].empty());
  CHECK(chain[13].size() == 8191);
  CHECK(chain[14] == ~sets.subset({0}));
  CHECK(least_fixed_point(sets, doubling, {.step_limit = 14}) == chain[14]);
  CHECK_THROWS_WITH(least_fixed_point(sets, doubling, {.step_limit = 13}), mentions("13 steps"));
  CHECK(greatest_fixed_point(sets, doubling) == sets.top());
  CHECK(kleene_chain(dual(sets), doubling).size() == 1);

  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(least_fixed_point(sets, doubling, {.control = {.stop = &stop}}), Stopped);
}

TEST_CASE("a chain that turns back shows that the map is not monotone") {
  const PowerSet sets(100);
  const auto flip = [](const Subset& a) { return ~a; };
  const std::vector witness{sets.bottom(), sets.top()};
  CHECK(violation<Subset>([&] { least_fixed_point(sets, flip); }).witness == witness);
  CHECK(violation<Subset>([&] { greatest_fixed_point(sets, flip); }).witness == witness);
  CHECK_THROWS_WITH(least_fixed_point(sets, [](const Subset&) { return Subset(7); }),
                    mentions("subset of 7 things"));
}

TEST_CASE("an isotone map need not be a lattice homomorphism") {
  const auto any = [](int a) { return a != 0 ? 1 : 0; };
  const auto both = [](int a) { return a == 3 ? 1 : 0; };
  CHECK(is_isotone(cube(2), cube(1), any));
  CHECK(to_string(is_lattice_homomorphism(cube(2), cube(1), any)) ==
        "preservation of meets fails for a = 1, b = 2: expected f(a ∧ b) = f(a) ∧ f(b)");
  CHECK(is_lattice_homomorphism(cube(2), cube(1), both).law == "preservation of joins");
  CHECK(is_lattice_homomorphism(cube(2), cube(3), [](int a) { return a | 4; }));
}

TEST_CASE("subsets do set arithmetic and check their universe") {
  const Subset a(70, {0, 3, 69});
  Subset b(70, {3, 64, 5});
  b.erase(5);
  CHECK(to_string(a | b) == "{0, 3, 64, 69}");
  CHECK(to_string(a & b) == "{3}");
  CHECK(to_string(a - b) == "{0, 69}");
  CHECK(to_string(a ^ b) == "{0, 64, 69}");
  CHECK((~a).size() == 67);
  CHECK((a.contains(69) && !a.contains(68)));
  CHECK(PowerSet(64).top().size() == 64);
  CHECK(PowerSet(0).top() == PowerSet(0).bottom());
  CHECK_THROWS_WITH(b.insert(70), mentions("70 is outside"));
  CHECK_THROWS_AS(a | Subset(71), InvalidArgument);
  CHECK_THROWS_AS(PowerSet(71).complement(a), InvalidArgument);
  CHECK_THROWS_AS(PowerSet(static_cast<std::size_t>(-1)), LimitExceeded);
  CHECK_THROWS_AS(PowerSet(10000).elements(), LimitExceeded);
}

}  // namespace lattice_fixed_points_test
