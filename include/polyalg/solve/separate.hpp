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

template <Field F>
Dense<F> in_field(const LinearForm& t, const F& field) {
  Dense<F> form;
  for (const std::int64_t c : t) form.push_back(to_element(field, c));
  return form;
}

/// A form whose powers span the quotient ring, which proves that it separates the solutions.
struct Separator {
  LinearForm form{};
  /// Whether its minimal polynomial is square-free, which proves the ideal radical.
  bool radical = false;
};

/// The first such form among so many candidates. A repeated factor shows a multiple solution, where
/// there may be no such form: the search then ends sooner, or at once if `only_radical`.
template <PrimeFieldType F>
std::optional<Separator> find_separator(ModularQuotient<F>& quotient, const F& field,
                                        std::size_t attempts, bool only_radical,
                                        const GroebnerOptions& options) {
  const Staircase& staircase = quotient.staircase();
  dense::Arithmetic<F> k(field, options.control);
  for (std::size_t attempt = 0; attempt < attempts; ++attempt) {
    LinearForm form = candidate_form(staircase.variables(), attempt);
    const Dense<F> f = parametrize(quotient, in_field(form, field), k, options).polynomial();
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
    const PrimeField modulus(primes.next());
    if (auto quotient = basis.modulo(modulus, options)) {
      return find_separator(*quotient, modulus, attempts, only_radical, options);
    }
  }
}

}  // namespace polyalg::detail::zerodim
