#pragma once

// Sums of products of residues that are stored as whole words, modulo a number below 2^31.

#include <polyalg/core/array.hpp>
#include <polyalg/core/wide_integer.hpp>
#include <polyalg/modular/vectors.hpp>
#include <polyalg/modular/words/multiplier.hpp>

#include <algorithm>

namespace polyalg::detail::loops {

// NOLINTNEXTLINE(bugprone-macro-parentheses): it names a file.
#define POLYALG_KERNELS <polyalg/modular/words/loops.inl>
#include <polyalg/modular/vectors/each_kernel.inl>

}  // namespace polyalg::detail::loops
