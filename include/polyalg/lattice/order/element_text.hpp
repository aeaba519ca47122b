#pragma once

// Users' elements as text, for messages and pictures.

#include <concepts>
#include <sstream>
#include <string>

namespace polyalg::detail::element_text {

// Hides the library's own operators, to which an unrelated element might convert.
struct Unrelated {};
void operator<<(Unrelated, Unrelated) = delete;

/// Uses `<<` where there is one, else writes a pair as (a, b) and a container as {a, b}.
/// What has no text form is written as `otherwise`.
template <class T>
std::string of(const T& value, const std::string& otherwise = "?") {
  if constexpr (std::same_as<T, signed char> || std::same_as<T, unsigned char> ||
                std::same_as<T, std::size_t>) {
    return std::to_string(value);
  } else if constexpr (std::same_as<T, std::string>) {
    return value;
  } else if constexpr (requires { value.get_str(); }) {
    return value.get_str();  // GMP's own << does not link with libc++.
  } else if constexpr (requires(std::ostream& out) { out << value; }) {
    std::ostringstream out;
    out << value;
    return out.str();
  } else if constexpr (requires { value.first, value.second; }) {
    return '(' + element_text::of(value.first) + ", " + element_text::of(value.second) + ')';
  } else if constexpr (requires { value.begin() != value.end(); }) {
    std::string text = "{";
    const char* separator = "";
    for (const auto& member : value) {
      text += separator;
      text += element_text::of(member);
      separator = ", ";
    }
    return text + '}';
  } else {
    return otherwise;
  }
}

}  // namespace polyalg::detail::element_text
