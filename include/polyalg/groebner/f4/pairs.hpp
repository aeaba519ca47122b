#pragma once

// Critical pairs, with the criteria of Gebauer and Möller.

#include <polyalg/core/control.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/core/thread_pool.hpp>
#include <polyalg/groebner/f4/working_basis.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail::f4 {

/// Two elements, the older first. If `newer` is `none`, `older` is a polynomial to be reduced.
struct Pair {
  Index older;
  Index newer;
  std::uint64_t degree;
};

/// Finds the pairs that one new element needs: one for each minimal generator of the ideal
/// (older leads) : (its lead), unless the product criterion covers it. One for each thread.
class PartnerSearch {
 public:
  Array<Index> partners;

  [[gnu::noinline]] void run(const WorkingBasis& basis, Index element) {
    const Packing& packing = basis.packing;
    const std::size_t words = packing.words();
    const Word* lead = basis.lead(element);
    const Word beyond = ~basis.masks[element];
    occupied_.clear();
    for (Index w = 0; w < words; ++w) {
      if (lead[w] != 0) occupied_.push_back(w);
    }
    // The product criterion drops a coprime lead. Its quotient is that lead itself, which divides
    // no other live one, so it could not spare another pair either.
    const auto is_candidate = [&](Index i) {
      if (basis.elements[i].retired_by < element) return false;
      Word common = 0;
      for (const Index w : occupied_) {
        common |= packing.occupied(lead[w]) & packing.occupied(basis.lead(i)[w]);
      }
      return common != 0;
    };
    quotients_.clear();
    order_.clear();
    // Quotients that are single variables come first. They divide most of the others, which the
    // masks alone then show.
    variables_.assign(words, 0);
    for (Index i = 0; i < element; ++i) {
      const Word extra = basis.masks[i] & beyond;
      if ((extra & (extra - 1)) != 0 || !is_candidate(i) || add_candidate(basis, i, lead) != 1)
        continue;
      for (std::size_t w = 0; w < words; ++w) variables_[w] |= (quotients_.end() - words)[w];
    }
    const Word covered = basis.mask_of.bits_of_variables(variables_.data());
    for (Index i = 0; i < element; ++i) {
      const Word extra = basis.masks[i] & beyond;
      if ((extra & covered) == 0 && (extra & (extra - 1)) != 0 && is_candidate(i)) {
        add_candidate(basis, i, lead);
      }
    }
    keep_minimal(basis);
  }

 private:
  /// Returns the degree of the quotient, or 0 if a known variable properly divides it.
  std::uint64_t add_candidate(const WorkingBasis& basis, Index element, const Word* lead) {
    const Packing& packing = basis.packing;
    const Word* other = basis.lead(element);
    Word* quotient = quotients_.extend(packing.words());
    std::uint64_t degree = 0;
    for (std::size_t w = 0; w < packing.words(); ++w) {
      quotient[w] = packing.excess(other[w], lead[w]);
      degree += packing.field_sum(quotient[w]);
    }
    if (degree > 1 && has_known_variable(packing, quotient)) {
      quotients_.resize_for_overwrite(quotients_.size() - packing.words());
      return 0;
    }
    order_.push_back(Uint128{degree} << 64 | order_.size() << 32 | element);
    return degree;
  }

  /// Whether one of `variables_` divides a quotient.
  [[nodiscard]] bool has_known_variable(const Packing& packing, const Word* quotient) const {
    Word known = 0;
    for (std::size_t w = 0; w < packing.words(); ++w)
      known |= quotient[w] & (variables_[w] * packing.field_mask());
    return known != 0;
  }

  /// Takes the candidates by degree.
  void keep_minimal(const WorkingBasis& basis) {
    const Packing& packing = basis.packing;
    const std::size_t words = packing.words();
    minimal_.clear();
    minimal_masks_.clear();
    partners.clear();
    variables_.assign(words, 0);
    sort_keys(order_.data(), order_.size());
    for (const Uint128 key : order_) {
      const auto degree = static_cast<Word>(key >> 64);
      const auto place = static_cast<Index>(key >> 32);
      const Word* quotient = &quotients_[place * words];
      if (has_known_variable(packing, quotient)) continue;
      if (degree == 1) {
        for (std::size_t w = 0; w < words; ++w) variables_[w] |= quotient[w];
      } else {
        const Word mask = basis.mask_of(quotient);
        std::size_t m = 0;
        while (m < minimal_.size() &&
               ((minimal_masks_[m] & ~mask) != 0 || !packing.divides(minimal_[m], quotient)))
          ++m;
        if (m != minimal_.size()) continue;
        minimal_.push_back(quotient);
        minimal_masks_.push_back(mask);
      }
      partners.push_back(static_cast<Index>(key));
    }
  }

