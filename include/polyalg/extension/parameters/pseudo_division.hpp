#pragma once

#include <polyalg/extension/parameters/fraction_free.hpp>

#include <compare>
#include <cstddef>
#include <deque>
#include <utility>
#include <vector>

namespace polyalg::detail::parameters {

/// A reduced basis over the rational functions, up to a factor in each element.
template <BaseField F>
struct ClearedBasis {
  std::vector<Cleared<F>> elements{};  ///< By ascending lead.
  /// Where none of these vanishes, the elements specialise to the basis of the special generators.
  std::vector<Polynomial<F>> conditions{};
  Certainty certainty = Certainty::proved;
  bool complete = true;
};

/// Division without fractions, by a list that may grow: the dividend is multiplied as is needed.
template <BaseField F, MonomialOrder O>
class PseudoDivision {
 public:
  /// The arguments must outlive it.
  PseudoDivision(const O& order, WorkMeter& meter) : order_(order), meter_(meter), k_(meter) {}

  /// Appends a divisor that is not zero. It stays where it is.
  const Cleared<F>& add_divisor(Cleared<F> g) {
    const std::size_t bytes = bytes_of(g);
    meter_.keep(bytes);
    const Polynomial<F>& lead = g[0].coefficient;
    costs_.push_back(bytes * (is_constant(lead) ? 1 : 4 * lead.size() * lead.size()));
    return divisors_.emplace_back(std::move(g));
  }

  [[nodiscard]] const Cleared<F>& divisor(std::size_t index) const { return divisors_[index]; }

  /// Cancels the term of `f` at `place` by a multiple of `g`. Returns whether `f` was multiplied.
  bool cancel(Cleared<F>& f, std::size_t place, const Cleared<F>& g) const {
    const auto [of_g, of_f] = k_.ratio(f[place].coefficient, g[0].coefficient);
    const Polynomial<F> minus = -of_g;
    const Monomial shift = f[place].monomial / g[0].monomial;
    const bool scales = of_f != 1;
    Cleared<F> result;
    result.reserve(f.size() + g.size());
    std::size_t i = 0;
    const auto take = [&](Term<F>& term) {
      meter_.spend(2);
      if (scales) term.coefficient = k_.product(term.coefficient, of_f);
      result.push_back(std::move(term));
    };
    while (i < place) take(f[i++]);
    ++i;
    for (std::size_t j = 1; j < g.size(); ++j) {
      Monomial monomial = g[j].monomial * shift;
      while (i < f.size() && order_.compare(f[i].monomial, monomial) > 0) take(f[i++]);
      if (i == f.size() || f[i].monomial != monomial) {
        result.push_back({std::move(monomial), k_.product(g[j].coefficient, minus)});
        continue;
      }
      take(f[i++]);
      Polynomial<F>& sum = result.back().coefficient;
      sum = k_.difference(sum, k_.product(g[j].coefficient, of_g));
      if (sum.is_zero()) result.pop_back();
    }
    while (i < f.size()) take(f[i++]);
    f = std::move(result);
    if (meter_.pacer().control().memory_limit) meter_.borrow(2 * bytes_of(f));
    return scales;
  }

  /// What `reduce` works on.
  enum class Part {
    lead,  ///< And those other terms that cost no factor.
    tail,
  };

  /// Leaves `f` primitive. Unless it becomes zero, what it was divided by goes to `contents`.
  void reduce(Cleared<F>& f, Part part, std::vector<Polynomial<F>>& contents) const {
    std::vector<Polynomial<F>> removed;
    const auto remove_content = [&] {
      Polynomial<F> content = k_.make_primitive(f);
      if (!is_constant(content)) removed.push_back(std::move(content));
    };
    for (std::size_t place = part == Part::lead ? 0 : 1; place < f.size();) {
      const Cleared<F>* g = cheapest_divisor(f[place].monomial);
      if (g == nullptr || (part == Part::lead && place != 0 && !is_constant((*g)[0].coefficient))) {
        ++place;
      } else if (cancel(f, place, *g) && !f.empty()) {
        remove_content();
      }
    }
    if (f.empty()) return;
    remove_content();
    for (Polynomial<F>& content : removed) contents.push_back(std::move(content));
  }

  /// Reduces the tails of those divisors that form a minimal basis, and notes their leads, which
  /// are all that a division by them divides by. Each must lie in the specialised ideal where the
  /// conditions so far hold.
  void finish(Array<std::size_t> minimal, ClearedBasis<F>& basis) {
    sort_indices(minimal, [this](std::size_t a, std::size_t b) {
      return order_.compare(divisors_[a][0].monomial, divisors_[b][0].monomial) < 0;
    });
    PseudoDivision reduced(order_, meter_);
    for (const std::size_t index : minimal) {
      Cleared<F> g = std::move(divisors_[index]);
      // The contents to come, and the new lead, divide a product of such leads.
      basis.conditions.push_back(g[0].coefficient);
      std::vector<Polynomial<F>> contents;
      reduced.reduce(g, Part::tail, contents);
      reduced.add_divisor(std::move(g));
    }
    for (Cleared<F>& g : reduced.divisors_) basis.elements.push_back(std::move(g));
  }

 private:
  [[nodiscard]] const Cleared<F>* cheapest_divisor(MonomialView monomial) const {
    meter_.spend(1 + divisors_.size() / 2);
    std::size_t best = divisors_.size();
    for (std::size_t i = 0; i < divisors_.size(); ++i) {
      if ((best == divisors_.size() || costs_[i] < costs_[best]) &&
          divides(divisors_[i][0].monomial, monomial)) {
        best = i;
      }
    }
    return best == divisors_.size() ? nullptr : &divisors_[best];
  }

  const O& order_;
  WorkMeter& meter_;
  FractionFree<F> k_;
  std::deque<Cleared<F>> divisors_;
  Array<std::size_t> costs_;  // A long lead is the worst, as it multiplies the whole dividend.
};

}  // namespace polyalg::detail::parameters
