#pragma once

#include <polyalg/groebner/fglm/quotient.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/polynomial/cleared.hpp>

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace polyalg::detail::zerodim {

/// The residues of many integers times one factor, for p < 2^32: a product for each limb.
class ScaledResidues {
 public:
  ScaledResidues(const Modulus& p, std::uint64_t factor) : p_(p), weights_{factor} {}

  std::uint64_t operator()(const mpz_class& n) {
    const Span<const mp_limb_t> limbs(n.get_mpz_t()->_mp_d, limb_count(n));
    while (weights_.size() < limbs.size())
      weights_.push_back(p_.reduce_product(Uint128{weights_.back()} << 64));
    Uint128 sum = 0;
    for (std::size_t i = 0; i < limbs.size(); ++i) sum += Uint128{limbs[i]} * weights_[i];
    return sgn(n) < 0 ? p_.negate(p_.reduce_wide(sum)) : p_.reduce_wide(sum);
  }

 private:
  Modulus p_;
  Array<std::uint64_t> weights_;
};

/// A reduced zero-dimensional basis over Q other than {1}, ready to be taken modulo many primes.
class IntegerBasis {
 public:
  IntegerBasis(const engine::Basis<mpq_class>& basis, const Control& control)
      : shape_(basis.shape), staircase_(*shape_, control) {
    Pacer pacer(control);
    std::size_t bytes = 0;
    for (std::size_t i = 0; i < shape_->supports.size(); ++i) {
      const Array<mpz_class>& element =
          elements_.push_back(clear_denominators(basis.coefficients(i), pacer).numerators);
      bytes += element.size() * (32 + 8 * mpz_size(elements_.back()[0].get_mpz_t()));
      check_memory(control, bytes);
    }
  }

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
      ScaledResidues scaled(Modulus(field.modulus()),
                            field.negate(field.inverse(residue(elements_[i][0]))));
      for (std::size_t j = 1; j < elements_[i].size(); ++j) {
        const std::uint64_t value = scaled(elements_[i][j]);
        if (value != 0) sum.add_entry(staircase_.term(i, j), value);
      }
    };
    return ModularQuotient<PrimeField>(
        staircase_, Accumulator(staircase_.size(), field, options.kernel, options.control), load,
        options.control);
  }

 private:
  std::shared_ptr<const Shape> shape_;
  Staircase staircase_;
  Array<Array<mpz_class>> elements_;
};

}  // namespace polyalg::detail::zerodim
