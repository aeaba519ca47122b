#pragma once

#include <cstddef>

namespace polyalg {

/// What the polynomial parser accepts. Past a limit it throws `ParseError`.
struct ParseLimits {
  std::size_t nesting = 1000;  ///< Parentheses open at once.
};

}  // namespace polyalg
