#pragma once

#include <polyalg/core/sort.hpp>
#include <polyalg/groebner/f4/batch.hpp>
#include <polyalg/groebner/f4/grading.hpp>
#include <polyalg/groebner/f4/session.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

namespace polyalg::detail::f4 {

/// Shares out the pairs of a round among matrices, and the matrices among threads.
class BatchRunner {
 public:
  BatchRunner(Session& session, const WorkingBasis& basis, bool tracing)
      : session_(session), basis_(basis), tracing_(tracing), workers_(1 + session.pool.size()) {
    scratch_.resize_for_overwrite(basis.packing.words());
  }

  /// Says that all polynomials follow from the first `count`, so that their grading may be used.
  void grade_by_generators(std::size_t count) { inputs_ = count; }

  /// Reduces `pairs`, in a batch for each grade. May throw `OverBudget`.
  [[gnu::noinline]] Array<Batch> run(const Array<Pair>& pairs, const Reduction& reduction,
                                     std::size_t budget) {
    while (true) {
      try {
        Array<Batch> batches = split(pairs, reduction);
        reduce(batches, budget);
        pair_cap_ = std::min<std::size_t>(none, pair_cap_ + pair_cap_ / 4);
        return batches;
      } catch (const TooSparse& refused) {
        pair_cap_ = refused.pairs / 2;
      }
    }
  }

  /// The pairs that the last run left for a later round. Plain remainders leave none.
  [[nodiscard]] const Array<Pair>& deferred() const { return deferred_; }
  /// Where in the last run's `pairs` the i-th pair of its batches stood, if it deferred none.
  [[nodiscard]] Index origin(std::size_t i) const { return static_cast<Index>(places_[i]); }
  /// The work of all matrices so far, in units of one entry.
  [[nodiscard]] std::size_t work() const { return work_; }

  /// The working storage that is kept between runs.
  [[nodiscard]] std::size_t bytes() const {
    std::size_t sum = 0;
    for (const auto& worker : workers_) sum += worker ? worker->bytes() : 0;
    return sum;
  }

  void release_memory() {
    for (auto& worker : workers_) worker.reset();
  }

  /// A pair's lcm, or some monomial of a polynomial; null if it has none.
  const Word* monomial_of(const Pair& pair) {
    if (pair.newer != none) {
      basis_.packing.lcm(scratch_.data(), basis_.lead(pair.older), basis_.lead(pair.newer));
      return scratch_.data();
    }
    const Support& support = basis_.supports[basis_.tails[pair.older].support];
    return support.size == 0 ? nullptr : basis_.monomial(support, support.size - 1);
  }

 private:
  [[nodiscard]] const Thresholds::F4& limits() const { return session_.algebra.thresholds(); }

  void find_grading() {
    graded_ = true;
    if (inputs_ == 0 || basis_.packing.variables() > limits().variables_worth_grading) return;
    Pacer pacer(session_.algebra.control);
    for (std::size_t i = 0; i < inputs_; ++i) {
      const Support& support = basis_.supports[i];
      for (std::size_t t = 1; t < support.size; ++t) {
        pacer.tick(basis_.packing.variables());
        grading_.relate(basis_.packing, basis_.monomial(support, t - 1),
                        basis_.monomial(support, t));
        if (!grading_.is_fine(basis_.packing)) return;
      }
    }
    grading_.solve(basis_.packing.variables());
  }

  Array<Batch> split(const Array<Pair>& pairs, Reduction reduction) {
    if (!graded_ && pairs.size() >= limits().pairs_worth_grading) find_grading();
    places_.clear();
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      const Word* monomial = monomial_of(pairs[i]);
      places_.push_back(
          Word{monomial == nullptr ? 0 : grading_.grade(basis_.packing, monomial)} << 32 | i);
    }
    sort_keys(places_.data(), places_.size());
    by_grade_.clear();
    for (const Word place : places_) by_grade_.push_back(pairs[static_cast<Index>(place)]);
    const std::size_t largest = reduction.echelonise ? pair_cap_ : limits().remainders_per_batch;
    deferred_.clear();
    Array<Batch> batches;
    for (std::size_t i = 0, j = 0; i < pairs.size(); i = j) {
      while (j < pairs.size() && j - i < largest && places_[j] >> 32 == places_[i] >> 32) ++j;
      // A pair gives at most two rows, and the rows of one sweep need no combining.
      const bool combine = !session_.exact && reduction.echelonise &&
                           2 * (j - i) > session_.algebra.uncombined_rows();
      reduction.seed = combine ? std::optional(session_.next_seed()) : std::nullopt;
      batches.push_back(
          {{&by_grade_[i], j - i}, reduction, j - i == pairs.size() && !session_.repeatable});
      // Two batches of one grade could find the same lead, so the rest wait for the next round.
      for (; reduction.echelonise && j < pairs.size() && places_[j] >> 32 == places_[i] >> 32;
           ++j) {
        deferred_.push_back(by_grade_[j]);
      }
    }
    return batches;
  }

  /// Many batches go to a thread each; a few have all threads in turn.
  void reduce(Array<Batch>& batches, std::size_t budget) {
    std::atomic<std::size_t> finished_bytes = 0;
    const auto run = [&](Batch& batch, std::size_t which, ThreadPool* pool) {
      std::unique_ptr<BatchWorker>& worker = workers_[which];
      if (!worker) worker = std::make_unique<BatchWorker>(basis_, session_.algebra, pool);
      batch.reduction.bytes_held += finished_bytes;
      worker->run(batch, budget, tracing_);
      finished_bytes += batch.bytes;
    };
    if (session_.pool.size() > 1 &&
        batches.size() >= limits().parallel_batches * session_.pool.size()) {
      session_.pool.for_each(batches.size(), [&](std::size_t i, std::size_t thread) {
        run(batches[i], 1 + thread, nullptr);
      });
    } else {
      for (Batch& batch : batches) run(batch, 0, &session_.pool);
    }
    for (const Batch& batch : batches) work_ += batch.work;
  }

  Session& session_;
  const WorkingBasis& basis_;
  bool tracing_;
  std::vector<std::unique_ptr<BatchWorker>> workers_;
  Grading grading_;
  bool graded_ = false;
  std::size_t inputs_ = 0;
  std::size_t pair_cap_ = none;
  std::size_t work_ = 0;
  Array<Word> places_;  // A grade above a place among the pairs.
  Array<Pair> by_grade_;
  Array<Pair> deferred_;
  Array<Word> scratch_;
};

}  // namespace polyalg::detail::f4
