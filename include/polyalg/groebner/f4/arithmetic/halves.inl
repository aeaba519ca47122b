// The inner loops of halves.hpp, compiled once for each instruction set.

inline constexpr std::size_t pair_lanes = sizeof(Pairs) / 4;
/// The vectors of one column.
inline constexpr std::size_t parts = sweep_rows / pair_lanes;

POLYALG_TARGET inline Pairs get(const void* from, std::size_t vector = 0) {
  Pairs a;
  std::memcpy(&a, static_cast<const char*>(from) + vector * sizeof a, sizeof a);
  return a;
}
POLYALG_TARGET inline void put(void* to, std::size_t vector, Pairs a) {
  std::memcpy(static_cast<char*>(to) + vector * sizeof a, &a, sizeof a);
}
/// The lower halves of two vectors side by side, and their upper halves.
POLYALG_TARGET inline Pairs lowers(Pairs a, Pairs b) { return (a & 0xffff) | b << 16; }
POLYALG_TARGET inline Pairs uppers(Pairs a, Pairs b) { return (a >> 16 & 0xffff) | (b & ~0xffff); }

/// A congruent sum that can take `Residues::capacity` more pairs of products.
POLYALG_TARGET inline Pairs folded(Pairs sum, Pairs weights) {
  return add_pair_products(Pairs{} + 0x8000, sum ^ 0x8000, weights);
}

struct Prime {
  std::int32_t p;
  std::size_t capacity;
  float reciprocal;
  Pairs weights;

  POLYALG_TARGET explicit Prime(const Residues& residues)
      : p(static_cast<std::int32_t>(residues.prime[0])),
        capacity(residues.capacity()),
        reciprocal(1 / static_cast<float>(p)),
        weights(Pairs{} + residues.half_weights) {}

  [[nodiscard]] POLYALG_TARGET Pairs fold(Pairs sum) const { return folded(sum, weights); }

  /// The residue of least size. The quotient is below 2^16, so a float misses it by little.
  [[nodiscard]] POLYALG_TARGET Pairs reduce(Pairs sum) const {
    using Floats [[gnu::vector_size(sizeof(Pairs))]] = float;
    sum = fold(sum);
    const Floats quotient = __builtin_convertvector(sum, Floats) * reciprocal + 65536.5F;
    sum -= (__builtin_convertvector(quotient, Pairs) - 65536) * p;
    sum = sum > p / 2 ? sum - p : sum;
    return sum < -(p / 2) ? sum + p : sum;
  }
};

/// Adds to a tile of `Rows` by `Vectors` sums `count` products of a column of numbers and a row of
/// vectors. The strides lead to the next of each, and to the next row's number.
template <std::size_t NumberStride, std::size_t RowStride, std::size_t VectorStride,
          std::size_t Rows, std::size_t Vectors>
[[gnu::always_inline]] POLYALG_TARGET inline void add_tile(Pairs (&sums)[Rows][Vectors],
                                                           const std::int32_t* numbers,

                                                           const void* vectors, std::size_t count,
                                                           const Prime& prime, bool folding) {
  for (std::size_t k = 0; k < count;) {
    const std::size_t batch_end = std::min(count, k + prime.capacity);
    do {
#pragma GCC unroll 8
      for (std::size_t r = 0; r < Rows; ++r) {
        const Pairs number = Pairs{} + numbers[k * NumberStride + r * RowStride];
#pragma GCC unroll 8
        for (std::size_t v = 0; v < Vectors; ++v)
          sums[r][v] = add_pair_products(sums[r][v], get(vectors, k * VectorStride + v), number);
      }
    } while (++k < batch_end);
    if (!folding) continue;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < Rows * Vectors; ++i)
      sums[i / Vectors][i % Vectors] = prime.fold(sums[i / Vectors][i % Vectors]);
  }
}

/// Adds the reducers of a panel to a row's stretch.
struct Panel {
  const SweepState& state;
  const Prime& prime;
  bool folding;
  const Row& row;
  std::size_t count;

  /// Where the coefficients of a pair's reducer end. If it is missing, its multipliers are zero.
  [[nodiscard]] POLYALG_TARGET const Digit* end(std::size_t pair, std::size_t side) const {
    return state.ends[row.slot + std::min(2 * pair + side, count - 1)];
  }

  /// `Tile` columns, two apart, given the pairs of their coefficients.
  template <std::size_t Tile, std::size_t Stride>
  [[gnu::always_inline]] POLYALG_TARGET void add(const Index* columns,
                                                 const std::int32_t* pairs) const {
    Pairs sums[Tile][parts];
#pragma GCC unroll 16
    for (std::size_t i = 0; i < Tile * parts; ++i)
      sums[i / parts][i % parts] =
          get(state.sums + columns[i / parts * 2] * column_words, i % parts);
    add_tile<Stride, 1, parts>(sums, pairs, state.multipliers + row.slot * column_words,
                               (count + 1) / 2, prime, folding);
#pragma GCC unroll 16
    for (std::size_t i = 0; i < Tile * parts; ++i)
      put(state.sums + columns[i / parts * 2] * column_words, i % parts,
          sums[i / parts][i % parts]);
  }

