// The kernels, for any vector type. Included by kernels.hpp, once for each instruction set.

inline constexpr std::size_t width = sizeof(Vector) / sizeof(std::int64_t);

POLYALG_TARGET inline Vector load(const std::int64_t* from) {
  Vector a;
  std::memcpy(&a, from, sizeof a);
  return a;
}
POLYALG_TARGET inline void store(std::int64_t* to, Vector a) { std::memcpy(to, &a, sizeof a); }
POLYALG_TARGET inline Vector high(Vector a) { return Vector(Bits(a) >> 32); }
POLYALG_TARGET inline Vector low(Vector a) { return a & 0xffffffff; }

/// A congruent sum that is small enough to take `Residues::capacity` more products.
POLYALG_TARGET inline Vector fold(Vector sum, Vector word) {
  return low(sum) + multiply(high(sum), word);
}

/// The residue of least size. Montgomery's reduction, done twice, needs no 64-bit product.
POLYALG_TARGET inline Vector reduce(Vector sum, const Residues& residues, std::size_t lane) {
  if (residues.prime[0] == 2) return sum & 1;
  const Vector p = load(&residues.prime[lane]);
  const Vector inverse = load(&residues.inverse[lane]);
  Vector a = fold(sum, load(&residues.word[lane]));
  a = high(a - multiply(multiply(a, inverse), p));
  a = multiply(a, load(&residues.word_square[lane]));
  a = multiply(high(a - multiply(multiply(a, inverse), p)), spread(1));
  return a - (where_greater(a + a, p) & p) + (where_greater(-p, a + a) & p);
}

#ifndef PG
#define PG 2
#endif
template <Arithmetic A>
struct Sweeper {
  static constexpr bool wide = A == Arithmetic::wide;
  static constexpr bool bundle = A == Arithmetic::bundle;
  static constexpr std::size_t groups = wide ? 3 : bundle ? 4 : PG;
  static constexpr std::size_t rows = wide ? lanes : bundle ? groups : groups * lanes;
  static constexpr std::size_t digits = wide ? 2 : bundle ? lanes : 1;
  static constexpr std::size_t column = groups * lanes;
  /// A wide row acts as two, one for each digit of its coefficients.
  static constexpr std::size_t slots_per_row = wide ? 2 : 1;

  POLYALG_TARGET static Vector coefficient(const Digit* at, std::size_t lane) {
    if constexpr (bundle) return widen(at + lane);
    return spread(*at);
  }

  POLYALG_TARGET static void fold_column(Vector* sum, const Residues& residues, std::size_t lane) {
    if constexpr (wide) {
      const Vector carry = spread(1 << (32 - Residues::limb_bits));
      const Vector top = high(sum[2]);
      sum[2] = low(sum[2]) + multiply(high(sum[1]), carry);
      sum[1] = low(sum[1]) + multiply(high(sum[0]), carry);
      sum[0] = low(sum[0]);
#pragma GCC unroll 3
      for (std::size_t k = 0; k < 3; ++k) {
        sum[k] += multiply(top, spread(static_cast<Digit>(residues.overflow_limbs[k])));
      }
    } else {
#pragma GCC unroll 4
      for (std::size_t g = 0; g < groups; ++g) sum[g] = fold(sum[g], load(&residues.word[lane]));
    }
  }

  /// Adds `count` rows to the columns from `indices[from]` on, in tiles of `Tile` columns whose
  /// sums stay in registers. Returns where the whole tiles end.
  template <std::size_t Tile>
  [[gnu::always_inline]] POLYALG_TARGET static Index add_tiles(const SweepState& state,
                                                               const Row& row, Index from,
                                                               std::size_t count) {
    const Residues& residues = *state.residues;
    const std::size_t capacity = residues.capacity();
    const bool folding = state.folding;
    std::int64_t* const sums = state.sums;
    const Index* const indices = state.indices;
    const Digit* const* const sources = state.sources + row.slot * slots_per_row;
    const std::int64_t* const multipliers = state.multipliers + row.slot * slots_per_row * column;
    const Index stop = row.stop;
    const Index last = row.last;
    for (; stop - from >= Tile; from += Index{Tile}) {
      const std::size_t back = std::size_t{last - from} * digits;
      for (std::size_t lane = 0; lane < lanes; lane += width) {
        Vector sum[Tile][groups];
#pragma GCC unroll 16
        for (std::size_t i = 0; i < Tile * groups; ++i) {
          sum[i / groups][i % groups] =
              load(sums + indices[from + i / groups] * column + i % groups * lanes + lane);
        }
        std::size_t k = 0;
        do {
          const std::size_t batch_end = std::min(count, k + capacity);
          do {
            const Digit* const source = sources[k] - back;
            if constexpr (Tile > 1) __builtin_prefetch(source + 32);
            Vector x[groups];
#pragma GCC unroll 4
            for (std::size_t g = 0; g < groups; ++g) {
              x[g] = load(multipliers + k * column + g * lanes + lane);
            }
#pragma GCC unroll 8
            for (std::size_t t = 0; t < Tile; ++t) {
              const Vector c = coefficient(source + t * digits, lane);
#pragma GCC unroll 4
              for (std::size_t g = 0; g < groups; ++g) sum[t][g] += multiply(x[g], c);
            }
          } while (++k < batch_end);
          if (folding) {
#pragma GCC unroll 8
            for (std::size_t t = 0; t < Tile; ++t) fold_column(sum[t], residues, lane);
          }
        } while (k < count);
#pragma GCC unroll 16
        for (std::size_t i = 0; i < Tile * groups; ++i) {
          store(sums + indices[from + i / groups] * column + i % groups * lanes + lane,
                sum[i / groups][i % groups]);
        }
      }
    }
    return from;
  }

