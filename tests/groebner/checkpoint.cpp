#include <polyalg/checkpoint.hpp>
#include <polyalg/groebner/lift/rational_basis.hpp>
#include <polyalg/sharing/relayout.hpp>

#include "samples.hpp"
#include "sharing.hpp"
#include "support/interruptions.hpp"

#include <array>
#include <cstring>
#include <optional>
#include <string>

namespace groebner_checkpoint_test {

using namespace groebner_samples;
using namespace groebner_sharing;
using detail::sharing::Digest;

/// What a run reports.
struct Work {
  std::size_t rounds_of_f4 = 0;
  std::size_t rounds_of_primes = 0;
};

/// The basis by a run with the checkpoint, unless it is cut off after so many reports.
std::optional<Generators<Rationals>> attempt(const ScratchFile& file,
                                             const Generators<Rationals>& system,
                                             GroebnerOptions options, long reports = -1,
                                             Work* work = nullptr) {
  Checkpoint checkpoint(file.path, system);
  options.algorithm = Algorithm::f4;
  options.checkpoint = &checkpoint;
  options.control.progress = [&](const Progress& step) {
    if (work != nullptr) work->rounds_of_f4 += step.stage == "f4" ? 1U : 0U;
    if (work != nullptr) work->rounds_of_primes += step.primes_used != 0 ? 1U : 0U;
    if (reports-- == 0) throw support::UserError();
  };
  try {
    return groebner_basis(system, options).polynomials();
  } catch (const support::UserError&) {
    return std::nullopt;
  }
}

TEST_CASE("a run resumes with another seed, kernel and number of threads", "[threads]") {
  const std::vector<Kernel> kernels = supported_kernels();
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    CAPTURE(seed);
    const auto system =
        seed < 2 ? long_lift(seed == 0 ? grevlex : lex) : random_system(seed, Rationals{});
    const ScratchFile file;
    std::optional<Generators<Rationals>> found;
    for (std::uint64_t run = 0; !found; ++run) {
      found = attempt(file, system,
                      {.certainty = seed % 5 == 4 ? Certainty::proved : Certainty::probable,
                       .threads = 1 + run % 3,
                       .seed = seed % 2 * run,
                       .kernel = kernels[run % kernels.size()]},
                      static_cast<long>(2 + run * (3 + run)));
    }
    CHECK(*found == by_buchberger(system));
  }
}

TEST_CASE("a resumed run skips what is finished") {
  auto system = long_lift(grevlex);
  system.push_back(system[0]);  // So that it is no regular sequence, and needs a confirming run.
  Work whole;
  const ScratchFile finished;
  const auto basis = attempt(finished, system, {}, -1, &whole);
  REQUIRE(whole.rounds_of_primes > 6);

  Work again;
  const std::string before = finished.read();
  CHECK(attempt(finished, system, {}, -1, &again) == basis);
  CHECK(again.rounds_of_f4 + again.rounds_of_primes == 0);
  CHECK(finished.read() == before);

  const ScratchFile cut;
  const std::size_t reports = whole.rounds_of_f4 + whole.rounds_of_primes - 2;
  REQUIRE_FALSE(attempt(cut, system, {}, static_cast<long>(reports)));
  Work rest;
  CHECK(attempt(cut, system, {}, -1, &rest) == basis);
  CHECK(rest.rounds_of_f4 <= whole.rounds_of_f4 / 2);  // It learns again, but does not confirm.
  CHECK(cut.read().size() < before.size() * 11 / 10);  // No image was computed twice.
}

TEST_CASE("an unlucky plan gives way, also in a checkpoint") {
  constexpr std::uint32_t prime = 1000000007;
  const Ring ring(Rationals{}, {"x", "y", "z"}, grevlex);
  for (const auto& system : {parse_all(ring, {"x + y", "x + 1000000008*y + 1"}),
                             parse_all(ring, {"x^2 + 1000000007*y + 1", "x*y + z + 1"})}) {
    const ScratchFile file;
    for (long reports = 0;; ++reports) {
      Checkpoint checkpoint(file.path, system);
      long left = reports;
      GroebnerOptions options{.checkpoint = &checkpoint};
      options.control.progress = [&](const Progress&) {
        if (left-- == 0) throw support::UserError();
      };
      detail::MultiModular method(detail::f4::solve_directly, options, 1, {prime});
      try {
        const auto found =
            detail::rational_basis<false>(method, detail::pack_polynomials(ring, system, {}),
                                          detail::weight_rows_of(ring), options);
        CHECK(basis_of(ring, found.basis).polynomials() == by_buchberger(system));
        break;
      } catch (const support::UserError&) {
        continue;
      }
    }
  }
}

