#include <polyalg/boolean/algebras.hpp>

#include <algorithm>
#include <atomic>
#include <set>
#include <string>

#include "support/catch.hpp"

namespace boolean_algebras_test {

using namespace polyalg;

/// A user's model, by tables that a test can spoil. It starts as the subsets of `bits` things.
struct Tables {
  using Element = unsigned;

  explicit Tables(unsigned bits) : size(1U << bits) {
    for (unsigned a = 0; a < size; ++a) {
      complements.push_back(size - 1 - a);
      for (unsigned b = 0; b < size; ++b) {
        meets.push_back(a & b);
        joins.push_back(a | b);
      }
    }
  }

  [[nodiscard]] unsigned bottom() const { return 0; }
  [[nodiscard]] unsigned top() const { return size - 1; }
  [[nodiscard]] unsigned meet(unsigned a, unsigned b) const { return meets.at(a * size + b); }
  [[nodiscard]] unsigned join(unsigned a, unsigned b) const { return joins.at(a * size + b); }
  [[nodiscard]] unsigned complement(unsigned a) const { return complements.at(a); }
  [[nodiscard]] std::vector<unsigned> elements() const {
    std::vector<unsigned> all(size);
    for (unsigned a = 0; a < size; ++a) all[a] = (3 * a + 3) % size;
    return all;
  }

