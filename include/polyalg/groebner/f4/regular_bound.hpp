#pragma once

// In each degree, the ideal of at most n forms in n variables is no larger than that of a regular
// sequence with their degrees d, whose Hilbert numerator is the product of the 1 - t^d. Once the
// leads fill that much, all other pairs of the degree reduce to zero. This holds for homogenised
// generators too, and so for any in a graded order, until a remainder falls in degree.

#include <polyalg/groebner/f4/working_basis.hpp>
#include <polyalg/groebner/hilbert/homogenize.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::f4 {

/// The start of the Hilbert numerator of some leads, modulo 2^64. Unlike `hilbert_numerator` it
/// can give up, and is small enough to be compiled with every basis.
class ShortNumerator {
 public:
  using Series = Array<std::uint64_t>;

  /// Multiplies by 1 - t^degree.
  [[gnu::noinline]] static void multiply(Series& series, std::size_t degree) {
    for (std::size_t i = series.size(); i-- > degree;) series[i] -= series[i - degree];
  }

  /// Finds the terms up to `degree`, unless that takes more than `budget` steps. No lead may divide
  /// a later one.
  ShortNumerator(const WorkingBasis& basis, std::size_t degree, std::size_t budget,
                 const Control& control)
      : terms(degree + 1), packing_(basis.packing), budget_(budget), pacer_(control) {
    Series one(degree + 1);
    one[0] = 1;
    add(basis.lead(0), basis.elements.size(), one, degree);
  }

  [[nodiscard]] bool is_complete() const { return steps <= budget_; }

  Series terms;
  std::size_t steps = 0;

 private:
  /// Adds `factor` times the numerator of some monomials, of which only the terms up to degree
  /// `room` matter. It uses N(I + m) = N(I) - t^deg(m)·N(I : m).
  // NOLINTNEXTLINE(misc-no-recursion): `room` shrinks at each level.
  [[gnu::noinline]] void add(const Word* monomials, std::size_t count, const Series& factor,
                             std::size_t room) {
    for (std::size_t i = 0; i < terms.size(); ++i) terms[i] += factor[i];
    const std::size_t words = packing_.words();
    Series next;
    Array<Word> colon;
    for (std::size_t k = 0; k < count && is_complete(); ++k) {
      const std::size_t degree = packing_.degree(monomials + k * words);
      if (degree > room) continue;
      next.assign(terms.size(), 0);
      for (std::size_t i = degree; i < terms.size(); ++i) next[i] -= factor[i - degree];
      colon.clear();
      if (degree < room) find_colon(colon, next, monomials, k, room - degree);
      spend(32 + terms.size());
      add(colon.data(), colon.size() / words, next, room - degree);
    }
  }

  /// The minimal generators, up to degree `room`, of (the first k monomials) : (the next). Each
  /// that is a variable goes into `factor` instead.
  void find_colon(Array<Word>& colon, Series& factor, const Word* monomials, std::size_t k,
                  std::size_t room) {
    const std::size_t words = packing_.words();
    quotients_.resize_for_overwrite(k * words);
    by_degree_.clear();
    for (std::size_t i = 0; i < k; ++i) {
      for (std::size_t w = 0; w < words; ++w)
        quotients_[i * words + w] =
            packing_.excess(monomials[i * words + w], monomials[k * words + w]);
      const Word degree = packing_.degree(&quotients_[i * words]);
      if (degree <= room) by_degree_.push_back(degree << 32 | i);
    }
    sort_keys(by_degree_.data(), by_degree_.size());
    spend(k * words + 8 * by_degree_.size());
    variables_.assign(words, 0);
    for (const Word key : by_degree_) {
      const Word* quotient = &quotients_[static_cast<Index>(key) * words];
      Word known = 0;
      for (std::size_t w = 0; w < words; ++w)
        known |= packing_.occupied(quotient[w]) & variables_[w];
      if (known != 0) continue;
      std::size_t at = 0;
      while (at < colon.size() && !packing_.divides(&colon[at], quotient)) at += words;
      spend(at + factor.size());
      if (key >> 32 == 1) {
        for (std::size_t w = 0; w < words; ++w) variables_[w] |= packing_.occupied(quotient[w]);
        multiply(factor, 1);
      } else if (at == colon.size()) {
        colon.append({quotient, words});
      }
    }
  }

  [[gnu::noinline]] void spend(std::size_t work) {
    steps += work;
    pacer_.tick(work / 16);
  }

  const Packing& packing_;
  std::size_t budget_;
  Pacer pacer_;
  Array<Word> quotients_;
  Array<Word> by_degree_;  // A quotient's degree above its place.
  Array<Word> variables_;  // Their guard bits.
};

/// The same terms from a count of the monomials that no lead divides, a degree at a time. In a
/// dense system those are about as many as a matrix has free columns, however many the leads.
class StaircaseCount {
 public:
  /// The terms up to `degree`, or none if that would take it over `budget` steps in all. No lead
  /// below the degree of the last call may have been added since.
  [[gnu::noinline]] ShortNumerator::Series numerator(const WorkingBasis& basis, std::size_t degree,
                                                     std::size_t budget, const Control& control) {
    const Packing& packing = basis.packing;
    const std::size_t words = packing.words(), n = packing.variables();
    if (degree > packing.field_mask() / 2 || degree + 1 < counts_.size()) return {};
    if (counts_.empty()) {
      top_.assign(words, 0);
      counts_.push_back(1);
    }
    Pacer pacer(control);
    for (;; counts_.push_back(top_.size() / words)) {
      const bool last = counts_.size() > degree;
      if (steps_ + steps_per_search * counts_.back() * (last ? 1 : n) > budget) return {};
      Array<Word> next;
      for (const Word* monomial = top_.begin(); monomial != top_.end(); monomial += words) {
        pacer.tick(steps_per_search);
        steps_ += steps_per_search;
        if (basis.find_divisor(monomial) != none) {
          --counts_.back();
        } else if (last) {
          next.append({monomial, words});
        } else {
          append_multiples(next, monomial, packing);
        }
      }
      top_ = std::move(next);
      if (last) break;
    }
    ShortNumerator::Series terms = counts_;
    for (std::size_t i = 0; i < n; ++i) ShortNumerator::multiply(terms, 1);
    return terms;
  }

