#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/lattice/order/bits.hpp>
#include <polyalg/lattice/order/element_text.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

namespace polyalg::detail::poset {

template <class T>
inline constexpr bool is_pair = false;
template <class T, class U>
inline constexpr bool is_pair<std::pair<T, U>> = true;

/// Equal for equal values, and constant for a type that offers nothing to hash.
template <class T>
std::uint64_t fingerprint(const T& value) {
  if constexpr (std::same_as<T, mpz_class>) {
    return mpz_fdiv_ui(value.get_mpz_t(), 4294967291UL);
  } else if constexpr (is_pair<T>) {
    return mix(poset::fingerprint(value.first)) + poset::fingerprint(value.second);
  } else if constexpr (requires { std::hash<T>{}(value); }) {
    return std::hash<T>{}(value);
  } else {
    return 0;
  }
}

/// A list of distinct elements, and the way back from an element to its position.
/// A bare `<` is never used, as it may well be the user's partial order.
template <class T>
class ElementIndex {
 public:
  ElementIndex(std::vector<T> elements, const Control& control) : elements_(std::move(elements)) {
    Pacer pacer(control);
    for (std::size_t i = 0; i < elements_.size(); ++i) {
      check(control);
      entries_.push_back({poset::fingerprint<T>(elements_[i]), i});
    }
    merge_sort(entries_.data(), entries_.size(), [&](const Entry& a, const Entry& b) {
      pacer.tick();
      return compare(a, b.fingerprint, elements_[b.position]) < 0;
    });
    for (std::size_t i = 0; i < elements_.size(); ++i) {
      check(control);
      if (find(elements_[i]) != i) {
        throw InvalidArgument("the element " + element_text::of<T>(elements_[i]) +
                              " is listed twice, or is not equal to itself");
      }
    }
  }

  [[nodiscard]] const std::vector<T>& elements() const { return elements_; }

  /// The position of `value`, or `none`.
  [[nodiscard]] std::size_t find(const T& value) const {
    const std::uint64_t key = poset::fingerprint(value);
    auto entry = std::partition_point(entries_.begin(), entries_.end(),
                                      [&](const Entry& e) { return compare(e, key, value) < 0; });
    for (; entry != entries_.end() && compare(*entry, key, value) == 0; ++entry) {
      if (elements_[entry->position] == value) return entry->position;
    }
    return none;
  }

  /// The position of `value`, which must be there.
  [[nodiscard]] std::size_t at(const T& value) const {
    const std::size_t position = find(value);
    if (position == none) {
      throw InvalidArgument(element_text::of(value, "a value") + " is not an element of the poset");
    }
    return position;
  }

 private:
  struct Entry {
    std::uint64_t fingerprint;
    std::size_t position;
  };

  [[nodiscard]] std::strong_ordering compare(const Entry& entry, std::uint64_t key,
                                             [[maybe_unused]] const T& value) const {
    if constexpr (std::three_way_comparable<T, std::strong_ordering>) {
      if (entry.fingerprint == key)
        return static_cast<const T&>(elements_[entry.position]) <=> value;
    }
    return entry.fingerprint <=> key;
  }

  std::vector<T> elements_;
  Array<Entry> entries_;
};

}  // namespace polyalg::detail::poset
