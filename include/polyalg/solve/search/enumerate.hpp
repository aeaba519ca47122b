#pragma once

// All points over F_p of a set of any dimension. A variable that nothing constrains takes every
// value in turn, and the others are solved for.

#include <polyalg/core/function_ref.hpp>
#include <polyalg/solve/points.hpp>
#include <polyalg/solve/search/slices.hpp>
#include <polyalg/univariate/dense/finite_factor.hpp>
#include <polyalg/univariate/dense/sort_by.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::search {

/// Takes a point, and says whether to stop.
template <Field F>
using Visitor = FunctionRef<bool(const std::vector<typename F::Element>&)>;

/// Finds the roots of a great many polynomials over a field that is small enough to be listed.
template <Field F>
class SmallFieldRoots {
 public:
  using Elements = std::vector<typename F::Element>;

  explicit SmallFieldRoots(dense::Arithmetic<F>& k)
      : k_(k), p_(k.field().characteristic().get_ui()) {}

  /// The distinct roots of a monic polynomial.
  Elements operator()(const Elements& f) {
    if (f.size() == 1) return {};
    if (f.size() == 2) return {k_.field().negate(f[0])};
    if (f.size() == 3 && p_ != 2) return of_quadratic(f);
    if (p_ > k_.pacer().thresholds().search.most_for_all_values) return dense::modular_roots(k_, f);
    Elements roots;
    for (std::uint64_t i = 0; i < p_; ++i) {
      if (k_.field().is_zero(k_.evaluate(f, element(i)))) roots.push_back(element(i));
    }
    return roots;
  }

 private:
  [[nodiscard]] typename F::Element element(std::uint64_t i) const {
    return to_element(k_.field(), i);
  }

  static std::uint64_t word(std::uint64_t residue) { return residue; }
  static std::uint64_t word(const mpz_class& residue) { return residue.get_ui(); }

  Elements of_quadratic(const Elements& f) {
    const F& field = k_.field();
    if (square_roots_.empty()) {
      check_memory(k_.pacer().control(), p_ * sizeof(std::uint32_t));
      square_roots_.resize(p_);
      for (std::uint32_t i = 1; i <= p_ / 2; ++i, k_.pacer().tick()) {
        square_roots_[std::uint64_t{i} * i % p_] = i;
      }
    }
    const auto middle = field.multiply(f[1], element(p_ / 2));
    const std::uint64_t square = word(field.subtract(field.multiply(middle, middle), f[0]));
    if (square == 0) return {middle};
    if (square_roots_[square] == 0) return {};
    const auto root = element(square_roots_[square]);
    return {field.subtract(middle, root), field.add(middle, root)};
  }

  dense::Arithmetic<F>& k_;
  std::uint64_t p_;
  std::vector<std::uint32_t> square_roots_;  // 0 where there is none.
};

/// Extends points from the last variable up, by the elements of a lex basis.
template <Field F>
class LexWalk {
 public:
  /// Variables of low degree go first, so that they are the ones solved for.
  template <MonomialOrder O>
  LexWalk(const Ring<F, O>& ring, const std::vector<Polynomial<F, O>>& equations,
          const GroebnerOptions& options)
      : k_(ring.field(), options.control),
        roots_(k_),
        levels_(ring.variable_count()),
        point_(levels_.size(), ring.field().zero()),
        in_ring_order_(point_) {
    std::vector<Exponent> top(levels_.size());
    for (const auto& f : equations) {
      const std::vector<Exponent> degrees = variable_degrees(f);
      for (std::size_t x = 0; x < top.size(); ++x) top[x] = std::max(top[x], degrees[x]);
    }
    // A variable that does not occur goes first of all, so that nothing is solved again for it.
    order_ =
        sorted_indices(top.size(), [&](std::size_t x, std::size_t y) { return top[x] < top[y]; });
    std::vector<std::string> names;
    for (const std::size_t x : order_) names.push_back(ring.names()[x]);
    const Ring lex(ring.field(), std::move(names), BlockOrder(OrderKind::lex));
    for (const auto& g : Ideal(lex, change_ring(equations, lex)).basis(options)) {
      levels_[first_variable(g.monomial_at(0))].push_back(g);
    }
  }

  /// Says whether the visitor stopped it.
  bool run(Visitor<F> visitor) { return extend(levels_.size(), visitor); }

