#pragma once

// Between the monomial or Schur basis and polynomials in the e_k, by Horner's rule on partitions.
// A polynomial in the e_k has a ring whose first n variables stand for them; parameters follow.

#include <polyalg/symmetric/bases/orbits.hpp>
#include <polyalg/symmetric/bases/pieri.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

namespace polyalg::detail::symmetric {

/// Finds the polynomial in the e_k, and evaluates it on the way, once in all.
///
/// Setting all but k variables to zero leaves the partitions of at most k parts, and the terms in
/// e_1, ..., e_k. So once the terms in e_1, ..., e_(k-1) are known and taken away, what remains
/// with exactly k parts gives those with e_k: it is a multiple of e_k, and dividing it out lowers
/// each part by 1.
template <Field F>
class ElementarySolver {
 public:
  using Sum = typename PieriRule<F>::Sum;

  ElementarySolver(PieriRule<F>& rule, const Ring<F, Lex>& generators)
      : rule_(rule), loose_(generators), monomial_(generators.variable_count()) {}

  /// Takes in a sum of one weight, times a monomial in the parameters.
  void add(const Sum& f, MonomialView parameters) {
    std::copy(parameters.begin(), parameters.end(), monomial_.data() + rule_.variable_count());
    solve(f, rule_.variable_count());
  }

  Polynomial<F, Lex> finish() { return collect_terms(std::move(loose_), &rule_.pacer()); }

 private:
  /// Records the polynomial in e_1, ..., e_k that agrees with `f` on partitions of at most k parts,
  /// and returns its value in n variables, if k < n.
  Sum solve(const Sum& f, std::size_t k) {
    Sum value;
    const auto weight = static_cast<std::size_t>(degree(f.parts(0)));
    if (weight <= max_exponent && (k > 0 || weight == 0)) {
      const auto exponent = static_cast<Exponent>(weight);
      const std::size_t single = f.find(Parts(weight == 0 ? 0 : 1, exponent));
      if (single != HashIndex::none) {
        rule_.add_first_power(value, f.coefficient_at(single), exponent);
        record(f.coefficient_at(single), exponent);
      }
    }
    for (std::size_t j = 2; j <= std::min(k, weight); ++j) {
      add_multiples(value, difference(f, value, j), j);
    }
    return value;
  }

  /// Records the terms whose last generator is e_k, given the part of their sum with k parts, and
  /// adds them to `value`.
  void add_multiples(Sum& value, Sum rest, std::size_t k) {
    std::vector<std::pair<Exponent, Sum>> layers;
    while (!rest.empty()) {
      Exponent common = max_exponent;
      for (std::size_t i = 0; i < rest.size(); ++i)
        common = std::min(common, rest.parts(i)[rest.parts(i).size() - 1]);
      const Sum lowered = lower(std::move(rest), common);
      monomial_[k - 1] += common;
      Sum layer = solve(lowered, k - 1);
      rest = difference(lowered, layer, k);
      if (k < rule_.variable_count()) layers.emplace_back(common, std::move(layer));
    }
    monomial_[k - 1] = 0;
    for (std::size_t i = layers.size(); i-- > 0;) {
      rule_.add_times_elementary(i == 0 ? value : layers[i - 1].second, std::move(layers[i].second),
                                 k, layers[i].first);
    }
  }

  /// The terms of f - g that have exactly k parts, with no zeros.
  Sum difference(const Sum& f, const Sum& g, std::size_t k) {
    const F& field = rule_.field();
    Pacer& pacer = rule_.pacer();
    Sum result;
    for (std::size_t i = 0; i < f.size(); ++i) {
      pacer.tick(element_work(f.coefficient_at(i)));
      if (f.parts(i).size() != k) continue;
      const std::size_t j = g.find(f.parts(i));
      auto c = j == HashIndex::none ? f.coefficient_at(i)
                                    : field.subtract(f.coefficient_at(i), g.coefficient_at(j));
      if (!field.is_zero(c)) result.append(f.parts(i), std::move(c), pacer);
    }
    for (std::size_t j = 0; j < g.size(); ++j) {
      pacer.tick(element_work(g.coefficient_at(j)));
      if (g.parts(j).size() != k || field.is_zero(g.coefficient_at(j))) continue;
      if (f.find(g.parts(j)) == HashIndex::none) {
        result.append(g.parts(j), field.negate(g.coefficient_at(j)), pacer);
      }
    }
    return result;
  }

