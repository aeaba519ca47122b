#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/error.hpp>

namespace polyalg::detail {

/// Whether the engines check their invariants, which takes time: in a debug build, or for a test.
inline bool checks_invariants([[maybe_unused]] const Control& control) {
#if defined(_GLIBCXX_ASSERTIONS) || !(defined(NDEBUG) || defined(__OPTIMIZE__))
  return true;
#else
  return control.thresholds->check_invariants;
#endif
}

inline void require_invariant(bool holds, const char* invariant) {
  if (!holds) throw Error(message({"a fault in polyalg: it should hold that ", invariant}));
}

}  // namespace polyalg::detail
