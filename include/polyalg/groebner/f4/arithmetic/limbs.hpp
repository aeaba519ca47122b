#pragma once

// Primes from 2^64 on. A column is a sum of modular/limbs/modulus.hpp, with a lane for each row.
// A coefficient c is stored as c·R, so sums stand for themselves over R².

#include <polyalg/groebner/f4/arithmetic/kernels.hpp>
#include <polyalg/modular/limbs/modulus.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>

namespace polyalg::detail::f4::large {

using limbs::Limb;

inline Limb* as_limbs(std::int64_t* words) { return reinterpret_cast<Limb*>(words); }

inline mpz_class get(const limbs::Modulus& p, const Digit* row, std::size_t place) {
  return p.over_radix(limbs::Modulus::read(row + 2 * p.size() * place, 1, p.size()));
}

inline void set(const limbs::Modulus& p, Digit* row, std::size_t place, const mpz_class& residue) {
  p.write(row + 2 * p.size() * place, 1, p.times_radix(residue));
}

/// Copies a lane of a block to a place of a row.
inline void copy_lane(const limbs::Modulus& p, const Limb* lane, Digit* row, std::size_t place) {
  for (std::size_t i = 0; i < p.size(); ++i)
    std::memcpy(row + 2 * (place * p.size() + i), lane + i * lanes, sizeof(Limb));
}

/// Gives the multipliers of a block, which lies at the start of the row's own column.
inline void give_multipliers(const limbs::Modulus& p, Entrance entrance) {
  Limb* const own = as_limbs(entrance.own);
  Limb* const lead = as_limbs(entrance.lead);
  for (std::size_t lane = 0; lane < lanes; ++lane) p.add_to_lane(lead + lane, own + lane, lanes);
  p.negate(own);
}

inline void load_row(const Residues& residues, Entrance entrance, std::size_t row) {
  const limbs::Modulus& p = residues.large_modulus();
  p.write(entrance.own + row, lanes, p.times_radix(p.times_radix(1)));
  give_multipliers(p, entrance);
}

inline void load_combined(const Residues& residues, Entrance entrance, Random& random) {
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const std::uint64_t word = random.next();
    as_limbs(entrance.own)[lane] = word & limbs::limb_mask;
    as_limbs(entrance.own)[lanes + lane] = word >> limbs::limb_bits;
  }
  give_multipliers(residues.large_modulus(), entrance);
}

/// The columns that are passed to the kernel at a time.
inline constexpr std::size_t step = 8;

inline void eliminate(const SweepState& state, Span<const Row> rows) {
  const limbs::Modulus& p = state.residues->large_modulus();
  for (const Row& row : rows) {
    Limb* const lead = as_limbs(state.sums) + row.lead * p.sum_words();
    Limb* const multipliers = as_limbs(state.multipliers) + row.slot * p.block_words();
    Limb* const own = multipliers + state.slots_in_use[row.slot] * p.block_words();
    Limb any = 0;
    for (std::size_t i = 0; i < p.sum_words(); ++i) any |= lead[i];
    const bool acts = any != 0 && p.reduce(lead, own);
    if (acts) p.negate(own);
    const std::size_t count = state.enlist(row, acts);
    const void* numbers[panel_rows];
    for (std::size_t k = 0; k < count; ++k)
      numbers[k] = state.ends[row.slot + k] - 2 * p.size() * (row.last - row.first);
    for (std::size_t from = row.first; count != 0 && from < row.stop; from += step) {
      Limb* sums[step];
      const std::size_t size = std::min(step, row.stop - from);
      for (std::size_t t = 0; t < size; ++t)
        sums[t] = as_limbs(state.sums) + state.indices[from + t] * p.sum_words();
      p.add({{sums, size}, multipliers, {numbers, count}, from - row.first});
    }
  }
}

inline void extract(const SweepState& state, Span<const Index> columns, Span<Digit* const> rows) {
  const limbs::Modulus& p = state.residues->large_modulus();
  Limb* const block = as_limbs(state.multipliers);  // No slot is in use.
  for (std::size_t i = 0; i < columns.size(); ++i) {
    p.reduce(as_limbs(state.sums) + columns[i] * p.sum_words(), block);
    for (std::size_t r = 0; r < rows.size(); ++r) copy_lane(p, block + r, rows[r], i);
  }
}

/// A lane is a target. Its old coefficient enters the sum shifted up, which multiplies it by R.
inline void subtract(const Residues& residues, const DenseUpdate& update) {
  const limbs::Modulus& p = residues.large_modulus();
  const std::size_t count = update.sources.size();
  AlignedArray<Limb> storage(step * p.sum_words() + (count + 1) * p.block_words());
  Limb* sums[step];
  for (std::size_t t = 0; t < step; ++t) sums[t] = &storage[t * p.sum_words()];
  Limb* const result = &storage[step * p.sum_words()];
  Limb* const factors = result + p.block_words();
  const void* numbers[panel_rows];
  std::copy_n(update.sources.data(), count, numbers);
  for (std::size_t first = 0; first < update.targets.size(); first += lanes) {
    const std::size_t targets = std::min(lanes, update.targets.size() - first);
    for (std::size_t r = 0; r < targets; ++r) {
      for (std::size_t i = 0; i < count * p.size(); ++i)
        factors[i * lanes + r] =
            limbs::limb_at(update.factors, (first + r) * panel_rows * p.size() + i);
    }
    for (std::size_t k = 0; k < count; ++k) p.negate(factors + k * p.block_words());
    for (std::size_t from = update.from; from < update.to; from += step) {
      p.add({{sums, step}, factors, {numbers, count}, from});
      for (std::size_t t = 0; t < step; ++t) {
        for (std::size_t r = 0; r < targets; ++r) {
          for (std::size_t i = 0; i < p.size(); ++i) {
            sums[t][(p.size() + 1 + i) * lanes + r] +=
                limbs::limb_at(update.targets[first + r], (from + t) * p.size() + i);
          }
        }
        p.reduce(sums[t], result);
        for (std::size_t r = 0; r < targets; ++r)
          copy_lane(p, result + r, update.targets[first + r], from + t);
      }
    }
  }
}

inline unsigned monic_factor(const Residues& residues, const Digit* row, Index pivot,
                             Digit* factor) {
  const limbs::Modulus& p = residues.large_modulus();
  mpz_class c = get(p, row, pivot);
  if (mpz_invert(c.get_mpz_t(), c.get_mpz_t(), p.value().get_mpz_t()) == 0) return 1;
  set(p, factor, 0, p.value() + 1 - c);
  return 0;
}

inline Algebra algebra(const mpz_class& prime, Kernel kernel, const Control& control) {
  const auto p = std::make_shared<const limbs::Modulus>(prime, kernel);
  Coefficients one(2 * p->size());
  set(*p, one.data(), 0, 1);
  return {Residues(p, std::move(one)),
          {lanes, p->sum_words(), p->block_words(), step, CellsOf<0>::operations, load_row,
           load_combined, eliminate, extract, subtract, monic_factor},
          control};
}

}  // namespace polyalg::detail::f4::large
