// The primitives that follow from the others. See modular/vectors.hpp.

inline constexpr std::size_t width = sizeof(Vector) / 8;

POLYALG_TARGET inline Vector load(const void* from) {
  Vector a;
  std::memcpy(&a, from, sizeof a);
  return a;
}
POLYALG_TARGET inline Bits load_bits(const void* from) { return Bits(load(from)); }
POLYALG_TARGET inline void store(std::int64_t* to, Vector a) { std::memcpy(to, &a, sizeof a); }
POLYALG_TARGET inline void store(std::uint64_t* to, Bits a) { std::memcpy(to, &a, sizeof a); }
POLYALG_TARGET inline Vector high(Vector a) { return Vector(Bits(a) >> 32); }
POLYALG_TARGET inline Vector low(Vector a) { return a & 0xffffffff; }

inline constexpr std::size_t word_count = sizeof(Words) / 4;

POLYALG_TARGET inline Words load_words(const std::uint32_t* from) {
  Words a;
  std::memcpy(&a, from, sizeof a);
  return a;
}
POLYALG_TARGET inline void store(std::uint32_t* to, Words a) { std::memcpy(to, &a, sizeof a); }
POLYALG_TARGET inline Words least(Words a, Words b) { return a < b ? a : b; }

#if defined(POLYALG_VECTOR_BYTES) && POLYALG_VECTOR_BYTES == 64
inline constexpr int factor_bits = 50;
inline constexpr int split_bits = 52;

POLYALG_TARGET inline void add_wide_product(Bits& lower, Bits& upper, Bits a, Bits b) {
  lower = add_low_52(lower, a, b);
  upper = add_high_52(upper, a, b);
}
#else
inline constexpr int factor_bits = 32;
inline constexpr int split_bits = 32;

POLYALG_TARGET inline void add_wide_product(Bits& lower, Bits& upper, Bits a, Bits b) {
  const Bits product = multiply_unsigned(a, b);
  lower += product & 0xffffffff;
  upper += product >> 32;
}
#endif
