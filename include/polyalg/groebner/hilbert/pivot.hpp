#pragma once

// Minimal generators of a monomial ideal, and the ways to split it into simpler ones.

#include <polyalg/core/control.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/order/classic.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail::hilbert {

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
inline Array<MonomialView> minimal(Array<Ranked> candidates, Pacer& pacer) {
  merge_sort(candidates.data(), candidates.size(), [&](const Ranked& a, const Ranked& b) {
    pacer.tick();
    return a.level != b.level ? a.level < b.level : Lex::compare(a.monomial, b.monomial) > 0;
  });
  Array<MonomialView> kept;
  Array<std::uint64_t> masks;
  for (std::size_t i = 0, lower = 0; i < candidates.size(); ++i) {
    const MonomialView monomial = candidates[i].monomial;
    if (i > 0 && candidates[i - 1].level != candidates[i].level) lower = kept.size();
    const std::uint64_t mask = support_mask(monomial);
    bool redundant = !kept.empty() && kept.back() == monomial;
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
inline Array<MonomialView> minimal_generators(Span<const MonomialView> monomials, Pacer& pacer) {
  Array<Ranked> candidates;
  candidates.reserve(monomials.size());
  for (const MonomialView monomial : monomials) candidates.push_back({degree(monomial), monomial});
  return minimal(std::move(candidates), pacer);
}

/// Minimal generators, one after another.
struct Generators {
  using MovesAsBytes = Generators;

  std::size_t variables = 0;
  std::size_t count = 0;
  Array<Exponent> exponents{};

  Exponent* row(std::size_t index) { return exponents.data() + index * variables; }
  MonomialView operator[](std::size_t index) const {
    return {exponents.data() + index * variables, variables};
  }
  void append(MonomialView monomial) {
    exponents.append(monomial.begin(), monomial.end());
    ++count;
  }
  Exponent* append_one() {
    exponents.resize(exponents.size() + variables);
    return row(count++);
  }
};

/// Groups of generators that share no variable, each in its own variables. None may be 1.
inline Array<Generators> components(const Generators& ideal) {
  const std::size_t none = ideal.variables;
  Array<std::size_t> parent(ideal.variables);
  for (std::size_t v = 0; v < ideal.variables; ++v) parent[v] = v;
  const auto root = [&](std::size_t v) {
    while (parent[v] != v) v = parent[v] = parent[parent[v]];
    return v;
  };
  Array<std::size_t> anchor(ideal.count, none);
  Array<std::size_t> column(ideal.variables, none);
  for (std::size_t i = 0; i < ideal.count; ++i) {
    for (std::size_t v = 0; v < ideal.variables; ++v) {
      if (ideal[i][v] == 0) continue;
      if (anchor[i] == none) anchor[i] = root(v);
      parent[root(v)] = anchor[i];
      column[v] = 0;
    }
  }
  Array<Generators> parts;
  Array<std::size_t> part_of(ideal.variables, none);
  for (std::size_t v = 0; v < ideal.variables; ++v) {
    if (column[v] == none) continue;
    std::size_t& part = part_of[root(v)];
    if (part == none) {
      part = parts.size();
      parts.push_back({});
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
  Array<std::size_t> mixed;
  Array<std::size_t> uses(ideal.variables);
  for (std::size_t i = 0; i < ideal.count; ++i) {
    std::size_t occurring = 0;
    for (const Exponent exponent : ideal[i]) occurring += exponent != 0 ? 1U : 0U;
    if (occurring < 2) continue;
    mixed.push_back(i);
    for (std::size_t v = 0; v < ideal.variables; ++v) uses[v] += ideal[i][v] != 0 ? 1U : 0U;
  }
  std::size_t most = 0;
  for (const std::size_t count : uses) most = std::max(most, count);
  Array<std::size_t> commonest;
  for (std::size_t v = 0; v < ideal.variables; ++v) {
    if (uses[v] == most) commonest.push_back(v);
  }
  const std::size_t variable = commonest[commonest.size() / 2];
  Array<std::uint64_t> exponents;
  for (const std::size_t i : mixed) {
    if (ideal[i][variable] != 0) exponents.push_back(ideal[i][variable]);
  }
  sort_keys(exponents.data(), exponents.size());
  return {variable, static_cast<Exponent>(exponents[(most - 1) / 2])};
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
  Array<Ranked> freed;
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

}  // namespace polyalg::detail::hilbert
