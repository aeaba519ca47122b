#pragma once

// The fundamental theorem of symmetric polynomials, and the other changes of basis. All go by way
// of the e_k. A `Polynomial` that is not symmetric gets `NotSymmetric`.

#include <polyalg/symmetric/bases/generators.hpp>
#include <polyalg/symmetric/permutations/action.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace polyalg {

/// `f` in another basis, where no partition has more than n parts (m, s) or a part above n (e, p,
/// h). Throws `InvalidArgument` for power sums in a characteristic from 2 to n. Of the options,
/// only `control` is used.
template <Field F>
SymmetricPolynomial<F> to_basis(const SymmetricPolynomial<F>& f, SymmetricBasis basis,
                                const SymmetricOptions& options = {}) {
  namespace symmetric = detail::symmetric;
  const Control& control = options.control;
  const Ring<F, Lex> generators = symmetric::generator_ring(f.parameters(), f.variable_count());
  if (symmetric::is_multiplicative(basis)) {
    return symmetric::by_partitions(symmetric::in_generators(f, basis, generators, control),
                                    f.parameters(), basis, control);
  }
  if (basis == f.basis()) return f;
  return symmetric::evaluate_elementary(symmetric::in_elementary(f, generators, control),
                                        f.parameters(), basis, control);
}

namespace detail::symmetric {

template <Field F, MonomialOrder O>
SymmetricPolynomial<F> in_monomial_basis(const Polynomial<F, O>& f,
                                         const SymmetricOptions& options) {
  const Roles roles(f.ring(), options);
  require_symmetric(f, roles, options.control);
  return sorted_terms(f, roles, options.control);
}

template <Field F>
Ring<F, Lex> named_generators(const SymmetricPolynomial<F>& f, SymmetricBasis kind,
                              const SymmetricOptions& options) {
  return generator_ring(f.parameters(), f.variable_count(), prefix_for(kind, options));
}

template <Field F>
Polynomial<F, Lex> to_generators(const SymmetricPolynomial<F>& f, SymmetricBasis kind,
                                 const SymmetricOptions& options) {
  return in_generators(f, kind, named_generators(f, kind, options), options.control);
}

/// The k of a name that is `prefix` and then a positive number k.
inline std::optional<std::size_t> generator_index(std::string_view name, std::string_view prefix) {
  if (!name.starts_with(prefix)) return std::nullopt;
  name.remove_prefix(prefix.size());
  if (name.empty() || name.size() > 9 || name[0] == '0' ||
      !std::all_of(name.begin(), name.end(), syntax::is_digit)) {
    return std::nullopt;
  }
  return std::stoul(std::string(name));
}

template <Field F, MonomialOrder O, MonomialOrder P>
Polynomial<F, O> from_generators(const Polynomial<F, P>& g, SymmetricBasis kind,
                                 const Ring<F, O>& ring, const SymmetricOptions& options) {
  const Roles roles(ring, options);
  const Ring<F, Lex> parameters = roles.parameter_ring(ring);
  const std::string prefix = prefix_for(kind, options);
  std::vector<std::string> names;
  std::vector<std::size_t> indices;
  for (std::size_t i = 0; i < g.ring().variable_count(); ++i) {
    const std::string& name = g.ring().names()[i];
    if (parameters.find_index(name)) continue;
    if (const auto index = generator_index(name, prefix)) {
      names.push_back(name);
      indices.push_back(*index);
    } else if (degree(g, g.ring().variable(i)) > 0) {
      throw InvalidArgument(std::string("the variable '")
                                .append(name)
                                .append("' is neither a parameter nor a generator such as ")
                                .append(prefix + '1'));
    }
  }
  names.insert(names.end(), parameters.names().begin(), parameters.names().end());
  const Polynomial<F, Lex> in_e =
      replace_generators(change_ring(g, Ring<F, Lex>(ring.field(), std::move(names))), kind,
                         indices, SymmetricBasis::elementary,
                         generator_ring(parameters, roles.permuted.size()), options.control);
  return write_out(evaluate_elementary(in_e, parameters, SymmetricBasis::monomial, options.control),
                   ring, roles, options.control);
}

}  // namespace detail::symmetric

/// A symmetric polynomial as a combination of the members of a basis.
template <Field F, MonomialOrder O>
SymmetricPolynomial<F> to_basis(const Polynomial<F, O>& f, SymmetricBasis basis,
                                const SymmetricOptions& options = {}) {
  return to_basis(detail::symmetric::in_monomial_basis(f, options), basis, options);
}

