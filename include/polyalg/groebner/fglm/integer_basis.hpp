#pragma once

#include <polyalg/groebner/fglm/quotient.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/polynomial/cleared.hpp>

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace polyalg::detail::zerodim {

/// A reduced zero-dimensional basis over Q other than {1}, ready to be taken modulo many primes.
class IntegerBasis {
 public:
  /// `basis` must outlive it.
  IntegerBasis(const Packed<mpq_class>& basis, const Control& control)
      : staircase_(basis.shape, control) {
    Pacer pacer(control);
    std::size_t bytes = 0;
    for (const Array<mpq_class>& element : basis.coefficients) {
      elements_.push_back(clear_denominators(element, pacer).numerators);
      bytes += element.size() * (32 + 8 * mpz_size(elements_.back()[0].get_mpz_t()));
      check_memory(control, bytes);
    }
  }
  IntegerBasis(Packed<mpq_class>&&, const Control&) = delete;

  [[nodiscard]] const Staircase& staircase() const { return staircase_; }
  /// The coefficients of an element. The first is their common denominator.
  [[nodiscard]] const Array<mpz_class>& element(std::size_t i) const { return elements_[i]; }

  /// The quotient ring mod p, unless p divides a denominator. The image of the basis is then a
  /// Gröbner basis too. The ring refers to this object and to `options`.
  [[nodiscard]] std::optional<ModularQuotient<PrimeField>> modulo(
      const PrimeField& field, const GroebnerOptions& options) const {
    const auto residue = [p = field.modulus()](const mpz_class& integer) {
      return mpz_fdiv_ui(integer.get_mpz_t(), p);
    };
    for (const Array<mpz_class>& element : elements_) {
      if (residue(element[0]) == 0) return std::nullopt;
    }
    const auto load = [this, field, residue](std::size_t i, Accumulator& sum) {
      const std::uint64_t scale = field.negate(field.inverse(residue(elements_[i][0])));
      for (std::size_t j = 1; j < elements_[i].size(); ++j) {
        const std::uint64_t value = field.multiply(residue(elements_[i][j]), scale);
        if (value != 0) sum.add_entry(staircase_.term(i, j), value);
      }
    };
    return ModularQuotient<PrimeField>(
        staircase_, Accumulator(staircase_.size(), field, options.kernel, options.control), load,
        options.control);
  }

 private:
  Staircase staircase_;
  Array<Array<mpz_class>> elements_;
};

}  // namespace polyalg::detail::zerodim
