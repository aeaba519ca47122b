#include <polyalg/lattice/isomorphism.hpp>
#include <polyalg/lattice/named_lattices.hpp>
#include <polyalg/lattice/properties.hpp>

#include <algorithm>
#include <atomic>
#include <string>

#include "lattice/small_orders.hpp"
#include "support/catch.hpp"

namespace lattice_properties_test {

using namespace polyalg;
using namespace small_orders;

/// One lattice of each isomorphism class. Every verdict is held against the definition.
std::vector<Lattice<int>> lattices_of_size(int size) {
  detail::Random random(3);
  std::vector<Lattice<int>> classes;
  for (const Relation& leq : size == 1 ? natural_orders(1) : bounded_orders(size)) {
    const Poset poset(shuffled(leq.points(), random), leq);
    if (const Verdict<int> verdict = is_lattice(poset); !verdict) {
      REQUIRE(!leq.supremum(verdict.witness.at(0), verdict.witness.at(1)));
      continue;
    }
    const Lattice lattice(poset);
    const Relation geq = leq.reversed();
    bool right = true;
    for (int i = 0; i < size * size; ++i) {
      const int a = i / size;
      const int b = i % size;
      right = right && leq.supremum(a, b) == lattice.join(a, b) &&
              geq.supremum(a, b) == lattice.meet(a, b);
    }
    REQUIRE(right);
    const auto same = [&](const Lattice<int>& other) {
      return covers(other).size() == covers(lattice).size() && find_isomorphism(lattice, other);
    };
    if (std::none_of(classes.begin(), classes.end(), same)) classes.push_back(lattice);
  }
  return classes;
}

/// The laws at one triple, by their definitions.
struct Laws {
  const Lattice<int>& l;

