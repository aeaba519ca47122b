#pragma once

#include <polyalg/groebner/lift/sharing.hpp>
#include <polyalg/sharing/helper.hpp>
#include <polyalg/sharing/journal.hpp>
#include <polyalg/sharing/leader.hpp>

#include <chrono>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail::sharing {

/// Adds the time of its life to a total.
class Stopwatch {
 public:
  explicit Stopwatch(double& total) : total_(total) {}
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() { total_ += std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;

  double& total_;
  Clock::time_point start_ = Clock::now();
};

/// The checkpoint and the cluster of one task. A helper has no checkpoint; others may lack either.
class Partners {
 public:
  explicit Partners(const GroebnerOptions& options) {
    if (options.checkpoint != nullptr) journal = options.checkpoint->journal;
    if (options.cluster == nullptr) return;
    Crew* const crew = options.cluster->crew;
    if (crew->rank != 0) {
      helper = static_cast<Helper*>(crew);
      journal = nullptr;
      return;
    }
    statistics_ = &static_cast<Leader*>(crew)->statistics;
    if (crew->size > 1) leader = static_cast<Leader*>(crew);
  }

  Partners(const Partners&) = delete;
  Partners& operator=(const Partners&) = delete;

  ~Partners() {
    try {
      if (has_called_) leader->announce(RecordWriter(Kind::call_ends, 0).take());
    } catch (const std::bad_alloc&) {
      return;  // The next call or the dismissal ends this one too.
    }
  }

  /// A random number that all ranks have, and all runs with one checkpoint.
  [[nodiscard]] std::uint64_t salt() const {
    if (helper != nullptr) return helper->salt();
    if (journal != nullptr) return journal->salt();
    return leader != nullptr ? leader->salt : fresh_seed();
  }

  [[nodiscard]] bool wants_records() const { return journal != nullptr || leader != nullptr; }
  ClusterStatistics& statistics() { return *statistics_; }

  /// Lets the helpers come to this task.
  void wake_helpers() const {
    if (leader != nullptr) leader->wake(salt());
  }

  /// The call stands until the next, or the end of the task.
  void call_helpers(Record call) {
    if (leader == nullptr) return;
    leader->announce(std::move(call));
    has_called_ = true;
  }

  [[nodiscard]] std::optional<Record> recall(Kind kind, std::uint64_t key) const {
    return journal != nullptr ? journal->latest(kind, key) : std::nullopt;
  }

  void keep(const Record& record) const {
    if (journal != nullptr) journal->append(record);
  }

  void pass_on(Record result) const {
    if (leader != nullptr) leader->hold(std::move(result));
  }

  Journal* journal = nullptr;
  Leader* leader = nullptr;  ///< Only if it has helpers.
  Helper* helper = nullptr;

 private:
  ClusterStatistics unread_;
  ClusterStatistics* statistics_ = &unread_;
  bool has_called_ = false;
};

}  // namespace polyalg::detail::sharing
