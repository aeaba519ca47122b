#pragma once

// What nearly every program does with polynomials. `polyalg::compiled` holds it for the common
// rings.

#include <polyalg/polynomial/add.hpp>
#include <polyalg/polynomial/common_rings.hpp>
#include <polyalg/polynomial/polynomial.hpp>
#include <polyalg/polynomial/text/print.hpp>

namespace polyalg {

/// @cond
#ifdef POLYALG_COMPILED
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.
#define POLYALG_POLYNOMIAL_INSTANCES(lead, F, O)                                              \
  lead Ring<F, O>::Ring(F, std::vector<std::string>, O);                                      \
  lead Ring<F, O>::Ring(F, std::initializer_list<std::string>, O);                            \
  lead Polynomial<F, O> Ring<F, O>::variable_at(std::size_t) const;                           \
  lead void detail::require_same_ring(const Ring<F, O>&, const Ring<F, O>&);                  \
  lead Polynomial<F, O>::Polynomial(const Ring<F, O>&, F::Element, MonomialView);             \
  lead Polynomial<F, O> detail::merge_terms(const Polynomial<F, O>&, const Polynomial<F, O>&, \
                                            bool);                                            \
  lead std::string to_string(const Polynomial<F, O>&);
// NOLINTEND(bugprone-macro-parentheses)
#define POLYALG_EXTERN(F, O) POLYALG_POLYNOMIAL_INSTANCES(extern template, F, O)
POLYALG_FOR_COMMON_RINGS(POLYALG_EXTERN)
#undef POLYALG_EXTERN
#endif
/// @endcond

}  // namespace polyalg
