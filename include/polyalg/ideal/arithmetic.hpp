#pragma once

// Sums, products and powers of ideals, which need no Gröbner basis.

#include <polyalg/ideal/ideal.hpp>
#include <polyalg/ideal/monomial/standard_monomials.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

template <Field F, MonomialOrder O>
std::vector<Polynomial<F, O>> nonzero_generators(const Ideal<F, O>& ideal) {
  std::vector<Polynomial<F, O>> generators = ideal.generators();
  std::erase_if(generators, [](const Polynomial<F, O>& f) { return f.is_zero(); });
  return generators;
}

/// A list of products that grows within the bounds of a `Control`.
template <Field F, MonomialOrder O>
class ProductList {
 public:
  explicit ProductList(const Control& control) : pacer_(control) {}

  void add(const Polynomial<F, O>& f, const Polynomial<F, O>& g) {
    products_.push_back(multiply(f, g, pacer_.control()));
    pacer_.tick(products_.back().size());
    check_memory(pacer_.control(), bytes_ += polynomial_bytes(products_.back()));
  }
  std::vector<Polynomial<F, O>> take() { return std::move(products_); }

 private:
  Pacer pacer_;
  std::size_t bytes_ = 0;
  std::vector<Polynomial<F, O>> products_;
};

}  // namespace detail

/// The sum: the generators of both. Its zeros are their common zeros.
template <Field F, MonomialOrder O>
Ideal<F, O> operator+(const Ideal<F, O>& a, const Ideal<F, O>& b) {
  detail::require_same_ring(a.ring(), b.ring());
  std::vector<Polynomial<F, O>> generators = a.generators();
  generators.insert(generators.end(), b.generators().begin(), b.generators().end());
  return detail::Ideals::derived(a.ring(), std::move(generators),
                                 detail::weaker(a.certainty(), b.certainty()));
}

/// The product: each generator of one times each of the other.
template <Field F, MonomialOrder O>
Ideal<F, O> multiply(const Ideal<F, O>& a, const Ideal<F, O>& b, const Control& control = {}) {
  detail::require_same_ring(a.ring(), b.ring());
  detail::ProductList<F, O> products(control);
  for (const Polynomial<F, O>& f : a.generators()) {
    for (const Polynomial<F, O>& g : b.generators()) products.add(f, g);
  }
  return detail::Ideals::derived(a.ring(), products.take(),
                                 detail::weaker(a.certainty(), b.certainty()));
}

/// `multiply(a, b)`.
template <Field F, MonomialOrder O>
Ideal<F, O> operator*(const Ideal<F, O>& a, const Ideal<F, O>& b) {
  return multiply(a, b);
}

/// The power, with I^0 = <1>. Throws `InvalidArgument` for a negative exponent.
template <Field F, MonomialOrder O, MachineInteger N>
Ideal<F, O> pow(const Ideal<F, O>& ideal, N exponent, const Control& control = {}) {
  if (detail::is_negative(exponent)) throw InvalidArgument("an ideal has no negative powers");
  const auto n = static_cast<std::uint64_t>(exponent);
  if (n == 0) return Ideal<F, O>(ideal.ring(), {ideal.ring().one()});
  const std::vector<Polynomial<F, O>> factors = detail::nonzero_generators(ideal);
  std::vector<Polynomial<F, O>> products = factors;
  if (factors.size() == 1) products[0] = pow(factors[0], n, control);
  if (factors.size() > 1) {
    mpz_class count = detail::to_mpz(n) + (factors.size() - 1);
    mpz_bin_ui(count.get_mpz_t(), count.get_mpz_t(), factors.size() - 1);
    detail::checked_list_size(count, detail::polynomial_bytes(ideal.ring().one()),
                              "generators of a power", control);
    // Factors are taken in ascending order, so that each product arises once.
    std::vector<std::size_t> last_factor(factors.size());
    std::iota(last_factor.begin(), last_factor.end(), std::size_t{0});
    for (std::uint64_t done = 1; done < n; ++done) {
      detail::ProductList<F, O> longer(control);
      std::vector<std::size_t> last_of_longer;
      for (std::size_t i = 0; i < products.size(); ++i) {
        for (std::size_t k = last_factor[i]; k < factors.size(); ++k) {
          longer.add(products[i], factors[k]);
          last_of_longer.push_back(k);
        }
      }
      products = longer.take();
      last_factor = std::move(last_of_longer);
    }
  }
  return detail::Ideals::derived(ideal.ring(), std::move(products), ideal.certainty());
}

}  // namespace polyalg
