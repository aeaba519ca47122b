#pragma once

#include <polyalg/groebner/fglm/quotient.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/polynomial/cleared.hpp>

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace polyalg::detail::zerodim {

/// A list of integers in one block of memory, to be taken modulo many primes below 2^32.
class IntegerList {
 public:
  using MovesAsBytes = IntegerList;

  explicit IntegerList(const Array<mpz_class>& integers) {
    std::size_t total = 0;
    for (const mpz_class& n : integers) total += limb_count(n);
    limbs_.reserve(total);
    sizes_.reserve(integers.size());
    for (const mpz_class& n : integers) {
      sizes_.push_back(static_cast<std::int32_t>(limb_count(n)) * sgn(n));
      limbs_.append({mpz_limbs_read(n.get_mpz_t()), limb_count(n)});
    }
  }

  [[nodiscard]] std::size_t bytes() const { return limbs_.bytes() + sizes_.bytes(); }

  /// The residues of the first `count` times a factor, at a product for each limb.
  [[nodiscard]] Array<std::uint64_t> residues(const Modulus& p, std::uint64_t factor,
                                              std::size_t count) const {
    Array<std::uint64_t> weights{factor};
    Array<std::uint64_t> result(count);
    const mp_limb_t* next = limbs_.data();
    for (std::size_t j = 0; j < count; ++j) {
      const auto size = static_cast<std::size_t>(std::abs(sizes_[j]));
      while (weights.size() < size)
        weights.push_back(p.reduce_product(Uint128{weights.back()} << 64));
      Uint128 sum = 0;
      for (std::size_t i = 0; i < size; ++i) sum += Uint128{*next++} * weights[i];
      result[j] = p.reduce_wide(sum);
      result[j] = sizes_[j] < 0 ? p.negate(result[j]) : result[j];
    }
    return result;
  }

 private:
  Array<mp_limb_t> limbs_;
  Array<std::int32_t> sizes_;  // Negative for a negative integer.
};

/// A reduced zero-dimensional basis over Q other than {1}, ready to be taken modulo many primes.
class IntegerBasis {
 public:
  IntegerBasis(const engine::Basis<mpq_class>& basis, const Control& control)
      : basis_(basis), staircase_(*basis.shape, control) {
    Pacer pacer(control);
    std::size_t bytes = 0;
    for (std::size_t i = 0; i < basis.shape->supports.size(); ++i)
      check_memory(control, bytes += elements_.push_back(IntegerList(element(i, pacer))).bytes());
  }

  [[nodiscard]] const Staircase& staircase() const { return staircase_; }
  /// The coefficients of an element. The first is their common denominator.
  [[nodiscard]] Array<mpz_class> element(std::size_t i, Pacer& pacer) const {
    return clear_denominators(basis_.coefficients(i), pacer).numerators;
  }

  /// The quotient ring mod p, unless p divides a denominator. The image of the basis is then a
  /// Gröbner basis too. The ring refers to this object and to `options`.
  [[nodiscard]] std::optional<ModularQuotient<PrimeField>> modulo(
      const PrimeField& field, const GroebnerOptions& options) const {
    const Modulus p(field.modulus());
    Array<std::uint64_t> denominators;
    for (const IntegerList& element : elements_) {
      if (denominators.push_back(element.residues(p, 1, 1)[0]) == 0) return std::nullopt;
    }
    const auto load = [this, p, denominators](std::size_t i, Accumulator& sum) {
      const auto tail = elements_[i].residues(p, p.negate(p.inverse(denominators[i])),
                                              basis_.shape->supports[i].size());
      for (std::size_t j = 1; j < tail.size(); ++j) {
        if (tail[j] != 0) sum.add_entry(staircase_.term(i, j), tail[j]);
      }
    };
    return ModularQuotient<PrimeField>(
        staircase_, Accumulator(staircase_.size(), field, options.kernel, options.control), load,
        options.control);
  }

 private:
  engine::Basis<mpq_class> basis_;
  Staircase staircase_;
  Array<IntegerList> elements_;
};

}  // namespace polyalg::detail::zerodim
