// The arithmetics under F4 and FGLM, on systems large enough for whole panels, tables and vectors.

#include <polyalg/groebner/fglm/dimension.hpp>

#include "samples.hpp"
#include "support/custom.hpp"
#include "support/interruptions.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace groebner_arithmetics_test {

using namespace groebner_samples;

/// Dense quadrics that vanish at (1, 0, 1, 0, ...).
template <class F>
Generators<F> planted_quadrics(const F& field, std::size_t n, std::size_t count) {
  support::Random random(n + count);
  const Ring ring(field, numbered_names("x", n), grevlex);
  std::vector<int> point(n);
  for (std::size_t i = 0; i < n; i += 2) point[i] = 1;
  auto system = support::random_polynomials(random, ring, count, 2 * n * n, 2);
  for (auto& f : system) f -= evaluate(f, point);
  return system;
}

TEST_CASE("a Boolean system has as many solutions as a search finds, square-free or not") {
  constexpr std::size_t n = 11;
  auto system = planted_quadrics(PrimeField(2), n, 7);
  std::size_t count = 0;
  for (std::size_t bits = 0; bits < 1 << n; ++bits) {
    std::vector<std::size_t> point(n);
    for (std::size_t i = 0; i < n; ++i) point[i] = bits >> i & 1;
    count += std::all_of(system.begin(), system.end(),
                         [&](const auto& f) { return evaluate(f, point) == 0; })
                 ? 1U
                 : 0U;
  }
  auto disguised = system;
  for (const auto& x : variables(system[0].ring())) {
    system.push_back(x * x + x);
    disguised.push_back(x * x + x + system[0]);
  }
  const auto expected = groebner_basis(disguised, {.certainty = Certainty::proved});
  CHECK(detail::quotient_dimension(detail::pack_basis(expected, {}).shape, 1 << n) == count);
  for (const Kernel kernel : supported_kernels())
    CHECK(groebner_basis(system, {.threads = 2, .seed = 1, .kernel = kernel}) == expected);
}

TEST_CASE("small primes find a planted solution, in every kernel") {
  for (const std::uint64_t p : {3U, 31U, 32003U, 65521U}) {
    const auto system = planted_quadrics(PrimeField(p), 9, 18);
    Generators<PrimeField> expected;
    for (std::size_t i = 9; i-- > 0;)
      expected.push_back(system[0].ring().variable(i) - (1 - i % 2));
    for (const Kernel kernel : supported_kernels()) {
      CAPTURE(p, kernel);
      CHECK(groebner_basis(system, {.seed = p, .kernel = kernel}).polynomials() == expected);
    }
  }
}

TEST_CASE("a basis modulo a large prime is the image of that over Q") {
  for (const BlockOrder& order : {grevlex, lex}) {
    const auto over_q = groebner_basis(family("katsura", 6, Rationals{}, order)).polynomials();
    for (const BigPrimeField& field : large_fields()) {
      if (field.modulus().fits_ulong_p()) continue;
      const auto system = family("katsura", 6, field, order);
      for (const Kernel kernel : supported_kernels()) {
        CAPTURE(field.modulus().get_str(), kernel);
        CHECK(
            groebner_basis(system, {.algorithm = Algorithm::f4, .kernel = kernel}).polynomials() ==
            change_ring(over_q, system[0].ring()));
      }
    }
  }
}

TEST_CASE("large primes and the prime 2 heed their limits") {
  const auto check = [](const auto& system) {
    const auto expected = groebner_basis(system);
    support::check_limits([&](const Control& control) {
      return groebner_basis(system, {.control = control}) == expected;
    });
  };
  check(family("katsura", 5, support::bn254(), lex));
  check(planted_quadrics(PrimeField(2), 7, 12));
}

TEST_CASE("substitution along a chain gives F4's basis") {
  const auto check = [](const auto& field) {
    const Ring ring(field, {"c", "b", "a", "k"}, lex);
    for (const char* last :
         {"(c + k)^3 - k - 5", "c - a*b, k^7 - k", "c*b - 1, c*b", "c - (b + k + 3)^2"}) {
      const SystemFile file(
          std::string("c,b,a,k\n0\n(k + 1)^3 - a, (a + k + 2)^3 + b, (b + k + 3)^2 - c,") + last);
      detail::Thresholds eager;
      eager.routes.head_start_mod_p = eager.routes.head_start_per_degree = 0;
      CHECK(groebner_basis(file.polynomials(ring), {.control = {.thresholds = &eager}}) ==
            groebner_basis(file.polynomials(ring), {.algorithm = Algorithm::f4}));
    }
  };
  for (const std::uint64_t p : {std::uint64_t{2}, std::uint64_t{3}, prime64}) check(PrimeField(p));
  check(support::bn254());
}

}  // namespace groebner_arithmetics_test
