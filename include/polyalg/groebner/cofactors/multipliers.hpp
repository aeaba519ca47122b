#pragma once

// Which combination of its matrix's rows each polynomial of a history is. Every row gets a column
// of its own with the entry -1, so a result N = Σ m_j·row_j comes with the entries -m_j there.

#include <polyalg/groebner/cofactors/history.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::f4 {

/// Replays a history at one prime, or at a bundle. Its arguments must outlive it.
template <class = void>
class MultiplierReplay {
 public:
  MultiplierReplay(const History& history, const Algebra& algebra, ThreadPool& pool)
      : history_(history), algebra_(algebra), reducer_(algebra, pool) {}

  /// For each polynomial that a step gives, its -m_j.
  Array<Coefficients> multipliers;
  /// A bit for each prime that does not fit the history.
  unsigned misfits = 0;

  /// The last of the `inputs` is the constant -1. For each step `kept` tells which multipliers are
  /// not zero, as places among the step's free columns and then its rows. If empty, it is learned.
  [[gnu::noinline]] void run(const Array<Coefficients>& inputs, std::vector<Harvest>& kept,
                             std::size_t bytes_held) {
    bytes_ = bytes_held + history_.bytes;
    minus_one_ = &inputs.back();
    multipliers.resize(history_.inputs.size());
    polynomials_.resize(history_.inputs.size());
    for (std::size_t s = 0; s < history_.steps.size(); ++s) {
      const History::Step& step = history_.steps[s];
      for (std::size_t j = 0; j < step.rows(); ++j) {
        const Index id = step.row(j).polynomial;
        if (polynomials_[id].empty()) polynomials_[id] = extended(inputs[history_.inputs[id]]);
      }
      Array<DenseRow> rows = reduce(step);
      for (std::size_t r = 0; r < rows.size(); ++r) {
        Coefficients result = step.traced.harvest.take(r, rows[r].digits, algebra_);
        if (!step.is_division()) polynomials_[step.first + r] = extended(std::move(result));
        rows[r].pivot = none;
      }
      if (s == kept.size()) kept.push_back(Harvester().plan(rows, matrix_.free.size(), algebra_));
      for (std::size_t r = 0; r < rows.size(); ++r) {
        multipliers[step.first + r] = kept[s].take(r, rows[r].digits, algebra_);
        bytes_ += multipliers[step.first + r].bytes();
        misfits |= reducer_.echelon().primes_with_entries(rows[r].digits, matrix_.free.size());
      }
    }
  }

 private:
  /// The coefficients with -1 after them.
  Coefficients extended(Coefficients from) {
    const Residues& residues = algebra_.residues;
    Array<Index> places(residues.start(from, 0));
    for (Index i = 0; i < places.size(); ++i) places[i] = i;
    Coefficients to(residues.digits(places.size() + 1));
    const std::size_t start = residues.start(to, places.size() + 1);
    from.push_back(0);  // The kernels take it for a dense row, which is padded.
    algebra_.kernels.cells.take(residues.bits(), from.data(), places, to.data(), start);
    const Index last = to_index(residues.start(*minus_one_, 1));
    algebra_.kernels.cells.take(residues.bits(), Coefficients(*minus_one_).data(), {&last, 1},
                                to.data(), start + places.size());
    bytes_ += to.bytes();
    return to;
  }

  const Array<DenseRow>& reduce(const History::Step& step) {
    const Matrix& plain = step.traced.matrix;
    if (plain.entries + step.rows() >= none)
      throw LimitExceeded("a matrix would have over 2^32 column indices");
    check_memory(algebra_.control, bytes_ + plain.entries * sizeof(Index));
    step.traced.indices.decode(indices_);
    matrix_ = {.columns = to_index(plain.columns + step.rows()),
               .slots = 1,
               .longest = plain.longest + 1,
               .indices = {},
               .reducers = {},
               .lower = {},
               .free = plain.free,
               .entries = plain.entries};
    matrix_.indices.reserve(plain.entries + step.rows());
    Pacer pacer(algebra_.control);
    for (Index j = 0; j < step.rows(); ++j) {
      Row row = step.row(j);
      pacer.tick(1 + (row.last - row.first) / 16);
      const Index first = to_index(matrix_.indices.size());
      matrix_.indices.append({indices_.data() + row.first, row.last - row.first});
      matrix_.indices.push_back(matrix_.free.push_back(plain.columns + j));
      row.first = first;
      row.stop = row.last = to_index(matrix_.indices.size());
      row.slot = 0;
      (j < plain.lower.size() ? matrix_.lower : matrix_.reducers).push_back(row);
    }
    const Array<DenseRow>& rows =
        reducer_.reduce(matrix_, {matrix_.indices.data(), polynomials_.data()},
                        {.echelonise = !step.is_division(),
                         .pivots = step.traced.harvest.pivots,
                         .bytes_held = bytes_ + matrix_.bytes()});
    misfits |= reducer_.singular_primes();
    return rows;
  }

  const History& history_;
  const Algebra& algebra_;
  Reducer reducer_;
  const Coefficients* minus_one_ = nullptr;
  Array<Coefficients> polynomials_;
  Matrix matrix_;
  Array<Index> indices_;
  std::size_t bytes_ = 0;
};

}  // namespace polyalg::detail::f4
