#pragma once

// What an arithmetic gives to the linear algebra: see words.hpp, halves.hpp, bits.hpp, limbs.hpp.
//
// Sums. A sweep keeps its rows interleaved, as unreduced sums. One column of all its rows is a few
// cache lines, so one look-up of a column serves every row.
//
// Panels. Up to 32 reducers whose tails end in one list of columns form a panel:
//
//   columns   . . a b c d e f g      When A's turn comes, it is added to a and b alone.
//   A         1 . x x x x x x x      At B's turn A and B are added to c and d, and at C's all three
//   B             . 1 x x x x x      to the rest. So each sum is loaded and stored once a panel.
//   C                 . 1 x x x      A row's stretch is `indices[first, stop)`.
//
// Slots. What a reducer needs until its panel ends waits in a slot: its multiplier for each lane,
// and where its coefficients end. A panel's slots are consecutive, and a reducer whose multipliers
// are all zero takes none.

#include <polyalg/core/control.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/groebner/f4/arithmetic/cells.hpp>
#include <polyalg/groebner/f4/linear/matrix.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace polyalg::detail::f4 {

/// The state of a sweep, which reduces several rows at once.
struct SweepState {
  const Residues* residues;
  const Coefficients* polynomials;
  const Index* indices;
  std::int64_t* sums;            ///< For each column.
  std::int64_t* multipliers;     ///< For each slot, shaped as a column of sums.
  const Digit** ends;            ///< For each slot, where a polynomial's coefficients end.
  std::uint8_t* slots_in_use;    ///< For each panel, at its first slot.
  std::size_t terms;             ///< No sum gets more products in the whole sweep.
  std::size_t* entries_reached;  ///< Of the rows that have acted.

  /// Asks for what the `next` row will read first, as each part lies somewhere else.
  [[gnu::always_inline]] void prefetch(const Row& next, std::size_t coefficient_bytes,
                                       std::size_t slot_words) const {
    const Index* columns = indices + next.first;
    const char* values = reinterpret_cast<const char*>(polynomials[next.polynomial].end()) -
                         (next.last - next.first) * coefficient_bytes;
    const std::size_t count = std::min<std::size_t>(next.stop - next.first, 48);
    for (std::size_t i = 0; i < count; i += 16) {
      __builtin_prefetch(columns + i);
      __builtin_prefetch(values + i * coefficient_bytes);
    }
    __builtin_prefetch(multipliers + next.slot * slot_words);
    __builtin_prefetch(multipliers + next.slot * slot_words + 8);
  }

  /// Gives the row a slot if it `acts`, and returns how many its panel has in use.
  [[nodiscard]] std::size_t enlist(const Row& row, bool acts) const {
    std::size_t in_use = slots_in_use[row.slot];
    if (acts && row.first != row.last) {
      ends[row.slot + in_use++] = polynomials[row.polynomial].end();
      *entries_reached += row.last - row.first;
    }
    slots_in_use[row.slot] = static_cast<std::uint8_t>(row.stop == row.last ? 0 : in_use);
    return in_use;
  }
};

/// A lower row enters a sweep by a multiplier for each lane. That is added to its `lead` column,
/// and taken from its `own`, an extra one: cancelling that adds the tail.
struct Entrance {
  std::int64_t* own;
  std::int64_t* lead;
};

inline constexpr std::size_t dense_targets = 64;

/// Multiples of up to `panel_rows` dense rows, to be subtracted from up to `dense_targets` others.
struct DenseUpdate {
  Span<Digit* const> targets;
  Span<const Digit* const> sources;
  const Digit* factors;  ///< For each target, room for `panel_rows` coefficients.
  std::size_t from;      ///< The columns to work on, in whole steps.
  std::size_t to;
};

/// The kernels of one instruction set and one arithmetic.
struct Kernels {
  std::size_t rows;          ///< The rows of one sweep.
  std::size_t column_words;  ///< The sums of one column.
  std::size_t slot_words;    ///< The multipliers of one reducer.
  std::size_t step;          ///< Dense rows are padded to a multiple of so many columns.
  Cells cells;
  /// The multiplier is 1 for one row of the sweep, and 0 for the others.
  void (*load_row)(const Residues& residues, Entrance entrance, std::size_t row);
  /// The multipliers are random, and there is one prime.
  void (*load_combined)(const Residues& residues, Entrance entrance, Random& random);
  /// For each row in turn, cancels the sums in its lead column by adding a multiple of it. If
  /// they are all zero it writes to no slot, for its panel may be full.
  void (*eliminate)(const SweepState& state, Span<const Row> rows);
  /// Reduces the sums of some columns into dense rows, and clears them.
  void (*extract)(const SweepState& state, Span<const Index> columns, Span<Digit* const> rows);
  void (*subtract)(const Residues& residues, const DenseUpdate& update);
  /// Writes 1 - 1/c over a zero, for the coefficient c at `pivot`. Returns a bit for each prime at
  /// which c is zero.
  unsigned (*monic_factor)(const Residues& residues, const Digit* row, Index pivot, Digit* factor);
};

/// `Kernels::monic_factor` for primes below 2^64.
inline unsigned monic_factor_in_words(const Residues& residues, const Digit* row, Index pivot,
                                      Digit* factor) {
  unsigned singular = 0;
  for (std::size_t which = 0; which < residues.primes(); ++which) {
    const Modulus& p = residues.modulus(which);
    const std::uint64_t c = residues.get(row, pivot, which);
    if (c == 0) singular |= 1U << which;
    residues.set(factor, 0, c == 0 ? 0 : p.subtract(1, p.inverse(c)), which);
  }
  return singular;
}

/// What the linear algebra of a run shares.
struct Algebra {
  Residues residues;
  Kernels kernels;
  const Control& control;
  std::optional<Kernels> slim{};  ///< For a cheaper sweep of fewer rows.

  [[nodiscard]] const Thresholds::F4& thresholds() const { return control.thresholds->f4; }
  /// So few rows are reduced as they are, and not in random combinations.
  [[nodiscard]] std::size_t uncombined_rows() const {
    return thresholds().uncombined_sweeps * kernels.rows;
  }
};

}  // namespace polyalg::detail::f4
