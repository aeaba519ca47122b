#pragma once

// One matrix from start to end: preprocess, reduce, harvest.

#include <polyalg/core/random.hpp>
#include <polyalg/groebner/f4/columns/growth.hpp>
#include <polyalg/groebner/f4/linear/harvest.hpp>
#include <polyalg/groebner/f4/linear/reducer.hpp>
#include <polyalg/groebner/f4/symbolic.hpp>
#include <polyalg/groebner/f4/trace.hpp>

#include <algorithm>
#include <cstddef>

namespace polyalg::detail::f4 {

/// Thrown when the dense rows of a matrix could dwarf the matrix itself. With fewer pairs at a
/// time, the results of one round act on the next as the sparse rows that they are.
struct TooSparse {
  std::size_t pairs;
};

/// Pairs that share a matrix, and the polynomials that came of them.
struct Batch {
  using MovesAsBytes = Batch;

  Span<const Pair> pairs;
  Reduction reduction;
  bool may_grow = false;  ///< Whether its matrix may grow out of the last round's.

  TraceStep step{};                    ///< Its matrix is only filled for a trace.
  Array<Word> monomials{};             ///< Of the harvest's supports, one after another.
  Array<Word> leads{};                 ///< For each row, if they were echelonised.
  Array<Coefficients> coefficients{};  ///< For each row.
  std::uint64_t top_degree = 0;        ///< Of its monomials.
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::size_t entries = 0;
  std::size_t work = 0;   ///< In units of one entry.
  std::size_t bytes = 0;  ///< Of its results.
};

/// The working storage for batches, which it handles one at a time. It only reads the basis.
class BatchWorker {
 public:
  /// Without a pool it keeps to the calling thread.
  BatchWorker(const WorkingBasis& basis, const Algebra& algebra, ThreadPool* pool)
      : basis_(basis),
        algebra_(algebra),
        words_(basis.packing.words()),
        pool_(pool != nullptr ? *pool : alone_),
        builder_(basis, pool_, algebra.control),
        reducer_(algebra, pool_),
        growth_(algebra.thresholds()) {}

  [[gnu::noinline]] void run(Batch& batch, std::size_t budget, bool tracing) {
    Reduction task = batch.reduction;
    const std::size_t pairs = batch.pairs.size();
    const std::uint64_t degree = batch.pairs[0].degree;
    // In other orders a column that no row reaches could bring a host of reducers.
    const bool may_grow = batch.may_grow && task.echelonise && basis_.keys.begin_with_degree();
    const Building how{.budget = budget,
                       .bytes_held = task.bytes_held,
                       .grown = may_grow && growth_.should_grow(pairs, degree),
                       .sorted = tracing || !may_grow || !growth_.is_light(pairs)};
    growth_.forget();
    Matrix& matrix = builder_.build(batch.pairs, how);
    const std::size_t dense =
        std::min(matrix.lower.size(), matrix.free.size()) * matrix.free.size();
    const Thresholds::F4& limits = algebra_.thresholds();
    if (task.echelonise && pairs > limits.unsplit_pairs &&
        dense > limits.dense_entries + limits.dense_per_entry * matrix.entries) {
      throw TooSparse{pairs};
    }
    task.bytes_held += builder_.bytes();
    const RowData data{matrix.indices.data(), basis_.coefficients.data()};
    const Array<DenseRow>& rows = tracing && task.echelonise ? reduce_for_trace(matrix, data, task)
                                                             : reducer_.reduce(matrix, data, task);
    if (may_grow) {
      growth_.record({degree, pairs, rows.size(), matrix.entries, reducer_.entries_reached(),
                      how.grown, builder_.spans_degrees()});
    }
    batch.rows = matrix.reducers.size() + matrix.lower.size();
    batch.columns = matrix.columns;
    batch.entries = matrix.entries;
    batch.work = column_work * matrix.columns + matrix.entries +
                 reducer_.rows_swept() * (matrix.entries + rows.size() * matrix.free.size()) / 32;
    if (rows.empty()) return;
    if (tracing) batch.step = useful_part(matrix, rows);
    batch.step.harvest = harvester_.plan(rows, matrix.free.size(), algebra_);
    for (const Array<Row>* list : {&batch.step.matrix.lower, &batch.step.matrix.reducers}) {
      for (const Row& row : *list) {
        if (row.lead != none) batch.step.leads.append({builder_.monomial(row.lead), words_});
      }
    }
    take_results(batch, matrix, rows);
  }

