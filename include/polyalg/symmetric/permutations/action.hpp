#pragma once

// How permutations act on polynomials, and whether they change one.

#include <polyalg/core/engine.hpp>
#include <polyalg/polynomial/builder.hpp>
#include <polyalg/polynomial/inspect.hpp>
#include <polyalg/polynomial/text/print.hpp>
#include <polyalg/symmetric/options.hpp>
#include <polyalg/symmetric/permutation_text.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

/// A polynomial had to be symmetric and is not.
class NotSymmetric : public InvalidArgument {
 public:
  /// `message` becomes `what()`, and `permutation` is the witness.
  POLYALG_ENGINE NotSymmetric(const std::string& message, const Permutation& permutation);

  /// A permutation of the ring's variables that changes the polynomial.
  [[nodiscard]] const Permutation& permutation() const noexcept { return *permutation_; }

 private:
  std::shared_ptr<const Permutation> permutation_;
};

namespace detail::symmetric {

/// The positions, from 0, to which `sigma` takes so many variables.
POLYALG_ENGINE std::vector<std::size_t> destinations(const Permutation& sigma,
                                                     std::size_t variables);

/// A term of a polynomial whose image under a permutation is not one of its terms.
struct Asymmetry {
  Permutation permutation;
  std::size_t term;
};

/// A transposition and a long cycle generate the group, so they are all that is tried.
template <Field F, MonomialOrder O>
std::optional<Asymmetry> first_asymmetry(const Polynomial<F, O>& f, const Roles& roles,
                                         const Control& control) {
  Pacer pacer(control);
  const std::size_t n = roles.permuted.size();
  std::vector<Exponent> image(f.ring().variable_count());
  for (std::size_t length = 2; length <= n; length = std::max(n, length + 1)) {
    Cycle cycle(length);
    for (std::size_t i = 0; i < length; ++i) cycle[i] = roles.permuted[i] + 1;
    const Permutation sigma = Permutation::from_cycles({cycle}, image.size());
    const std::vector<std::size_t> places = destinations(sigma, image.size());
    for (std::size_t i = 0; i < f.size(); ++i) {
      pacer.tick(image.size());
      scatter(f.monomial_at(i), places, image);
      if (!(coefficient(f, image) == f.coefficient_at(i))) return Asymmetry{sigma, i};
    }
  }
  return std::nullopt;
}

}  // namespace detail::symmetric

/// The monomial with the i-th variable replaced by the sigma(i)-th. Throws `InvalidArgument` if
/// `sigma` moves a point past the last variable.
[[nodiscard]] POLYALG_ENGINE Monomial permute(MonomialView monomial, const Permutation& sigma);

/// The same for each term: f(x_sigma(1), ..., x_sigma(n)).
template <Field F, MonomialOrder O>
[[nodiscard]] Polynomial<F, O> permute(const Polynomial<F, O>& f, const Permutation& sigma) {
  std::vector<Exponent> image(f.ring().variable_count());
  const std::vector<std::size_t> places = detail::symmetric::destinations(sigma, image.size());
  Polynomial<F, O> loose(f.ring());
  for (const auto [coefficient, monomial] : f) {
    detail::symmetric::scatter(monomial, places, image);
    detail::Terms::append(loose, coefficient, image);
  }
  return detail::collect_terms(std::move(loose));
}

/// A permutation of the ring's variables that changes `f` and fixes the parameters, if any does.
template <Field F, MonomialOrder O>
std::optional<Permutation> find_asymmetry(const Polynomial<F, O>& f,
                                          const SymmetricOptions& options = {}) {
  auto found = detail::symmetric::first_asymmetry(f, {f.ring(), options}, options.control);
  if (!found) return std::nullopt;
  return std::move(found->permutation);
}

/// Whether no permutation of the variables changes `f`.
template <Field F, MonomialOrder O>
bool is_symmetric(const Polynomial<F, O>& f, const SymmetricOptions& options = {}) {
  return !find_asymmetry(f, options);
}

namespace detail::symmetric {

template <Field F, MonomialOrder O>
void require_symmetric(const Polynomial<F, O>& f, const Roles& roles, const Control& control) {
  const std::optional<Asymmetry> found = first_asymmetry(f, roles, control);
  if (!found) return;
  const Ring<F, O>& ring = f.ring();
  const auto& [sigma, term] = *found;
  const Monomial image = permute(f.monomial_at(term), sigma);
  throw NotSymmetric("the polynomial is not symmetric: the permutation " +
                         cycle_text(sigma, [&](std::size_t i) { return ring.names()[i - 1]; }) +
                         " takes " + to_string(ring, f.monomial_at(term)) + " to " +
                         to_string(ring, image) + ", but their coefficients are " +
                         ring.field().to_string(f.coefficient_at(term)) + " and " +
                         ring.field().to_string(coefficient(f, image)),
                     sigma);
}

}  // namespace detail::symmetric
}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/symmetric/permutations/action.ipp>
#endif
