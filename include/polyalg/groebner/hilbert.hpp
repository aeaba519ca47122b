#pragma once

// The Hilbert series N(t) / (1 - t)^n of k[x_1, ..., x_n] modulo a monomial ideal I, by the pivot
// algorithm: N(I) = N(I + <p>) + t^deg(p) N(I : p), for p a power of one variable.

#include <polyalg/core/control.hpp>
#include <polyalg/field/integer.hpp>
#include <polyalg/groebner/hilbert_pivot.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// A polynomial in t, as (degree, coefficient) by ascending degree. No coefficient is zero.
using HilbertNumerator = std::vector<std::pair<std::uint64_t, mpz_class>>;

namespace hilbert {

/// Only huge exponents lead to a numerator this long, but n of them can give it 2^n terms.
inline constexpr std::size_t most_terms = std::size_t{1} << 22;

/// a + t^shift·b.
inline HilbertNumerator add_shifted(HilbertNumerator a, HilbertNumerator b, std::uint64_t shift) {
  HilbertNumerator sum;
  sum.reserve(a.size() + b.size());
  std::size_t i = 0;
  for (auto& [power, coefficient] : b) {
    while (i < a.size() && a[i].first < power + shift) sum.push_back(std::move(a[i++]));
    if (i < a.size() && a[i].first == power + shift) coefficient += a[i++].second;
    if (coefficient != 0) sum.emplace_back(power + shift, std::move(coefficient));
  }
  while (i < a.size()) sum.push_back(std::move(a[i++]));
  return sum;
}

inline HilbertNumerator product(const HilbertNumerator& a, const HilbertNumerator& b,
                                Pacer& pacer) {
  constexpr std::size_t bytes_per_term = 96;
  std::map<std::uint64_t, mpz_class> sums;
  for (const auto& [i, c] : a) {
    for (const auto& [j, d] : b) {
      pacer.tick();
      mpz_addmul(sums[i + j].get_mpz_t(), c.get_mpz_t(), d.get_mpz_t());
      check_memory(pacer.control(), sums.size() * bytes_per_term);
      if (sums.size() > most_terms) throw LimitExceeded("the Hilbert series has over 2^22 terms");
    }
  }
  HilbertNumerator result;
  for (auto& [power, coefficient] : sums) {
    if (coefficient != 0) result.emplace_back(power, std::move(coefficient));
  }
  return result;
}

/// For a few generators: the sum of ±t^deg(lcm) over their subsets.
inline HilbertNumerator inclusion_exclusion(const Generators& ideal) {
  const std::size_t subsets = std::size_t{1} << ideal.count;
  std::vector<std::pair<std::uint64_t, int>> terms(subsets, {0, 1});
  std::vector<Exponent> largest(subsets);
  for (std::size_t variable = 0; variable < ideal.variables; ++variable) {
    for (std::size_t i = 0, half = 1; i < ideal.count; ++i, half *= 2) {
      for (std::size_t rest = 0; rest < half; ++rest) {
        largest[half + rest] = std::max(largest[rest], ideal[i][variable]);
        terms[half + rest].first += largest[half + rest];
      }
    }
  }
  for (std::size_t subset = 1; subset < subsets; ++subset) {
    terms[subset].second = -terms[subset & (subset - 1)].second;
  }
  std::sort(terms.begin(), terms.end());
  HilbertNumerator result;
  for (std::size_t i = 0; i < subsets;) {
    const std::uint64_t power = terms[i].first;
    int sum = 0;
    while (i < subsets && terms[i].first == power) sum += terms[i++].second;
    if (sum != 0) result.emplace_back(power, sum);
  }
  return result;
}

/// The whole numerator, as a value for `recurse`.
struct Numerators {
  using Value = HilbertNumerator;
  static Value of_few(const Generators& ideal, Pacer& /*pacer*/) {
    return inclusion_exclusion(ideal);
  }
  static Value add(Value a, Value b, std::uint64_t shift, Pacer& pacer) {
    pacer.tick(a.size() + b.size());
    return add_shifted(std::move(a), std::move(b), shift);
  }
  static Value multiply(const Value& a, const Value& b, Pacer& pacer) {
    return product(a, b, pacer);
  }
};

/// The recursion runs on an explicit stack: a step leaves an ideal's value on a stack of values, or
/// combines the two on top.
struct Step {
  enum class Kind { expand, add, multiply } kind;
  Generators ideal{};
  std::uint64_t shift = 0;
};

/// What `Rules` keeps of the numerator, for minimal generators.
template <class Rules>
  requires std::movable<typename Rules::Value>
typename Rules::Value recurse(Generators ideal, Pacer& pacer) {
  constexpr std::size_t few = 5;
  std::vector<Step> steps;
  std::vector<typename Rules::Value> values;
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
                          ? Rules::add(std::move(values.back()), std::move(top), step.shift, pacer)
                          : Rules::multiply(values.back(), top, pacer);
    } else if (step.ideal.count <= few) {
      values.push_back(Rules::of_few(step.ideal, pacer));
    } else if (std::vector<Generators> parts = components(step.ideal); parts.size() > 1) {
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
inline HilbertNumerator hilbert_numerator(std::size_t variables,
                                          const std::vector<MonomialView>& monomials,
                                          const Control& control = {}) {
  for (const MonomialView monomial : monomials) require_same_length(monomial.size(), variables);
  Pacer pacer(control);
  hilbert::Generators ideal{variables};
  for (const MonomialView m : hilbert::minimal_generators(monomials, pacer)) ideal.append(m);
  return hilbert::recurse<hilbert::Numerators>(std::move(ideal), pacer);
}

/// The Hilbert function: the coefficient of t^`at` in N(t) / (1 - t)^`variables`.
inline mpz_class hilbert_value(std::size_t variables, const HilbertNumerator& numerator,
                               std::uint64_t at) {
  mpz_class value;
  for (const auto& [power, coefficient] : numerator) {
    if (power > at) break;
    mpz_class monomials = power == at ? 1 : 0;
    if (variables > 0) {
      const mpz_class top = to_mpz(at - power) + (variables - 1);
      mpz_bin_ui(monomials.get_mpz_t(), top.get_mpz_t(), variables - 1);
    }
    value += coefficient * monomials;
  }
  return value;
}

}  // namespace polyalg::detail
