// The exchange between ranks, on threads of one process. tests/programs/cluster.sh runs it on MPI.

#include <polyalg/checkpoint.hpp>
#include <polyalg/sharing/engine.hpp>
#include <polyalg/sharing/record.hpp>

#include "samples.hpp"
#include "sharing.hpp"

#include <atomic>
#include <chrono>
#include <deque>
#include <functional>
#include <mutex>
#include <stdexcept>
#include <string>
#include <thread>
#include <utility>
#include <vector>

namespace groebner_ranks_test {

using namespace groebner_samples;
using namespace groebner_sharing;
using detail::sharing::Kind;
using detail::sharing::Letter;
using detail::sharing::Record;

struct Mailboxes {
  std::vector<std::deque<Letter>> of;
  std::mutex mutex{};
  std::uint64_t called_for = 0;
  // Records of images. Only those of a basis have another key than the call.
  std::atomic<std::size_t> of_bases = 0;
  std::atomic<std::size_t> of_other_lifts = 0;
};

class LocalNetwork final : public detail::sharing::Network {
 public:
  LocalNetwork(Mailboxes& boxes, std::size_t rank) : boxes_(boxes), rank_(rank) {}

  [[nodiscard]] std::size_t rank() const override { return rank_; }
  [[nodiscard]] std::size_t size() const override { return boxes_.of.size(); }
  bool is_sending() override { return false; }

  void send(std::size_t receiver, std::shared_ptr<const Record> record) override {
    const std::lock_guard lock(boxes_.mutex);
    boxes_.of[receiver].push_back({rank_, *record});
  }

  std::optional<Letter> receive() override {
    // A pause lets a helper act on a result before the next record is there.
    if (std::exchange(last_kind_, Kind::images) == Kind::result)
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    const std::lock_guard lock(boxes_.mutex);
    if (boxes_.of[rank_].empty()) return std::nullopt;
    Letter letter = std::move(boxes_.of[rank_].front());
    boxes_.of[rank_].pop_front();
    last_kind_ = detail::sharing::kind_of(letter.record);
    const std::uint64_t key = detail::sharing::key_of(letter.record);
    if (last_kind_ == Kind::call) boxes_.called_for = key;
    if (last_kind_ == Kind::images)
      ++(key == boxes_.called_for ? boxes_.of_other_lifts : boxes_.of_bases);
    return letter;
  }

 private:
  Mailboxes& boxes_;
  std::size_t rank_;
  Kind last_kind_ = Kind::images;
};

class Ranks {
 public:
  using Job = std::function<void(std::size_t rank, GroebnerOptions options)>;

  explicit Ranks(std::size_t count)
      : errors(count), boxes_{std::vector<std::deque<Letter>>(count)} {}

  void run(const Job& job) {
    std::vector<std::thread> threads;
    threads.reserve(errors.size());
    for (std::size_t rank = 0; rank < errors.size(); ++rank)
      threads.emplace_back([&, rank] { run_rank(rank, job); });
    for (std::thread& thread : threads) thread.join();
    for (const auto& box : boxes_.of) CHECK(box.empty());
  }

  /// Holds rank 0 up in the first round of a stage until images come, so that no race decides
  /// whether the helpers take part.
  [[nodiscard]] std::function<void(const Progress&)> await_images_in(std::string_view stage) {
    return [this, stage, is_first = true](const Progress& step) mutable {
      if (step.stage != stage || step.primes_used == 0 || !std::exchange(is_first, false)) return;
      const auto& records = stage == "lift" ? boxes_.of_bases : boxes_.of_other_lifts;
      for (int looks = 0; records < 2; ++looks) {
        if (looks == 60'000) throw std::runtime_error("no helper has sent images");
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
    };
  }

  std::vector<std::string> errors;
  ClusterStatistics statistics;

 private:
  void run_rank(std::size_t rank, const Job& job) {
    LocalNetwork network(boxes_, rank);
    try {
      const ClusterStatistics found = detail::sharing::run_on_ranks(
          network, {.algorithm = Algorithm::f4, .threads = 1 + rank % 2},
          [&](const GroebnerOptions& options) { job(rank, options); });
      if (rank == 0) statistics = found;
    } catch (const std::exception& error) {
      errors[rank] = error.what();
    }
  }

  Mailboxes boxes_;
};

TEST_CASE("ranks share the primes of a basis and of a change of order", "[threads]") {
  for (const std::size_t count : {1U, 2U, 3U}) {
    for (const std::string_view stage : {"lift", "fglm"}) {
      CAPTURE(count, stage);
      const auto system = long_lift(grevlex);
      const ScratchFile file;
      Checkpoint checkpoint(file.path, system);
      Generators<Rationals> found;
      Ranks ranks(count);
      ranks.run([&](std::size_t rank, GroebnerOptions options) {
        if (count == 3) options.checkpoint = &checkpoint;
        if (count > 1 && rank == 0) options.control.progress = ranks.await_images_in(stage);
        auto basis = groebner_basis(system, options);
        if (stage == "fglm") basis = change_order(basis, lex, options);
        if (rank == 0) found = basis.polynomials();
      });
      CHECK(ranks.errors == std::vector<std::string>(count));
      CHECK(found == by_buchberger(stage == "fglm" ? long_lift(lex) : system));
      CHECK(ranks.statistics.own_images + ranks.statistics.received_images > 16);
      CHECK((ranks.statistics.received_images > 0) == (count > 1));
      CHECK((ranks.statistics.bytes_sent > 0) == (count > 1));
    }
  }
}

TEST_CASE("a rank that goes another way does no harm", "[threads]") {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const auto system = random_system(seed, Rationals{});
    const auto other = random_system(seed + 100, Rationals{});
    Generators<Rationals> found;
    Ranks ranks(3);
    ranks.run([&](std::size_t rank, const GroebnerOptions& options) {
      if (rank != seed % 3) groebner_basis(other, options);
      const auto basis = groebner_basis(system, options);
      if (rank == 0) found = basis.polynomials();
    });
    CHECK(ranks.errors == std::vector<std::string>(3));
    CHECK(found == by_buchberger(system));
  }
}

TEST_CASE("one rank's error ends all", "[threads]") {
  const auto system = long_lift(lex);
  for (std::size_t failing = 0; failing < 3; ++failing) {
    Ranks ranks(3);
    ranks.run([&](std::size_t rank, GroebnerOptions options) {
      options.control.progress = [&](const Progress&) {
        if (rank == failing) throw std::runtime_error("no luck");
      };
      while (true) {
        groebner_basis(system, options);
        detail::report(options.control, {});
      }
    });
    for (std::size_t rank = 0; rank < 3; ++rank) {
      CHECK(ranks.errors[rank] ==
            (rank == failing ? "no luck" : "rank " + std::to_string(failing) + ": no luck"));
    }
  }
}

}  // namespace groebner_ranks_test
