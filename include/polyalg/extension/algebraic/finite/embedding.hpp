#pragma once

#include <polyalg/univariate/dense/finite_factor.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

using Residues = std::vector<std::uint64_t>;

/// A map of F_p[a]/(m) into the field K of words, and the way back.
template <class K>
class Embedding {
 public:
  using Element = typename K::Element;

  /// The degree of m, which is irreducible, must divide that of the field.
  Embedding(const K& field, const Residues& m, const Control& control) : base_(field.base()) {
    dense::Arithmetic<K> k(field, control);
    std::vector<Element> image;
    for (const std::uint64_t c : m) image.push_back(field.from_residue(c));
    const Element x = field.generator();
    const Element root = K::is_zero(k.evaluate(image, x)) ? x : dense::modular_roots(k, image)[0];
    for (Element power = K::one(); powers_.size() + 1 < m.size();
         power = field.multiply(power, root)) {
      Residues row = remainder(field, power, m.size() - 1);
      row[field.degree() + powers_.size()] = base_.negate(1);
      const auto pivot = std::find_if(row.begin(), row.end(), [](auto c) { return c != 0; });
      const std::uint64_t inverse = base_.inverse(*pivot);
      for (std::uint64_t& c : row) c = base_.multiply(c, inverse);
      pivots_.push_back(static_cast<std::size_t>(pivot - row.begin()));
      rows_.push_back(std::move(row));
      powers_.push_back(power);
    }
  }

  /// The image of the element with these coordinates.
  [[nodiscard]] Element image(const K& field, Span<const std::uint64_t> coordinates) const {
    Element sum = K::zero();
    for (std::size_t i = 0; i < coordinates.size(); ++i) {
      if (coordinates[i] != 0)
        add_product(field, sum, powers_[i], field.from_residue(coordinates[i]));
    }
    return sum;
  }

  /// The coordinates of the element whose image is `a`, if there is one.
  [[nodiscard]] std::optional<Residues> preimage(const K& field, Element a) const {
    Residues row = remainder(field, a, powers_.size());
    const auto middle = row.begin() + static_cast<std::ptrdiff_t>(field.degree());
    if (std::any_of(row.begin(), middle, [](auto c) { return c != 0; })) return std::nullopt;
    row.erase(row.begin(), middle);
    return row;
  }

 private:
  /// A row is digits in K and then some coordinates. Subtracting one of `rows_` leaves the sum of
  /// the two elements that they stand for as it is.
  [[nodiscard]] Residues remainder(const K& field, Element a, std::size_t coordinates) const {
    Residues row(field.degree() + coordinates);
    field.spread(a, row.data());
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const std::uint64_t factor = base_.negate(row[pivots_[i]]);
      for (std::size_t j = pivots_[i]; factor != 0 && j < row.size(); ++j) {
        if (rows_[i][j] != 0) add_product(base_, row[j], rows_[i][j], factor);
      }
    }
    return row;
  }

  PrimeField base_;
  std::vector<Element> powers_;  // Of the image of a.
  std::vector<Residues> rows_;   // In echelon form.
  std::vector<std::size_t> pivots_;
};

}  // namespace polyalg::detail::algebraic
