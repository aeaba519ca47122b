#pragma once

// The polynomial that a division works on. Its two forms have the same members.

#include <polyalg/core/work_meter.hpp>
#include <polyalg/division/term_queue.hpp>
#include <polyalg/field/rationals.hpp>
#include <polyalg/polynomial/cleared.hpp>
#include <polyalg/polynomial/polynomial.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace polyalg::detail {

/// A polynomial from which multiples of divisors are subtracted, over any field.
template <Field F, MonomialOrder O>
class Dividend {
 public:
  using Element = typename F::Element;

  /// A non-zero polynomial, and what is worked out about it when it is first used.
  struct Divisor {
    const Polynomial<F, O>* polynomial;
    Element negated_inverse = polynomial->ring().field().zero();  // Zero until then.
  };

  /// The ring and the meter must outlive it.
  Dividend(const Ring<F, O>& ring, WorkMeter& meter)
      : field_(&ring.field()),
        meter_(&meter),
        terms_(ring.order(), ring.variable_count(), field_->zero()) {}

  /// Starts again, from zero, with `shift`·`f`.
  void load(const Polynomial<F, O>& f, MonomialView shift) {
    for (const auto [coefficient, monomial] : f) {
      meter_->spend(1 + shift.size() / 16);
      terms_.at(shift, monomial) = coefficient;
    }
  }

  /// Whether a term is left. Call it before looking at the leading one.
  bool find_leading_term() {
    while (!terms_.empty() && field_->is_zero(terms_.coefficient_at(0))) {
      meter_->spend(1);
      terms_.pop();
    }
    return !terms_.empty();
  }

  [[nodiscard]] MonomialView leading_monomial() const { return terms_.monomial_at(0); }
  [[nodiscard]] Element leading_coefficient() { return terms_.coefficient_at(0); }
  void drop_leading_term() { terms_.pop(); }

  /// Subtracts the multiple of `shift`·`divisor` that has the same leading term.
  void cancel_leading_term(Divisor& divisor, MonomialView shift) {
    const Polynomial<F, O>& g = *divisor.polynomial;
    if (field_->is_zero(divisor.negated_inverse)) {
      divisor.negated_inverse = field_->negate(field_->inverse(g.coefficient_at(0)));
    }
    const Element factor = field_->multiply(terms_.coefficient_at(0), divisor.negated_inverse);
    terms_.pop();
    const std::size_t work = element_work(factor) + shift.size() / 16;
    meter_->spend(work);
    for (std::size_t i = 1; i < g.size(); ++i) {
      meter_->spend(work);
      add_product(*field_, terms_.at(shift, g.monomial_at(i)), factor, g.coefficient_at(i));
    }
  }

  /// An estimate of the memory in use, while a term is left.
  [[nodiscard]] std::size_t bytes() {
    return terms_.bytes() + terms_.size() * element_bytes(terms_.coefficient_at(0));
  }

 private:
  const F* field_;
  WorkMeter* meter_;
  TermQueue<Element, O> terms_;
};

/// Over Q the terms are integers over one denominator, so that a step takes one gcd in all.
template <MonomialOrder O>
class Dividend<Rationals, O> {
 public:
  struct Divisor {
    const Polynomial<Rationals, O>* polynomial;
    Array<mpz_class> numerators{};
  };

  Dividend(const Ring<Rationals, O>& ring, WorkMeter& meter)
      : meter_(&meter), terms_(ring.order(), ring.variable_count(), mpz_class()) {}

  void load(const Polynomial<Rationals, O>& f, MonomialView shift) {
    Cleared cleared = clear_denominators(Terms::coefficients(f), meter_->pacer());
    denominator_.swap(cleared.denominator);
    tidy_limbs_ = limb_count(denominator_);
    for (std::size_t i = 0; i < f.size(); ++i) {
      meter_->spend(product_work(tidy_limbs_, tidy_limbs_) + shift.size() / 16);
      terms_.at(shift, f.monomial_at(i)).swap(cleared.numerators[i]);
    }
  }

  bool find_leading_term() {
    while (!terms_.empty() && sgn(terms_.coefficient_at(0)) == 0) {
      meter_->spend(1);
      terms_.pop();
    }
    return !terms_.empty();
  }

