// The primitives that AVX2 and AVX-512 spell alike. Included by kernels.hpp, once for each.

using Longs [[gnu::vector_size(sizeof(Vector))]] = long long;

POLYALG_TARGET inline Vector multiply(Vector a, Vector b) {
  Vector product;
  asm("vpmuldq %2, %1, %0" : "=v"(product) : "v"(a), "v"(b));
  return product;
}

POLYALG_TARGET inline Vector spread(Digit digit) { return Vector(Halves{} + digit); }

POLYALG_TARGET inline Vector widen(const Digit* digits) {
  Digits packed;
  std::memcpy(&packed, digits, sizeof packed);
  Vector wide;
  asm("vpmovsxdq %1, %0" : "=v"(wide) : "v"(packed));
  return wide;
}

POLYALG_TARGET inline void narrow(Digit* digits, Vector a) {
  const auto packed = __builtin_convertvector(a, Digits);
  std::memcpy(digits, &packed, sizeof packed);
}
