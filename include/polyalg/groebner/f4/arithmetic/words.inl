// The inner loops of words.hpp, compiled once for each instruction set.

/// A congruent sum that is small enough to take `Residues::capacity` more products.
POLYALG_TARGET inline Vector fold(Vector sum, Vector word) {
  return low(sum) + multiply(high(sum), word);
}

/// The constants of some lanes, held in registers.
struct Primes {
  Vector p, inverse, word, word_square;

  POLYALG_TARGET Primes(const Residues& residues, std::size_t lane)
      : p(load(&residues.prime[lane])),
        inverse(load(&residues.inverse[lane])),
        word(load(&residues.word[lane])),
        word_square(load(&residues.word_square[lane])) {}

  /// The residue of least size. Montgomery's reduction, done twice, needs no 64-bit product.
  [[nodiscard]] POLYALG_TARGET Vector reduce(Vector sum) const {
    Vector a = fold(sum, word);
    a = multiply(high(a - multiply(multiply(a, inverse), p)), word_square);
    a = multiply(high(a - multiply(multiply(a, inverse), p)), spread(1));
    a = a + a > p ? a - p : a;
    return a + a < -p ? a + p : a;
  }
};

// For a kernel without `signed_products`: see biased.inl.
struct UnsignedPrimes;
template <Arithmetic A>
class BiasedPanel;

