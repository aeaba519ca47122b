#pragma once

#include <polyalg/factor/points/large_field.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg::detail::sparse {

/// 1, a, ..., a^last.
template <Field K>
Dense<K> powers_of(const K& field, const typename K::Element& a, std::size_t last, Pacer& pacer) {
  Dense<K> powers{field.one()};
  powers.reserve(last + 1);
  while (powers.size() <= last) {
    pacer.tick(element_work(powers.back()));
    powers.push_back(field.multiply(powers.back(), a));
  }
  return powers;
}

/// A polynomial as a tree, for giving values to its variables from the last one down. A node of
/// level j is a monomial in the variables up to j, and its parent lacks variable j.
template <Field K>
class Tower {
 public:
  using Element = typename K::Element;

  /// For a polynomial that is not zero, over the field or a subfield.
  template <Field F>
  Tower(const K& field, const Poly<F>& f, Pacer& pacer)
      : field_(&field), pacer_(&pacer), levels_(f.ring().variable_count()) {
    if (f.size() >> 32 != 0) throw LimitExceeded("a polynomial has over 2^32 terms");
    levels_.back().values.reserve(f.size());
    std::size_t nodes = 0;
    for (std::size_t i = 0; i < f.size(); ++i) {
      const MonomialView monomial = f.monomial_at(i);
      std::size_t j = 0;
      while (i > 0 && monomial[j] == f.monomial_at(i - 1)[j]) ++j;
      pacer.tick(monomial.size());
      check_memory(pacer.control(), (nodes += monomial.size() - j) * 2 * sizeof(Element));
      for (; j < monomial.size(); ++j) {
        const auto parent = static_cast<std::uint32_t>(j == 0 ? 0 : size(j - 1) - 1);
        levels_[j].nodes.push_back({monomial[j], parent});
        levels_[j].degree = std::max(levels_[j].degree, monomial[j]);
      }
      levels_.back().values.push_back(embed(field, f.ring().field(), f.coefficient_at(i)));
    }
  }

  [[nodiscard]] std::size_t variables() const { return levels_.size(); }
  [[nodiscard]] std::size_t size(std::size_t level) const { return levels_[level].nodes.size(); }
  [[nodiscard]] Exponent degree(std::size_t variable) const { return levels_[variable].degree; }
  [[nodiscard]] Exponent exponent(std::size_t level, std::size_t node) const {
    return levels_[level].nodes[node].exponent;
  }
  /// The coefficients of a level's nodes, with the later variables as last substituted.
  [[nodiscard]] const Dense<K>& values(std::size_t level) const { return levels_[level].values; }

  /// Gives a value to a variable other than the main one. All later ones must have theirs.
  void substitute(std::size_t variable, const Element& value) {
    const Level& level = levels_[variable];
    const Dense<K> powers = powers_of(*field_, value, level.degree, *pacer_);
    Dense<K>& sums = levels_[variable - 1].values;
    sums.assign(size(variable - 1), field_->zero());
    for (std::size_t i = 0; i < level.nodes.size(); ++i) {
      const auto [exponent, parent] = level.nodes[i];
      pacer_->tick(element_work(powers[exponent]));
      add_product(*field_, sums[parent], level.values[i], powers[exponent]);
    }
  }

  /// Gives all variables but the main one their values at a point.
  void substitute(const Dense<K>& point) {
    for (std::size_t j = variables(); j-- > 1;) substitute(j, point[j]);
  }

  /// The polynomial in the main variable, once all others have values. It may end in zeros.
  [[nodiscard]] Dense<K> line() const {
    Dense<K> line(degree(0) + std::size_t{1}, field_->zero());
    for (std::size_t i = 0; i < size(0); ++i) line[exponent(0, i)] = values(0)[i];
    return line;
  }

  /// The nodes of a level at a point, with the main variable taken as 1.
  [[nodiscard]] Dense<K> monomials(std::size_t level, const Dense<K>& point) const {
    Dense<K> above(size(0), field_->one());
    for (std::size_t j = 1; j <= level; ++j) {
      const Dense<K> powers = powers_of(*field_, point[j], degree(j), *pacer_);
      Dense<K> here;
      here.reserve(size(j));
      for (const auto [exponent, parent] : levels_[j].nodes) {
        pacer_->tick();
        here.push_back(exponent == 0 ? above[parent]
                                     : field_->multiply(above[parent], powers[exponent]));
      }
      above.swap(here);
    }
    return above;
  }

  /// The same times their coefficients.
  [[nodiscard]] Dense<K> terms(std::size_t level, const Dense<K>& point) const {
    Dense<K> products = monomials(level, point);
    pacer_->tick(products.size());
    for (std::size_t i = 0; i < products.size(); ++i) {
      multiply_in_place(*field_, products[i], values(level)[i]);
    }
    return products;
  }

  /// The exponents of the main variable in the nodes of a level.
  [[nodiscard]] Array<std::size_t> main_exponents(std::size_t level) const {
    Array<std::size_t> above;
    for (std::size_t j = 0; j <= level; ++j) {
      pacer_->tick(size(j));
      Array<std::size_t> here(size(j));
      for (std::size_t i = 0; i < size(j); ++i) {
        here[i] = j == 0 ? exponent(0, i) : above[levels_[j].nodes[i].parent];
      }
      above.swap(here);
    }
    return above;
  }

 private:
  struct Node {
    Exponent exponent;
    std::uint32_t parent;
  };

  struct Level {
    Array<Node> nodes;
    Dense<K> values;
    Exponent degree = 0;
  };

  const K* field_;
  Pacer* pacer_;
  std::vector<Level> levels_;
};

}  // namespace polyalg::detail::sparse
