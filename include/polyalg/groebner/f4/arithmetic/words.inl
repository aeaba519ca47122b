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

  /// a/2^32 mod p, in the low half. It is at most |a|/2^32 + p/2 in size.
  [[nodiscard]] POLYALG_TARGET Vector montgomery(Vector a) const {
    return high(a - multiply(multiply(a, inverse), p));
  }

  /// The residue of least size, of a low half below 3p/2 in size. The high half is of no use.
  [[nodiscard]] POLYALG_TARGET Vector centre(Vector a) const {
    const auto modulus = Pairs(p), half = modulus >> 1;
    const auto residue = Pairs(a);
    return Vector(Words(a) - Words((residue > half) & modulus) +
                  Words((residue < -half) & modulus));
  }

  /// The residue of least size, in the low half. This way needs no 64-bit product.
  [[nodiscard]] POLYALG_TARGET Vector reduce(Vector sum) const {
    return centre(montgomery(multiply(montgomery(fold(sum, word)), word_square)));
  }
};

// For a kernel without `signed_products`: see biased.inl.
struct UnsignedPrimes;
template <Arithmetic A>
class BiasedPanel;

/// A `Slim` one sweeps eight rows in the narrow arithmetic.
template <Arithmetic A, bool Slim = false>
struct Sweeper {
  static constexpr bool wide = A == Arithmetic::wide;
  static constexpr bool bundle = A == Arithmetic::bundle;
  static constexpr std::size_t column_lines = wide ? 3 : bundle ? 4 : Slim ? 1 : 2;
  static constexpr std::size_t rows = wide ? lanes : bundle ? column_lines : column_lines * lanes;
  static constexpr std::size_t digits = wide ? 2 : bundle ? lanes : 1;
  static constexpr std::size_t column_words = column_lines * lanes;
  /// A wide reducer acts as two, one for each digit of its coefficients.
  static constexpr std::size_t slots_per_reducer = wide ? 2 : 1;
  static constexpr bool biased = !signed_products && !wide;
  /// A single row asks for its sums so many columns early.
  static constexpr Index columns_ahead = 16;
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

  [[gnu::always_inline]] POLYALG_TARGET static void prefetch_column(const std::int64_t* column) {
#pragma GCC unroll 4
    for (std::size_t line = 0; line < column_lines; ++line)
      __builtin_prefetch(column + line * lanes);
  }

