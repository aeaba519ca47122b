#include <polyalg/groebner/lift/rational_basis.hpp>

#include "samples.hpp"

#include <cstdint>
#include <vector>

namespace groebner_modular_test {

using namespace groebner_samples;
using Primes = std::vector<std::uint32_t>;

const Ring ring(Rationals{}, {"x", "y", "z"}, grevlex);

/// The first primes above 2^29.
Primes some_primes(std::size_t count) {
  Primes primes;
  for (std::uint32_t n = 1U << 29; primes.size() < count; ++n) {
    if (detail::is_prime(n)) primes.push_back(n);
  }
  return primes;
}

mpz_class product(const Primes& primes) {
  mpz_class result = 1;
  for (const std::uint32_t prime : primes) result *= prime;
  return result;
}

/// The basis by the modular method, which draws these primes first.
auto basis_with(const Generators<Rationals>& system, const Primes& first,
                Certainty certainty = Certainty::probable) {
  const GroebnerOptions options{.certainty = certainty};
  const auto& its_ring = system[0].ring();
  detail::MultiModular method(detail::f4::solve_directly, options, 1,
                              {first.data(), first.data() + first.size()});
  auto found = detail::rational_basis<false>(method, detail::pack_polynomials(its_ring, system, {}),
                                             detail::weight_rows_of(its_ring), options);
  return basis_of(its_ring, found.basis);
}

/// Systems whose bases change their form modulo any prime factor of `n`.
std::vector<Generators<Rationals>> systems_spoilt_by(const mpz_class& n) {
  const auto [x, y, z] = variables<3>(ring);
  return {
      {x + y, x + (1 + n) * y + 1},                                             // Becomes {1}.
      {x * x + x * y + z - 1, x * x + (1 + n) * x * y + y + z - 2, z * z - x},  // Loses a lead.
      {x * x + n * y + 1, x * y + z + 1},                                       // Loses a term.
      {x * y - 1, x * y + n * z - 1, y * y - z},  // Loses a whole row.
      {n * x * x + y, y * y - z / n},
  };
}

TEST_CASE("the modular method equals Buchberger on random ideals") {
  const std::vector<Kernel> kernels = supported_kernels();
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const auto system = random_system(seed, Rationals{});
    const GroebnerOptions options{
        .algorithm = Algorithm::f4,
        .certainty = seed % 5 < 2 ? Certainty::proved : Certainty::probable,
        .seed = seed,
        .kernel = kernels[seed % kernels.size()]};
    const auto basis = groebner_basis(system, options);
    CHECK(basis == buchberger(system));
    CHECK(basis.certainty() == options.certainty);
  }
}

TEST_CASE("bundles of primes agree with Buchberger in every kernel") {
  const auto system = family("katsura", 6, Rationals{});
  const auto expected = buchberger(system);
  for (const Kernel kernel : supported_kernels()) {
    CHECK(groebner_basis(system, {.algorithm = Algorithm::f4, .kernel = kernel}) == expected);
  }
}

TEST_CASE("unlucky primes are survived wherever they fall") {
  const Primes primes = some_primes(12);
  const std::vector<Primes> unlucky_sets{{primes[0]},
                                         {primes[1]},
                                         {primes[3]},
                                         {primes[0], primes[2], primes[5]},
                                         Primes(primes.begin() + 2, primes.begin() + 10)};
  for (const Primes& unlucky : unlucky_sets) {
    for (const auto& system : systems_spoilt_by(product(unlucky))) {
      CAPTURE(unlucky, system);
      const auto expected = buchberger(system);
      CHECK(basis_with(system, primes) == expected);
      CHECK(basis_with(system, primes, Certainty::proved) == expected);
    }
  }
}

TEST_CASE("a proof holds even when every prime tried at first is unlucky") {
  const Primes primes = some_primes(30);
  const auto systems = systems_spoilt_by(product(primes));
  // The trap is real: {1} is confirmed at a second prime, is a basis, and reduces the generators.
  CHECK(basis_with(systems[0], primes).polynomials() == std::vector{ring.one()});
  for (const auto& system : systems) {
    CAPTURE(system);
    CHECK(basis_with(system, primes, Certainty::proved) == buchberger(system));
  }
}

TEST_CASE("the exact criterion tells a basis from what is none") {
  detail::ThreadPool pool(1);
  const Control control;
  const detail::WeightRows order = detail::weight_rows_of(ring);
  const auto is_basis = [&](const Generators<Rationals>& system) {
    return detail::ExactDivision(detail::pack_polynomials(ring, system, {}), order, pool, control)
        .is_groebner_basis();
  };
  auto basis =
      buchberger(parse_all(ring, {"3x^2 + y*z - 1", "5y^2 + x*z - 2", "7x*y + z^2"})).polynomials();
  CHECK(is_basis(basis));
  basis.back() += mpq_class(mpz_class(1), mpz_class(1) << 200);
  CHECK(!is_basis(basis));
}

TEST_CASE("a textbook system over Q comes back proved") {
  CHECK(groebner_basis(family("cyclic", 4, Rationals{})).certainty() == Certainty::proved);
}

TEST_CASE("progress over Q shows the primes and the share recovered") {
  std::vector<Progress> lifts;
  const auto watch = [&](const Progress& progress) {
    if (progress.stage == "lift") lifts.push_back(progress);
  };
  const auto [x, y, z] = variables<3>(ring);
  const mpz_class large = (mpz_class(1) << 700) + 1;
  groebner_basis({x - 1, y * y - large * z},
                 {.algorithm = Algorithm::f4, .control = {.progress = watch}});
  REQUIRE(lifts.size() > 1);
  CHECK(lifts.front().recovered == 0.5);
  CHECK(lifts.back().recovered == 1);
  CHECK(lifts.back().primes_used > 700 / 30);
}

}  // namespace groebner_modular_test
