#pragma once

// Rings and systems for the tests of the engines. One order type keeps compile time low.

#include <polyalg/groebner.hpp>

#include "../../bench/families.hpp"
#include "support/catch.hpp"
#include "support/kernels.hpp"
#include "support/random.hpp"

#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <vector>

namespace groebner_samples {

using namespace polyalg;

template <class F>
using Generators = std::vector<Polynomial<F, BlockOrder>>;

inline const BlockOrder grevlex(OrderKind::grevlex);
inline const BlockOrder lex(OrderKind::lex);
inline constexpr std::uint64_t prime31 = 2147483647;
inline constexpr std::uint64_t prime64 = 18446744073709551557U;

inline BlockOrder some_order(std::uint64_t which) {
  if (which % 4 == 3) return BlockOrder::eliminating(1);
  return which % 4 == 0 ? grevlex : which % 4 == 1 ? lex : BlockOrder(OrderKind::grlex);
}

using support::supported_kernels;

/// The ends of the word-sized range, and primes that just fill, or just overflow, their limbs.
inline std::vector<BigPrimeField> large_fields() {
  std::vector<BigPrimeField> fields{BigPrimeField(2), BigPrimeField(3)};
  for (const unsigned bits : {64U, 102U, 103U, 254U, 520U}) {
    mpz_class p = (mpz_class(1) << bits) - (bits == 64 ? 0 : 10000);
    mpz_nextprime(p.get_mpz_t(), p.get_mpz_t());
    fields.emplace_back(p);
  }
  return fields;
}

template <class F, class O>
std::vector<Polynomial<F, O>> parse_all(const Ring<F, O>& ring,
                                        std::initializer_list<std::string_view> texts) {
  std::vector<Polynomial<F, O>> system;
  for (const std::string_view text : texts) system.push_back(ring.parse(text));
  return system;
}

template <class F>
Generators<F> family(std::string_view name, std::size_t size, const F& field,
                     const BlockOrder& order = grevlex) {
  return families::generate(name, size, field, order);
}

/// A reduced basis in the engines' plain form, as users see it.
template <class F, class O>
GroebnerBasis<F, O> basis_of(const Ring<F, O>& ring,
                             const detail::Packed<typename F::Element>& packed) {
  std::vector<Polynomial<F, O>> elements;
  elements.reserve(packed.size());
  for (std::size_t i = 0; i < packed.size(); ++i) {
    elements.push_back(detail::unpack_polynomial(ring, packed.shape, i, packed.coefficients[i]));
  }
  return detail::Bases::adopt(ring, std::move(elements), Certainty::probable);
}

/// Two to four small polynomials in two to four variables: ideals of every dimension.
template <class F>
Generators<F> random_system(std::uint64_t seed, const F& field) {
  support::Random random(seed);
  const Ring ring(field, numbered_names("x", 2 + random.below(3)), some_order(seed));
  const std::size_t degree = ring.variable_count() == 2 ? 4 : 2 + seed / 4 % 2;
  return support::random_polynomials(random, ring, 2 + random.below(3), degree == 3 ? 3 : 4,
                                     degree);
}

/// The 2×2 permanents of a generic matrix: a finely graded ideal.
template <class F>
Generators<F> permanents(const F& field, std::size_t rows, std::size_t columns) {
  const Ring ring(field, numbered_names("x", rows * columns), grevlex);
  const auto x = variables(ring);
  Generators<F> system;
  for (std::size_t a = 0; a < x.size(); ++a) {
    for (std::size_t b = a + 1; b < x.size(); ++b) {
      if (a / columns == b / columns || a % columns >= b % columns) continue;
      const std::size_t shift = b % columns - a % columns;
      system.push_back(x[a] * x[b] + x[a + shift] * x[b - shift]);
    }
  }
  return system;
}

}  // namespace groebner_samples
