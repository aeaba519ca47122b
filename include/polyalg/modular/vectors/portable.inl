// The primitives in plain C++, on vectors of one lane. See modular/vectors.hpp.

using Vector = std::int64_t;
using Bits = std::uint64_t;
inline constexpr std::size_t tile_sums = 8;

inline Vector multiply(Vector a, Vector b) {
  return Vector{static_cast<std::int32_t>(a)} * static_cast<std::int32_t>(b);
}
inline Bits multiply_unsigned(Bits a, Bits b) { return (a & 0xffffffff) * (b & 0xffffffff); }
inline Vector spread(std::int32_t half) { return half; }
inline Vector widen(const std::int32_t* halves) { return *halves; }
inline void narrow(std::int32_t* halves, Vector a) { *halves = static_cast<std::int32_t>(a); }
inline bool is_zero(Vector a) { return a == 0; }
