#pragma once

// From the factors' images to the factors, one variable at a time (Zippel; Monagan and Tuncer). The
// factors so far show which monomials occur. Their coefficients in the next variable come from
// liftings in planes, at as many points as any coefficient has terms.

#include <polyalg/factor/hensel/plane.hpp>
#include <polyalg/factor/points/progression.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

/// What is known of a factor before it is lifted.
template <Field K>
struct Seed {
  Dense<K> image;                 ///< Monic.
  std::vector<Exponent> degrees;  ///< In each variable but the main one.
  Poly<K> lead;                   ///< Its leading coefficient, up to a constant.
};

template <Field K>
class Stages {
 public:
  /// The tower is that of their product, with the point substituted.
  Stages(Space<K>& k, const Nodes<K>& nodes, const Tower<K>& tower, const Dense<K>& point,
         const std::vector<Seed<K>>& seeds)
      : k_(k), nodes_(nodes), tower_(tower), point_(point), seeds_(seeds) {
    for (const Seed<K>& seed : seeds) {
      leads_.emplace_back(k.field(), seed.lead, k.pacer()).substitute(point);
      // Zeros are stored, so that the first stage takes no monomial to be missing.
      Poly<K>& factor = factors_.emplace_back(seed.lead.ring());
      for (std::size_t power = seed.image.size(); power-- > 0;) {
        Terms::append(factor, seed.image[power], power_of_variable(point.size(), 0, power));
      }
    }
  }

  /// The monic factors of `f`, checked by division. Nothing if a point was special.
  std::optional<std::vector<Poly<K>>> run(Poly<K> f) {
    for (std::size_t x = 1; x < point_.size(); ++x) {
      if (!add_variable(x) && !add_variable(x)) return std::nullopt;
    }
    for (Poly<K>& factor : factors_) {
      factor = monic(std::move(factor));
      std::optional<Poly<K>> rest = exact_quotient(f, factor, k_.pacer().control());
      if (!rest) return std::nullopt;
      f = std::move(*rest);
    }
    return is_constant(f) ? std::optional(std::move(factors_)) : std::nullopt;
  }

 private:
  /// A polynomial in the planes of the main variable and x, with those between at 1, 2, 3, ...
  /// times the `ratio` and the later ones at the point.
  class Planes {
   public:
    Planes(Space<K>& k, const Tower<K>& tower, std::size_t x, const Dense<K>& ratio)
        : width_(tower.degree(0) + std::size_t{1}),
          sums_(k, slots(tower, x), width_ * (tower.degree(x) + std::size_t{1}),
                tower.monomials(x, ratio)) {
      sums_.start(tower.terms(x, ratio));
    }

    Plane<K> next() {
      const Dense<K> sums = sums_.next();
      Plane<K> plane;
      for (std::size_t i = 0; i < sums.size(); i += width_)
        plane.emplace_back(&sums[i], &sums[i] + width_);
      return plane;
    }

   private:
    [[nodiscard]] Array<std::size_t> slots(const Tower<K>& tower, std::size_t x) const {
      Array<std::size_t> slots = tower.main_exponents(x);
      for (std::size_t i = 0; i < slots.size(); ++i) slots[i] += width_ * tower.exponent(x, i);
      return slots;
    }

    std::size_t width_;
    Progressions<K> sums_;
  };

  bool add_variable(std::size_t x) {
    Dense<K> ratio = k_.point(point_.size());
    ratio[x] = k_.field().one();
    std::vector<Tower<K>> towers;
    std::size_t longest = 0;
    for (const Poly<K>& factor : factors_) {
      towers.emplace_back(k_.field(), factor, k_.pacer());
      for (std::size_t i = 0, run = 0; i < factor.size(); ++i) {
        run = i > 0 && factor.monomial_at(i)[0] == factor.monomial_at(i - 1)[0] ? run + 1 : 1;
        longest = std::max(longest, run);
      }
    }
    // One more point shows whether a monomial was missed, before that can make the factors swell.
    const auto planes = lift_planes(x, ratio, towers, x == 1 ? 1 : longest + 1);
    if (!planes) return false;
    std::vector<Poly<K>> lifted;
    for (std::size_t i = 0; i < factors_.size(); ++i) {
      auto factor =
          interpolate(factors_[i], towers[i].monomials(point_.size() - 1, ratio), (*planes)[i], x);
      if (!factor) return false;
      lifted.push_back(std::move(*factor));
    }
    factors_.swap(lifted);
    return true;
  }