  unsigned size;
  std::vector<unsigned> meets;
  std::vector<unsigned> joins;
  std::vector<unsigned> complements;
};

/// Truth values from 0 to 100 under min, max and 100 - a.
struct Fuzzy {
  using Element = int;
  [[nodiscard]] int bottom() const { return 0; }
  [[nodiscard]] int top() const { return 100; }
  [[nodiscard]] int meet(int a, int b) const { return std::min(a, b); }
  [[nodiscard]] int join(int a, int b) const { return std::max(a, b); }
  [[nodiscard]] int complement(int a) const { return 100 - a; }
};

static_assert(BooleanAlgebra<Fuzzy> && !FiniteBooleanAlgebra<Fuzzy>);
static_assert(!BooleanAlgebra<Lattice<int>> && !BooleanAlgebra<DualLattice<Divisors<mpz_class>>>);

template <class A>
void check_model(const A& algebra, std::size_t atom_count) {
  using T = typename A::Element;
  CHECK(is_boolean_algebra(algebra).law.empty());
  const std::vector<T> found = atoms(algebra);
  const std::vector<T> covering = atoms(induced_order(algebra));
  CHECK(found.size() == atom_count);
  CHECK(std::is_permutation(found.begin(), found.end(), covering.begin(), covering.end()));
  const PowerSetIsomorphism represent(algebra);
  CHECK(is_boolean_isomorphism(algebra, represent.target(), represent).law.empty());
  for (const auto& a : algebra.elements()) {
    T joined = algebra.bottom();
    for (const auto& atom : atoms_below(algebra, a)) joined = algebra.join(joined, atom);
    CHECK((joined == a && represent.inverse(represent(a)) == a));
  }
}

TEST_CASE("every model obeys the axioms and is the power set of its atoms") {
  check_model(TwoElementAlgebra{}, 1);
  check_model(PowerSet(0), 0);
  check_model(PowerSet(3), 3);
  check_model(BooleanFunctions(0), 1);
  check_model(BooleanFunctions(2), 4);
  check_model(DivisorAlgebra(210), 4);
  check_model(LatticeAlgebra(divisor_lattice(30)), 3);
  check_model(dual(product(TwoElementAlgebra{}, PowerSet(2))), 3);
  check_model(Tables(0), 0);
  check_model(Tables(4), 4);
}

TEST_CASE("n switches give 2^n atoms and 2^(2^n) functions") {
  CHECK(BooleanFunctions(3).elements().size() == 256);
  CHECK(atoms(BooleanFunctions(10)).size() == 1024);
  const BooleanFunctions functions(2);
  const TruthTable either = functions.join(functions.variable(0), functions.variable(1));
  CHECK(detail::element_text::of(atoms_below(functions, either)) == "{0100, 0010, 0001}");
  CHECK_THROWS_AS(BooleanFunctions(4).elements(), LimitExceeded);
  CHECK_THROWS_AS(BooleanFunctions(64), LimitExceeded);
  CHECK_THROWS_WITH(functions.complement(TruthTable(3)), mentions("function of 3 variables"));
}

TEST_CASE("a lattice that is not Boolean is refused as an algebra") {
  CHECK_THROWS_WITH(LatticeAlgebra(diamond_lattice()), mentions("distributivity"));
  CHECK_THROWS_WITH(LatticeAlgebra(divisor_lattice(12)), mentions("complements fails for a = 2"));
  CHECK_THROWS_WITH(DivisorAlgebra(45), mentions("complements fails for a = 3"));
  CHECK(DivisorAlgebra(30).complement(6) == 5);
  CHECK_THROWS_AS(DivisorAlgebra(30).complement(0), InvalidArgument);
}

TEST_CASE("any one wrong entry in a model's tables breaks an axiom") {
  std::set<std::string> statements;
  for (const auto table : {&Tables::meets, &Tables::joins, &Tables::complements}) {
    for (std::size_t entry = 0; entry < (Tables(2).*table).size(); ++entry) {
      for (unsigned change = 1; change < 4; ++change) {
        Tables model(2);
        (model.*table)[entry] ^= change;
        const auto broken = broken_laws(model, model.elements());
        REQUIRE(!broken.empty());
        REQUIRE(to_string(is_boolean_algebra(model)) == to_string(broken.front()));
        for (const auto& verdict : broken) statements.insert(verdict.statement);
      }
      Tables model(2);
      (model.*table)[entry] = 4;
      REQUIRE(is_boolean_algebra(model).law == "closure");
    }
  }
  CHECK(statements.size() == 19);
  CHECK(broken_laws(Tables(3), Tables(3).elements()).empty());
}

/// The postfix form of one side of a law as it is printed.
std::string postfix(std::string_view& text) {
  const auto eat = [&](std::string_view token) {
    const bool found = text.starts_with(token);
    if (found) text.remove_prefix(token.size());
    return found;
  };
  std::string result;
  if (eat("(")) {
    result = postfix(text);
    eat(")");
  } else {
    result = eat("⊥")   ? "0"
             : eat("⊤") ? "1"
             : eat("a") ? "a"
             : eat("b") ? "b"
             : eat("c") ? "c"
                        : "?";
  }
  while (eat("′")) result += '\'';
  if (eat(" ∧ ")) return result + postfix(text) + '&';
  if (eat(" ∨ ")) return result + postfix(text) + '|';
  eat(" = ");
  return result;
}

TEST_CASE("each law is checked as it is printed") {
  for (const auto& law : detail::laws::all) {
    std::string_view left = law.statement.substr(0, law.statement.find(" = "));
    std::string_view right = law.statement.substr(left.size() + 3);
    CHECK(postfix(left) == law.left);
    CHECK(postfix(right) == law.right);
  }
}

TEST_CASE("fuzzy logic breaks complementation and nothing else") {
  const auto broken = broken_laws(Fuzzy{}, {0, 30, 50, 100});
  REQUIRE(broken.size() == 2);
  CHECK(to_string(broken[0]) == "complementation fails for a = 30: expected a ∧ a′ = ⊥");
  CHECK(to_string(broken[1]) == "complementation fails for a = 30: expected a ∨ a′ = ⊤");
  CHECK_THROWS_WITH(broken_laws(Fuzzy{}, {}), mentions("at least one element"));
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(broken_laws(Fuzzy{}, {0}, {.stop = &stop}), Stopped);
}

TEST_CASE("homomorphisms are counted among all maps") {
  // Those from 2^m to 2^n answer to the m^n maps of atoms the other way, and n! are bijections.
  const auto count = [](unsigned from_bits, unsigned to_bits) {
    const Tables from(from_bits);
    const Tables to(to_bits);
    std::pair counts(0, 0);
    for (unsigned code = 0; code < 1U << (to_bits * from.size); ++code) {
      const auto f = [&](unsigned a) { return code >> (to_bits * a) & to.top(); };
      counts.first += is_boolean_homomorphism(from, to, f) ? 1 : 0;
      counts.second += is_boolean_isomorphism(from, to, f) ? 1 : 0;
    }
    return counts;
  };
  CHECK(count(2, 2) == std::pair(4, 2));
  CHECK(count(3, 1) == std::pair(3, 0));
  CHECK(count(2, 3) == std::pair(8, 0));
  CHECK(count(0, 1) == std::pair(0, 0));
  CHECK(count(1, 0) == std::pair(1, 0));
}

TEST_CASE("a map that is no Boolean isomorphism is told why") {
  const PowerSet sets(2);
  const TwoElementAlgebra truth;
  const auto inhabited = [](const Subset& a) { return !a.empty(); };
  CHECK(is_isotone(induced_order(sets), induced_order(truth), inhabited));
  CHECK(is_boolean_homomorphism(sets, truth, inhabited).witness == sets.atoms());
  CHECK(is_boolean_homomorphism(sets, truth, [](const Subset&) { return true; }).law ==
        "preservation of complements");
  const auto first = [](const Subset& a) { return a.contains(0); };
  CHECK(is_boolean_isomorphism(sets, truth, first).witness ==
        std::vector{sets.bottom(), sets.subset({1})});
  const auto constant = [&](bool a) { return a ? sets.top() : sets.bottom(); };
  CHECK_THAT(to_string(is_boolean_isomorphism(truth, sets, constant)), mentions("preimage of {0}"));
}

TEST_CASE("algebras with equally many atoms are isomorphic, and each to its dual") {
  const DivisorAlgebra divisors(210);
  const BooleanFunctions functions(2);
  CHECK(is_boolean_isomorphism(divisors, functions,
                               find_boolean_isomorphism(divisors, functions).value()));
  CHECK(!find_boolean_isomorphism(divisors, BooleanFunctions(3)));
  const auto negate = [&](const TruthTable& a) { return functions.complement(a); };
  CHECK(is_boolean_isomorphism(functions, dual(functions), negate));

  const auto to_function = find_boolean_isomorphism(PowerSet(1024), BooleanFunctions(10)).value();
  CHECK(to_function(Subset(1024, {5, 1000})).minterms() == std::vector<std::size_t>{5, 1000});
  CHECK_THROWS_AS(PowerSetIsomorphism(functions).inverse(Subset(5)), InvalidArgument);
}

}  // namespace boolean_algebras_test
