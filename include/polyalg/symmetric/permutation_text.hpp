#pragma once

// Permutations in cycle notation and in two-row notation.

#include <polyalg/core/control.hpp>
#include <polyalg/core/engine.hpp>
#include <polyalg/polynomial/text/characters.hpp>
#include <polyalg/symmetric/permutations/permutation.hpp>

#include <concepts>
#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>

namespace polyalg {

/// What the permutation parser accepts. Past a limit it throws `ParseError`.
struct PermutationLimits {
  /// The largest point. It cannot be raised past 2^28.
  std::size_t points = 10'000'000;
  /// A deadline, a stop or a memory limit. These throw their own exceptions.
  Control control{};
};

namespace detail::symmetric {

/// Cycle notation, with `name(point)` for each point.
template <std::invocable<std::size_t> Name>
std::string cycle_text(const Permutation& sigma, const Name& name) {
  std::string text;
  for (const Cycle& cycle : cycles(sigma)) {
    for (const std::size_t point : cycle)
      text.append(point == cycle[0] ? "(" : " ").append(name(point));
    text += ')';
  }
  return text.empty() ? "()" : text;
}

}  // namespace detail::symmetric

/// Reads a product of cycles, `(1 5)(2 4 3)`; the images, `[5 4 2 3 1]`; or two rows,
/// `[1 2 3] [2 3 1]` or `[1 2 3; 2 3 1]`. Commas may part the points. Throws `ParseError`.
POLYALG_LAZY_ENGINE Permutation parse_permutation(std::string_view text,
                                                  const PermutationLimits& limits = {});

/// Cycle notation, as `(1 5)(2 4 3)`. The identity is `()`.
POLYALG_ENGINE std::string to_string(const Permutation& sigma);

/// Two lines in brackets, with each point above its image.
POLYALG_ENGINE std::string to_two_rows(const Permutation& sigma);

/// Writes `to_string(sigma)`.
inline std::ostream& operator<<(std::ostream& stream, const Permutation& sigma) {
  return stream << to_string(sigma);
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/symmetric/permutation_text.ipp>
#endif
