#pragma once

#include <polyalg/groebner/fglm/quotient.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/modular/integer_list.hpp>
#include <polyalg/polynomial/cleared.hpp>

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace polyalg::detail::zerodim {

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
    Array<mpq_class> space;
    return clear_denominators(basis_.read(i, space), pacer).numerators;
  }

  /// The quotient ring mod p, unless p divides a denominator. The image of the basis is then a
  /// Gröbner basis too. The ring refers to this object and to `options`.
  [[nodiscard]] std::optional<ModularQuotient<PrimeField>> modulo(
      const PrimeField& field, const GroebnerOptions& options) const {
    const Modulus p(field.modulus());
    const Kernel kernel = resolve_kernel(options.kernel);
    Array<std::uint64_t> denominators;
    for (const IntegerList& element : elements_) {
      if (denominators.push_back(element.residues(p, 1, 1, kernel)[0]) == 0) return std::nullopt;
    }
    const auto load = [this, p, kernel, denominators](std::size_t i, Accumulator& sum) {
      const auto tail = elements_[i].residues(p, p.negate(p.inverse(denominators[i])),
                                              basis_.shape->supports[i].size(), kernel);
      sum.set_entries(Span<const std::uint64_t>(tail).subspan(1),
                      Span<const std::uint32_t>(basis_.shape->supports[i]).subspan(1),
                      staircase_.numbers());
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