  /// Takes as many columns at a time as a vector has halves. Returns where it stopped.
  [[nodiscard]] POLYALG_TARGET Index add_vectors() const {
    constexpr std::size_t tile = tile_sums / parts;
    Index from = row.first;
    for (; row.stop - from >= 2 * pair_lanes; from += Index{2 * pair_lanes}) {
      std::int32_t
          pairs[panel_rows / 2 * 2 * pair_lanes];  // For each pair: even columns, odd ones.
      const std::size_t back = 2 * std::size_t{row.last - from};
      for (std::size_t k = 0; 2 * k < count; ++k) {
        const char* const a = reinterpret_cast<const char*>(end(k, 0)) - back;
        const char* const b = reinterpret_cast<const char*>(end(k, 1)) - back;
        __builtin_prefetch(a + 128);
        __builtin_prefetch(b + 128);
        put(pairs, 2 * k, lowers(get(a), get(b)));
        put(pairs, 2 * k + 1, uppers(get(a), get(b)));
      }
      for (std::size_t i = 0; i < 2 * pair_lanes; i += tile)
        add<tile, 2 * pair_lanes>(state.indices + from + i % pair_lanes * 2 + i / pair_lanes,
                                  pairs + i);
    }
    return from;
  }

  POLYALG_TARGET void add_all() const {
    for (Index from = add_vectors(); from < row.stop; ++from) {
      const std::ptrdiff_t place = std::ptrdiff_t{from} - row.last;
      std::int32_t pairs[panel_rows / 2];
      for (std::size_t k = 0; 2 * k < count; ++k)
        pairs[k] = half_at(end(k, 0), place) | half_at(end(k, 1), place) << 16;
      add<1, 1>(state.indices + from, pairs);
    }
  }

  /// For a panel of one row, whose multipliers stay in registers.
  POLYALG_TARGET void add_only_row() const {
    Pairs multipliers[parts];
    std::memcpy(multipliers, state.multipliers + row.slot * column_words, sizeof multipliers);
    const Prime local = prime;
    const bool folds = folding;
    std::int64_t* const sums = state.sums;
    const Digit* const coefficients = state.ends[row.slot];
    const Index* const columns = state.indices + row.last;
    const std::ptrdiff_t stop = std::ptrdiff_t{row.stop} - row.last;
    for (std::ptrdiff_t place = std::ptrdiff_t{row.first} - row.last; place < stop; ++place) {
      const Pairs c = Pairs{} + half_at(coefficients, place);
      std::int64_t* const column = sums + columns[place] * column_words;
#pragma GCC unroll 8
      for (std::size_t v = 0; v < parts; ++v) {
        const Pairs sum = add_pair_products(get(column, v), multipliers[v], c);
        put(column, v, folds ? local.fold(sum) : sum);
      }
    }
  }
};

/// Moves a column's sums, negated and reduced, to one side of a pair. False if they are all zero.
POLYALG_TARGET inline bool take_multipliers(const Prime& prime, std::int64_t* sums,
                                            std::int64_t* pair, bool upper) {
  Vector touched{};
  for (std::size_t i = 0; i < column_words; i += width) touched |= load(sums + i);
  if (is_zero(touched)) return false;
  Pairs any{};
#pragma GCC unroll 8
  for (std::size_t v = 0; v < parts; ++v) {
    const Pairs multipliers = -prime.reduce(get(sums, v));
    any |= multipliers;
    put(pair, v, upper ? lowers(get(pair, v), multipliers) : multipliers & 0xffff);
    put(sums, v, Pairs{});
  }
  touched = Vector{};
  for (std::size_t i = 0; i < sizeof any; i += sizeof touched)
    touched |= load(reinterpret_cast<const char*>(&any) + i);
  return !is_zero(touched);
}

POLYALG_TARGET inline void eliminate(const SweepState& state, Span<const Row> rows) {
  const Prime prime(*state.residues);
  const bool folding = state.terms >= prime.capacity;
  for (const Row& row : rows) {
    if (rows.end() - &row > 3) state.prefetch((&row)[3], 2, column_words);
    const std::size_t before = state.slots_in_use[row.slot];
    const bool acts = take_multipliers(prime, state.sums + row.lead * column_words,
                                       state.multipliers + (row.slot + before / 2) * column_words,
                                       before % 2 != 0);
    const Panel panel{state, prime, folding, row, state.enlist(row, acts)};
    if (panel.count == 1) {
      panel.add_only_row();
    } else if (panel.count != 0) {
      panel.add_all();
    }
  }
}

