#pragma once

// Shape position: when the powers of one element t span the quotient ring, at most 2D products of a
// sparse matrix and a vector give its minimal polynomial and each variable as a polynomial in t.

#include <polyalg/core/random.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/dense/sequence.hpp>
#include <polyalg/groebner/fglm/common_recurrence.hpp>
#include <polyalg/groebner/fglm/quotient.hpp>
#include <polyalg/modular/limbs/sliding_matrix.hpp>
#include <polyalg/modular/sliding_matrix.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::zerodim {

/// A vector, or a polynomial with its constant term first.
template <Field F>
using Dense = std::vector<typename F::Element>;

/// The ring F[t]/(polynomial), and each variable as one of its elements.
template <Field F>
struct ShapeForm {
  Dense<F> polynomial;
  std::vector<Dense<F>> coordinates;
};

/// For a linear functional λ on the quotient ring, the sequences λ(tⁱ) and λ(x·tⁱ).
template <Field F>
struct Sequences {
  Dense<F> of_one;
  std::vector<Dense<F>> of_variables;
};

/// Takes a functional λ to a ↦ λ(t·a), again and again.
///
/// If t is a variable, the standard monomials fall into chains m, m·t, m·t², ..., along which the
/// values of λ merely move. So they lie on a tape, chain after chain, and each step slides a window
/// on by one place. Only the values at the chains' ends are new.
template <PrimeFieldType F>
class Krylov {
 public:
  /// t is the sum of `form[k]` times variable k.
  Krylov(ModularQuotient<F>& quotient, const Dense<F>& form, const F& field,
         const GroebnerOptions& options)
      : quotient_(quotient),
        field_(field),
        size_(quotient.staircase().size()),
        pacer_(options.control),
        matrix_(size_, 3 * size_ + 1, field, options.kernel) {
    const Staircase& staircase = quotient.staircase();
    AccumulatorFor<F> sum(size_, field, options.kernel, options.control);
    for (const std::size_t end : lay_out_chains(form)) {
      for (std::size_t variable = 0; variable < form.size(); ++variable) {
        if (form[variable] == 0) continue;
        const std::size_t product = staircase.product(variable, end);
        if (product < size_) {
          sum.add_entry(product, form[variable]);
        } else {
          sum.add(quotient.normal_form(product), form[variable]);
        }
      }
      const std::size_t before = matrix_.bytes();
      matrix_.add_row();
      sum.take().for_each(
          [&](std::size_t i, const auto& value) { matrix_.add_entry(places_[i], value); });
      targets_.push_back(places_[end] + 1);
      quotient.charge(matrix_.bytes() - before);
    }
  }

  /// The first 2·degree terms for 1, and half as many for the variables. λ is given on the standard
  /// monomials, and `degree` is at most their number.
  Sequences<F> sequences(const Dense<F>& functional, std::size_t degree) {
    Sequences<F> found = start(functional, degree);
    extend(found, 2 * degree);
    return found;
  }

  /// No terms yet, and room for so many of each variable's.
  Sequences<F> start(const Dense<F>& functional, std::size_t terms) {
    variables_.clear();
    for (std::size_t k = 0; k < quotient_.staircase().variables(); ++k)
      variables_.push_back(quotient_.multiply(k, quotient_.one()));
    for (std::size_t i = 0; i < size_; ++i) matrix_.set(places_[i], functional[i]);
    return {{}, std::vector(variables_.size(), Dense<F>(terms))};
  }

  /// Goes on until the sequence of 1 has this `length`.
  [[gnu::noinline]] void extend(Sequences<F>& found, std::size_t length) {
    for (std::size_t step = found.of_one.size(); step < length; ++step) {
      pacer_.tick(16 + matrix_.work());
      found.of_one.push_back(matrix_.get(step + places_[0]));
      for (std::size_t k = 0; k < variables_.size() && step < found.of_variables[k].size(); ++k) {
        variables_[k].for_each([&](std::size_t i, const auto& value) {
          add_product(field_, found.of_variables[k][step], value, matrix_.get(step + places_[i]));
        });
      }
      matrix_.step(step, targets_);
    }
  }

  /// Right after `start`: t's characteristic polynomial, from little over half the steps, or
  /// nothing. The window holds λ(m·tⁱ) for every standard monomial m, so random sums of its
  /// entries, the probes, give more sequences for free.
  Dense<F> polynomial_by_probes(Sequences<F>& found, dense::Arithmetic<F>& k, Random& random)
    requires std::same_as<F, PrimeField>
  {
    constexpr std::size_t most_probes = 12;
    constexpr std::size_t summands = 8;
    const Thresholds::Probes& costs = pacer_.thresholds().probes;
    const std::size_t cost = costs.entries_per_probe + costs.entries_per_column * size_;
    std::size_t count = most_probes;
    while (count * count * cost > matrix_.entries()) --count;
    if (count < 3) return {};
    const std::size_t length = std::min(size_ + size_ / count + 4, 2 * size_);
    Array<std::uint64_t> places(count * summands);
    // Where some coordinates are zero most monomials vanish, so low degrees are favoured, and the
    // first summand is 1.
    for (std::size_t i = 0; i < places.size(); ++i) {
      const std::size_t range = std::min(size_, (size_ >> (i % summands)) + count);
      places[i] = places_[i == 0 ? 0 : random.below(range)];
    }
    Array<Array<std::uint64_t>> probes(count);
    for (Array<std::uint64_t>& terms : probes) terms.resize(length);
    for (std::size_t step = 0; step < length; ++step) {
      for (std::size_t i = 0; i < places.size(); ++i) {
        std::uint64_t& term = probes[i / summands][length - 1 - step];
        term = field_.add(term, matrix_.get(step + places[i]));
      }
      extend(found, step + 1);
    }
    return common_recurrence(k, probes, size_);
  }

