#pragma once

#include <polyalg/core/heap.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/core/work_meter.hpp>
#include <polyalg/division/reducer.hpp>
#include <polyalg/order/concept.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail {

/// Two elements whose S-polynomial is still to be reduced, or a generator still to be reduced.
struct CriticalPair {
  using MovesAsBytes = CriticalPair;

  static constexpr std::size_t none = ~std::size_t{0};

  std::size_t first;   ///< An element, or a generator.
  std::size_t second;  ///< A later element, or `none` for a generator.
  Monomial lcm;        ///< For a generator, its leading monomial.
  std::int64_t sugar;  ///< Estimates its degree, had the generators been homogenised.
  std::uint64_t bits = divisibility_bits(lcm);
  bool beyond_bound = false;

  [[nodiscard]] bool is_generator() const { return second == none; }
};

/// The work that Buchberger's algorithm has left, pruned by Gebauer and Möller's criteria and
/// handed out by least sugar, then least lcm.
template <MonomialOrder O>
class CriticalPairs {
 public:
  /// Told of each pair that is dropped: for coprime leading monomials, or else for a chain.
  using OnSkip = std::function<void(std::size_t first, std::size_t second, bool coprime)>;

  /// The order and the meter must outlive it.
  CriticalPairs(const O& order, std::uint64_t degree_bound, WorkMeter& meter)
      : order_(&order), degree_bound_(degree_bound), meter_(&meter) {}

  /// Counts those beyond the degree bound too.
  [[nodiscard]] std::size_t size() const { return heap_.size(); }
  [[nodiscard]] bool has_next() const { return !heap_.empty() && !heap_[0].beyond_bound; }
  [[nodiscard]] const CriticalPair& next() const { return heap_[0]; }
  /// The elements whose leading monomials no later one's divides.
  [[nodiscard]] const Array<std::size_t>& active() const { return active_; }

  CriticalPair take() {
    CriticalPair pair = std::move(heap_[0]);
    heap_pop(heap_, Later{order_});
    return pair;
  }

  void add_generator(std::size_t index, MonomialView leading, std::int64_t degree) {
    push({index, CriticalPair::none, Monomial(leading), degree});
  }

  /// Adds the next element, whose leading monomial must stay where it is.
  void add_element(MonomialView leading, std::int64_t sugar, const OnSkip& on_skip) {
    const std::size_t added = elements_.size();
    elements_.push_back({leading, sugar - degree(leading)});
    drop_chained_pairs(leading, on_skip);
    list_partners(leading);
    // A new pair is needless if the lcm of another new pair divides its own.
    std::size_t minimal = 0;
    for (const Partner partner : partners_) {
      meter_->spend(1 + (minimal + leading.size()) / 16);
      bool chained = false;
      for (std::size_t i = 0; i < minimal && !chained; ++i) chained = partners_[i].covers(partner);
      if (!chained) partners_[minimal++] = partner;
      if (!chained && !partner.coprime) {
        push_pair(partner, added);
      } else if (on_skip) {
        on_skip(partner.index, added, partner.coprime);
      }
    }
    std::size_t kept = 0;
    for (const std::size_t i : active_) {
      if (!divides(leading, elements_[i].leading)) active_[kept++] = i;
    }
    active_.resize(kept);
    active_.push_back(added);
    meter_->borrow(heap_.size() * (sizeof(CriticalPair) + monomial_bytes(leading)));
  }

  /// The sugar of a multiple of an element whose leading monomial has this degree.
  [[nodiscard]] std::int64_t sugar_of_multiple(std::size_t element, std::int64_t degree) const {
    return degree + elements_[element].excess;
  }

 private:
  struct Element {
    MonomialView leading;
    std::int64_t excess;  ///< Its sugar less the degree of its leading monomial.
  };

  /// An active element, seen from the new one.
  struct Partner {
    std::size_t index;
    MonomialView quotient;  ///< The lcm over the new leading monomial.
    std::int64_t degree;
    std::uint64_t bits;
    bool coprime;

