#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/polynomial/inspect.hpp>
#include <polyalg/polynomial/product/multiply.hpp>
#include <polyalg/polynomial/quotient/deconvolution.hpp>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

/// Over Q. By Gauss's lemma, the quotient of integers by a primitive divisor has integers too.
template <std::invocable Start, MonomialOrder O>
bool divide_fractions(const Start& start, const Polynomial<Rationals, O>& f,
                      const Polynomial<Rationals, O>& g, std::vector<mpq_class>& quotient,
                      Pacer& pacer) {
  const Primitive a(Terms::coefficients(f), pacer);
  const Primitive b(Terms::coefficients(g), pacer);
  const mpq_class scale = a.scale() / b.scale();
  const auto keep = [&](const auto& negated) {
    quotient.reserve(negated.size());
    for (const auto& integer : negated) {
      mpq_class& c = quotient.emplace_back(to_element(Rationals{}, integer));
      c = -c;
      if (scale != 1) c *= scale;
      pacer.tick(element_work(c));
    }
    return true;
  };
  bool outgrown = false;
  std::vector<std::int64_t> words;
  if (divide_in_words(start(), a, b, words, outgrown)) return keep(words);
  std::vector<mpz_class> integers;
  return outgrown && divide_integers(start(), a, b, integers) && keep(integers);
}

/// For terms that descend in the order of `packing`. The quotient's come in that order.
template <Field F, MonomialOrder O>
std::optional<Polynomial<F, O>> packed_quotient(const Polynomial<F, O>& f,
                                                const Polynomial<F, O>& g, MonomialView f_degrees,
                                                MonomialView g_degrees,
                                                const MonomialPacking& packing, Pacer& pacer) {
  std::optional<QuotientWindows> windows;
  const auto start = [&]() -> QuotientWindows& {
    return windows.emplace(
        packing, FactorShape{Terms::exponents(f).data(), f.size(), f_degrees.data()},
        FactorShape{Terms::exponents(g).data(), g.size(), g_degrees.data()}, pacer);
  };
  Polynomial<F, O> quotient(f.ring());
  std::vector<typename F::Element>& coefficients = Terms::coefficients(quotient);
  if constexpr (std::same_as<F, Rationals>) {
    if (!divide_fractions(start, f, g, coefficients, pacer)) return std::nullopt;
  } else {
    const F& field = f.ring().field();
    if (!divide_coefficients(start(), field, Terms::coefficients(f), Terms::coefficients(g),
                             coefficients)) {
      return std::nullopt;
    }
    for (auto& c : coefficients) c = field.negate(c);
  }
  Terms::exponents(quotient).swap(windows->exponents);
  return quotient;
}

/// For polynomials that are not zero.
template <Field F, MonomialOrder O>
POLYALG_ENGINE std::optional<Polynomial<F, O>> ordered_quotient(const Polynomial<F, O>& f,
                                                                const Polynomial<F, O>& g,
                                                                Pacer& pacer) {
  // The least terms multiply and the degrees add, which ends most hopeless divisions early.
  if (!divides(g.monomial_at(g.size() - 1), f.monomial_at(f.size() - 1))) return std::nullopt;
  const std::vector<Exponent> f_degrees = variable_degrees(f);
  const std::vector<Exponent> g_degrees = variable_degrees(g);
  if (!divides(g_degrees, f_degrees)) return std::nullopt;
  if constexpr (HasFastProducts<F>) {
    std::vector<Exponent> room = f_degrees;
    for (std::size_t i = 0; i < room.size(); ++i) room[i] -= g_degrees[i];
    // The quotient is taken to be as dense as the dividend.
    const double terms = static_cast<double>(f.size()) * box_size(room) / box_size(f_degrees);
    if (dense_is_faster(f, g, terms * static_cast<double>(g.size()), f_degrees, 2, pacer)) {
      auto quotient = through_dense_forms<true>(f, g, f_degrees, pacer);
      // Only within these degrees does no exponent of quotient·g carry into the next.
      if (quotient && !divides(variable_degrees(*quotient), room)) return std::nullopt;
      return quotient;
    }
  }
  MonomialPacking packing;
  [[maybe_unused]] const bool in_order = lay_out(packing, f.ring(), f_degrees.data());
  if constexpr (!always_packs<O>) {
    if (!in_order) {
      auto loose = packed_quotient(terms_in_lex_order(f, pacer), terms_in_lex_order(g, pacer),
                                   f_degrees, g_degrees, packing, pacer);
      return loose ? collect_terms(std::move(*loose), &pacer) : loose;
    }
  }
  return packed_quotient(f, g, f_degrees, g_degrees, packing, pacer);
}

#ifdef POLYALG_COMPILED
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.
#define POLYALG_QUOTIENT(F, O)                                                       \
  template std::optional<Polynomial<F, O>> ordered_quotient(const Polynomial<F, O>&, \
                                                            const Polynomial<F, O>&, Pacer&);
// NOLINTEND(bugprone-macro-parentheses)
#define POLYALG_EXTERN(F, O) extern POLYALG_QUOTIENT(F, O)
POLYALG_FOR_COMMON_RINGS(POLYALG_EXTERN)
#undef POLYALG_EXTERN
#endif

}  // namespace detail

/// The polynomial q with f = q·g, or nothing if there is none. Throws `DivisionByZero`.
template <Field F, MonomialOrder O>
std::optional<Polynomial<F, O>> exact_quotient(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                                               const Control& control = {}) {
  detail::require_same_ring(f.ring(), g.ring());
  detail::require_divisor(g);
  if (f.is_zero()) return f;
  detail::Pacer pacer(control);
  return detail::ordered_quotient(f, g, pacer);
}

/// The exact quotient. Throws `InvalidArgument` if there would be a remainder.
template <Field F, MonomialOrder O>
Polynomial<F, O> operator/(const Polynomial<F, O>& f, const Polynomial<F, O>& g) {
  if (std::optional<Polynomial<F, O>> quotient = exact_quotient(f, g)) return std::move(*quotient);
  throw InvalidArgument("the division is not exact: use divide for a quotient and a remainder");
}

}  // namespace polyalg
