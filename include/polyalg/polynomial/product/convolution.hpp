#pragma once

// The coefficients of a product. Each is summed in the narrowest type that cannot overflow, and
// reduced once.

#include <polyalg/core/array.hpp>
#include <polyalg/core/control.hpp>
#include <polyalg/core/wide_integer.hpp>
#include <polyalg/field/big_prime_field.hpp>
#include <polyalg/field/prime_field.hpp>
#include <polyalg/field/rationals.hpp>
#include <polyalg/polynomial/cleared.hpp>
#include <polyalg/polynomial/product/windows.hpp>

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// Adds the products of a block to their places among `sums`.
template <class In, class Sum, std::invocable<Sum&, const In&, const In&> Add>
void add_block(const Windows& windows, Windows::Block block, const In* f, const In* g, Sum* sums,
               Add add) {
  const std::uint32_t* f_lows = windows.f_lows();
  const std::uint32_t* g_lows = windows.g_lows();
  for (std::size_t i = block.f_begin; i < block.f_end; ++i) {
    Sum* row = sums + f_lows[i];
    const std::conditional_t<std::is_integral_v<In>, In, const In&> a = f[i];
    for (std::size_t j = block.g_begin; j < block.g_end; ++j) add(row[g_lows[j]], a, g[j]);
  }
}

/// Runs a product in a window of `sums` that start at zero. `add(sum, a, b)` costs `work`.
/// `take(sum)` stores a coefficient and leaves zero behind; it returns the bytes that the
/// coefficient needs, or 0 if it vanishes.
template <class In, class Sum, std::invocable<Sum&, const In&, const In&> Add,
          std::invocable<Sum&> Take>
void convolve(ProductWindows& windows, const In* f, const In* g, Sum* sums, std::size_t work,
              Add add, Take take) {
  windows.run(
      work,
      [=, &windows](const Windows::Block& block) { add_block(windows, block, f, g, sums, add); },
      [&](std::uint32_t place) { return take(sums[place]); });
}

/// The bits that a sum of the products in one place may need beyond those of one product.
inline std::size_t carry_bits(std::size_t f_terms, std::size_t g_terms) {
  return static_cast<std::size_t>(std::bit_width(std::min(f_terms, g_terms) - 1));
}

/// Sums of products of words.
struct OneWordSum {
  std::uint64_t word;

  void add(std::uint64_t a, std::uint64_t b) { word += a * b; }
  [[nodiscard]] std::uint64_t modulo(const Modulus& p) const { return p.reduce(word); }
};

struct TwoWordSum {
  Uint128 words;

  void add(std::uint64_t a, std::uint64_t b) { words += Uint128{a} * b; }
  [[nodiscard]] std::uint64_t modulo(const Modulus& p) const {
    return words == 0 ? 0 : p.reduce_wide(words);
  }
};

struct ThreeWordSum {
  Uint128 low;
  std::uint64_t high;

  void add(std::uint64_t a, std::uint64_t b) {
    const Uint128 product = Uint128{a} * b;
    low += product;
    high += low < product ? 1 : 0;
  }
  [[nodiscard]] std::uint64_t modulo(const Modulus& p) const {
    if (low == 0 && high == 0) return 0;
    const Uint128 upper = p.reduce_wide(Uint128{high} << 64 | low >> 64);
    return p.reduce_product(upper << 64 | static_cast<std::uint64_t>(low));
  }
};

/// Calls `use` with a zero of the narrowest sum that has so many bits.
template <std::invocable<OneWordSum> Use>
auto with_word_sum(std::size_t bits, const Use& use) {
  return bits <= 64 ? use(OneWordSum{}) : bits <= 128 ? use(TwoWordSum{}) : use(ThreeWordSum{});
}

template <class Sum>
void convolve_residues(ProductWindows& windows, const std::uint64_t* f, const std::uint64_t* g,
                       const Modulus& p, Array<std::uint64_t>& out) {
  Array<Sum> sums(windows.places(sizeof(Sum)));
  convolve(
      windows, f, g, sums.begin(), 1,
      [](Sum& sum, std::uint64_t a, std::uint64_t b) { sum.add(a, b); },
      [&](Sum& sum) -> std::size_t {
        const std::uint64_t residue = sum.modulo(p);
        sum = Sum{};
        if (residue == 0) return 0;
        out.push_back(residue);
        return 2 * sizeof residue;
      });
}

inline std::size_t largest_bits(Span<const mpz_class> integers) {
  std::size_t bits = 0;
  for (const mpz_class& a : integers) bits = std::max(bits, mpz_sizeinbase(a.get_mpz_t(), 2));
  return bits;
}

/// Sums in integers of any size, for `take` as in `convolve`.
template <std::invocable<mpz_class&> Take>
void convolve_integers(ProductWindows& windows, Span<const mpz_class> f, Span<const mpz_class> g,
                       Take take) {
  Array<mpz_class> sums(windows.places(sizeof(mpz_class)));
  convolve(
      windows, f.data(), g.data(), sums.data(),
      product_work(largest_bits(f) / 64 + 1, largest_bits(g) / 64 + 1),
      [](mpz_class& sum, const mpz_class& a, const mpz_class& b) {
        mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
      },
      take);
}

