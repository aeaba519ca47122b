#pragma once

// The trace of the quotient ring: a ↦ Σ μ·a(P) over the solutions P, with their multiplicities μ.
// It vanishes on the radical, so its sequences see each solution as a simple one.

#include <polyalg/groebner/fglm/krylov.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg::detail::zerodim {

/// Sums Σ b·λ_b over the standard monomials b, where b·λ is the functional a ↦ λ(b·a).
template <std::same_as<PrimeField> F>
class FunctionalSum {
 public:
  /// Adds λ_b to a functional, given the number of b.
  using Term = FunctionRef<void(std::size_t, Dense<F>&)>;

  FunctionalSum(ModularQuotient<F>& quotient, const F& field, const GroebnerOptions& options)
      : staircase_(quotient.staircase()),
        field_(field),
        pacer_(options.control),
        targets_(staircase_.variables()) {
    const std::size_t size = staircase_.size();
    for (std::size_t k = 0; k < staircase_.variables(); ++k) {
      SlidingMatrix& matrix = borders_.emplace_back(size, 2 * size, field, options.kernel);
      for (std::size_t b = 0; b < size; ++b) {
        if (staircase_.product(k, b) < size) continue;
        matrix.add_row();
        quotient.normal_form(staircase_.product(k, b))
            .for_each([&](std::size_t i, std::uint64_t value) { matrix.add_entry(i, value); });
        targets_[k].push_back(static_cast<std::uint32_t>(size + b));
      }
      quotient.charge(matrix.bytes());
    }
  }

  Dense<F> operator()(Term term) { return from(0, 0, term); }

  /// Tr(a) = Σ (the coefficient of b in b·a).
  Dense<F> trace() {
    return (*this)([&](std::size_t b, Dense<F>& sum) { sum[b] = field_.add(sum[b], 1); });
  }

 private:
  /// Horner's rule, for the multiples of b by the variables from `first` on.
  Dense<F> from(std::size_t b, std::size_t first, Term term) {
    const std::size_t size = staircase_.size();
    Dense<F> sum(size);
    for (std::size_t k = first; k < staircase_.variables(); ++k) {
      Array<std::size_t> chain;
      for (std::size_t next = staircase_.product(k, b); next < size;
           next = staircase_.product(k, next))
        chain.push_back(next);
      Dense<F> part(size);
      for (std::size_t i = chain.size(); i-- > 0;) {
        add(part, from(chain[i], k + 1, term));
        multiply(part, k);
      }
      if (!chain.empty()) add(sum, part);
    }
    term(b, sum);
    return sum;
  }

  void add(Dense<F>& sum, const Dense<F>& other) const {
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] = field_.add(sum[i], other[i]);
  }

  void multiply(Dense<F>& functional, std::size_t variable) {
    const std::size_t size = staircase_.size();
    SlidingMatrix& matrix = borders_[variable];
    pacer_.tick(size + matrix.work());
    for (std::size_t b = 0; b < size; ++b) matrix.set(b, functional[b]);
    matrix.step(0, targets_[variable]);
    for (std::size_t b = 0; b < size; ++b) {
      const std::size_t product = staircase_.product(variable, b);
      functional[b] = matrix.get(product < size ? product : size + b);
    }
  }

  const Staircase& staircase_;
  F field_;
  Pacer pacer_;
  std::vector<SlidingMatrix> borders_;  // For each variable, its products that are not standard.
  Array<Array<std::uint32_t>> targets_;
};

}  // namespace polyalg::detail::zerodim
