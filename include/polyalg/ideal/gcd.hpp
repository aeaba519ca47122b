#pragma once

// The gcd and its kin with `GroebnerOptions`, of which they use the `control`. The type is a
// parameter so that `{}` chooses the overload with a `Control`.

#include <polyalg/factor/gcd.hpp>
#include <polyalg/groebner/options.hpp>

#include <concepts>

namespace polyalg {

/// The gcd under `options.control`.
template <Field F, MonomialOrder O, std::convertible_to<GroebnerOptions> Options = GroebnerOptions>
Polynomial<F, O> gcd(const Polynomial<F, O>& f, const Polynomial<F, O>& g, const Options& options) {
  return gcd(f, g, GroebnerOptions(options).control);
}

/// The lcm under `options.control`.
template <Field F, MonomialOrder O, std::convertible_to<GroebnerOptions> Options = GroebnerOptions>
Polynomial<F, O> lcm(const Polynomial<F, O>& f, const Polynomial<F, O>& g, const Options& options) {
  return lcm(f, g, GroebnerOptions(options).control);
}

/// Whether `f` is square-free, under `options.control`.
template <Field F, MonomialOrder O, std::convertible_to<GroebnerOptions> Options = GroebnerOptions>
bool is_square_free(const Polynomial<F, O>& f, const Options& options) {
  return is_square_free(f, GroebnerOptions(options).control);
}

}  // namespace polyalg
