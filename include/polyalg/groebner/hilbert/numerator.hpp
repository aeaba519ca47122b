#pragma once

// The Hilbert series N(t) / (1 - t)^n of k[x_1, ..., x_n] modulo a monomial ideal I, by the pivot
// algorithm: N(I) = N(I + <p>) + t^deg(p) N(I : p), for p a power of one variable.

#include <polyalg/core/control.hpp>
#include <polyalg/field/integer.hpp>
#include <polyalg/groebner/hilbert/pivot.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail {

struct HilbertTerm {
  using MovesAsBytes = HilbertTerm;

  std::uint64_t power = 0;
  mpz_class coefficient;

  friend bool operator==(const HilbertTerm&, const HilbertTerm&) = default;
};

/// A polynomial in t, by ascending power. No coefficient is zero.
using HilbertNumerator = Array<HilbertTerm>;

namespace hilbert {

/// Only huge exponents lead to a numerator this long, but n of them can give it 2^n terms.
inline constexpr std::size_t most_terms = std::size_t{1} << 22;

/// a + t^shift·b.
[[gnu::noinline]] inline HilbertNumerator add_shifted(HilbertNumerator a, HilbertNumerator b,
                                                      std::uint64_t shift, Pacer& pacer) {
  constexpr std::size_t bytes_per_term = 96;
  check_memory(pacer.control(), (a.size() + b.size()) * bytes_per_term);
  HilbertNumerator sum;
  sum.reserve(a.size() + b.size());
  for (std::size_t i = 0, j = 0; i < a.size() || j < b.size();) {
    pacer.tick();
    if (j == b.size() || (i < a.size() && a[i].power < b[j].power + shift)) {
      sum.push_back(std::move(a[i++]));
      continue;
    }
    HilbertTerm& term = b[j++];
    term.power += shift;
    if (i < a.size() && a[i].power == term.power) term.coefficient += a[i++].coefficient;
    if (sgn(term.coefficient) != 0) sum.push_back(std::move(term));
  }
  if (sum.size() > most_terms) throw LimitExceeded("the Hilbert series has over 2^22 terms");
  return sum;
}

/// Splits `a` in halves, so that each product of terms is merged only log |a| times.
inline HilbertNumerator product(Span<const HilbertTerm> a, const HilbertNumerator& b,
                                Pacer& pacer) {
  if (const std::size_t half = a.size() / 2; half != 0) {
    return add_shifted(product({a.data(), half}, b, pacer), product(a.subspan(half), b, pacer), 0,
                       pacer);
  }
  HilbertNumerator result(a.size() * b.size());
  for (std::size_t j = 0; j < result.size(); ++j) {
    pacer.tick();
    result[j].power = a[0].power + b[j].power;
    mpz_mul(result[j].coefficient.get_mpz_t(), a[0].coefficient.get_mpz_t(),
            b[j].coefficient.get_mpz_t());
  }
  return result;
}

/// For a few generators: the sum of ±t^deg(lcm) over their subsets.
inline HilbertNumerator inclusion_exclusion(const Generators& ideal) {
  const std::size_t subsets = std::size_t{1} << ideal.count;
  Array<std::uint64_t> terms(subsets);  // Twice the power, plus 1 for a minus sign.
  Array<Exponent> largest(subsets);
  for (std::size_t variable = 0; variable < ideal.variables; ++variable) {
    for (std::size_t i = 0, half = 1; i < ideal.count; ++i, half *= 2) {
      for (std::size_t rest = 0; rest < half; ++rest) {
        largest[half + rest] = std::max(largest[rest], ideal[i][variable]);
        terms[half + rest] += 2 * std::uint64_t{largest[half + rest]};
      }
    }
  }
  for (std::size_t subset = 1; subset < subsets; ++subset) {
    terms[subset] += 1 - terms[subset & (subset - 1)] % 2;
  }
  sort_keys(terms.data(), subsets);
  HilbertNumerator result;
  for (std::size_t i = 0; i < subsets;) {
    const std::uint64_t power = terms[i] / 2;
    int sum = 0;
    while (i < subsets && terms[i] / 2 == power) sum += terms[i++] % 2 == 0 ? 1 : -1;
    if (sum != 0) result.push_back({power, sum});
  }
  return result;
}

/// The numerator up to a power of t, as a value for `recurse`.
struct Numerators {
  using Value = HilbertNumerator;

  std::uint64_t highest_power;

