#pragma once

// Bounds on the degrees of a gcd, from images on the lines through a point along each variable.

#include <polyalg/factor/gcd/common.hpp>
#include <polyalg/factor/points/tower.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg::detail::sparse {

/// The images of a polynomial over its content. They have its degrees, and may end in zeros.
template <Field K, Field F>
std::vector<Dense<K>> on_axes(Space<K>& k, const TermList<F>& f, const Dense<K>& point) {
  const K& field = k.field();
  const std::size_t n = point.size();
  std::vector<Dense<K>> lines;
  std::vector<Dense<K>> powers;
  for (std::size_t x = 0; x < n; ++x) {
    check_memory(k.pacer().control(), 4 * f.usage[x].span() * element_bytes(point[x]));
    lines.emplace_back(f.usage[x].span() + std::size_t{1}, field.zero());
    powers.push_back(powers_of(field, point[x], f.usage[x].span(), k.pacer()));
  }
  for (std::size_t i = 0; i < f.coefficients.size(); ++i) {
    k.pacer().tick(n + element_work(f.coefficients[i]));
    const auto exponent = [&](std::size_t x) { return f.exponents[i * n + x] - f.usage[x].least; };
    typename K::Element term = embed(field, f.field, f.coefficients[i]);
    for (std::size_t x = 0; x < n; ++x) {
      if (exponent(x) != 0) multiply_in_place(field, term, powers[x][exponent(x)]);
    }
    for (std::size_t x = 0; x < n; ++x)
      lines[x][exponent(x)] = field.add(lines[x][exponent(x)], term);
  }
  return lines;
}

/// Bounds the degree of the gcd in each variable, most likely exactly: a common divisor keeps its
/// degree in every image in which either polynomial keeps its own.
template <Field K, Field F>
std::vector<Exponent> degree_bounds(Space<K>& k, const TermList<F>& f, const TermList<F>& g) {
  const Dense<K> point = k.point(f.usage.size());
  std::vector<Dense<K>> a = on_axes(k, f, point);
  std::vector<Dense<K>> b = on_axes(k, g, point);
  std::vector<Exponent> bounds;
  for (std::size_t x = 0; x < point.size(); ++x) {
    std::size_t length = std::min(a[x].size(), b[x].size());
    if (length > 1 && !(k.field().is_zero(a[x].back()) && k.field().is_zero(b[x].back()))) {
      k.trim(a[x]);
      k.trim(b[x]);
      length = std::min(length, k.gcd(std::move(a[x]), std::move(b[x])).size());
    }
    bounds.push_back(static_cast<Exponent>(length - 1) +
                     std::min(f.usage[x].least, g.usage[x].least));
  }
  return bounds;
}

}  // namespace polyalg::detail::sparse
