#include <polyalg/groebner/f4/run.hpp>
#include <polyalg/groebner/fglm/dimension.hpp>

#include "samples.hpp"

#include <algorithm>
#include <string>

namespace groebner_f4_test {

using namespace groebner_samples;

template <class O>
GroebnerBasis<PrimeField, O> by_f4(const std::vector<Polynomial<PrimeField, O>>& system) {
  return groebner_basis(system, {.algorithm = Algorithm::f4});
}

template <class O>
std::size_t solution_count(const GroebnerBasis<PrimeField, O>& basis) {
  const auto shape = detail::pack_polynomials(basis.ring(), basis.polynomials(), {}).shape;
  return detail::quotient_dimension(shape, 100'000).value_or(0);
}

TEST_CASE("F4 equals Buchberger on random ideals") {
  const std::vector<Kernel> kernels = supported_kernels();
  // Around each prime at which the arithmetic changes.
  for (const std::uint64_t p :
       {std::uint64_t{2}, std::uint64_t{3}, std::uint64_t{65521}, std::uint64_t{65537}, prime31,
        std::uint64_t{2147483659}, std::uint64_t{4294967311}, prime64}) {
    for (std::uint64_t seed = 0; seed < 48; ++seed) {
      CAPTURE(p, seed);
      const auto system = random_system(seed + p % 1000, PrimeField(p));
      const GroebnerOptions options{
          .algorithm = Algorithm::f4,
          .certainty = seed % 5 == 0 ? Certainty::proved : Certainty::probable,
          .seed = seed,
          .kernel = kernels[seed % kernels.size()]};
      const auto basis = groebner_basis(system, options);
      CHECK(basis == buchberger(system));
      CHECK(basis.certainty() == options.certainty);
    }
  }
}

TEST_CASE("every kernel and both certainties agree with Buchberger on shared supports") {
  // 2^32 mod 1717986917 is nearly half the prime, which leaves sums the least room.
  for (const std::uint64_t p :
       {std::uint64_t{2}, std::uint64_t{31}, std::uint64_t{32003}, std::uint64_t{65521},
        std::uint64_t{1717986917}, prime31, prime64}) {
    for (const auto& system :
         {family("noon", 4, PrimeField(p)), family("dense", 5, PrimeField(p))}) {
      const auto expected = buchberger(system);
      for (const Kernel kernel : supported_kernels()) {
        CAPTURE(p, kernel);
        CHECK(groebner_basis(system, {.algorithm = Algorithm::f4, .seed = 1, .kernel = kernel}) ==
              expected);
        CHECK(groebner_basis(system, {.algorithm = Algorithm::f4,
                                      .certainty = Certainty::proved,
                                      .kernel = kernel}) == expected);
      }
    }
  }
}

TEST_CASE("sums of the largest residues do not overflow") {
  for (const std::uint64_t p :
       {std::uint64_t{1717986917}, prime31, std::uint64_t{1073741789}, prime64}) {
    // Eighty reducers with one support, and every product of the greatest size and one sign.
    const Ring ring(PrimeField(p), numbered_names("x", 100), grevlex);
    const auto x = variables(ring);
    auto tail = ring.zero();
    for (std::size_t i = 80; i < 100; ++i) tail += p / 2 * x[i];
    Generators<PrimeField> reducers;
    auto f = ring.zero();
    for (std::size_t i = 0; i < 80; ++i) {
      reducers.push_back(x[i] + tail);
      f += p / 2 * x[i];
    }
    const auto basis = buchberger(reducers);
    const auto rest = -80 * (p / 2 * tail);
    for (const Kernel kernel : supported_kernels()) {
      CHECK(normal_forms(basis, {f, -f}, {.kernel = kernel}) == std::vector{rest, -rest});
    }
  }
}

TEST_CASE("F4 finds the known numbers of elements and solutions") {
  const PrimeField field(prime31);
  const auto cyclic = groebner_basis(family("cyclic", 7, field));
  CHECK(cyclic.size() == 209);
  CHECK(solution_count(cyclic) == 924);
  CHECK(solution_count(groebner_basis(family("katsura", 9, field))) == 256);
  CHECK(solution_count(groebner_basis(family("noon", 6, field))) == 729 - 12);
  CHECK(solution_count(groebner_basis(family("eco", 9, field))) == 128);
}

TEST_CASE("random combinations do not stop early in the smallest field") {
  auto wide = family("dense", 7, PrimeField(2));
  const auto expected =
      groebner_basis(wide, {.algorithm = Algorithm::f4, .certainty = Certainty::proved});
  for (std::uint64_t seed = 0; seed < 6; ++seed)
    CHECK(groebner_basis(wide, {.algorithm = Algorithm::f4, .seed = seed}) == expected);
  for (const std::uint64_t p :
       {std::uint64_t{2}, std::uint64_t{3}, std::uint64_t{32003}, prime31, prime64}) {
    mpz_class odds;
    mpz_ui_pow_ui(odds.get_mpz_t(), p, detail::f4::confirmations(p));
    CHECK(odds >= mpz_class(1) << 72);
    CHECK(odds / p < mpz_class(1) << 72);
  }
}

TEST_CASE("a finely graded ideal falls into many matrices and keeps its basis") {
  const auto system = permanents(PrimeField(32003), 3, 5);
  CHECK(by_f4(system) == buchberger(system));
}

TEST_CASE("many sparse generators without a fine grading need little memory") {
  const Ring ring(PrimeField(32003), numbered_names("x", 12), grevlex);
  support::Random random(3);
  const auto monomial_of_degree = [&](std::size_t total) {
    std::vector<Exponent> exponents(12);
    for (std::size_t i = 0; i < total; ++i) ++exponents[random.below(12)];
    return ring.term(1, exponents);
  };
  Generators<PrimeField> system;
  for (int i = 0; i < 1500; ++i) system.push_back(monomial_of_degree(9) - monomial_of_degree(8));
  std::size_t rounds = 0;
  const auto count = [&](const Progress& round) { rounds += round.degree == 9 ? 1 : 0; };
  // As dense rows, these binomials would take 18 MB.
  const auto cut =
      groebner_basis(system, {.algorithm = Algorithm::f4,
                              .degree_bound = 0,
                              .control = {.memory_limit = 8'000'000, .progress = count}});
  CHECK(rounds > 1);
  CHECK(cut.size() > 1000);
}

TEST_CASE("a long division of huge powers goes to Buchberger, which stores no steps") {
  const Ring ring(PrimeField(101), {"x"}, grevlex);
  // x^2 = 4, so x^20001 = 4^10000·x = x by Fermat.
  const auto basis = groebner_basis(parse_all(ring, {"x^20001 - 2", "x^2 - 4"}),
                                    {.control = {.memory_limit = 200'000}});
  CHECK(basis.polynomials() == parse_all(ring, {"x - 2"}));
}

TEST_CASE("F4 takes weighted and matrix orders") {
  const PrimeField field(32003);
  const std::int64_t huge = 2147483647;
  for (const MatrixOrder& order : {MatrixOrder{{3, 1, 2}, {0, -1, 0}, {0, 0, -1}},
                                   MatrixOrder{{0, 1, 1}, {1, -2, 5}, {0, 0, -7}},
                                   MatrixOrder{{huge, huge - 1, huge}, {0, 0, 1}, {-huge, 1, 0}},
                                   MatrixOrder{{0, 0, 1}, {1, 0, 0}, {0, 2, 0}}}) {
    const Ring ring(field, {"x", "y", "z"}, order);
    support::Random random(5);
    for (std::size_t i = 0; i < 12; ++i) {
      const auto system = support::random_polynomials(random, ring, 2 + i % 2, 4, 3);
      CHECK(by_f4(system) == buchberger(system));
    }
  }
}

TEST_CASE("F4 widens exponents, and refuses those past the limit") {
  const Ring ring(PrimeField(32003), {"x", "y", "z"}, lex);
  CHECK(by_f4(parse_all(ring, {"x - y^60", "y - z^60"})).polynomials() ==
        parse_all(ring, {"y - z^60", "x - z^3600"}));
  CHECK(by_f4(parse_all(ring, {"x - y^9", "y - z^10000"})).polynomials() ==
        parse_all(ring, {"y - z^10000", "x - z^90000"}));
  CHECK(by_f4(parse_all(ring, {"x - y*z", "y - z^2147483646"})).polynomials() ==
        parse_all(ring, {"y - z^2147483646", "x - z^2147483647"}));
  CHECK_THROWS_AS(by_f4(parse_all(ring, {"x - y^2", "y - z^2147483646"})), ExponentOverflow);
}

TEST_CASE("F4 takes a thousand variables, none, and no generators") {
  const PrimeField field(101);
  const Ring ring(field, numbered_names("x", 1000), grevlex);
  const auto x = variables(ring);
  Generators<PrimeField> system;
  for (std::size_t i = 0; i + 90 < x.size(); i += 30)
    system.push_back(x[i] * x[i + 30] - x[i + 90]);
  system.erase(system.begin() + 3, system.end() - 3);
  CHECK(by_f4(system) == buchberger(system));
  CHECK(groebner_basis(ring, {}, {.algorithm = Algorithm::f4}).size() == 0);
  CHECK(by_f4<BlockOrder>({ring.zero()}).size() == 0);
  const Ring constants(field, std::vector<std::string>{}, grevlex);
  CHECK(by_f4<BlockOrder>({constants.constant(5)}).polynomials() == std::vector{constants.one()});
}

TEST_CASE("under a degree bound F4 gives the low part of a homogeneous basis") {
  auto system = family("dense", 5, PrimeField(32003));
  system.pop_back();
  for (auto& f : system) f = homogeneous_component(f, 2);
  const auto whole = buchberger(system);
  auto low = whole.polynomials();
  std::erase_if(low, [](const auto& f) { return degree(f) > 3; });
  REQUIRE(low.size() < whole.size());
  const auto cut = groebner_basis(system, {.algorithm = Algorithm::f4, .degree_bound = 3});
  CHECK(cut.polynomials() == low);
  CHECK(!cut.is_complete());
  CHECK_THROWS_AS(normal_forms(cut, system), InvalidArgument);
  CHECK(groebner_basis(system, {.algorithm = Algorithm::f4, .degree_bound = 30}).is_complete());
}

TEST_CASE("normal forms through a matrix equal those by division") {
  const auto check_field = [](const auto& field) {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
      const auto basis = groebner_basis(random_system(seed, field));
      support::Random random(seed);
      auto polynomials = support::random_polynomials(random, basis.ring(), 20, 5, 4);
      polynomials.push_back(basis.ring().zero());
      auto expected = polynomials;
      for (auto& f : expected) f = basis.normal_form(f);
      CHECK(normal_forms(basis, polynomials) == expected);
    }
  };
  check_field(PrimeField(7));
  check_field(PrimeField(prime64));
  check_field(Rationals{});
}

TEST_CASE("A negative degree bound is refused by every algorithm") {
  const auto f = Ring(Rationals{}, {"x", "y"}).parse("x^2 - y");
  for (const Algorithm algorithm : {Algorithm::automatic, Algorithm::buchberger, Algorithm::f4}) {
    CHECK_THROWS_AS(groebner_basis({f}, {.algorithm = algorithm, .degree_bound = -1}),
                    InvalidArgument);
  }
}

}  // namespace groebner_f4_test
