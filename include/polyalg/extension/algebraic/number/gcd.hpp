#pragma once

#include <polyalg/extension/algebraic/number/images.hpp>
#include <polyalg/extension/algebraic/polynomials.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace polyalg::detail::algebraic {

/// The monic gcd over a number field, of polynomials that are not zero. In a residue field its
/// leading monomial can only grow, so a common divisor with that of an image is the gcd. The
/// cofactors are lifted too, as products are a far cheaper check than divisions.
template <std::same_as<NumberField> E>
Poly<E> number_field_gcd(const Poly<E>& a, const Poly<E>& b, Pacer& pacer) {
  const std::vector<const Poly<E>*> inputs{&a, &b};
  const auto compute = [&]<Field K>(const std::vector<Poly<K>>& images) {
    std::vector<Poly<K>> list{sparse::gcd(images[0], images[1], pacer)};
    for (std::size_t i = 0; i < 2 && !is_constant(list[0]); ++i) {
      list.push_back(sparse::cofactor(images[i], list[0], pacer));
      Terms::coefficients(list.back())[0] = K::one();  // The true one is known.
    }
    return std::optional(std::move(list));
  };
  const auto accept = [&](std::vector<Poly<E>>& list) {
    for (std::size_t i = 1; i < list.size(); ++i) {
      Terms::coefficients(list[i])[0] = inputs[i - 1]->coefficient_at(0);
      if (multiply(list[0], list[i], pacer.control()) != *inputs[i - 1]) return false;
    }
    return true;
  };
  return std::move(lift_from_residue_fields(inputs, compute, accept, pacer)[0]);
}

}  // namespace polyalg::detail::algebraic
