#pragma once

#include <polyalg/boolean/sat/cnf.hpp>
#include <polyalg/boolean/sat/decide.hpp>
#include <polyalg/core/engine.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg {

/// What `parse_dimacs` accepts. Past a limit it throws `ParseError`.
struct DimacsLimits {
  std::size_t variables = 100'000'000;  ///< The largest variable. Never more than 2^31-1.
  std::size_t clauses = 5'000'000;      ///< Clauses in all.
  std::size_t literals = 20'000'000;    ///< Literals in all.
  /// Whether the `p cnf` line must be there and its counts right, which exposes a file cut short.
  bool check_header = true;
  /// A deadline, a stop or a memory limit. These throw their own exceptions.
  Control control{};
};

/// Reads the text of a DIMACS CNF file, or throws `ParseError`. Comments may stand anywhere,
/// clauses may share or span lines, the last 0 may be missing, and `%` may end the file.
/// So may a lone 0 after all the clauses that the header promises.
POLYALG_LAZY_ENGINE Cnf parse_dimacs(std::string_view text, const DimacsLimits& limits = {});

/// The variables that the lines `c p show 1 2 0` of a DIMACS file list, if it has any such line.
/// They are for `count_projected_models`. Throws `ParseError` as `parse_dimacs` does, and for a
/// faulty list.
POLYALG_LAZY_ENGINE std::optional<std::vector<int>> parse_shown_variables(
    std::string_view text, const DimacsLimits& limits = {});

/// The text of a DIMACS CNF file, a clause to a line. Each line of `comment` goes above them.
POLYALG_LAZY_ENGINE std::string to_dimacs(const Cnf& cnf, std::string_view comment = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/boolean/sat/dimacs.ipp>
#endif