  [[nodiscard]] std::size_t bytes() const { return builder_.bytes(); }

 private:
  void take_results(Batch& batch, const Matrix& matrix, const Array<DenseRow>& rows) {
    const Harvest& harvest = batch.step.harvest;
    free_monomials_.clear();
    free_degrees_.clear();
    for (const Index column : matrix.free) {
      free_monomials_.append({builder_.monomial(column), words_});
      free_degrees_.push_back(basis_.packing.degree(builder_.monomial(column)));
    }
    starts_.assign(1, 0);
    for (const Array<Index>& support : harvest.supports)
      starts_.push_back(starts_.back() + support.size() * words_);
    batch.monomials.resize_for_overwrite(starts_.back());
    batch.coefficients.resize(rows.size());
    const std::size_t parts =
        rows.size() * matrix.free.size() < algebra_.thresholds().parallel_digits ? 1 : pool_.size();
    std::uint64_t top_degrees[ThreadPool::max_threads];
    pool_.for_each(parts, [&](std::size_t part, std::size_t) {
      std::uint64_t top_degree = 0;
      for (std::size_t s = part; s < harvest.supports.size(); s += parts) {
        Word* next = batch.monomials.data() + starts_[s];
        for (const Index place : harvest.supports[s]) {
          const Word* const monomial = &free_monomials_[place * words_];
          top_degree = std::max(top_degree, free_degrees_[place]);
          for (std::size_t w = 0; w < words_; ++w) *next++ = monomial[w];
        }
      }
      top_degrees[part] = top_degree;
      for (std::size_t r = part; r < rows.size(); r += parts)
        batch.coefficients[r] = harvest.take(r, rows[r].digits, algebra_);
    });
    batch.top_degree = *std::max_element(top_degrees, top_degrees + parts);
    for (std::size_t r = 0; r < rows.size(); ++r) {
      if (batch.reduction.echelonise)
        batch.leads.append({&free_monomials_[rows[r].pivot * words_], words_});
      batch.bytes += batch.coefficients[r].size() * sizeof(Digit);
    }
    batch.bytes += batch.monomials.bytes() + batch.step.matrix.bytes() + batch.step.indices.bytes();
  }

  /// A trace needs to know which rows matter. They are tried from the smallest lcm up, as those
  /// reach the fewest reducers.
  const Array<DenseRow>& reduce_for_trace(Matrix& matrix, RowData data, Reduction task) {
    const bool combining = task.seed && matrix.lower.size() > 4 * algebra_.uncombined_rows();
    if (combining) reducer_.reduce(matrix, data, task);
    std::reverse(matrix.lower.begin(), matrix.lower.end());
    task.seed.reset();
    return combining ? reducer_.find_sources(matrix, data) : reducer_.reduce(matrix, data, task);
  }

  const WorkingBasis& basis_;
  const Algebra& algebra_;
  std::size_t words_;
  ThreadPool alone_{1};
  ThreadPool& pool_;
  MatrixBuilder builder_;
  Reducer reducer_;
  GrowthPolicy growth_;
  Harvester harvester_;
  Array<Word> free_monomials_;
  Array<std::uint64_t> free_degrees_;
  Array<std::size_t> starts_;  // Of each support in `Batch::monomials`.
};

}  // namespace polyalg::detail::f4
