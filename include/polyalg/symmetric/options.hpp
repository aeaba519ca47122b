#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/polynomial/polynomial.hpp>
#include <polyalg/symmetric/partitions/partition.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

namespace polyalg {

/// Options for functions on symmetric polynomials.
struct SymmetricOptions {
  /// The names of the variables that are permuted. The others are parameters. Empty means all.
  std::vector<std::string> variables{};
  /// What the generators' names start with. Empty means `e`, `p` or `h`.
  std::string prefix{};
  /// A deadline, a stop flag and a memory limit.
  Control control{};
};

namespace detail::symmetric {

/// Which variables of a ring are permuted and which are parameters, both in the ring's order.
struct Roles {
  std::vector<std::size_t> permuted;
  std::vector<std::size_t> parameters;

  template <Field F, MonomialOrder O>
  Roles(const Ring<F, O>& ring, const SymmetricOptions& options) {
    std::vector<bool> chosen(ring.variable_count(), options.variables.empty());
    for (const std::string& name : options.variables) {
      const auto index = ring.find_index(name);
      if (!index) throw InvalidArgument("the ring has no variable '" + name + "'");
      if (chosen[*index]) throw InvalidArgument("the variable '" + name + "' is listed twice");
      chosen[*index] = true;
    }
    for (std::size_t i = 0; i < chosen.size(); ++i)
      (chosen[i] ? permuted : parameters).push_back(i);
  }

  template <Field F, MonomialOrder O>
  [[nodiscard]] Ring<F, Lex> parameter_ring(const Ring<F, O>& ring) const {
    std::vector<std::string> names;
    names.reserve(parameters.size());
    for (const std::size_t i : parameters) names.push_back(ring.names()[i]);
    return {ring.field(), std::move(names)};
  }
};

/// Copies the exponents at `places` to `result`.
inline void gather(MonomialView monomial, const std::vector<std::size_t>& places, Parts& result) {
  result.resize(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) result[i] = monomial[places[i]];
}

/// Copies `exponents` to `places` of `monomial`.
inline void scatter(MonomialView exponents, const std::vector<std::size_t>& places,
                    std::vector<Exponent>& monomial) {
  for (std::size_t i = 0; i < places.size(); ++i) monomial[places[i]] = exponents[i];
}

}  // namespace detail::symmetric
}  // namespace polyalg
