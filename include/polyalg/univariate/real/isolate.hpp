#pragma once

// Real root isolation by bisection and Descartes' rule of signs. The roots in an open interval are
// as many as the sign changes of the Bernstein coefficients, or fewer by an even number. Only as
// many bits are kept as those signs need; no decision rests on a sign that the error could hide.

#include <polyalg/core/engine.hpp>
#include <polyalg/univariate/real/refine.hpp>

#include <vector>

namespace polyalg::detail::dense {

/// The real roots of a square-free polynomial that is not zero: ascending, disjoint, and none with
/// 0 inside.
POLYALG_ENGINE std::vector<RootInterval> isolate_real_roots(const IntegerPolynomial& f,
                                                            Pacer& pacer);

/// The roots of odd multiplicity of a polynomial of few terms, with f(0) != 0. The closed intervals
/// hold no other root.
POLYALG_ENGINE std::vector<RootInterval> isolate_sign_changes(const IntegerPolynomial& f,
                                                              Pacer& pacer);

}  // namespace polyalg::detail::dense

#ifndef POLYALG_COMPILED
#include <polyalg/univariate/real/isolate.ipp>
#endif