  /// Moves a column's sums, negated and reduced, to `multipliers`. False if they are all zero.
  POLYALG_TARGET static bool take_multipliers(const Residues& residues, std::int64_t* sums,
                                              std::int64_t* multipliers) {
    if constexpr (wide) {
      return take_wide_multipliers(residues.modulus(), sums, multipliers);
    } else {
      Vector any{};
      for (std::size_t i = 0; i < column; i += width) any |= load(sums + i);
      if (is_zero(any)) return false;
      for (std::size_t i = 0; i < column; i += width) {
        store(multipliers + i, reduce(-load(sums + i), residues, i % lanes));
        store(sums + i, Vector{});
      }
      return true;
    }
  }

  POLYALG_TARGET static void eliminate(const SweepState& state, const Row* first, std::size_t count) {
    for (const Row& row : std::span(first, count)) {
      std::size_t filled = state.filled[row.slot];
      const std::size_t slot = row.slot * slots_per_row + filled;
      if (take_multipliers(*state.residues, state.sums + row.lead * column,
                           state.multipliers + slot * column)) {
        const Coefficients& coefficients = state.polynomials[row.polynomial];
        for (std::size_t d = 0; d < slots_per_row; ++d) {
          state.sources[slot + d] = coefficients.data() + coefficients.size() + d;
        }
        filled += slots_per_row;
      }
      state.filled[row.slot] = static_cast<std::uint8_t>(row.stop == row.last ? 0 : filled);
      if (filled == 0) continue;
      const Index rest = add_tiles<tile_sums / groups>(state, row, row.first, filled);
      add_tiles<1>(state, row, rest, filled);
    }
  }

  POLYALG_TARGET static void extract(const SweepState& state, const Index* columns,
                                     std::size_t count, Digit* const* dense) {
    for (std::size_t i = 0; i < count; ++i) {
      std::int64_t* const sums = state.sums + columns[i] * column;
      Digit reduced[column];
      for (std::size_t j = 0; j < column; j += width) {
        narrow(reduced + j, reduce(load(sums + j), *state.residues, j % lanes));
        store(sums + j, Vector{});
      }
#pragma GCC unroll 16
      for (std::size_t r = 0; r < rows; ++r) {
        std::memcpy(dense[r] + i * digits, reduced + r * digits, digits * sizeof(Digit));
      }
    }
  }

  POLYALG_TARGET static void subtract(const Residues& residues, Digit* target,
                                      const Digit* const* sources, const Digit* factors,
                                      std::size_t count, std::size_t from, std::size_t to) {
    constexpr std::size_t tile = dense_step / lanes;
    const std::size_t capacity = residues.capacity();
    for (; from < to; from += dense_step) {
      for (std::size_t lane = 0; lane < lanes; lane += width) {
        const std::size_t at = from + lane;
        const Vector word = load(&residues.word[lane]);
        Vector sum[tile];
#pragma GCC unroll 4
        for (std::size_t t = 0; t < tile; ++t) sum[t] = widen(target + at + t * lanes);
        for (std::size_t k = 0;;) {
          for (const std::size_t batch_end = std::min(count, k + capacity); k < batch_end; ++k) {
            const Vector factor = coefficient(factors + k * digits, lane);
#pragma GCC unroll 4
            for (std::size_t t = 0; t < tile; ++t) {
              sum[t] -= multiply(factor, widen(sources[k] + at + t * lanes));
            }
          }
          if (k == count) break;
#pragma GCC unroll 4
          for (std::size_t t = 0; t < tile; ++t) sum[t] = fold(sum[t], word);
        }
#pragma GCC unroll 4
        for (std::size_t t = 0; t < tile; ++t) {
          narrow(target + at + t * lanes, reduce(sum[t], residues, lane));
        }
      }
    }
  }
};

template <Arithmetic A>
Kernels kernels() {
  using S = Sweeper<A>;
  if constexpr (S::wide) {
    return {S::rows, S::groups, S::eliminate, extract_wide, subtract_wide};
  } else {
    return {S::rows, S::groups, S::eliminate, S::extract, S::subtract};
  }
}
