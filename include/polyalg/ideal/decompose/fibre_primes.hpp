#pragma once

// The primes that a fibre sees. Its quotient ring has a finite dimension over k(u). The minimal
// polynomial of an element splits the ring if it factors, and shows it to be a field if it is
// irreducible and of full degree.

#include <polyalg/ideal/decompose/images.hpp>
#include <polyalg/ideal/decompose/minimal_polynomial.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace polyalg::detail::decompose {

template <BaseField F>
class FibrePrimes {
 public:
  FibrePrimes(Workspace<F>& work, const Ring<F, BlockOrder>& ring, Variables parameters)
      : work_(work), ring_(ring), parameters_(std::move(parameters)) {}

  /// `contraction` is that of `fibre`. A prime may be listed more than once.
  std::vector<Basis<F>> run(const Fibre<F>& fibre, const Basis<F>& contraction) {
    if (is_field_or_split(fibre, contraction)) return {contraction};
    while (!pending_.empty()) {
      const Part part = std::move(pending_.back());
      pending_.pop_back();
      const Fibre<F> next(work_, part.ideal, parameters_);
      if (next.degree() == 0) continue;
      const Basis<F> contracted = next.contraction(work_);
      if (part.is_field || is_field_or_split(next, contracted)) primes_.push_back(contracted);
    }
    return std::move(primes_);
  }

 private:
  using Factors = std::vector<Factor<F, BlockOrder>>;

  struct Part {
    Basis<F> ideal;
    bool is_field = false;
  };

  enum class Verdict { field, split, unknown };

  /// If it is no field, it leaves parts of lower degree to be done.
  bool is_field_or_split(const Fibre<F>& fibre, const Basis<F>& ideal) {
    if (fibre.degree() == 1) return true;
    if (split_by_an_element_of_the_basis(fibre, ideal)) return false;
    const bool has_images = !parameters_.empty() || std::same_as<F, Rationals>;
    if (has_images && images_prove_a_field(work_, fibre)) return true;
    Verdict verdict = examine_sparse_forms(fibre, ideal);
    for (std::size_t attempt = 0; verdict == Verdict::unknown; ++attempt)
      verdict = examine(adjoined(ideal, random_form(fibre, attempt)), fibre.degree());
    return verdict == Verdict::field;
  }

  bool split_by_an_element_of_the_basis(const Fibre<F>& fibre, const Basis<F>& ideal) {
    for (const std::size_t i : simplest_first(fibre.elements())) {
      const Poly<F>& g = fibre.elements()[i];
      if (degree(fibre.lead(g)) < 2 || g.size() > work_.thresholds().most_factored_terms) continue;
      const Factors factors = proper_factors(fibre.home(g, work_.control()));
      if (factors.size() == 1 && factors[0].multiplicity == 1) continue;
      for (const auto& part : factors) pending_.push_back({work_.sum(ideal, {part.polynomial})});
      return true;
    }
    return false;
  }

