#pragma once

// Systems over a Galois field or a number field.

#include <polyalg/extension/algebraic.hpp>
#include <polyalg/groebner/system_file.hpp>
#include <polyalg/solve.hpp>

#include "../support/extensions.hpp"
#include "answer.hpp"

#include <string>

namespace examples::solve {

/// Distinct solutions are counted over the base field, where each conjugate of the generator has as
/// many solutions.
template <polyalg::BaseField F>
Answer answer_in_extension(
    const polyalg::Ideal<polyalg::AlgebraicExtension<F>, polyalg::BlockOrder>& ideal,
    const Request& request, const polyalg::GroebnerOptions& options) {
  const auto& field = ideal.ring().field();
  Answer answer{.count = polyalg::SolutionCount{dimension(ideal, options), degree(ideal, options)},
                .listed = "in the field"};
  if (answer.count->dimension > 0) return answer;
  Cells names = ideal.ring().names();
  names.push_back(field.symbols()[0]);
  const polyalg::Ring flat(field.base(), names, polyalg::BlockOrder(polyalg::OrderKind::grevlex));
  auto generators = change_ring(std::vector{field.minimal_polynomial()}, flat);
  for (const auto& g : ideal.basis(options)) generators.push_back(with_generator(g, flat));
  answer.count->distinct =
      count_solutions(polyalg::Ideal(generators), options).distinct.value_or(0) / field.degree();
  answer.rows.emplace();
  for (const auto& point : solutions(ideal, options)) {
    Cells& row = answer.rows->emplace_back();
    for (const auto& x : point)
      row.push_back(request.wants_json() ? '"' + field.to_string(x) + '"' : field.to_string(x));
  }
  return answer;
}

}  // namespace examples::solve
