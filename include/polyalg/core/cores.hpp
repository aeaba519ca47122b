#pragma once

#include <polyalg/core/engine.hpp>

#include <cstddef>
#include <string>

namespace polyalg::detail {

/// The cores' worth of time that this process's control groups allow, rounded up, or 0 for no
/// limit. Their files are looked for under `root`.
POLYALG_ENGINE std::size_t core_quota(const std::string& root = "");

/// How many threads can run at once, given the process's affinity and quota. At least 1.
POLYALG_ENGINE std::size_t usable_cores();

}  // namespace polyalg::detail

#ifndef POLYALG_COMPILED
#include <polyalg/core/cores.ipp>
#endif
