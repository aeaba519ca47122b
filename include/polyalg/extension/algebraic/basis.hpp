#pragma once

// Gröbner bases over F(a), from the engines over F. With a as a last variable that only breaks
// ties, and its minimal polynomial among the generators, the reduced basis is that polynomial and
// the reduced basis over F(a).

#include <polyalg/extension/algebraic/flatten.hpp>
#include <polyalg/groebner/groebner_basis.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

template <BaseField F, WeightRowOrder O>
class AdjoinedBasis {
 public:
  using E = AlgebraicExtension<F>;
  using List = std::vector<Polynomial<E, O>>;

  AdjoinedBasis(const Ring<E, O>& ring, const List& generators, const GroebnerOptions& options)
      : ring_(ring),
        flat_ring_(flat_ring(ring)),
        generators_(generators),
        options_(options),
        pacer_(options.control) {
    require_ring(ring, generators);
  }

  GroebnerBasis<E, O> run() {
    const std::size_t n = ring_.variable_count();
    const F& base = ring_.field().base();
    if (std::all_of(generators_.begin(), generators_.end(), lies_in_base<F, O>)) return in_base();
    const WeightRows order = weight_rows_of(ring_);
    if (is_graded(order, n)) return wrap(graded_basis(order));
    // Where all terms have one degree, it may as well be compared first.
    if (std::all_of(generators_.begin(), generators_.end(), is_homogeneous<E, O>))
      return wrap(graded_basis(order));
    if (options_.algorithm == Algorithm::automatic) {
      const std::size_t head_start = pacer_.thresholds().routes.head_start_on_detour;
      if (auto basis = buchberger_within(ring_, generators_, head_start, options_)) return *basis;
    }
    const WeightRows grevlex = GrevLex::weight_rows(n);
    const Basis graded = graded_basis(grevlex);
    if (!engine::suits_fglm(leading_monomials_of(*graded.shape), n + 1, options_.control))
      return wrap(Engine::basis(base, pack(), adjoined(order), options_));
    System system{*graded.shape};
    for (std::size_t i = 0; i < system.shape.supports.size(); ++i)
      system.coefficients.push_back(graded.coefficients(i));
    return wrap(Engine::convert(base, system, graded_rows(grevlex), adjoined(order), options_));
  }

 private:
  using Engine = engine::Over<F>;
  using System = typename Engine::System;
  using Basis = engine::Basis<typename F::Element>;

  /// A basis stays one over any larger field.
  GroebnerBasis<E, O> in_base() {
    const Ring<F, O> ring(ring_.field().base(), ring_.names(), ring_.order());
    std::vector<Polynomial<F, O>> lowered;
    for (const auto& f : generators_) lowered.push_back(lower(f, ring));
    const GroebnerBasis<F, O> basis = groebner_basis(ring, lowered, options_);
    return Bases::adopt_compact<E, O>(
        ring_, std::vector(basis.leading_monomials()),
        [basis, ring = ring_](std::size_t i) { return raise(basis[i], ring); }, basis.certainty());
  }

  [[nodiscard]] WeightRows adjoined(WeightRows order) const {
    order.push_back({ring_.variable_count(), {1}});
    return order;
  }

  /// F4 takes its pairs by the first row: the degree in all variables but the generator.
  [[nodiscard]] WeightRows graded_rows(const WeightRows& order) const {
    WeightRow degree{0, std::vector<std::int32_t>(ring_.variable_count() + 1, 1)};
    degree.weights.back() = 0;
    const bool has_degree = !order.empty() && is_graded(order, ring_.variable_count());
    return adjoined(with_first_row(degree, {order.begin() + (has_degree ? 1 : 0), order.end()}));
  }

  /// In the order by degree and then by `order`.
  Basis graded_basis(const WeightRows& order) {
    const WeightRows rows = graded_rows(order);
    return Engine::direct_basis(ring_.field().base(), pack(rows), rows, options_);
  }

  System pack() { return pack(adjoined(weight_rows_of(ring_))); }

  /// The minimal polynomial and the generators, each with its terms in this order.
  System pack(const WeightRows& order) {
    std::vector<Poly<F>> flat{in_generator(Fields::modulus(ring_.field()), flat_ring_)};
    for (const auto& f : generators_) {
      if (f.is_zero()) continue;
      const Poly<F> loose = flatten(f, flat_ring_, pacer_);
      const auto before = [&](std::size_t a, std::size_t b) {
        pacer_.tick(order.size());
        return compare_by_rows(order, loose.monomial_at(a), loose.monomial_at(b)) > 0;
      };
      Poly<F>& sorted = flat.emplace_back(flat_ring_);
      for (const std::size_t i : sorted_indices(loose.size(), before))
        Terms::append(sorted, loose.coefficient_at(i), loose.monomial_at(i));
    }
    return pack_polynomials(flat_ring_, flat, options_.control);
  }

  /// Leaves out the minimal polynomial. The elements stay compact until they are asked for.
  GroebnerBasis<E, O> wrap(const Basis& basis) const {
    const std::size_t n = ring_.variable_count();
    const auto lead = [&](std::size_t i) { return MonomialView(basis.shape->leading(i).data(), n); };
    std::vector<std::size_t> kept;
    std::vector<Monomial> leading;
    const auto before = [&](std::size_t a, std::size_t b) {
      return ring_.order().compare(lead(a), lead(b)) < 0;
    };
    for (const std::size_t i : sorted_indices(basis.shape->supports.size(), before)) {
      if (basis.shape->leading(i)[n] != 0) continue;
      kept.push_back(i);
      leading.emplace_back(lead(i));
    }
    const auto element = [ring = ring_, flat = flat_ring_, basis, kept](std::size_t i) {
      const Control unbounded;
      Pacer pacer(unbounded);
      return fold(unpack_polynomial(flat, *basis.shape, kept[i], basis.coefficients(kept[i])), ring,
                  pacer);
    };
    return Bases::adopt_compact<E, O>(ring_, std::move(leading), element,
                                      certainty_reached(options_));
  }

  const Ring<E, O>& ring_;
  Ring<F, Lex> flat_ring_;  // Its polynomials only carry terms, which are in the engine's order.
  const List& generators_;
  const GroebnerOptions& options_;
  Pacer pacer_;
};

}  // namespace polyalg::detail::algebraic
