#pragma once

// Membership in a zero-dimensional ideal over Q, in exact arithmetic.

#include <polyalg/groebner/fglm/integer_basis.hpp>
#include <polyalg/groebner/fglm/monomial_index.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace polyalg::detail::zerodim {

/// A sparse vector over Q.
struct RationalRow {
  using MovesAsBytes = RationalRow;

  struct Entry {
    using MovesAsBytes = Entry;

    std::size_t index = 0;
    mpz_class numerator;
  };

  Array<Entry> numerators{};  ///< None is zero.
  mpz_class denominator = 1;

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (const auto& [index, numerator] : numerators) visit(index, numerator);
  }

  [[nodiscard]] std::size_t bytes() const {
    std::size_t total = sizeof(RationalRow);
    for (const auto& entry : numerators) total += 80 + 8 * mpz_size(entry.numerator.get_mpz_t());
    return total;
  }
};

/// A sum of integer multiples of vectors over Q: what `Accumulator` is mod p.
class RationalSum {
 public:
  using Vector = RationalRow;

  explicit RationalSum(const Control& control) : pacer_(control) {}

  void add_entry(std::size_t index, const mpz_class& value) {
    add_product(at(index), value, sum_.denominator);
  }

  void add(const RationalRow& row, const mpz_class& factor) {
    mpz_class common;
    mpz_class scale;
    mpz_gcd(common.get_mpz_t(), sum_.denominator.get_mpz_t(), row.denominator.get_mpz_t());
    mpz_divexact(scale.get_mpz_t(), sum_.denominator.get_mpz_t(), common.get_mpz_t());
    scale *= factor;
    if (common != row.denominator) {
      mpz_class missing;
      mpz_divexact(missing.get_mpz_t(), row.denominator.get_mpz_t(), common.get_mpz_t());
      for (auto& entry : sum_.numerators) {
        pace(entry.numerator, missing);
        entry.numerator *= missing;
      }
      sum_.denominator *= missing;
    }
    for (const auto& [index, value] : row.numerators) add_product(at(index), value, scale);
  }

  void divide(const mpz_class& divisor) { sum_.denominator *= divisor; }

  /// Returns the sum in lowest terms, and starts again from zero.
  RationalRow take() {
    mpz_class content = sum_.denominator;
    for (const auto& entry : sum_.numerators) {
      pace(content, entry.numerator);
      mpz_gcd(content.get_mpz_t(), content.get_mpz_t(), entry.numerator.get_mpz_t());
    }
    RationalRow row;
    for (auto& entry : sum_.numerators) {
      pace(content, entry.numerator);
      places_[entry.index] = 0;
      mpz_divexact(entry.numerator.get_mpz_t(), entry.numerator.get_mpz_t(), content.get_mpz_t());
      if (sgn(entry.numerator) != 0) row.numerators.push_back(std::move(entry));
    }
    mpz_divexact(row.denominator.get_mpz_t(), sum_.denominator.get_mpz_t(), content.get_mpz_t());
    sum_.numerators.clear();
    sum_.denominator = 1;
    return row;
  }

 private:
  mpz_class& at(std::size_t index) {
    if (index >= places_.size()) places_.resize(index + 1);
    if (places_[index] == 0) {
      sum_.numerators.push_back({index, {}});
      places_[index] = sum_.numerators.size();
    }
    return sum_.numerators[places_[index] - 1].numerator;
  }

  void pace(const mpz_class& a, const mpz_class& b) {
    pacer_.tick(4 * product_work(limb_count(a), limb_count(b)));
  }

  void add_product(mpz_class& sum, const mpz_class& a, const mpz_class& b) {
    pace(a, b);
    mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
  }

  RationalRow sum_;            // Its entries may be zero.
  Array<std::size_t> places_;  // For each index, 1 + the place of its entry, or 0.
  Pacer pacer_;
};

/// The quotient ring over Q. It refers to both arguments.
inline Quotient<RationalSum> rational_quotient(const IntegerBasis& basis, const Control& control) {
  const auto load = [&basis, &control](std::size_t i, RationalSum& sum) {
    Pacer pacer(control);
    const Array<mpz_class> element = basis.element(i, pacer);
    for (std::size_t j = 1; j < element.size(); ++j) {
      if (sgn(element[j]) != 0) sum.add_entry(basis.staircase().term(i, j), -element[j]);
    }
    sum.divide(element[0]);
  };
  return {basis.staircase(), RationalSum(control), load, control};
}

/// Whether all of `candidate` lies in the ideal. Each monomial of its table, 1 apart, must be a
/// variable times a monomial before it, whichever variable is taken.
inline bool lies_in_ideal(const Packed<mpq_class>& candidate, const IntegerBasis& basis,
                          const Control& control) {
  Quotient<RationalSum> quotient = rational_quotient(basis, control);
  const Shape& shape = candidate.shape;
  Pacer pacer(control);
  Array<RationalRow> forms;
  forms.push_back(quotient.one());
  MonomialIndex places(shape.variables);
  places.add(Monomial::one(shape.variables), pacer);
  while (forms.size() * shape.variables < shape.exponents.size()) {
    Monomial parent(shape.monomial(forms.size()));
    places.add(parent, pacer);
    std::size_t variable = parent.size() - 1;
    while (parent[variable] == 0) --variable;
    --Exponents::of(parent)[variable];
    forms.push_back(quotient.multiply(variable, forms[places.find(parent)]));
    quotient.charge(forms.back().bytes());
  }
  RationalSum sum(control);
  for (std::size_t i = 0; i < candidate.size(); ++i) {
    const Array<mpz_class> element =
        clear_denominators(candidate.coefficients[i], pacer).numerators;
    for (std::size_t j = 0; j < element.size(); ++j) {
      sum.add(forms[shape.supports[i][j]], element[j]);
    }
    if (!sum.take().numerators.empty()) return false;
  }
  return true;
}

}  // namespace polyalg::detail::zerodim
