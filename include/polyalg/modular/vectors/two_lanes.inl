// What the portable and the NEON kernel share: all but the products, on the compiler's own vectors
// of 128 bits. See modular/vectors.hpp.

using Vector [[gnu::vector_size(16)]] = std::int64_t;
using Bits [[gnu::vector_size(16)]] = std::uint64_t;
using Doubles [[gnu::vector_size(16)]] = double;
using Pairs [[gnu::vector_size(16)]] = std::int32_t;
using Words [[gnu::vector_size(16)]] = std::uint32_t;
using PackedHalves [[gnu::vector_size(8)]] = std::int32_t;

inline PackedHalves low_halves(Vector a) { return __builtin_convertvector(a, PackedHalves); }

inline void narrow(std::int32_t* halves, Vector a) {
  const PackedHalves packed = low_halves(a);
  std::memcpy(halves, &packed, sizeof packed);
}

inline bool is_zero(Vector a) { return (a[0] | a[1]) == 0; }
inline Bits even_lanes(Words a) { return Bits(a); }
inline Bits odd_lanes(Words a) { return Bits(a) >> 32; }

inline Words high_halves(Bits even, Bits odd) {
  return Words(even >> 32 | (odd & 0xffffffff00000000));
}

inline void load_halves(const void* from, Words& lower, Words& upper) {
  Words a, b;
  std::memcpy(&a, from, sizeof a);
  std::memcpy(&b, static_cast<const char*>(from) + sizeof a, sizeof b);
  lower = Words{a[0], a[2], b[0], b[2]};
  upper = Words{a[1], a[3], b[1], b[3]};
}