  /// The fewer unknowns a form has, the smaller its minimal polynomial is. So each is tried alone,
  /// and then they are summed for as long as that raises the degree. Images spare most
  /// eliminations.
  Verdict examine_sparse_forms(const Fibre<F>& fibre, const Basis<F>& ideal) {
    const std::size_t n = fibre.unknowns().size();
    const auto images_of = [&](const Weights& weights) {
      // Without parameters, an image over the field itself would be the whole work.
      if (parameters_.empty()) return Array<std::size_t>();
      return factor_degrees_at_a_point(work_, fibre, ring_.field(), weights);
    };
    const auto tells_nothing = [&](const Array<std::size_t>& degrees) {
      return degrees.size() == 1 && degrees[0] != fibre.degree();
    };
    Variables positions;  // Of the unknowns that are no linear functions of the others.
    for (std::size_t i = n; i-- > 0;) {
      const auto gives_it = [&](const Poly<F>& g) {
        return degree(fibre.lead(g)) == 1 && fibre.lead(g)[i] == 1;
      };
      if (std::ranges::any_of(fibre.elements(), gives_it)) continue;
      positions.push_back(i);
      Weights unit(n);
      unit[i] = 1;
      if (tells_nothing(images_of(unit))) continue;
      const Verdict verdict =
          examine({ring_, ideal.polynomials(), fibre.unknowns()[i]}, fibre.degree());
      if (verdict != Verdict::unknown) return verdict;
    }
    if (parameters_.empty()) return Verdict::unknown;
    const mpz_class p = ring_.field().characteristic();
    if (p != 0 && p < work_.thresholds().least_prime_for_images) {
      const Verdict verdict = examine_pairs(fibre, ideal, positions);
      if (verdict != Verdict::unknown) return verdict;
    }
    Weights weights(n);
    Poly<F> form = ring_.zero();
    std::size_t reached = 0;
    for (const std::size_t i : positions) {
      weights[i] = 1 + std::ranges::count_if(weights, [](std::int64_t w) { return w != 0; });
      if (ring_.field().is_zero(to_element(ring_.field(), weights[i]))) weights[i] = 1;
      const Array<std::size_t> degrees = images_of(weights);
      const std::size_t total = std::accumulate(degrees.begin(), degrees.end(), std::size_t{0});
      if (total != 0 && total <= reached) {
        weights[i] = 0;
        continue;
      }
      reached = std::max(reached, total);
      form += weights[i] * ring_.variable(fibre.unknowns()[i]);
      if (form.size() < 2 || tells_nothing(degrees)) continue;
      const Verdict verdict = examine(adjoined(ideal, form), fibre.degree());
      if (verdict != Verdict::unknown) return verdict;
    }
    return Verdict::unknown;
  }

  /// Sums of two unknowns, for a field whose few points give misleading images.
  Verdict examine_pairs(const Fibre<F>& fibre, const Basis<F>& ideal, const Variables& positions) {
    const auto unknown = [&](std::size_t i) {
      return ring_.variable(fibre.unknowns()[positions[i]]);
    };
    for (std::size_t i = 1; i < positions.size(); ++i) {
      for (std::size_t k = 0; k < i; ++k) {
        const Verdict verdict = examine(adjoined(ideal, unknown(i) + unknown(k)), fibre.degree());
        if (verdict != Verdict::unknown) return verdict;
      }
    }
    return Verdict::unknown;
  }

  /// Linear in the unknowns at first. A small field has too few such forms, so later ones have
  /// coefficients of growing degree.
  Poly<F> random_form(const Fibre<F>& fibre, std::size_t attempt) {
    Random& random = work_.random;
    const auto scalar = [&] { return scaled(ring_.one(), small_scalar(attempt)); };
    Poly<F> form = ring_.zero();
    for (const std::size_t x : fibre.unknowns()) {
      Poly<F> coefficient = scalar();
      for (std::size_t step = 0; step < attempt / 3; ++step)
        coefficient = coefficient * ring_.variable(random.below(ring_.variable_count())) + scalar();
      form += coefficient * ring_.variable(x);
    }
    return form;
  }

  typename F::Element small_scalar(std::size_t attempt) {
    const std::uint64_t bound = std::uint64_t{8} << std::min<std::size_t>(2 * attempt, 40);
    const auto value = static_cast<std::int64_t>(work_.random.below(2 * bound) - bound);
    return to_element(ring_.field(), value);
  }

  [[nodiscard]] Element<F> adjoined(const Basis<F>& ideal, const Poly<F>& form) const {
    const std::size_t n = ring_.variable_count();
    const auto ring = grevlex_ring(ring_.field(), n + 1);
    const Embedding<F, BlockOrder> embedding(ring_, ring, 0);
    return {ring,
            joined(embedding.lift(ideal.polynomials(), work_.control()),
                   {ring.variable(n) - embedding.lift(form, work_.control())}),
            n};
  }

