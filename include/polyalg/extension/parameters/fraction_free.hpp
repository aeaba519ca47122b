#pragma once

// Polynomials whose coefficients are polynomials in the parameters. Up to a factor they stand for
// those over the rational functions, and spare a gcd in every operation.

#include <polyalg/core/work_meter.hpp>
#include <polyalg/extension/parameters/rational_functions.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::parameters {

template <BaseField F>
struct Term {
  Monomial monomial;
  Polynomial<F> coefficient;
};

/// Its terms descend, and none is zero.
template <BaseField F>
using Cleared = std::vector<Term<F>>;

template <BaseField F>
std::size_t bytes_of(const Cleared<F>& f) {
  std::size_t bytes = 0;
  for (const Term<F>& term : f)
    bytes += monomial_bytes(term.monomial) + polynomial_bytes(term.coefficient);
  return bytes;
}

/// Arithmetic in the parameters. It counts each cost before it is incurred.
template <BaseField F>
class FractionFree {
 public:
  using Coefficient = Polynomial<F>;

  /// The meter must outlive it.
  explicit FractionFree(WorkMeter& meter) : meter_(meter) {}

  [[nodiscard]] Coefficient product(const Coefficient& a, const Coefficient& b) const {
    if (a == 1 || b == 1) return a == 1 ? b : a;
    meter_.spend(20 + 4 * (size_of(a) + size_of(b)) + size_of(a) * size_of(b) / 4);
    return multiply(a, b, control());
  }

  [[nodiscard]] Coefficient difference(const Coefficient& a, const Coefficient& b) const {
    meter_.spend(10 + 4 * (size_of(a) + size_of(b)));
    return a - b;
  }

  [[nodiscard]] std::optional<Coefficient> quotient(const Coefficient& a,
                                                    const Coefficient& b) const {
    meter_.spend(40 + 4 * size_of(a) + size_of(a) * size_of(b) / 16);
    return exact_quotient(a, b, control());
  }

  [[nodiscard]] Coefficient gcd(const Coefficient& a, const Coefficient& b) const {
    if (is_constant(a) || is_constant(b)) return a.ring().one();
    const bool by_images = a.size() > 1 && b.size() > 1;
    meter_.spend((by_images ? 1000 : 30) + (by_images ? 30 : 1) * (size_of(a) + size_of(b)));
    return polyalg::gcd(a, b, control());
  }

  /// Coprime polynomials in the ratio a : b. The second is 1 if it can be.
  [[nodiscard]] std::pair<Coefficient, Coefficient> ratio(const Coefficient& a,
                                                          const Coefficient& b) const {
    if (b == 1) return {a, b};
    if (auto whole = quotient(a, b)) return {std::move(*whole), b.ring().one()};
    const Coefficient common = gcd(a, b);
    if (is_constant(common)) return {a, b};
    return {quotient(a, common).value(), quotient(b, common).value()};
  }

  /// Divides `f`, which is not zero, by the gcd of its coefficients, and returns that. Over Q it
  /// then has coprime integers and a positive lead, and otherwise the lead 1.
  Coefficient make_primitive(Cleared<F>& f) const {
    const Array<std::size_t> by_size = sorted_indices(f.size(), [&](std::size_t a, std::size_t b) {
      return f[a].coefficient.size() < f[b].coefficient.size();
    });
    Coefficient content = monic(f[by_size[0]].coefficient);
    for (std::size_t i = 1; i < f.size() && !is_constant(content); ++i) {
      const Coefficient& next = f[by_size[i]].coefficient;
      if (!quotient(next, content)) content = gcd(content, next);
    }
    for (std::size_t i = 0; i < f.size() && !is_constant(content); ++i)
      f[i].coefficient = quotient(f[i].coefficient, content).value();
    const typename F::Element factor = normaliser(f);
    for (std::size_t i = 0; i < f.size() && factor != 1; ++i) {
      meter_.spend(4 * size_of(f[i].coefficient));
      f[i].coefficient = scaled(std::move(f[i].coefficient), factor);
    }
    return content;
  }

  /// `f` times the least common multiple of its denominators, which is left in `common`.
  template <MonomialOrder O>
  Cleared<F> clear(const Polynomial<RationalFunctions<F>, O>& f, Coefficient& common) const {
    common = common.ring().one();
    for (const auto [c, monomial] : f) {
      if (c.denominator() != common)
        common = product(common, ratio(common, c.denominator()).second);
    }
    Cleared<F> result;
    for (const auto [c, monomial] : f) {
      result.push_back(
          {Monomial(monomial), product(c.numerator(), ratio(common, c.denominator()).first)});
    }
    return result;
  }

 private:
  [[nodiscard]] const Control& control() const { return meter_.pacer().control(); }

  /// Its terms, weighted by the length of its first number.
  static std::size_t size_of(const Coefficient& a) {
    return a.is_zero() ? 0 : a.size() * (1 + element_bytes(a.coefficient_at(0)) / 32);
  }

  [[nodiscard]] typename F::Element normaliser(const Cleared<F>& f) const {
    const Coefficient& lead = f[0].coefficient;
    if constexpr (std::same_as<F, Rationals>) {
      mpz_class below = 0;
      mpz_class above = 1;
      for (const Term<F>& term : f) {
        meter_.spend(size_of(term.coefficient));
        for (const mpq_class& c : Terms::coefficients(term.coefficient)) {
          if (below != 1) mpz_gcd(below.get_mpz_t(), below.get_mpz_t(), c.get_num_mpz_t());
          if (c.get_den() != 1) mpz_lcm(above.get_mpz_t(), above.get_mpz_t(), c.get_den_mpz_t());
        }
      }
      return {above * sgn(lead.coefficient_at(0)), below};
    } else {
      return lead.ring().field().inverse(lead.coefficient_at(0));
    }
  }

  WorkMeter& meter_;
};

}  // namespace polyalg::detail::parameters
