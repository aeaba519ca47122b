#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/engine.hpp>
#include <polyalg/core/sort.hpp>
#include <polyalg/polynomial/add.hpp>
#include <polyalg/polynomial/builder.hpp>
#include <polyalg/polynomial/common_rings.hpp>
#include <polyalg/polynomial/inspect.hpp>
#include <polyalg/polynomial/product/convolution.hpp>
#include <polyalg/polynomial/product/kronecker.hpp>
#include <polyalg/polynomial/product/packing.hpp>
#include <polyalg/polynomial/product/windows.hpp>

#include <concepts>
#include <cstddef>
#include <vector>

namespace polyalg {

namespace detail {

/// The product of one term of `f` and all of `g`.
template <Field F, MonomialOrder O>
[[gnu::noinline]] Polynomial<F, O> term_multiple(const Polynomial<F, O>& f, std::size_t term,
                                                 const Polynomial<F, O>& g, Pacer& pacer) {
  const F& field = f.ring().field();
  const MonomialView shift = f.monomial_at(term);
  std::size_t bytes = g.size() * monomial_bytes(shift);
  check_memory(pacer.control(), bytes);
  const bool is_one = f.coefficient_at(term) == field.one();
  Polynomial<F, O> product(g.ring());
  Terms::reserve(product, g.size());
  std::vector<Exponent>& exponents = Terms::exponents(product);
  for (std::size_t i = 0; i < g.size(); ++i) {
    // The exponents come in batches, as growing by one monomial would cost more than the product.
    if (i % 1024 == 0) exponents.resize(std::min(g.size(), i + 1024) * shift.size());
    multiply_into(exponents.data() + i * shift.size(), shift, g.monomial_at(i));
    auto& coefficient = Terms::coefficients(product).emplace_back(g.coefficient_at(i));
    if (!is_one) multiply_in_place(field, coefficient, f.coefficient_at(term));
    pacer.tick(element_work(coefficient));
    check_memory(pacer.control(), bytes += element_bytes(coefficient));
  }
  return product;
}

/// The terms of `f` as `Lex` would have them.
template <Field F, MonomialOrder O>
Polynomial<F, O> terms_in_lex_order(const Polynomial<F, O>& f, Pacer& pacer) {
  const auto before = [&](std::size_t a, std::size_t b) {
    pacer.tick();
    return Lex::compare(f.monomial_at(a), f.monomial_at(b)) > 0;
  };
  Polynomial<F, O> loose(f.ring());
  for (const std::size_t i : sorted_indices(f.size(), before)) {
    Terms::append(loose, f.coefficient_at(i), f.monomial_at(i));
  }
  return loose;
}

template <class O>
inline constexpr bool always_packs =
    std::same_as<O, GrevLex> || std::same_as<O, GrLex> || std::same_as<O, Lex>;

/// Lays out keys for the ring's order, or else for lex, and then returns false.
template <Field F, MonomialOrder O>
bool lay_out(MonomialPacking& packing, const Ring<F, O>& ring, const Exponent* degrees) {
  const std::size_t variables = ring.variable_count();
  if constexpr (WeightRowOrder<O>) {
    if (packing.lay_out(ring.order().weight_rows(variables), degrees, variables)) return true;
  }
  if constexpr (!always_packs<O>) packing.lay_out(Lex::weight_rows(variables), degrees, variables);
  return false;
}

/// The degrees of f, then of g, then of f·g, in each variable. Throws `ExponentOverflow`.
class ProductDegrees {
 public:
  [[gnu::noinline]] ProductDegrees(const std::vector<Exponent>& f, const std::vector<Exponent>& g,
                                   std::size_t variables)
      : variables_(variables), degrees_(3 * variables) {
    raise_degrees(degrees_.begin(), variables, f);
    raise_degrees(degrees_.begin() + variables, variables, g);
    multiply_into(degrees_.begin() + 2 * variables, {of_f(), variables}, {of_g(), variables});
  }

  [[nodiscard]] const Exponent* of_f() const { return degrees_.begin(); }
  [[nodiscard]] const Exponent* of_g() const { return of_f() + variables_; }
  [[nodiscard]] const Exponent* of_product() const { return of_g() + variables_; }

 private:
  std::size_t variables_;
  Array<Exponent> degrees_;
};

/// The product of factors whose terms descend in the order of `packing`, in that order.
template <Field F, MonomialOrder O>
Polynomial<F, O> packed_product(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                                const ProductDegrees& degrees, const MonomialPacking& packing,
                                Pacer& pacer) {
  ProductWindows windows(packing, {Terms::exponents(f).data(), f.size(), degrees.of_f()},
                         {Terms::exponents(g).data(), g.size(), degrees.of_g()}, pacer);
  Polynomial<F, O> product(f.ring());
  product_coefficients(windows, f.ring().field(), Terms::coefficients(f), Terms::coefficients(g))
      .swap(Terms::coefficients(product));
  packing.unpack(windows.keys(), Terms::exponents(product), pacer);
  return product;
}

/// The product, which is quickest if `f` is the shorter.
template <Field F, MonomialOrder O>
[[gnu::noinline]] POLYALG_ENGINE Polynomial<F, O> ordered_product(const Polynomial<F, O>& f,
                                                                  const Polynomial<F, O>& g,
                                                                  Pacer& pacer) {
  if (f.is_zero()) return f;
  if (f.size() == 1) return term_multiple(f, 0, g, pacer);
  constexpr std::size_t few_terms = std::same_as<F, Rationals> ? 2 : 16;
  if (f.size() == 2 && g.size() <= few_terms) {
    return merge_terms(term_multiple(f, 0, g, pacer), term_multiple(f, 1, g, pacer), false);
  }
  const ProductDegrees degrees(Terms::exponents(f), Terms::exponents(g), f.ring().variable_count());
  if constexpr (HasFastProducts<F>) {
    const MonomialView box(degrees.of_product(), f.ring().variable_count());
    const double products = static_cast<double>(f.size()) * static_cast<double>(g.size());
    if (dense_is_faster(f, g, products, box, 1, pacer))
      return std::move(*through_dense_forms<false>(f, g, box, pacer));
  }
  MonomialPacking packing;
  [[maybe_unused]] const bool in_order = lay_out(packing, f.ring(), degrees.of_product());
  if constexpr (!always_packs<O>) {
    if (!in_order) {
      return collect_terms(packed_product(terms_in_lex_order(f, pacer),
                                          terms_in_lex_order(g, pacer), degrees, packing, pacer),
                           &pacer);
    }
  }
  return packed_product(f, g, degrees, packing, pacer);
}

#ifdef POLYALG_COMPILED
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.
#define POLYALG_PRODUCT(F, O)                                                                 \
  template Polynomial<F, O> ordered_product(const Polynomial<F, O>&, const Polynomial<F, O>&, \
                                            Pacer&);
// NOLINTEND(bugprone-macro-parentheses)
#define POLYALG_EXTERN(F, O) extern POLYALG_PRODUCT(F, O)
POLYALG_FOR_COMMON_RINGS(POLYALG_EXTERN)
#undef POLYALG_EXTERN
#endif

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
