#pragma once

#include <polyalg/field/base_field.hpp>
#include <polyalg/field/big_prime_field.hpp>
#include <polyalg/field/prime_field.hpp>
#include <polyalg/field/rationals.hpp>
#include <polyalg/polynomial/hash.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace polyalg {

template <BaseField F>
class AlgebraicExtension;

/// An element of an `AlgebraicExtension`: a polynomial in the generator, of less than its degree.
template <BaseField F>
class AlgebraicElement {
 public:
  /// Zero.
  AlgebraicElement() = default;

  /// The coefficients of 1, a, a², ..., up to the last that is not zero.
  [[nodiscard]] const std::vector<typename F::Element>& coordinates() const& {
    return coordinates_;
  }
  /// A temporary gives a copy.
  [[nodiscard]] std::vector<typename F::Element> coordinates() const&& { return coordinates_; }

  /// What it takes beside itself, for memory limits.
  [[nodiscard]] std::size_t heap_bytes() const {
    std::size_t bytes = 16;
    for (const auto& c : coordinates_) bytes += detail::element_bytes(c);
    return bytes;
  }

  /// Whether the coordinates are equal.
  friend bool operator==(const AlgebraicElement&, const AlgebraicElement&) = default;

  /// The order in which roots and factors are listed: by degree in the generator, and then by the
  /// coordinates from the top. It has nothing to do with size.
  friend bool operator<(const AlgebraicElement& a, const AlgebraicElement& b) {
    const auto& u = a.coordinates_;
    const auto& v = b.coordinates_;
    if (u.size() != v.size()) return u.size() < v.size();
    return std::lexicographical_compare(u.rbegin(), u.rend(), v.rbegin(), v.rend());
  }

 private:
  friend AlgebraicExtension<F>;

  explicit AlgebraicElement(std::vector<typename F::Element> coordinates)
      : coordinates_(std::move(coordinates)) {
    trim();
  }

  void trim() {
    while (!coordinates_.empty() && F::is_zero(coordinates_.back())) coordinates_.pop_back();
  }

  std::vector<typename F::Element> coordinates_;
};

}  // namespace polyalg

/// Lets elements be keys of unordered containers, and count in a polynomial's hash.
template <polyalg::BaseField F>
struct std::hash<polyalg::AlgebraicElement<F>> {
  /// Mixes the coordinates.
  std::size_t operator()(const polyalg::AlgebraicElement<F>& a) const {
    std::size_t result = 0;
    for (const auto& c : a.coordinates())
      result = polyalg::detail::combine_hashes(result, polyalg::detail::hash_element(c));
    return result;
  }
};
