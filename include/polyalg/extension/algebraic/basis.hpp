#pragma once

// Gröbner bases over F(a), from the engines over F. With a as a last variable that only breaks
// ties, and its minimal polynomial among the generators, the reduced basis is that polynomial and
// the reduced basis over F(a).

#include <polyalg/extension/algebraic/flatten.hpp>
#include <polyalg/groebner/groebner_basis.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

/// `order` on so many variables, and then the generator.
inline WeightRows with_generator(WeightRows order, std::size_t variables) {
  order.push_back({variables, {1}});
  return order;
}

/// The same after the degree, by which F4 takes its pairs. The generator does not count in it.
inline WeightRows graded_with_generator(WeightRows order, std::size_t variables) {
  WeightRow degree{0, std::vector<std::int32_t>(variables + 1, 1)};
  degree.weights.back() = 0;
  if (!order.empty() && order[0].weights.size() == variables && is_graded(order, variables))
    order.erase(order.begin());
  return with_generator(with_first_row(degree, order), variables);
}

template <BaseField F, WeightRowOrder O>
class AdjoinedBasis {
 public:
  using E = AlgebraicExtension<F>;
  using List = std::vector<Polynomial<E, O>>;

  AdjoinedBasis(const Ring<E, O>& ring, const List& generators, const GroebnerOptions& options)
      : ring_(ring),
        base_(ring.field().base()),
        n_(ring.variable_count()),
        order_(weight_rows_of(ring)),
        flat_ring_(flat_ring(ring)),
        generators_(generators),
        options_(options),
        pacer_(options.control) {
    require_ring(ring, generators);
  }

  GroebnerBasis<E, O> run() {
    if (std::all_of(generators_.begin(), generators_.end(), lies_in_base<F, O>)) return in_base();
    if constexpr (!std::same_as<O, GrevLex>) {
      // Where all terms have one degree, it may as well be compared first.
      const auto has_one_degree = [](const auto& f) { return is_homogeneous(f); };
      if (!is_graded(order_, n_) &&
          !std::all_of(generators_.begin(), generators_.end(), has_one_degree)) {
        return through_grevlex();
      }
    }
    return wrap(ring_, graded_basis(flat_generators(), order_));
  }

 private:
  using Engine = engine::Over<F>;
  using System = typename Engine::System;
  using Basis = engine::Basis<typename F::Element>;
  /// These polynomials only carry terms, which need not be in their ring's order.
  using Loose = std::vector<Poly<F>>;

  /// A basis stays one over any larger field.
  GroebnerBasis<E, O> in_base() {
    const Ring<F, O> ring(base_, ring_.names(), ring_.order());
    std::vector<Polynomial<F, O>> lowered;
    for (const auto& f : generators_) lowered.push_back(lower(f, ring));
    const GroebnerBasis<F, O> basis = groebner_basis(ring, lowered, options_);
    return Bases::adopt_compact<E, O>(
        ring_, std::vector(basis.leading_monomials()),
        [basis, ring = ring_](std::size_t i) { return raise(basis[i], ring); }, basis.certainty());
  }

  GroebnerBasis<E, O> through_grevlex() {
    const Thresholds& thresholds = pacer_.thresholds();
    if (options_.algorithm == Algorithm::automatic) {
      const std::size_t head_start = thresholds.routes.head_start_on_detour;
      if (auto basis = buchberger_within(ring_, generators_, head_start, options_)) return *basis;
    }
    const WeightRows grevlex = GrevLex::weight_rows(n_);
    const Basis graded = graded_basis(flat_generators(), grevlex);
    if constexpr (PrimeFieldType<F>) {
      // FGLM over the base field costs the cube of the degree, and here only its square.
      if (ring_.field().degree() >= thresholds.algebraic.degree_for_own_fglm) {
        const auto basis = wrap(Ring<E, GrevLex>(ring_.field(), ring_.names()), graded);
        if (engine::suits_fglm(basis.leading_monomials(), n_, options_.control))
          return fglm(basis, ring_, options_.control);
      }
    }
    const Loose elements = unpack(graded);
    if (!engine::suits_fglm(leading_monomials_of(*graded.shape), n_ + 1, options_.control))
      return interreduce(dehomogenize(graded_basis(homogenize(elements), order_)));
    return wrap(ring_,
                Engine::convert(base_, pack_polynomials(flat_ring_, elements, control()),
                                with_generator(grevlex, n_), with_generator(order_, n_), options_));
  }

  [[nodiscard]] const Control& control() const { return options_.control; }

  Loose flat_generators() {
    Loose flat{in_generator(Fields::modulus(ring_.field()), flat_ring_)};
    for (const auto& f : generators_) {
      if (!f.is_zero()) flat.push_back(flatten(f, flat_ring_, pacer_));
    }
    return flat;
  }

  /// In the order by degree, then by `order`, and then by the generator.
  Basis graded_basis(Loose system, const WeightRows& order) {
    const Ring<F, Lex> ring = system[0].ring();
    const WeightRows rows = graded_with_generator(order, ring.variable_count() - 1);
    for (Poly<F>& f : system) {
      const auto before = [&](std::size_t a, std::size_t b) {
        pacer_.tick(rows.size());
        return compare_by_rows(rows, f.monomial_at(a), f.monomial_at(b)) > 0;
      };
      Poly<F> sorted(ring);
      for (const std::size_t i : sorted_indices(f.size(), before))
        Terms::append(sorted, f.coefficient_at(i), f.monomial_at(i));
      f = std::move(sorted);
    }
    return Engine::direct_basis(base_, pack_polynomials(ring, system, control()), rows, options_);
  }