  Verdict examine(const Element<F>& element, const mpz_class& whole) {
    const Poly<F> t = element.ring.variable(element.variable);
    const Poly<F> minimal = minimal_polynomial(work_, element, parameters_, whole);
    const bool generates = to_mpz(degree(minimal, t)) == whole;
    const Factors factors = proper_factors(minimal);
    if (factors.size() == 1 && factors[0].multiplicity == 1) {
      if (generates) return Verdict::field;
      if (!derivative(minimal, t).is_zero()) return Verdict::unknown;
      split_inseparable(element, minimal);
      return Verdict::split;
    }
    for (const auto& part : factors)
      pending_.push_back({with_root(element, part.polynomial), generates});
    return Verdict::split;
  }

  /// The ideal in which the element is a root of `f`.
  Basis<F> with_root(const Element<F>& element, const Poly<F>& f) {
    const Basis<F> ideal = work_.basis(element.ring, joined(element.relations, {f}));
    const std::size_t n = ring_.variable_count();
    if (element.variable < n) return ideal;
    const auto blocks = in_blocks(element.ring, {{n}, complement(element.ring, {n})});
    return eliminated({ring_, blocks.outer(), 1}, 1,
                      blocks.lift(ideal.polynomials(), work_.control()));
  }

  Basis<F> eliminated(const Embedding<F, BlockOrder>& rest, std::size_t count,
                      const List<F>& generators) {
    return work_.basis_of(
        eliminate_first(rest, count, generators, Certainty::proved, work_.options));
  }

  /// Over k(u) in characteristic p, no one element may generate the ring, or show its nilpotents.
  /// Once the parameters are p-th powers, an inseparable minimal polynomial is one too, and its
  /// root lowers the degree. The primes over the two fields correspond one to one.
  void split_inseparable(Element<F> element, Poly<F> minimal) {
    const auto p = static_cast<Exponent>(mpz_class(ring_.field().characteristic()).get_ui());
    const std::size_t width = element.ring.variable_count();
    for (Poly<F>& f : element.relations) {
      std::vector<Exponent>& exponents = Terms::exponents(f);
      for (std::size_t i = 0; i < exponents.size(); ++i) {
        if (has(parameters_, i % width))
          exponents[i] = checked_exponent(std::uint64_t{exponents[i]} * p);
      }
      f = collect_terms(std::move(f));
    }
    for (std::size_t i = 0; i < minimal.size(); ++i)
      Terms::exponents(minimal)[i * width + element.variable] /= p;
    const Fibre<F> fibre(work_, with_root(element, collect_terms(std::move(minimal))), parameters_);
    for (const Basis<F>& prime :
         FibrePrimes(work_, ring_, parameters_).run(fibre, fibre.contraction(work_))) {
      primes_.push_back(from_roots(prime, p));
    }
  }

  /// The polynomials that lie in `prime` once each parameter is raised to the power p.
  Basis<F> from_roots(const Basis<F>& prime, Exponent p) {
    const std::size_t count = parameters_.size();
    const std::size_t n = ring_.variable_count();
    const auto outer = auxiliary_ring(ring_.field(), count + n, BlockOrder::eliminating(count));
    std::vector<std::size_t> places(n);
    std::iota(places.begin(), places.end(), count);
    List<F> powers;
    for (std::size_t i = 0; i < count; ++i) {
      places[parameters_[i]] = i;
      powers.push_back(pow(outer.variable(i), p) - outer.variable(count + parameters_[i]));
    }
    const Embedding<F, BlockOrder> roots(ring_, outer, std::move(places));
    return eliminated({ring_, outer, count}, count,
                      joined(roots.lift(prime.polynomials(), work_.control()), powers));
  }

  /// The factors that are no units over k(u).
  Factors proper_factors(const Poly<F>& f) {
    Factors factors;
    for (const auto& part : work_.factors(f)) {
      const std::vector<Exponent> degrees = variable_degrees(part.polynomial);
      bool proper = false;
      for (std::size_t x = 0; x < degrees.size(); ++x)
        proper = proper || (degrees[x] != 0 && !has(parameters_, x));
      if (proper) factors.push_back(part);
    }
    return factors;
  }

  Workspace<F>& work_;
  Ring<F, BlockOrder> ring_;
  Variables parameters_;
  std::vector<Part> pending_;
  std::vector<Basis<F>> primes_;
};

}  // namespace polyalg::detail::decompose
