#pragma once

// Products and exact quotients in nearly linear time. Kronecker's substitution numbers the
// monomials within some degrees, so that a polynomial becomes a dense one in a single variable.

#include <polyalg/core/control.hpp>
#include <polyalg/dense/arithmetic.hpp>
#include <polyalg/polynomial/builder.hpp>
#include <polyalg/polynomial/cleared.hpp>
#include <polyalg/polynomial/inspect.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail {

template <class F>
concept HasFastProducts =
    std::same_as<F, Rationals> || std::same_as<F, PrimeField> || std::same_as<F, BigPrimeField>;

/// How many monomials divide the one with these exponents.
inline double box_size(MonomialView degrees) {
  double cells = 1;
  for (const Exponent degree : degrees) cells *= degree + 1.0;
  return cells;
}

/// The mean and the greatest length of some coefficients, in limbs, once they are integers.
struct CoefficientSizes {
  double mean = 0;
  double most = 0;

  template <HasFastProducts F, MonomialOrder O>
  CoefficientSizes(const Polynomial<F, O>& f, Pacer& pacer) {
    const auto measure = [&](Span<const mpz_class> integers) {
      for (const mpz_class& a : integers) {
        mean += static_cast<double>(limb_count(a)) / static_cast<double>(integers.size());
        most = std::max(most, static_cast<double>(limb_count(a)));
      }
    };
    if constexpr (std::same_as<F, Rationals>) {
      measure(clear_denominators(Terms::coefficients(f), pacer).numerators);
    } else if constexpr (std::same_as<F, BigPrimeField>) {
      measure(Terms::coefficients(f));
    }
  }
};

/// Whether `rounds` dense products within `degrees` beat so many products of terms of `f` and `g`.
template <HasFastProducts F, MonomialOrder O>
bool dense_is_faster(const Polynomial<F, O>& f, const Polynomial<F, O>& g, double products,
                     MonomialView degrees, double rounds, Pacer& pacer) {
  const double cells = box_size(degrees);
  const double unit = rounds * cells * pacer.thresholds().products_per_cell;
  if (cells > 1 << 27 || products < unit / 4) return false;
  const CoefficientSizes a(f, pacer);
  const CoefficientSizes b(g, pacer);
  const double limbs = a.most + b.most;
  const double bytes = cells * (96 + 64 * limbs);
  const double room = static_cast<double>(pacer.control().memory_limit.value_or(1ULL << 33));
  const double term_cost = limbs <= 2 ? 1 : 12 + a.mean * b.mean;
  return bytes <= room && products * term_cost > unit * (1 + 2 * limbs);
}

/// The dense form of `f` within `degrees`, with `value(i)` for its coefficient i.
template <class T, Field F, MonomialOrder O, std::invocable<std::size_t> Value>
std::vector<T> substitute_powers(const Polynomial<F, O>& f, MonomialView degrees, Value value,
                                 Pacer& pacer) {
  Array<std::size_t> places(f.size());
  for (std::size_t i = 0; i < f.size(); ++i) {
    pacer.tick();
    const MonomialView monomial = f.monomial_at(i);
    for (std::size_t j = 0; j < degrees.size(); ++j)
      places[i] = places[i] * (degrees[j] + 1) + monomial[j];
  }
  std::vector<T> result(*std::max_element(places.begin(), places.end()) + 1);
  for (std::size_t i = 0; i < f.size(); ++i) {
    result[places[i]] = value(i);
    pacer.tick(element_work(result[places[i]]));
  }
  return result;
}

/// The way back, with `value(c)` for each coefficient c that is not zero.
template <Field F, MonomialOrder O, class T, std::invocable<T&> Value>
Polynomial<F, O> restore_variables(const Ring<F, O>& ring, std::vector<T> dense,
                                   MonomialView degrees, Value value, Pacer& pacer) {
  Polynomial<F, O> loose(ring);
  std::vector<Exponent> monomial(degrees.size());
  for (std::size_t place = dense.size(); place-- > 0;) {
    pacer.tick(element_work(dense[place]));
    if (dense[place] == 0) continue;
    for (std::size_t j = degrees.size(), rest = place; j-- > 0; rest /= degrees[j] + 1)
      monomial[j] = static_cast<Exponent>(rest % (degrees[j] + 1));
    Terms::append(loose, value(dense[place]), monomial);
  }
  return collect_terms(std::move(loose), &pacer);
}

/// Both ways, for residues.
template <HasFastProducts F, MonomialOrder O>
struct DenseResidues {
  using Element = typename F::Element;

  const Ring<F, O>& ring;
  MonomialView degrees;
  Pacer& pacer;
  dense::Arithmetic<F> arithmetic{ring.field(), pacer.control()};

  [[nodiscard]] std::vector<Element> form(const Polynomial<F, O>& f) const {
    return substitute_powers<Element>(
        f, degrees, [&](std::size_t i) { return f.coefficient_at(i); }, pacer);
  }
  [[nodiscard]] Polynomial<F, O> restored(std::vector<Element> f) const {
    return restore_variables(
        ring, std::move(f), degrees, [](Element& c) { return std::move(c); }, pacer);
  }
};

/// f·g, or with `Divide` the quotient of the dense forms, if that is exact.
template <bool Divide, HasFastProducts F, MonomialOrder O>
std::optional<Polynomial<F, O>> through_dense_forms(const Polynomial<F, O>& f,
                                                    const Polynomial<F, O>& g, MonomialView degrees,
                                                    Pacer& pacer) {
  if constexpr (std::same_as<F, Rationals>) {
    const Primitive a(Terms::coefficients(f), pacer);
    const Primitive b(Terms::coefficients(g), pacer);
    const auto left =
        substitute_powers<mpz_class>(f, degrees, [&](std::size_t i) { return a[i]; }, pacer);
    const auto right =
        substitute_powers<mpz_class>(g, degrees, [&](std::size_t i) { return b[i]; }, pacer);
    std::optional<dense::IntegerPolynomial> result;
    if constexpr (Divide) {
      result = dense::try_divide(left, right, pacer);
    } else {
      result = dense::multiply(left, right, pacer);
    }
    if (!result) return std::nullopt;
    const mpq_class scale = a.scale() * (Divide ? 1 / b.scale() : b.scale());
    const auto scaled = [&](mpz_class& integer) {
      mpq_class c;
      c.get_num().swap(integer);
      if (scale != 1) c *= scale;
      pacer.tick(4 * product_work(limb_count(c.get_num()), limb_count(scale.get_den())));
      return c;
    };
    return restore_variables(f.ring(), std::move(*result), degrees, scaled, pacer);
  } else {
    DenseResidues<F, O> dense{f.ring(), degrees, pacer};
    if constexpr (Divide) {
      auto [quotient, remainder] = dense.arithmetic.divide(dense.form(f), dense.form(g));
      if (!remainder.empty()) return std::nullopt;
      return dense.restored(std::move(quotient));
    } else {
      return dense.restored(dense.arithmetic.multiply(dense.form(f), dense.form(g)));
    }
  }
}

}  // namespace polyalg::detail
