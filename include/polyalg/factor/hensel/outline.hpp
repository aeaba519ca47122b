#pragma once

// What the planes through a point tell of a polynomial's factors. The factors of its image in the
// main variable are grouped until they lift in every plane that holds that variable and one other.
// At a point that is not special, the groups are then the images of the true factors.

#include <polyalg/factor/hensel/recombine.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

/// One factor, in outline.
template <Field K>
struct Outline {
  std::vector<std::size_t> members;  ///< The factors of the image that it holds.
  Dense<K> image;                    ///< Their product, which is monic.
  std::vector<Exponent> degrees;     ///< In each variable but the main one.
  std::vector<Dense<K>> leads;       ///< Its leading coefficient, in the plane of each of those.
};

/// The image in the plane where one variable is (1 + y) times its value at a point, at which the
/// polynomial has these terms.
template <Field K, Field F>
Plane<K> plane_through(Space<K>& k, const Poly<F>& f, const Tower<K>& tower, const Dense<K>& terms,
                       std::size_t variable) {
  const std::size_t rows = tower.degree(variable) + std::size_t{1};
  Nodes<K>::require_room(k.pacer().control(), rows * (tower.degree(0) + std::size_t{1}));
  Plane<K> plane(rows, Dense<K>(tower.degree(0) + std::size_t{1}, k.field().zero()));
  for (std::size_t i = 0; i < f.size(); ++i) {
    k.pacer().tick();
    auto& sum = plane[f.monomial_at(i)[variable]][f.monomial_at(i)[0]];
    sum = k.field().add(sum, terms[i]);
  }
  translate(k, plane, k.field().one(), rows);
  return plane;
}

template <Field K>
class Outlines {
 public:
  /// Starts from coprime monic factors of the image, none of which meets two true factors.
  Outlines(Space<K>& k, const Nodes<K>& nodes, const Dense<K>& point,
           const std::vector<Dense<K>>& images)
      : k_(k), nodes_(nodes), point_(point) {
    for (std::size_t i = 0; i < images.size(); ++i) {
      list_.push_back({{i},
                       images[i],
                       std::vector<Exponent>(point.size()),
                       std::vector(point.size(), k.one())});
    }
  }

  /// No group ever meets two true factors, so a single one proves the polynomial irreducible.
  [[nodiscard]] const std::vector<Outline<K>>& list() const { return list_; }

  /// Goes through the planes. False if the point proves special.
  template <Field F>
  bool survey(const Poly<F>& f, const Tower<K>& tower) {
    const Dense<K> terms = tower.terms(point_.size() - 1, point_);
    for (std::size_t x = 1; x < point_.size() && list_.size() > 1; ++x) {
      if (!factor_plane(plane_through(k_, f, tower, terms, x), x)) return false;
    }
    return true;
  }

  /// How often each factor's leading coefficient holds `prime`, which the polynomial's holds so
  /// many times (Kaltofen). Nothing if the point proves special.
  std::optional<std::vector<std::size_t>> share_out(const Poly<K>& prime, std::size_t times) {
    const Tower<K> tower(k_.field(), prime, k_.pacer());
    std::size_t x = 1;
    while (x < point_.size() && tower.degree(x) == 0) ++x;
    if (x == point_.size()) return std::nullopt;
    const Dense<K> image =
        column(k_, plane_through(k_, prime, tower, tower.terms(point_.size() - 1, point_), x), 0);
    if (image.size() <= 1) return std::nullopt;
    std::vector<std::size_t> shares;
    for (const Outline<K>& outline : list_) {
      shares.push_back(0);
      for (auto step = k_.divide(outline.leads[x], image); step.remainder.empty();
           step = k_.divide(std::move(step.quotient), image)) {
        ++shares.back();
        --times;
      }
    }
    return times == 0 ? std::optional(shares) : std::nullopt;
  }

 private:
  /// The gcd of the coefficients in x, given the leading one.
  Dense<K> content(const Plane<K>& f, Dense<K> common) {
    for (std::size_t power = 0; power + 1 < f[0].size() && common.size() > 1; ++power) {
      common = k_.gcd(column(k_, f, power), std::move(common));
    }
    return common;
  }

  static bool is_zero(const K& field, const Dense<K>& row) {
    return std::all_of(row.begin(), row.end(), [&](const auto& c) { return field.is_zero(c); });
  }

  bool factor_plane(const Plane<K>& f, std::size_t variable) {
    const Dense<K> lead = column(k_, f, nodes_.size());
    if (is_zero(k_.field(), f.back()) || lead.empty() || content(f, lead).size() > 1) return false;
    for (std::size_t extra = 2; list_.size() > 1;) {
      std::vector<Dense<K>> images;
      images.reserve(list_.size());
      for (const Outline<K>& outline : list_) images.push_back(outline.image);
      PlaneLift<K> lift(k_, nodes_, f.size() + extra);
      if (extra > 4 * nodes_.size() * f.size() || !lift.run(f, images)) return false;
      if (measure(lift, lead, f.size() - 1, variable)) break;
      merge(Recombination<K>(k_, nodes_, f, lift).partners());
      if (list_.size() == images.size()) extra *= 4;
    }
    return true;
  }

  /// Notes the degrees and the leads of the lifted factors, and says whether they are polynomials.
  bool measure(const PlaneLift<K>& lift, const Dense<K>& lead, std::size_t degree,
               std::size_t variable) {
    Dense<K> leads = k_.one();
    std::size_t degrees = 0;
    for (std::size_t i = 0; i < list_.size(); ++i) {
      Plane<K> multiple = times_series(k_, lift.factors()[i], lead, lift.precision());
      while (is_zero(k_.field(), multiple.back())) multiple.pop_back();
      if (multiple.size() > degree + 1) return false;
      const Dense<K> common = content(multiple, lead);
      degrees += list_[i].degrees[variable] =
          static_cast<Exponent>(multiple.size() - common.size());
      leads = k_.multiply(leads, list_[i].leads[variable] = k_.quotient(lead, common));
    }
    return degrees == degree && k_.monic(leads) == k_.monic(lead);
  }

  void merge(const std::vector<std::size_t>& partners) {
    for (std::size_t i = list_.size(); i-- > 0;) {
      if (partners[i] == i) continue;
      Outline<K>& first = list_[partners[i]];
      first.members.insert(first.members.end(), list_[i].members.begin(), list_[i].members.end());
      first.image = k_.multiply(first.image, list_[i].image);
      for (std::size_t x = 1; x < point_.size(); ++x) {
        first.degrees[x] += list_[i].degrees[x];
        first.leads[x] = k_.multiply(first.leads[x], list_[i].leads[x]);
      }
      list_.erase(list_.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }

  Space<K>& k_;
  const Nodes<K>& nodes_;
  const Dense<K>& point_;
  std::vector<Outline<K>> list_;
};

}  // namespace polyalg::detail::sparse
