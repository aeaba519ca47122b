#pragma once

// The coefficients of a product. Each is summed in the narrowest type that cannot overflow, and
// reduced once.

#include <polyalg/core/control.hpp>
#include <polyalg/core/wide_integer.hpp>
#include <polyalg/field/big_prime_field.hpp>
#include <polyalg/field/prime_field.hpp>
#include <polyalg/field/rationals.hpp>
#include <polyalg/polynomial/cleared.hpp>
#include <polyalg/polynomial/make_room.hpp>
#include <polyalg/polynomial/product_windows.hpp>

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace polyalg::detail {

/// One product in the making: it gives the non-zero coefficients, and keeps their keys.
class Convolution {
 public:
  /// `term_bytes` is what a term of the result will take, apart from its coefficient.
  Convolution(ProductWindows& windows, std::size_t term_bytes, Pacer& pacer)
      : windows_(&windows), term_bytes_(term_bytes), pacer_(&pacer) {}

  [[nodiscard]] const std::vector<std::uint64_t>& keys() const { return keys_; }

  template <Field F>
  std::vector<typename F::Element> over(const F& field, const std::vector<typename F::Element>& f,
                                        const std::vector<typename F::Element>& g) {
    using Element = typename F::Element;
    if constexpr (std::same_as<F, PrimeField>) {
      return residues(Modulus(field.modulus()), f, g);
    } else if constexpr (std::same_as<F, Rationals>) {
      return fractions(clear_denominators(f, *pacer_), clear_denominators(g, *pacer_));
    } else if constexpr (std::same_as<F, BigPrimeField>) {
      return integers(f, g, field.modulus());
    } else {
      const Element zero = field.zero();
      return run<Element>(
          f, g, zero, element_work(f[0]),
          [&](Element& sum, const Element& a, const Element& b) { add_product(field, sum, a, b); },
          [&](Element& sum, std::vector<Element>& out) {
            if (!field.is_zero(sum)) out.push_back(std::exchange(sum, zero));
          });
    }
  }

 private:
  struct ThreeWords {
    Uint128 low;
    std::uint64_t high;
  };

  /// `add(sum, a, b)` costs `work`. `take(sum, out)` appends the sum unless it vanishes, and leaves
  /// zero behind.
  template <class Out, class In, class Sum, class Add, class Take>
  std::vector<Out> run(const std::vector<In>& f, const std::vector<In>& g, const Sum& zero,
                       std::size_t work, Add add, Take take) {
    std::size_t bytes = windows_->size() * sizeof(Sum);
    check_memory(pacer_->control(), bytes);
    std::vector<Sum> sums(windows_->size(), zero);
    std::vector<Out> out;
    out.reserve(f.size() + g.size());
    keys_.reserve(f.size() + g.size());
    const std::size_t stride = std::max<std::size_t>(1, 65536 / work);
    while (windows_->next(*pacer_)) {
      for (const ProductWindows::Block block : windows_->blocks()) {
        for (std::size_t start = block.g_begin; start < block.g_end; start += stride) {
          const std::size_t count = std::min(stride, block.g_end - start);
          for (std::size_t i = block.f_begin; i < block.f_end; ++i) {
            pacer_->tick(count * work);
            add_row(&sums[windows_->f_lows()[i]], f[i], &g[start], &windows_->g_lows()[start],
                    count, add);
          }
        }
      }
      make_room(out, windows_->places().size());
      make_room(keys_, windows_->places().size() * windows_->words());
      for (const std::uint32_t place : windows_->places()) {
        const std::size_t before = out.size();
        take(sums[place], out);
        if (out.size() == before) continue;
        windows_->append_key(keys_, place);
        pacer_->tick(work);
        check_memory(pacer_->control(), bytes += term_bytes_ + element_bytes(out.back()));
      }
    }
    return out;
  }

  template <class In, class Sum, class Add>
  static void add_row(Sum* __restrict sums, const In& a, const In* g, const std::uint32_t* lows,
                      std::size_t count, Add add) {
    for (std::size_t j = 0; j < count; ++j) add(sums[lows[j]], a, g[j]);
  }

  /// The bits that a sum of so many products may need beyond those of one.
  static std::size_t carry_bits(std::size_t f_terms, std::size_t g_terms) {
    return static_cast<std::size_t>(std::bit_width(std::min(f_terms, g_terms) - 1));
  }

  template <class Sum, class Add, class Reduce>
  std::vector<std::uint64_t> run_on_words(const std::vector<std::uint64_t>& f,
                                          const std::vector<std::uint64_t>& g, Add add,
                                          Reduce reduce) {
    return run<std::uint64_t>(f, g, Sum{}, 1, add, [&](Sum& sum, std::vector<std::uint64_t>& out) {
      const std::uint64_t residue = reduce(std::exchange(sum, Sum{}));
      if (residue != 0) out.push_back(residue);
    });
  }

  std::vector<std::uint64_t> residues(const Modulus& p, const std::vector<std::uint64_t>& f,
                                      const std::vector<std::uint64_t>& g) {
    using Word = std::uint64_t;
    const std::size_t bits =
        2 * static_cast<std::size_t>(std::bit_width(p.value())) + carry_bits(f.size(), g.size());
    if (bits <= 64) {
      return run_on_words<Word>(
          f, g, [](Word& sum, Word a, Word b) { sum += a * b; },
          [&](Word sum) { return p.reduce(sum); });
    }
    if (bits <= 128) {
      return run_on_words<Uint128>(
          f, g, [](Uint128& sum, Word a, Word b) { sum += Uint128{a} * b; },
          [&](Uint128 sum) { return sum == 0 ? 0 : p.reduce_wide(sum); });
    }
    return run_on_words<ThreeWords>(
        f, g,
        [](ThreeWords& sum, Word a, Word b) {
          const Uint128 product = Uint128{a} * b;
          sum.low += product;
          sum.high += sum.low < product ? 1 : 0;
        },
        [&](ThreeWords sum) -> Word {
          if (sum.low == 0 && sum.high == 0) return 0;
          const Uint128 upper = p.reduce_wide(Uint128{sum.high} << 64 | sum.low >> 64);
          return p.reduce_product(upper << 64 | static_cast<Word>(sum.low));
        });
  }

  static std::size_t largest_bits(const std::vector<mpz_class>& integers) {
    std::size_t bits = 0;
    for (const mpz_class& a : integers) bits = std::max(bits, mpz_sizeinbase(a.get_mpz_t(), 2));
    return bits;
  }

  /// A modulus of 0 reduces nothing.
  std::vector<mpz_class> integers(const std::vector<mpz_class>& f, const std::vector<mpz_class>& g,
                                  const mpz_class& modulus) {
    return run<mpz_class>(
        f, g, mpz_class(), product_work(largest_bits(f) / 64 + 1, largest_bits(g) / 64 + 1),
        [](mpz_class& sum, const mpz_class& a, const mpz_class& b) {
          mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
        },
        [&](mpz_class& sum, std::vector<mpz_class>& out) {
          if (sgn(modulus) != 0) sum %= modulus;
          if (sgn(sum) != 0) out.emplace_back().swap(sum);
        });
  }

  std::vector<Int128> small_integers(const std::vector<mpz_class>& f,
                                     const std::vector<mpz_class>& g) {
    const auto words = [](const std::vector<mpz_class>& integers) {
      std::vector<std::int64_t> result(integers.size());
      for (std::size_t i = 0; i < result.size(); ++i) result[i] = integers[i].get_si();
      return result;
    };
    return run<Int128>(
        words(f), words(g), Int128{0}, 1,
        [](Int128& sum, std::int64_t a, std::int64_t b) { sum += Int128{a} * b; },
        [](Int128& sum, std::vector<Int128>& out) {
          if (sum != 0) out.push_back(std::exchange(sum, 0));
        });
  }

  std::vector<mpq_class> fractions(const Cleared& f, const Cleared& g) {
    const std::size_t f_bits = largest_bits(f.numerators);
    const std::size_t g_bits = largest_bits(g.numerators);
    const mpz_class denominator = f.denominator * g.denominator;
    term_bytes_ += 32 + element_bytes(denominator);
    std::vector<Int128> small;
    std::vector<mpz_class> large;
    if (std::max(f_bits, g_bits) < 64 &&
        f_bits + g_bits + carry_bits(f.numerators.size(), g.numerators.size()) < 128) {
      small = small_integers(f.numerators, g.numerators);
    } else {
      large = integers(f.numerators, g.numerators, 0);
    }
    const std::size_t count = small.size() + large.size();
    const std::size_t work = 4 * product_work((f_bits + g_bits) / 64, limb_count(denominator));
    std::vector<mpq_class> result;
    make_room(result, count);
    for (std::size_t i = 0; i < count; ++i) {
      pacer_->tick(work);
      mpq_class& fraction = result.emplace_back();
      if (large.empty()) {
        assign(fraction.get_num(), small[i]);
      } else {
        fraction.get_num().swap(large[i]);
      }
      if (denominator == 1) continue;
      fraction.get_den() = denominator;
      fraction.canonicalize();
    }
    return result;
  }

  static void assign(mpz_class& integer, Int128 value) {
    const auto size = static_cast<Uint128>(value < 0 ? -value : value);
    mp_limb_t* limbs = mpz_limbs_write(integer.get_mpz_t(), 2);
    limbs[0] = static_cast<mp_limb_t>(size);
    limbs[1] = static_cast<mp_limb_t>(size >> 64);
    mpz_limbs_finish(integer.get_mpz_t(), value < 0 ? -2 : 2);
  }

  ProductWindows* windows_;
  std::size_t term_bytes_;
  Pacer* pacer_;
  std::vector<std::uint64_t> keys_;
};

}  // namespace polyalg::detail
