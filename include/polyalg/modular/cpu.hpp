#pragma once

// Which kernels this processor runs.

#include <polyalg/core/error.hpp>

#if defined(__x86_64__)
#define POLYALG_X86 1
#else
#define POLYALG_X86 0
#endif

#if defined(__aarch64__) && defined(__ARM_NEON)
#define POLYALG_NEON 1
#else
#define POLYALG_NEON 0
#endif

namespace polyalg {

/// The machine code of the inner loops. The result does not depend on it.
enum class Kernel {
  automatic,  ///< The fastest that this processor runs.
  portable,   ///< The compiler's vector types, for any processor.
  avx2,       ///< x86-64 with AVX2 and FMA.
  avx512,     ///< x86-64 with AVX-512 F, BW, DQ, VL, IFMA and VNNI.
  neon,       ///< 64-bit ARM.
};

/// Whether this processor can run `kernel`.
inline bool is_supported(Kernel kernel) {
  if (kernel == Kernel::automatic || kernel == Kernel::portable) return true;
#if POLYALG_X86
  if (kernel == Kernel::neon) return false;
  __builtin_cpu_init();
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                    __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
  if (kernel == Kernel::avx2) return avx2;
  return avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
         __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
         __builtin_cpu_supports("avx512ifma") && __builtin_cpu_supports("avx512vnni");
#else
  return POLYALG_NEON != 0 && kernel == Kernel::neon;
#endif
}

namespace detail {

/// The kernel to run, which is never `automatic`.
[[gnu::noinline]] inline Kernel resolve_kernel(Kernel wanted) {
  if (!is_supported(wanted))
    throw InvalidArgument("this processor cannot run the kernel asked for");
  if (wanted != Kernel::automatic) return wanted;
  if (is_supported(Kernel::neon)) return Kernel::neon;
  if (is_supported(Kernel::avx512)) return Kernel::avx512;
  return is_supported(Kernel::avx2) ? Kernel::avx2 : Kernel::portable;
}

}  // namespace detail
}  // namespace polyalg
