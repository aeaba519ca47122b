#pragma once

// Relations among polynomials modulo a prime: learned at one, and followed at others.

#include <polyalg/groebner/cofactors/blocks.hpp>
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
template <class = void>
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
      HistoryWriter<> writer(session, inputs, generators, bits);
      history = generators == inputs.size() ? writer.of_syzygies() : writer.of_members();
    });
    if (!history) return std::nullopt;
    history_ = std::move(*history);
    inputs.coefficients.push_back(std::move(minus_one));
    const Rows multipliers = replay(inputs.coefficients, session.algebra, session.pool, 0).first;
    with_fitting_fields(least_bits, [&](unsigned bits) {
      expansion_ = ExpansionBuilder<>(history_, kept_, order, bits, control).build();
    });
    bytes_ = expansion_.matrix.bytes() + expansion_.terms.exponents.bytes();
    blocks_ = split_into_blocks(expansion_.matrix, control);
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

  /// Of the rows. Each monomial has the number of its generator before it. This is the last act.
  Shape take_shape() {
    for (const Block& block : blocks_) {
      for (const Index relation : block.lower) {
        for (Index& place : supports_[relation]) place = block.free[place];
      }
    }
    expansion_.terms.supports = std::move(supports_);
    return std::move(expansion_.terms);
  }

 private:
  std::pair<Rows, unsigned> replay(const Array<Coefficients>& inputs, const Algebra& algebra,
                                   ThreadPool& pool, std::size_t bytes_held) {
    MultiplierReplay<> run(history_, algebra, pool);
    run.run(inputs, kept_, bytes_held + bytes_);
    return {std::move(run.multipliers), run.misfits};
  }

  /// Some relations of one block, from its lower row `first` on.
  struct Part {
    const Block* block;
    std::size_t first;
    std::size_t count;
  };

  [[nodiscard]] Array<Part> parts_from(std::size_t first_row, std::size_t size) const {
    Array<Part> parts;
    for (const Block& block : blocks_) {
      for (std::size_t i = 0; i < block.lower.size(); i += block.lower[i] < first_row ? 1 : size) {
        if (block.lower[i] >= first_row)
          parts.push_back({&block, i, std::min(size, block.lower.size() - i)});
      }
    }
    return parts;
  }

  /// A sweep's dense rows are harvested at once, as those of all relations could be huge.
  [[gnu::noinline]] Rows expand(const Rows& multipliers, const Algebra& algebra, ThreadPool& pool,
                                std::size_t first_row, std::size_t bytes_held, bool learning) {
    const Kernels& kernels = algebra.kernels;
    const Residues& residues = algebra.residues;
    const Array<Part> parts = parts_from(first_row, kernels.rows);
    Rows rows(supports_.size());
    std::atomic<std::size_t> next = 0;
    std::atomic<std::size_t> bytes = bytes_held + history_.bytes + bytes_;
    pool.for_each(std::min(pool.size(), parts.size()), [&](std::size_t, std::size_t) {
      const std::atomic<bool> never = false;
      Sweep sweep(algebra, never);
      AlignedArray<Digit> dense;
      for (std::size_t i = next++; i < parts.size(); i = next++) {
        const auto [block, first, count] = parts[i];
        const Matrix& matrix = block->matrix;
        const std::size_t stride =
            residues.digits((matrix.free.size() / kernels.step + 1) * kernels.step);
        check_memory(algebra.control,
                     bytes + pool.size() * (sweep.bytes_for(matrix, plain_plan(matrix)) +
                                            count * stride * sizeof(Digit)));
        dense.resize_for_overwrite(count * stride);
        Array<Digit*> targets(count);
        for (std::size_t r = 0; r < count; ++r) targets[r] = &dense[r * stride];
        sweep.begin(matrix, plain_plan(matrix),
                    {expansion_.matrix.indices.data(), multipliers.data()});
        sweep.load_rows(first);
        sweep.finish(matrix.free, targets);
        for (std::size_t r = 0; r < count; ++r) {
          Array<Index>& support = supports_[block->lower[first + r]];
          if (learning) support = entries_of(targets[r], *block, algebra);
          Coefficients& row = rows[block->lower[first + r]];
          row.resize(residues.digits(support.size()));
          kernels.cells.take(residues.bits(), targets[r], support, row.data(),
                             residues.start(row, support.size()));
          bytes += row.bytes() + support.bytes();
        }
      }
    });
    return rows;
  }

  /// Among the generators' columns.
  [[nodiscard]] Array<Index> entries_of(const Digit* dense, const Block& block,
                                        const Algebra& algebra) const {
    const auto columns = static_cast<std::size_t>(
        std::lower_bound(block.free.begin(), block.free.end(), expansion_.term_count) -
        block.free.begin());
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
  std::vector<Block> blocks_;
  Array<Array<Index>> supports_;  // For each relation, places among its block's free columns.
  std::size_t bytes_ = 0;         // Of the expansion.
};

}  // namespace polyalg::detail::f4
