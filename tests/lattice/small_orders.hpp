#pragma once

// Every small poset, and the definitions applied to it by brute force.

#include <polyalg/core/random.hpp>
#include <polyalg/lattice/order/poset.hpp>

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace small_orders {

inline std::vector<int> first_integers(int count) {
  std::vector<int> integers(static_cast<std::size_t>(count));
  std::iota(integers.begin(), integers.end(), 0);
  return integers;
}

inline std::vector<int> shuffled(std::vector<int> items, polyalg::detail::Random& random) {
  for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[random.below(i)]);
  return items;
}

/// A relation on at most eight points.
struct Relation {
  int size = 0;
  std::uint64_t pairs = 0;

  bool operator()(int a, int b) const { return (pairs >> (8 * a + b) & 1) != 0; }
  void add(int a, int b) { pairs |= std::uint64_t{1} << (8 * a + b); }
  [[nodiscard]] std::vector<int> points() const { return first_integers(size); }

  [[nodiscard]] Relation reversed() const {
    Relation result{size};
    for (int i = 0; i < size * size; ++i) {
      if ((*this)(i / size, i % size)) result.add(i % size, i / size);
    }
    return result;
  }

  [[nodiscard]] std::optional<int> supremum(int a, int b) const {
    for (int c = 0; c < size; ++c) {
      bool fits = true;
      for (int d = 0; d < size; ++d) fits &= (*this)(c, d) == ((*this)(a, d) && (*this)(b, d));
      if (fits) return c;
    }
    return std::nullopt;
  }
};

/// All partial orders on 0..size-1 in which a ≤ b implies a <= b: each poset at least once.
inline std::vector<Relation> natural_orders(int size) {
  if (size == 0) return {Relation{}};
  std::vector<Relation> orders;
  const int last = size - 1;
  for (const Relation& smaller : natural_orders(last)) {
    for (int lower = 0; lower < 1 << last; ++lower) {
      Relation order{size, smaller.pairs};
      order.add(last, last);
      bool closed = true;
      for (int b = 0; b < last; ++b) {
        if ((lower >> b & 1) == 0) continue;
        order.add(b, last);
        for (int a = 0; a < b; ++a) closed &= !smaller(a, b) || (lower >> a & 1) != 0;
      }
      if (closed) orders.push_back(order);
    }
  }
  return orders;
}

/// Those with a bottom and a top, for a size of two or more.
inline std::vector<Relation> bounded_orders(int size) {
  std::vector<Relation> orders;
  for (const Relation& middle : natural_orders(size - 2)) {
    Relation order{size, middle.pairs << 9};
    for (int a = 0; a < size; ++a) {
      order.add(0, a);
      order.add(a, size - 1);
    }
    orders.push_back(order);
  }
  return orders;
}

inline bool is_divisor(int a, int b) { return b % a == 0; }

/// The verdict that `action` throws, or one that holds if it throws none.
template <class T, class Action>
polyalg::Verdict<T> violation(const Action& action) {
  try {
    action();
  } catch (const polyalg::LawViolation<T>& error) {
    return error.verdict();
  }
  return {};
}

}  // namespace small_orders
