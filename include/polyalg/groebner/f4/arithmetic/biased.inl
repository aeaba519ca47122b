// The two main loops of words.inl, for a kernel whose only fast product is unsigned.
//
// With x' = x + 2^31 and c' = c + 2^31, which are unsigned halves,
//
//   Σ x·c = Σ x'·c' - 2^31·Σ x - 2^31·Σ c'   (mod 2^64).
//
// The x are prepared once for many sums, and all the sums in registers share their c. So the two
// corrections cost little. A sum is held plus 2^63, which makes it unsigned too.

inline constexpr std::uint64_t half_bias = std::uint64_t{1} << 31;
inline constexpr std::uint64_t sum_bias = std::uint64_t{1} << 63;

/// The primes of some lanes, for sums that are held plus `sum_bias`.
struct UnsignedPrimes {
  Bits p, inverse, word_square;
  Bits multiple;  ///< The largest multiple of p below 2^32.
  Bits excess;    ///< p where the next multiple is nearer to 2^32, and else 0.

  UnsignedPrimes() = default;
  UnsignedPrimes(const Residues& residues, std::size_t lane)
      : p(load_bits(&residues.prime[lane])),
        inverse(load_bits(&residues.inverse[lane])),
        word_square(load_bits(&residues.word_square[lane])),
        excess(p & Bits(load(&residues.word[lane]) >> 63)) {
    multiple = 2 * half_bias - load_bits(&residues.word[lane]) - excess;
  }

  /// A congruent number below 2^32·p.
  [[nodiscard]] Bits shrink(Bits a) const { return a - multiply_unsigned(a >> 32, multiple); }

  /// What `fold` makes of the sum.
  [[nodiscard]] Bits folded(Bits sum) const {
    return shrink(sum) - multiply_unsigned(sum >> 32, excess) +
           (((multiple + excess) << 31) - sum_bias);
  }

  /// a/2^32 by Montgomery's reduction, in the low halves: between -p and p, for a below 2^32·p.
  [[nodiscard]] Bits divide(Bits a) const {
    return (a - multiply_unsigned(multiply_unsigned(a, inverse), p)) >> 32;
  }

  /// The residue of least size of a sum, in the low halves.
  [[nodiscard]] Vector residue(Bits sum) const {
    const Bits quotient = divide(shrink(sum)) + p;  // The bias has become 2^31.
    const Bits scaled = multiply_unsigned(quotient, p + word_square) + ((p - word_square) << 31);
    const auto rest = Pairs(divide(shrink(scaled)));
    const auto prime = Pairs(p);
    return Vector(rest - (prime & (rest > prime >> 1)) + (prime & (rest < -(prime >> 1))));
  }

  /// As `Primes::reduce`, for a sum without bias.
  [[nodiscard]] Vector reduce(Vector sum) const {
    return low(residue(Bits(sum) + sum_bias) ^ 0x80000000) - 0x80000000;
  }
};

/// From 1 to `panel_rows` rows of `words` residues, prepared for many linear combinations.
template <Arithmetic A>
class BiasedPanel {
  static constexpr bool bundle = A == Arithmetic::bundle;
  static constexpr std::size_t digits = Sweeper<A>::digits;
  static constexpr std::size_t words = Sweeper<A>::column_words;
  /// The vectors of a group have the same primes, and so share their coefficients.
  static constexpr std::size_t groups = bundle ? lanes / width : 1;
  static constexpr std::size_t vectors = words / width / groups;
  /// A shrunk sum can take so many products, for any prime below 2^31.
  static constexpr std::size_t batch = 8;

 public:
  /// As `Sweeper::add_tiles`, for the whole stretch of a row.
  static void add(const SweepState& state, const Row& row, std::size_t count) {
    if (row.first == row.stop) return;
    const std::int64_t* const multipliers = state.multipliers + row.slot * words;
    const Digit* const* const ends = state.ends + row.slot;
    BiasedPanel panel(*state.residues, count);
    panel.prepare(
        [&](std::size_t k, std::size_t at) { return load(multipliers + k * words + at); });
    for (std::size_t i = row.first, stop = row.stop, last = row.last; i < stop; ++i) {
      std::int64_t* const column = state.sums + state.indices[i] * words;
      const std::size_t from_end = (last - i) * digits;
      if (from_end % 16 == 0) {  // Once a cache line.
        for (std::size_t k = 0; k < count; ++k) __builtin_prefetch(ends[k] - from_end + 32);
      }
      if (i + 4 < stop) {
        const std::int64_t* const ahead = state.sums + state.indices[i + 4] * words;
        for (std::size_t at = 0; at < words; at += lanes) __builtin_prefetch(ahead + at);
      }
      for (std::size_t group = 0; group < groups; ++group) {
        panel.combine(
            group, [&](std::size_t k) { return ends[k] - from_end; },
            [&](std::size_t at) { return load(column + at); },
            [&](std::size_t at, Bits sum) {
              store(column + at, Vector(panel.primes_[group].folded(sum)));
            });
      }
    }
  }

