#pragma once

#include <polyalg/polynomial/polynomial.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace polyalg::detail {

inline std::size_t combine_hashes(std::size_t hash, std::size_t next) {
  hash = (hash + next + 1) * 0x9e3779b97f4a7c15U;
  return hash ^ (hash >> 32);
}

inline std::size_t hash_integer(const mpz_class& integer) {
  std::size_t hash = combine_hashes(0, sgn(integer) < 0 ? 1 : 0);
  const mp_limb_t* limbs = mpz_limbs_read(integer.get_mpz_t());
  for (std::size_t i = 0; i < mpz_size(integer.get_mpz_t()); ++i) {
    hash = combine_hashes(hash, limbs[i]);
  }
  return hash;
}

template <class Element>
std::size_t hash_element(const Element& element) {
  if constexpr (std::same_as<Element, mpq_class>) {
    return combine_hashes(hash_integer(element.get_num()), 31 * hash_integer(element.get_den()));
  } else if constexpr (std::same_as<Element, mpz_class>) {
    return hash_integer(element);
  } else if constexpr (requires { std::hash<Element>{}(element); }) {
    return std::hash<Element>{}(element);
  } else {
    return 0;
  }
}

}  // namespace polyalg::detail

/// Lets polynomials be keys of unordered containers.
template <polyalg::Field F, polyalg::MonomialOrder O>
struct std::hash<polyalg::Polynomial<F, O>> {
  /// Mixes the terms. The coefficients of a user's field count if they have a `std::hash`.
  std::size_t operator()(const polyalg::Polynomial<F, O>& f) const {
    namespace detail = polyalg::detail;
    std::size_t result = 0;
    for (const auto [coefficient, monomial] : f) {
      result = detail::combine_hashes(result, detail::hash_monomial(monomial));
      result = detail::combine_hashes(result, detail::hash_element(coefficient));
    }
    return result;
  }
};