template <Arithmetic A>
struct Sweeper {
  static constexpr bool wide = A == Arithmetic::wide;
  static constexpr bool bundle = A == Arithmetic::bundle;
  static constexpr std::size_t column_lines = wide ? 3 : bundle ? 4 : 2;
  static constexpr std::size_t rows = wide ? lanes : bundle ? column_lines : column_lines * lanes;
  static constexpr std::size_t digits = wide ? 2 : bundle ? lanes : 1;
  static constexpr std::size_t column_words = column_lines * lanes;
  /// A wide reducer acts as two, one for each digit of its coefficients.
  static constexpr std::size_t slots_per_reducer = wide ? 2 : 1;
  static constexpr bool biased = !signed_products && !wide;
  using Reducing = std::conditional_t<biased, UnsignedPrimes, Primes>;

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
      for (std::size_t line = 0; line < column_lines; ++line)
        sum[line] = fold(sum[line], load(&residues.word[lane]));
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
    const bool folding = wide || state.terms >= state.residues->capacity();
    std::int64_t* const sums = state.sums;
    const Index* const indices = state.indices;
    const Digit* const* const ends = state.ends + row.slot;
    const std::int64_t* const multipliers =
        state.multipliers + row.slot * slots_per_reducer * column_words;
    const Index stop = row.stop;
    const Index last = row.last;
    for (; stop - from >= Tile; from += Index{Tile}) {
      const std::size_t from_end = std::size_t{last - from} * digits;
      for (std::size_t lane = 0; lane < lanes; lane += width) {
        Vector sum[Tile][column_lines];
#pragma GCC unroll 16
        for (std::size_t i = 0; i < Tile * column_lines; ++i) {
          sum[i / column_lines][i % column_lines] =
              load(sums + indices[from + i / column_lines] * column_words +
                   i % column_lines * lanes + lane);
        }
        std::size_t k = 0;
        do {
          const std::size_t batch_end = std::min(count, k + capacity);
          do {
            const Digit* const source =
                ends[k / slots_per_reducer] + k % slots_per_reducer - from_end;
            if constexpr (Tile > 1) __builtin_prefetch(source + 32);
            Vector x[column_lines];
#pragma GCC unroll 4
            for (std::size_t line = 0; line < column_lines; ++line) {
              x[line] = load(multipliers + k * column_words + line * lanes + lane);
            }
#pragma GCC unroll 8
            for (std::size_t t = 0; t < Tile; ++t) {
              const Vector c = coefficient(source + t * digits, lane);
#pragma GCC unroll 4
              for (std::size_t line = 0; line < column_lines; ++line)
                sum[t][line] += multiply(x[line], c);
            }
          } while (++k < batch_end);
          if (folding) {
#pragma GCC unroll 8
            for (std::size_t t = 0; t < Tile; ++t) fold_column(sum[t], residues, lane);
          }
        } while (k < count);
#pragma GCC unroll 16
        for (std::size_t i = 0; i < Tile * column_lines; ++i) {
          store(sums + indices[from + i / column_lines] * column_words + i % column_lines * lanes +
                    lane,
                sum[i / column_lines][i % column_lines]);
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
    const bool folding = wide || state.terms >= state.residues->capacity();
    for (std::size_t lane = 0; lane < lanes; lane += width) {
      const Vector word = load(&state.residues->word[lane]);
      const Digit* source = state.ends[row.slot] - std::size_t{row.last - row.first} * digits;
      Vector x[column_lines];
#pragma GCC unroll 4
      for (std::size_t line = 0; line < column_lines; ++line)
        x[line] = load(state.multipliers + row.slot * column_words + line * lanes + lane);
      for (const Index* index = state.indices + row.first; index != end;
           ++index, source += digits) {
        std::int64_t* const target = sums + *index * column_words + lane;
        const Vector c = coefficient(source, lane);
#pragma GCC unroll 4
        for (std::size_t line = 0; line < column_lines; ++line) {
          const Vector sum = load(target + line * lanes) + multiply(x[line], c);
          store(target + line * lanes, folding ? fold(sum, word) : sum);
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
      for (std::size_t i = 0; i < column_words; i += width) any |= load(sums + i);
      if (is_zero(any)) return false;
      any = Vector{};
      for (std::size_t lane = 0; lane < lanes; lane += width) {
        const Reducing primes(residues, lane);
#pragma GCC unroll 4
        for (std::size_t i = lane; i < lane + column_words; i += lanes) {
          const Vector multiplier = primes.reduce(-load(sums + i));
          any |= multiplier;
          store(multipliers + i, multiplier);
          store(sums + i, Vector{});
        }
      }
      return !is_zero(any);
    }
  }

  POLYALG_TARGET static void eliminate(const SweepState& state, Span<const Row> reducers) {
    for (const Row& row : reducers) {
      const std::size_t slot =
          (row.slot + std::size_t{state.slots_in_use[row.slot]}) * slots_per_reducer;
      const bool acts = take_multipliers(*state.residues, state.sums + row.lead * column_words,
                                         state.multipliers + slot * column_words);
      const std::size_t in_use = state.enlist(row, acts) * slots_per_reducer;
      if constexpr (biased) {
        if (in_use != 0) BiasedPanel<A>::add(state, row, in_use);
      } else if (in_use == 1 && !wide) {
        add_row(state, row);
      } else if (in_use != 0) {
        add_tiles<1>(state, row, add_tiles<tile_sums / column_lines>(state, row, row.first, in_use),
                     in_use);
      }
    }
  }

  POLYALG_TARGET static void extract(const SweepState& state, Span<const Index> columns,
                                     Span<Digit* const> dense) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      std::int64_t* const sums = state.sums + columns[i] * column_words;
      Digit reduced[column_words];
      for (std::size_t lane = 0; lane < lanes; lane += width) {
        const Reducing primes(*state.residues, lane);
        for (std::size_t j = lane; j < column_words; j += lanes) {
          narrow(reduced + j, primes.reduce(load(sums + j)));
          store(sums + j, Vector{});
        }
      }
      for (std::size_t r = 0; r < dense.size(); ++r) {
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
    const Digit* const* const sources = update.sources.data();
    const std::size_t count = update.sources.size();
    Digit* targets[Targets];
    std::memcpy(static_cast<void*>(targets),
                static_cast<const void*>(update.targets.data() + first), sizeof targets);
    for (std::size_t from = update.from * digits, to = update.to * digits; from < to;
         from += tile * lanes) {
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
    if constexpr (!biased) {
      std::size_t first = 0;
      for (; first + 4 <= update.targets.size(); first += 4)
        subtract_from<4>(residues, update, first);
      for (; first < update.targets.size(); ++first) subtract_from<1>(residues, update, first);
    } else {
      BiasedPanel<A>::subtract(residues, update);
    }
  }
};

/// A lane holds both digits of a wide coefficient, and each meets three limbs of a factor.
POLYALG_TARGET inline void subtract_wide(const Residues& residues, const DenseUpdate& update) {
  const Modulus modulus = residues.modulus();
  for (std::size_t r = 0; r < update.targets.size(); ++r) {
    Digit limbs[panel_rows][6];
    for (std::size_t k = 0; k < update.sources.size(); ++k) {
      const std::uint64_t factor = modulus.negate(residues.get(update.factors, panel_rows * r + k));
      const std::uint64_t shifted = modulus.reduce_product(Uint128{factor} << 32);
      for (std::size_t j = 0; j < 6; ++j)
        limbs[k][j] = static_cast<Digit>(Residues::limb(j < 3 ? factor : shifted, j % 3));
    }
    for (std::size_t at = update.from; at < update.to; at += width) {
      Vector sum[3]{};
      for (std::size_t k = 0; k < update.sources.size(); ++k) {
        Vector both;
        std::memcpy(&both, update.sources[k] + 2 * at, sizeof both);
#pragma GCC unroll 3
        for (std::size_t j = 0; j < 3; ++j) {
          sum[j] +=
              multiply(both, spread(limbs[k][j])) + multiply(high(both), spread(limbs[k][3 + j]));
        }
      }
      std::int64_t sums[3 * lanes];
      for (std::size_t j = 0; j < 3; ++j) store(sums + j * lanes, sum[j]);
      for (std::size_t lane = 0; lane < width; ++lane) {
        const std::uint64_t old = residues.get(update.targets[r], at + lane);
        residues.set(update.targets[r], at + lane,
                     modulus.add(old, wide_residue(modulus, sums + lane)));
      }
    }
  }
}

template <Arithmetic A>
Kernels kernels() {
  using S = Sweeper<A>;
  Kernels all{.rows = S::rows,
              .column_words = S::column_words,
              .slot_words = S::column_words * S::slots_per_reducer,
              .step = dense_step / S::digits,
              .cells = CellsOf<32 * S::digits>::operations,
              .load_row = load_row<A>,
              .load_combined = load_combined<A, S::rows>,
              .eliminate = S::eliminate,
              .extract = nullptr,
              .subtract = nullptr,
              .monic_factor = monic_factor_in_words};
  if constexpr (S::wide) {
    all.extract = extract_wide;
    all.subtract = subtract_wide;
  } else {
    all.extract = S::extract;
    all.subtract = S::subtract;
  }
  return all;
}
