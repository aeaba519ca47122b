#include "samples.hpp"

#include <atomic>
#include <chrono>
#include <stdexcept>
#include <thread>

namespace groebner_threads_test {

using namespace groebner_samples;

TEST_CASE("threads do not change a basis", "[threads]") {
  const PrimeField field(prime31);
  for (const auto& system :
       {family("katsura", 9, field), family("noon", 6, field), permanents(field, 4, 5)}) {
    CHECK(groebner_basis(system, {.threads = 3}) == groebner_basis(system));
  }
  const auto rational = family("katsura", 5, Rationals{}, lex);
  const auto expected = groebner_basis(rational, {.algorithm = Algorithm::f4});
  for (const Certainty certainty : {Certainty::probable, Certainty::proved}) {
    CHECK(groebner_basis(rational,
                         {.algorithm = Algorithm::f4, .certainty = certainty, .threads = 2}) ==
          expected);
  }
}

TEST_CASE("threads share every step of a small matrix as they do of a large one", "[threads]") {
  detail::Thresholds eager;
  eager.f4.parallel_entries = eager.f4.parallel_products = eager.f4.parallel_digits = 1;
  eager.f4.parallel_columns = eager.f4.least_grown_entries = 2;
  eager.f4.wave_columns = 7;
  eager.f4.queued_products = 40;
  const auto check_system = [&](const auto& system) {
    const auto expected = groebner_basis(system, {.algorithm = Algorithm::buchberger});
    for (const std::size_t threads : {2U, 5U}) {
      CHECK(groebner_basis(system, {.algorithm = Algorithm::f4,
                                    .threads = threads,
                                    .control = {.thresholds = &eager}}) == expected);
    }
  };
  for (const std::uint64_t p : {std::uint64_t{2}, std::uint64_t{3}, std::uint64_t{prime31}}) {
    check_system(family("cyclic", 5, PrimeField(p)));
    check_system(family("noon", 4, PrimeField(p)));
  }
  check_system(family("katsura", 5, Rationals{}));
}

TEST_CASE("a compact basis and a trace can be shared between threads", "[threads]") {
  const auto system = family("katsura", 5, PrimeField(prime31));
  const auto basis = groebner_basis(system);
  const GroebnerTrace trace(system);
  std::atomic<int> successes = 0;
  const auto use = [&] {
    successes += basis.contains(system[1]) && trace.apply(system) == basis ? 1 : 0;
  };
  std::thread other(use);
  use();
  other.join();
  CHECK(successes == 2);
}

TEST_CASE("F4 ends on a stop, a deadline, a memory limit or a callback's exception", "[threads]") {
  const auto check_system = [](const auto& system) {
    const auto run = [&](const Control& control) {
      return groebner_basis(system, {.algorithm = Algorithm::f4, .threads = 2, .control = control});
    };
    std::size_t reports = 0;
    const auto expected = run({.progress = [&](const Progress&) { ++reports; }});
    REQUIRE(reports > 4);
    for (const std::size_t last : {std::size_t{1}, reports / 2}) {
      std::atomic<bool> stop = false;
      std::size_t seen = 0;
      CHECK_THROWS_AS(
          run({.stop = &stop, .progress = [&](const Progress&) { stop = ++seen >= last; }}),
          Stopped);
      CHECK(seen == last);
    }
    CHECK_THROWS_AS(run({.deadline = std::chrono::steady_clock::now()}), DeadlineExceeded);
    CHECK_THROWS_AS(run({.memory_limit = 20'000}), MemoryLimitExceeded);
    CHECK_THROWS_AS(run({.progress = [](const Progress&) { throw std::domain_error("mine"); }}),
                    std::domain_error);
    CHECK(run({.memory_limit = 1U << 28}) == expected);
  };
  check_system(family("cyclic", 6, PrimeField(32003)));
  check_system(family("cyclic", 5, Rationals{}));
}

}  // namespace groebner_threads_test
