#pragma once

#include <polyalg/dense/word_kernels.hpp>
#include <polyalg/modular/words/loops.hpp>
#include <polyalg/modular/words/ntt.hpp>

#include <algorithm>
#include <bit>
#include <utility>

namespace polyalg::detail::dense {

/// A sum of products of words, in three words.
class LongSum {
 public:
  void add(Uint128 term) { carries_ += __builtin_add_overflow(low_, term, &low_) ? 1U : 0U; }
  void add(std::uint64_t a, std::uint64_t b) { add(Uint128{a} * b); }

  [[nodiscard, gnu::noinline]] std::uint64_t residue(const Modulus& modulus) const {
    if (carries_ == 0 && low_ >> 64 < modulus.value()) return modulus.reduce_product(low_);
    const Uint128 high = modulus.reduce_wide(Uint128{carries_} << 64 | low_ >> 64);
    return modulus.reduce_product(high << 64 | static_cast<std::uint64_t>(low_));
  }

 private:
  Uint128 low_ = 0;
  std::uint64_t carries_ = 0;
};

/// sum + product modulo p·2^64, for a sum below that and a product of residues.
inline Uint128 add_wrapped(Uint128 sum, Uint128 product, const Modulus& p) {
  product += static_cast<std::uint64_t>(sum);
  const Uint128 high =
      p.add(static_cast<std::uint64_t>(sum >> 64), static_cast<std::uint64_t>(product >> 64));
  return high << 64 | static_cast<std::uint64_t>(product);
}

/// How many transform primes a sum of so many products modulo `p` needs.
inline std::size_t transform_primes(std::uint64_t p, std::size_t terms) {
  return ntt::primes_for(
      static_cast<std::size_t>(2 * std::bit_width(p - 1) + std::bit_width(terms)));
}

struct WordKernels::Space {
  ntt::Convolver convolver;
  Array<std::uint64_t> padded;
};

POLYALG_ENGINE WordKernels::WordKernels(std::uint64_t p, const Thresholds& thresholds)
    : modulus_(p),
      small_(p >> 31 == 0),
      kernel_(dense_kernel(thresholds)),
      thresholds_(&thresholds),
      schoolbook_limit_(transform_primes(p, 255) *
                        (!has_wide_vectors(kernel_) ? thresholds.dense.portable_transform_length
                         : small_                   ? thresholds.dense.transform_length
                                                    : thresholds.dense.wide_transform_length)),
      small_modulus_(small_ ? p : 2) {}

POLYALG_ENGINE WordKernels::OwnSpace::~OwnSpace() { delete space; }

POLYALG_ENGINE WordKernels::Space& WordKernels::space() {
  if (own_.space == nullptr) own_.space = new Space;
  return *own_.space;
}

POLYALG_ENGINE void WordKernels::add_multiple(std::uint64_t* target, View source,
                                              std::uint64_t factor) const {
  using namespace loops;
  const Modulus modulus = modulus_;
  const std::uint64_t p = modulus.value();
  if (source.size() < lanes || p >> 63 != 0) {
    for (std::size_t i = 0; i < source.size(); ++i) {
      target[i] = modulus.add(target[i], modulus.multiply(source[i], factor));
    }
  } else if (small_) {
    POLYALG_DISPATCH(kernel_, add_multiple(target, source.data(), source.size(), {factor, p}, p));
  } else {
    const auto ratio = static_cast<std::uint64_t>((Uint128{factor} << 64) / p);  // After Shoup.
    for (std::size_t i = 0; i < source.size(); ++i) {
      const auto quotient = static_cast<std::uint64_t>((Uint128{source[i]} * ratio) >> 64);
      const std::uint64_t product = source[i] * factor - quotient * p;
      const std::uint64_t sum = target[i] + std::min(product, product - p);
      target[i] = std::min(sum, sum - p);
    }
  }
}

POLYALG_ENGINE void WordKernels::combine(std::uint64_t* target, View source,
                                         const std::uint64_t* f) const {
  using namespace loops;
  const Modulus modulus = modulus_;
  std::size_t size = source.size();
  if (small_ && size > lanes) {
    POLYALG_DISPATCH(kernel_, combine(target + 1, &source[1], size - 1, f, small_modulus_));
    size = 1;
  }
  const std::uint64_t c = f[0], q0 = f[1], q1 = f[2];
  for (std::uint64_t i = 0, previous = 0; i < size; previous = source[i++]) {
    if (small_) {
      target[i] = modulus.reduce(c * target[i] + q0 * source[i] + q1 * previous);
    } else if (modulus.value() >> 62 == 0) {
      target[i] = modulus.reduce_product(Uint128{c} * target[i] + Uint128{q0} * source[i] +
                                         Uint128{q1} * previous);
    } else {
      target[i] = modulus.reduce_product(
          add_wrapped(add_wrapped(Uint128{c} * target[i], Uint128{q0} * source[i], modulus),
                      Uint128{q1} * previous, modulus));
    }
  }
}

POLYALG_ENGINE std::uint64_t WordKernels::dot(const std::uint64_t* a, const std::uint64_t* b,
                                              std::size_t size) const {
  using namespace loops;
  constexpr std::size_t most_at_once = 4096;  // So many halves of products fit in a word.
  LongSum sum;
  std::size_t i = 0;
  while (small_ && size - i >= lanes) {
    const std::size_t count = std::min((size - i) / lanes * lanes, most_at_once);
    sum.add(POLYALG_DISPATCH(kernel_, dot(a + i, b + i, count)));
    i += count;
  }
  for (; i < size; ++i) sum.add(a[i], b[i]);
  return sum.residue(modulus_);
}

POLYALG_ENGINE WordPolynomial WordKernels::schoolbook(View a, View b, std::size_t first,
                                                      std::size_t last, Pacer& pacer) {
  using namespace loops;
  pacer.tick(1 + (last - first) * b.size() / 64);
  WordPolynomial result(last - first + lanes);
  if (small_) {
    Array<std::uint64_t>& padded = space().padded;
    padded.resize_for_overwrite(a.size() + 2 * lanes);
    zero(padded.data(), lanes);
    std::memcpy(&padded[lanes], a.data(), a.size_bytes());
    zero(padded.end() - lanes, lanes);
    POLYALG_DISPATCH(kernel_, convolve(result.data(), {&padded[lanes], a.size()}, b, first, last,
                                       small_modulus_));
  } else {
    for (std::size_t i = first; i < last; ++i) {
      pacer.tick(b.size() / 64);
      LongSum sum;
      const std::size_t end = std::min(b.size(), i + 1);
      for (std::size_t j = i < a.size() ? 0 : i + 1 - a.size(); j < end; ++j)
        sum.add(a[i - j], b[j]);
      result[i - first] = sum.residue(modulus_);
    }
  }
  result.resize(last - first);
  return result;
}

/// a mod (x^length - 1).
POLYALG_ENGINE WordPolynomial WordKernels::folded(View a, std::size_t length) const {
  WordPolynomial result(length);
  for (std::size_t i = 0; i < a.size(); i += length) {
    add_multiple(result.data(), a.subspan(i, std::min(length, a.size() - i)), 1);
  }
  return result;
}

/// As `slice`, modulo x^length - 1.
POLYALG_ENGINE WordPolynomial WordKernels::cyclic(View a, View b, std::size_t length,
                                                  std::size_t first, std::size_t last,
                                                  Pacer& pacer) {
  using namespace loops;
  if (a.size() < b.size()) std::swap(a, b);
  if (a.size() > length) return cyclic(folded(a, length), b, length, first, last, pacer);
  const std::size_t count = transform_primes(modulus_.value(), b.size());
  const std::uint32_t* digits = space().convolver.run({a.data(), a.size()}, {b.data(), b.size()},
                                                      !small_, length, count, kernel_, pacer) +
                                first;
  std::uint64_t weights[ntt::most_primes] = {1};
  for (std::size_t j = 1; j < count; ++j) {
    weights[j] = modulus_.multiply(weights[j - 1], modulus_.reduce(ntt::primes[j - 1]));
  }
  pacer.tick(length / 16);
  WordPolynomial result(last - first);
  const std::size_t whole = small_ ? result.size() / lanes * lanes : 0;
  POLYALG_DISPATCH(kernel_, weigh_digits(result.data(), digits, length, whole, {weights, count},
                                         small_modulus_));
  for (std::size_t i = whole; i < result.size(); ++i) {
    Uint128 sum = 0;
    for (std::size_t j = 0; j < count; ++j) sum += Uint128{weights[j]} * digits[j * length + i];
    result[i] = modulus_.reduce_product(sum);
  }
  return result;
}

POLYALG_ENGINE WordPolynomial WordKernels::slice(View a, View b, std::size_t first,
                                                 std::size_t last, Pacer& pacer) {
  a = a.first(std::min(a.size(), last));
  b = b.first(std::min(b.size(), last));
  if (a.size() < b.size()) std::swap(a, b);
  if (b.size() < schoolbook_limit_) return schoolbook(a, b, first, last, pacer);
  const std::size_t size = a.size() + b.size() - 1;
  // Coefficients that wrap around may spoil those below `first`.
  const std::size_t length = std::bit_ceil(std::max({last, size - first, ntt::shortest}));
  const std::size_t half = length / 2;
  check_memory(pacer.control(), 24 * size);
  WordPolynomial whole;
  if (length > std::min(thresholds_->dense.longest_transform, ntt::longest)) {
    const std::size_t cut = a.size() / 2;
    whole = slice(a.first(cut), b, 0, cut + b.size() - 1, pacer);
    pacer.tick(size);
    whole.resize(size);
    add_multiple(&whole[cut], slice(a.subspan(cut), b, 0, size - cut, pacer), 1);
  } else if (half >= ntt::shortest && size <= half + half / 4) {
    // The few that wrap around in half the length are told apart by a short product.
    whole = cyclic(a, b, half, 0, half, pacer);
    const WordPolynomial lowest = slice(a, b, 0, size - half, pacer);
    whole.resize(size);
    for (std::size_t i = 0; i < lowest.size(); ++i) {
      whole[half + i] = modulus_.subtract(std::exchange(whole[i], lowest[i]), lowest[i]);
    }
  } else {
    return cyclic(a, b, length, first, last, pacer);
  }
  pacer.tick(size);
  return {whole.data() + first, whole.data() + last};
}

POLYALG_ENGINE WordPolynomial WordKernels::short_difference(WordPolynomial a, View q, View b,
                                                            std::size_t size, Pacer& pacer) {
  const std::size_t length = std::bit_ceil(std::max(size, ntt::shortest));
  const bool wraps = std::min(q.size(), size) >= schoolbook_limit_ &&
                     length <= std::min(thresholds_->dense.longest_transform, ntt::longest);
  if (wraps) a = folded(a, length);
  a.resize(size);
  add_multiple(a.data(), wraps ? cyclic(q, b, length, 0, size, pacer) : slice(q, b, 0, size, pacer),
               modulus_.value() - 1);
  return a;
}

}  // namespace polyalg::detail::dense
