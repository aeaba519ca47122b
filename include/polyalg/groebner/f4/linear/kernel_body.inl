// The kernels, for any vector type. Included by kernels.hpp, once for each instruction set.

inline constexpr std::size_t width = sizeof(Vector) / 8;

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

/// The constants of some lanes, held in registers.
struct Primes {
  Vector p, inverse, word, word_square;
  bool two;

  POLYALG_TARGET Primes(const Residues& residues, std::size_t lane)
      : p(load(&residues.prime[lane])),
        inverse(load(&residues.inverse[lane])),
        word(load(&residues.word[lane])),
        word_square(load(&residues.word_square[lane])),
        two(residues.prime[0] == 2) {}

  /// The residue of least size. Montgomery's reduction, done twice, needs no 64-bit product.
  [[nodiscard]] POLYALG_TARGET Vector reduce(Vector sum) const {
    if (two) return sum & 1;
    Vector a = fold(sum, word);
    a = multiply(high(a - multiply(multiply(a, inverse), p)), word_square);
    a = multiply(high(a - multiply(multiply(a, inverse), p)), spread(1));
    a = a + a > p ? a - p : a;
    return a + a < -p ? a + p : a;
  }
};

template <Arithmetic A>
struct Sweeper {
  static constexpr bool wide = A == Arithmetic::wide;
  static constexpr bool bundle = A == Arithmetic::bundle;
  static constexpr std::size_t groups = wide ? 3 : bundle ? 4 : 2;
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
      const std::size_t back = std::size_t{last - 1 - from} * digits;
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

  /// As `add_tiles`, for a panel of one row: its multipliers stay in registers instead.
  [[gnu::always_inline]] POLYALG_TARGET static void add_row(const SweepState& state,
                                                            const Row& row) {
    std::int64_t* const sums = state.sums;
    const Index* const end = state.indices + row.stop;
    const bool folding = state.folding;
    for (std::size_t lane = 0; lane < lanes; lane += width) {
      const Vector word = load(&state.residues->word[lane]);
      const Digit* source =
          state.sources[row.slot] - std::size_t{row.last - 1 - row.first} * digits;
      Vector x[groups];
#pragma GCC unroll 4
      for (std::size_t g = 0; g < groups; ++g)
        x[g] = load(state.multipliers + row.slot * column + g * lanes + lane);
      for (const Index* index = state.indices + row.first; index != end;
           ++index, source += digits) {
        std::int64_t* const target = sums + *index * column + lane;
        const Vector c = coefficient(source, lane);
#pragma GCC unroll 4
        for (std::size_t g = 0; g < groups; ++g) {
          const Vector sum = load(target + g * lanes) + multiply(x[g], c);
          store(target + g * lanes, folding ? fold(sum, word) : sum);
        }
      }
    }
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
      any = Vector{};
      for (std::size_t lane = 0; lane < lanes; lane += width) {
        const Primes primes(residues, lane);
#pragma GCC unroll 4
        for (std::size_t i = lane; i < lane + column; i += lanes) {
          const Vector multiplier = primes.reduce(-load(sums + i));
          any |= multiplier;
          store(multipliers + i, multiplier);
          store(sums + i, Vector{});
        }
      }
      return !is_zero(any);
    }
  }

  POLYALG_TARGET static void eliminate(const SweepState& state, const Row* first,
                                       std::size_t count) {
    for (const Row& row : Span(first, count)) {
      std::size_t filled = state.filled[row.slot];
      const std::size_t slot = row.slot * slots_per_row + filled;
      if (take_multipliers(*state.residues, state.sums + row.lead * column,
                           state.multipliers + slot * column) &&
          row.first != row.last) {
        const Coefficients& coefficients = state.polynomials[row.polynomial];
        for (std::size_t d = 0; d < slots_per_row; ++d) {
          state.sources[slot + d] = &coefficients[coefficients.size() - digits + d];
        }
        filled += slots_per_row;
      }
      state.filled[row.slot] = static_cast<std::uint8_t>(row.stop == row.last ? 0 : filled);
      if (filled == 1 && !wide) {
        add_row(state, row);
      } else if (filled != 0) {
        add_tiles<1>(state, row, add_tiles<tile_sums / groups>(state, row, row.first, filled),
                     filled);
      }
    }
  }

  POLYALG_TARGET static void extract(const SweepState& state, const Index* columns,
                                     std::size_t count, Digit* const* dense) {
    for (std::size_t i = 0; i < count; ++i) {
      std::int64_t* const sums = state.sums + columns[i] * column;
      Digit reduced[column];
      for (std::size_t lane = 0; lane < lanes; lane += width) {
        const Primes primes(*state.residues, lane);
        for (std::size_t j = lane; j < column; j += lanes) {
          narrow(reduced + j, primes.reduce(load(sums + j)));
          store(sums + j, Vector{});
        }
      }
#pragma GCC unroll 16
      for (std::size_t r = 0; r < rows; ++r) {
        std::memcpy(dense[r] + i * digits, reduced + r * digits, digits * sizeof(Digit));
      }
    }
  }

  /// Works on `Targets` rows at once, which share each load of a source.
  template <std::size_t Targets>
  [[gnu::always_inline]] POLYALG_TARGET static void subtract_from(const Residues& residues,
                                                                  const DenseUpdate& update,
                                                                  std::size_t first) {
    constexpr std::size_t tile = std::min(dense_step / lanes, tile_sums / Targets);
    const std::size_t capacity = residues.capacity();
    const Digit* const factors = update.factors + first * panel_rows * digits;
    const Digit* const* const sources = update.sources;
    const std::size_t count = update.source_count;
    Digit* targets[Targets];
    std::memcpy(static_cast<void*>(targets), static_cast<const void*>(update.targets + first),
                sizeof targets);
    for (std::size_t from = update.from, to = update.to; from < to; from += tile * lanes) {
      for (std::size_t lane = 0; lane < lanes; lane += width) {
        const Primes primes(residues, lane);
        const std::size_t at = from + lane;
        Vector sum[Targets * tile];
#pragma GCC unroll 16
        for (std::size_t i = 0; i < Targets * tile; ++i) {
          sum[i] = widen(targets[i / tile] + at + i % tile * lanes);
        }
        for (std::size_t k = 0; k < count;) {
          const std::size_t batch_end = std::min(count, k + capacity);
          do {
            Vector source[tile];
            __builtin_prefetch(sources[k] + at + 2 * dense_step);
            __builtin_prefetch(sources[k] + at + 2 * dense_step + 16);
#pragma GCC unroll 4
            for (std::size_t t = 0; t < tile; ++t) source[t] = widen(sources[k] + at + t * lanes);
#pragma GCC unroll 4
            for (std::size_t r = 0; r < Targets; ++r) {
              const Vector factor = coefficient(factors + (r * panel_rows + k) * digits, lane);
#pragma GCC unroll 4
              for (std::size_t t = 0; t < tile; ++t)
                sum[r * tile + t] -= multiply(factor, source[t]);
            }
          } while (++k < batch_end);
          if (k == count) break;
#pragma GCC unroll 16
          for (std::size_t i = 0; i < Targets * tile; ++i) sum[i] = fold(sum[i], primes.word);
        }
        Vector finished[Targets * tile];
#pragma GCC unroll 16
        for (std::size_t i = 0; i < Targets * tile; ++i) finished[i] = sum[i];
#pragma GCC unroll 1
        for (std::size_t r = 0; r < Targets; ++r) {
#pragma GCC unroll 4
          for (std::size_t t = 0; t < tile; ++t) {
            narrow(targets[r] + at + t * lanes, primes.reduce(finished[r * tile + t]));
          }
        }
      }
    }
  }

  POLYALG_TARGET static void subtract(const Residues& residues, const DenseUpdate& update) {
    std::size_t first = 0;
    for (; first + 4 <= update.target_count; first += 4) subtract_from<4>(residues, update, first);
    for (; first < update.target_count; ++first) subtract_from<1>(residues, update, first);
  }
};