 private:
  static constexpr std::size_t steps_per_search = 16;

  /// By each variable from its last on, so that every monomial arises once.
  static void append_multiples(Array<Word>& list, const Word* monomial, const Packing& packing) {
    for (std::size_t variable = packing.variables(); variable-- > 0;) {
      const auto [word, shift] = packing.place(variable);
      list.append({monomial, packing.words()});
      (list.end() - packing.words())[word] += Word{1} << shift;
      if (packing.exponent(monomial, variable) != 0) return;
    }
  }

  ShortNumerator::Series counts_;  // For each degree. The last is that of `top_`,
  Array<Word> top_;                // which may still hold multiples of leads.
  std::size_t steps_ = 0;
};

/// Follows one run for as long as its generators behave as a regular sequence.
class RegularBound {
 public:
  /// The generators must outlive it.
  RegularBound(const Shape& generators, const WeightRows& order, const Control& control)
      : generators_(generators),
        control_(control),
        holds_(generators.supports.size() <= generators.variables && goes_by_degree(order)) {}

  /// How many leads of the next round's degree are still to come at most, or `none`. It must hear
  /// of every round. Counting may take a share of the run's `work`.
  std::size_t missing_leads(const WorkingBasis& basis, std::uint64_t degree, std::size_t work) {
    return count(basis, degree, work / control_.thresholds->races.work_per_count);
  }

  /// After the last round: whether the leads alone show that no pair leaves a remainder.
  bool is_reached(const WorkingBasis& basis, std::size_t work) {
    return count(basis, degree_, spent_ + work / 4) == 0;
  }

  /// The run starts from nothing.
  void restart() {
    degree_ = no_round;
    seen_ = spent_ = 0;
    staircase_ = {};
  }

  /// Whether it could bound the last round.
  [[nodiscard]] bool has_answered() const { return answered_; }

 private:
  /// Whether pairs are taken by total degree, and leads have the degree of their polynomials.
  [[nodiscard]] bool goes_by_degree(const WeightRows& order) const {
    if (order.empty() || order[0].weights.size() != generators_.variables)
      return is_homogeneous_shape(generators_);
    bool ones = true;
    for (const std::int32_t weight : order[0].weights) ones = ones && weight == 1;
    return ones;
  }

  /// While all lower degrees are full, the shortfall is a difference of the numerators' terms. It
  /// is at most the number of pairs, so the lowest 64 bits tell it.
  [[gnu::noinline]] std::size_t count(const WorkingBasis& basis, std::uint64_t degree,
                                      std::size_t budget) {
    for (; holds_ && seen_ < basis.elements.size(); ++seen_)
      holds_ = basis.packing.degree(basis.lead(seen_)) == degree_;
    degree_ = degree;
    budget = std::max(budget, control_.thresholds->races.free_count);
    answered_ = false;
    if (!holds_ || degree > highest_degree) return none;
    const ShortNumerator::Series reached = numerator(basis, budget);
    if (reached.empty()) return none;
    ShortNumerator::Series bound(degree + 1);
    bound[0] = 1;
    for (const Array<std::uint32_t>& support : generators_.supports) {
      if (!support.empty()) ShortNumerator::multiply(bound, top_degree(generators_, support));
    }
    for (std::size_t i = 0; i < degree; ++i) holds_ = holds_ && reached[i] == bound[i];
    answered_ = holds_;
    return holds_ ? std::min<std::size_t>(reached[degree] - bound[degree], none) : none;
  }

  /// That of the leads up to the round's degree, by whichever way fits the budget; or no terms.
  ShortNumerator::Series numerator(const WorkingBasis& basis, std::size_t budget) {
    ShortNumerator::Series terms = staircase_.numerator(basis, degree_, budget, control_);
    // Where leads are many, matrices are dense, and a unit of their work is far cheaper than a
    // step.
    const std::size_t least_steps = (seen_ + generators_.supports.size()) * (32 * seen_ + degree_);
    if (!terms.empty() || spent_ + least_steps > budget) return terms;
    const ShortNumerator leads(basis, degree_, budget, control_);
    spent_ += leads.steps;
    return leads.is_complete() ? leads.terms : terms;
  }

  static constexpr std::uint64_t no_round = ~std::uint64_t{0};
  static constexpr std::size_t highest_degree = 1000;  // It bounds the depth of the recursion.

  const Shape& generators_;
  const Control& control_;
  StaircaseCount staircase_;
  bool holds_;
  bool answered_ = false;
  std::uint64_t degree_ = no_round;  // Of the last round.
  std::size_t seen_ = 0;             // Elements whose degrees have been checked.
  std::size_t spent_ = 0;
};

}  // namespace polyalg::detail::f4
