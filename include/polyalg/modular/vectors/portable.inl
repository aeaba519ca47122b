// The products of the portable kernel. See modular/vectors.hpp.

inline constexpr std::size_t tile_sums = 8;

inline Vector spread(std::int32_t half) { return Vector(Pairs{} + half); }

inline Vector widen(const std::int32_t* halves) {
  std::int64_t both = 0;
  std::memcpy(&both, halves, sizeof both);
  const auto packed = Pairs(Vector{both, 0});
  const Pairs signs = packed >> 31;
#ifdef __clang__
  return Vector(__builtin_shufflevector(packed, signs, 0, 4, 1, 5));
#else
  return Vector(__builtin_shuffle(packed, signs, Pairs{0, 4, 1, 5}));
#endif
}

#ifdef __SSE2__  // Every x86-64 has these two instructions, but compilers do not find them.
inline constexpr bool signed_products = false;

inline Bits multiply_unsigned(Bits a, Bits b) {
  return Bits(__builtin_ia32_pmuludq128(Pairs(a), Pairs(b)));
}

/// With x = a + 2^31 and y = b + 2^31, a·b = x·y - 2^31·x - 2^31·y + 2^62.
inline Vector multiply(Vector a, Vector b) {
  const Bits x = Bits(a) ^ 0x80000000, y = Bits(b) ^ 0x80000000;
  return Vector(multiply_unsigned(x, y) - ((x << 32 >> 1) + ((y << 32 >> 1) - (1ULL << 62))));
}

inline Pairs add_pair_products(Pairs sum, Pairs a, Pairs b) {
  using Shorts [[gnu::vector_size(16)]] = std::int16_t;
  return sum + __builtin_ia32_pmaddwd128(Shorts(a), Shorts(b));
}
#else
inline constexpr bool signed_products = true;

inline Bits multiply_unsigned(Bits a, Bits b) { return (a & 0xffffffff) * (b & 0xffffffff); }

inline Vector multiply(Vector a, Vector b) {
  return __builtin_convertvector(low_halves(a), Vector) *
         __builtin_convertvector(low_halves(b), Vector);
}

inline Pairs add_pair_products(Pairs sum, Pairs a, Pairs b) {
  return sum + (a << 16 >> 16) * (b << 16 >> 16) + (a >> 16) * (b >> 16);
}
#endif