  [[nodiscard]] MonomialView leading_monomial() const { return terms_.monomial_at(0); }
  void drop_leading_term() { terms_.pop(); }

  [[nodiscard]] mpq_class leading_coefficient() {
    spend_on_gcd(terms_.coefficient_at(0), denominator_);
    mpq_class fraction(terms_.coefficient_at(0), denominator_);
    if (denominator_ != 1) fraction.canonicalize();
    return fraction;
  }

  void cancel_leading_term(Divisor& divisor, MonomialView shift) {
    const Polynomial<Rationals, O>& g = *divisor.polynomial;
    meter_->spend(1);
    if (g.size() == 1) return terms_.pop();
    if (divisor.numerators.empty()) {
      divisor.numerators = clear_denominators(Terms::coefficients(g), meter_->pacer()).numerators;
      meter_->keep(g.size() * element_bytes(divisor.numerators[0]));
    }
    factor_.swap(terms_.coefficient_at(0));
    terms_.pop();
    if (divisor.numerators[0] != 1) divide_factor_by(divisor.numerators[0]);
    for (std::size_t i = 1; i < g.size(); ++i) {
      const mpz_class& numerator = divisor.numerators[i];
      meter_->spend(product_work(limb_count(factor_), limb_count(numerator)) + shift.size() / 16);
      mpz_submul(terms_.at(shift, g.monomial_at(i)).get_mpz_t(), factor_.get_mpz_t(),
                 numerator.get_mpz_t());
    }
    if (limb_count(denominator_) > 2 * tidy_limbs_ + 2) cancel_common_factor();
  }

  [[nodiscard]] std::size_t bytes() {
    return terms_.bytes() + terms_.size() * element_bytes(terms_.coefficient_at(0));
  }

 private:
  void spend_on_gcd(const mpz_class& a, const mpz_class& b) {
    meter_->spend(4 * product_work(limb_count(a), limb_count(b)) +
                  8 * std::min(limb_count(a), limb_count(b)));
  }

  /// Widens the denominator as far as it takes to keep the quotient an integer.
  void divide_factor_by(const mpz_class& lead) {
    spend_on_gcd(factor_, lead);
    mpz_gcd(scale_.get_mpz_t(), factor_.get_mpz_t(), lead.get_mpz_t());
    if (lead < 0) scale_ = -scale_;
    mpz_divexact(factor_.get_mpz_t(), factor_.get_mpz_t(), scale_.get_mpz_t());
    mpz_divexact(scale_.get_mpz_t(), lead.get_mpz_t(), scale_.get_mpz_t());
    if (scale_ == 1) return;
    denominator_ *= scale_;
    for (std::size_t i = 0; i < terms_.size(); ++i) {
      meter_->spend(product_work(limb_count(terms_.coefficient_at(i)), limb_count(scale_)));
      terms_.coefficient_at(i) *= scale_;
    }
  }

  void cancel_common_factor() {
    scale_ = denominator_;
    for (std::size_t i = 0; i < terms_.size() && scale_ != 1; ++i) {
      spend_on_gcd(scale_, terms_.coefficient_at(i));
      mpz_gcd(scale_.get_mpz_t(), scale_.get_mpz_t(), terms_.coefficient_at(i).get_mpz_t());
    }
    for (std::size_t i = 0; i < terms_.size() && scale_ != 1; ++i) {
      mpz_class& numerator = terms_.coefficient_at(i);
      meter_->spend(product_work(limb_count(numerator), limb_count(scale_)));
      mpz_divexact(numerator.get_mpz_t(), numerator.get_mpz_t(), scale_.get_mpz_t());
    }
    mpz_divexact(denominator_.get_mpz_t(), denominator_.get_mpz_t(), scale_.get_mpz_t());
    tidy_limbs_ = limb_count(denominator_);
  }

  WorkMeter* meter_;
  TermQueue<mpz_class, O> terms_;
  mpz_class denominator_;
  std::size_t tidy_limbs_ = 1;  ///< The denominator's size when it was last in lowest terms.
  mpz_class factor_;
  mpz_class scale_;
};

}  // namespace polyalg::detail
