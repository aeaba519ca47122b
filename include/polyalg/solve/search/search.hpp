#pragma once

// The search for one point over F_p. Some steps split a set into parts that hold all its points, so
// they can show that there is none. The others guess at a subset, and can only find one.

#include <polyalg/factor/factor.hpp>
#include <polyalg/polynomial/derivative.hpp>
#include <polyalg/solve/search/enumerate.hpp>
#include <polyalg/univariate/roots.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

/// How a search for a solution ended.
enum class SearchStatus {
  found,      ///< There is a solution.
  none,       ///< There is no solution with coordinates in the field.
  not_found,  ///< The search gave up. There may or may not be one.
};

namespace detail::search {

/// One search, in a ring ordered by grevlex.
template <Field F, MonomialOrder O>
class Search {
 public:
  using Elements = std::vector<typename F::Element>;

  Search(const Ring<F, O>& ring, const GroebnerOptions& options)
      : ring_(ring),
        p_(ring.field().characteristic()),
        options_(options),
        limits_(options.control.thresholds->search),
        pacer_(options.control),
        random_(seed_of(options)) {}

  SearchStatus run(const Ideal<F, O>& ideal) {
    if (p_ > to_mpz(limits_.most_for_field_equations)) {
      return guess_without_basis(ideal.generators(), {}) ? found : search(ideal, Effort::thorough);
    }
    List field_equations;
    for (const Poly& x : variables(ring_)) field_equations.push_back(pow(x, p_.get_ui()) - x);
    List equations;
    for (const Poly& f : ideal.generators()) {
      const Variables own = occurring(f);
      if (own.size() != 1 || monic(f) != field_equations[own[0]]) equations.push_back(f);
    }
    if (guess_without_basis(equations, field_equations)) return found;
    return search(with(equations, field_equations), Effort::thorough);
  }

  /// The point, once one is found.
  [[nodiscard]] const Elements& point() const { return point_; }

 private:
  using Poly = Polynomial<F, O>;
  using List = std::vector<Poly>;
  using enum SearchStatus;

  /// A subset that was only guessed is not worth a thorough search.
  enum class Effort { quick, thorough };

  SearchStatus search(const Ideal<F, O>& ideal, Effort effort) {
    const std::int64_t size = dimension(ideal, options_);
    if (size < 0) return none;
    const List basis = ideal.basis(options_).polynomials();
    if (const Variables idle = idle_variables(basis); !idle.empty()) {
      return search(fix(basis, idle, values(idle.size(), 0)), effort);
    }
    const mpz_class count = degree(ideal, options_);
    if (size == 0 && count <= to_mpz(limits_.most_solved_at_once)) return exhaust(ideal);
    for (const Poly& g : basis) {
      if (degree(g) > 1 && occurring(g).size() == 1) return split_by_roots(basis, g, effort);
    }

    const std::size_t first_guesses = effort == Effort::thorough ? 4 : 1;
    if (size > 0 && guess_slices(basis, effort == Effort::thorough ? 0 : 2, first_guesses)) {
      return found;
    }
    if (const auto status = split_by_factors(basis, effort)) return *status;
    if (size == 0) return is_small_field() ? split_by_values(basis, effort) : exhaust(ideal);
    if (effort == Effort::quick) return not_found;

    // A variety that stays irreducible over the closure has points in about one slice in `count`.
    const std::size_t guesses = count < to_mpz(budget_ / 32) ? 16 * count.get_ui() : budget_ / 2;
    if (guess_slices(basis, first_guesses, guesses)) return found;
    budget_ -= guesses;
    if (power_is_at_most(p_, size, limits_.most_exhausted)) return exhaust(ideal);
    return guess_singular(ideal, basis) ? found : not_found;
  }

  // The steps that lose no point.

  /// The variables that occur only in the tails of linear elements: any values will do for them.
  [[nodiscard]] Variables idle_variables(const List& basis) const {
    std::vector<char> busy(ring_.variable_count());
    for (const Poly& g : basis) {
      busy[first_variable(g.monomial_at(0))] = 1;
      if (degree(g) == 1) continue;
      for (const std::size_t x : occurring(g)) busy[x] = 1;
    }
    Variables idle;
    for (std::size_t x = 0; x < busy.size(); ++x) {
      if (busy[x] == 0) idle.push_back(x);
    }
    return idle;
  }

  /// Searches the union of `part(0)`, `part(1)` and so on.
  SearchStatus search_union(std::size_t count, FunctionRef<Ideal<F, O>(std::size_t)> part,
                            Effort effort) {
    SearchStatus status = none;
    for (std::size_t i = 0; i < count && status != found; ++i) {
      if (const SearchStatus own = search(part(i), effort); own != none) status = own;
    }
    return status;
  }

