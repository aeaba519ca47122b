// The inner loops of bits.hpp, compiled once for each instruction set.

struct Line {
  Vector parts[lanes / width];

  [[gnu::always_inline]] POLYALG_TARGET void add(const void* other) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < lanes / width; ++i)
      parts[i] ^= load(static_cast<const char*>(other) + i * sizeof(Vector));
  }

  [[gnu::always_inline]] POLYALG_TARGET void add_to(void* other) {
    add(other);
#pragma GCC unroll 8
    for (std::size_t i = 0; i < lanes / width; ++i)
      std::memcpy(static_cast<char*>(other) + i * sizeof(Vector), &parts[i], sizeof(Vector));
  }
};

/// All sums of each four of up to 32 lines.
struct Tables {
  Line sums[panel_rows / 4][16];

  POLYALG_TARGET void enter(std::size_t k, const void* line) {
    Line* const table = sums[k / 4];
    const std::size_t known = std::size_t{1} << k % 4;
    if (known == 1) table[0] = {};
    for (std::size_t i = 0; i < known; ++i) {
      Line sum{};
      sum.add(&table[i]);
      sum.add(line);
      table[known + i] = sum;
    }
  }

  /// Adds to `target` those of the first `count` lines that `choice` has bits for.
  [[gnu::always_inline]] POLYALG_TARGET void add(void* target, std::uint32_t choice,
                                                 std::size_t count) const {
    Line sum{};
    if (count > panel_rows - 4) {
#pragma GCC unroll 8
      for (std::size_t t = 0; t < panel_rows / 4; ++t) sum.add(&sums[t][choice >> 4 * t & 15]);
    } else {
      for (std::size_t t = 0; 4 * t < count; ++t) sum.add(&sums[t][choice >> 4 * t & 15]);
    }
    sum.add_to(target);
  }
};

/// Transposes a square of bits in each lane.
POLYALG_TARGET inline void transpose(Words (&square)[32]) {
  std::uint32_t mask = 0xffff;
  for (std::size_t shift = 16; shift != 0; shift /= 2, mask ^= mask << shift) {
    for (std::size_t i = 0; i < 32; i = (i + shift + 1) & ~shift) {
      const Words swapped = (square[i] >> shift ^ square[i + shift]) & mask;
      square[i] ^= swapped << shift;
      square[i + shift] ^= swapped;
    }
  }
}

POLYALG_TARGET inline std::uint32_t word_of(const Words& words, std::size_t lane) {
  std::uint32_t word = 0;
  std::memcpy(&word, reinterpret_cast<const char*>(&words) + 4 * lane, sizeof word);
  return word;
}

/// A row's stretch, as places that count back from the end of its panel's coefficients.
struct Stretch {
  std::int64_t* sums;
  const Index* columns;
  const Digit* const* ends;
  const std::int64_t* multipliers;
  std::ptrdiff_t first;
  std::ptrdiff_t stop;

  POLYALG_TARGET void add_singly(std::size_t count) const {
    for (std::ptrdiff_t digit = first >> 5; 32 * digit < stop; ++digit) {
      std::uint32_t within = ~0U << std::max<std::ptrdiff_t>(first - 32 * digit, 0);
      within &= ~0U >> std::max<std::ptrdiff_t>(32 * digit + 32 - stop, 0);
      for (std::size_t k = 0; k < count; ++k) {
        std::uint32_t entries = static_cast<std::uint32_t>(ends[k][digit]) & within;
        for (; entries != 0; entries &= entries - 1) {
          Line line{};
          line.add(multipliers + k * lanes);
          line.add_to(sums + columns[32 * digit + std::countr_zero(entries)] * lanes);
        }
      }
    }
  }