  /// For each factor, its images in so many planes.
  std::optional<std::vector<std::vector<Plane<K>>>> lift_planes(std::size_t x,
                                                                const Dense<K>& ratio,
                                                                const std::vector<Tower<K>>& towers,
                                                                std::size_t count) {
    Planes whole(k_, tower_, x, ratio);
    std::vector<Planes> leads;
    std::vector<Progressions<K>> lines;
    std::size_t precision = 0;
    for (std::size_t i = 0; i < towers.size(); ++i) {
      leads.emplace_back(k_, leads_[i], x, ratio);
      lines.push_back(line_progressions(k_, towers[i], ratio));
      lines.back().start(towers[i].terms(point_.size() - 1, ratio));
      precision = std::max<std::size_t>(precision, seeds_[i].degrees[x] + std::size_t{1});
    }
    Nodes<K>::require_room(k_.pacer().control(),
                           count * precision * (nodes_.size() + 4 * towers.size()));
    std::vector<std::vector<Plane<K>>> planes(towers.size());
    while (planes[0].size() < count) {
      std::vector<Dense<K>> images;
      for (Progressions<K>& line : lines) {
        const Dense<K> image = line.next();
        if (k_.field().is_zero(image.back())) return std::nullopt;
        images.push_back(k_.monic(image));
      }
      Plane<K> f = whole.next();
      translate(k_, f, point_[x], precision);
      PlaneLift<K> lift(k_, nodes_, precision);
      if (!lift.run(f, images)) return std::nullopt;
      for (std::size_t i = 0; i < towers.size(); ++i) {
        const std::size_t rows = seeds_[i].degrees[x] + std::size_t{1};
        Plane<K> lead = leads[i].next();
        translate(k_, lead, point_[x], lead.size());
        planes[i].push_back(times_series(k_, lift.factors()[i], column(k_, lead, 0), rows));
        translate(k_, planes[i].back(), k_.field().negate(point_[x]), rows);
      }
    }
    return planes;
  }

  /// The polynomial with these images whose monomials are those of `known` times powers of x.
  std::optional<Poly<K>> interpolate(const Poly<K>& known, const Dense<K>& ratios,
                                     const std::vector<Plane<K>>& planes, std::size_t x) {
    const K& field = k_.field();
    Poly<K> result(known.ring());
    std::size_t first = 0;
    for (std::size_t power = main_degree(known) + std::size_t{1}, end = 0; power-- > 0;
         first = end) {
      while (end < known.size() && known.monomial_at(end)[0] == power) ++end;
      const PowerSums<K> system(k_, {ratios.data() + first, ratios.data() + end});
      std::vector<Dense<K>> weights;
      for (std::size_t j = 0; j < planes[0].size(); ++j) {
        Dense<K> sequence;
        for (const Plane<K>& plane : planes) sequence.push_back(plane[j][power]);
        auto found = system.weights(sequence);
        if (!found) return std::nullopt;
        weights.push_back(std::move(*found));
      }
      for (std::size_t i = first; i < end; ++i) {
        const auto scale = field.inverse(ratios[i]);
        Monomial monomial(known.monomial_at(i));
        for (std::size_t j = weights.size(); j-- > 0;) {
          if (field.is_zero(weights[j][i - first])) continue;
          Exponents::of(monomial)[x] = static_cast<Exponent>(j);
          Terms::append(result, field.multiply(weights[j][i - first], scale), monomial);
        }
      }
    }
    if (result.is_zero() || main_degree(result) != main_degree(known)) return std::nullopt;
    return result;
  }

  Space<K>& k_;
  const Nodes<K>& nodes_;
  const Tower<K>& tower_;
  const Dense<K>& point_;
  const std::vector<Seed<K>>& seeds_;
  std::vector<Tower<K>> leads_;
  std::vector<Poly<K>> factors_;
};

}  // namespace polyalg::detail::sparse
