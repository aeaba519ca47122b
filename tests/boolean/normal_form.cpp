#include <polyalg/boolean/formula/evaluate.hpp>
#include <polyalg/boolean/formula/text/parse.hpp>
#include <polyalg/boolean/formula/text/print.hpp>
#include <polyalg/boolean/minimize/minimal_dnf.hpp>
#include <polyalg/boolean/minimize/normal_form.hpp>
#include <polyalg/boolean/sat/decide.hpp>

#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "boolean/sample_formulas.hpp"
#include "support/catch.hpp"

namespace boolean_normal_form_test {

using namespace polyalg;
using namespace sample_formulas;

/// The prime implicants with their numbers of literals, by trying all 3^n terms.
std::vector<std::pair<TruthTable, std::size_t>> primes_by_trial(const TruthTable& table) {
  const std::size_t n = table.variable_count();
  std::vector<std::pair<TruthTable, std::size_t>> terms{{TruthTable(n, true), 0}};
  for (std::size_t i = 0; i < n; ++i) {
    for (const auto& [term, literals] : std::vector(terms)) {
      terms.emplace_back(term & TruthTable::variable(n, i), literals + 1);
      terms.emplace_back(term & ~TruthTable::variable(n, i), literals + 1);
    }
  }
  std::erase_if(terms, [&](const auto& term) { return (term.first & table) != term.first; });
  const auto implicants = terms;
  std::erase_if(terms, [&](const auto& term) {
    return std::any_of(implicants.begin(), implicants.end(), [&](const auto& other) {
      return other.second < term.second && (term.first & other.first) == term.first;
    });
  });
  return terms;
}

/// The least cost of covering `rows`, at 1000 a term and 1 a literal, by trying every way.
std::size_t cheapest_cover(std::uint64_t rows,
                           const std::vector<std::pair<TruthTable, std::size_t>>& primes) {
  if (rows == 0) return 0;
  std::size_t best = 1'000'000;
  for (const auto& [prime, literals] : primes) {
    if ((prime.words()[0] & rows & (0 - rows)) == 0) continue;
    best = std::min(best, 1000 + literals + cheapest_cover(rows & ~prime.words()[0], primes));
  }
  return best;
}

Formula random_function(detail::Random& random, std::size_t n) {
  std::vector<std::uint64_t> words(TruthTable(n).words().size());
  for (std::uint64_t& word : words) word = random.next();
  return to_formula(TruthTable::from_words(n, words), names(n));
}

TEST_CASE("the normal forms of known functions") {
  const Formula f = parse_formula("B -> A & C");
  CHECK(to_string(full_cnf(f)) == "(A | !B | C) & (A | !B | !C) & (!A | !B | C)");
  CHECK(to_string(full_dnf(parse_formula("B ^ A"))) == "!A & B | A & !B");
  CHECK(to_string(algebraic_normal_form(f)) == "1 ^ B ^ A & B & C");
  CHECK(to_string(disjoin(prime_implicants(parse_formula("A & B | !A & C")))) ==
        "!A & C | A & B | B & C");
  for (const bool value : {false, true}) {
    const Formula constant = Formula::constant(value);
    CHECK(full_dnf(constant) == constant);
    CHECK(full_cnf(constant) == constant);
    CHECK(algebraic_normal_form(constant) == constant);
    CHECK(minimal_dnf(constant).formula == constant);
    CHECK(prime_implicants(constant).size() == (value ? 1 : 0));
  }
  const MinimalDnf textbook =
      minimal_dnf(to_formula(TruthTable::from_minterms(4, {1, 3, 7, 11, 15}), names(4)),
                  to_formula(TruthTable::from_minterms(4, {0, 2}), names(4)));
  CHECK(textbook.exact);
  CHECK(to_string(textbook.formula) == "!x1 & !x2 | x3 & x4");
  CHECK_THROWS_AS(to_formula(TruthTable(2), {"A"}), InvalidArgument);
}

TEST_CASE("normal forms agree with truth tables and with trial") {
  detail::Random random(5);
  const LogicOptions options{.variables = names(5)};
  for (int round = 0; round < 40; ++round) {
    const Formula f = round % 2 == 0 ? random_function(random, 5) : random_formula(random, 5, 9);
    const TruthTable table = truth_table(f, {.variables = names(5)});
    REQUIRE(full_dnf(f, options) == to_formula(table, names(5)));
    REQUIRE(full_dnf(f) == to_formula(truth_table(f), variables(f)));
    REQUIRE(truth_table(full_cnf(f), {.variables = names(5)}) == table);
    const Formula algebraic = algebraic_normal_form(f);
    REQUIRE(truth_table(algebraic, {.variables = names(5)}) == table);
    REQUIRE(algebraic == algebraic_normal_form(full_cnf(f), options));
    std::vector<Assignment> models;
    for (const std::size_t row : table.minterms()) models.push_back(row_values(5, row));
    REQUIRE(all_models(f, options) == models);
    std::multiset<TruthTable> expected;
    std::multiset<TruthTable> found;
    for (const auto& prime : primes_by_trial(table)) expected.insert(prime.first);
    for (const Formula& prime : prime_implicants(f))
      found.insert(truth_table(prime, {.variables = names(5)}));
    REQUIRE(found == expected);
  }
}

TEST_CASE("a minimal DNF is as cheap as exhaustive search finds") {
  detail::Random random(6);
  for (int round = 0; round < 80; ++round) {
    const Formula f = random_function(random, 5) | (round % 2 == 0 ? x(1) ^ x(2) : Formula());
    const Formula free = round % 3 == 0 ? Formula() : random_formula(random, 5, 6) & x(3);
    const TruthTable lower = truth_table(f & !free, {.variables = names(5)});
    const TruthTable upper = truth_table(f | free, {.variables = names(5)});
    const MinimalDnf result = minimal_dnf(f, free);
    REQUIRE(result.exact);
    REQUIRE(truth_table(result.formula & !free, {.variables = names(5)}) == lower);
    std::size_t cost = 0;
    for (const Formula& term : result.terms) cost += 1000 + variables(term).size();
    REQUIRE(cost == cheapest_cover(lower.words()[0], primes_by_trial(upper)));
  }
}

TEST_CASE("a minimal DNF that is cut short says so, and is still right and irredundant") {
  detail::Random random(7);
  const Formula f = random_function(random, 8) | random_function(random, 8);
  const TruthTable table = truth_table(f);
  for (const std::size_t steps : {0U, 80'000U}) {
    const MinimalDnf result = minimal_dnf(f, {.search_steps = steps});
    CHECK(!result.exact);
    CHECK(truth_table(result.formula) == table);
    for (std::size_t i = 0; i < result.terms.size(); ++i) {
      std::vector<Formula> others = result.terms;
      others[i] = Formula();
      REQUIRE(truth_table(disjoin(others), {.variables = names(8)}) != table);
    }
  }
}

TEST_CASE("normal forms of many variables are found or refused") {
  Formula pairs;
  for (std::size_t i = 1; i <= 50; ++i) pairs |= x(i) & x(50 + i);
  const MinimalDnf result = minimal_dnf(!!pairs);
  CHECK(result.exact);
  CHECK(result.terms.size() == 50);
  CHECK(equivalent(result.formula, pairs));
  CHECK_THROWS_WITH(full_dnf(pairs), mentions("literal_limit"));
  const LogicOptions small{.literal_limit = 1000};
  CHECK_THROWS_WITH(algebraic_normal_form(pairs, small), mentions("1000 literals"));
  CHECK_THROWS_WITH(prime_implicants(!pairs, small), mentions("1000 literals"));
  CHECK_THROWS_WITH(minimal_dnf(!pairs, small), mentions("1000 literals"));
}

}  // namespace boolean_normal_form_test
