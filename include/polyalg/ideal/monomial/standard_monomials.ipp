#pragma once

#include <polyalg/ideal/monomial/standard_monomials.hpp>

#include <limits>

namespace polyalg {

namespace detail {

/// Counts upwards like an odometer, carrying on entering the ideal or passing the degree.
inline std::vector<Monomial> list_standard_monomials(const MonomialIdeal& ideal,
                                                     std::int64_t highest_degree,
                                                     const mpz_class& count,
                                                     const Control& control) {
  const std::size_t bytes = sizeof(Monomial) + 16 + ideal.variable_count() * sizeof(Exponent);
  const std::size_t size = checked_list_size(count, bytes, "standard monomials", control);
  Pacer pacer(control);
  std::vector<Monomial> list;
  list.reserve(size);
  std::vector<Exponent> exponents(ideal.variable_count());
  while (list.size() < size) {
    list.emplace_back(exponents);
    for (std::size_t v = exponents.size(); v-- > 0; exponents[v] = 0) {
      pacer.tick(ideal.generators().size() + 1);
      ++exponents[v];
      if (degree(exponents) <= highest_degree && !ideal.contains(exponents)) break;
    }
  }
  return list;
}

}  // namespace detail

POLYALG_ENGINE std::vector<Monomial> standard_monomials(const MonomialIdeal& ideal,
                                                        const Control& control) {
  if (!detail::has_finite_staircase(ideal)) {
    throw InvalidArgument("the standard monomials are infinitely many: the ideal has dimension " +
                          std::to_string(dimension(ideal, control)));
  }
  return detail::list_standard_monomials(ideal, std::numeric_limits<std::int64_t>::max(),
                                         degree(ideal, control), control);
}

POLYALG_ENGINE std::vector<Monomial> standard_monomials_up_to(const MonomialIdeal& ideal,
                                                              std::int64_t highest_degree,
                                                              const Control& control) {
  HilbertSeries partial_sums = hilbert_series(ideal, control);
  ++partial_sums.power;
  return detail::list_standard_monomials(
      ideal, highest_degree, coefficient(partial_sums, highest_degree, control), control);
}

}  // namespace polyalg
