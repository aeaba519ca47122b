#pragma once

// A reader that takes its variables from the text cannot know whether `xy` is one name or two, or
// whether `x2` has lost its `^`. This finds such names, so that it can ask.

#include <polyalg/core/engine.hpp>
#include <polyalg/core/function_ref.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg::detail::syntax {

/// A name, and the parts that it may stand for.
struct RunTogether {
  std::string name;
  std::vector<std::string> factors;
};

/// Whether a name spells a Greek letter, as `alpha` does.
POLYALG_ENGINE bool is_greek_word(std::string_view name);

/// `alpha` and `beta` for `alphabeta`: two or more names that are declared or spell Greek letters.
POLYALG_ENGINE std::vector<std::string> whole_factors(
    std::string_view name, FunctionRef<bool(std::string_view)> is_declared);

/// One of the names in a text that is likely to be a product, if any is. Names that only resemble
/// one pass where words are as many, since the writer then uses words.
POLYALG_ENGINE std::optional<RunTogether> find_run_together(
    const std::vector<std::string>& used_names, const std::vector<std::string>& declared_names);

/// A name that is likely to be a letter and its exponent, as in `x2 + x` and `x2 + y2`. A text that
/// has `x1`, or `x2` and `x3` with no `x`, numbers its variables.
POLYALG_ENGINE std::optional<RunTogether> find_lost_power(
    const std::vector<std::string>& used_names, const std::vector<std::string>& declared_names);

/// The factors, with `times` between them.
POLYALG_ENGINE std::string joined(const std::vector<std::string>& factors, std::string_view times);

/// Whether `a` comes first when runs of digits count as numbers: x2 is before x10.
POLYALG_ENGINE bool naturally_before(std::string_view a, std::string_view b);

}  // namespace polyalg::detail::syntax

#ifndef POLYALG_COMPILED
#include <polyalg/polynomial/text/doubtful_names.ipp>
#endif
