#include <polyalg/lattice/hasse.hpp>
#include <polyalg/lattice/isomorphism.hpp>
#include <polyalg/lattice/named_lattices.hpp>
#include <polyalg/lattice/order/bounds.hpp>

#include <algorithm>
#include <atomic>
#include <functional>
#include <set>
#include <string>

#include "lattice/small_orders.hpp"
#include "support/catch.hpp"

namespace lattice_poset_test {

using namespace polyalg;
using namespace small_orders;
using Ints = std::vector<int>;
using Pairs = std::vector<std::pair<int, int>>;

bool is_true_witness(const Relation& leq, const Verdict<int>& verdict) {
  const Ints& w = verdict.witness;
  if (verdict.law == "reflexivity") return !leq(w.at(0), w.at(0));
  if (verdict.law == "antisymmetry")
    return w.at(0) != w.at(1) && leq(w[0], w[1]) && leq(w[1], w[0]);
  return verdict.law == "transitivity" && leq(w.at(0), w.at(1)) && leq(w[1], w.at(2)) &&
         !leq(w[0], w[2]);
}

TEST_CASE("partial orders are counted among all reflexive relations") {
  const Ints expected{1, 1, 3, 19, 219, 4231};
  for (int size = 0; size <= 5; ++size) {
    // On five points the pairs related both ways are left out, to save time.
    const int choices = size < 5 ? 4 : 3;
    int relations = 1;
    for (int pair = 0; pair < size * (size - 1) / 2; ++pair) relations *= choices;
    int orders = 0;
    int false_witnesses = 0;
    for (int code = 0; code < relations; ++code) {
      Relation leq{size};
      for (int b = 0, rest = code; b < size; ++b) {
        leq.add(b, b);
        for (int a = 0; a < b; ++a, rest /= choices) {
          if ((rest % choices & 1) != 0) leq.add(a, b);
          if ((rest % choices & 2) != 0) leq.add(b, a);
        }
      }
      const Verdict<int> verdict = is_partial_order(leq.points(), leq);
      orders += verdict ? 1 : 0;
      false_witnesses += verdict || is_true_witness(leq, verdict) ? 0 : 1;
    }
    CHECK(orders == expected[static_cast<std::size_t>(size)]);
    CHECK(false_witnesses == 0);
  }
}

TEST_CASE("what is no poset is refused with its cause") {
  CHECK_THROWS_WITH(Poset(Ints{4, 5}, std::less<>()), mentions("reflexivity fails for a = 4"));
  CHECK_THROWS_WITH(Poset(Ints{2, -2}, is_divisor), mentions("antisymmetry"));
  const auto near = [](int a, int b) { return a == b || a + 1 == b; };
  CHECK(violation<int>([&] { return Poset(Ints{3, 1, 2}, near); }).witness == Ints{1, 2, 3});
  CHECK_THROWS_WITH(Poset(Ints{1, 2, 1}, is_divisor), mentions("1 is listed twice"));
  CHECK_THROWS_WITH(poset_from_covers<int>({1, 2}, {{1, 7}}), mentions("7 is not an element"));
  CHECK_THROWS_WITH(poset_from_covers<int>({1, 2}, {{2, 2}}), mentions("fails for a = 2"));
  const Pairs cycle{{0, 1}, {1, 2}, {2, 3}, {3, 1}, {3, 4}};
  const Ints witness = violation<int>([&] { poset_from_covers(first_integers(5), cycle); }).witness;
  CHECK(std::set<Ints>{{1, 2}, {2, 3}, {3, 1}}.contains(witness));
  CHECK_THROWS_AS(Poset(first_integers(32769), std::less_equal<>()), LimitExceeded);
}

TEST_CASE("bounds and extreme elements under divisibility") {
  const Poset poset(Ints{36, 24, 12, 6, 3, 2}, is_divisor);
  CHECK(linear_extension(poset) == Ints{3, 2, 6, 12, 36, 24});
  CHECK(covers(poset) == Pairs{{3, 6}, {2, 6}, {6, 12}, {12, 36}, {12, 24}});
  CHECK(upper_covers(poset, 12) == Ints{36, 24});
  CHECK(lower_covers(poset, 6) == Ints{3, 2});
  CHECK(upper_bounds(poset, {2, 3}) == Ints{6, 12, 36, 24});
  CHECK(lower_bounds(poset, {6, 24}) == Ints{3, 2, 6});
  CHECK(supremum(poset, {2, 3}) == 6);
  CHECK(infimum(poset, {24, 36}) == 12);
  CHECK(!supremum(poset, {24, 36}));
  CHECK(!supremum(poset, {}));
  CHECK(!least_element(poset));
  CHECK(!greatest_element(poset));
  CHECK(least_element(poset, {24, 6, 36}) == 6);
  CHECK(greatest_element(poset, {2, 3, 24}) == 24);
  CHECK(!greatest_element(poset, {}));
  CHECK(minimal_elements(poset) == Ints{3, 2});
  CHECK(maximal_elements(poset) == Ints{36, 24});
  CHECK(minimal_elements(poset, {12, 24, 36}) == Ints{12});
  CHECK(maximal_elements(poset, {2, 3}) == Ints{3, 2});
  CHECK(covers(subposet(poset, {2, 24, 36})) == Pairs{{2, 24}, {2, 36}});
  CHECK_THROWS_WITH(supremum(poset, {5}), mentions("5 is not an element"));
  CHECK(minimal_elements(Poset(Ints{}, is_divisor)).empty());
}

TEST_CASE("a poset wider than a word agrees with arithmetic, its covers and its dual") {
  detail::Random random(1);
  Ints numbers = first_integers(150);
  numbers[0] = 150;
  const Poset poset(shuffled(numbers, random), is_divisor);
  Pairs edges = covers(poset);
  edges.emplace_back(1, 128);
  const Poset rebuilt = poset_from_covers(shuffled(numbers, random), edges);
  const Poset reversed = dual(poset);
  CHECK(covers(rebuilt).size() == edges.size() - 1);
  int wrong = 0;
  for (const int a : numbers) {
    for (const int b : numbers) {
      const int multiple = std::lcm(a, b);
      const bool right = rebuilt.leq(a, b) == is_divisor(a, b) &&
                         reversed.leq(b, a) == is_divisor(a, b) &&
                         (!is_divisor(a, b) || poset.index_of(a) <= poset.index_of(b)) &&
                         infimum(poset, {a, b}) == std::gcd(a, b) &&
                         supremum(poset, {a, b}).value_or(0) == (multiple <= 150 ? multiple : 0);
      wrong += right ? 0 : 1;
    }
  }
  CHECK(wrong == 0);
}

TEST_CASE("the product of posets is ordered side by side") {
  const Poset left(Ints{6, 2, 3}, is_divisor);
  const Poset right(Ints{1, 2, 4, 5}, is_divisor);
  const auto pairs = product(left, right);
  CHECK(pairs.size() == 12);
  for (const auto& a : pairs.elements()) {
    for (const auto& b : pairs.elements()) {
      CHECK(pairs.leq(a, b) == (is_divisor(a.first, b.first) && is_divisor(a.second, b.second)));
    }
  }
  CHECK_THROWS_AS(product(chain_lattice(200), chain_lattice(200)), LimitExceeded);
}

/// No hash, no default, no text form, and a `<` that is only partial.
struct Flags {
  explicit Flags(int value) : bits(value) {}
  bool operator==(const Flags&) const = default;
  bool operator<(const Flags& other) const {
    return bits != other.bits && (bits & ~other.bits) == 0;
  }
  int bits;
};

TEST_CASE("elements need nothing but equality") {
  std::vector<Flags> all;
  for (const int bits : {5, 2, 7, 0, 1, 6, 4, 3}) all.emplace_back(bits);
  const Poset poset(all, [](const Flags& a, const Flags& b) { return a == b || a < b; });
  CHECK(supremum(poset, {Flags(1), Flags(4)})->bits == 5);
  CHECK(!poset.contains(Flags(8)));
  CHECK_THAT(to_dot(poset), mentions("7 [label=\"7\"]"));
}

bool is_isomorphism(const Poset<int>& from, const Poset<int>& to, const Pairs& map) {
  bool right = map.size() == to.size();
  for (const auto& [a, x] : map) {
    for (const auto& [b, y] : map) right = right && from.leq(a, b) == to.leq(x, y);
  }
  return right;
}

TEST_CASE("posets are counted up to isomorphism") {
  const std::vector<std::size_t> expected{1, 1, 2, 5, 16, 63};
  for (int size = 0; size <= 5; ++size) {
    std::vector<Poset<int>> classes;
    for (const Relation& leq : natural_orders(size)) {
      const Poset poset(leq.points(), leq);
      const bool known = std::any_of(classes.begin(), classes.end(), [&](const Poset<int>& other) {
        const auto map = find_isomorphism(poset, other);
        if (map) CHECK(is_isomorphism(poset, other, *map));
        return map.has_value();
      });
      if (!known) classes.push_back(poset);
    }
    CHECK(classes.size() == expected[static_cast<std::size_t>(size)]);
  }
}

/// Lower point i is under the upper points i + s, modulo the length of its ring, for each shift s.
Poset<int> rings(const Ints& lengths, const Ints& shifts, detail::Random& random) {
  Pairs edges;
  int start = 0;
  for (const int length : lengths) {
    for (int i = 0; i < length; ++i) {
      for (const int s : shifts) edges.emplace_back(start + i, start + length + (i + s) % length);
    }
    start += 2 * length;
  }
  return poset_from_covers(shuffled(first_integers(start), random), edges);
}

TEST_CASE("isomorphism is decided where all points look alike") {
  detail::Random random(2);
  CHECK(!find_isomorphism(rings({3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 6}, {0, 1}, random),
                          rings({3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3}, {0, 1}, random)));
  // The Fano plane has no two points on two lines, unlike the second.
  CHECK(!find_isomorphism(rings({7}, {0, 1, 3}, random), rings({7}, {0, 1, 2}, random)));
  for (int trial = 0; trial < 10; ++trial) {
    Pairs edges = covers(rings({7}, {0, 1, 3}, random));
    for (const auto& [a, b] : covers(rings({7}, {0, 1, 2}, random)))
      edges.emplace_back(a + 14, b + 14);
    const Poset from = poset_from_covers(shuffled(first_integers(28), random), edges);
    const Poset to = poset_from_covers(shuffled(first_integers(28), random), edges);
    CHECK(is_isomorphism(from, to, find_isomorphism(from, to).value()));
  }
}

TEST_CASE("building a poset heeds its control") {
  std::atomic<bool> stop = false;
  int calls = 0;
  const auto stopping = [&](int a, int b) {
    stop = ++calls >= 1000;
    return a <= b;
  };
  CHECK_THROWS_AS(Poset(first_integers(1000), stopping, {.stop = &stop}), Stopped);
  CHECK(calls < 2000);
  CHECK_THROWS_AS(find_isomorphism(chain_lattice(3), chain_lattice(3), {.stop = &stop}), Stopped);
  CHECK_THROWS_AS(chain_lattice(10000, {.memory_limit = 1000000}), MemoryLimitExceeded);
}

TEST_CASE("a Hasse diagram has the covers, points up, and keeps labels as text") {
  const std::string hostile = "\"]; x -> y [label=\"\\N &lt;";
  const auto poset = poset_from_covers<std::string>(
      {"top", hostile, "low"}, {{"low", hostile}, {hostile, "top"}, {"low", "top"}});
  const std::string dot = to_dot(poset, {.highlighted = {"top"}, .title = "a \"title\""});
  CHECK_THAT(dot, mentions("rankdir=BT"));
  CHECK_THAT(dot, mentions("0 [label=\"low\"];"));
  CHECK_THAT(dot, mentions(R"(1 [label="\"]; x -> y [label=\"\\N &amp;lt;"];)"));
  CHECK_THAT(dot, mentions("2 [label=\"top\", style=\"rounded,filled\""));
  CHECK_THAT(dot, mentions(R"(label="a \"title\"";)"));
  CHECK_THAT(dot, mentions("];\n  0 -> 1;\n  1 -> 2;\n}"));
  CHECK_THAT(to_dot(poset, {.label = [](const std::string& a) { return a + "!"; }}),
             mentions("top!"));
  CHECK_THAT(to_dot(product(chain_lattice(2), subset_lattice(Ints{7, 8}))),
             mentions("(1, {7, 8})"));
}

}  // namespace lattice_poset_test
