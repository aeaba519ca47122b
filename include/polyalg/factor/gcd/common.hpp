#pragma once

// The way into the gcd, contents, and the method for any field. Each calls the others.

#include <polyalg/core/engine.hpp>
#include <polyalg/factor/gcd/line.hpp>
#include <polyalg/factor/renaming.hpp>
#include <polyalg/factor/subresultants.hpp>
#include <polyalg/field/base_field.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <numeric>
#include <tuple>
#include <vector>

namespace polyalg::detail::sparse {

/// Modulo this, an image over Q may settle a question early. If it does not, little is lost.
inline constexpr std::uint64_t probing_prime = 1073741789;

/// The terms of a polynomial that is not zero, in any order.
template <Field F>
struct TermList {
  const std::vector<Exponent>& exponents;
  const Dense<F>& coefficients;
  const Array<Usage>& usage;
  const F& field;
};

template <Field F, MonomialOrder O>
TermList<F> term_list(const Polynomial<F, O>& f, const Array<Usage>& usage) {
  return {Terms::exponents(f), Terms::coefficients(f), usage, f.ring().field()};
}

/// Whether one pass over the terms proves that the gcd is a monomial, as it usually does if so.
template <BaseField F>
POLYALG_ENGINE bool has_monomial_gcd(const F& field, const TermList<F>& f, const TermList<F>& g,
                                     Pacer& pacer);

/// Each gives a gcd of polynomials, neither zero, in the main variable that their ring has. The
/// first is an engine: see factor/engine.hpp.
template <BaseField F>
POLYALG_ENGINE Poly<F> fast_gcd(const Poly<F>& a, const Poly<F>& b, Pacer& pacer);
template <Field F>
Poly<F> generic_gcd(const Poly<F>& a, const Poly<F>& b, Pacer& pacer);

/// The variables in which either of two polynomials varies, each to the highest power that serves.
/// Images are best in a main variable of fair degree with a short leading coefficient. Where they
/// cannot be had, the least degree is best.
inline Renaming rename_for_gcd(const Array<Usage>& f, const Array<Usage>& g, bool by_images,
                               const Thresholds& thresholds) {
  constexpr Exponent slow_degree = 512;
  Renaming renaming;
  Array<Exponent> degrees;
  for (std::size_t x = 0; x < f.size(); ++x) {
    const Exponent stride = std::gcd(f[x].stride, g[x].stride);
    if (stride == 0) continue;
    renaming.add(x, stride);
    by_images &= degrees.push_back(std::max(f[x].span(), g[x].span()) / stride) <=
                 thresholds.most_dense_degree;
  }
  const auto cost = [&](std::size_t i) {
    const std::size_t x = renaming.source(i);
    return std::tuple(by_images && degrees[i] < slow_degree ? 0 : degrees[i],
                      std::min(f[x].leading_terms, g[x].leading_terms), max_exponent - degrees[i]);
  };
  std::size_t main = 0;
  for (std::size_t i = 1; i < renaming.size(); ++i) main = cost(i) < cost(main) ? i : main;
  renaming.put_first(main);
  return renaming;
}

/// The monic gcd.
template <Field F, MonomialOrder O>
Polynomial<F, O> gcd(const Polynomial<F, O>& f, const Polynomial<F, O>& g, Pacer& pacer) {
  if (f.is_zero() || g.is_zero()) return monic(f.is_zero() ? g : f);
  const Array<Usage> in_f = usage_of(f, pacer);
  const Array<Usage> in_g = usage_of(g, pacer);
  const Monomial f_content = monomial_content(in_f);
  const Monomial g_content = monomial_content(in_g);
  Polynomial<F, O> common = from_monomial(f.ring(), polyalg::gcd(f_content, g_content));
  if (f.size() == 1 || g.size() == 1) return common;
  if constexpr (BaseField<F>) {
    if (has_monomial_gcd(f.ring().field(), term_list(f, in_f), term_list(g, in_g), pacer))
      return common;
  }
  const Renaming renaming =
      rename_for_gcd(in_f, in_g, BaseField<F> || HasOwnFactors<F>, pacer.thresholds());
  const Ring<F, Lex> ring = plain_ring(f.ring().field(), renaming.size());
  const Poly<F> a = renaming.pull(f, ring, pacer, f_content);
  const Poly<F> b = renaming.pull(g, ring, pacer, g_content);
  Poly<F> rest(ring);
  if constexpr (BaseField<F>) {
    rest = fast_gcd(a, b, pacer);
  } else if constexpr (HasOwnFactors<F>) {
    rest = F::Methods::gcd(a, b, pacer);
  } else {
    rest = generic_gcd(a, b, pacer);
  }
  return multiply(common, monic(renaming.push(rest, f.ring(), pacer)), pacer.control());
}

/// The monic gcd of the coefficients of some polynomials, not zero, in the `outer` variables.
template <Field F, MonomialOrder O>
Polynomial<F, O> content(std::initializer_list<const Polynomial<F, O>*> polynomials,
                         const std::vector<std::size_t>& outer, Pacer& pacer) {
  std::vector<Polynomial<F, O>> list;
  for (const Polynomial<F, O>* f : polynomials) append_coefficients(list, *f, outer, pacer);
  const Array<std::size_t> order = sorted_indices(
      list.size(), [&](std::size_t a, std::size_t b) { return list[a].size() < list[b].size(); });
  Polynomial<F, O> common = monic(list[order[0]]);
  for (std::size_t i = 1; i < order.size() && !is_constant(common); ++i) {
    if (!exact_quotient(list[order[i]], common, pacer.control())) {
      common = sparse::gcd(common, list[order[i]], pacer);
    }
  }
  return common;
}

/// `f` over its content in the main variable.
template <Field F>
Poly<F> main_primitive_part(const Poly<F>& f, Pacer& pacer) {
  const Poly<F> common = content({&f}, {0}, pacer);
  return is_constant(common) ? f : cofactor(f, common, pacer);
}

/// By subresultants: over any field, and for any degrees.
template <Field F>
Poly<F> generic_gcd(const Poly<F>& a, const Poly<F>& b, Pacer& pacer) {
  if (a.ring().variable_count() == 1) return gcd_on_a_line(a, b, pacer);
  if (main_degree(a) < main_degree(b)) return generic_gcd(b, a, pacer);
  Poly<F> common = content({&a, &b}, {0}, pacer);
  if (main_degree(b) == 0) return common;
  WorkMeter meter(pacer.control());
  const Poly<F> last = Subresultants<F>(meter).last(a, b);
  if (main_degree(last) == 0) return common;
  return multiply(common, main_primitive_part(last, pacer), pacer.control());
}

/// Whether there are several variables, and the images in each can be written out.
template <Field F>
bool suits_images(const Poly<F>& a, const Poly<F>& b, const Thresholds& thresholds) {
  const Monomial degrees = polyalg::lcm(variable_degrees(a), variable_degrees(b));
  return degrees.size() > 1 &&
         *std::max_element(degrees.begin(), degrees.end()) <= thresholds.most_dense_degree;
}

}  // namespace polyalg::detail::sparse
