#pragma once

#include <polyalg/boolean/sat/clauses.hpp>

#include <cstddef>
#include <cstdint>

namespace polyalg::detail::sat {

/// A heap of variables. The first is the one that was most often in recent conflicts.
template <class = void>
class ActivityQueue {
 public:
  explicit ActivityQueue(std::size_t count) : activity_(count), places_(count, absent) {
    for (Variable variable = 0; variable < count; ++variable) insert(variable);
  }

  [[nodiscard]] bool empty() const { return heap_.empty(); }

  void insert(Variable variable) {
    if (places_[variable] != absent) return;
    heap_.push_back(variable);
    rise(heap_.size() - 1, variable);
  }

  Variable pop() {
    const Variable first = heap_[0];
    const Variable last = heap_.back();
    heap_.pop_back();
    places_[first] = absent;
    if (heap_.empty()) return first;
    std::size_t hole = 0;
    for (std::size_t child = 1; child < heap_.size(); child = 2 * hole + 1) {
      if (child + 1 < heap_.size() && activity_[heap_[child]] < activity_[heap_[child + 1]])
        ++child;
      if (activity_[heap_[child]] <= activity_[last]) break;
      put(hole, heap_[child]);
      hole = child;
    }
    put(hole, last);
    return first;
  }

  void bump(Variable variable, double weight = 1) {
    activity_[variable] += weight * increment_;
    if (places_[variable] != absent) rise(places_[variable], variable);
  }

  /// Makes all earlier bumps count a twentieth less.
  void decay() {
    constexpr double largest = 1e100;
    increment_ /= 0.95;
    if (increment_ < largest) return;
    for (double& activity : activity_) activity /= largest;
    increment_ /= largest;
  }

 private:
  static constexpr std::uint32_t absent = ~std::uint32_t{0};

  void put(std::size_t place, Variable variable) {
    heap_[place] = variable;
    places_[variable] = static_cast<std::uint32_t>(place);
  }

  void rise(std::size_t hole, Variable variable) {
    for (; hole > 0 && activity_[heap_[(hole - 1) / 2]] < activity_[variable];
         hole = (hole - 1) / 2) {
      put(hole, heap_[(hole - 1) / 2]);
    }
    put(hole, variable);
  }

  Array<double> activity_;
  Array<std::uint32_t> places_;
  Array<Variable> heap_;
  double increment_ = 1;
};

}  // namespace polyalg::detail::sat