 private:
  /// Returns the chains' ends: first those whose rows are sparse, which should share panels.
  Array<std::size_t> lay_out_chains(const Dense<F>& form) {
    const Staircase& staircase = quotient_.staircase();
    Array<std::size_t> used;
    for (std::size_t k = 0; k < form.size(); ++k) {
      if (form[k] != 0) used.push_back(k);
    }
    const bool slides = used.size() == 1 && form[used[0]] == 1;
    places_.assign(size_, Staircase::none);
    Array<std::size_t> sparse;
    Array<std::size_t> dense;
    std::uint32_t next = 0;
    for (std::size_t first = 0; first < size_; ++first) {
      if (places_[first] != Staircase::none) continue;
      std::size_t end = first;
      for (; slides && staircase.product(used[0], end) < size_;
           end = staircase.product(used[0], end))
        places_[end] = next++;
      places_[end] = next++;
      bool inside = true;
      for (const std::size_t k : used) inside = inside && staircase.product(k, end) < size_;
      (inside ? sparse : dense).push_back(end);
    }
    sparse.append(dense);
    return sparse;
  }

  ModularQuotient<F>& quotient_;
  F field_;
  std::size_t size_;
  Pacer pacer_;
  std::conditional_t<std::same_as<F, PrimeField>, SlidingMatrix, limbs::SlidingMatrix> matrix_;
  std::vector<typename AccumulatorFor<F>::Vector> variables_;
  Array<std::uint32_t> places_;   // For each standard monomial, its place in the window.
  Array<std::uint32_t> targets_;  // For each row.
};

/// What some sequences tell. It refers to its arithmetic.
template <PrimeFieldType F>
class Parametrization {
 public:
  Parametrization(dense::Arithmetic<F>& k, Sequences<F> sequences)
      : k_(k),
        sequences_(std::move(sequences)),
        recurrence_(dense::shortest_recurrence(k, sequences_.of_one)) {}
  /// If the recurrence is known, half as many terms for 1 suffice.
  Parametrization(dense::Arithmetic<F>& k, Sequences<F>&& sequences,
                  dense::ShortestRecurrence<F>&& recurrence)
      : k_(k), sequences_(std::move(sequences)), recurrence_(std::move(recurrence)) {}

  /// A monic divisor of t's minimal polynomial, and for a random λ as a rule all of it.
  [[nodiscard]] const Dense<F>& polynomial() const { return recurrence_.polynomial; }

  /// λ(x·tⁱ) over λ(tⁱ) for each variable x, times `weight`, as a polynomial in t. If the degree of
  /// `polynomial` is the ideal's, that is x times `weight` whatever λ was.
  [[nodiscard]] std::vector<Dense<F>> coordinates(const Dense<F>& weight) const {
    const dense::ResidueRing<F> ring(k_, polynomial());
    const Dense<F> constant =
        ring.multiply(numerator(sequences_.of_one), recurrence_.inverse_numerator);
    const Dense<F> scale =
        ring.multiply(k_.quotient(weight, constant), recurrence_.inverse_numerator);
    std::vector<Dense<F>> result;
    result.reserve(sequences_.of_variables.size());
    for (const Dense<F>& terms : sequences_.of_variables)
      result.push_back(ring.multiply(numerator(terms), scale));
    return result;
  }

 private:
  [[nodiscard]] Dense<F> numerator(const Dense<F>& terms) const {
    return dense::numerator_of(k_, polynomial(), terms);
  }

  dense::Arithmetic<F>& k_;
  Sequences<F> sequences_;
  dense::ShortestRecurrence<F> recurrence_;
};

/// For the form t and a random functional.
template <PrimeFieldType F>
Parametrization<F> parametrize(ModularQuotient<F>& quotient, const Dense<F>& t,
                               dense::Arithmetic<F>& k, const GroebnerOptions& options) {
  Random random(seed_of(options));
  Dense<F> functional(quotient.staircase().size());
  for (auto& value : functional) value = to_element(k.field(), random.next());
  Krylov<F> krylov(quotient, t, k.field(), options);
  Sequences<F> found = krylov.start(functional, functional.size());
  if constexpr (std::same_as<F, PrimeField>) {
    if (Dense<F> f = krylov.polynomial_by_probes(found, k, random); !f.empty()) {
      if (auto inverse = k.inverse_modulo(dense::numerator_of(k, f, found.of_one), f))
        return {k, std::move(found), {std::move(f), std::move(*inverse)}};
    }
  }
  krylov.extend(found, 2 * functional.size());
  return {k, std::move(found)};
}

}  // namespace polyalg::detail::zerodim