  [[nodiscard]] bool distributive(int a, int b, int c) const {
    return l.meet(a, l.join(b, c)) == l.join(l.meet(a, b), l.meet(a, c));
  }
  [[nodiscard]] bool modular(int a, int b, int c) const {
    return !l.leq(a, c) || l.join(a, l.meet(b, c)) == l.meet(l.join(a, b), c);
  }
  [[nodiscard]] bool span(int a, int b, int bottom, int top) const {
    return a != b && l.meet(a, b) == bottom && l.join(a, b) == top;
  }
  [[nodiscard]] bool diamond(int a, int b, int c) const {
    return span(a, c, l.meet(a, b), l.join(a, b)) && span(b, c, l.meet(a, b), l.join(a, b));
  }
};

void check_against_definitions(const Lattice<int>& lattice) {
  const Laws laws{lattice};
  bool distributive = true;
  bool modular = true;
  bool complemented = true;
  bool has_diamond = false;
  for (const int a : lattice.elements()) {
    std::vector<int> expected;
    for (const int b : lattice.elements()) {
      if (lattice.size() == 1 || laws.span(a, b, lattice.bottom(), lattice.top()))
        expected.push_back(b);
      for (const int c : lattice.elements()) {
        distributive = distributive && laws.distributive(a, b, c);
        modular = modular && laws.modular(a, b, c);
        has_diamond = has_diamond || laws.diamond(a, b, c);
      }
    }
    REQUIRE(complements(lattice, a) == expected);
    complemented = complemented && !expected.empty();
  }
  const std::vector<bool> found{
      is_distributive(lattice),           is_modular(lattice),
      is_complemented(lattice),           is_boolean(lattice),
      find_pentagon(lattice).has_value(), find_diamond(lattice).has_value()};
  REQUIRE(found == std::vector<bool>{distributive, modular, complemented,
                                     distributive && complemented, !modular, has_diamond});

  if (const auto w = is_distributive(lattice).witness; !distributive) {
    CHECK(!laws.distributive(w.at(0), w.at(1), w.at(2)));
  }
  if (const auto w = is_modular(lattice).witness; !modular)
    CHECK(!laws.modular(w.at(0), w.at(1), w.at(2)));
  if (!complemented) CHECK(complements(lattice, is_complemented(lattice).witness.at(0)).empty());
  if (const auto n5 = find_pentagon(lattice)) {
    CHECK((n5->low != n5->high && lattice.leq(n5->low, n5->high) &&
           laws.span(n5->low, n5->side, n5->bottom, n5->top) &&
           laws.span(n5->high, n5->side, n5->bottom, n5->top)));
  }
  if (const auto m3 = find_diamond(lattice)) {
    CHECK((laws.diamond(m3->a, m3->b, m3->c) && laws.span(m3->a, m3->b, m3->bottom, m3->top)));
  }
}

TEST_CASE("all lattices of up to eight elements are counted and classified") {
  std::vector<int> all;
  std::vector<int> modular;
  std::vector<int> distributive;
  for (int size = 1; size <= 8; ++size) {
    for (auto* counts : {&all, &modular, &distributive}) counts->push_back(0);
    for (const Lattice<int>& lattice : lattices_of_size(size)) {
      check_against_definitions(lattice);
      ++all.back();
      modular.back() += is_modular(lattice) ? 1 : 0;
      distributive.back() += is_distributive(lattice) ? 1 : 0;
    }
  }
  CHECK(all == std::vector{1, 1, 1, 2, 5, 15, 53, 222});
  CHECK(modular == std::vector{1, 1, 1, 2, 4, 8, 16, 34});
  CHECK(distributive == std::vector{1, 1, 1, 2, 3, 5, 8, 15});
}

TEST_CASE("a poset without bounds is no lattice") {
  CHECK(
      to_string(is_lattice(Poset<int>({2, 3, 6}, is_divisor))) ==
      "existence of meets fails for a = 2, b = 3: expected a and b to have a greatest lower bound");
  CHECK(violation<int>([] { return Lattice<int>({1, 2, 3}, is_divisor); }).witness ==
        std::vector{2, 3});
  CHECK_THROWS_WITH(chain_lattice(0), mentions("at least one element"));
}

TEST_CASE("the diamond and the pentagon") {
  using Names = std::vector<std::string>;
  CHECK(is_modular(diamond_lattice()));
  CHECK(is_complemented(diamond_lattice()));
  CHECK(is_boolean(diamond_lattice()).witness == Names{"x", "y", "z"});
  CHECK(is_modular(pentagon_lattice()).witness == Names{"x", "y", "z"});
  CHECK(is_distributive(pentagon_lattice()).law == "distributivity");
  CHECK(complements(pentagon_lattice(), "y") == Names{"x", "z"});
  CHECK(atoms(dual(pentagon_lattice())) == Names{"y", "z"});
}

TEST_CASE("lattices wider than a word are classified") {
  detail::Random random(4);
  const Lattice cube(shuffled(first_integers(256), random),
                     [](int a, int b) { return (a & ~b) == 0; });
  int wrong = 0;
  for (int a = 0; a < 256; ++a) {
    const int b = static_cast<int>(random.below(256));
    wrong += cube.meet(a, b) == (a & b) && cube.join(a, b) == (a | b) &&
                     complements(cube, a) == std::vector{255 - a}
                 ? 0
                 : 1;
  }
  CHECK(wrong == 0);
  CHECK(is_boolean(cube));
  CHECK(find_isomorphism(cube, subset_lattice(first_integers(8))));
  CHECK(is_modular(product(cube, diamond_lattice())));
  CHECK(!is_distributive(product(cube, diamond_lattice())));
  CHECK(!is_modular(product(cube, pentagon_lattice())));
  CHECK(is_boolean(chain_lattice(130)).witness == std::vector<std::size_t>{1});

  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(is_boolean(cube, {.stop = &stop}), Stopped);
  CHECK_THROWS_AS(subset_lattice(first_integers(64)), LimitExceeded);
  CHECK_THROWS_WITH(subset_lattice<int>({1, 1}), mentions("listed twice"));
}

}  // namespace lattice_properties_test