/// Integers stored end to end, each as its signed number of limbs and then the limbs.
class IntegerTape {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }

  void write(const mp_limb_t* limbs, std::size_t count, bool negative) {
    words_.push_back(2 * count + (negative ? 1 : 0));
    for (std::size_t i = 0; i < count; ++i) words_.push_back(limbs[i]);
    ++size_;
  }

  void read(mpz_ptr integer) {
    const auto count = static_cast<mp_size_t>(words_[read_] / 2);
    const bool negative = words_[read_++] % 2 != 0;
    mp_limb_t* limbs = mpz_limbs_write(integer, count);
    for (mp_size_t i = 0; i < count; ++i) limbs[i] = words_[read_++];
    mpz_limbs_finish(integer, negative ? -count : count);
  }

 private:
  Array<mp_limb_t> words_;
  std::size_t size_ = 0;
  std::size_t read_ = 0;
};

/// Writes the non-zero coefficients of an integer product. Each will take `extra_bytes` more.
template <std::same_as<Array<mpz_class>> Integers>
void convolve_to_tape(ProductWindows& windows, const Integers& f, const Integers& g,
                      std::size_t extra_bytes, IntegerTape& tape) {
  const std::size_t f_bits = largest_bits(f);
  const std::size_t g_bits = largest_bits(g);
  if (f_bits > 63 || g_bits > 63 || f_bits + g_bits + carry_bits(f.size(), g.size()) > 127) {
    return convolve_integers(windows, f, g, [&](auto& sum) -> std::size_t {
      const std::size_t limbs = limb_count(sum);
      if (limbs == 0) return 0;
      tape.write(mpz_limbs_read(sum.get_mpz_t()), limbs, mpz_sgn(sum.get_mpz_t()) < 0);
      mpz_set_ui(sum.get_mpz_t(), 0);
      return 16 * limbs + extra_bytes;
    });
  }
  Array<std::int64_t> words(f.size() + g.size());
  for (std::size_t i = 0; i < words.size(); ++i) {
    words[i] = (i < f.size() ? f[i] : g[i - f.size()]).get_si();
  }
  Array<Int128> sums(windows.places(sizeof(Int128)));
  convolve(
      windows, words.begin(), words.begin() + f.size(), sums.begin(), 1,
      [](Int128& sum, std::int64_t a, std::int64_t b) { sum += Int128{a} * b; },
      [&](Int128& sum) -> std::size_t {
        if (sum == 0) return 0;
        const auto size = static_cast<Uint128>(sum < 0 ? -sum : sum);
        const mp_limb_t limbs[] = {static_cast<mp_limb_t>(size),
                                   static_cast<mp_limb_t>(size >> 64)};
        tape.write(limbs, limbs[1] == 0 ? 1 : 2, sum < 0);
        sum = 0;
        return 32 + extra_bytes;
      });
}

/// The non-zero coefficients of a product over any field, whose keys `windows` keeps.
template <Field F>
std::vector<typename F::Element> product_coefficients(ProductWindows& windows, const F& field,
                                                      const std::vector<typename F::Element>& f,
                                                      const std::vector<typename F::Element>& g) {
  using Element = typename F::Element;
  std::vector<Element> out;
  if constexpr (std::same_as<F, PrimeField>) {
    const Modulus p(field.modulus());
    const std::size_t bits =
        2 * static_cast<std::size_t>(std::bit_width(p.value())) + carry_bits(f.size(), g.size());
    Array<Element> residues;
    with_word_sum(bits, [&]<class Sum>(Sum) {
      convolve_residues<Sum>(windows, f.data(), g.data(), p, residues);
    });
    reserve_large(out, residues.size());
    for (const Element residue : residues) out.push_back(residue);
  } else if constexpr (std::same_as<F, Rationals>) {
    const Cleared a = clear_denominators(f, windows.pacer());
    const Cleared b = clear_denominators(g, windows.pacer());
    mpz_class denominator;
    mpz_mul(denominator.get_mpz_t(), a.denominator.get_mpz_t(), b.denominator.get_mpz_t());
    IntegerTape tape;
    convolve_to_tape(windows, a.numerators, b.numerators, 48 + element_bytes(denominator), tape);
    reserve_large(out, tape.size());
    while (out.size() < tape.size()) {
      Element& fraction = out.emplace_back();
      tape.read(fraction.get_num_mpz_t());
      windows.pacer().tick(4 *
                           product_work(limb_count(fraction.get_num()), limb_count(denominator)));
      if (mpz_cmp_ui(denominator.get_mpz_t(), 1) == 0) continue;
      mpz_set(fraction.get_den_mpz_t(), denominator.get_mpz_t());
      fraction.canonicalize();
    }
  } else if constexpr (std::same_as<F, BigPrimeField>) {
    convolve_integers(windows, f, g, [&](Element& sum) -> std::size_t {
      sum %= field.modulus();
      return field.is_zero(sum) ? 0 : element_bytes(out.emplace_back(std::exchange(sum, 0)));
    });
  } else {
    const Element zero = field.zero();
    std::vector<Element> sums(windows.places(sizeof(Element)), zero);
    convolve(
        windows, f.data(), g.data(), sums.data(), element_work(f[0]),
        [&](Element& sum, const Element& a, const Element& b) { add_product(field, sum, a, b); },
        [&](Element& sum) -> std::size_t {
          return field.is_zero(sum) ? 0 : element_bytes(out.emplace_back(std::exchange(sum, zero)));
        });
  }
  return out;
}

}  // namespace polyalg::detail
