#pragma once

#include <polyalg/groebner/fglm/images.hpp>
#include <polyalg/ideal/decompose/fibre.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::decompose {

/// An element of a fibre's quotient ring, as a variable. If it is a new one, it is the ring's last.
template <Field F>
struct Element {
  Ring<F, BlockOrder> ring;
  List<F> relations;  ///< Those of the fibre's contraction.
  std::size_t variable;
};

/// The minimal polynomial of the last variable over Q, from its images. A whole basis that
/// eliminates the others would have far longer coefficients, but only it can be proved.
template <std::same_as<Rationals> F>
Poly<F> lifted_minimal_polynomial(Workspace<F>& work, const Basis<F>& ideal) {
  const std::size_t n = ideal.ring().variable_count();
  const auto image_at = [&](Image& image, const PrimeField& field, GroebnerOptions options) {
    const auto ring = auxiliary_ring(field, n, BlockOrder::eliminating(n - 1));
    const auto relations = images_in(ring, ideal.polynomials(), options.control);
    if (!relations) return false;
    options.threads = 1;
    const Poly<PrimeField> minimal = complete_basis(ring, *relations, options)[0];
    Array<std::uint64_t> row(static_cast<std::size_t>(degree(minimal)) + 1);
    for (const auto [coefficient, monomial] : minimal) row[monomial[n - 1]] = coefficient;
    image.add_row(row);
    image.luck.push_back(row.size());
    return true;
  };
  PrimeSource primes(seed_of(work.options));
  const Fractions rows =
      zerodim::lift_in_quotient(image_at, [](Fractions&) { return true; }, primes, work.options);
  work.doubt();
  Poly<F> minimal(ideal.ring());
  for (std::size_t i = rows[0].size(); i-- > 0;) {
    if (rows[0][i] != 0) Terms::append(minimal, rows[0][i], power_of_variable(n, n - 1, i));
  }
  return minimal;
}

/// The minimal polynomial over k(u) without denominators, in a fibre of the degree `whole`. As the
/// relations are a contraction, it generates all those in the element and the parameters.
template <BaseField F>
Poly<F> minimal_polynomial(Workspace<F>& work, const Element<F>& element,
                           const Variables& parameters, const mpz_class& whole) {
  const Control& control = work.control();
  Variables others = complement(element.ring, parameters);
  std::erase(others, element.variable);
  const auto blocks = in_blocks(element.ring, {others, {element.variable}, parameters});
  const List<F> relations = blocks.lift(element.relations, control);
  if constexpr (std::same_as<F, Rationals>) {
    if (parameters.empty() && work.options.certainty != Certainty::proved &&
        whole >= work.thresholds().least_degree_for_lifting &&
        whole <= control.thresholds->quotients.most_for_fglm) {
      const auto graded = grevlex_ring(F{}, element.ring.variable_count());
      const Basis<F> ideal = work.basis(graded, reordered(relations, graded, control));
      return blocks.project(lifted_minimal_polynomial(work, ideal), control);
    }
  }
  return blocks.project(work.basis(blocks.outer(), relations)[0], control);
}

}  // namespace polyalg::detail::decompose
