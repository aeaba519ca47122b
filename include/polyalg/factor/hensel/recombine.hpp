#pragma once

// Which lifted factors belong together. If some make up a true factor g of f, the sum of their
// f·g'/g has no higher degree in y than f. That is a linear condition on the 0-1 vector of the
// choice, and with enough precision the vectors of the true factors span all solutions (Lecerf).

#include <polyalg/factor/hensel/plane.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

template <Field K>
class Recombination {
 public:
  Recombination(Space<K>& k, const Nodes<K>& nodes, const Plane<K>& f, const PlaneLift<K>& lift)
      : k_(k), count_(lift.factors().size()), rows_(count_, Dense<K>(count_, k.field().zero())) {
    for (std::size_t i = 0; i < count_; ++i) rows_[i][i] = k.field().one();
    for (std::size_t node = 0, idle = 0; node < nodes.size() && idle < 2 && rows_.size() > 1;
         ++node) {
      const std::size_t before = rows_.size();
      if (add_conditions(nodes, f, lift, node)) idle = rows_.size() == before ? idle + 1 : 0;
    }
  }

  /// For each lifted factor, the first one that is sure to lie in the same true factor.
  [[nodiscard]] std::vector<std::size_t> partners() const {
    std::vector<std::size_t> first(count_);
    for (std::size_t i = 0; i < count_; ++i) {
      const auto agrees = [&](const Dense<K>& row) { return row[i] == row[first[i]]; };
      k_.pacer().tick(count_);
      while (!std::all_of(rows_.begin(), rows_.end(), agrees)) ++first[i];
    }
    return first;
  }

 private:
  /// False if f(x, 0) vanishes at the node.
  bool add_conditions(const Nodes<K>& nodes, const Plane<K>& f, const PlaneLift<K>& lift,
                      std::size_t node) {
    const K& field = k_.field();
    const std::size_t precision = lift.precision();
    Dense<K> reversed;
    for (std::size_t j = f.size(); j-- > 0;) reversed.push_back(nodes.value(f[j], node));
    if (field.is_zero(reversed.back())) return false;
    std::vector<Dense<K>> conditions(precision - f.size());
    for (std::size_t i = 0; i < count_; ++i) {
      const auto* last = lift.reversed(i, node) + (precision - 1);
      const auto scale = field.inverse(*last);
      Dense<K> ratio;  // The series g'/g.
      for (std::size_t j = 0; j < precision; ++j) {
        const auto slope = nodes.value(k_.derivative(lift.factors()[i][j]), node);
        ratio.push_back(
            field.multiply(field.subtract(slope, k_.dot(ratio.data(), last - j, j)), scale));
      }
      for (std::size_t j = 0; j < conditions.size(); ++j) {
        conditions[j].push_back(k_.dot(reversed.data(), &ratio[j + 1], reversed.size()));
      }
    }
    for (const Dense<K>& condition : conditions) impose(condition);
    return true;
  }

  void impose(const Dense<K>& condition) {
    const K& field = k_.field();
    std::optional<Dense<K>> pivot;
    std::vector<Dense<K>> kept;
    for (Dense<K>& row : rows_) {
      const auto value = k_.dot(row.data(), condition.data(), count_);
      if (pivot) k_.accumulate(row.data(), *pivot, value);
      if (pivot || field.is_zero(value)) {
        kept.push_back(std::move(row));
      } else {
        pivot = k_.scale(row, field.negate(field.inverse(value)));
      }
    }
    rows_.swap(kept);
  }

  Space<K>& k_;
  std::size_t count_;
  std::vector<Dense<K>> rows_;  // They span the solutions so far.
};

}  // namespace polyalg::detail::sparse
