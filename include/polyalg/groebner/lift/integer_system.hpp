#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/field/integer.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/polynomial/cleared.hpp>

namespace polyalg::detail {

/// Each polynomial times its least common denominator.
inline Packed<mpz_class> clear_denominators(const Packed<mpq_class>& system,
                                            const Control& control) {
  Pacer pacer(control);
  Packed<mpz_class> cleared{system.shape};
  for (const Array<mpq_class>& fractions : system.coefficients) {
    cleared.coefficients.push_back(clear_denominators(fractions, pacer).numerators);
  }
  return cleared;
}

}  // namespace polyalg::detail
