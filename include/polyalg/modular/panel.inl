// The inner loop of panel.hpp, compiled once for each instruction set.

/// The sum of some words, from that sum mod 2^64 and the sum of their upper halves.
inline Uint128 unwrapped(std::uint64_t wrapped, std::uint64_t upper) {
  return (Uint128{upper} << 32) + (wrapped - (upper << 32));
}

/// For p < 2^31. Even and odd rows are the lower and upper halves of the same words.
POLYALG_TARGET inline PanelSums multiply_panel(const Panel& panel, const std::uint64_t* vector) {
  std::uint64_t words[4][lanes];
  for (std::size_t lane = 0; lane < lanes; lane += width) {
    Bits even{}, odd{}, even_upper{}, odd_upper{};
    for (std::size_t j = 0; j < panel.columns.size(); j += Panel::group) {
      Bits a{}, b{};
#pragma GCC unroll 4
      for (std::size_t k = 0; k < Panel::group; ++k) {
        const Bits x = Bits{} + vector[panel.places[j + k]];
        const Bits column = load_bits(panel.columns[j + k].entries + 2 * lane);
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
  PanelSums sums;
  for (std::size_t row = 0; row < Panel::height; ++row) {
    sums[row] = unwrapped(words[row % 2][row / 2], words[2 + row % 2][row / 2]);
  }
  return sums;
}
