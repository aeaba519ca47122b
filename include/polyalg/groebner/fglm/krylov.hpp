#pragma once

// Shape position: when the powers of one element t span the quotient ring, 2D products of a
// sparse matrix and a vector give its minimal polynomial and each variable as a polynomial in t.

#include <polyalg/core/random.hpp>
#include <polyalg/groebner/fglm/quotient.hpp>
#include <polyalg/groebner/fglm/sequence.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail::zerodim {

inline std::uint64_t seed_of(const GroebnerOptions& options) {
  return options.seed ? *options.seed : fresh_seed();
}

/// The map that takes a linear functional λ on the quotient ring to a ↦ λ(t·a).
class TransposedProduct {
 public:
  /// t is the sum of `form[k]` times variable k.
  TransposedProduct(ModularQuotient& quotient, const Residues& form, Accumulator& sum)
      : columns_(quotient.staircase().size()) {
    const Staircase& staircase = quotient.staircase();
    for (std::size_t standard = 0; standard < staircase.size(); ++standard) {
      for (std::size_t variable = 0; variable < form.size(); ++variable) {
        if (form[variable] == 0) continue;
        const std::size_t product = staircase.product(variable, standard);
        if (product < staircase.size()) {
          sum.add_entry(product, form[variable]);
        } else {
          sum.add(quotient.normal_form(product), form[variable]);
        }
      }
      add_row(standard, sum.take(), quotient);
    }
  }

  /// The entries of the matrix outside the rows that merely copy.
  [[nodiscard]] std::size_t entries() const { return entries_; }

  Residues operator()(const Residues& functional, Accumulator& sum) const {
    for (std::size_t i = 0; i < columns_.size(); ++i) sum.add(columns_[i], functional[i]);
    const Residues sums = sum.take_dense(summed_.size());
    Residues result(functional.size());
    for (std::size_t i = 0; i < summed_.size(); ++i) result[summed_[i]] = sums[i];
    for (const auto& [target, source] : copied_) result[target] = functional[source];
    return result;
  }

 private:
  void add_row(std::size_t standard, const Row& row, ModularQuotient& quotient) {
    std::size_t count = 0;
    std::size_t unit = Staircase::none;
    row.for_each([&](std::size_t index, std::uint64_t value) {
      unit = ++count == 1 && value == 1 ? index : Staircase::none;
    });
    if (unit != Staircase::none) {
      copied_.emplace_back(standard, unit);
      return;
    }
    quotient.charge(row.bytes());
    row.for_each([&](std::size_t i, std::uint64_t value) {  //
      columns_[i].append(summed_.size(), value);
    });
    summed_.push_back(standard);
    entries_ += count;
  }

  std::vector<Row> columns_;
  std::vector<std::size_t> summed_;
  std::vector<std::pair<std::size_t, std::size_t>> copied_;
  std::size_t entries_ = 0;
};

/// What the sequences λ(tⁱ) and λ(x·tⁱ) tell, for a random functional λ.
struct Parametrization {
  /// A monic divisor of t's minimal polynomial, and as a rule all of it.
  Residues polynomial{};
  /// Each variable as a polynomial in t. Given only if `polynomial` has the degree of the ideal,
  /// and then all is exact whatever λ was.
  std::vector<Residues> coordinates{};
};

inline Parametrization parametrize(ModularQuotient& quotient, const TransposedProduct& times_t,
                                   const Modulus& modulus, const GroebnerOptions& options) {
  const std::size_t dimension = quotient.staircase().size();
  std::vector<Row> variables;
  for (std::size_t k = 0; k < quotient.staircase().variables(); ++k) {
    variables.push_back(quotient.multiply(k, quotient.one()));
  }
  Random random(seed_of(options));
  Residues functional(dimension);
  for (std::uint64_t& value : functional) value = random.below(modulus.value());

  Accumulator sum(2 * dimension + 1, modulus, options);
  Recurrence recurrence;
  std::vector<Residues> sequences(variables.size(), Residues(dimension));
  for (std::size_t i = 0; i < 2 * dimension; ++i) {
    // A short recurrence that has held this long is most likely the last.
    if (i > 2 * recurrence.order() + 24) break;
    for (std::size_t k = 0; i < dimension && k < variables.size(); ++k) {
      variables[k].for_each([&](std::size_t index, std::uint64_t value) {
        sequences[k][i] = modulus.add(sequences[k][i], modulus.multiply(value, functional[index]));
      });
    }
    recurrence.push(functional[0], sum);
    functional = times_t(functional, sum);
  }

  Parametrization result{recurrence.polynomial()};
  if (recurrence.order() < dimension) return result;
  ResidueRing ring(result.polynomial, modulus, options);
  const Residues inverse = recurrence.inverse_numerator(modulus);
  for (const Residues& sequence : sequences) {
    result.coordinates.push_back(ring.multiply(ring.numerator(sequence), inverse));
  }
  return result;
}

}  // namespace polyalg::detail::zerodim
