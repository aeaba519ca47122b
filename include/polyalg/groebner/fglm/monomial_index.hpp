#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/core/hash_index.hpp>
#include <polyalg/order/monomial.hpp>

#include <cstddef>

namespace polyalg::detail::zerodim {

/// Numbers distinct monomials from 0, as they are added.
class MonomialIndex {
 public:
  static constexpr std::size_t none = HashIndex::none;

  explicit MonomialIndex(std::size_t variables) : variables_(variables) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Valid until the next `add`.
  MonomialView operator[](std::size_t number) const {
    return {exponents_.data() + number * variables_, variables_};
  }

  /// The number of `monomial`, or `none`.
  [[gnu::noinline]] [[nodiscard]] std::size_t find(MonomialView monomial) const {
    return index_.find(hash_monomial(monomial),
                       [&](std::size_t number) { return (*this)[number] == monomial; });
  }

  /// The number of `monomial`, which is stored elsewhere. A new one gets the next.
  [[gnu::noinline]] std::size_t add(MonomialView monomial, Pacer& pacer) {
    if (const std::size_t known = find(monomial); known != none) return known;
    exponents_.append(monomial.begin(), monomial.end());
    index_.insert(hash_monomial(monomial), size_, pacer);
    return size_++;
  }

 private:
  std::size_t variables_;
  std::size_t size_ = 0;
  Array<Exponent> exponents_;
  HashIndex index_;
};

}  // namespace polyalg::detail::zerodim
