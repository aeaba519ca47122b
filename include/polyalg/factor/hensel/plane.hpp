#pragma once

// Hensel's lifting in a plane: from the factors of f(x, 0) to those of f(x, y) as power series in
// y.
//
// The series are multiplied at as many values of x as the degree, where a product is a dot product.
// That makes the cost cubic in the degrees, an idea of Monagan's.

#include <polyalg/factor/interpolate/power_sums.hpp>
#include <polyalg/factor/points/tower.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

/// For each power of y, the coefficients in x. All have one length, and may end in zeros.
template <Field K>
using Plane = std::vector<Dense<K>>;

/// Replaces y by y + a, and keeps so many powers of y.
template <Field K>
void translate(Space<K>& k, Plane<K>& f, const typename K::Element& a, std::size_t kept) {
  for (std::size_t done = 0; done < std::min(kept, f.size()); ++done) {
    for (std::size_t j = f.size() - 1; j > done; --j) k.accumulate(f[j - 1].data(), f[j], a);
  }
  f.resize(kept, Dense<K>(f[0].size(), k.field().zero()));
}

/// The coefficient of a power of x, as a polynomial in y.
template <Field K>
Dense<K> column(Space<K>& k, const Plane<K>& f, std::size_t power) {
  Dense<K> coefficients;
  coefficients.reserve(f.size());
  for (const Dense<K>& row : f) coefficients.push_back(row[power]);
  k.trim(coefficients);
  return coefficients;
}

/// The first `count` powers of y in the product with a polynomial in y.
template <Field K>
Plane<K> times_series(Space<K>& k, const Plane<K>& f, const Dense<K>& factor, std::size_t count) {
  Plane<K> product(count, Dense<K>(f[0].size(), k.field().zero()));
  for (std::size_t j = 0; j < count; ++j) {
    for (std::size_t m = 0; m <= j && m < factor.size(); ++m) {
      k.accumulate(product[j].data(), f[j - m], factor[m]);
    }
  }
  return product;
}

/// Distinct random values of x, and the matrices from coefficients to values there and back.
template <Field K>
class Nodes {
 public:
  /// The field has over twice as many elements.
  Nodes(Space<K>& k, std::size_t count) : k_(k) {
    require_room(k.pacer().control(), 2 * count * count);
    Dense<K> points;
    while (points.size() < count) {
      const auto point = k.unit();
      if (std::find(points.begin(), points.end(), point) != points.end()) continue;
      powers_.push_back(powers_of(k.field(), points.emplace_back(point), count, k.pacer()));
    }
    const Dense<K> vanishing = with_roots<K>(k, points);
    inverse_.assign(count, points);
    for (std::size_t m = 0; m < count; ++m) {
      Dense<K> basis = k.quotient(vanishing, {k.field().negate(points[m]), k.field().one()});
      basis = k.scale(basis, k.field().inverse(value(basis, m)));
      for (std::size_t i = 0; i < count; ++i) inverse_[i][m] = basis[i];
    }
  }

  /// Throws if so many elements are over the memory limit, or beyond any.
  static void require_room(const Control& control, std::size_t elements) {
    if (elements > std::size_t{1} << 30) {
      throw LimitExceeded("the degrees are too high to factor: it would take over 8 GiB");
    }
    check_memory(control, elements * sizeof(typename K::Element));
  }

  [[nodiscard]] std::size_t size() const { return powers_.size(); }

  /// For a degree of at most `size()`.
  [[nodiscard]] typename K::Element value(const Dense<K>& f, std::size_t node) const {
    return k_.dot(f.data(), powers_[node].data(), f.size());
  }

  /// The coefficient of x^power, from the values of a polynomial of degree below `size()`.
  [[nodiscard]] typename K::Element coefficient(const Dense<K>& values, std::size_t power) const {
    return k_.dot(values.data(), inverse_[power].data(), size());
  }

 private:
  Space<K>& k_;
  std::vector<Dense<K>> powers_;
  std::vector<Dense<K>> inverse_;
};

/// The factors of a plane polynomial as series in y, monic in x.
template <Field K>
class PlaneLift {
 public:
  /// There are as many nodes as the degree in x.
  PlaneLift(Space<K>& k, const Nodes<K>& nodes, std::size_t precision)
      : k_(k), nodes_(nodes), precision_(precision) {}

