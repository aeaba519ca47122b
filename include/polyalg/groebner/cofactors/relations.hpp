#pragma once

// Relations among polynomials modulo a prime: learned at one, and followed at others.

#include <polyalg/groebner/cofactors/expansion.hpp>
#include <polyalg/groebner/cofactors/multipliers.hpp>

#include <atomic>
#include <bit>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::f4 {

/// Its inputs are the generators, then the members, then the constant -1. A member's relation holds
/// its cofactors. Without members, the relations are syzygies.
class Relations {
 public:
  /// The coefficients of each relation: those of all generators' cofactors, one after another.
  using Rows = Array<Coefficients>;

  /// Nothing if one of the members is none at this prime.
  [[gnu::noinline]] std::optional<Rows> learn(Session& session, System inputs,
                                              std::size_t generators, const WeightRows& order) {
    const Control& control = session.algebra.control;
    Coefficients minus_one = std::move(inputs.coefficients.back());
    inputs.coefficients.pop_back();
    inputs.shape.supports.resize(inputs.size());
    std::optional<History> history;
    const unsigned least_bits = field_bits(inputs.shape, control);
    with_fitting_fields(least_bits, [&](unsigned bits) {
      HistoryWriter writer(session, inputs, generators, bits);
      history = generators == inputs.size() ? writer.of_syzygies() : writer.of_members();
    });
    if (!history) return std::nullopt;
    history_ = std::move(*history);
    inputs.coefficients.push_back(std::move(minus_one));
    const Rows multipliers = replay(inputs.coefficients, session.algebra, session.pool, 0).first;
    with_fitting_fields(least_bits, [&](unsigned bits) {
      expansion_ = ExpansionBuilder(history_, kept_, order, bits, control).build();
    });
    supports_.resize(history_.relations.size());
    return expand(multipliers, session.algebra, session.pool, 0, 0, true);
  }

  /// The rows from `first_row` on for other inputs, and a bit for each prime that does not fit.
  /// Threads may call it at the same time.
  std::pair<Rows, unsigned> follow(const Array<Coefficients>& inputs, const Algebra& algebra,
                                   std::size_t first_row, std::size_t bytes_held) {
    ThreadPool alone(1);
    const auto [multipliers, misfits] = replay(inputs, algebra, alone, bytes_held);
    return {expand(multipliers, algebra, alone, first_row, bytes_held, false), misfits};
  }

  /// How many coefficients a row has.
  [[nodiscard]] std::size_t length(std::size_t row) const { return supports_[row].size(); }

  /// Cuts each row into a polynomial for each generator.
  template <class Element>
  [[nodiscard]] Packed<Element> split(Array<Array<Element>> rows) const {
    Packed<Element> result{{history_.variables, expansion_.exponents}};
    for (std::size_t r = 0; r < rows.size(); ++r) {
      std::size_t i = 0;
      for (const Index end : expansion_.ends) {
        Array<Index>& support = result.shape.supports.push_back({});
        Array<Element>& coefficients = result.coefficients.push_back({});
        const Index* first = supports_[r].data() + i;
        support.append(first, std::lower_bound(first, supports_[r].end(), end));
        coefficients.reserve(support.size());
        while (coefficients.size() < support.size())
          coefficients.push_back(std::move(rows[r][i++]));
      }
      rows[r] = Array<Element>();
    }
    return result;
  }

 private:
  std::pair<Rows, unsigned> replay(const Array<Coefficients>& inputs, const Algebra& algebra,
                                   ThreadPool& pool, std::size_t bytes_held) {
    MultiplierReplay run(history_, algebra, pool);
    run.run(inputs, kept_, bytes_held + expansion_.matrix.bytes());
    return {std::move(run.multipliers), run.misfits};
  }

  /// A sweep's dense rows are harvested at once, as those of all relations could be huge.
  [[gnu::noinline]] Rows expand(const Rows& multipliers, const Algebra& algebra, ThreadPool& pool,
                                std::size_t first_row, std::size_t bytes_held, bool learning) {
    const Matrix& matrix = expansion_.matrix;
    const Kernels& kernels = algebra.kernels;
    const std::size_t stride =
        algebra.residues.digits((matrix.free.size() / kernels.step + 1) * kernels.step);
    Rows rows(matrix.lower.size());
    std::atomic<std::size_t> next = first_row;
    std::atomic<std::size_t> bytes = bytes_held + history_.bytes + matrix.bytes();
    const std::size_t sweeps = (rows.size() - first_row + kernels.rows - 1) / kernels.rows;
    pool.for_each(std::min(pool.size(), sweeps), [&](std::size_t, std::size_t) {
      const std::atomic<bool> never = false;
      Sweep sweep(algebra, never);
      const std::size_t digits = std::min(kernels.rows, rows.size()) * stride;
      check_memory(algebra.control, bytes += sweep.bytes_for(matrix) + digits * sizeof(Digit));
      AlignedArray<Digit> dense(digits);
      for (std::size_t first = 0; (first = next.fetch_add(kernels.rows)) < rows.size();) {
        Array<Digit*> targets(std::min(kernels.rows, rows.size() - first));
        for (std::size_t r = 0; r < targets.size(); ++r) targets[r] = &dense[r * stride];
        sweep.begin(matrix, {matrix.indices.data(), multipliers.data()});
        sweep.load_rows(first);
        sweep.finish(targets);
        for (std::size_t r = 0; r < targets.size(); ++r) {
          if (learning) supports_[first + r] = entries_of(targets[r], algebra);
          const Array<Index>& support = supports_[first + r];
          Coefficients& row = rows[first + r] =
              Coefficients(algebra.residues.digits(support.size()));
          kernels.cells.take(algebra.residues.bits(), targets[r], support, row.data(),
                             algebra.residues.start(row, support.size()));
          check_memory(algebra.control, bytes += row.bytes() + support.bytes());
        }
      }
    });
    return rows;
  }

  /// Among the generators' columns.
  [[nodiscard]] Array<Index> entries_of(const Digit* dense, const Algebra& algebra) const {
    const std::size_t columns = expansion_.ends.empty() ? 0 : expansion_.ends.back();
    Array<Word> marks(columns / 64 + 1);
    algebra.kernels.cells.mark(algebra.residues.bits(), dense, columns, marks.data());
    marks.back() &= (Word{1} << columns % 64) - 1;
    Array<Index> entries;
    for (std::size_t w = 0; w < marks.size(); ++w) {
      for (Word bits = marks[w]; bits != 0; bits &= bits - 1)
        entries.push_back(to_index(64 * w) + static_cast<Index>(std::countr_zero(bits)));
    }
    return entries;
  }

  History history_;
  std::vector<Harvest> kept_;  // For each step.
  Expansion expansion_;
  Array<Array<Index>> supports_;  // For each relation, places among the free columns.
};

}  // namespace polyalg::detail::f4
