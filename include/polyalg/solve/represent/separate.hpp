#pragma once

// Linear forms that take a different value at each solution.

#include <polyalg/dense/arithmetic.hpp>
#include <polyalg/groebner/fglm/integer_basis.hpp>
#include <polyalg/groebner/fglm/krylov.hpp>
#include <polyalg/modular/primes.hpp>
#include <polyalg/solve/engine.hpp>
#include <polyalg/solve/represent/trace.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::zerodim {

using dense::WordPolynomial;

/// A fixed sequence of forms: the last few variables, then ever longer and larger combinations. Few
/// terms keep the matrix sparse, and small coefficients the representation small.
inline LinearForm candidate_form(std::size_t variables, std::size_t attempt) {
  constexpr std::size_t singles = 3;
  LinearForm form(variables);
  if (attempt < std::min(variables, singles)) {
    form[variables - 1 - attempt] = 1;
    return form;
  }
  const std::size_t round = attempt - std::min(variables, singles);
  const std::uint64_t bound = std::uint64_t{2} << std::min<std::size_t>(round / 3, 40);
  Random random(attempt);
  const std::size_t terms = std::min(variables, 2 + round * (1 + variables / 6) / 2);
  for (std::size_t k = variables - terms; k < variables; ++k) {
    const auto size = static_cast<std::int64_t>(1 + random.below(bound));
    form[k] = random.below(2) == 0 ? size : -size;
  }
  return form;
}

template <Field F>
Dense<F> in_field(const LinearForm& t, const F& field) {
  Dense<F> form;
  for (const std::int64_t c : t) form.push_back(to_element(field, c));
  return form;
}

/// A form that separates the solutions.
struct Separator {
  LinearForm form{};
  /// How many they are.
  std::size_t solutions = 0;
  /// Whether its powers span the quotient ring, which proves that. If not, it goes by the trace.
  bool spans = true;
};

/// The first spanning form among so many candidates, and in `shape` the ring that it spans. A
/// repeated factor shows a multiple solution, where there may be no such form: the search then
/// ends.
template <PrimeFieldType F>
std::optional<Separator> find_spanning_form(ModularQuotient<F>& quotient, dense::Arithmetic<F>& k,
                                            std::size_t attempts, const GroebnerOptions& options,
                                            ShapeForm<F>* shape = nullptr) {
  const Staircase& staircase = quotient.staircase();
  for (std::size_t attempt = 0; attempt < attempts; ++attempt) {
    LinearForm form = candidate_form(staircase.variables(), attempt);
    const Parametrization<F> found = parametrize(quotient, in_field(form, k.field()), k, options);
    const Dense<F>& f = found.polynomial();
    const bool spans = f.size() > staircase.size();
    if (spans && shape != nullptr) *shape = {f, found.coordinates(k.one())};
    const std::size_t repeats = k.gcd(f, k.derivative(f)).size() - 1;
    if (spans) return Separator{std::move(form), staircase.size() - repeats};
    if (repeats != 0) break;
  }
  return std::nullopt;
}

/// The trace gives for each value of t the mean of the solutions that have it. If there are
/// several, other weights give another mean. So this tells whether t separates, and how many there
/// are.
template <std::same_as<PrimeField> F>
class TraceTest {
 public:
  TraceTest(ModularQuotient<F>& quotient, dense::Arithmetic<F>& k, const GroebnerOptions& options)
      : quotient_(quotient), k_(k), options_(options) {
    FunctionalSum<F> sum(quotient, k.field(), options);
    trace_ = sum.trace();
    Random random(seed_of(options));
    weighted_ = sum([&](std::size_t, Dense<F>& functional) {
      k.accumulate(functional.data(), trace_, random.below(k.field().modulus()));
    });
  }

  /// Zero if it does not.
  std::size_t solutions_told_apart(const LinearForm& t) {
    Krylov<F> krylov(quotient_, in_field(t, k_.field()), k_.field(), options_);
    const Parametrization<F> plain(k_, krylov.sequences(trace_, trace_.size()));
    const std::size_t values = plain.polynomial().size() - 1;
    const Parametrization<F> other(
        k_, krylov.sequences(weighted_, std::min(values + 1, trace_.size())));
    return values != 0 && other.polynomial() == plain.polynomial() &&
                   other.coordinates(k_.one()) == plain.coordinates(k_.one())
               ? values
               : 0;
  }

 private:
  ModularQuotient<F>& quotient_;
  dense::Arithmetic<F>& k_;
  const GroebnerOptions& options_;
  Dense<F> trace_;
  Dense<F> weighted_;
};

/// Over Q. A form spans if it does modulo one prime; one that goes by the trace must pass at two.
/// With `only_radical`, no form means that the ideal is not radical, or rarely an unlucky prime.
inline std::optional<Separator> find_separator(const IntegerBasis& basis, PrimeSource& primes,
                                               bool only_radical, const GroebnerOptions& options) {
  constexpr std::size_t attempts = 128;
  const std::size_t variables = basis.staircase().variables();
  std::size_t attempt = 0;
  std::size_t solutions = 0;
  while (attempt < attempts) {
    dense::WordArithmetic k(PrimeField(primes.next()), options.control);
    auto quotient = basis.modulo(k.field(), options);
    if (!quotient) continue;
    if (solutions == 0) {
      auto t = find_spanning_form(*quotient, k, attempts, options);
      if (only_radical && (!t || t->solutions != basis.staircase().size())) break;
      if (t) return t;
    }
    TraceTest<PrimeField> test(*quotient, k, options);
    for (; attempt < attempts; ++attempt, solutions = 0) {
      const std::size_t found = test.solutions_told_apart(candidate_form(variables, attempt));
      if (found == 0) continue;
      if (std::exchange(solutions, found) == found)
        return Separator{candidate_form(variables, attempt), found, false};
      break;
    }
  }
  return std::nullopt;
}

}  // namespace polyalg::detail::zerodim
