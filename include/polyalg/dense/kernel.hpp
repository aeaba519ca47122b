#pragma once

#include <polyalg/core/thresholds.hpp>
#include <polyalg/modular/cpu.hpp>

namespace polyalg::detail::dense {

/// The best kernel that the processor and the thresholds allow.
inline Kernel dense_kernel(const Thresholds& thresholds) {
  if (thresholds.dense.vector_bits >= 512 && is_supported(Kernel::avx512)) return Kernel::avx512;
  if (thresholds.dense.vector_bits >= 256 && is_supported(Kernel::avx2)) return Kernel::avx2;
  return Kernel::portable;
}

}  // namespace polyalg::detail::dense
