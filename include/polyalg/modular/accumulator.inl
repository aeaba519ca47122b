// The inner loops of accumulator.hpp, compiled once for each instruction set.

POLYALG_TARGET inline void add(WideBlock* sum, const std::uint32_t* places,
                               const std::uint64_t* values, std::size_t count, std::uint64_t factor,
                               Modulus /*modulus*/) {
  const Bits scale = Bits{} + factor;
  for (std::size_t i = 0; i < count; ++i) {
    WideBlock& block = sum[places[i]];
#pragma GCC unroll 2
    for (std::size_t lane = 0; lane < lanes; lane += width) {
      Bits lower = load_bits(block.low + lane);
      Bits upper = load_bits(block.high + lane);
      add_wide_product(lower, upper, load_bits(values + i * lanes + lane), scale);
      store(block.low + lane, lower);
      store(block.high + lane, upper);
    }
  }
}

#if defined(POLYALG_VECTOR_BYTES) && POLYALG_VECTOR_BYTES == 64
/// A quotient estimated in floating point leaves a rest that fits a word, and a second one a rest
/// between -p and p.
POLYALG_TARGET inline void reduce(WideBlock* sum, std::size_t count, std::uint64_t prime) {
  const double inverse = 1 / static_cast<double>(prime);
  for (WideBlock& block : Span(sum, count)) {
    const Bits lower = load_bits(block.low);
    const Bits upper = load_bits(block.high);
    Bits rest = lower + (upper << split_bits);
    Doubles estimate =
        __builtin_convertvector(upper, Doubles) * 0x1p52 + __builtin_convertvector(lower, Doubles);
    for (int round = 0; round < 2; ++round) {
      rest -= nearest_integers(estimate * inverse) * prime;
      estimate = __builtin_convertvector(Vector(rest), Doubles);
    }
    store(block.low, rest + (Bits(Vector(rest) >> 63) & prime));
    store(block.high, Bits{});
  }
}

inline constexpr Kernels kernels{factor_bits, split_bits, add, reduce};
#else
inline constexpr Kernels kernels{factor_bits, split_bits, add, nullptr};
#endif