  Sum lower(Sum f, Exponent amount) {
    Sum result;
    Parts parts;
    for (std::size_t i = 0; i < f.size(); ++i) {
      rule_.pacer().tick(f.parts(i).size());
      parts.clear();
      for (const Exponent part : f.parts(i)) {
        if (part > amount) parts.push_back(part - amount);
      }
      result.append(parts, std::move(f.coefficient_at(i)), rule_.pacer());
    }
    return result;
  }

  void record(const typename F::Element& c, Exponent first_exponent) {
    if (first_exponent != 0) monomial_[0] = first_exponent;
    append_term(loose_, c, monomial_, rule_.pacer());
    if (first_exponent != 0) monomial_[0] = 0;
    bytes_ += static_cast<double>(element_bytes(c) + 4 * monomial_.size());
    require_room(rule_.pacer().control(), bytes_);
  }

  PieriRule<F>& rule_;
  Polynomial<F, Lex> loose_;
  std::vector<Exponent> monomial_;
  double bytes_ = 0;
};

/// `f`, which is in the monomial or the Schur basis, as a polynomial in the e_k.
template <Field F>
Polynomial<F, Lex> solve_for_elementary(const SymmetricPolynomial<F>& f,
                                        const Ring<F, Lex>& generators, const Control& control) {
  PieriRule<F> rule(generators.field(), f.variable_count(), f.basis(), control);
  std::map<std::pair<std::uint64_t, Parts>, typename PieriRule<F>::Sum> pieces;
  for (const auto& [partition, c] : f.terms()) {
    for (const auto [coefficient, rest] : c) {
      rule.pacer().tick(4);
      pieces[{partition.weight(), Parts(rest.begin(), rest.end())}].append(
          partition.parts(), coefficient, rule.pacer());
    }
  }
  ElementarySolver<F> solver(rule, generators);
  for (const auto& [key, piece] : pieces) solver.add(piece, key.second);
  return solver.finish();
}

/// sum += the terms, read in e_1, ..., e_k alone. They descend, comparing from e_k down.
template <Field F>
void add_by_horner(PieriRule<F>& rule, typename PieriRule<F>::Sum& sum, const Polynomial<F, Lex>& g,
                   std::span<const std::size_t> terms, std::size_t k) {
  while (!terms.empty()) {
    while (k > 1 && g.monomial_at(terms[0])[k - 1] == 0) --k;
    const auto exponent = [&](std::size_t i) -> Exponent {
      return k > 0 && i < terms.size() ? g.monomial_at(terms[i])[k - 1] : 0;
    };
    if (k <= 1) {
      rule.add_first_power(sum, g.coefficient_at(terms[0]), exponent(0));
      terms = terms.subspan(1);
      continue;
    }
    typename PieriRule<F>::Sum inner;
    while (const Exponent power = exponent(0)) {
      std::size_t count = 1;
      while (exponent(count) == power) ++count;
      add_by_horner(rule, inner, g, terms.first(count), k - 1);
      terms = terms.subspan(count);
      rule.add_times_elementary(exponent(0) == 0 ? sum : inner, std::exchange(inner, {}), k,
                                power - exponent(0));
    }
  }
}

/// A polynomial in the e_k, in the monomial or the Schur basis.
template <Field F>
SymmetricPolynomial<F> evaluate_elementary(const Polynomial<F, Lex>& g,
                                           const Ring<F, Lex>& parameters, SymmetricBasis basis,
                                           const Control& control) {
  const std::size_t n = g.ring().variable_count() - parameters.variable_count();
  PieriRule<F> rule(parameters.field(), n, basis, control);
  std::map<Parts, std::vector<std::size_t>> pieces;
  for (std::size_t i = 0; i < g.size(); ++i) {
    rule.pacer().tick();
    const MonomialView rest = g.monomial_at(i).part(n);
    pieces[Parts(rest.begin(), rest.end())].push_back(i);
  }
  Collector<F> result(parameters, n, basis);
  for (auto& [rest, terms] : pieces) {
    sort_indices(terms, [&](std::size_t a, std::size_t b) {
      rule.pacer().tick();
      const MonomialView first = g.monomial_at(a);
      const MonomialView second = g.monomial_at(b);
      std::size_t k = first.size();
      while (k > 0 && first[k - 1] == second[k - 1]) --k;
      return k > 0 && second[k - 1] < first[k - 1];
    });
    typename PieriRule<F>::Sum sum;
    add_by_horner(rule, sum, g, terms, n);
    for (std::size_t i = 0; i < sum.size(); ++i) {
      const MonomialView parts = sum.parts(i);
      rule.pacer().tick(8 + parts.size());
      result.add(std::move(sum.coefficient_at(i)), rest, Parts(parts.begin(), parts.end()));
    }
  }
  return result.finish(rule.pacer());
}

}  // namespace polyalg::detail::symmetric
