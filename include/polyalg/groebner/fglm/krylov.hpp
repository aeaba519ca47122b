#pragma once

// Shape position: when the powers of one element t span the quotient ring, 2D products of a
// sparse matrix and a vector give its minimal polynomial and each variable as a polynomial in t.

#include <polyalg/core/random.hpp>
#include <polyalg/groebner/fglm/quotient.hpp>
#include <polyalg/groebner/fglm/sequence.hpp>
#include <polyalg/modular/panel.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail::zerodim {

/// The map that takes a linear functional λ on the quotient ring to a ↦ λ(t·a).
class TransposedProduct {
 public:
  /// t is the sum of `form[k]` times variable k.
  TransposedProduct(ModularQuotient& quotient, const Residues& form, const Modulus& modulus,
                    const GroebnerOptions& options)
      : modulus_(modulus),
        kernel_(resolve_kernel(options.kernel)),
        size_(quotient.staircase().size()) {
    const Staircase& staircase = quotient.staircase();
    Accumulator sum(size_, modulus, options.kernel, options.control);
    Array<std::uint32_t> slots(2 * size_);
    for (std::size_t standard = 0; standard < size_; ++standard) {
      for (std::size_t variable = 0; variable < form.size(); ++variable) {
        if (form[variable] == 0) continue;
        const std::size_t product = staircase.product(variable, standard);
        if (product < size_) {
          sum.add_entry(product, form[variable]);
        } else {
          sum.add(quotient.normal_form(product), form[variable]);
        }
      }
      const std::size_t before = columns_;
      add_row(standard, sum.take(), slots);
      quotient.charge((columns_ - before) * 2 * sizeof(Panel::Column));
    }
    for (Panel& panel : panels_) {
      panel.places.resize((panel.places.size() + Panel::group - 1) / Panel::group * Panel::group);
      while (panel.columns.size() < panel.places.size()) *panel.columns.extend(1) = {};
    }
  }

  /// The columns of all panels: the steps that one product takes.
  [[nodiscard]] std::size_t columns() const { return columns_; }

  Residues operator()(Residues functional, Pacer& pacer) const {
    pacer.tick(size_ + columns_);
    Residues result(size_);
    for (const auto& [target, source] : copied_) result[target] = functional[source];
    for (std::size_t i = 0; modulus_.value() >> 32 != 0 && i < size_; ++i) {
      functional.push_back(modulus_.reduce_product(Uint128{functional[i]} << 32));
    }
    for (std::size_t i = 0; i < summed_.size();) {
      const Panel& panel = panels_[i / Panel::height];
      for (const Uint128 sum : panels::multiply(panel, functional.data(), modulus_, kernel_)) {
        if (i < summed_.size()) result[summed_[i++]] = modulus_.reduce_product(sum);
      }
    }
    return result;
  }

 private:
  struct Copy {
    std::size_t target;
    std::size_t source;
  };

  /// The upper half of an entry in column i goes to column `size_` + i. `slots` remembers where in
  /// its panel each column was last put.
  void add_row(std::size_t standard, const SparseVector& row, Array<std::uint32_t>& slots) {
    std::size_t entries = 0;
    std::size_t one = size_;
    if (row.blocks.size() == 1) {
      row.for_each([&](std::size_t i, std::uint64_t value) {
        ++entries;
        if (value == 1) one = i;
      });
    }
    if (entries == 1 && one != size_) {
      copied_.push_back({standard, one});
      return;
    }
    const std::size_t lane = summed_.size() % Panel::height;
    Panel& panel = lane == 0 ? panels_.push_back({}) : panels_.back();
    const auto set = [&](std::size_t place, std::uint64_t half) {
      std::uint32_t& slot = slots[place];
      if (slot >= panel.places.size() || panel.places[slot] != place) {
        slot = static_cast<std::uint32_t>(panel.places.size());
        panel.places.push_back(static_cast<std::uint32_t>(place));
        *panel.columns.extend(1) = {};
        ++columns_;
      }
      panel.columns[slot].entries[lane] = static_cast<std::uint32_t>(half);
    };
    row.for_each([&](std::size_t i, std::uint64_t value) {
      set(i, value);
      if (value >> 32 != 0) set(size_ + i, value >> 32);
    });
    summed_.push_back(standard);
  }

  Modulus modulus_;
  Kernel kernel_;
  std::size_t size_;
  std::size_t columns_ = 0;
  Array<Panel> panels_;
  Array<std::size_t> summed_;  // The rows that the panels hold.
  Array<Copy> copied_;         // The rows that are a single 1.
};

/// What the sequences λ(tⁱ) and λ(x·tⁱ) tell, for a random functional λ.
struct Parametrization {
  /// A monic divisor of t's minimal polynomial, and as a rule all of it.
  Residues polynomial{};
  /// For each variable x, the first terms of λ(x·tⁱ).
  Array<Residues> sequences{};
  Residues inverse_numerator{};

  /// Each variable times `weight`, as a polynomial in t. This needs a `polynomial` whose degree is
  /// the ideal's, and is then exact whatever λ was.
  [[nodiscard]] Array<Residues> coordinates(const Residues& weight, const Modulus& modulus,
                                            const GroebnerOptions& options) const {
    ResidueRing ring(polynomial, modulus, options);
    const Residues scale = ring.multiply(weight, inverse_numerator);
    Array<Residues> result;
    result.reserve(sequences.size());
    for (const Residues& terms : sequences)
      result.push_back(ring.multiply(ring.numerator(terms), scale));
    return result;
  }
};

inline Parametrization parametrize(ModularQuotient& quotient, const TransposedProduct& times_t,
                                   const Modulus& modulus, const GroebnerOptions& options) {
  const std::size_t dimension = quotient.staircase().size();
  Array<SparseVector> variables;
  variables.reserve(quotient.staircase().variables());
  for (std::size_t k = 0; k < quotient.staircase().variables(); ++k) {
    variables.push_back(quotient.multiply(k, quotient.one()));
  }
  Random random(seed_of(options));
  Residues functional(dimension);
  for (std::uint64_t& value : functional) value = random.below(modulus.value());

  Accumulator sum(2 * dimension + 1, modulus, options.kernel, options.control);
  Pacer pacer(options.control);
  Recurrence recurrence;
  Array<Residues> sequences(variables.size(), Residues(dimension));
  for (std::size_t i = 0; i < 2 * dimension; ++i) {
    // A short recurrence that has held this long is most likely the last.
    if (i > 2 * recurrence.order() + 24) break;
    for (std::size_t k = 0; i < dimension && k < variables.size(); ++k) {
      variables[k].for_each([&](std::size_t index, std::uint64_t value) {
        sequences[k][i] = modulus.add(sequences[k][i], modulus.multiply(value, functional[index]));
      });
    }
    recurrence.push(functional[0], sum);
    functional = times_t(std::move(functional), pacer);
  }
  return {recurrence.polynomial(), std::move(sequences), recurrence.inverse_numerator(modulus)};
}

}  // namespace polyalg::detail::zerodim
