// The inner loop of sliding_matrix.hpp, compiled once for each instruction set.

/// The sum of some words, from that sum mod 2^64 and the sum of their upper halves.
inline Uint128 unwrapped(std::uint64_t wrapped, std::uint64_t upper) {
  return (Uint128{upper} << 32) + (wrapped - (upper << 32));
}

/// For p < 2^31. Even and odd rows are the lower and upper halves of the same words.
POLYALG_TARGET inline Sums multiply_panel(Span<const std::uint32_t> places, const Column* columns,
                                          const std::uint64_t* window, std::uint64_t prime) {
  const std::size_t group = prime >> 30 == 0 ? 16 : 4;  // So many products fit in a word.
  std::uint64_t words[4][lanes];
  for (std::size_t lane = 0; lane < lanes; lane += width) {
    Bits even{}, odd{}, even_upper{}, odd_upper{};
    for (std::size_t j = 0; j < places.size();) {
      Bits a{}, b{};
      const std::size_t end = std::min(places.size(), j + group);
#pragma GCC unroll 4
      for (; j < end; ++j) {
        const Bits x = Bits{} + window[places[j]];
        const Bits column = load_bits(columns[j].entries + 2 * lane);
        a += multiply_unsigned(column, x);
        b += multiply_unsigned(column >> 32, x);
      }
      even += a;
      odd += b;
      even_upper += a >> 32;
      odd_upper += b >> 32;
    }
    store(words[0] + lane, even);
    store(words[1] + lane, odd);
    store(words[2] + lane, even_upper);
    store(words[3] + lane, odd_upper);
  }
  Sums sums;
  for (std::size_t row = 0; row < height; ++row) {
    sums[row] = unwrapped(words[row % 2][row / 2], words[2 + row % 2][row / 2]);
  }
  return sums;
}
