#pragma once

// Rational coefficients as integers over one denominator, which spares a gcd in every operation.

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/field/rationals.hpp>

#include <algorithm>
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

/// The coprime integers that some fractions, not all zero, are a multiple of. It refers to the
/// fractions, and copies nothing if they are such integers already.
class Primitive {
 public:
  [[gnu::noinline]] Primitive(Span<const mpq_class> fractions, Pacer& pacer)
      : fractions_(fractions) {
    bool whole = true;
    mpz_class content;
    for (const mpq_class& fraction : fractions) {
      pacer.tick(4 * product_work(limb_count(content), limb_count(fraction.get_num())));
      whole = whole && fraction.get_den() == 1;
      if (content != 1) mpz_gcd(content.get_mpz_t(), content.get_mpz_t(), fraction.get_num_mpz_t());
    }
    if (!whole || content != 1) copies_ = clear_denominators(fractions, pacer).numerators;
    for (std::size_t i = 0; i < size(); ++i) {
      pacer.tick(product_work(limb_count(content), limb_count((*this)[i])));
      if (content != 1)
        mpz_divexact(copies_[i].get_mpz_t(), copies_[i].get_mpz_t(), content.get_mpz_t());
      bits_ = std::max(bits_, mpz_sizeinbase((*this)[i].get_mpz_t(), 2));
    }
  }

  [[nodiscard]] std::size_t size() const { return fractions_.size(); }
  const mpz_class& operator[](std::size_t i) const {
    return copies_.empty() ? fractions_[i].get_num() : copies_[i];
  }
  /// Of the largest.
  [[nodiscard]] std::size_t bits() const { return bits_; }
  /// What gives the fractions, the first of which is not zero.
  [[nodiscard]] mpq_class scale() const { return fractions_[0] / (*this)[0]; }

 private:
  Span<const mpq_class> fractions_;
  Array<mpz_class> copies_;
  std::size_t bits_ = 0;
};

}  // namespace polyalg::detail