  POLYALG_TARGET void add_by_tables(std::size_t count) const {
    constexpr auto at_once = static_cast<std::ptrdiff_t>(word_count);
    Tables tables;
    for (std::size_t k = 0; k < count; ++k) tables.enter(k, multipliers + k * lanes);
    for (std::ptrdiff_t digit = first >> 5; 32 * digit < stop; digit += at_once) {
      Words square[32]{};
      for (std::size_t k = 0; k < count; ++k) {
        if (digit + at_once <= 0) {
          std::memcpy(&square[k], ends[k] + digit, sizeof(Words));
        } else {
          std::memcpy(&square[k], ends[k] + digit,
                      static_cast<std::size_t>(-4 * digit) % sizeof(Words));
        }
      }
      transpose(square);
      const std::ptrdiff_t end = std::min(stop, 32 * (digit + at_once));
      for (std::ptrdiff_t place = std::max(first, 32 * digit); place < end; ++place) {
        const auto at = static_cast<std::size_t>(place - 32 * digit);
        tables.add(sums + columns[place] * lanes, word_of(square[at % 32], at / 32), count);
      }
    }
  }
};

POLYALG_TARGET inline void eliminate(const SweepState& state, Span<const Row> rows) {
  for (const Row& row : rows) {
    std::int64_t* const lead = state.sums + row.lead * lanes;
    std::int64_t* const multipliers = state.multipliers + row.slot * lanes;
    Vector any{};
    for (std::size_t i = 0; i < lanes; i += width) any |= load(lead + i);
    const bool acts = !is_zero(any);
    for (std::size_t i = 0; acts && i < lanes; i += width) {
      store(multipliers + state.slots_in_use[row.slot] * lanes + i, load(lead + i));
      store(lead + i, Vector{});
    }
    const std::size_t count = state.enlist(row, acts);
    if (count == 0 || row.first == row.stop) continue;
    const Stretch stretch{state.sums,
                          state.indices + row.last,
                          state.ends + row.slot,
                          multipliers,
                          std::ptrdiff_t{row.first} - row.last,
                          std::ptrdiff_t{row.stop} - row.last};
    if (count < 3 || row.stop - row.first < 2 * least_table_uses) {
      stretch.add_singly(count);
    } else {
      stretch.add_by_tables(count);
    }
  }
}

POLYALG_TARGET inline void extract(const SweepState& state, Span<const Index> columns,
                                   Span<Digit* const> rows) {
  for (std::size_t first = 0; first < columns.size(); first += 32) {
    const std::size_t count = std::min<std::size_t>(32, columns.size() - first);
    for (std::size_t row = 0; row < rows.size(); row += 32 * word_count) {
      Words square[32]{};
      for (std::size_t i = 0; i < count; ++i) {
        char* const bits =
            reinterpret_cast<char*>(state.sums + columns[first + i] * lanes) + row / 8;
        std::memcpy(&square[i], bits, sizeof(Words));
        std::memset(bits, 0, sizeof(Words));
      }
      transpose(square);
      for (std::size_t r = 0; r < 32 * word_count && row + r < rows.size(); ++r)
        rows[row + r][first / 32] = static_cast<Digit>(word_of(square[r % 32], r / 32));
    }
  }
}

POLYALG_TARGET inline void subtract(const Residues& /*residues*/, const DenseUpdate& update) {
  const auto choice = [&](std::size_t r) { return static_cast<std::uint32_t>(update.factors[r]); };
  for (std::size_t at = update.from / 32; at < update.to / 32; at += line_bits / 32) {
    if (update.targets.size() < least_table_uses) {
      for (std::size_t r = 0; r < update.targets.size(); ++r) {
        Line sum{};
        for (std::uint32_t rest = choice(r); rest != 0; rest &= rest - 1)
          sum.add(update.sources[static_cast<unsigned>(std::countr_zero(rest))] + at);
        sum.add_to(update.targets[r] + at);
      }
      continue;
    }
    Tables tables;
    for (std::size_t k = 0; k < update.sources.size(); ++k) tables.enter(k, update.sources[k] + at);
    for (std::size_t r = 0; r < update.targets.size(); ++r)
      tables.add(update.targets[r] + at, choice(r), update.sources.size());
  }
}

inline Kernels kernels() {
  return {line_bits,     lanes,     lanes,   line_bits, CellsOf<1>::operations, load_row,
          load_combined, eliminate, extract, subtract,  monic_factor_in_words};
}
