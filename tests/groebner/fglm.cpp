#include <polyalg/groebner/fglm/fglm.hpp>
#include <polyalg/groebner/fglm/generic.hpp>
#include <polyalg/groebner/textbook/buchberger.hpp>

#include "support/catch.hpp"
#include "support/kernels.hpp"
#include "support/random.hpp"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <string>
#include <vector>

namespace groebner_fglm_test {

using namespace polyalg;
using detail::Modulus;
using detail::Packed;

const BlockOrder grevlex(OrderKind::grevlex);
const BlockOrder lex(OrderKind::lex);
constexpr std::size_t no_limit = ~std::size_t{0};

template <Field F>
using List = std::vector<Polynomial<F, BlockOrder>>;

template <Field F>
Packed<typename F::Element> plain(const GroebnerBasis<F, BlockOrder>& basis) {
  Packed<typename F::Element> result{{basis.ring().variable_count()}};
  std::uint32_t place = 0;
  for (const auto& g : basis) {
    result.shape.supports.push_back({});
    result.coefficients.push_back({});
    for (const auto [c, m] : g) {
      result.shape.exponents.append(m.begin(), m.end());
      result.shape.supports.back().push_back(place++);
      result.coefficients.back().push_back(c);
    }
  }
  return result;
}

/// Takes the terms as they come, so that a wrong order shows.
template <Field F>
List<F> listed(const Ring<F, BlockOrder>& ring, const Packed<typename F::Element>& packed) {
  List<F> result(packed.size(), ring.zero());
  for (std::size_t i = 0; i < packed.size(); ++i) {
    for (std::size_t j = 0; j < packed.coefficients[i].size(); ++j) {
      detail::Terms::append(result[i], packed.coefficients[i][j],
                            packed.shape.monomial(packed.shape.supports[i][j]));
    }
  }
  return result;
}

template <Field F>
GroebnerBasis<F, BlockOrder> basis_of(const Ring<F, BlockOrder>& ring,
                                      const std::vector<std::string>& texts) {
  List<F> generators;
  for (const std::string& text : texts) generators.push_back(ring.parse(text));
  return buchberger(ring, generators);
}

template <Field F>
List<F> converted(const GroebnerBasis<F, BlockOrder>& basis, const Ring<F, BlockOrder>& target,
                  const GroebnerOptions& options = {}) {
  const auto from = basis.ring().order().weight_rows(target.variable_count());
  const auto to = target.order().weight_rows(target.variable_count());
  if constexpr (std::same_as<F, Rationals>) {
    return listed(target, detail::fglm_over_q(plain(basis), from, to, options));
  } else {
    return listed(target, detail::fglm_mod_p(plain(basis), from, to, target.field(), options));
  }
}

/// A power of each variable plus terms of lower degree: dense or sparse, radical or not.
template <Field F>
std::vector<std::string> random_system(support::Random& random, const Ring<F, BlockOrder>& ring,
                                       std::size_t max_degree) {
  std::vector<std::string> texts;
  const std::size_t terms = 1 + random.below(6);
  for (const auto& x : variables(ring)) {
    const std::size_t top = max_degree - random.below(2);
    texts.push_back(
        to_string(pow(x, top) + support::random_polynomial(random, ring, terms, top - 1)));
  }
  return texts;
}

TEST_CASE("FGLM mod p gives the textbook's basis, for every size of prime and every kernel") {
  support::Random random(1);
  for (const std::uint64_t p : {2UL, 3UL, 2147483647UL, 4294967291UL, 4294967311UL,
                                1125899906842597UL, 1125899906842679UL, 18446744073709551557UL}) {
    const Ring source(PrimeField(p), {"x", "y", "z"}, grevlex);
    for (std::size_t round = 0; round < 6; ++round) {
      const auto basis = basis_of(source, random_system(random, source, 3 + round % 2));
      const Ring target(source.field(), source.names(),
                        round < 4 ? lex : BlockOrder::eliminating(round - 3));
      const auto expected = detail::fglm(basis, target);
      for (const Kernel kernel : support::supported_kernels()) {
        CAPTURE(p, round, kernel);
        REQUIRE(converted(basis, target, {.kernel = kernel}) == expected.polynomials());
      }
      REQUIRE(converted(expected, source) == basis.polynomials());
    }
  }
}

TEST_CASE("Several short sequences give their recurrence, but only if it is the only one") {
  support::Random random(5);
  const Control control;
  constexpr std::size_t degree = 24;
  for (const std::uint64_t p : {2UL, 3UL, 2147483647UL, 18446744073709551557UL}) {
    const PrimeField field(p);
    detail::dense::WordArithmetic k(field, control);
    std::size_t found = 0;
    for (std::size_t round = 0; round < 60; ++round) {
      const std::size_t count = 1 + round % 4;
      const std::size_t length = degree + degree / count + round % 5 - 1;
      std::vector<std::uint64_t> f(degree + 1, 1);
      for (std::size_t i = 0; i < degree; ++i) f[i] = random.below(p);
      detail::Array<detail::Array<std::uint64_t>> sequences(count);
      for (auto& terms : sequences) {
        while (terms.size() < degree) terms.push_back(random.below(p));
        while (terms.size() < length)
          terms.push_back(field.negate(k.dot(f.data(), terms.end() - degree, degree)));
        std::reverse(terms.begin(), terms.end());
      }
      const auto answer = detail::zerodim::common_recurrence(k, sequences, degree);
      CAPTURE(p, round);
      if (p > 3) CHECK(answer.empty() == (round % 5 == 0));
      if (answer.empty()) continue;
      ++found;
      CHECK(answer == f);
      CHECK(detail::zerodim::common_recurrence(k, sequences, degree + 1).empty());
    }
    CHECK(found >= 20);
  }
}

TEST_CASE("FGLM by probes gives the textbook's basis, from fewer steps") {
  support::Random random(6);
  detail::Thresholds thresholds;
  thresholds.probes = {0, 0};
  const GroebnerOptions options{.seed = 1, .control = {.thresholds = &thresholds}};
  std::size_t shortened = 0;
  for (const std::uint64_t p : {2UL, 3UL, 1073741789UL, 18446744073709551557UL}) {
    const Ring source(PrimeField(p), {"x", "y", "z"}, grevlex);
    const Ring target(source.field(), source.names(), lex);
    for (std::size_t round = 0; round < 6; ++round) {
      const auto basis = basis_of(source, random_system(random, source, 4));
      const auto expected = detail::fglm(basis, target).polynomials();
      CAPTURE(p, round);
      REQUIRE(converted(basis, target, options) == expected);

      const auto packed = plain(basis);
      const detail::zerodim::Staircase staircase(packed.shape, options.control);
      auto quotient = detail::zerodim::modular_quotient(packed, staircase, source.field(), options);
      detail::zerodim::Krylov<PrimeField> krylov(quotient, {0, 0, 1}, source.field(), options);
      std::vector<std::uint64_t> functional(staircase.size());
      for (std::uint64_t& value : functional) value = random.below(p);
      auto sequences = krylov.start(functional, 0);
      detail::dense::WordArithmetic k(source.field(), options.control);
      detail::Random choices(round);
      const auto f = krylov.polynomial_by_probes(sequences, k, choices);
      CHECK(sequences.of_one.size() < 3 * staircase.size() / 2);
      if (f.empty()) continue;
      ++shortened;
      for (const auto [c, m] : expected[0]) CHECK(f[m[2]] == c);
    }
  }
  CHECK(shortened >= 6);
}

TEST_CASE("FGLM over Q, textbook and modular, agrees with Buchberger in the new order") {
  support::Random random(2);
  const Ring source(Rationals{}, {"x", "y"}, grevlex);
  const Ring target(Rationals{}, {"x", "y"}, lex);
  for (std::size_t round = 0; round < 24; ++round) {
    const auto texts = random_system(random, source, 2 + round % 4);
    const auto basis = basis_of(source, texts);
    const auto expected = basis_of(target, texts);
    CAPTURE(texts);
    REQUIRE(detail::fglm(basis, target) == expected);
    REQUIRE(converted(basis, target) == expected.polynomials());
    REQUIRE(converted(expected, source, {.certainty = Certainty::proved}) == basis.polynomials());
  }
  CHECK(converted(basis_of(source, {"2"}), target) == List<Rationals>{target.one()});
  CHECK(detail::fglm(basis_of(source, {"2"}), target) == basis_of(target, {"1"}));
}

TEST_CASE("FGLM over Q shares its primes among threads", "[threads]") {
  const Ring source(Rationals{}, {"x", "y"}, grevlex);
  const Ring target(Rationals{}, {"x", "y"}, lex);
  const auto basis = basis_of(source, {"x^4 + 37*x*y - 1001*y + 5", "3*y^4 - 91*x^2*y + x - 7"});
  CHECK(converted(basis, target, {.threads = 3}) == detail::fglm(basis, target).polynomials());
}

TEST_CASE("FGLM over Q lifts coefficients that take a thousand primes") {
  const Ring source(Rationals{}, {"x", "y"}, grevlex);
  const Ring target(Rationals{}, {"x", "y"}, lex);
  const std::vector<std::string> texts{"x^2 - 3^10000/5^7000", "y^2 - x"};
  CHECK(converted(basis_of(source, texts), target) == basis_of(target, texts).polynomials());
}

TEST_CASE("FGLM over Q survives unlucky primes") {
  const detail::Array<std::uint32_t> primes{1000000007, 1000000009, 1000000021, 1000000033};
  const Ring source(Rationals{}, {"x", "y"}, grevlex);
  const Ring target(Rationals{}, {"x", "y"}, lex);
  const auto convert = [&](const std::vector<std::string>& texts, Certainty certainty) {
    return listed(target,
                  detail::fglm_over_q(plain(basis_of(source, texts)), grevlex.weight_rows(2),
                                      lex.weight_rows(2), {.certainty = certainty},
                                      detail::PrimeSource(1, primes)));
  };
  // Another staircase, a lost term, a vanishing denominator, and a false small coefficient.
  const auto systems = [](const std::string& n) {
    return std::vector<std::vector<std::string>>{{"x^2 - y", "y^2 - " + n + "*x - 1"},
                                                 {"x^2 - " + n + "*y - 1", "y^2 - x"},
                                                 {"x^2 - y/(" + n + ")", "y^2 - x"},
                                                 {"x^2 - 1 - " + n, "y^2 - x"}};
  };
  for (const char* n : {"1000000007", "1000000009", "1000000007*1000000009"}) {
    for (const auto& texts : systems(n)) {
      CAPTURE(texts);
      CHECK(convert(texts, Certainty::probable) == basis_of(target, texts).polynomials());
    }
  }
  // These primes agree on a wrong basis and confirm it. Only the proof can tell.
  const auto fooling = systems("1000000007*1000000009*1000000021*1000000033");
  for (const auto& texts : fooling) {
    CAPTURE(texts);
    CHECK(convert(texts, Certainty::proved) == basis_of(target, texts).polynomials());
  }
  CHECK(convert(fooling[0], Certainty::probable) != basis_of(target, fooling[0]).polynomials());
}

TEST_CASE("sums mod p stay exact through thousands of the largest products") {
  for (const std::uint64_t p : {2UL, 4294967291UL, 1125899906842597UL, 18446744073709551557UL}) {
    for (const Kernel kernel : support::supported_kernels()) {
      const Control control;
      detail::Accumulator sum(20, PrimeField(p), kernel, control);
      sum.add_entry(11, p - 1);
      const detail::SparseVector row = sum.take();
      for (std::uint64_t i = 1; i < 9000; ++i) sum.add(row, p - 1);
      CHECK(sum.at(11) == 8999 % p);
      CHECK(sum.take().values[11 % detail::lanes] == 8999 % p);
    }
  }
}

TEST_CASE("FGLM takes linear time on a large sparse basis, and heeds its limits") {
  const Ring source(PrimeField(32003), {"x", "y"}, grevlex);
  const Ring target(PrimeField(32003), {"x", "y"}, lex);
  const auto basis = basis_of(source, {"x - y^100", "x^100 - 2"});
  CHECK(converted(basis, target) ==
        List<PrimeField>{target.parse("y^10000 - 2"), target.parse("x - y^100")});
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(converted(basis, target, {.control = {.stop = &stop}}), Stopped);
  CHECK_THROWS_AS(converted(basis, target, {.control = {.memory_limit = 100000}}),
                  MemoryLimitExceeded);
  CHECK_THROWS_AS(converted(basis_of(source, {"x^2000000", "y^2000000"}), target), LimitExceeded);
}

TEST_CASE("quotient_dimension counts the standard monomials") {
  const Ring ring(PrimeField(2), {"x", "y", "z"}, grevlex);
  const auto count = [&](const std::vector<std::string>& texts, std::size_t limit = no_limit) {
    return detail::quotient_dimension(plain(basis_of(ring, texts)).shape, limit);
  };
  CHECK(count({"1"}) == std::size_t{0});
  CHECK_FALSE(count({}));
  CHECK_FALSE(count({"x^2", "y^2", "x*z"}));
  CHECK_FALSE(count({"x*y", "y^2", "z"}));
  CHECK(count({"x^2000000000", "y^2000000000", "z^2"}) == std::size_t{8000000000000000000});
  CHECK_FALSE(count({"x^2000000000", "y^2000000000", "z^2000000000"}));
  support::Random random(3);
  for (int round = 0; round < 50; ++round) {
    std::vector<std::string> texts{"x^4", "y^4", "z^4"};
    std::vector<Monomial> monomials;
    for (int i = 0; i < 3; ++i) {
      monomials.push_back(support::random_monomial(random, 3, 6) * Monomial{0, 1, 0});
      texts.push_back(to_string(ring.term(1, monomials.back())));
    }
    std::size_t expected = 0;
    for (Exponent code = 0; code < 64; ++code) {
      const auto divisor = [&](const Monomial& m) {
        return divides(m, Monomial{code % 4, code / 4 % 4, code / 16});
      };
      if (std::none_of(monomials.begin(), monomials.end(), divisor)) ++expected;
    }
    CHECK(count(texts, expected) == expected);
    CHECK_FALSE(count(texts, expected - 1));
  }
}

}  // namespace groebner_fglm_test
