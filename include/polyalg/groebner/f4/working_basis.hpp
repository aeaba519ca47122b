#pragma once

#include <polyalg/core/sort.hpp>
#include <polyalg/groebner/f4/arithmetic/residues.hpp>
#include <polyalg/groebner/f4/monomials/divisor_index.hpp>
#include <polyalg/groebner/f4/monomials/packing.hpp>
#include <polyalg/groebner/f4/monomials/sort.hpp>

#include <algorithm>
#include <cstddef>

namespace polyalg::detail::f4 {

/// Monomials, usually descending, that one or more polynomials draw their tails from.
struct Support {
  Word* monomials;
  Index size;
  Index users;
};

/// A polynomial's tail: the monomials of a support from `start` on.
struct Tail {
  Index support;
  Index start;
};

/// A member of the basis: a leading monomial with coefficient 1, and a polynomial's tail.
struct Element {
  Index polynomial;
  Index retired_by = none;  ///< The first later element whose lead divides this one's.
};

/// The polynomials of a run, and those of them that form the basis so far.
class WorkingBasis {
 public:
  WorkingBasis(std::size_t variables, unsigned bits, const WeightRows& order)
      : packing(variables, bits, order), keys(packing, order), mask_of(packing) {
    mask_of.fit(leads_);
  }
  WorkingBasis(const WorkingBasis&) = delete;
  WorkingBasis& operator=(const WorkingBasis&) = delete;
  ~WorkingBasis() = default;

  const Packing packing;
  const SortKeys keys;
  DivisorMasks mask_of;
  Array<Support> supports;
  Array<Tail> tails;                 ///< For each polynomial.
  Array<Coefficients> coefficients;  ///< For each polynomial; the last ones are the tail's.
  Array<Element> elements;
  Array<Word> masks;    ///< For each element.
  Array<Index> active;  ///< The elements not retired, best reducer first.
  /// Over F_2, the first so many elements may be x² + x for every variable. All other monomials
  /// are then kept square-free, which reduces by those elements unseen.
  std::size_t field_equations = 0;

  [[nodiscard]] const Word* lead(std::size_t element) const {
    return leads_.data() + element * packing.words();
  }
  [[nodiscard]] const Word* monomial(const Support& support, std::size_t place) const {
    return support.monomials + place * packing.words();
  }
  [[nodiscard]] Word* monomial(const Support& support, std::size_t place) {
    return support.monomials + place * packing.words();
  }
  [[nodiscard]] Index tail_length(Index polynomial) const {
    return supports[tails[polynomial].support].size - tails[polynomial].start;
  }
  [[nodiscard]] std::size_t bytes() const {
    return stored_bytes_ + leads_.bytes() + index_.bytes() + 64 * tails.size();
  }

  /// Adds a support, and returns where to write its monomials.
  Word* add_support(std::size_t size) {
    return supports.push_back({keep(Array<Word>(size * packing.words())), to_index(size), 0})
        .monomials;
  }

  /// Takes over monomials for supports to point into.
  Word* keep(Array<Word>&& monomials) {
    stored_bytes_ += monomials.bytes();
    return stores_.push_back(std::move(monomials)).data();
  }

  Index add_polynomial(Tail tail, Coefficients&& values) {
    ++supports[tail.support].users;
    tails.push_back(tail);
    stored_bytes_ += values.size() * sizeof(Digit);
    coefficients.push_back(std::move(values));
    return to_index(tails.size() - 1);
  }

  /// Frees the coefficients of a polynomial that is no longer needed.
  void discard(Index polynomial) {
    stored_bytes_ -= coefficients[polynomial].size() * sizeof(Digit);
    coefficients[polynomial] = Coefficients();
  }

  /// Adds an element for each lead, which belongs to the polynomials from `first` on. No active
  /// lead may divide one of them. They go in largest first, so that divisors retire multiples.
  [[gnu::noinline]] void add_elements(const Array<Word>& leads, Index first,
                                      const Control& control) {
    const std::size_t words = packing.words();
    const std::size_t known = elements.size();
    for (const auto& item :
         sorter_.sort(keys, leads.data(), words, leads.size() / words, control)) {
      leads_.append({&leads[item.index * words], words});
      elements.push_back({first + item.index});
    }
    refresh_masks();
    Pacer pacer(control);
    for (std::size_t i = known; i < elements.size(); ++i) {
      const std::uint64_t degree = packing.degree(lead(i));
      const bool repeats = i > known && packing.equal(lead(i), lead(i - 1));
      top_degree_ = std::max(top_degree_, degree);
      if (degree == top_degree_ && !repeats) continue;
      pacer.tick(i);
      for (std::size_t j = 0; j < i; ++j) {
        if ((masks[i] & ~masks[j]) == 0 && elements[j].retired_by == none &&
            packing.divides(lead(i), lead(j))) {
          elements[j].retired_by = to_index(i);
        }
      }
    }
    reindex(control.thresholds->f4);
  }

  /// Lower for an element that makes a better reducer. Short ones come first. Among long ones
  /// length matters less than the columns that they bring: low degree and a large lead are best.
  [[nodiscard]] Word cost(Index element) const {
    const Word retired = elements[element].retired_by != none ? Word{1} << 63 : 0;
    const Word length = std::min<Word>(tail_length(elements[element].polynomial), 48);
    return retired | length << 56 | std::min<Word>(packing.degree(lead(element)), 0xffffff) << 32 |
           element;
  }

  /// Brings `active` and the search for divisors up to date.
  [[gnu::noinline]] void reindex(const Thresholds::F4& limits) {
    ranking_.clear();
    for (Index i = 0; i < elements.size(); ++i) {
      if (elements[i].retired_by == none) ranking_.push_back(cost(i));
    }
    sort_keys(ranking_.data(), ranking_.size());
    active.clear();
    index_.clear();
    for (const Word key : ranking_) {
      active.push_back(static_cast<Index>(key));
      index_.add(lead(active.back()), masks[active.back()]);
    }
    index_.build(limits);
  }

  /// The best active element whose lead divides `monomial` and that `accept` takes, or `none`.
  template <std::predicate<Index> Accept>
  [[nodiscard]] Index find_divisor(const Word* monomial, const Accept& accept) const {
    const Index place = index_.find(monomial, [&](Index i) {
      return packing.divides(lead(active[i]), monomial) && accept(active[i]);
    });
    return place == none ? none : active[place];
  }
  [[gnu::noinline]] [[nodiscard]] Index find_divisor(const Word* monomial) const {
    return find_divisor(monomial, [](Index) { return true; });
  }

 private:
  void refresh_masks() {
    if (elements.size() > 2 * fitted_ + 32) {
      fitted_ = elements.size();
      mask_of.fit(leads_);
      masks.clear();
    }
    while (masks.size() < elements.size()) masks.push_back(mask_of(lead(masks.size())));
  }

  MonomialSorter sorter_;
  std::uint64_t top_degree_ = 0;
  Array<Array<Word>> stores_;  // Of the supports' monomials.
  Array<Word> leads_;
  std::size_t fitted_ = 0;  // The elements that the masks were last fitted to.
  Array<Word> ranking_;
  DivisorIndex index_{packing, mask_of};
  std::size_t stored_bytes_ = 0;
};

}  // namespace polyalg::detail::f4
