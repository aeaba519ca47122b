// The primitives in plain C++, on vectors of one lane. See modular/vectors.hpp.

using Vector = std::int64_t;
using Bits = std::uint64_t;
using Doubles = double;
using Words = std::uint32_t;
using Pairs [[gnu::vector_size(16)]] = std::int32_t;
inline constexpr std::size_t tile_sums = 8;

inline Vector multiply(Vector a, Vector b) {
  return Vector{static_cast<std::int32_t>(a)} * static_cast<std::int32_t>(b);
}
inline Bits multiply_unsigned(Bits a, Bits b) { return (a & 0xffffffff) * (b & 0xffffffff); }
inline Vector spread(std::int32_t half) { return half; }
inline Vector widen(const std::int32_t* halves) { return *halves; }
inline void narrow(std::int32_t* halves, Vector a) { *halves = static_cast<std::int32_t>(a); }
inline bool is_zero(Vector a) { return a == 0; }
inline Bits even_lanes(Words a) { return a; }
inline Bits odd_lanes(Words) { return 0; }
inline Words high_halves(Bits even, Bits) { return static_cast<Words>(even >> 32); }

inline Pairs add_pair_products(Pairs sum, Pairs a, Pairs b) {
#ifdef __SSE2__  // Which has no product of 32-bit lanes.
  using Shorts [[gnu::vector_size(16)]] = std::int16_t;
  return sum + __builtin_ia32_pmaddwd128(Shorts(a), Shorts(b));
#else
  return sum + (a << 16 >> 16) * (b << 16 >> 16) + (a >> 16) * (b >> 16);
#endif
}

inline void load_halves(const void* from, Words& lower, Words& upper) {
  std::memcpy(&lower, from, 4);
  std::memcpy(&upper, static_cast<const char*>(from) + 4, 4);
}
