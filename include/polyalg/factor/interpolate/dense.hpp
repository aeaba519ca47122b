#pragma once

// Interpolation on a grid, one variable at a time (Brown, Collins).

#include <polyalg/factor/interpolate/black_box.hpp>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

/// About the nanoseconds that it takes, or infinity if the grid could not be held.
template <Field K>
double dense_cost(const BlackBox<K>& box, const Output& output) {
  double points = 1;
  double cost = 0;
  double per_entry = 0;
  for (std::size_t j = output.degrees.size(); j-- > 1;) {
    points *= output.degrees[j] + 1.0;
    per_entry += 25 + output.degrees[j] / 2.0;
    for (const Tower<K>& tower : box.inputs) {
      cost += 2 * points * static_cast<double>(tower.size(j) + tower.degree(j) + 20);
    }
  }
  const double entries = points * static_cast<double>(output.rows());
  return entries > 0x1p28 ? __builtin_inf() : cost + points * box.rule_cost + entries * per_entry;
}

/// The polynomial whose coefficients, up to these degrees, are listed by ascending monomial.
template <Field K>
Poly<K> from_grid(const Ring<K, Lex>& ring, Span<typename K::Element> grid,
                  const std::vector<Exponent>& degrees, Pacer& pacer) {
  Poly<K> f(ring);
  std::vector<Exponent> monomial = degrees;
  for (std::size_t i = grid.size(); i-- > 0;) {
    pacer.tick();
    if (!ring.field().is_zero(grid[i])) Terms::append(f, std::move(grid[i]), monomial);
    for (std::size_t j = degrees.size(); j-- > 0;) {
      if (monomial[j]-- != 0) break;
      monomial[j] = degrees[j];
    }
  }
  return f;
}

template <Field K>
class DenseInterpolation {
 public:
  /// Unless it must be `sure`, it stops in each variable once a point adds nothing.
  DenseInterpolation(Space<K>& k, BlackBox<K>& box, const Output& output, bool sure)
      : k_(k), box_(box), output_(output), sure_(sure) {}

  /// Nothing if too many points were special.
  std::optional<Poly<K>> run(const Ring<K, Lex>& ring) {
    const std::vector<Exponent>& degrees = output_.degrees;
    std::optional<Dense<K>> grid = up_to(degrees.size() - 1);
    if (!grid) return std::nullopt;
    return from_grid<K>(ring, *grid, degrees, k_.pacer());
  }

 private:
  using Element = typename K::Element;

  /// The coefficients in the variables up to this one, by ascending monomial, once the later ones
  /// have values. Newton's method adds to them a multiple of the polynomial of the points so far.
  std::optional<Dense<K>> up_to(std::size_t variable) {
    if (variable == 0) return at_point();
    const K& field = k_.field();
    const std::size_t length = output_.degrees[variable] + std::size_t{1};
    Dense<K> grid;
    Dense<K> vanishing = k_.one();
    for (std::size_t special = 0; vanishing.size() <= length;) {
      const Element point = k_.unit();
      const Dense<K> powers = powers_of(field, point, vanishing.size() - 1, k_.pacer());
      const Element height = k_.dot(vanishing.data(), powers.data(), powers.size());
      std::optional<Dense<K>> values;
      if (!field.is_zero(height)) {
        for (Tower<K>& tower : box_.inputs) tower.substitute(variable, point);
        values = up_to(variable - 1);
      }
      if (!values) {
        if (++special > 2 + vanishing.size()) return std::nullopt;
        continue;
      }
      check_memory(k_.pacer().control(), 2 * values->size() * length * element_bytes(point));
      grid.resize(values->size() * length, field.zero());
      const Element scale = field.inverse(height);
      bool changed = vanishing.size() == 1;
      for (std::size_t i = 0; i < values->size(); ++i) {
        Element* row = &grid[i * length];
        const Element error =
            field.subtract((*values)[i], k_.dot(row, powers.data(), powers.size() - 1));
        changed = changed || !field.is_zero(error);
        k_.accumulate(row, vanishing, field.multiply(error, scale));
      }
      if (!changed && !sure_) break;
      vanishing = k_.multiply(vanishing, {field.negate(point), field.one()});
    }
    return grid;
  }

  std::optional<Dense<K>> at_point() {
    std::vector<Dense<K>> images;
    images.reserve(box_.inputs.size());
    for (const Tower<K>& tower : box_.inputs) images.push_back(tower.line());
    const std::optional<Dense<K>> all = box_.rule(images);
    if (!all) return std::nullopt;
    return Dense<K>(all->data() + output_.first, all->data() + output_.first + output_.rows());
  }

  Space<K>& k_;
  BlackBox<K>& box_;
  const Output& output_;
  bool sure_;
};

}  // namespace polyalg::detail::sparse
