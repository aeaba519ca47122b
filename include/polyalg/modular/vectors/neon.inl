// The products of the NEON kernel. See modular/vectors.hpp.
//
// NEON multiplies packed halves. In a tile the compiler packs each operand once, and joins each
// product with the addition that follows it.

inline constexpr std::size_t tile_sums = 16;
inline constexpr bool signed_products = true;

inline Vector spread(std::int32_t half) { return Vector(vmovl_s32(vdup_n_s32(half))); }
inline Vector widen(const std::int32_t* halves) { return Vector(vmovl_s32(vld1_s32(halves))); }

inline Vector multiply(Vector a, Vector b) {
  return Vector(vmull_s32(int32x2_t(low_halves(a)), int32x2_t(low_halves(b))));
}

inline Bits multiply_unsigned(Bits a, Bits b) {
  return Bits(vmull_u32(uint32x2_t(low_halves(Vector(a))), uint32x2_t(low_halves(Vector(b)))));
}

inline Pairs add_pair_products(Pairs sum, Pairs a, Pairs b) {
  const auto x = int32x4_t(a), y = int32x4_t(b);
  const int32x4_t lower = vmlal_s16(int32x4_t(sum), vmovn_s32(x), vmovn_s32(y));
  return Pairs(vmlal_s16(lower, vshrn_n_s32(x, 16), vshrn_n_s32(y, 16)));
}
