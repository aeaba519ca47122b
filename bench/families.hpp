#pragma once

// The usual benchmark systems, from their formulas. Each has as many variables as its ring, so
// katsura in 7 variables has 2^6 solutions. Random systems depend only on the ring and the seed.

#include <polyalg/core/random.hpp>
#include <polyalg/polynomial.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace families {

using polyalg::Field;
using polyalg::MonomialOrder;
using polyalg::Polynomial;
using polyalg::Ring;

template <Field F, MonomialOrder O>
using System = std::vector<Polynomial<F, O>>;

/// The ring in x1, ..., xn.
template <Field F, MonomialOrder O = polyalg::GrevLex>
Ring<F, O> make_ring(const F& field, std::size_t n, const O& order = {}) {
  std::vector<std::string> names;
  names.reserve(n);
  for (std::size_t i = 1; i <= n; ++i) names.push_back('x' + std::to_string(i));
  return {field, std::move(names), order};
}

/// The sums of the products of k cyclically consecutive variables, for k < n, and x1···xn - 1.
template <Field F, MonomialOrder O>
System<F, O> cyclic(const Ring<F, O>& ring) {
  const auto x = variables(ring);
  const std::size_t n = x.size();
  System<F, O> system;
  System<F, O> products(n, ring.one());
  for (std::size_t k = 1; k <= n; ++k) {
    auto sum = ring.zero();
    for (std::size_t i = 0; i < n; ++i) sum += products[i] *= x[(i + k - 1) % n];
    system.push_back(k < n ? sum : products[0] - 1);
  }
  return system;
}

/// Σ u(i) = 1 and Σ u(i)·u(m-i) = u(m), where u(i) = u(-i) is the variable |i|, or 0 past the last.
template <Field F, MonomialOrder O>
System<F, O> katsura(const Ring<F, O>& ring) {
  const auto x = variables(ring);
  const auto n = static_cast<std::ptrdiff_t>(x.size());
  const auto u = [&](std::ptrdiff_t i) {
    return std::abs(i) < n ? x[static_cast<std::size_t>(std::abs(i))] : ring.zero();
  };
  System<F, O> system{ring.constant(-1)};
  for (std::ptrdiff_t i = -n; i < n; ++i) system[0] += u(i);
  for (std::ptrdiff_t m = 0; m + 1 < n; ++m) {
    system.push_back(-u(m));
    for (std::ptrdiff_t i = -n; i < n; ++i) system.back() += u(i) * u(m - i);
  }
  return system;
}

/// Morgan's economics model: (x_k + Σ x_i·x_(i+k))·x_n = k for k < n, and x_1 + ... + x_(n-1) = -1.
template <Field F, MonomialOrder O>
System<F, O> eco(const Ring<F, O>& ring) {
  const auto x = variables(ring);
  const std::size_t n = x.size();
  System<F, O> system;
  auto linear = ring.one();
  for (std::size_t k = 1; k < n; ++k) {
    auto sum = x[k - 1];
    for (std::size_t i = 0; i + k + 1 < n; ++i) sum += x[i] * x[i + k];
    system.push_back(sum * x[n - 1] - k);
    linear += x[k - 1];
  }
  system.push_back(linear);
  return system;
}

/// Noonburg's neural network: 10·x_i·(the sum of the other squares) - 11·x_i + 10.
template <Field F, MonomialOrder O>
System<F, O> noon(const Ring<F, O>& ring) {
  const auto all = variables(ring);
  auto squares = ring.zero();
  for (const auto& x : all) squares += x * x;
  System<F, O> system;
  for (const auto& x : all) system.push_back(10 * x * (squares - x * x) - 11 * x + 10);
  return system;
}

/// 2·(x1^k - x2^k + x3^k - ...) - 1 for k = 2, ..., n+1.
template <Field F, MonomialOrder O>
System<F, O> reimer(const Ring<F, O>& ring) {
  const auto x = variables(ring);
  System<F, O> system(x.size(), ring.constant(-1));
  for (std::size_t k = 0; k < x.size(); ++k) {
    for (std::size_t i = 0; i < x.size(); ++i)
      system[k] += (i % 2 == 0 ? 2 : -2) * pow(x[i], k + 2);
  }
  return system;
}

/// The terms of `shape` with random coefficients: 64-bit integers mod p, and -99 to 99 over Q.
template <Field F, MonomialOrder O>
Polynomial<F, O> randomized(const Polynomial<F, O>& shape, polyalg::detail::Random& random) {
  const bool small = shape.ring().field().characteristic() == 0;
  polyalg::PolynomialBuilder builder(shape.ring());
  for (const auto term : shape) {
    const auto word = small ? random.below(199) - 99 : random.next();
    builder.add(static_cast<std::int64_t>(word), term.monomial);
  }
  return builder.build();
}

