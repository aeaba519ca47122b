#pragma once

// The coefficients of an exact quotient, summed as those of a product are.

#include <polyalg/polynomial/product/convolution.hpp>
#include <polyalg/polynomial/quotient/windows.hpp>

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// Runs a division in a window of `sums` that start at zero, and says whether it is exact.
/// `load(sum, term)` sets a sum to a coefficient of the dividend. `take(sum)` is as in `convolve`,
/// and adds to `negated`, the quotient's coefficients with their signs turned.
template <class In, class Sum, std::invocable<Sum&, std::size_t> Load,
          std::invocable<Sum&, const In&, const In&> Add, std::invocable<Sum&> Take>
bool deconvolve(QuotientWindows& windows, const std::vector<In>& negated, const In* divisor,
                Sum* sums, std::size_t work, Load load, Add add, Take take) {
  return windows.run(
      work, [&](std::size_t term, std::uint32_t place) { load(sums[place], term); },
      [&](const Windows::Block& block) {
        add_block(windows, block, negated.data(), divisor, sums, add);
      },
      [&](std::uint32_t place) { return take(sums[place]); });
}

/// Over any field. Like those that follow, it leaves the negated quotient in `negated`.
template <Field F>
bool divide_coefficients(QuotientWindows& windows, const F& field,
                         const std::vector<typename F::Element>& f,
                         const std::vector<typename F::Element>& g,
                         std::vector<typename F::Element>& negated) {
  using Element = typename F::Element;
  const Element factor = field.negate(field.inverse(g[0]));
  if constexpr (std::same_as<F, PrimeField>) {
    const Modulus p(field.modulus());
    const auto bits =
        static_cast<std::size_t>(2 * std::bit_width(p.value()) + std::bit_width(g.size()));
    return with_word_sum(bits, [&]<class Sum>(Sum) {
      Array<Sum> sums(windows.places(sizeof(Sum)));
      return deconvolve(
          windows, negated, g.data(), sums.data(), 1,
          [&](Sum& sum, std::size_t term) { sum.add(f[term], 1); },
          [](Sum& sum, std::uint64_t a, std::uint64_t b) { sum.add(a, b); },
          [&](Sum& sum) -> std::size_t {
            const std::uint64_t residue = std::exchange(sum, Sum{}).modulo(p);
            return residue == 0
                       ? 0
                       : 2 * element_bytes(negated.emplace_back(p.multiply(residue, factor)));
          });
    });
  } else {
    const Element zero = field.zero();
    std::vector<Element> sums(windows.places(sizeof(Element)), zero);
    return deconvolve(
        windows, negated, g.data(), sums.data(), element_work(g[0]),
        [&](Element& sum, std::size_t term) { sum = f[term]; },
        [&](Element& sum, const Element& a, const Element& b) { add_product(field, sum, a, b); },
        [&](Element& sum) -> std::size_t {
          if (field.is_zero(sum)) return 0;
          return element_bytes(
              negated.emplace_back(field.multiply(std::exchange(sum, zero), factor)));
        });
  }
}

inline Int128 to_int128(const mpz_class& a) {
  const auto size = static_cast<Int128>(Uint128{mpz_getlimbn(a.get_mpz_t(), 1)} << 64 |
                                        mpz_getlimbn(a.get_mpz_t(), 0));
  return sgn(a) < 0 ? -size : size;
}

/// Over Z, in sums of two words. Gives up, with `outgrown` set, at a number that they cannot hold.
template <std::same_as<Primitive> Integers>
bool divide_in_words(QuotientWindows& windows, const Integers& f, const Integers& g,
                     std::vector<std::int64_t>& negated, bool& outgrown) {
  const std::size_t g_bits = g.bits();
  outgrown = g_bits > 63 || f.bits() > 125;
  if (outgrown) return false;
  const std::size_t spare_bits = 125 - g_bits - static_cast<std::size_t>(std::bit_width(g.size()));
  const Int128 limit = Int128{1} << std::min<std::size_t>(63, spare_bits);
  Array<std::int64_t> words(g.size());
  for (std::size_t i = 0; i < g.size(); ++i) words[i] = g[i].get_si();
  Array<Int128> sums(windows.places(sizeof(Int128)));
  return deconvolve(
      windows, negated, words.data(), sums.data(), 1,
      [&](Int128& sum, std::size_t term) { sum = to_int128(f[term]); },
      [](Int128& sum, std::int64_t a, std::int64_t b) { sum += Int128{a} * b; },
      [&](Int128& sum) -> std::size_t {
        if (sum == 0) return 0;
        const Int128 quotient = sum / words[0];
        if (quotient * words[0] != std::exchange(sum, 0)) return QuotientWindows::refused;
        outgrown = quotient >= limit || quotient <= -limit;
        negated.push_back(static_cast<std::int64_t>(-quotient));
        return outgrown ? QuotientWindows::refused : 96;
      });
}

/// Over Z, for numbers of any size.
template <std::same_as<Primitive> Integers>
bool divide_integers(QuotientWindows& windows, const Integers& f, const Integers& g,
                     std::vector<mpz_class>& negated) {
  Array<mpz_class> divisor;
  for (std::size_t i = 0; i < g.size(); ++i) divisor.push_back(g[i]);
  Array<mpz_class> sums(windows.places(sizeof(mpz_class)));
  return deconvolve(
      windows, negated, divisor.data(), sums.data(),
      product_work(f.bits() / 64 + 1, g.bits() / 64 + 1),
      [&](mpz_class& sum, std::size_t term) { sum = f[term]; },
      [](mpz_class& sum, const mpz_class& a, const mpz_class& b) {
        mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
      },
      [&](mpz_class& sum) -> std::size_t {
        if (sgn(sum) == 0) return 0;
        mpz_class& quotient = negated.emplace_back();
        windows.pacer().tick(product_work(limb_count(sum), limb_count(g[0])));
        mpz_tdiv_qr(quotient.get_mpz_t(), sum.get_mpz_t(), sum.get_mpz_t(), g[0].get_mpz_t());
        quotient = -quotient;
        return sgn(sum) != 0 ? QuotientWindows::refused : 64 + 2 * element_bytes(quotient);
      });
}

}  // namespace polyalg::detail