 private:
  /// The variables from `known` on have their values.
  bool extend(std::size_t known, Visitor<F> visitor) {
    k_.pacer().tick(point_.size());
    if (known == 0) return visitor(in_ring_order_);
    const std::size_t x = known - 1;
    const auto with = [&](const typename F::Element& value) {
      point_[x] = in_ring_order_[order_[x]] = value;
      return extend(x, visitor);
    };
    std::vector<typename F::Element> common;
    for (const auto& g : levels_[x]) {
      auto f = zerodim::specialize(g, x, point_, k_);
      common = common.empty() ? k_.monic(f) : k_.gcd(std::move(f), std::move(common));
      if (common.size() == 1) return false;
    }
    if (!common.empty()) {
      const auto roots = roots_(common);
      return std::any_of(roots.begin(), roots.end(), with);
    }
    const std::uint64_t p = k_.field().characteristic().get_ui();
    for (std::uint64_t value = 0; value < p; ++value) {
      if (with(to_element(k_.field(), value))) return true;
    }
    return false;
  }

  dense::Arithmetic<F> k_;
  SmallFieldRoots<F> roots_;
  Array<std::size_t> order_;  // The ring's index of each variable.
  std::vector<std::vector<Polynomial<F, BlockOrder>>> levels_;  // By their first variable.
  std::vector<typename F::Element> point_;
  std::vector<typename F::Element> in_ring_order_;
};

/// Shows the visitor each point once, and says whether it stopped. The ring is ordered by grevlex,
/// and in positive dimension p is below 2^32.
template <Field F, MonomialOrder O>
bool visit_points(const Ideal<F, O>& ideal, Visitor<F> visitor, const GroebnerOptions& options) {
  const std::int64_t size = dimension(ideal, options);
  if (size <= 0) {
    const auto points = solutions(ideal, options);
    return std::any_of(points.begin(), points.end(), visitor);
  }
  const Ring<F, O>& ring = ideal.ring();
  const std::uint64_t p = ring.field().characteristic().get_ui();
  const std::vector<Polynomial<F, O>> basis = ideal.basis(options).polynomials();
  // A lex basis serves all values at once, but is small only for a hypersurface or a simple curve.
  const auto is_nonlinear = [](const Polynomial<F, O>& g) { return degree(g) > 1; };
  if (std::count_if(basis.begin(), basis.end(), is_nonlinear) <= 1 ||
      (size == 1 && power_is_at_most(degree(ideal, options), 2,
                                     p * options.control.thresholds->search.lex_scale))) {
    return LexWalk<F>(ring, basis, options).run(visitor);
  }
  Pacer pacer(options.control);
  Random random(0);
  const std::size_t x = independent_variables(basis, ring.variable_count(), random, pacer)[0];
  for (std::uint64_t value = 0; value < p; ++value) {
    const auto part = slice(ring, basis, {x}, {to_element(ring.field(), value)}, options.control);
    if (visit_points(part, visitor, options)) return true;
  }
  return false;
}

}  // namespace detail::search

/// The solutions with all coordinates in F_p, each once, ascending. Unlike `solutions`, it takes a
/// set of any dimension d, which has about p^d such points. Throws `LimitExceeded` if p^d is over
/// 2^26.
template <Field F, MonomialOrder O>
  requires std::same_as<F, PrimeField> || std::same_as<F, BigPrimeField>
std::vector<std::vector<typename F::Element>> enumerate_solutions(
    const Ideal<F, O>& ideal, const GroebnerOptions& options = {}) {
  namespace search = detail::search;
  using Point = std::vector<typename F::Element>;
  const auto graded = search::graded(ideal, options.control);
  const mpz_class p = ideal.ring().field().characteristic();
  const std::int64_t size = dimension(graded, options);
  if (!search::power_is_at_most(p, size, std::uint64_t{1} << 26)) {
    throw LimitExceeded(
        detail::message({"listing a set of dimension ", std::to_string(size), " over F_",
                         p.get_str(), " would try more than 2^26 values"}));
  }
  std::vector<Point> points;
  const std::size_t bytes_each =
      2 * sizeof(Point) +
      ideal.ring().variable_count() * detail::element_bytes(ideal.ring().field().one());
  const auto keep = [&](const Point& point) {
    detail::check_memory(options.control, (points.size() + 1) * bytes_each);
    points.push_back(point);
    return false;
  };
  search::visit_points(graded, keep, options);
  detail::Pacer pacer(options.control);
  detail::dense::sort_by(points, [&](std::size_t i, std::size_t j) {
    pacer.tick();
    return points[i] < points[j];
  });
  return points;
}

}  // namespace polyalg