TEST_CASE("images move between shapes that store different zeros") {
  const detail::Shape from{1, {0, 1, 2, 3}, {{3, 2, 0}}};
  const detail::Shape to{1, {3, 1, 0}, {{0, 1, 2}}};
  const detail::sharing::Relayout layout(from, to, {});
  detail::Image image{7, {{1, 0, 5}}};
  REQUIRE(layout.apply(image));
  CHECK(image.rows[0] == detail::Array<std::uint32_t>{1, 0, 5});
  image.rows[0] = {1, 4, 5};
  CHECK_FALSE(layout.apply(image));
  CHECK_FALSE(detail::sharing::Relayout(from, {1, {3, 2}, {{1}}}, {}).has_same_leads());
}

TEST_CASE("a damaged or foreign checkpoint is refused and left alone") {
  const Ring ring(Rationals{}, {"x", "y"}, grevlex);
  const auto system = parse_all(ring, {"3*x^2 + 7*y - 1", "5*x*y - 11"});
  const ScratchFile file;
  const auto basis = attempt(file, system, {});
  const std::string whole = file.read();
  const auto refusal = [&](const std::string& bytes, const Generators<Rationals>& input) {
    file.write(bytes);
    try {
      const Checkpoint checkpoint(file.path, input);
    } catch (const CheckpointError& error) {
      return file.read() == bytes ? std::string(error.what()) : "";
    }
    return std::string();
  };
  for (std::size_t i = 1; i < whole.size(); i += i < 80 ? 3 : 23) {
    CAPTURE(i);
    std::string changed = whole;
    changed[i] = static_cast<char>(changed[i] ^ (1 << i % 8));
    CHECK(refusal(changed, system).find(i < 16 ? "some other file" : "damaged") !=
          std::string::npos);
    CHECK(refusal(whole.substr(0, i), system).find("truncated") != std::string::npos);
  }
  std::string newer = whole;
  newer[16] = 2;
  CHECK(refusal(newer, system).find("version 2") != std::string::npos);
  CHECK(refusal(whole, {system[0], system[1] + 1}).find("another input") != std::string::npos);
  CHECK_THROWS_AS(Checkpoint(file.path, system, "another purpose"), CheckpointError);
  CHECK_THROWS_AS(Checkpoint(file.path + "/below", system), Error);

  // The header as it was at the start: any part of the rest may then have been written.
  const auto word = [&](std::size_t offset) {
    std::uint64_t value = 0;
    std::memcpy(&value, &whole[offset], 8);
    return value;
  };
  const std::array<std::uint64_t, 2> start{
      56, Digest().add(1).add(word(24)).add(word(32)).add(56).value()};
  std::string torn = whole;
  std::memcpy(&torn[40], start.data(), 16);
  for (std::size_t size = 56; size < whole.size(); size += 101) {
    CAPTURE(size);
    file.write(torn.substr(0, size) + std::string(size % 3 * 20, '\0'));
    CHECK(attempt(file, system, {}) == basis);
    CHECK(attempt(file, system, {}, 1) == basis);
  }
}

TEST_CASE("a run with a checkpoint obeys its limits") {
  const auto system = long_lift(grevlex);
  const auto expected = by_buchberger(system);
  const ScratchFile file;
  Checkpoint checkpoint(file.path, system);
  support::check_limits([&](const Control& control) {
    const GroebnerOptions options{
        .algorithm = Algorithm::f4, .control = control, .checkpoint = &checkpoint};
    return groebner_basis(system, options).polynomials() == expected;
  });
}

}  // namespace groebner_checkpoint_test