  [[nodiscard]] Value truncated(Value a) const {
    while (!a.empty() && a.back().power > highest_power) a.pop_back();
    return a;
  }
  Value of_few(const Generators& ideal, Pacer& /*pacer*/) const {
    return truncated(inclusion_exclusion(ideal));
  }
  Value add(Value a, Value b, std::uint64_t shift, Pacer& pacer) const {
    return truncated(add_shifted(std::move(a), std::move(b), shift, pacer));
  }
  Value multiply(const Value& a, const Value& b, Pacer& pacer) const {
    return truncated(a.size() < b.size() ? product(a, b, pacer) : product(b, a, pacer));
  }
};

/// The recursion runs on an explicit stack: a step leaves an ideal's value on a stack of values, or
/// combines the two on top.
struct Step {
  using MovesAsBytes = Step;

  enum class Kind { expand, add, multiply } kind;
  Generators ideal{};
  std::uint64_t shift = 0;
};

/// What `rules` keep of the numerator, for minimal generators.
template <class Rules>
  requires std::movable<typename Rules::Value>
typename Rules::Value recurse(const Rules& rules, Generators ideal, Pacer& pacer) {
  constexpr std::size_t few = 5;
  Array<Step> steps;
  Array<typename Rules::Value> values;
  std::size_t waiting_exponents = 0;
  const auto expand = [&](Generators part) {
    waiting_exponents += part.exponents.size();
    check_memory(pacer.control(), waiting_exponents * sizeof(Exponent));
    steps.push_back({Step::Kind::expand, std::move(part)});
  };
  expand(std::move(ideal));
  while (!steps.empty()) {
    Step step = std::move(steps.back());
    steps.pop_back();
    waiting_exponents -= step.ideal.exponents.size();
    pacer.tick(step.ideal.exponents.size() + 1);
    if (step.kind != Step::Kind::expand) {
      typename Rules::Value top = std::move(values.back());
      values.pop_back();
      values.back() = step.kind == Step::Kind::add
                          ? rules.add(std::move(values.back()), std::move(top), step.shift, pacer)
                          : rules.multiply(values.back(), top, pacer);
    } else if (step.ideal.count <= few) {
      values.push_back(rules.of_few(step.ideal, pacer));
    } else if (Array<Generators> parts = components(step.ideal); parts.size() > 1) {
      for (std::size_t i = 0; i < parts.size(); ++i) {
        if (i + 1 < parts.size()) steps.push_back({Step::Kind::multiply});
        expand(std::move(parts[i]));
      }
    } else {
      const Pivot pivot = choose_pivot(parts[0]);
      Generators sum = with_pivot(parts[0], pivot);
      steps.push_back({Step::Kind::add, {}, pivot.exponent});
      expand(without_pivot(std::move(parts[0]), pivot, pacer));
      expand(std::move(sum));
    }
  }
  return std::move(values.back());
}

}  // namespace hilbert

/// N(t) for the ideal of `monomials`, which need not be minimal. The unit ideal gives no terms.
inline HilbertNumerator hilbert_numerator(std::size_t variables, Span<const MonomialView> monomials,
                                          const Control& control = {},
                                          std::uint64_t highest_power = ~std::uint64_t{0}) {
  for (const MonomialView monomial : monomials) require_same_length(monomial.size(), variables);
  Pacer pacer(control);
  hilbert::Generators ideal{variables};
  for (const MonomialView m : hilbert::minimal_generators(monomials, pacer)) ideal.append(m);
  return hilbert::recurse(hilbert::Numerators{highest_power}, std::move(ideal), pacer);
}

/// Adds the coefficient of t^`at` in `coefficient`·t^`power` / (1 - t)^`variables`.
inline void add_hilbert_value(mpz_class& value, std::size_t variables, std::uint64_t power,
                              const mpz_class& coefficient, std::uint64_t at) {
  if (power > at) return;
  mpz_class monomials = power == at ? 1 : 0;
  if (variables > 0) {
    mpz_class top = to_mpz(at - power);
    top += variables - 1;
    mpz_bin_ui(monomials.get_mpz_t(), top.get_mpz_t(), variables - 1);
  }
  mpz_addmul(value.get_mpz_t(), coefficient.get_mpz_t(), monomials.get_mpz_t());
}

/// The Hilbert function: the coefficient of t^`at` in N(t) / (1 - t)^`variables`.
inline mpz_class hilbert_value(std::size_t variables, const HilbertNumerator& numerator,
                               std::uint64_t at) {
  mpz_class value;
  for (const auto& [power, coefficient] : numerator)
    add_hilbert_value(value, variables, power, coefficient, at);
  return value;
}

}  // namespace polyalg::detail
