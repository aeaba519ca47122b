#pragma once

// The linear algebra of F4: the lower rows of a matrix, reduced by its reducers.

#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/f4/echelon.hpp>
#include <polyalg/groebner/f4/sweep.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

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
  std::span<const Index> pivots{};
  /// The bytes that the caller holds, for the memory limit.
  std::size_t bytes_held = 0;
};

/// How many random combinations in a row must vanish: k with p^k >= 2^72. While the rank is short,
/// each vanishes with probability at most 1/p, so a matrix errs with probability under 2·p^-k,
/// and a run of 2^31 matrices with probability under 2^-40.
inline std::size_t confirmations(std::uint64_t p) {
  std::size_t k = 1;
  for (Uint128 power = p; power >> 72 == 0 && (k == 1 || p >> 36 == 0); ++k) power *= p;
  return k;
}

class Reducer {
 public:
  Reducer(const Algebra& algebra, ThreadPool& pool)
      : algebra_(algebra), pool_(pool), echelon_(algebra) {
    for (std::size_t i = 0; i < pool.size(); ++i) sweeps_.emplace_back(algebra);
  }

  /// The resulting rows, in the order of their sources. They are valid until the next call.
  [[gnu::noinline]] const Buffer<DenseRow>& reduce(const Matrix& matrix,
                                                   const Coefficients* polynomials,
                                                   const Reduction& task) {
    const std::size_t per_sweep = algebra_.kernels.rows;
    const std::size_t enough_zeros = confirmations(algebra_.residues.modulus().value());
    const bool random = task.seed && matrix.lower.size() > std::max(per_sweep, 2 * enough_zeros);
    const std::size_t full_rank =
        std::min({task.rank_limit, matrix.lower.size(), matrix.free.size()});
    echelon_.reset(matrix.free.size());
    remainders_.clear();
    singular_ = 0;
    swept_ = 0;
    std::size_t stride = 1;
    for (std::size_t zeros = 0; random ? zeros < enough_zeros : swept_ < matrix.lower.size();) {
      if (task.echelonise && echelon_.rank() == full_rank) break;
      const std::size_t left = random ? full_rank - echelon_.rank() : matrix.lower.size() - swept_;
      const std::size_t sweeps = std::min(matrix.entries < parallel_entries ? 1 : pool_.size(),
                                          (left + per_sweep - 1) / per_sweep);
      check_memory(
          algebra_.control,
          task.bytes_held + sweeps * sweeps_[0].bytes_for(matrix) +
              (echelon_.rank() + remainders_.size() + sweeps * per_sweep) * echelon_.row_bytes());
      sweep(matrix, polynomials, sweeps, random ? task.seed : std::nullopt, stride);
      if (!random) wave_.resize(std::min(wave_.size(), left));
      swept_ += wave_.size();
      if (task.echelonise) {
        zeros = absorb_wave(task.pivots, zeros);
        // While the rank grows freely, a sample of the rows serves as well and costs less. Only
        // combinations of all rows count towards the end.
        const bool sampled = stride != 1;
        if (zeros == 0 && swept_ == wave_.size()) stride = matrix.lower.size() / first_sample;
        if (zeros != 0) stride /= 4;
        if (stride < 8) stride = 1;
        if (sampled) zeros = 0;
      } else {
        remainders_.append(wave_.data(), wave_.size());
      }
    }
    if (!task.echelonise) return remainders_;
    echelon_.finish(pool_);
    return echelon_.rows();
  }

  [[nodiscard]] const Echelon& echelon() const { return echelon_; }
  /// A bit for each prime at which a given pivot was not the row's first entry.
  [[nodiscard]] unsigned singular_primes() const { return singular_; }
  /// How many rows or combinations the last call reduced.
  [[nodiscard]] std::size_t rows_swept() const { return swept_; }

 private:
  static constexpr std::size_t parallel_entries = 50'000;
  static constexpr std::size_t first_sample = 32;

  /// Fills the wave with rows that are reduced by the reducers and by the echelon form so far.
  void sweep(const Matrix& matrix, const Coefficients* polynomials, std::size_t sweeps,
             std::optional<std::uint64_t> seed, std::size_t stride) {
    const std::size_t per_sweep = algebra_.kernels.rows;
    wave_.clear();
    for (std::size_t i = 0; i < sweeps * per_sweep; ++i) {
      wave_.push_back({echelon_.allocate(), none, to_index(swept_ + i)});
    }
    pool_.for_each(sweeps, [&](std::size_t i, std::size_t worker) {
      const std::span<const DenseRow> rows(&wave_[i * per_sweep], per_sweep);
      Sweep& sweep = sweeps_[worker];
      sweep.begin(matrix, polynomials);
      if (seed) {
        sweep.load_combinations(*seed + rows[0].source, rows[0].source / per_sweep % stride,
                                stride);
      } else {
        sweep.load_rows(rows[0].source);
      }
      std::array<Digit*, 4 * lanes> targets{};
      for (std::size_t r = 0; r < per_sweep; ++r) targets[r] = rows[r].digits;
      sweep.finish(targets.data());
      echelon_.reduce(rows);
    });
  }

  /// Returns how many rows in succession have now vanished.
  std::size_t absorb_wave(std::span<const Index> pivots, std::size_t zeros) {
    const std::size_t known = echelon_.rank();
    for (DenseRow& row : wave_) {
      echelon_.reduce({&row, 1}, known);
      row.pivot = pivots.empty() ? echelon_.first_entry(row.digits) : pivots[row.source];
      if (row.pivot == none) {
        echelon_.release(row.digits);
        ++zeros;
      } else {
        if (!pivots.empty()) singular_ |= echelon_.primes_with_entries(row.digits, row.pivot);
        singular_ |= echelon_.add(row);
        zeros = 0;
      }
    }
    return zeros;
  }

  const Algebra& algebra_;
  ThreadPool& pool_;
  std::vector<Sweep> sweeps_;
  Echelon echelon_;
  Buffer<DenseRow> wave_;
  Buffer<DenseRow> remainders_;
  unsigned singular_ = 0;
  std::size_t swept_ = 0;
};

}  // namespace polyalg::detail::f4