  /// Adds `count` rows to the columns from `indices[from]` on, in tiles of `Tile` columns whose
  /// sums stay in registers. Returns where the whole tiles end.
  template <std::size_t Tile>
  [[gnu::noinline]] POLYALG_TARGET static Index add_tiles(const SweepState& state, const Row& row,
                                                          Index from, std::size_t count) {
    const Residues& residues = *state.residues;
    const std::size_t capacity = residues.capacity();
    const bool folding = wide || state.terms >= capacity;
    std::int64_t* const sums = state.sums;
    const Digit* const* const ends = state.ends + row.slot;
    const std::int64_t* const multipliers =
        state.multipliers + row.slot * slots_per_reducer * column_words;
    const std::size_t tiles = (row.stop - from) / Tile;
    // Volatile, as reading them again costs less than the registers that they would hold.
    const volatile Index* columns = state.indices + from;
    std::size_t from_end = std::size_t{row.last - from} * digits;
    for (std::size_t left = tiles; left > 0; --left, columns += Tile, from_end -= Tile * digits) {
      for (std::size_t lane = 0; lane < lanes; lane += width) {
        Vector sum[Tile][column_lines];
#pragma GCC unroll 8
        for (std::size_t t = 0; t < Tile; ++t) {
          const std::int64_t* const column = sums + columns[t] * column_words + lane;
#pragma GCC unroll 4
          for (std::size_t line = 0; line < column_lines; ++line)
            sum[t][line] = load(column + line * lanes);
        }
        if (Tile > 1 && left > 1 && lane == 0) {
#pragma GCC unroll 8
          for (std::size_t t = Tile; t < 2 * Tile; ++t)
            prefetch_column(sums + columns[t] * column_words);
        }
        std::size_t k = 0;
        do {
          const std::size_t batch_end = std::min(count, k + capacity);
          do {
            const Digit* const source =
                ends[k / slots_per_reducer] + k % slots_per_reducer - from_end;
            if constexpr (Tile > 1) __builtin_prefetch(source + (bundle ? 128 : 48));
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
#pragma GCC unroll 8
        for (std::size_t t = 0; t < Tile; ++t) {
          std::int64_t* const column = sums + columns[t] * column_words + lane;
#pragma GCC unroll 4
          for (std::size_t line = 0; line < column_lines; ++line)
            store(column + line * lanes, sum[t][line]);
        }
      }
    }
    return from + to_index(tiles * Tile);
  }

  /// It folds even where there is room: a branch would cost as much.
  [[gnu::always_inline]] POLYALG_TARGET static void add_entry(std::int64_t* sums, const Vector* x,
                                                              Vector c, Vector word) {
#pragma GCC unroll 4
    for (std::size_t line = 0; line < column_lines; ++line)
      store(sums + line * lanes, fold(load(sums + line * lanes) + multiply(x[line], c), word));
  }

  /// As `add_tiles`, for a panel of one row: its multipliers stay in registers instead.
  [[gnu::always_inline]] POLYALG_TARGET static void add_row(const SweepState& state,
                                                            const Row& row) {
    std::int64_t* const sums = state.sums;
    const Index* const end = state.indices + row.stop;
    for (std::size_t lane = 0; lane < lanes; lane += width) {
      const Vector word = load(&state.residues->word[lane]);
      const Digit* source = state.ends[row.slot] - std::size_t{row.last - row.first} * digits;
      Vector x[column_lines];
#pragma GCC unroll 4
      for (std::size_t line = 0; line < column_lines; ++line)
        x[line] = load(state.multipliers + row.slot * column_words + line * lanes + lane);
      const Index* index = state.indices + row.first;
      for (; lane == 0 && end - index > columns_ahead; ++index, source += digits) {
        prefetch_column(sums + index[columns_ahead] * column_words);
        add_entry(sums + *index * column_words, x, coefficient(source, 0), word);
      }
      for (; index != end; ++index, source += digits)
        add_entry(sums + *index * column_words + lane, x, coefficient(source, lane), word);
    }
  }

  POLYALG_TARGET static bool is_touched(const std::int64_t* sums) {
    Vector any{};
    for (std::size_t i = 0; i < column_words; i += width) any |= load(sums + i);
    return !is_zero(any);
  }

  /// Asks in stages for what the coming `rows` will read, unless they seem not to act.
  [[gnu::always_inline]] POLYALG_TARGET static void look_ahead(const SweepState& state,
                                                               Span<const Row> rows) {
    if (rows.size() > 16) prefetch_column(state.sums + rows[16].lead * column_words);
    if (rows.size() <= 5) return;
    if (is_touched(state.sums + rows[5].lead * column_words))
      state.prefetch(rows[5], digits * sizeof(Digit), column_words * slots_per_reducer);
    const Row& soon = rows[2];
    if (!is_touched(state.sums + soon.lead * column_words)) return;
    for (Index i = soon.first; i < std::min(soon.stop, soon.first + columns_ahead); ++i)
      prefetch_column(state.sums + state.indices[i] * column_words);
  }

  /// Moves a column's sums, negated and reduced, to `multipliers`. False if they are all zero.
  POLYALG_TARGET static bool take_multipliers(const Residues& residues, std::int64_t* sums,
                                              std::int64_t* multipliers) {
    if constexpr (wide) {
      return take_wide_multipliers(residues.modulus(), sums, multipliers);
    } else {
      if (!is_touched(sums)) return false;
      Vector any{};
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
      return !is_zero(low(any));
    }
  }

  POLYALG_TARGET static void eliminate(const SweepState& state, Span<const Row> reducers) {
    for (const Row& row : reducers) {
      look_ahead(state, {&row, static_cast<std::size_t>(reducers.end() - &row)});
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
        constexpr std::size_t tile = std::min<std::size_t>(8, tile_sums / column_lines);
        Index from = row.first;
        if (row.stop - from >= tile) from = add_tiles<tile>(state, row, from, in_use);
        if (from != row.stop) add_tiles<1>(state, row, from, in_use);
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

  static constexpr std::size_t step_lines = dense_step / lanes;

  /// One step of those sources that have entries in it, widened.
  struct Step {
    alignas(cache_line) std::int64_t entries[panel_rows][dense_step];
    std::size_t source[panel_rows];
    std::size_t count = 0;
  };

  /// One step of `Targets` rows, which share each load of a source.
  template <std::size_t Targets>
  [[gnu::always_inline]] POLYALG_TARGET static void add_step(const Residues& residues,
                                                             Digit* const* targets,
                                                             std::size_t from, const Digit* factors,
                                                             const Step& step) {
    const std::size_t count = step.count;
    constexpr std::size_t tile = std::min(step_lines, tile_sums / Targets), sums = Targets * tile;
    const std::size_t capacity = residues.capacity();
    for (std::size_t line = 0; line < step_lines; line += tile) {
      for (std::size_t lane = 0; lane < lanes; lane += width) {
        const Primes primes(residues, lane);
        const std::size_t at = line * lanes + lane;
        Vector sum[sums];
#pragma GCC unroll 16
        for (std::size_t i = 0; i < sums; ++i) sum[i] = Vector{};
        std::size_t k = 0;
        do {
          const std::size_t batch_end = std::min(count, k + capacity);
          do {
            Vector source[tile];
#pragma GCC unroll 4
            for (std::size_t t = 0; t < tile; ++t)
              source[t] = load(step.entries[k] + at + t * lanes);
#pragma GCC unroll 4
            for (std::size_t r = 0; r < Targets; ++r) {
              const Vector factor =
                  coefficient(factors + (r * panel_rows + step.source[k]) * digits, lane);
#pragma GCC unroll 4
              for (std::size_t t = 0; t < tile; ++t)
                sum[r * tile + t] += multiply(factor, source[t]);
            }
          } while (++k < batch_end);
#pragma GCC unroll 16
          for (std::size_t i = 0; i < sums; ++i) sum[i] = fold(sum[i], primes.word);
        } while (k < count);
#pragma GCC unroll 16
        for (std::size_t i = 0; i < sums; ++i) {
          Digit* const place = targets[i / tile] + from + at + i % tile * lanes;
          narrow(place,
                 primes.centre(primes.montgomery(sum[i] + multiply(widen(place), primes.word))));
        }
      }
    }
  }

  /// Each step of the sources is widened once for all targets. The factors are scaled by -2^32, so
  /// that one Montgomery reduction ends a sum.
  POLYALG_TARGET static void subtract(const Residues& residues, const DenseUpdate& update) {
    const std::size_t count = update.sources.size();
    const std::size_t targets = update.targets.size();
    Digit factors[dense_targets * panel_rows * digits];
    for (std::size_t r = 0; r < targets; ++r) {
      for (std::size_t i = 0; i < count * digits; i += width) {
        const Primes primes(residues, i % lanes);
        const std::size_t at = r * panel_rows * digits + i;
        const Vector scaled = multiply(widen(update.factors + at), -primes.word_square);
        narrow(factors + at, primes.centre(primes.montgomery(scaled)));
      }
    }
    Step step;
    for (std::size_t from = update.from * digits; from < update.to * digits; from += dense_step) {
      std::size_t live = 0;
      for (std::size_t k = 0; k < count; ++k) {
        const Digit* const source = update.sources[k] + from;
        prefetch_step(source);
        Vector any{};
#pragma GCC unroll 4
        for (std::size_t i = 0; i < dense_step; i += width) {
          const Vector entries = widen(source + i);
          any |= entries;
          store(step.entries[live] + i, entries);
        }
        step.source[live] = k;
        live += is_zero(any) ? 0 : 1;
      }
      step.count = live;
      for (std::size_t r = 0; r < targets && live != 0;) {
        const std::size_t together = r + 4 <= targets ? 4 : 1;
        for (std::size_t i = 0; i < together; ++i) prefetch_step(update.targets[r + i] + from);
        const Digit* const own = factors + r * panel_rows * digits;
        together == 4 ? add_step<4>(residues, &update.targets[r], from, own, step)
                      : add_step<1>(residues, &update.targets[r], from, own, step);
        r += together;
      }
    }
  }

  [[gnu::always_inline]] POLYALG_TARGET static void prefetch_step(const Digit* step) {
    __builtin_prefetch(step + 2 * dense_step);
    __builtin_prefetch(step + 2 * dense_step + 16);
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
    if constexpr (S::biased) {
      all.subtract = BiasedPanel<A>::subtract;
    } else {
      all.subtract = S::subtract;
    }
  }
  return all;
}

template <Arithmetic A>
std::optional<Kernels> slim_kernels() {
  if constexpr (A == Arithmetic::narrow && signed_products) {
    using S = Sweeper<A, true>;
    Kernels slim = kernels<A>();
    slim.rows = S::rows;
    slim.column_words = slim.slot_words = S::column_words;
    slim.load_combined = load_combined<A, S::rows>;
    slim.eliminate = S::eliminate;
    slim.extract = S::extract;
    return slim;
  }
  return std::nullopt;
}
