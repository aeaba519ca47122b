#pragma once

// The monic divisors of a polynomial: `Divisors<Polynomial>` and `divisor_lattice`.

#include <polyalg/factor/factor.hpp>
#include <polyalg/ideal/gcd.hpp>
#include <polyalg/ideal/operations.hpp>  // The module's header has always offered its names.
#include <polyalg/lattice/divisors.hpp>
#include <polyalg/polynomial.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::poset {

/// The p-th root in a finite field of characteristic p, where p-th powers come round to the start.
template <Field F>
typename F::Element frobenius_root(const F& field, const typename F::Element& a, std::uint64_t p,
                                   const Control& control) {
  constexpr int max_extension_degree = 1024;
  typename F::Element root = a;
  for (int step = 0; step < max_extension_degree; ++step) {
    check(control);
    typename F::Element next = detail::power(field, root, p);
    if (next == a) return root;
    root = std::move(next);
  }
  throw InvalidArgument("a p-th root of a coefficient is needed, but the field is not finite");
}

/// The p-th root of a polynomial that is not constant and whose derivatives all vanish.
template <Field F, MonomialOrder O>
Polynomial<F, O> frobenius_root(const Polynomial<F, O>& f, const Control& control) {
  const F& field = f.ring().field();
  const auto p = static_cast<Exponent>(mpz_class(field.characteristic()).get_ui());
  PolynomialBuilder<F, O> root(f.ring());
  for (const auto term : f) {
    std::vector<Exponent> exponents(term.monomial.begin(), term.monomial.end());
    for (Exponent& exponent : exponents) exponent /= p;
    root.add(poset::frobenius_root(field, term.coefficient, p, control), exponents);
  }
  return root.build();
}

template <Field F, MonomialOrder O>
struct Divisibility<Polynomial<F, O>> {
  using P = Polynomial<F, O>;
  using Options = GroebnerOptions;

  static Control control(const Options& options) { return options.control; }
  static P one(const P& f) { return f.ring().one(); }
  static std::size_t bytes(const P& f) { return polynomial_bytes(f); }
  static P times(const P& f, const P& g, const Control& control) { return multiply(f, g, control); }

  static P normalized(const P& f) {
    if (f.is_zero()) throw InvalidArgument("a divisor lattice needs a polynomial that is not zero");
    return monic(f);
  }

  static std::optional<P> cofactor(const P& f, const P& d, const Options& options) {
    require_same_ring(f.ring(), d.ring());
    if (d.is_zero() || d.coefficient_at(0) != d.ring().field().one()) return std::nullopt;
    return exact_quotient(f, d, options.control);
  }

  static P meet(const P& f, const P& g, const Options& options) { return gcd(f, g, options); }
  static P join(const P& f, const P& g, const Options& options) { return lcm(f, g, options); }

  static PrimePowers<P> prime_powers(const P& f, const Options& options) {
    PrimePowers<P> powers;
    const Factorization<F, O> found = factor(f, options.control);
    for (const auto& [prime, exponent] : found.factors) powers.emplace_back(prime, exponent);
    return powers;
  }

  /// The gcd of f and its derivatives holds a factor q^e of f as q^(e-1), or whole if the
  /// characteristic divides e. If it holds all of its factors whole, it is a p-th power.
  static std::optional<P> uncomplemented(const P& f, const Options& options) {
    P repeated = f;
    for (const P& x : variables(f.ring())) repeated = gcd(repeated, derivative(f, x), options);
    if (is_constant(repeated)) return std::nullopt;
    const P rest = *exact_quotient(f, repeated, options.control);
    if (!is_constant(gcd(repeated, rest, options))) return repeated;
    return poset::frobenius_root(repeated, options.control);
  }
};

template <Field F, MonomialOrder O>
Lattice<Polynomial<F, O>> polynomial_divisor_lattice(const Ring<F, O>& ring,
                                                     const PrimePowers<Polynomial<F, O>>& powers,
                                                     const Control& control) {
  const std::vector<Polynomial<F, O>> divisors = poset::list_divisors(ring.one(), powers, control);
  return poset::lattice_from_edges(divisors, chain_product_covers(poset::chain_lengths(powers)),
                                   control);
}

/// False if `f` is constant, repeats a factor, or is in one variable and can be factored.
template <Field F, MonomialOrder O>
bool may_be_irreducible(const Polynomial<F, O>& f, const GroebnerOptions& options) {
  if (is_constant(f) || !is_square_free(f, options)) return false;
  if constexpr (FactoringField<F>) {
    const std::vector<Exponent> degrees = variable_degrees(f);
    if (std::count_if(degrees.begin(), degrees.end(), [](Exponent d) { return d > 0; }) == 1) {
      return factor(f, options.control).factors.size() == 1;
    }
  }
  return true;
}

}  // namespace detail::poset

/// The monic divisors of a polynomial, ordered by divisibility.
template <FactoringField F, MonomialOrder O>
Lattice<Polynomial<F, O>> divisor_lattice(const Polynomial<F, O>& f, const Control& control = {}) {
  using Arithmetic = detail::poset::Divisibility<Polynomial<F, O>>;
  const auto powers = Arithmetic::prime_powers(Arithmetic::normalized(f), {.control = control});
  return detail::poset::polynomial_divisor_lattice(f.ring(), powers, control);
}

/// The same from its irreducible factors, over any field.
/// These are checked to be square-free and coprime, and in one variable, over Q or F_p,
/// irreducible. Should one be reducible all the same, the result is the sublattice of their
/// products.
template <Field F, MonomialOrder O>
Lattice<Polynomial<F, O>> divisor_lattice(const Factorization<F, O>& factorization,
                                          const GroebnerOptions& options = {}) {
  using P = Polynomial<F, O>;
  const P& unit = factorization.unit;
  if (degree(unit) != 0) {
    throw InvalidArgument("the unit " + to_string(unit) + " is not a constant other than zero");
  }
  detail::poset::PrimePowers<P> powers;
  for (const auto& [prime, exponent] : factorization.factors) {
    detail::require_same_ring(unit.ring(), prime.ring());
    if (!detail::poset::may_be_irreducible(prime, options)) {
      throw InvalidArgument("the factor " + to_string(prime) + " is not irreducible");
    }
    for (const auto& earlier : powers) {
      if (is_constant(gcd(earlier.first, prime, options))) continue;
      throw InvalidArgument("the factors " + to_string(earlier.first) + " and " + to_string(prime) +
                            " are not coprime");
    }
    powers.emplace_back(monic(prime), exponent);
  }
  return detail::poset::polynomial_divisor_lattice(unit.ring(), powers, options.control);
}

}  // namespace polyalg
