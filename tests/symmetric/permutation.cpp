#include <polyalg/symmetric.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"

#include <algorithm>
#include <chrono>
#include <map>
#include <tuple>
#include <unordered_set>

namespace symmetric_permutation_test {

using namespace polyalg;

TEST_CASE("A permutation in each notation") {
  const Permutation sigma{5, 4, 2, 3, 1};
  CHECK(to_string(sigma) == "(1 5)(2 4 3)");
  CHECK(to_two_rows(sigma) == "[1 2 3 4 5]\n[5 4 2 3 1]");
  CHECK(cycles(sigma) == std::vector<Cycle>{{1, 5}, {2, 4, 3}});
  CHECK(Permutation::from_cycles({{4, 3, 2}, {5, 1}}) == sigma);
  for (const char* text :
       {"(1 5)(2 4 3)", " (1,5) * (2, 4)(4 3)(12,)\r\n", "(10)(1 5)(2 4 3)(11)(7)", "[5,4,2,3,1]",
        "[1 2 3 4 5; 5 4 2 3 1]", "[5 1 2 3 4]\n[1 5 4 2 3]"}) {
    CHECK(parse_permutation(text) == sigma);
  }
  CHECK(to_string(parse_permutation("()")) == "()");
  CHECK(parse_permutation("(12,)").images() == Permutation::identity(12).images());
  CHECK(to_string(parse_permutation("(1 2)") * parse_permutation("(2 3)")) == "(1 2 3)");
  CHECK(to_two_rows(parse_permutation("(1 10)")) ==
        "[ 1 2 3 4 5 6 7 8 9 10]\n[10 2 3 4 5 6 7 8 9  1]");
  CHECK((sign(sigma) == -1 && order(sigma) == 6 && cycle_type(sigma) == Partition{3, 2}));
  CHECK(std::unordered_set<Permutation>{{2, 1}, {2, 1, 3}, {1, 3, 2}}.size() == 2);
}

TEST_CASE("Bad permutations are refused, with the place and the cause") {
  const std::vector<std::tuple<const char*, const char*>> cases = {
      {"", "column 1: expected '('"},
      {"(1 2", "column 5: expected a point or ')', but the text ends"},
      {"(1 2,)", "column 6: expected a point"},
      {"(1 2 1)", "column 6: the point 1 is repeated"},
      {"(0 1)", "column 2: there is no point 0"},
      {"(1 -2)", "found '-2)'"},
      {"(1 2)x", "column 6: expected the end"},
      {"(1 2)*", "expected '('"},
      {"(123)(45)", "put spaces between"},
      {"(12)(3 4)", "column 2: (12) has two readings: put spaces between points, as in (1 2), or"},
      {"(1,2)*( 345 )", "write (345,) for one fixed point"},
      {"(012)(3 4)", "two readings"},
      {"(120)", "no cycle has two points"},
      {"(1 2 3)\n(2 3 1)", "cycles must be on one line"},
      {"[1 2]\n[1 3]", "line 2, column 4: a row of 2 points cannot hold the point 3"},
      {"[1 2; 1]", "the rows have 2 and 1 points"},
      {"(1 99999999999999999999999)", "over the limit of 10000000"}};
  for (const auto& [text, message] : cases) {
    CHECK_THROWS_WITH(parse_permutation(text), mentions(message));
  }
  CHECK_THROWS_AS(parse_permutation("(1 6)", {.points = 5}), ParseError);
  CHECK_THROWS_AS(parse_permutation("(1 6000)", {.control = {.memory_limit = 10'000}}),
                  MemoryLimitExceeded);
  CHECK_THROWS_AS(
      parse_permutation("(1 6)", {.control = {.deadline = std::chrono::steady_clock::now()}}),
      DeadlineExceeded);
  CHECK_THROWS_WITH(Permutation({0, 1}), mentions("points 1 to 2"));
  CHECK_THROWS_WITH(Permutation({1, 1}), mentions("two points have the image 1"));
  CHECK_THROWS_WITH(Permutation::from_cycles({{1, 2, 1}}), mentions("twice"));
  CHECK_THROWS_AS(Permutation::from_cycles({{1, 0}}), InvalidArgument);
  CHECK_THROWS_AS(Permutation::identity(std::size_t{0} - 1), LimitExceeded);
  CHECK_THROWS_AS(symmetric_group(11), LimitExceeded);
  CHECK_THROWS_AS(multiplication_table(8), LimitExceeded);
}

TEST_CASE("The symmetric group on four points") {
  const std::vector<Permutation> group = symmetric_group(4);
  const auto table = multiplication_table(4);
  REQUIRE(group.size() == 24);
  CHECK(std::is_sorted(group.begin(), group.end()));
  std::map<Partition, int> classes;
  for (std::size_t i = 0; i < 24; ++i) {
    const Permutation& a = group[i];
    ++classes[cycle_type(a)];
    CHECK(parse_permutation(to_string(a)) == a);
    CHECK(parse_permutation(to_two_rows(a)).images() == a.images());
    Permutation power;
    for (int k = 0; k < 13; ++k, power = power * a) {
      REQUIRE((pow(a, k) == power && pow(a, -k) == inverse(power)));
      REQUIRE((power == Permutation()) == (k % order(a) == 0));
    }
    for (std::size_t j = 0; j < 24; ++j) {
      REQUIRE(group[table[i][j]] == a * group[j]);
      REQUIRE(sign(a * group[j]) == sign(a) * sign(group[j]));
    }
  }
  CHECK(classes == std::map<Partition, int>{
                       {{4}, 6}, {{3, 1}, 8}, {{2, 2}, 3}, {{2, 1, 1}, 6}, {{1, 1, 1, 1}, 1}});
  CHECK(symmetric_group(0).size() == 1);
}

TEST_CASE("Permutations act on the left of monomials and polynomials") {
  const Ring ring(Rationals{}, {"x1", "x2", "x3"});
  CHECK(permute(ring.parse("x1 + x2*x3"), {2, 1}) == ring.parse("x2 + x1*x3"));
  CHECK(permute(Monomial{2, 1, 0}, {2, 3, 1}) == Monomial{0, 2, 1});
  CHECK_THROWS_WITH(permute(ring.one(), {4, 2, 3, 1}), mentions("only 3 variables"));
  const auto f = ring.parse("x1^3 + 2*x2^2*x1 + 5*x3");
  const auto vandermonde = ring.parse("(x1 - x2)*(x1 - x3)*(x2 - x3)");
  for (const Permutation& a : symmetric_group(3)) {
    CHECK(permute(vandermonde, a) == sign(a) * vandermonde);
    for (const Permutation& b : symmetric_group(3)) {
      CHECK(permute(f, a * b) == permute(permute(f, b), a));
    }
  }
}

TEST_CASE("The cycles and trees of a finite map") {
  const auto squares =
      cycles_and_trees(std::vector{6, 5, 4, 3, 2, 1, 0, 0}, [](int x) { return x * x % 7; });
  CHECK(squares.cycles == std::vector<std::vector<int>>{{0}, {1}, {2, 4}});
  CHECK(squares.trees == std::vector<TreePoint<int>>{{3, 2, 2, 1}, {5, 4, 4, 1}, {6, 1, 1, 1}});
  CHECK_THROWS_WITH(cycles_and_trees({1, 3}), mentions("leaves the set"));

  support::Random random(1);
  for (std::size_t n = 0; n < 40; ++n) {
    std::vector<std::size_t> images(n);
    for (std::size_t& image : images) image = 1 + random.below(n);
    const auto [loops, trees] = cycles_and_trees(images);
    std::unordered_set<std::size_t> cyclic;
    for (const Cycle& cycle : loops) {
      for (std::size_t i = 0; i < cycle.size(); ++i) {
        REQUIRE(images[cycle[i] - 1] == cycle[(i + 1) % cycle.size()]);
        REQUIRE(cyclic.insert(cycle[i]).second);
      }
    }
    REQUIRE(cyclic.size() + trees.size() == n);
    for (const TreePoint<std::size_t>& branch : trees) {
      std::size_t point = branch.point;
      std::size_t steps = 0;
      for (; !cyclic.contains(point); ++steps) point = images[point - 1];
      REQUIRE(branch ==
              TreePoint<std::size_t>{branch.point, images[branch.point - 1], point, steps});
    }
  }
}

TEST_CASE("Partitions are counted, bounded, conjugated and compared") {
  CHECK(partitions(4) == std::vector<Partition>{{4}, {3, 1}, {2, 2}, {2, 1, 1}, {1, 1, 1, 1}});
  CHECK(partitions(0) == std::vector{Partition()});
  CHECK(partitions(30).size() == 5604);
  CHECK(to_string(conjugate({4, 2, 1, 0})) == "[3,2,1,1]");
  CHECK((!dominates({3, 1, 1, 1}, {2, 2, 2}) && !dominates({2, 2, 2}, {3, 1, 1, 1})));
  CHECK((dominates({3, 1}, {2, 2}) && !dominates({3}, {2})));
  const std::vector<Partition> all = partitions(8);
  for (std::size_t length = 0; length < 10; ++length) {
    for (std::size_t part = 0; part < 10; ++part) {
      std::vector<Partition> expected = all;
      std::erase_if(expected,
                    [&](const Partition& a) { return a.length() > length || a[0] > part; });
      REQUIRE(partitions(8, {.max_length = length, .max_part = part}) == expected);
    }
  }
  for (const Partition& a : all) {
    REQUIRE(conjugate(conjugate(a)) == a);
    for (const Partition& b : all)
      REQUIRE(dominates(a, b) == dominates(conjugate(b), conjugate(a)));
  }
  CHECK_THROWS_WITH(Partition({1, 2}), mentions("2 follows 1"));
  CHECK_THROWS_AS(partitions(500, {.control = {.memory_limit = 1 << 16}}), MemoryLimitExceeded);
}

}  // namespace symmetric_permutation_test
