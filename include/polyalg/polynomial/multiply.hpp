#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/sort_indices.hpp>
#include <polyalg/polynomial/builder.hpp>
#include <polyalg/polynomial/convolution.hpp>
#include <polyalg/polynomial/inspect.hpp>
#include <polyalg/polynomial/packing.hpp>
#include <polyalg/polynomial/product_windows.hpp>

#include <concepts>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

/// Every product of a term of f and a term of g, with no sorting: in order if f has one term.
template <Field F, MonomialOrder O>
Polynomial<F, O> term_products(const Polynomial<F, O>& f, const Polynomial<F, O>& g, Pacer& pacer) {
  const F& field = f.ring().field();
  const std::size_t width = f.ring().variable_count();
  Polynomial<F, O> products(f.ring());
  std::size_t bytes = f.size() * g.size() * width * sizeof(Exponent);
  check_memory(pacer.control(), bytes);
  Terms::exponents(products).resize(f.size() * g.size() * width);
  Terms::coefficients(products).reserve(f.size() * g.size());
  Exponent* monomial = Terms::exponents(products).data();
  for (const auto a : f) {
    for (const auto b : g) {
      multiply_into(std::exchange(monomial, monomial + width), a.monomial, b.monomial);
    }
  }
  for (const auto a : f) {
    const bool is_one = a.coefficient == field.one();
    for (const auto b : g) {
      const auto& product = Terms::coefficients(products).emplace_back(
          is_one ? b.coefficient
                 : typename F::Element(field.multiply(a.coefficient, b.coefficient)));
      pacer.tick(element_work(product));
      check_memory(pacer.control(), bytes += element_bytes(product));
    }
  }
  return products;
}

/// The terms of `f` as `Lex` would have them.
template <Field F, MonomialOrder O>
Polynomial<F, O> terms_in_lex_order(const Polynomial<F, O>& f, Pacer& pacer) {
  std::vector<std::size_t> order(f.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  sort_indices(order, [&](std::size_t a, std::size_t b) {
    pacer.tick();
    return Lex::compare(f.monomial(a), f.monomial(b)) > 0;
  });
  Polynomial<F, O> loose(f.ring());
  for (const std::size_t i : order) Terms::append(loose, f.coefficient(i), f.monomial(i));
  return loose;
}

/// The product of factors whose terms descend in the order of `packing`, in that order.
template <Field F, MonomialOrder O>
Polynomial<F, O> packed_product(const Polynomial<F, O>& f, MonomialView f_degrees,
                                const Polynomial<F, O>& g, MonomialView g_degrees,
                                const MonomialPacking& packing, Pacer& pacer) {
  ProductWindows windows(packing, packing.pack(Terms::exponents(f), f_degrees, pacer),
                         packing.pack(Terms::exponents(g), g_degrees, pacer));
  Convolution convolution(windows, 8 * packing.words() + f_degrees.size_bytes(), pacer);
  Polynomial<F, O> product(f.ring());
  Terms::coefficients(product) =
      convolution.over(f.ring().field(), Terms::coefficients(f), Terms::coefficients(g));
  Terms::exponents(product) = packing.unpack(convolution.keys(), pacer);
  return product;
}

template <Field F, MonomialOrder O>
Polynomial<F, O> ordered_product(const Polynomial<F, O>& shorter, const Polynomial<F, O>& longer,
                                 Pacer& pacer) {
  constexpr std::size_t few_products = std::same_as<F, Rationals> ? 4 : 24;
  if (shorter.size() <= 1) return term_products(shorter, longer, pacer);
  if (shorter.size() * longer.size() <= few_products) {
    return collect_terms(term_products(shorter, longer, pacer));
  }
  const std::vector<Exponent> f_degrees = variable_degrees(shorter);
  const std::vector<Exponent> g_degrees = variable_degrees(longer);
  WeightRows rows;
  if constexpr (LinearOrder<O>) rows = shorter.ring().order().weight_rows(f_degrees.size());
  const MonomialPacking packing(rows, MonomialView(f_degrees) * MonomialView(g_degrees));
  if (packing.follows_rows()) {
    return packed_product(shorter, f_degrees, longer, g_degrees, packing, pacer);
  }
  return collect_terms(packed_product(terms_in_lex_order(shorter, pacer), f_degrees,
                                      terms_in_lex_order(longer, pacer), g_degrees, packing, pacer),
                       &pacer);
}

}  // namespace detail

/// The product f·g, under a deadline, a stop or a memory limit.
template <Field F, MonomialOrder O>
Polynomial<F, O> multiply(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                          const Control& control = {}) {
  detail::require_same_ring(f.ring(), g.ring());
  detail::Pacer pacer(control);
  const bool swapped = g.size() < f.size();
  return detail::ordered_product(swapped ? g : f, swapped ? f : g, pacer);
}

}  // namespace polyalg
