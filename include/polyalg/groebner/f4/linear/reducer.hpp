#pragma once

// The linear algebra of F4: the lower rows of a matrix, reduced by its reducers.

#include <polyalg/core/sort.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/f4/linear/echelon.hpp>
#include <polyalg/groebner/f4/linear/sampler.hpp>
#include <polyalg/groebner/f4/linear/sweep.hpp>

#include <algorithm>
#include <atomic>
#include <bit>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <utility>

namespace polyalg::detail::f4 {

/// What to compute from the lower rows.
struct Reduction {
  /// False to keep each remainder as it is, true for the reduced echelon form of them all.
  bool echelonise = true;
  /// If given, random combinations of the rows stand in for the rows.
  std::optional<std::uint64_t> seed{};
  /// A known bound on the rank.
  std::size_t rank_limit = none;
  /// If not empty, the pivot of each row, as another prime gave it.
  Span<const Index> pivots{};
  /// The bytes that the caller holds, for the memory limit.
  std::size_t bytes_held = 0;
};

/// How many random combinations in a row must vanish: k with p^k >= 2^72, for the `odds`
/// p. While the rank is short, each vanishes with probability at most 1/p, so a matrix errs with
/// probability under 2·p^-k, and a run of 2^31 matrices with probability under 2^-40.
inline std::size_t confirmations(std::uint64_t p) {
  std::size_t k = 1;
  for (Uint128 power = p; power >> 72 == 0 && (k == 1 || p >> 36 == 0); ++k) power *= p;
  return k;
}

/// Threads take sweeps as they become free. Their rows enter the echelon form in the order in which
/// the sweeps began, whichever thread happens to bring them in.
class Reducer {
 public:
  Reducer(const Algebra& algebra, ThreadPool& pool)
      : algebra_(algebra),
        pool_(pool),
        per_sweep_(algebra.kernels.rows),
        enough_zeros_(confirmations(algebra.residues.odds())),
        echelon_(algebra, pool.size()),
        set_aside_(algebra, pool.size()) {
    for (std::size_t i = 0; i < pool.size(); ++i) sweeps_.push_back(Sweep(algebra, done_));
  }

  /// The resulting rows, in the order of their sources. They are valid until the next call.
  [[gnu::noinline]] const Array<DenseRow>& reduce(const Matrix& matrix, RowData data,
                                                  const Reduction& task) {
    plan_ = plan_sweeps(matrix, data);
    entries_reached_ = 0;
    sweep_all(matrix, data, task, matrix.free);
    if (!task.echelonise) return remainders_;
    if (task_.seed)
      yield_ = static_cast<double>(echelon_.rank()) / static_cast<double>(matrix.lower.size());
    echelon_.finish(pool_);
    return echelon_.rows();
  }

  /// After an echelon form has come from combinations: its rows again, each with the lower row that
  /// first brings its pivot, and in that order. Only the pivot columns matter for this, so the
  /// reducers after them rest.
  [[gnu::noinline]] const Array<DenseRow>& find_sources(const Matrix& matrix, RowData data) {
    Array<std::uint64_t> by_pivot;
    for (const DenseRow& row : echelon_.rows())
      by_pivot.push_back(std::uint64_t{row.pivot} << 32 | by_pivot.size());
    sort_keys(by_pivot.data(), by_pivot.size());
    Array<Index> columns;
    for (const std::uint64_t key : by_pivot) columns.push_back(matrix.free[key >> 32]);
    const std::size_t pivots_end = columns.empty() ? 0 : columns.back();
    plan_ = plain_plan(matrix);
    while (!plan_.rows.empty() && plan_.rows[plan_.rows.size() - 1].lead > pivots_end)
      plan_.rows = {plan_.rows.data(), plan_.rows.size() - 1};
    const std::size_t bytes_held = task_.bytes_held + echelon_.rank() * echelon_.row_bytes();
    std::swap(echelon_, set_aside_);
    sweep_all(matrix, data, {.bytes_held = bytes_held}, columns);
    std::swap(echelon_, set_aside_);
    remainders_.clear();
    for (const DenseRow& found : set_aside_.rows()) {
      const DenseRow& row = echelon_.rows()[static_cast<Index>(by_pivot[found.pivot])];
      remainders_.push_back({row.digits, row.pivot, found.source});
    }
    return remainders_;
  }

  [[nodiscard]] const Echelon& echelon() const { return echelon_; }
  /// A bit for each prime at which a given pivot was not the row's first entry.
  [[nodiscard]] unsigned singular_primes() const { return singular_; }
  /// How many rows or combinations the last call took in.
  [[nodiscard]] std::size_t rows_swept() const { return rows_absorbed_; }
  /// The most entries that one of its sweeps had a use for.
  [[nodiscard]] std::size_t entries_reached() const { return entries_reached_; }

 private:
  /// One sweep.
  struct Job {
    using MovesAsBytes = Job;