    [[nodiscard]] bool covers(const Partner& other) const {
      return (bits & ~other.bits) == 0 && divides(quotient, other.quotient);
    }
  };

  struct Later {
    const O* order;
    bool operator()(const CriticalPair& a, const CriticalPair& b) const {
      if (a.beyond_bound != b.beyond_bound) return a.beyond_bound;
      if (a.sugar != b.sugar) return a.sugar > b.sugar;
      const std::strong_ordering by_lcm = order->compare(a.lcm, b.lcm);
      if (by_lcm != 0) return by_lcm > 0;
      return a.second != b.second ? a.second > b.second : a.first > b.first;
    }
  };

  [[gnu::noinline]] void push(CriticalPair pair) {
    heap_push(heap_, std::move(pair), Later{order_});
  }

  void push_pair(const Partner& partner, std::size_t added) {
    Monomial lcm = partner.quotient * elements_[added].leading;
    const std::int64_t size = degree(lcm);
    const std::int64_t sugar =
        std::max(sugar_of_multiple(partner.index, size), sugar_of_multiple(added, size));
    CriticalPair pair{partner.index, added, std::move(lcm), sugar};
    pair.beyond_bound = static_cast<std::uint64_t>(size) > degree_bound_;
    push(std::move(pair));
  }

  /// An old pair is needless if its two elements' lcms with the new one properly divide its own.
  void drop_chained_pairs(MonomialView leading, const OnSkip& on_skip) {
    meter_->spend(1 + heap_.size() / 4);
    const std::uint64_t bits = divisibility_bits(leading);
    const auto falls_short = [&](std::size_t element, MonomialView lcm) {
      for (std::size_t i = 0; i < lcm.size(); ++i) {
        if (std::max(elements_[element].leading[i], leading[i]) != lcm[i]) return true;
      }
      return false;
    };
    std::size_t kept = 0;
    for (CriticalPair& pair : heap_) {
      const bool chained = (bits & ~pair.bits) == 0 && !pair.is_generator() &&
                           divides(leading, pair.lcm) && falls_short(pair.first, pair.lcm) &&
                           falls_short(pair.second, pair.lcm);
      if (chained && on_skip) on_skip(pair.first, pair.second, false);
      if (!chained && &heap_[kept++] != &pair) heap_[kept - 1] = std::move(pair);
    }
    if (kept == heap_.size()) return;
    while (heap_.size() > kept) heap_.pop_back();
    for (std::size_t i = 1; i < kept; ++i) heap_rise(heap_, i, std::move(heap_[i]), Later{order_});
  }

  /// Divisors come before their multiples, and among equal lcms a coprime pair comes first.
  void list_partners(MonomialView leading) {
    const std::size_t width = leading.size();
    quotients_.resize(active_.size() * width);
    partners_.clear();
    for (const std::size_t index : active_) {
      const MonomialView other = elements_[index].leading;
      Exponent* excess = quotients_.data() + partners_.size() * width;
      for (std::size_t i = 0; i < width; ++i) excess[i] = other[i] - std::min(other[i], leading[i]);
      const MonomialView quotient(excess, width);
      partners_.push_back(
          {index, quotient, degree(quotient), divisibility_bits(quotient), quotient == other});
    }
    merge_sort(partners_.data(), partners_.size(), [](const Partner& a, const Partner& b) {
      if (a.degree != b.degree) return a.degree < b.degree;
      return a.coprime != b.coprime ? a.coprime : a.index < b.index;
    });
  }

  const O* order_;
  std::uint64_t degree_bound_;
  WorkMeter* meter_;
  Array<Element> elements_;
  Array<std::size_t> active_;
  Array<CriticalPair> heap_;
  Array<Partner> partners_;
  Array<Exponent> quotients_;
};

}  // namespace polyalg::detail
