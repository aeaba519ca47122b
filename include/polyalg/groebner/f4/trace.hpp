#pragma once

// A run of F4 as a straight-line program, which other coefficients can follow: no pairs, no
// monomials, and none of the rows that vanished.

#include <polyalg/groebner/f4/index_code.hpp>
#include <polyalg/groebner/f4/linear/harvest.hpp>
#include <polyalg/groebner/f4/linear/reducer.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>

namespace polyalg::detail::f4 {

/// One matrix. Each of its lower rows gives a new polynomial.
struct TraceStep {
  using MovesAsBytes = TraceStep;

  Matrix matrix;  ///< Without its indices.
  IndexCode indices;
  Harvest harvest;
  Array<Word> leads;  ///< Of the lower rows that have one, then of the reducers. See `keeps_leads`.
  Array<Index> spent;  ///< The polynomials that nothing needs after this step.
};

/// Polynomials are numbered as they arise, the inputs first.
struct Trace {
  using MovesAsBytes = Trace;

  Array<TraceStep> steps;
  Array<Index> outputs;

  std::size_t bytes = 0;
  bool keeps_leads = false;  ///< Only cofactors need to know a row's monomial.

  void add(TraceStep&& step) {
    if (!keeps_leads) step.leads = Array<Word>();
    bytes += step.matrix.bytes() + step.indices.bytes() + step.leads.bytes();
    steps.push_back(std::move(step));
  }

  /// Fills `spent`, once the outputs are known among so many polynomials.
  void find_last_uses(std::size_t polynomials) {
    Array<bool> needed(polynomials);
    for (const Index output : outputs) needed[output] = true;
    for (std::size_t s = steps.size(); s-- > 0;) {
      for (const Array<Row>* list : {&steps[s].matrix.lower, &steps[s].matrix.reducers}) {
        for (const Row& row : *list) {
          if (!std::exchange(needed[row.polynomial], true))
            steps[s].spent.push_back(row.polynomial);
        }
      }
    }
  }
};

/// The part of `full` that the sources of `rows` reach. Columns keep their numbers.
[[gnu::noinline]] inline TraceStep useful_part(const Matrix& full, const Array<DenseRow>& rows) {
  TraceStep step;
  Matrix& part = step.matrix;
  part.columns = full.columns;
  part.groups = full.groups;
  part.longest = full.longest;
  part.free.append(full.free);
  Array<bool> reached;
  reached.assign(full.columns, false);
  Array<Index> longest;  // For each group.
  longest.assign(full.groups + 1, 0);
  const auto keep = [&](Array<Row>& list, const Row& row) {
    list.push_back(row);
    part.entries += row.last - row.first + 1;
    if (row.lead != none) reached[row.lead] = true;
    for (Index& length = longest[row.group]; length < row.last - row.first; ++length) {
      reached[full.indices[row.last - 1 - length]] = true;
    }
  };
  for (const DenseRow& row : rows) keep(part.lower, full.lower[row.source]);
  Array<Row> reducers;
  for (const Row& row : full.reducers) {
    if (reached[row.lead]) keep(reducers, row);
  }
  part.reducers.append(reducers);  // With no room to spare.
  Array<Index> moved_to;           // For each group, where its columns now end.
  moved_to.assign(longest.size(), 0);
  for (Array<Row>* list : {&part.lower, &part.reducers}) {
    for (Row& row : *list) {
      if (row.first == row.last) continue;
      if (moved_to[row.group] == 0) {
        step.indices.append({&full.indices[row.last - longest[row.group]], longest[row.group]});
        moved_to[row.group] = to_index(step.indices.size());
      }
      row.first = moved_to[row.group] - (row.last - row.first);
      row.last = moved_to[row.group];
    }
  }
  part.slots = PanelScheduler().schedule(part.reducers, part.groups);
  step.indices.shrink_to_fit();
  return step;
}

/// Replaces `polynomials`, the inputs, by the outputs. Returns a bit for each prime at which they
/// do not fit the trace: a pivot or an entry outside a support was not as learned.
[[gnu::noinline]] inline unsigned replay(const Trace& trace, Array<Coefficients>& polynomials,
                                         const Algebra& algebra, Reducer& reducer, ThreadPool& pool,
                                         std::size_t bytes_held) {
  for (const Coefficients& input : polynomials) bytes_held += input.size() * sizeof(Digit);
  const unsigned all_primes = (1U << algebra.residues.primes()) - 1;
  std::atomic<unsigned> misfits = 0;
  Array<Index> indices;
  for (std::size_t s = 0; s < trace.steps.size() && misfits != all_primes; ++s) {
    const TraceStep& step = trace.steps[s];
    if (s == 0) step.indices.decode(indices);
    const Reduction reduction{.echelonise = step.harvest.pivots[0] != none,
                              .pivots = step.harvest.pivots,
                              .bytes_held = bytes_held};
    const Array<DenseRow>& rows =
        reducer.reduce(step.matrix, {indices.data(), polynomials.data()}, reduction);
    misfits |= reducer.singular_primes();
    for (const Index i : step.spent) {
      bytes_held -= polynomials[i].size() * sizeof(Digit);
      polynomials[i] = Coefficients();
    }
    const std::size_t first = polynomials.size();
    polynomials.resize(first + rows.size());
    const bool shared = rows.size() * reducer.echelon().row_bytes() / sizeof(Digit) >=
                        algebra.thresholds().parallel_digits;
    pool.for_each_if(shared, 1 + rows.size(), [&](std::size_t task, std::size_t) {
      if (task != 0) {
        Digit* const dense = rows[task - 1].digits;
        polynomials[first + task - 1] = step.harvest.take(task - 1, dense, algebra);
        const unsigned left = reducer.echelon().primes_with_entries(dense, step.matrix.free.size());
        if (left != 0) misfits |= left;
      } else if (s + 1 < trace.steps.size()) {
        trace.steps[s + 1].indices.decode(indices);
      }
    });
    for (std::size_t i = first; i < polynomials.size(); ++i)
      bytes_held += polynomials[i].size() * sizeof(Digit);
  }
  if (misfits == all_primes) return misfits;
  Array<Coefficients> outputs(trace.outputs.size());
  for (std::size_t i = 0; i < outputs.size(); ++i)
    outputs[i] = std::move(polynomials[trace.outputs[i]]);
  polynomials = std::move(outputs);
  return misfits;
}

/// Replays the stages of a route in turn.
inline unsigned replay(const Array<Trace>& stages, Array<Coefficients>& polynomials,
                       const Algebra& algebra, ThreadPool& pool, std::size_t bytes_held) {
  Reducer reducer(algebra, pool);
  unsigned misfits = 0;
  for (const Trace& stage : stages) {
    misfits |= replay(stage, polynomials, algebra, reducer, pool, bytes_held);
    if (misfits == (1U << algebra.residues.primes()) - 1) break;
  }
  return misfits;
}

}  // namespace polyalg::detail::f4