    Array<DenseRow> rows{};  // None until it is done.
    Sample sample{};         // If it is of combinations.
    bool slim = false;
    std::size_t reduced_by = 0;  // The rows of the echelon form that have been applied.
  };

  /// Finds the rows' entries in some free `columns`.
  [[gnu::noinline]] void sweep_all(const Matrix& matrix, RowData data, const Reduction& task,
                                   Span<const Index> columns) {
    matrix_ = &matrix;
    columns_ = columns;
    task_ = task;
    const Thresholds::F4& limits = algebra_.thresholds();
    if (matrix.lower.size() <= limits.uncombined_sweeps * std::max(per_sweep_, 2 * enough_zeros_))
      task_.seed.reset();
    full_rank_ = std::min(task.rank_limit, std::min(matrix.lower.size(), columns.size()));
    echelon_.reset(columns.size(), task.echelonise ? full_rank_ : matrix.lower.size());
    remainders_.clear();
    jobs_.clear();
    settled_ = absorbed_ = rows_begun_ = rows_held_ = rows_absorbed_ = zeros_ = 0;
    absorbing_ = false;
    singular_ = 0;
    sampler_ = Sampler(matrix.lower.size(), per_sweep_, yield_, limits);
    done_ = task.echelonise && full_rank_ == 0;
    const std::size_t most = (matrix.lower.size() + per_sweep_ - 1) / per_sweep_;
    const std::size_t threads =
        matrix.entries < limits.parallel_entries ? 1 : std::min(pool_.size(), most);
    // Where every row is needed, those of several sweeps share a pass over the echelon form.
    const std::size_t together =
        std::min(limits.rows_together / per_sweep_, most / (2 * threads + 1));
    jobs_together_ = task.pivots.empty() || together == 0 ? 1 : together;
    task_.bytes_held += planner_.bytes() + threads * sweeps_[0].bytes_for(matrix, plan_);
    most_pending_ = 2 * threads * jobs_together_;
    if (has_jobs_left() && slim_sweep_may_do()) take_turn(0, data, true);
    pool_.for_each(has_jobs_left() ? threads : 0, [&](std::size_t which, std::size_t) {
      try {
        while (take_turn(which, data, false)) continue;
      } catch (...) {
        const std::lock_guard lock(mutex_);
        done_ = true;
        caught_up_.notify_all();
        throw;
      }
    });
  }

  [[nodiscard]] bool slim_sweep_may_do() const {
    if (!algebra_.slim) return false;
    const std::size_t rows = matrix_->lower.size(), room = algebra_.slim->rows;
    if (!task_.seed) return rows <= room;
    const auto expected = static_cast<std::size_t>(yield_ * static_cast<double>(rows));
    return std::min(full_rank_, expected + enough_zeros_) <= room;
  }

  SweepPlan plan_sweeps(const Matrix& matrix, RowData data) {
    const Thresholds::F4& limits = algebra_.thresholds();
    const std::size_t block = limits.block_bytes / (8 * algebra_.kernels.column_words) + 1;
    if (!matrix.ascending || matrix.lower.size() < limits.sweeps_worth_blocks * per_sweep_ ||
        matrix.free.size() < limits.least_blocks * block ||
        matrix.entries < 4 * (limits.least_piece - 1) * matrix.reducers.size())
      return plain_plan(matrix);
    return planner_.plan(matrix, data.indices, 63 - std::countl_zero(block), algebra_.control);
  }

  /// Does the next jobs. False if there were none, or they were no longer needed.
  bool take_turn(std::size_t thread, RowData data, bool slim) {
    Sweep& sweep = sweeps_[thread];
    std::unique_lock lock(mutex_);
    while (absorbing_ && !done_ && jobs_.size() - absorbed_ >= most_pending_) caught_up_.wait(lock);
    const std::size_t first = jobs_.size();
    Array<Job> mine;
    for (; mine.size() < jobs_together_ && has_jobs_left(); jobs_.push_back({}))
      mine.push_back(next_job(thread, slim));
    if (mine.empty()) return false;
    lock.unlock();
    Array<DenseRow> rows;
    std::size_t reached = 0;
    for (std::size_t i = 0; i < mine.size(); ++i) {
      if (!run_job(sweep, data, first + i, mine[i])) return false;
      reached = std::max(reached, sweep.entries_reached());
      rows.append(mine[i].rows);
    }
    const std::size_t settled = settled_;
    echelon_.reduce_by_settled(rows, settled);
    lock.lock();
    entries_reached_ = std::max(entries_reached_, reached);
    for (std::size_t i = 0; i < mine.size(); ++i) {
      mine[i].reduced_by = settled;
      jobs_[first + i] = std::move(mine[i]);
    }
    if (!std::exchange(absorbing_, true)) absorb_finished_jobs(lock);
    return has_jobs_left();
  }

