#pragma once

#include <polyalg/core/thresholds.hpp>
#include <polyalg/modular/cpu.hpp>

namespace polyalg::detail::dense {

/// The best kernel that the processor and the thresholds allow.
inline Kernel dense_kernel(const Thresholds& thresholds) {
  if (thresholds.dense.vector_bits >= 512 && is_supported(Kernel::avx512)) return Kernel::avx512;
  if (thresholds.dense.vector_bits >= 256 && is_supported(Kernel::avx2)) return Kernel::avx2;
  if (thresholds.dense.vector_bits >= 128 && is_supported(Kernel::neon)) return Kernel::neon;
  return Kernel::portable;
}

/// Whether its vectors have more than 128 bits, which lets transforms win early.
inline bool has_wide_vectors(Kernel kernel) {
  return kernel == Kernel::avx2 || kernel == Kernel::avx512;
}

}  // namespace polyalg::detail::dense
