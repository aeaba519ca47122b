// The primitives for AVX2 and AVX-512. See modular/vectors.hpp.
//
// A few lines of assembly stand in for <immintrin.h>, which takes longer to compile than F4. Each
// is spelt {for AT&T syntax|for Intel syntax}.

using Vector [[gnu::vector_size(POLYALG_VECTOR_BYTES)]] = std::int64_t;
using Bits [[gnu::vector_size(POLYALG_VECTOR_BYTES)]] = std::uint64_t;
using Doubles [[gnu::vector_size(POLYALG_VECTOR_BYTES)]] = double;
using Pairs [[gnu::vector_size(POLYALG_VECTOR_BYTES)]] = std::int32_t;
using Words [[gnu::vector_size(POLYALG_VECTOR_BYTES)]] = std::uint32_t;
using PackedHalves [[gnu::vector_size(POLYALG_VECTOR_BYTES / 2)]] = std::int32_t;
inline constexpr std::size_t tile_sums = POLYALG_VECTOR_BYTES / 4;
inline constexpr bool signed_products = true;

POLYALG_TARGET inline Vector multiply(Vector a, Vector b) {
  Vector product;
  asm("vpmuldq {%2, %1, %0|%0, %1, %2}" : "=v"(product) : "v"(a), "v"(b));
  return product;
}

POLYALG_TARGET inline Bits multiply_unsigned(Bits a, Bits b) {
  Bits product;
  asm("vpmuludq {%2, %1, %0|%0, %1, %2}" : "=v"(product) : "v"(a), "v"(b));
  return product;
}

POLYALG_TARGET inline Pairs add_pair_products(Pairs sum, Pairs a, Pairs b) {
#if POLYALG_VECTOR_BYTES == 32
  asm("vpmaddwd {%2, %1, %0|%0, %1, %2}" : "=v"(a) : "v"(a), "v"(b));
  return sum + a;
#else
  asm("vpdpwssd {%2, %1, %0|%0, %1, %2}" : "+v"(sum) : "v"(a), "v"(b));
  return sum;
#endif
}

POLYALG_TARGET inline Vector spread(std::int32_t half) { return Vector(Pairs{} + half); }

POLYALG_TARGET inline Vector widen(const std::int32_t* halves) {
  PackedHalves packed;
  std::memcpy(&packed, halves, sizeof packed);
  Vector wide;
  asm("vpmovsxdq {%1, %0|%0, %1}" : "=v"(wide) : "v"(packed));
  return wide;
}

POLYALG_TARGET inline void narrow(std::int32_t* halves, Vector a) {
  const auto packed = __builtin_convertvector(a, PackedHalves);
  std::memcpy(halves, &packed, sizeof packed);
}

POLYALG_TARGET inline Bits even_lanes(Words a) { return Bits(a); }
POLYALG_TARGET inline Bits odd_lanes(Words a) { return Bits(a) >> 32; }

POLYALG_TARGET inline Words high_halves(Bits even, Bits odd) {
  return Words(even >> 32 | (odd & 0xffffffff00000000));
}

POLYALG_TARGET inline void load_halves(const void* from, Words& lower, Words& upper) {
  Words a, b;
  std::memcpy(&a, from, sizeof a);
  std::memcpy(&b, static_cast<const char*>(from) + sizeof a, sizeof b);
  // Shuffles gather the halves within blocks of 128 bits, and permutations put them in order.
  Bits mixed[2];
  asm("vshufps {$0x88, %2, %1, %0|%0, %1, %2, 0x88}" : "=v"(mixed[0]) : "v"(a), "v"(b));
  asm("vshufps {$0xdd, %2, %1, %0|%0, %1, %2, 0xdd}" : "=v"(mixed[1]) : "v"(a), "v"(b));
#if POLYALG_VECTOR_BYTES == 32
  asm("vpermq {$0xd8, %1, %0|%0, %1, 0xd8}" : "=v"(lower) : "v"(mixed[0]));
  asm("vpermq {$0xd8, %1, %0|%0, %1, 0xd8}" : "=v"(upper) : "v"(mixed[1]));
#else
  const Bits order = {0, 2, 4, 6, 1, 3, 5, 7};
  asm("vpermq {%1, %2, %0|%0, %2, %1}" : "=v"(lower) : "v"(mixed[0]), "v"(order));
  asm("vpermq {%1, %2, %0|%0, %2, %1}" : "=v"(upper) : "v"(mixed[1]), "v"(order));
#endif
}

#if POLYALG_VECTOR_BYTES == 32
POLYALG_TARGET inline bool is_zero(Vector a) {
  using Longs [[gnu::vector_size(32)]] = long long;
  return __builtin_ia32_ptestz256(Longs(a), Longs(a)) != 0;
}
#else
POLYALG_TARGET inline bool is_zero(Vector a) {
  std::uint8_t occupied = 0;
  asm("vptestmq {%1, %1, %0|%0, %1, %1}" : "=k"(occupied) : "v"(a));
  return occupied == 0;
}

/// `sum` plus the low 52 bits of a·b, for a and b below 2^52.
POLYALG_TARGET inline Bits add_low_52(Bits sum, Bits a, Bits b) {
  asm("vpmadd52luq {%2, %1, %0|%0, %1, %2}" : "+v"(sum) : "v"(a), "v"(b));
  return sum;
}

/// `sum` plus the rest of that product.
POLYALG_TARGET inline Bits add_high_52(Bits sum, Bits a, Bits b) {
  asm("vpmadd52huq {%2, %1, %0|%0, %1, %2}" : "+v"(sum) : "v"(a), "v"(b));
  return sum;
}

/// The nearest integers, whatever the rounding mode.
POLYALG_TARGET inline Bits nearest_integers(Doubles a) {
  Bits nearest;
  asm("vcvtpd2qq {%{rn-sae%}, %1, %0|%0, %1, %{rn-sae%}}" : "=v"(nearest) : "v"(a));
  return nearest;
}
#endif
