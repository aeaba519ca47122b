#pragma once

// Systems over Q: first their solutions, then the answer that shows them.

#include <polyalg/solve.hpp>

#include "answer.hpp"
#include "coordinates.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

namespace examples::solve {

using RationalIdeal = polyalg::Ideal<polyalg::Rationals, polyalg::BlockOrder>;

/// The lists are empty in positive dimension.
struct Solutions {
  polyalg::SolutionCount count;
  std::vector<polyalg::RealSolution> real{};
  std::vector<polyalg::ComplexSolution> complex{};  ///< The real ones too. Only if asked for.
};

inline Solutions solve_over_q(const RationalIdeal& ideal, bool with_complex,
                              const polyalg::GroebnerOptions& options) {
  Solutions found{{dimension(ideal, options), degree(ideal, options)}};
  if (found.count.dimension > 0) return found;
  const polyalg::UnivariateRepresentation points = univariate_representation(ideal, options);
  found.count.distinct = points.size();
  found.real = real_solutions(points, options);
  if (with_complex) found.complex = complex_solutions(points, options);
  return found;
}

/// Shows the first `shown` coordinates.
inline Answer answer_over_q(const Solutions& found, std::size_t shown, const Request& request,
                            const polyalg::Control& control) {
  Answer answer{.count = found.count, .listed = "real"};
  if (found.count.dimension > 0) return answer;
  const std::size_t places = std::max<std::size_t>(request.precision * 3 / 10, 1);
  const auto row = [&](const auto& solution, std::size_t bits) {
    const auto narrow = refine(solution, bits, control);
    Cells cells;
    for (std::size_t k = 0; k < shown; ++k) {
      cells.push_back(request.wants_json() ? json_cell(narrow, k)
                                           : table_cell(narrow, k, places, control));
    }
    return cells;
  };
  answer.rows.emplace();
  for (const auto& solution : found.real) answer.rows->push_back(row(solution, request.precision));
  if (!request.complex) return answer;
  answer.complex_rows.emplace();
  for (const auto& solution : found.complex) {
    // The real ones have a table of their own.
    if (solution.is_real() && !request.wants_json()) continue;
    answer.complex_rows->push_back(row(solution, request.precision + 16));
  }
  return answer;
}

}  // namespace examples::solve
