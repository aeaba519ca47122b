#pragma once

// What nearly every program does with an ideal. `polyalg::compiled` holds it for the common rings.

#include <polyalg/ideal/ideal.hpp>
#include <polyalg/polynomial/common_rings.hpp>

namespace polyalg {

/// @cond
#ifdef POLYALG_COMPILED
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.
#define POLYALG_IDEAL_INSTANCES(lead, F, O)                                  \
  lead Ideal<F, O>::Ideal(const Ring<F, O>&, std::vector<Polynomial<F, O>>); \
  lead GroebnerBasis<F, O> Ideal<F, O>::basis(const GroebnerOptions&) const; \
  lead const std::vector<Polynomial<F, O>>& GroebnerBasis<F, O>::unpacked(const Control*) const;
// NOLINTEND(bugprone-macro-parentheses)
#define POLYALG_EXTERN(F, O) POLYALG_IDEAL_INSTANCES(extern template, F, O)
POLYALG_FOR_COMMON_RINGS(POLYALG_EXTERN)
#undef POLYALG_EXTERN
#endif
/// @endcond

}  // namespace polyalg