POLYALG_TARGET inline void extract(const SweepState& state, Span<const Index> columns,
                                   Span<Digit* const> rows) {
  const Prime prime(*state.residues);
  for (std::size_t i = 0; i < columns.size(); i += 2) {
    Pairs sums[2][parts]{};
    for (std::size_t side = 0; side < 2 && i + side < columns.size(); ++side) {
      std::int64_t* const column = state.sums + columns[i + side] * column_words;
      std::memcpy(sums[side], column, sizeof sums[side]);
      zero(column, column_words);
    }
    Digit digits[sweep_rows];
    for (std::size_t v = 0; v < parts; ++v)
      put(digits, v, lowers(prime.reduce(sums[0][v]), prime.reduce(sums[1][v])));
#pragma GCC unroll 4
    for (std::size_t r = 0; r < rows.size(); ++r) rows[r][i / 2] = digits[r];
  }
}

/// One step of `Targets` rows from `first` on, given the pairs of the sources' coefficients.
template <std::size_t Targets>
[[gnu::always_inline]] POLYALG_TARGET inline void subtract_from(const Prime& prime,
                                                                const DenseUpdate& update,
                                                                std::size_t first, std::size_t from,
                                                                const Pairs* pairs) {
  constexpr std::size_t vectors = step / pair_lanes;
  constexpr std::size_t tile = std::min(vectors, tile_sums / Targets);
  const std::size_t count = (update.sources.size() + 1) / 2;
  for (std::size_t v = 0; v < vectors; v += tile) {
    Pairs sums[Targets][tile];
#pragma GCC unroll 16
    for (std::size_t i = 0; i < Targets * tile; ++i) {
      const Pairs both = get(update.targets[first + i / tile] + from / 2, (v + i % tile) / 2);
      sums[i / tile][i % tile] = -((i % 2 == 0 ? both << 16 : both) >> 16);
    }
    add_tile<1, panel_rows / 2, vectors>(sums, update.factors + first * panel_rows / 2, pairs + v,
                                         count, prime, count > prime.capacity);
#pragma GCC unroll 8
    for (std::size_t i = 0; i < Targets * tile; i += 2) {
      const Pairs* const sum = &sums[i / tile][i % tile];
      put(update.targets[first + i / tile] + from / 2, (v + i % tile) / 2,
          lowers(-prime.reduce(sum[0]), -prime.reduce(sum[1])));
    }
  }
}

POLYALG_TARGET inline void subtract(const Residues& residues, const DenseUpdate& update) {
  constexpr std::size_t vectors = step / pair_lanes;
  const Prime prime(residues);
  for (std::size_t from = update.from; from < update.to; from += step) {
    Pairs pairs[panel_rows / 2 * vectors];
    for (std::size_t k = 0; k < update.sources.size(); k += 2) {
      for (std::size_t v = 0; v < vectors; v += 2) {
        const Pairs a = get(update.sources[k] + from / 2, v / 2);
        const Pairs b =
            k + 1 < update.sources.size() ? get(update.sources[k + 1] + from / 2, v / 2) : Pairs{};
        pairs[k / 2 * vectors + v] = lowers(a, b);
        pairs[k / 2 * vectors + v + 1] = uppers(a, b);
      }
    }
    std::size_t first = 0;
    for (; first + 4 <= update.targets.size(); first += 4)
      subtract_from<4>(prime, update, first, from, pairs);
    for (; first < update.targets.size(); ++first)
      subtract_from<1>(prime, update, first, from, pairs);
  }
}

POLYALG_TARGET inline void give_multipliers(const Residues& residues, Entrance entrance,
                                            const std::int32_t* multipliers) {
  const Pairs weights = Pairs{} + residues.half_weights;
  for (std::size_t v = 0; v < parts; ++v) {
    put(entrance.own, v, -get(multipliers, v));
    put(entrance.lead, v, folded(get(entrance.lead, v) + get(multipliers, v), weights));
  }
}

POLYALG_TARGET inline void load_row(const Residues& residues, Entrance entrance, std::size_t row) {
  std::int32_t multipliers[sweep_rows]{};
  multipliers[row] = 1;
  give_multipliers(residues, entrance, multipliers);
}

POLYALG_TARGET inline void load_combined(const Residues& residues, Entrance entrance,
                                         Random& random) {
  std::int32_t multipliers[sweep_rows];
  for (std::size_t row = 0; row < sweep_rows; row += 4) {
    const std::uint64_t word = random.next();
    for (std::size_t i = 0; i < 4; ++i)
      multipliers[row + i] = static_cast<std::int16_t>(word >> 16 * i);
  }
  give_multipliers(residues, entrance, multipliers);
}

inline Kernels kernels() {
  return {sweep_rows,    column_words, column_words, step,     CellsOf<16>::operations, load_row,
          load_combined, eliminate,    extract,      subtract, monic_factor_in_words};
}