  Loose unpack(const Basis& basis) {
    Loose elements;
    for (std::size_t i = 0; i < basis.shape->supports.size(); ++i) {
      elements.push_back(unpack_polynomial(flat_ring_, *basis.shape, i, basis.coefficients(i)));
      pacer_.tick(elements.back().size());
    }
    return elements;
  }

  /// Of a graded basis, with the new variable before the generator.
  Loose homogenize(const Loose& basis) {
    const Ring<F, Lex> ring = sparse::plain_ring(base_, n_ + 2);
    Loose result;
    std::vector<Exponent> exponents(n_ + 2);
    for (const Poly<F>& f : basis) {
      result.emplace_back(ring);
      const std::int64_t top = degree(outer(f.monomial_at(0)));
      for (const auto [c, monomial] : f) {
        pacer_.tick(n_);
        std::copy_n(monomial.begin(), n_, exponents.begin());
        exponents[n_] = checked_exponent(static_cast<std::uint64_t>(top - degree(outer(monomial))));
        exponents[n_ + 1] = monomial[n_];
        Terms::append(result.back(), c, exponents);
      }
    }
    return result;
  }

  /// A minimal basis in the ring's order, ascending.
  Loose dehomogenize(const Basis& basis) {
    const Shape& shape = *basis.shape;
    Loose result;
    std::vector<Exponent> exponents(n_ + 1);
    for (const std::size_t i : ascending(shape, ring_.order())) {
      const auto divides_it = [&](const Poly<F>& g) {
        return g.monomial_at(0)[n_] == 0 &&
               divides(outer(g.monomial_at(0)), outer(shape.leading(i)));
      };
      pacer_.tick(result.size());
      if (std::any_of(result.begin(), result.end(), divides_it)) continue;
      Poly<F>& f = result.emplace_back(flat_ring_);
      const auto coefficients = basis.coefficients(i);
      for (std::size_t j = 0; j < coefficients.size(); ++j) {
        pacer_.tick(n_);
        const MonomialView monomial = shape.monomial(shape.supports[i][j]);
        std::copy_n(monomial.begin(), n_, exponents.begin());
        exponents[n_] = monomial[n_ + 1];
        if (!F::is_zero(coefficients[j])) Terms::append(f, coefficients[j], exponents);
      }
    }
    return result;
  }

  /// For a minimal basis that starts with the minimal polynomial.
  GroebnerBasis<E, O> interreduce(const Loose& basis) {
    Loose tails(basis.size() - 1, flat_ring_.zero());
    for (std::size_t i = 1; i < basis.size(); ++i) {
      for (std::size_t j = 1; j < basis[i].size(); ++j)
        Terms::append(tails[i - 1], basis[i].coefficient_at(j), basis[i].monomial_at(j));
    }
    System rests = Engine::remainders(base_, pack_polynomials(flat_ring_, basis, control()),
                                      pack_polynomials(flat_ring_, tails, control()),
                                      with_generator(order_, n_), options_);
    List elements;
    for (std::size_t i = 0; i < rests.size(); ++i) {
      const Poly<F> rest =
          unpack_polynomial(flat_ring_, rests.shape, i, std::move(rests.coefficients[i]));
      elements.push_back(ring_.term(1, outer(basis[i + 1].monomial_at(0))) +
                         fold(rest, ring_, pacer_));
    }
    return Bases::adopt(ring_, std::move(elements), certainty_reached(options_));
  }

  /// The part of a monomial in the ring's variables.
  [[nodiscard]] MonomialView outer(MonomialView monomial) const { return {monomial.data(), n_}; }

  template <MonomialOrder P>
  [[nodiscard]] Array<std::size_t> ascending(const Shape& shape, const P& order) const {
    return sorted_indices(shape.supports.size(), [&](std::size_t a, std::size_t b) {
      return order.compare(outer(shape.leading(a)), outer(shape.leading(b))) < 0;
    });
  }

  /// Leaves out the minimal polynomial. The elements stay compact until they are asked for.
  template <MonomialOrder P>
  [[nodiscard]] GroebnerBasis<E, P> wrap(const Ring<E, P>& ring, const Basis& basis) const {
    std::vector<std::size_t> kept;
    std::vector<Monomial> leading;
    for (const std::size_t i : ascending(*basis.shape, ring.order())) {
      if (basis.shape->leading(i)[n_] != 0) continue;
      kept.push_back(i);
      leading.emplace_back(outer(basis.shape->leading(i)));
    }
    const auto element = [ring, flat = flat_ring_, basis, kept](std::size_t i) {
      const Control unbounded;
      Pacer pacer(unbounded);
      return fold(unpack_polynomial(flat, *basis.shape, kept[i], basis.coefficients(kept[i])), ring,
                  pacer);
    };
    return Bases::adopt_compact<E, P>(ring, std::move(leading), element,
                                      certainty_reached(options_));
  }

  const Ring<E, O>& ring_;
  const F& base_;
  std::size_t n_;  // The ring's variables.
  WeightRows order_;
  Ring<F, Lex> flat_ring_;
  const List& generators_;
  const GroebnerOptions& options_;
  Pacer pacer_;
};

}  // namespace polyalg::detail::algebraic
