#pragma once

// Rational coefficients as integers over one denominator, which spares a gcd in every operation.

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/field/rationals.hpp>

#include <cstddef>
#include <vector>

namespace polyalg::detail {

inline std::size_t limb_count(const mpz_class& a) { return mpz_size(a.get_mpz_t()); }

/// The cost of multiplying numbers of so many limbs, in units of some 20 nanoseconds.
inline std::size_t product_work(std::size_t a, std::size_t b) {
  return 1 + (a + b) / 8 + a * b / 32;
}

/// The fractions `numerators[i] / denominator`.
struct Cleared {
  using MovesAsBytes = Cleared;

  Array<mpz_class> numerators{};
  mpz_class denominator = 1;
};

[[gnu::noinline]] inline Cleared clear_denominators(Span<const mpq_class> fractions, Pacer& pacer) {
  Cleared cleared{.numerators = Array<mpz_class>(fractions.size())};
  mpz_class& common = cleared.denominator;
  for (const mpq_class& fraction : fractions) {
    pacer.tick(product_work(limb_count(common), limb_count(fraction.get_den())));
    if (mpz_divisible_p(common.get_mpz_t(), fraction.get_den_mpz_t()) == 0) {
      mpz_lcm(common.get_mpz_t(), common.get_mpz_t(), fraction.get_den_mpz_t());
    }
  }
  check_memory(pacer.control(), fractions.size() * element_bytes(common));
  for (std::size_t i = 0; i < fractions.size(); ++i) {
    pacer.tick(product_work(limb_count(common), limb_count(fractions[i].get_num())));
    mpz_class& numerator = cleared.numerators[i];
    mpz_divexact(numerator.get_mpz_t(), common.get_mpz_t(), fractions[i].get_den_mpz_t());
    numerator *= fractions[i].get_num();
  }
  return cleared;
}

/// Divides integers, not all zero, by their gcd, and returns it.
inline mpz_class remove_content(Span<mpz_class> integers, Pacer& pacer) {
  mpz_class content;
  for (std::size_t i = 0; i < integers.size() && content != 1; ++i) {
    pacer.tick(4 * product_work(limb_count(content), limb_count(integers[i])));
    mpz_gcd(content.get_mpz_t(), content.get_mpz_t(), integers[i].get_mpz_t());
  }
  for (std::size_t i = 0; i < integers.size() && content != 1; ++i) {
    pacer.tick(product_work(limb_count(content), limb_count(integers[i])));
    mpz_divexact(integers[i].get_mpz_t(), integers[i].get_mpz_t(), content.get_mpz_t());
  }
  return content;
}

}  // namespace polyalg::detail