/// `f` written out in the variables of `ring`. Its parameters are matched by name.
template <Field F, MonomialOrder O>
[[nodiscard]] Polynomial<F, O> expand(const SymmetricPolynomial<F>& f, const Ring<F, O>& ring,
                                      const SymmetricOptions& options = {}) {
  const detail::symmetric::Roles roles(ring, options);
  if (!(f.parameters().field() == ring.field())) {
    throw RingMismatch("the symmetric polynomial and the ring have different fields");
  }
  if (roles.permuted.size() != f.variable_count()) {
    throw InvalidArgument("a polynomial symmetric in " + std::to_string(f.variable_count()) +
                          " variables cannot be written in " +
                          std::to_string(roles.permuted.size()));
  }
  return detail::symmetric::write_out(to_basis(f, SymmetricBasis::monomial, options), ring, roles,
                                      options.control);
}

/// The one polynomial in e1, ..., en and the parameters that equals `f`. `options.variables` is
/// ignored, since `f` knows its parameters.
template <Field F>
Polynomial<F, Lex> to_elementary(const SymmetricPolynomial<F>& f,
                                 const SymmetricOptions& options = {}) {
  return detail::symmetric::to_generators(f, SymmetricBasis::elementary, options);
}

/// The one polynomial in e1, ..., en and the parameters that equals `f`. Throws `NotSymmetric`
/// unless `f` is symmetric in `options.variables`, which by default are all.
template <Field F, MonomialOrder O>
Polynomial<F, Lex> to_elementary(const Polynomial<F, O>& f, const SymmetricOptions& options = {}) {
  return to_elementary(detail::symmetric::in_monomial_basis(f, options), options);
}

/// As `to_elementary`, in p1, ..., pn. Throws `InvalidArgument` in a characteristic from 2 to n.
template <Field F>
Polynomial<F, Lex> to_power_sums(const SymmetricPolynomial<F>& f,
                                 const SymmetricOptions& options = {}) {
  return detail::symmetric::to_generators(f, SymmetricBasis::power_sum, options);
}

/// The same for a `Polynomial`. Throws `NotSymmetric` unless it is symmetric.
template <Field F, MonomialOrder O>
Polynomial<F, Lex> to_power_sums(const Polynomial<F, O>& f, const SymmetricOptions& options = {}) {
  return to_power_sums(detail::symmetric::in_monomial_basis(f, options), options);
}

/// As `to_elementary`, in h1, ..., hn.
template <Field F>
Polynomial<F, Lex> to_complete(const SymmetricPolynomial<F>& f,
                               const SymmetricOptions& options = {}) {
  return detail::symmetric::to_generators(f, SymmetricBasis::complete, options);
}

/// The same for a `Polynomial`. Throws `NotSymmetric` unless it is symmetric.
template <Field F, MonomialOrder O>
Polynomial<F, Lex> to_complete(const Polynomial<F, O>& f, const SymmetricOptions& options = {}) {
  return to_complete(detail::symmetric::in_monomial_basis(f, options), options);
}

/// `g` with the elementary polynomials of `ring` for its variables named e1, e2, ... Any other
/// variable that occurs must be a parameter of `ring`.
template <Field F, MonomialOrder O, MonomialOrder P>
Polynomial<F, O> from_elementary(const Polynomial<F, P>& g, const Ring<F, O>& ring,
                                 const SymmetricOptions& options = {}) {
  return detail::symmetric::from_generators(g, SymmetricBasis::elementary, ring, options);
}

/// The same for p1, p2, ..., in any characteristic.
template <Field F, MonomialOrder O, MonomialOrder P>
Polynomial<F, O> from_power_sums(const Polynomial<F, P>& g, const Ring<F, O>& ring,
                                 const SymmetricOptions& options = {}) {
  return detail::symmetric::from_generators(g, SymmetricBasis::power_sum, ring, options);
}

/// The same for h1, h2, ...
template <Field F, MonomialOrder O, MonomialOrder P>
Polynomial<F, O> from_complete(const Polynomial<F, P>& g, const Ring<F, O>& ring,
                               const SymmetricOptions& options = {}) {
  return detail::symmetric::from_generators(g, SymmetricBasis::complete, ring, options);
}

/// A polynomial as `symmetric` + `remainder`.
template <Field F, MonomialOrder O = GrevLex>
struct SymmetricSplit {
  Polynomial<F, O> symmetric;  ///< The symmetric part.
  Polynomial<F, O> remainder;  ///< Zero exactly when the polynomial is symmetric.
};

/// The one split whose remainder has no term with exponents that never increase. So the remainder
/// is zero exactly when `f` is symmetric.
template <Field F, MonomialOrder O>
SymmetricSplit<F, O> split_symmetric(const Polynomial<F, O>& f,
                                     const SymmetricOptions& options = {}) {
  const detail::symmetric::Roles roles(f.ring(), options);
  Polynomial<F, O> symmetric =
      expand(detail::symmetric::sorted_terms(f, roles, options.control), f.ring(), options);
  Polynomial<F, O> remainder = f - symmetric;
  return {std::move(symmetric), std::move(remainder)};
}

}  // namespace polyalg
