#pragma once

// The fast methods, for the library's own fields. They are templates, so that a file compiles only
// those that it calls. gcd/common.hpp and separable.hpp declare all but this one.

#include <polyalg/factor/gcd/common.hpp>
#include <polyalg/factor/separable.hpp>

namespace polyalg::detail::sparse {

/// In the main variable, for deg a >= deg b > 0.
template <BaseField F>
POLYALG_ENGINE Poly<F> fast_resultant(const Poly<F>& a, const Poly<F>& b, Pacer& pacer);

}  // namespace polyalg::detail::sparse

#ifndef POLYALG_COMPILED
#include <polyalg/factor/engine.ipp>
#endif
