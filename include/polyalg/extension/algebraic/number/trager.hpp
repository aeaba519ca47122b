#pragma once

// Factors in one variable over a number field, by Trager's method. If the norm of f is square-free,
// each of its factors over Q is the norm of one factor of f.

#include <polyalg/extension/algebraic/number/gcd.hpp>
#include <polyalg/factor.hpp>

#include <concepts>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

/// Whether some polynomials multiply to a constant multiple of `f`, given that they are monic.
template <Field E>
bool multiply_to(const std::vector<Poly<E>>& factors, const Poly<E>& f, Pacer& pacer) {
  Poly<E> product = f.ring().constant(f.coefficient_at(0));
  for (const Poly<E>& g : factors) product = multiply(product, g, pacer.control());
  return product == f;
}

/// f(x + step·a), for the generator a.
template <std::same_as<NumberField> E>
Poly<E> translate(const Poly<E>& f, long step, Pacer& pacer) {
  if (step == 0) return f;
  const E& field = f.ring().field();
  const auto shift = field.multiply(field.generator(), to_element(field, step));
  Dense<E> c = to_dense(f, pacer);
  for (std::size_t done = 0; done + 1 < c.size(); ++done) {
    for (std::size_t i = c.size() - 1; i > done; --i) {
      pacer.tick(4 * element_work(c[i]));
      field.add_product(c[i - 1], c[i], shift);
    }
  }
  return sparse::from_dense(f.ring(), c);
}

/// The product of the conjugates of `f`, up to a constant.
template <std::same_as<Rationals> Q>
Poly<Q> norm(const Poly<AlgebraicExtension<Q>>& f, Pacer& pacer) {
  const Ring<Q, Lex> ring = flat_ring(f.ring());
  const Poly<Q> flat = resultant(in_generator(Fields::modulus(f.ring().field()), ring),
                                 flatten(f, ring, pacer), ring.variable(1), pacer.control());
  return sparse::from_dense(sparse::plain_ring(Q{}, 1), to_dense(flat, pacer));
}

/// The factors of `f`, given their `norms`: its gcds with those. The norms tell how many factors
/// there are, so as many polynomials that multiply to `f` are irreducible.
template <std::same_as<NumberField> E>
std::vector<Poly<E>> factors_from_norms(const Poly<E>& f, const std::vector<Poly<E>>& norms,
                                        Pacer& pacer) {
  std::vector<const Poly<E>*> inputs{&f};
  for (const Poly<E>& g : norms) inputs.push_back(&g);
  const std::size_t degree = f.ring().field().degree();
  const auto compute =
      [&]<Field K>(const std::vector<Poly<K>>& images) -> std::optional<std::vector<Poly<K>>> {
    std::vector<Poly<K>> list;
    for (std::size_t i = 1; i < images.size(); ++i) {
      list.push_back(univariate_gcd(images[0], images[i], pacer.control()));
      if (sparse::main_degree(list.back()) * degree != sparse::main_degree(images[i]))
        return std::nullopt;
    }
    return list;
  };
  const auto accept = [&](std::vector<Poly<E>>& list) { return multiply_to(list, f, pacer); };
  return lift_from_residue_fields(inputs, compute, accept, pacer);
}

/// The irreducible factors of a square-free polynomial in one variable. One that lies over Q must
/// be irreducible there.
template <std::same_as<NumberField> E>
std::vector<Poly<E>> split_by_norm(const Poly<E>& f, Pacer& pacer) {
  const std::size_t degree = sparse::main_degree(f);
  const bool rational = lies_in_base(f);
  if (degree == 1 || (rational && std::gcd(degree, f.ring().field().degree()) == 1)) return {f};
  for (long step = rational ? 1 : 0;; step = step > 0 ? -step : 1 - step) {
    const Poly<E> moved = translate(f, step, pacer);
    const auto whole = norm(moved, pacer);
    if (!is_square_free(whole, pacer.control())) continue;
    std::vector<Poly<E>> norms;
    for (const auto& factor : sparse::irreducible_factors(whole, pacer))
      norms.push_back(raise(factor.base, f.ring()));
    if (norms.size() == 1) return {f};
    std::vector<Poly<E>> factors = factors_from_norms(moved, norms, pacer);
    for (Poly<E>& g : factors) g = translate(g, -step, pacer);
    return factors;
  }
}

}  // namespace polyalg::detail::algebraic
