#pragma once

// A program that takes its variables from the text asks about the names that have two readings.

#include <polyalg/core/error.hpp>
#include <polyalg/polynomial/text/characters.hpp>
#include <polyalg/polynomial/text/doubtful_names.hpp>

#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

namespace examples {

using polyalg::detail::syntax::find_run_together;
using polyalg::detail::syntax::joined;

namespace guessing {

using Names = std::unordered_set<std::string_view>;

/// `alpha` and `beta` for `alphabeta`: two or more names that are declared or spell Greek letters.
inline std::vector<std::string> whole_factors(std::string_view name, const Names& declared) {
  return polyalg::detail::syntax::whole_factors(
      name, [&](std::string_view piece) { return declared.contains(piece); });
}

}  // namespace guessing

/// Refuses `name`, which may mean `other`. `as_name` says how to have it read as one name.
[[noreturn]] inline void refuse_two_readings(const std::string& name, const std::string& other,
                                             const std::string& as_name) {
  using polyalg::detail::syntax::quote;
  throw polyalg::InvalidArgument(quote(name) + " has two readings: write " + quote(other) +
                                 " if you mean that; for one name, " + as_name);
}

}  // namespace examples