  /// Lifts the monic factors of f(x, 0). False unless they are coprime and f(x, 0) has full degree.
  bool run(const Plane<K>& f, const std::vector<Dense<K>>& images) {
    const K& field = k_.field();
    const Dense<K> lead = column(k_, f, nodes_.size());
    if (lead.empty() || field.is_zero(lead[0])) return false;
    Nodes<K>::require_room(k_.pacer().control(),
                           (2 * images.size() + 2) * nodes_.size() * precision_);
    Plane<K> monic{k_.monic(f[0])};
    std::vector<Dense<K>> inverses;
    for (const Dense<K>& image : images) {
      auto inverse = k_.inverse_modulo(k_.remainder(k_.quotient(monic[0], image), image), image);
      if (!inverse) return false;
      inverses.push_back(std::move(*inverse));
      factors_.push_back({image});
    }
    values_.assign(images.size(), Dense<K>(nodes_.size() * precision_, field.zero()));
    products_ = values_;
    record(0);
    const auto scale = field.inverse(lead[0]);
    for (std::size_t j = 1; j < precision_; ++j) {
      // The next power of y in f over its lead.
      Dense<K> row(f[0].size(), field.zero());
      if (j < f.size()) k_.accumulate(row.data(), f[j], scale);
      for (std::size_t m = 1; m <= j && m < lead.size(); ++m) {
        k_.accumulate(row.data(), monic[j - m], field.negate(field.multiply(lead[m], scale)));
      }
      const Dense<K> error = error_of(monic.emplace_back(std::move(row)), j);
      for (std::size_t i = 0; i < images.size(); ++i) {
        Dense<K> step =
            k_.remainder(k_.multiply(k_.remainder(error, images[i]), inverses[i]), images[i]);
        step.resize(images[i].size(), field.zero());
        factors_[i].push_back(std::move(step));
      }
      record(j);
    }
    return true;
  }

  [[nodiscard]] std::size_t precision() const { return precision_; }
  [[nodiscard]] const std::vector<Plane<K>>& factors() const { return factors_; }

  /// A factor's series at a node, from the highest power of y down.
  [[nodiscard]] const typename K::Element* reversed(std::size_t factor, std::size_t node) const {
    return &values_[factor][node * precision_];
  }

 private:
  using Element = typename K::Element;

  Element& value(std::size_t i, std::size_t node, std::size_t j) {
    return values_[i][node * precision_ + (precision_ - 1 - j)];
  }
  Element& product(std::size_t i, std::size_t node, std::size_t j) {
    return products_[i][node * precision_ + j];
  }

  /// What the factors so far leave of a row. Meanwhile each product holds the part of its next
  /// coefficient that is made of earlier ones alone.
  Dense<K> error_of(const Dense<K>& row, std::size_t j) {
    const K& field = k_.field();
    Dense<K> reached(nodes_.size(), field.zero());
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      for (std::size_t i = 1; i < factors_.size(); ++i) {
        product(i, node, j) = k_.dot(&product(i - 1, node, 1), &value(i, node, j - 1), j - 1);
        reached[node] =
            field.add(product(i, node, j), field.multiply(reached[node], value(i, node, 0)));
      }
    }
    Dense<K> error;
    error.reserve(nodes_.size());
    for (std::size_t power = 0; power < nodes_.size(); ++power) {
      error.push_back(field.subtract(row[power], nodes_.coefficient(reached, power)));
    }
    k_.trim(error);
    return error;
  }

  /// Takes in the factors' coefficients of y^j.
  void record(std::size_t j) {
    const K& field = k_.field();
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      for (std::size_t i = 0; i < factors_.size(); ++i)
        value(i, node, j) = nodes_.value(factors_[i][j], node);
      product(0, node, j) = value(0, node, j);
      for (std::size_t i = 1; i < factors_.size(); ++i) {
        add_product(field, product(i, node, j), product(i - 1, node, j), value(i, node, 0));
        if (j != 0)
          add_product(field, product(i, node, j), product(i - 1, node, 0), value(i, node, j));
      }
    }
  }

  Space<K>& k_;
  const Nodes<K>& nodes_;
  std::size_t precision_;
  std::vector<Plane<K>> factors_;
  std::vector<Dense<K>> values_;    // For each factor, at each node.
  std::vector<Dense<K>> products_;  // The same for the products of the first factors.
};

}  // namespace polyalg::detail::sparse
