// The inner loops of lll.hpp, compiled once for each instruction set. Rows are padded with zeros
// to a multiple of `lanes`, and start on a cache line.

using Reals [[gnu::may_alias]] = Doubles;

POLYALG_TARGET inline double inner(const double* a, const double* b, std::size_t size) {
  Doubles sum{};
  for (std::size_t i = 0; i < size; i += width) {
    sum += *reinterpret_cast<const Reals*>(a + i) * *reinterpret_cast<const Reals*>(b + i);
  }
  double parts[width];
  std::memcpy(parts, &sum, sizeof sum);
#pragma GCC unroll 4
  for (std::size_t half = width / 2; half != 0; half /= 2) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < half; ++i) parts[i] += parts[half + i];
  }
  return parts[0];
}

/// a -= factor·b.
POLYALG_TARGET inline void take(double* a, const double* b, double factor, std::size_t size) {
  for (std::size_t i = 0; i < size; i += width) {
    *reinterpret_cast<Reals*>(a + i) -= factor * *reinterpret_cast<const Reals*>(b + i);
  }
}