  Array<Index> occupied_;  // The words of the lead that are not zero.
  Array<Word> variables_;
  Array<Word> quotients_;
  Array<Uint128> order_;  // A quotient's degree, its place, and the element.
  Array<const Word*> minimal_;
  Array<Word> minimal_masks_;
};

/// The pairs that wait, and the generators not yet used.
class PairQueue {
 public:
  /// Pairs are taken by the degree of their lcm: weighted, if `order` begins with positive weights.
  /// Its last ones may be zero, for variables that stand for coefficients.
  PairQueue(const Packing& packing, const WeightRows& order, std::size_t threads)
      : packing_(packing), workers_(threads) {
    if (order.empty() || order[0].weights.size() != packing.variables()) return;
    const Span<const std::int32_t> weights(order[0].weights);
    bool alike = true;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      const std::int32_t weight = weights[i];
      if (weight < 0 || (weight > 0 ? i > 0 && weights[i - 1] == 0 : i == 0)) return;
      alike = alike && weight == weights[0];
    }
    if (!alike) weights_.append(weights.begin(), weights.end());
  }

  [[nodiscard]] std::size_t size() const { return pairs_.size(); }
  [[nodiscard]] std::size_t bytes() const { return pairs_.bytes(); }
  void clear() { pairs_.clear(); }
  void add(const Pair& pair) { pairs_.push_back(pair); }

  /// It only steers the choice of pairs, so it does no harm if a huge weighted degree wraps.
  [[nodiscard]] std::uint64_t degree(const Word* monomial) const {
    if (weights_.empty()) return packing_.degree(monomial);
    std::uint64_t sum = 0;
    for (std::size_t i = 0; i < weights_.size(); ++i) {
      sum += static_cast<std::uint64_t>(weights_[i]) * packing_.exponent(monomial, i);
    }
    return sum;
  }

  /// Adds the pairs of the elements from `first` on. No older lead may divide a newer one.
  [[gnu::noinline]] void add_pairs(const WorkingBasis& basis, Index first, ThreadPool& pool,
                                   const Control& control) {
    const std::size_t count = basis.elements.size() - first;
    const std::size_t parts =
        count * first < control.thresholds->f4.parallel_partners ? 1 : workers_.size();
    pool.for_each(parts, [&](std::size_t part, std::size_t) {
      Worker& worker = workers_[part];
      Pacer pacer(control);
      worker.found.clear();
      worker.lcm.resize_for_overwrite(packing_.words());
      for (std::size_t i = count * part / parts; i < count * (part + 1) / parts; ++i) {
        const Index element = to_index(first + i);
        pacer.tick(element);
        worker.search.run(basis, element);
        for (const Index partner : worker.search.partners) {
          packing_.lcm(worker.lcm.data(), basis.lead(partner), basis.lead(element));
          worker.found.push_back({partner, element, degree(worker.lcm.data())});
        }
      }
    });
    for (std::size_t part = 0; part < parts; ++part) {
      pairs_.append(workers_[part].found);
    }
  }

  /// Moves the pairs of least degree to `selected`, which is left empty if there are none.
  [[gnu::noinline]] void select(const WorkingBasis& basis, Array<Pair>& selected,
                                const Control& control) {
    Pacer pacer(control);
    selected.clear();
    while (selected.empty() && !pairs_.empty()) {
      std::uint64_t least = pairs_[0].degree;
      for (const Pair& pair : pairs_) least = std::min(least, pair.degree);
      std::size_t kept = 0;
      for (const Pair& pair : pairs_) {
        pacer.tick();
        if (pair.degree != least) {
          pairs_[kept++] = pair;
        } else if (pair.newer == none || !has_chain(basis, pair)) {
          selected.push_back(pair);
        }
      }
      pairs_.resize_for_overwrite(kept);
    }
  }

 private:
  /// The chain criterion, put off until the pair's turn: then it is one search for a divisor.
  bool has_chain(const WorkingBasis& basis, const Pair& pair) {
    Array<Word>& lcm = workers_[0].lcm;
    lcm.resize_for_overwrite(packing_.words());
    packing_.lcm(lcm.data(), basis.lead(pair.older), basis.lead(pair.newer));
    return none != basis.find_divisor(lcm.data(), [&](Index link) {
      return link > pair.newer &&
             !packing_.has_lcm(basis.lead(pair.older), basis.lead(link), lcm.data()) &&
             !packing_.has_lcm(basis.lead(pair.newer), basis.lead(link), lcm.data());
    });
  }

  struct Worker {
    using MovesAsBytes = Worker;

    PartnerSearch search;
    Array<Pair> found;
    Array<Word> lcm;
  };

  const Packing& packing_;
  Array<std::int32_t> weights_;
  Array<Worker> workers_;
  Array<Pair> pairs_;
};

}  // namespace polyalg::detail::f4