  /// False if the sweep was abandoned.
  bool run_job(Sweep& sweep, RowData data, std::size_t number, const Job& job) const {
    sweep.begin(*matrix_, plan_, data, job.slim);
    if (task_.seed) {
      sweep.load_combinations(*task_.seed + number, job.sample);
    } else {
      sweep.load_rows(job.rows[0].source);
    }
    Array<Digit*> targets;
    targets.reserve(job.rows.size());
    for (const DenseRow& row : job.rows) echelon_.clear_padding(targets.push_back(row.digits));
    return sweep.finish(columns_, targets);
  }

  [[nodiscard]] bool has_jobs_left() const {
    return !done_ && (task_.seed || rows_begun_ < matrix_->lower.size());
  }

  Job next_job(std::size_t thread, bool slim) {
    const std::size_t first = rows_begun_, room = slim ? algebra_.slim->rows : per_sweep_;
    check_memory(algebra_.control, task_.bytes_held + (rows_held_ + room) * echelon_.row_bytes());
    Job job{.sample = slim ? Sample{0, matrix_->lower.size()} : sampler_.next(), .slim = slim};
    job.rows.resize(task_.seed ? room : std::min(room, matrix_->lower.size() - first));
    rows_begun_ += job.rows.size();
    rows_held_ += job.rows.size();
    for (std::size_t r = 0; r < job.rows.size(); ++r)
      job.rows[r] = {echelon_.store.allocate(thread), none, to_index(first + r)};
    return job;
  }

  /// One thread at a time, while the others go on sweeping.
  void absorb_finished_jobs(std::unique_lock<std::mutex>& lock) {
    while (!done_ && absorbed_ < jobs_.size() && !jobs_[absorbed_].rows.empty()) {
      Job job = std::move(jobs_[absorbed_++]);
      lock.unlock();
      const std::size_t kept = absorb(job);
      lock.lock();
      rows_held_ -= job.rows.size() - kept;
      for (const DenseRow& row : job.rows) {
        if (task_.echelonise && row.pivot == none) echelon_.store.release(row.digits);
      }
      if (task_.seed && !job.slim) sampler_.record(job.sample, kept);
      caught_up_.notify_all();
    }
    absorbing_ = false;
  }

  /// Returns how many of its rows are kept.
  std::size_t absorb(Job& job) {
    rows_absorbed_ += job.slim ? algebra_.slim->rows : per_sweep_;
    if (!task_.echelonise) {
      remainders_.append(job.rows);
      return job.rows.size();
    }
    echelon_.reduce(job.rows, job.reduced_by);
    const std::size_t known = echelon_.rank();
    for (DenseRow& row : job.rows) {
      if (echelon_.rank() == full_rank_) break;
      echelon_.reduce({&row, 1}, known);
      row.pivot =
          task_.pivots.empty() ? echelon_.first_entry(row.digits) : task_.pivots[row.source];
      zeros_ = row.pivot == none ? zeros_ + 1 : 0;
      if (row.pivot == none) continue;
      if (!task_.pivots.empty()) singular_ |= echelon_.primes_with_entries(row.digits, row.pivot);
      singular_ |= echelon_.add(row);
    }
    settled_ = echelon_.settled();
    if (!job.sample.is_all_of(matrix_->lower.size())) zeros_ = 0;
    if (echelon_.rank() == full_rank_ || (task_.seed && zeros_ >= enough_zeros_)) done_ = true;
    return echelon_.rank() - known;
  }

  const Algebra& algebra_;
  ThreadPool& pool_;
  std::size_t per_sweep_;
  std::size_t enough_zeros_;
  std::atomic<bool> done_ = false;
  Array<Sweep> sweeps_;
  const Matrix* matrix_ = nullptr;
  BlockPlanner planner_;
  SweepPlan plan_{};
  Span<const Index> columns_;
  Reduction task_;
  std::size_t full_rank_ = 0;
  std::size_t jobs_together_ = 1;
  std::size_t most_pending_ = 0;  // Jobs that may be begun and not yet absorbed.
  double yield_ = 0.5;            // The share of the last combined rows that gave something new.

  // These belong to the thread that absorbs, but for the storage of the echelon form's rows.
  Echelon echelon_;
  Echelon set_aside_;
  std::atomic<std::size_t> settled_ = 0;
  Array<DenseRow> remainders_;
  std::size_t rows_absorbed_ = 0;
  std::size_t zeros_ = 0;  // Rows in succession that vanished.
  unsigned singular_ = 0;

  std::mutex mutex_;  // Guards that storage, and what follows.
  std::condition_variable caught_up_;
  Array<Job> jobs_;
  bool absorbing_ = false;
  std::size_t absorbed_ = 0;  // Jobs.
  std::size_t rows_begun_ = 0;
  std::size_t rows_held_ = 0;
  std::size_t entries_reached_ = 0;
  Sampler sampler_;
};

}  // namespace polyalg::detail::f4
