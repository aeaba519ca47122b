#pragma once

// The Hilbert series N(t) / (1 - t)^n of k[x_1, ..., x_n] modulo a monomial ideal I, by the pivot
// algorithm: N(I) = N(I + <p>) + t^deg(p) N(I : p), for p a power of one variable.

#include <polyalg/core/control.hpp>
#include <polyalg/field/integer.hpp>
#include <polyalg/order/classic.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// A polynomial in t, as (degree, coefficient) by ascending degree. No coefficient is zero.
using HilbertNumerator = std::vector<std::pair<std::uint64_t, mpz_class>>;

namespace hilbert {

/// Bits for the variables that occur. A divisor has no bit that its multiple lacks.
inline std::uint64_t support_mask(MonomialView monomial) {
  std::uint64_t mask = 0;
  for (std::size_t i = 0; i < monomial.size(); ++i) {
    mask |= static_cast<std::uint64_t>(monomial[i] != 0) << (i % 64);
  }
  return mask;
}

/// A monomial that only those of a lower level can divide, apart from its equals.
struct Ranked {
  std::int64_t level;
  MonomialView monomial;
};

/// Drops repeats and multiples. The rest come by level, then in descending lexicographic order.
inline std::vector<MonomialView> minimal(std::vector<Ranked> candidates, Pacer& pacer) {
  std::sort(candidates.begin(), candidates.end(), [&](const Ranked& a, const Ranked& b) {
    pacer.tick();
    return a.level != b.level ? a.level < b.level : Lex::compare(a.monomial, b.monomial) > 0;
  });
  std::vector<MonomialView> kept;
  std::vector<std::uint64_t> masks;
  for (std::size_t i = 0, lower = 0; i < candidates.size(); ++i) {
    const MonomialView monomial = candidates[i].monomial;
    if (i > 0 && candidates[i - 1].level != candidates[i].level) lower = kept.size();
    const std::uint64_t mask = support_mask(monomial);
    bool redundant = !kept.empty() && same_monomial(kept.back(), monomial);
    for (std::size_t k = 0; k < lower && !redundant; ++k) {
      redundant = (masks[k] & ~mask) == 0 && divides(kept[k], monomial);
    }
    pacer.tick(lower + 1);
    if (redundant) continue;
    kept.push_back(monomial);
    masks.push_back(mask);
  }
  return kept;
}

/// The minimal generators of the ideal of `monomials`, by ascending degree.
inline std::vector<MonomialView> minimal_generators(const std::vector<MonomialView>& monomials,
                                                    Pacer& pacer) {
  std::vector<Ranked> candidates;
  candidates.reserve(monomials.size());
  for (const MonomialView monomial : monomials) candidates.push_back({degree(monomial), monomial});
  return minimal(std::move(candidates), pacer);
}

/// Minimal generators, one after another.
struct Generators {
  std::size_t variables = 0;
  std::size_t count = 0;
  std::vector<Exponent> exponents{};

