// The inner loop of sliding_matrix.hpp, compiled once for each instruction set.

/// The residues of sums below p·2^60, given mod 2^64 and by the sums of their terms' upper halves.
POLYALG_TARGET inline Bits residues(Bits wrapped, Bits upper, const Modulus& p) {
  const Bits lower = wrapped - (upper << 32);
#if defined(POLYALG_VECTOR_BYTES) && POLYALG_VECTOR_BYTES == 64
  // A quotient estimated in floating point leaves a small rest, and a second one a rest below p.
  const double inverse = 1 / static_cast<double>(p.value());
  const Doubles sum =
      __builtin_convertvector(upper, Doubles) * 0x1p32 + __builtin_convertvector(lower, Doubles);
  Bits rest = wrapped - nearest_integers(sum * inverse) * p.value();
  rest -= nearest_integers(__builtin_convertvector(Vector(rest), Doubles) * inverse) * p.value();
  return rest + (Bits(Vector(rest) >> 63) & p.value());
#else
  std::uint64_t parts[2][width];
  store(parts[0], lower);
  store(parts[1], upper);
  for (std::size_t i = 0; i < width; ++i)
    parts[0][i] = p.reduce_product((Uint128{parts[1][i]} << 32) + parts[0][i]);
  return load_bits(parts[0]);
#endif
}

/// As `multiply_any`, for p < 2^31 and entries of no more bits than p, or at most 30.
POLYALG_TARGET inline void multiply_panel(std::uint64_t* products, Span<const std::uint32_t> places,
                                          const Column* columns, const std::uint64_t* window,
                                          const Modulus& p) {
  const std::size_t group = p.value() >> 30 == 0 ? 16 : 4;  // So many products fit in a word.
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
    store(products + lane, residues(even, even_upper, p));
    store(products + lanes + lane, residues(odd, odd_upper, p));
  }
}