  /// As `Sweeper::subtract`.
  static void subtract(const Residues& residues, const DenseUpdate& update) {
    if (update.sources.empty()) return;
    BiasedPanel panel(residues, update.sources.size());
    for (std::size_t from = update.from * digits; from < update.to * digits; from += words) {
      for (const Digit* const source : update.sources)
        __builtin_prefetch(source + from + 2 * words);
      panel.prepare(
          [&](std::size_t k, std::size_t at) { return -widen(update.sources[k] + from + at); });
      for (std::size_t r = 0; r < update.targets.size(); ++r) {
        Digit* const target = update.targets[r] + from;
        const Digit* const factors = update.factors + r * panel_rows * digits;
        __builtin_prefetch(target + words);
        for (std::size_t group = 0; group < groups; ++group) {
          panel.combine(
              group, [&](std::size_t k) { return factors + k * digits; },
              [&](std::size_t at) { return widen(target + at); },
              [&](std::size_t at, Bits sum) {
                narrow(target + at, panel.primes_[group].residue(sum));
              });
        }
      }
    }
  }

 private:
  BiasedPanel(const Residues& residues, std::size_t count) : count_(count) {
    for (std::size_t group = 0; group < groups; ++group) primes_[group] = {residues, group * width};
  }

  /// Where a vector of a group lies in a row.
  static constexpr std::size_t place(std::size_t group, std::size_t i) {
    return (i * groups + group) * width;
  }

  /// Takes the vectors of row k from `entries(k, place)`.
  template <std::invocable<std::size_t, std::size_t> Entries>
  [[gnu::always_inline]] void prepare(Entries entries) {
    for (std::size_t group = 0; group < groups; ++group) {
      for (std::size_t first = 0; first < count_; first += batch) {
        Vector totals[vectors]{};
        for (std::size_t k = first; k < std::min(count_, first + batch); ++k) {
#pragma GCC unroll 8
          for (std::size_t i = 0; i < vectors; ++i) {
            const Vector x = entries(k, place(group, i));
            rows_[group][k][i] = Bits(x) + half_bias;
            totals[i] += x;
          }
        }
        // The first batch adds the sum's bias, and the others what shrinking took of it.
        const Bits bias = first == 0 ? Bits{} + sum_bias : primes_[group].multiple << 31;
#pragma GCC unroll 8
        for (std::size_t i = 0; i < vectors; ++i)
          offsets_[group][first / batch][i] = bias - (Bits(totals[i]) << 31);
      }
    }
  }

  /// For each vector of a group, calls `finish(place, sum)` with the biased sum of `start(place)`,
  /// which is folded, and of each row k times the coefficient at `coefficient(k)`.
  template <std::invocable<std::size_t> Coefficient, std::invocable<std::size_t> Start,
            std::invocable<std::size_t, Bits> Finish>
  [[gnu::always_inline]] void combine(std::size_t group, Coefficient coefficient, Start start,
                                      Finish finish) const {
    Bits sums[vectors];
#pragma GCC unroll 8
    for (std::size_t i = 0; i < vectors; ++i) sums[i] = Bits(start(place(group, i)));
    const UnsignedPrimes& primes = primes_[group];
    for (std::size_t first = 0; first < count_; first += batch) {
      if (first != 0) {
#pragma GCC unroll 8
        for (std::size_t i = 0; i < vectors; ++i) sums[i] = primes.shrink(sums[i]);
      }
      const Bits* const offsets = offsets_[group][first / batch];
      const std::size_t batch_end = std::min(count_, first + batch);
      std::size_t k = first;
      Bits total{};
      do {
        const Bits c = biased(coefficient(k) + group * width);
        total += c;
#pragma GCC unroll 8
        for (std::size_t i = 0; i < vectors; ++i)
          sums[i] += multiply_unsigned(rows_[group][k][i], c);
      } while (++k < batch_end);
      if constexpr (!bundle) total -= total << 32;  // What the high halves added.
#pragma GCC unroll 8
      for (std::size_t i = 0; i < vectors; ++i) sums[i] += offsets[i] - (total << 31);
    }
#pragma GCC unroll 8
    for (std::size_t i = 0; i < vectors; ++i) finish(place(group, i), sums[i]);
  }

  /// A coefficient plus 2^31, in the low halves. Outside a bundle the high halves hold it too.
  static Bits biased(const Digit* digit) {
    if constexpr (bundle) return Bits(widen(digit)) + half_bias;
    return Bits(Words(Pairs{} + *digit) ^ std::uint32_t{half_bias});
  }

  std::size_t count_;
  UnsignedPrimes primes_[groups];
  Bits rows_[groups][panel_rows][vectors];
  Bits offsets_[groups][panel_rows / batch][vectors];
};