  SearchStatus split_by_roots(const List& basis, const Poly& g, Effort effort) {
    const std::vector<Root<F>> list = roots(g, options_.control);
    const auto part = [&](std::size_t i) { return fix(basis, occurring(g), {list[i].value}); };
    return search_union(list.size(), part, effort);
  }

  SearchStatus split_by_values(const List& basis, Effort effort) {
    const auto g = std::find_if(basis.begin(), basis.end(), [](auto& f) { return degree(f) > 1; });
    if (g == basis.end()) return exhaust({ring_, basis});
    const auto part = [&](std::size_t i) {
      return fix(basis, {first_variable(g->monomial_at(0))}, {to_element(ring_.field(), i)});
    };
    return search_union(p_.get_ui(), part, effort);
  }

  /// Splits by the first element that factors, if one of the first few does.
  std::optional<SearchStatus> split_by_factors(const List& basis, Effort effort) {
    std::size_t terms_left = 1 << 14;
    for (const Poly& g : basis) {
      if (degree(g) == 1 || g.size() > terms_left) continue;
      terms_left -= g.size();
      const auto factors = factor(g, options_.control).factors;
      if (factors.size() == 1 && factors[0].multiplicity == 1) continue;
      const auto part = [&](std::size_t i) { return with(basis, {factors[i].polynomial}); };
      return search_union(factors.size(), part, effort);
    }
    return std::nullopt;
  }

  SearchStatus exhaust(const Ideal<F, O>& ideal) {
    const auto keep = [&](const Elements& point) {
      point_ = point;
      return true;
    };
    return visit_points(ideal, keep, options_) ? found : none;
  }

  // The guesses.

  /// Fixes the variables for which no equation is left. A system with far fewer equations than
  /// variables may have a basis that is out of reach, and still be easy.
  bool guess_without_basis(const List& equations, const List& field_equations) {
    constexpr std::size_t attempts = 24;
    const List all = with(equations, field_equations).generators();
    for (std::size_t attempt = 0; attempt < attempts; ++attempt) {
      const Variables spare = spare_variables(equations, ring_.variable_count(), random_, pacer_);
      if (spare.empty()) return false;
      const Ideal<F, O> part = fix(all, spare, values(spare.size(), attempt));
      if (search(part, Effort::quick) == found) return true;
      // If random values contradict the equations, these variables are not free.
      if (attempt > 2 && !is_small_field() && !is_consistent(part, options_)) return false;
    }
    return false;
  }

  /// Fixes independent variables. Every third attempt fixes any one variable instead, as the others
  /// may then be of lower degree.
  bool guess_slices(const List& basis, std::size_t first_attempt, std::size_t count) {
    for (std::size_t attempt = first_attempt; attempt < first_attempt + count; ++attempt) {
      const Variables fixed =
          attempt > 2 && attempt % 3 == 0
              ? Variables{random_.below(ring_.variable_count())}
              : independent_variables(basis, ring_.variable_count(), random_, pacer_);
      if (search(fix(basis, fixed, values(fixed.size(), attempt)), Effort::quick) == found) {
        return true;
      }
    }
    return false;
  }

  /// A hypersurface that splits only over an extension has its points where the parts meet, which
  /// is where its gradient vanishes.
  bool guess_singular(const Ideal<F, O>& ideal, const List& basis) {
    for (const Poly& g : basis) {
      if (degree(g) == 1 || budget_ < 16) continue;
      budget_ -= 16;
      List gradient;
      for (const std::size_t x : occurring(g)) gradient.push_back(derivative(g, ring_.variable(x)));
      const Ideal<F, O> singular = with(basis, gradient);
      if (!singular.equals(ideal, options_) && search(singular, Effort::thorough) == found) {
        return true;
      }
    }
    return false;
  }

  /// Zeros at the first attempt, ones at the second, and then random values.
  Elements values(std::size_t count, std::size_t attempt) {
    Elements result;
    while (result.size() < count) {
      result.push_back(to_element(ring_.field(), attempt < 2 ? attempt : random_.next()));
    }
    return result;
  }

  [[nodiscard]] Ideal<F, O> fix(const List& equations, const Variables& fixed,
                                const Elements& numbers) const {
    return slice(ring_, equations, fixed, numbers, options_.control);
  }

  [[nodiscard]] Ideal<F, O> with(List equations, const List& more) const {
    equations.insert(equations.end(), more.begin(), more.end());
    return {ring_, std::move(equations)};
  }

  [[nodiscard]] bool is_small_field() const { return p_ <= to_mpz(limits_.most_for_all_values); }

  Ring<F, O> ring_;
  mpz_class p_;
  const GroebnerOptions& options_;
  const Thresholds::Search& limits_;
  Pacer pacer_;
  Random random_;
  std::size_t budget_ = 4096;  // Guesses left, beyond the first few at each set.
  Elements point_;
};

}  // namespace detail::search
}  // namespace polyalg