  Exponent* row(std::size_t index) { return exponents.data() + index * variables; }
  MonomialView operator[](std::size_t index) const {
    return {exponents.data() + index * variables, variables};
  }
  void append(MonomialView monomial) {
    exponents.insert(exponents.end(), monomial.begin(), monomial.end());
    ++count;
  }
  Exponent* append_one() {
    exponents.resize(exponents.size() + variables);
    return row(count++);
  }
};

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

/// Groups of generators that share no variable, each in its own variables. None may be 1.
inline std::vector<Generators> components(const Generators& ideal) {
  const std::size_t none = ideal.variables;
  std::vector<std::size_t> parent(ideal.variables);
  std::iota(parent.begin(), parent.end(), std::size_t{0});
  const auto root = [&](std::size_t v) {
    while (parent[v] != v) v = parent[v] = parent[parent[v]];
    return v;
  };
  std::vector<std::size_t> anchor(ideal.count, none);
  std::vector<std::size_t> column(ideal.variables, none);
  for (std::size_t i = 0; i < ideal.count; ++i) {
    for (std::size_t v = 0; v < ideal.variables; ++v) {
      if (ideal[i][v] == 0) continue;
      if (anchor[i] == none) anchor[i] = root(v);
      parent[root(v)] = anchor[i];
      column[v] = 0;
    }
  }
  std::vector<Generators> parts;
  std::vector<std::size_t> part_of(ideal.variables, none);
  for (std::size_t v = 0; v < ideal.variables; ++v) {
    if (column[v] == none) continue;
    std::size_t& part = part_of[root(v)];
    if (part == none) {
      part = parts.size();
      parts.emplace_back();
    }
    column[v] = parts[part].variables++;
  }
  for (std::size_t i = 0; i < ideal.count; ++i) {
    Exponent* row = parts[part_of[root(anchor[i])]].append_one();
    for (std::size_t v = 0; v < ideal.variables; ++v) {
      if (ideal[i][v] != 0) row[column[v]] = ideal[i][v];
    }
  }
  return parts;
}

struct Pivot {
  std::size_t variable;
  Exponent exponent;
};

/// The commonest variable of the generators that are no pure powers, to its median exponent. Of
/// equally common ones it takes the middle one, which tends to cut a chain in halves.
inline Pivot choose_pivot(const Generators& ideal) {
  std::vector<std::size_t> mixed;
  std::vector<std::size_t> uses(ideal.variables);
  for (std::size_t i = 0; i < ideal.count; ++i) {
    if (std::count_if(ideal[i].begin(), ideal[i].end(), [](Exponent e) { return e != 0; }) < 2) {
      continue;
    }
    mixed.push_back(i);
    for (std::size_t v = 0; v < ideal.variables; ++v) uses[v] += ideal[i][v] != 0 ? 1U : 0U;
  }
  const std::size_t most = *std::max_element(uses.begin(), uses.end());
  std::vector<std::size_t> commonest;
  for (std::size_t v = 0; v < ideal.variables; ++v) {
    if (uses[v] == most) commonest.push_back(v);
  }
  const std::size_t variable = commonest[commonest.size() / 2];
  std::vector<Exponent> exponents;
  for (const std::size_t i : mixed) {
    if (ideal[i][variable] != 0) exponents.push_back(ideal[i][variable]);
  }
  const auto median = exponents.begin() + static_cast<std::ptrdiff_t>((most - 1) / 2);
  std::nth_element(exponents.begin(), median, exponents.end());
  return {variable, *median};
}

/// I + <p>, for a pivot p outside I.
inline Generators with_pivot(const Generators& ideal, Pivot pivot) {
  Generators sum{ideal.variables};
  for (std::size_t i = 0; i < ideal.count; ++i) {
    if (ideal[i][pivot.variable] < pivot.exponent) sum.append(ideal[i]);
  }
  sum.append_one()[pivot.variable] = pivot.exponent;
  return sum;
}

/// I : p. A generator becomes redundant only if it loses the variable, and only through another
/// that loses a higher power of it.
inline Generators without_pivot(Generators ideal, Pivot pivot, Pacer& pacer) {
  Generators quotient{ideal.variables};
  std::vector<Ranked> freed;
  for (std::size_t i = 0; i < ideal.count; ++i) {
    Exponent& exponent = ideal.row(i)[pivot.variable];
    if (exponent > pivot.exponent) {
      exponent -= pivot.exponent;
      quotient.append(ideal[i]);
    } else {
      freed.push_back({-std::int64_t{std::exchange(exponent, 0)}, ideal[i]});
    }
  }
  for (const MonomialView monomial : minimal(std::move(freed), pacer)) quotient.append(monomial);
  return quotient;
}

/// The recursion runs on an explicit stack: a step leaves an ideal's numerator on a stack of
/// values, or combines the two on top.
struct Step {
  enum class Kind { expand, add, multiply } kind;
  Generators ideal{};
  std::uint64_t shift = 0;
};

inline HilbertNumerator numerator(Generators ideal, Pacer& pacer) {
  constexpr std::size_t few = 5;
  std::vector<Step> steps;
  std::vector<HilbertNumerator> values;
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
      HilbertNumerator top = std::move(values.back());
      values.pop_back();
      pacer.tick(top.size());
      values.back() = step.kind == Step::Kind::add
                          ? add_shifted(std::move(values.back()), std::move(top), step.shift)
                          : product(values.back(), top, pacer);
    } else if (step.ideal.count <= few) {
      values.push_back(inclusion_exclusion(step.ideal));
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
  return hilbert::numerator(std::move(ideal), pacer);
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