/// The sum of all monomials up to this degree.
template <Field F, MonomialOrder O>
Polynomial<F, O> all_monomials(const Ring<F, O>& ring, std::size_t degree) {
  System<F, O> of_degree(degree + 1, ring.zero());
  of_degree[0] = ring.one();
  for (const auto& x : variables(ring)) {
    for (std::size_t d = 1; d <= degree; ++d) of_degree[d] += x * of_degree[d - 1];
  }
  auto sum = ring.zero();
  for (const auto& part : of_degree) sum += part;
  return sum;
}

/// n dense random polynomials of one degree. They have degree^n solutions.
template <Field F, MonomialOrder O>
System<F, O> dense(const Ring<F, O>& ring, std::size_t degree = 2, std::uint64_t seed = 1) {
  polyalg::detail::Random random(seed);
  System<F, O> system(ring.variable_count(), all_monomials(ring, degree));
  for (auto& f : system) f = randomized(f, random);
  return system;
}

/// The totally mixed equilibria of a random game in which each variable is a player with two
/// strategies. They are as many as the derangements of the players.
template <Field F, MonomialOrder O>
System<F, O> nash(const Ring<F, O>& ring, std::uint64_t seed = 1) {
  polyalg::detail::Random random(seed);
  const auto x = variables(ring);
  System<F, O> system;
  for (std::size_t player = 0; player < x.size(); ++player) {
    auto multilinear = ring.one();
    for (std::size_t other = 0; other < x.size(); ++other) {
      if (other != player) multilinear *= x[other] + 1;
    }
    system.push_back(randomized(multilinear, random));
  }
  return system;
}

/// The minors that vanish where a square matrix of random affine forms has at most this rank.
/// The solutions are finitely many in (size - rank)² variables.
template <Field F, MonomialOrder O>
System<F, O> minrank(const Ring<F, O>& ring, std::size_t size, std::size_t rank,
                     std::uint64_t seed = 1) {
  polyalg::detail::Random random(seed);
  System<F, O> matrix(size * size, all_monomials(ring, 1));
  for (auto& entry : matrix) entry = randomized(entry, random);

  // Minors by their sets of rows and columns, each expanded along its last row.
  using Minors = std::map<std::pair<unsigned, unsigned>, Polynomial<F, O>>;
  Minors minors{{{0, 0}, ring.one()}};
  for (std::size_t order = 0; order <= rank; ++order) {
    Minors larger;
    for (const auto& [place, minor] : minors) {
      const auto [rows, columns] = place;
      for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; rows >> i == 0 && j < size; ++j) {
          if ((columns >> j & 1) != 0) continue;
          const int sign = std::popcount(columns >> j) % 2 == 0 ? 1 : -1;
          const std::pair wider{rows | 1U << i, columns | 1U << j};
          larger.try_emplace(wider, ring).first->second += sign * matrix[i * size + j] * minor;
        }
      }
    }
    minors = std::move(larger);
  }
  System<F, O> system;
  for (auto& [place, minor] : minors) system.push_back(std::move(minor));
  return system;
}

/// A family by name, in x1, x2, ... `size` is the number of variables, but for "minrank" the size
/// of a matrix in 9 variables whose rank is to drop by 3. Throws `InvalidArgument`.
template <Field F, MonomialOrder O = polyalg::GrevLex>
System<F, O> generate(std::string_view name, std::size_t size, const F& field, const O& order = {},
                      std::uint64_t seed = 1) {
  const auto ring = [&](std::size_t least, std::size_t most, std::size_t variable_count) {
    if (size < least || size > most) {
      throw polyalg::InvalidArgument("the size of " + std::string(name) + " must be from " +
                                     std::to_string(least) + " to " + std::to_string(most));
    }
    return make_ring(field, variable_count, order);
  };
  if (name == "cyclic") return cyclic(ring(2, 100, size));
  if (name == "katsura") return katsura(ring(2, 100, size));
  if (name == "eco") return eco(ring(2, 100, size));
  if (name == "noon") return noon(ring(2, 100, size));
  if (name == "reimer") return reimer(ring(2, 100, size));
  if (name == "dense") return dense(ring(2, 100, size), 2, seed);
  if (name == "nash") return nash(ring(2, 16, size), seed);
  if (name == "minrank") return minrank(ring(3, 9, 9), size, size - 3, seed);
  throw polyalg::InvalidArgument(
      "there is no family '" + std::string(name) +
      "': try cyclic, katsura, eco, noon, reimer, dense, nash or minrank");
}

}  // namespace families
