#pragma once

#include <polyalg/modular/cpu.hpp>

#include <vector>

namespace support {

/// The kernels that this processor runs.
inline std::vector<polyalg::Kernel> supported_kernels() {
  using polyalg::Kernel;
  std::vector<Kernel> kernels;
  for (const Kernel kernel : {Kernel::portable, Kernel::avx2, Kernel::avx512, Kernel::neon}) {
    if (is_supported(kernel)) kernels.push_back(kernel);
  }
  return kernels;
}

}  // namespace support
