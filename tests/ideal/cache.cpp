#include <polyalg/ideal.hpp>

#include <atomic>
#include <chrono>
#include <thread>

#include "support/catch.hpp"

namespace ideal_cache_test {

using namespace polyalg;

Ideal<Rationals> sample() {
  const Ring ring(Rationals{}, {"x", "y", "z"});
  const auto [x, y, z] = variables<3>(ring);
  return Ideal({x * x * y - z + 1, x * y * y - 2 * x, y * z * z - x - 3});
}

bool shared(const GroebnerBasis<Rationals>& a, const GroebnerBasis<Rationals>& b) {
  return &a.leading_monomials() == &b.leading_monomials();
}

void wait_for(const std::atomic<bool>& flag) {
  while (!flag) std::this_thread::yield();
}

TEST_CASE("An ideal and its copies compute their basis once", "[threads]") {
  const Ideal ideal = sample();
  const std::vector<Ideal<Rationals>> copies(4, ideal);
  std::vector<std::optional<GroebnerBasis<Rationals>>> bases(copies.size());
  std::vector<std::thread> threads;
  threads.reserve(copies.size());
  for (std::size_t i = 0; i < copies.size(); ++i) {
    threads.emplace_back([&, i] { bases[i] = copies[i].basis(); });
  }
  for (std::thread& thread : threads) thread.join();
  for (const auto& basis : bases) CHECK(shared(*basis, ideal.basis()));
}

TEST_CASE("Doubt about an ideal outlasts a trip through its basis") {
  const auto generators = sample().generators();
  const Ideal assumed(*GroebnerTrace(generators).apply(generators));
  const auto basis = assumed.basis({.certainty = Certainty::proved});
  CHECK(basis.certainty() == Certainty::assumed);
  CHECK(Ideal(basis).certainty() == Certainty::assumed);
  CHECK(QuotientRing(assumed).basis().certainty() == Certainty::assumed);
}

TEST_CASE("A radical rests on no probable gcd, however high the degree") {
  const Ring ring(PrimeField(32003), {"x"});
  const auto x = ring.variable(0);
  const auto simple = (pow(x, 20'000) + x + 1) * (pow(x, 7) - 2);
  for (const std::int64_t dense_degree : {1 << 20, 100}) {
    const detail::Thresholds thresholds{.most_dense_degree = dense_degree};
    std::size_t rounds_of_f4 = 0;
    const Control control{.progress = [&](const Progress& p) { rounds_of_f4 += p.stage == "f4"; },
                          .thresholds = &thresholds};
    CHECK(detail::without_repeated_roots(simple * (pow(x, 7) - 2), x, control) == simple);
    CHECK(rounds_of_f4 == 0);
  }
}

TEST_CASE("A probable basis does not answer a request for a proved one") {
  const Ideal source = sample();
  const auto probable =
      detail::Bases::adopt(source.ring(), source.basis().polynomials(), Certainty::probable);
  const Ideal ideal(probable);
  CHECK(shared(ideal.basis(), probable));
  const auto proved = ideal.basis({.certainty = Certainty::proved});
  CHECK(proved.certainty() == Certainty::probable);  // As its generators are.
  CHECK(!shared(proved, probable));
  CHECK(shared(ideal.basis(), proved));

  // Doubt about the generators passes on to whatever is made of them.
  const GroebnerOptions prove{.certainty = Certainty::proved};
  const auto x = source.ring().variable(0);
  for (const auto& derived : {ideal, source + ideal, source * ideal, pow(ideal, 2),
                              eliminate(ideal, {x}, prove), intersection(source, ideal, prove),
                              quotient(ideal, x, prove), saturation(Ideal({x}), ideal, prove),
                              radical(ideal, prove), elimination_ideals(ideal, prove)[1]}) {
    CHECK(derived.certainty() == Certainty::probable);
  }
  CHECK(source.certainty() == Certainty::proved);
  CHECK(saturation(source, x, prove).certainty() == Certainty::proved);
  CHECK(radical(source, prove).certainty() == Certainty::proved);
}

TEST_CASE("An ideal survives a degree bound and every interruption") {
  const Ideal ideal = sample();
  const auto x = ideal.ring().variable(0);
  const std::atomic<bool> stop = true;
  const std::vector<GroebnerOptions> cuts{
      {.degree_bound = 3},
      {.control = {.deadline = std::chrono::steady_clock::now()}},
      {.control = {.stop = &stop}},
      {.control = {.memory_limit = 16}}};
  for (const GroebnerOptions& options : cuts) {
    CHECK_THROWS_AS(ideal.basis(options), Interrupted);
    CHECK_THROWS_AS(ideal.contains(x, options), Interrupted);
    CHECK_THROWS_AS(eliminate(ideal, {x}, options), Interrupted);
    CHECK_THROWS_AS(radical_contains(ideal, x, options), Interrupted);
    CHECK_THROWS_AS(syzygies(ideal, options), Interrupted);
  }
  CHECK_THROWS_WITH(Ideal(groebner_basis(ideal.generators(), cuts[0])), mentions("degree bound"));
  CHECK(ideal.basis() == buchberger(ideal.generators()));
}

TEST_CASE("A thread that waits for a basis keeps its deadline, and can take over", "[threads]") {
  const Ideal ideal = sample();
  std::atomic<bool> started = false;
  std::atomic<bool> released = false;
  bool failed = false;
  std::thread worker([&] {
    const auto hold = [&](const Progress&) {
      started = true;
      wait_for(released);
      throw Stopped();
    };
    try {
      static_cast<void>(
          ideal.basis({.algorithm = Algorithm::buchberger, .control = {.progress = hold}}));
    } catch (const Stopped&) {
      failed = true;
    }
    started = true;
  });
  wait_for(started);
  const auto soon = std::chrono::steady_clock::now() + std::chrono::milliseconds(20);
  CHECK_THROWS_AS(ideal.basis({.control = {.deadline = soon}}), DeadlineExceeded);
  released = true;
  CHECK(ideal.basis() == buchberger(ideal.generators()));
  worker.join();
  CHECK(failed);
}

TEST_CASE("A progress callback may ask its own ideal a question") {
  const Ideal ideal = sample();
  std::int64_t seen = -2;
  const auto ask = [&](const Progress&) { seen = dimension(ideal); };
  const auto basis =
      ideal.basis({.algorithm = Algorithm::buchberger, .control = {.progress = ask}});
  CHECK(seen == 0);
  CHECK(shared(basis, ideal.basis()));
}

}  // namespace ideal_cache_test
