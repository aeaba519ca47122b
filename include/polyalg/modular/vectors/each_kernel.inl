// Compiles the file POLYALG_KERNELS once for each instruction set. See modular/vectors.hpp.

// clang-format off
// NOLINTBEGIN(readability-duplicate-include)
namespace portable {
#define POLYALG_TARGET
#include <polyalg/modular/vectors/two_lanes.inl>
#include <polyalg/modular/vectors/portable.inl>
#include <polyalg/modular/vectors/common.inl>
#include POLYALG_KERNELS
#undef POLYALG_TARGET
}  // namespace portable

#if POLYALG_NEON
namespace neon {
#define POLYALG_TARGET
#include <polyalg/modular/vectors/two_lanes.inl>
#include <polyalg/modular/vectors/neon.inl>
#include <polyalg/modular/vectors/common.inl>
#include POLYALG_KERNELS
#undef POLYALG_TARGET
}  // namespace neon
#endif

#if POLYALG_X86
namespace avx2 {
#define POLYALG_TARGET [[gnu::target("avx2,fma,bmi,bmi2,popcnt")]]
#define POLYALG_VECTOR_BYTES 32
#include <polyalg/modular/vectors/x86.inl>
#include <polyalg/modular/vectors/common.inl>
#include POLYALG_KERNELS
#undef POLYALG_VECTOR_BYTES
#undef POLYALG_TARGET
}  // namespace avx2

namespace avx512 {
#define POLYALG_TARGET \
  [[gnu::target("avx2,fma,bmi,bmi2,popcnt,avx512bw,avx512dq,avx512vl,avx512ifma,avx512vnni")]]
#define POLYALG_VECTOR_BYTES 64
#include <polyalg/modular/vectors/x86.inl>
#include <polyalg/modular/vectors/common.inl>
#include POLYALG_KERNELS
#undef POLYALG_VECTOR_BYTES
#undef POLYALG_TARGET
}  // namespace avx512
#endif
// NOLINTEND(readability-duplicate-include)
// clang-format on

#undef POLYALG_KERNELS
