#pragma once

// Systems modulo a prime.

#include <polyalg/solve.hpp>

#include "answer.hpp"

#include <cstddef>
#include <vector>

namespace examples::solve {

/// Shows the first `shown` coordinates.
template <polyalg::Field F>
Answer answer_mod_p(const polyalg::Ideal<F, polyalg::BlockOrder>& ideal, std::size_t shown,
                    const Request& request, const polyalg::GroebnerOptions& options) {
  const F& field = ideal.ring().field();
  Answer answer{.listed = "in F_" + field.characteristic().get_str()};
  std::vector<std::vector<typename F::Element>> points;
  if (request.any) {
    const polyalg::SearchResult<F> result = find_solution(ideal, options);
    answer.status = result.status;
    if (result.status == polyalg::SearchStatus::not_found) return answer;
    if (result) points.push_back(result.point);
  } else {
    answer.count = count_solutions(ideal, options);
    if (answer.count->dimension > 0 && !request.all) return answer;
    points = request.all ? enumerate_solutions(ideal, options) : solutions(ideal, options);
  }
  answer.rows.emplace();
  for (const auto& point : points) {
    Cells& row = answer.rows->emplace_back();
    for (std::size_t k = 0; k < shown; ++k)
      row.push_back(request.integer(field.to_string(point[k])));
  }
  return answer;
}

}  // namespace examples::solve
