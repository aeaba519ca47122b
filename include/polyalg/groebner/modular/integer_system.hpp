#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/field/integer.hpp>
#include <polyalg/groebner/packed.hpp>

#include <cstddef>
#include <vector>

namespace polyalg::detail {

/// The least common denominator of some fractions.
inline mpz_class common_denominator(const std::vector<mpq_class>& fractions, Pacer& pacer) {
  mpz_class common = 1;
  for (const mpq_class& fraction : fractions) {
    pacer.tick(mpz_size(common.get_mpz_t()));
    if (mpz_divisible_p(common.get_mpz_t(), fraction.get_den_mpz_t()) == 0) {
      mpz_lcm(common.get_mpz_t(), common.get_mpz_t(), fraction.get_den_mpz_t());
    }
  }
  return common;
}

/// Each polynomial times its least common denominator.
inline Packed<mpz_class> clear_denominators(const Packed<mpq_class>& system,
                                            const Control& control) {
  Pacer pacer(control);
  Packed<mpz_class> cleared{system.shape};
  for (const std::vector<mpq_class>& fractions : system.coefficients) {
    const mpz_class common = common_denominator(fractions, pacer);
    std::vector<mpz_class>& integers = cleared.coefficients.emplace_back(fractions.size());
    for (std::size_t i = 0; i < fractions.size(); ++i) {
      pacer.tick(mpz_size(common.get_mpz_t()));
      mpz_divexact(integers[i].get_mpz_t(), common.get_mpz_t(), fractions[i].get_den_mpz_t());
      integers[i] *= fractions[i].get_num();
    }
  }
  return cleared;
}

}  // namespace polyalg::detail
