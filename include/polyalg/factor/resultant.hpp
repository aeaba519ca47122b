#pragma once

// Resultants and discriminants in one variable, with the others as parameters.

#include <polyalg/factor/engine.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail::sparse {

/// The coefficient of the highest power of a variable in `f`, which is not zero.
template <Field F, MonomialOrder O>
Polynomial<F, O> lead_in(const Polynomial<F, O>& f, std::size_t variable, Pacer& pacer) {
  std::vector<Polynomial<F, O>> coefficients;
  append_coefficients(coefficients, f, {variable}, pacer);
  return std::move(coefficients[0]);
}

}  // namespace detail::sparse

/// The determinant of Sylvester's matrix of `f` and `g` as polynomials in the variable `x`. It is 0
/// if either is zero, and else 1 if `x` occurs in neither.
template <Field F, MonomialOrder O>
Polynomial<F, O> resultant(const Polynomial<F, O>& f, const Polynomial<F, O>& g,
                           const Polynomial<F, O>& x, const Control& control = {}) {
  namespace sparse = detail::sparse;
  detail::require_same_ring(f.ring(), g.ring());
  const std::size_t main = detail::variable_index(f.ring(), x);
  if (f.is_zero() || g.is_zero()) return f.ring().zero();
  const auto m = static_cast<Exponent>(degree(f, x));
  const auto n = static_cast<Exponent>(degree(g, x));
  if (m < n) return m * n % 2 == 0 ? resultant(g, f, x, control) : -resultant(g, f, x, control);
  if (n == 0) return pow(g, m, control);

  detail::Pacer pacer(control);
  sparse::Renaming renaming;
  const auto balance = sparse::rename_around(
      renaming, main, polyalg::lcm(detail::variable_degrees(f), detail::variable_degrees(g)),
      is_homogeneous(f) && is_homogeneous(g));
  const Ring<F, Lex> ring = sparse::plain_ring(f.ring().field(), renaming.size());
  const sparse::Poly<F> a = renaming.pull(f, ring, pacer);
  const sparse::Poly<F> b = renaming.pull(g, ring, pacer);
  const auto total = static_cast<std::int64_t>(
      std::min(sparse::resultant_degree(f, m, g, n), detail::Int128{1} << 62));
  if constexpr (BaseField<F>) {
    return renaming.push(sparse::fast_resultant(a, b, pacer), f.ring(), pacer, balance, total);
  } else if constexpr (requires { &F::Methods::resultant; }) {
    return renaming.push(F::Methods::resultant(a, b, pacer), f.ring(), pacer, balance, total);
  } else {
    return renaming.push(sparse::generic_resultant(a, b, control), f.ring(), pacer, balance, total);
  }
}

/// The discriminant of `f` as a polynomial in the variable `x`: b² - 4ac for ax² + bx + c. Throws
/// `InvalidArgument` if `x` does not occur.
template <Field F, MonomialOrder O>
Polynomial<F, O> discriminant(const Polynomial<F, O>& f, const Polynomial<F, O>& x,
                              const Control& control = {}) {
  const std::int64_t n = degree(f, x);
  if (n <= 0) throw InvalidArgument("a polynomial has no discriminant in a variable that it lacks");
  const Polynomial<F, O> slope = derivative(f, x);
  Polynomial<F, O> result = resultant(f, slope, x, control);
  if (result.is_zero()) return result;
  detail::Pacer pacer(control);
  const Polynomial<F, O> lead =
      detail::sparse::lead_in(f, detail::variable_index(f.ring(), x), pacer);
  // In characteristic p the derivative may fall short of its formal degree.
  const std::int64_t shortfall = n - 1 - degree(slope, x);
  result = shortfall == 0 ? detail::sparse::cofactor(result, lead, pacer)
                          : multiply(result, pow(lead, shortfall - 1, control), control);
  return n % 4 < 2 ? result : -result;
}

}  // namespace polyalg
