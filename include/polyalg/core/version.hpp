#pragma once

#include <string_view>

namespace polyalg {

/// The library's version, as "major.minor.patch".
inline constexpr std::string_view version = "0.1.0";

}  // namespace polyalg
