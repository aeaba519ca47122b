#pragma once

// Membership in a zero-dimensional ideal over Q, in exact arithmetic.

#include <polyalg/groebner/fglm/integer_basis.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <unordered_map>
#include <utility>
#include <vector>

namespace polyalg::detail::zerodim {

/// A sparse vector over Q.
struct RationalRow {
  std::map<std::size_t, mpz_class> numerators{};
  mpz_class denominator = 1;

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (const auto& [index, numerator] : numerators) visit(index, numerator);
  }

  [[nodiscard]] std::size_t bytes() const {
    std::size_t total = sizeof(RationalRow);
    for (const auto& entry : numerators) total += 80 + 8 * mpz_size(entry.second.get_mpz_t());
    return total;
  }
};

/// A sum of integer multiples of vectors over Q: what `Accumulator` is mod p.
class RationalSum {
 public:
  using Vector = RationalRow;

  explicit RationalSum(const Control& control) : pacer_(control) {}

  void add_entry(std::size_t index, const mpz_class& value) {
    add_product(sum_.numerators[index], value, sum_.denominator);
  }

  void add(const RationalRow& row, const mpz_class& factor) {
    const mpz_class common = gcd(sum_.denominator, row.denominator);
    const mpz_class scale = factor * (sum_.denominator / common);
    if (common != row.denominator) {
      const mpz_class missing = row.denominator / common;
      for (auto& entry : sum_.numerators) add_product(entry.second, entry.second, missing - 1);
      sum_.denominator *= missing;
    }
    for (const auto& [index, value] : row.numerators) {
      add_product(sum_.numerators[index], value, scale);
    }
  }

  void divide(const mpz_class& divisor) { sum_.denominator *= divisor; }

  /// Returns the sum in lowest terms, and starts again from zero.
  RationalRow take() {
    std::erase_if(sum_.numerators, [](const auto& entry) { return sgn(entry.second) == 0; });
    mpz_class content = sum_.denominator;
    for (const auto& entry : sum_.numerators) {
      pacer_.tick(mpz_size(entry.second.get_mpz_t()));
      content = gcd(content, entry.second);
    }
    for (auto& entry : sum_.numerators) entry.second /= content;
    sum_.denominator /= content;
    return std::exchange(sum_, {});
  }

 private:
  void add_product(mpz_class& sum, const mpz_class& a, const mpz_class& b) {
    pacer_.tick(1 + mpz_size(a.get_mpz_t()) + mpz_size(b.get_mpz_t()));
    mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
  }

  RationalRow sum_;
  Pacer pacer_;
};

/// The quotient ring over Q. It refers to both arguments.
inline Quotient<RationalSum> rational_quotient(const IntegerBasis& basis, const Control& control) {
  const auto load = [&basis](std::size_t i, RationalSum& sum) {
    const std::vector<mpz_class>& element = basis.element(i);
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
  std::vector<RationalRow> forms{quotient.one()};
  std::unordered_map<Monomial, std::uint32_t> places{{Monomial::one(shape.variables), 0}};
  while (forms.size() * shape.variables < shape.exponents.size()) {
    const MonomialView monomial = shape.monomial(forms.size());
    std::vector<Exponent> parent(monomial.begin(), monomial.end());
    std::size_t variable = parent.size() - 1;
    while (parent[variable] == 0) --variable;
    --parent[variable];
    places.emplace(monomial, forms.size());
    forms.push_back(quotient.multiply(variable, forms[places.at(Monomial(std::move(parent)))]));
    quotient.charge(forms.back().bytes());
  }

  Pacer pacer(control);
  RationalSum sum(control);
  for (std::size_t i = 0; i < candidate.size(); ++i) {
    const std::vector<mpz_class> element =
        clear_denominators(candidate.coefficients[i], pacer).numerators;
    for (std::size_t j = 0; j < element.size(); ++j) {
      sum.add(forms[shape.supports[i][j]], element[j]);
    }
    if (!sum.take().numerators.empty()) return false;
  }
  return true;
}

}  // namespace polyalg::detail::zerodim