/// A lane holds both digits of a wide coefficient, and each meets three limbs of a factor.
POLYALG_TARGET inline void subtract_wide(const Residues& residues, const DenseUpdate& update) {
  const Modulus modulus = residues.modulus();
  for (std::size_t r = 0; r < update.target_count; ++r) {
    Digit limbs[panel_rows][6];
    for (std::size_t k = 0; k < update.source_count; ++k) {
      const std::uint64_t factor =
          modulus.negate(residues.get(update.factors + 2 * (panel_rows * r + k)));
      const std::uint64_t shifted = modulus.reduce_product(Uint128{factor} << 32);
      for (std::size_t j = 0; j < 6; ++j)
        limbs[k][j] = static_cast<Digit>(Residues::limb(j < 3 ? factor : shifted, j % 3));
    }
    for (std::size_t at = update.from; at < update.to; at += 2 * width) {
      Vector sum[3]{};
      for (std::size_t k = 0; k < update.source_count; ++k) {
        Vector both;
        std::memcpy(&both, update.sources[k] + at, sizeof both);
#pragma GCC unroll 3
        for (std::size_t j = 0; j < 3; ++j) {
          sum[j] +=
              multiply(both, spread(limbs[k][j])) + multiply(high(both), spread(limbs[k][3 + j]));
        }
      }
      std::int64_t sums[3 * lanes];
      for (std::size_t j = 0; j < 3; ++j) store(sums + j * lanes, sum[j]);
      for (std::size_t lane = 0; lane < width; ++lane) {
        Digit* const target = update.targets[r] + at + 2 * lane;
        residues.set(target, modulus.add(residues.get(target), wide_residue(modulus, sums + lane)));
      }
    }
  }
}

template <Arithmetic A>
Kernels kernels() {
  using S = Sweeper<A>;
  if constexpr (S::wide) {
    return {S::rows, S::groups, S::eliminate, extract_wide, subtract_wide};
  } else {
    return {S::rows, S::groups, S::eliminate, S::extract, S::subtract};
  }
}
