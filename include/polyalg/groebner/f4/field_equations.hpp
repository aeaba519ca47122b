#pragma once

// Boolean systems: those over F_2 that have x² + x for every variable.

#include <polyalg/groebner/f4/working_basis.hpp>
#include <polyalg/groebner/packed.hpp>

#include <cstddef>

namespace polyalg::detail::f4 {

/// For each variable, a generator that is its field equation; or nothing if one has none.
inline Array<Index> find_field_equations(const Packed<Digit>& system) {
  const Shape& shape = system.shape;
  Array<Index> found(shape.variables, none);
  for (Index i = 0; i < system.size(); ++i) {
    const Array<Index>& support = shape.supports[i];
    if (support.size() != 2 || system.coefficients[i][0] >> 30 != -1) continue;
    const MonomialView square = shape.monomial(support[0]);
    const MonomialView x = shape.monomial(support[1]);
    if (degree(square) != 2 || degree(x) != 1) continue;
    for (std::size_t k = 0; k < found.size(); ++k) {
      if (square[k] == 2 && x[k] == 1) found[k] = i;
    }
  }
  for (const Index generator : found) {
    if (generator == none) return {};
  }
  return found;
}

/// Makes those generators the first elements of a basis, and all other monomials square-free.
inline void adopt_field_equations(WorkingBasis& basis, const Array<Index>& equations,
                                  const Control& control) {
  const std::size_t words = basis.packing.words();
  const Index first = to_index(basis.tails.size());
  Array<Word> leads;
  for (const Index generator : equations) {
    leads.append({basis.monomial(basis.supports[generator], 0), words});
    basis.add_polynomial({generator, 1}, Coefficients(basis.coefficients[generator]));
  }
  for (const Support& support : basis.supports) {
    for (Word& word : Span(basis.monomial(support, 0), support.size * words))
      word = basis.packing.square_free(word);
  }
  basis.add_elements(leads, first, control);
  basis.field_equations = equations.size();
}

}  // namespace polyalg::detail::f4
