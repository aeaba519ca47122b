#pragma once

#include <polyalg/core/hash_index.hpp>
#include <polyalg/core/paced_growth.hpp>
#include <polyalg/symmetric/partitions/partition.hpp>

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::symmetric {

/// Distinct partitions with coefficients, side by side in the order in which they came.
template <std::copyable Element>
class PartitionSum {
 public:
  [[nodiscard]] std::size_t size() const { return terms_.size(); }
  [[nodiscard]] bool empty() const { return terms_.empty(); }

  [[nodiscard]] MonomialView parts(std::size_t i) const {
    const std::size_t begin = i == 0 ? 0 : terms_[i - 1].end;
    return {parts_.data() + begin, terms_[i].end - begin};
  }

  [[nodiscard]] const Element& coefficient_at(std::size_t i) const { return terms_[i].coefficient; }
  Element& coefficient_at(std::size_t i) { return terms_[i].coefficient; }

  /// The position of a partition, or `HashIndex::none`.
  [[nodiscard]] std::size_t find(MonomialView wanted) const {
    return index_.find(hash_monomial(wanted), [&](std::size_t i) { return parts(i) == wanted; });
  }

  /// Adds a partition that is not there yet, and returns its position.
  std::size_t append(MonomialView parts, Element coefficient, Pacer& pacer) {
    reserve_more(parts_, parts.size(), pacer);
    reserve_more(terms_, 1, pacer);
    index_.insert(hash_monomial(parts), size(), pacer);
    parts_.insert(parts_.end(), parts.begin(), parts.end());
    terms_.push_back({std::move(coefficient), parts_.size()});
    return size() - 1;
  }

 private:
  struct Term {
    Element coefficient;
    std::size_t end;  // Of its parts.
  };

  Parts parts_;
  std::vector<Term> terms_;
  HashIndex index_;
};

}  // namespace polyalg::detail::symmetric
