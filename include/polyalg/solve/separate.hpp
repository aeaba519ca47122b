#pragma once

// Linear forms that take a different value at each solution.

#include <polyalg/dense/arithmetic.hpp>
#include <polyalg/groebner/fglm/integer_basis.hpp>
#include <polyalg/groebner/fglm/krylov.hpp>
#include <polyalg/modular/primes.hpp>
#include <polyalg/solve/engine.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::zerodim {

using dense::WordPolynomial;

// The same residues as FGLM holds them, and as univariate arithmetic does.
inline Residues as_residues(const WordPolynomial& f) { return {f.data(), f.data() + f.size()}; }
inline WordPolynomial as_polynomial(const Residues& f) { return {f.begin(), f.end()}; }

/// A fixed sequence of forms: the variables from the last, then ever larger combinations. Small
/// coefficients keep the representation small.
inline LinearForm candidate_form(std::size_t variables, std::size_t attempt) {
  LinearForm form(variables);
  if (attempt < variables) {
    form[variables - 1 - attempt] = 1;
    return form;
  }
  const std::uint64_t bound = std::uint64_t{2}
                              << std::min<std::size_t>((attempt - variables) / 3, 40);
  Random random(attempt);
  for (std::int64_t& c : form) c = static_cast<std::int64_t>(random.below(2 * bound + 1) - bound);
  return form;
}

/// `parametrize` for the form t.
inline Parametrization parametrize_by(const LinearForm& t, ModularQuotient& quotient,
                                      const Modulus& modulus, const GroebnerOptions& options) {
  Residues form;
  for (const std::int64_t c : t) {
    const std::uint64_t size = modulus.reduce(static_cast<std::uint64_t>(c < 0 ? -c : c));
    form.push_back(c < 0 ? modulus.negate(size) : size);
  }
  const TransposedProduct times_t(quotient, form, modulus, options);
  return parametrize(quotient, times_t, modulus, options);
}

/// A form whose powers span the quotient ring, which proves that it separates the solutions.
struct Separator {
  LinearForm form{};
  /// Whether its minimal polynomial is square-free, which proves the ideal radical.
  bool radical = false;
};

/// The first such form among so many candidates. A repeated factor shows a multiple solution, where
/// there may be no such form: the search then ends sooner, or at once if `only_radical`.
inline std::optional<Separator> find_separator(ModularQuotient& quotient, const Modulus& modulus,
                                               std::size_t attempts, bool only_radical,
                                               const GroebnerOptions& options) {
  const Staircase& staircase = quotient.staircase();
  dense::WordArithmetic k(PrimeField(modulus.value()), options.control);
  for (std::size_t attempt = 0; attempt < attempts; ++attempt) {
    LinearForm form = candidate_form(staircase.variables(), attempt);
    const WordPolynomial f =
        as_polynomial(parametrize_by(form, quotient, modulus, options).polynomial);
    const bool square_free = k.gcd(f, k.derivative(f)).size() == 1;
    if (!square_free && only_radical) break;
    if (f.size() > staircase.size()) return Separator{std::move(form), square_free};
    if (!square_free) attempts = std::min(attempts, staircase.variables() + 24);
  }
  return std::nullopt;
}

/// The same over Q, where it holds if it holds modulo one prime. No form means that the ideal is
/// not radical, or rarely that the prime was unlucky.
inline std::optional<Separator> find_separator(const IntegerBasis& basis, PrimeSource& primes,
                                               bool only_radical, const GroebnerOptions& options) {
  const std::size_t attempts = basis.staircase().variables() + 128;
  while (true) {
    const Modulus modulus(primes.next());
    if (auto quotient = basis.modulo(modulus, options)) {
      return find_separator(*quotient, modulus, attempts, only_radical, options);
    }
  }
}

}  // namespace polyalg::detail::zerodim
