// The loops of loops.hpp, compiled once for each instruction set.
//
// One that works in place takes at least `lanes` entries. Its last vector may overlap the one
// before, so it is computed first and stored last.

/// x mod p, for x below 2p.
POLYALG_TARGET inline Bits below(Bits x, Bits p) {
  return Bits(least(Words(x), Words(x) - Words(p)));
}

/// The low halves of `x`, times a factor.
POLYALG_TARGET inline Bits times(Bits x, Multiplier factor, Bits p) {
  const Bits quotient = multiply_unsigned(x, Bits{} + factor.ratio) >> 32;
  return below(multiply_unsigned(x, Bits{} + factor.value) - multiply_unsigned(quotient, p), p);
}

POLYALG_TARGET inline Bits reduce(Bits x, SmallModulus m) {
  const Bits p = Bits{} + m.p;
  return below(times(x, m.one, p) + times(x >> 32, m.word_base, p), p);
}

/// target += factor·source.
POLYALG_TARGET inline void add_multiple(std::uint64_t* target, const std::uint64_t* source,
                                        std::size_t size, Multiplier factor,
                                        std::uint64_t modulus) {
  const Bits p = Bits{} + modulus;
  const std::size_t end = size - width;
  const Bits last = below(load_bits(target + end) + times(load_bits(source + end), factor, p), p);
  for (std::size_t i = 0; i < end; i += width) {
    store(target + i, below(load_bits(target + i) + times(load_bits(source + i), factor, p), p));
  }
  store(target + end, last);
}

POLYALG_TARGET inline Bits three_products(const std::uint64_t* target, const std::uint64_t* source,
                                          Bits c, Bits q0, Bits q1) {
  return multiply_unsigned(load_bits(target), c) + multiply_unsigned(load_bits(source), q0) +
         multiply_unsigned(load_bits(source - 1), q1);
}

/// target[i] = f[0]·target[i] + f[1]·source[i] + f[2]·source[i - 1].
POLYALG_TARGET inline void combine(std::uint64_t* target, const std::uint64_t* source,
                                   std::size_t size, const std::uint64_t* f, SmallModulus m) {
  const Bits c = Bits{} + f[0], q0 = Bits{} + f[1], q1 = Bits{} + f[2];
  const std::size_t end = size - width;
  const Bits last = reduce(three_products(target + end, source + end, c, q0, q1), m);
  for (std::size_t i = 0; i < end; i += width) {
    store(target + i, reduce(three_products(target + i, source + i, c, q0, q1), m));
  }
  store(target + end, last);
}

/// The sum of a[i]·b[i], for a multiple of `lanes` entries.
POLYALG_TARGET inline Uint128 dot(const std::uint64_t* a, const std::uint64_t* b,
                                  std::size_t size) {
  Bits lower{}, upper{};
  for (std::size_t i = 0; i < size; i += width) {
    add_wide_product(lower, upper, load_bits(a + i), load_bits(b + i));
  }
  std::uint64_t words[2][width];
  store(words[0], lower);
  store(words[1], upper);
  std::uint64_t low_sum = 0, high_sum = 0;
  for (std::size_t lane = 0; lane < width; ++lane) {
    low_sum += words[0][lane];
    high_sum += words[1][lane];
  }
  return (Uint128{high_sum} << split_bits) + low_sum;
}

/// The coefficients of a·b from `first` to `last`, and up to `lanes` more. On either side of `a`
/// there are `lanes` zeros.
POLYALG_TARGET inline void convolve(std::uint64_t* to, Span<const std::uint64_t> a,
                                    Span<const std::uint64_t> b, std::size_t first,
                                    std::size_t last, SmallModulus m) {
  for (std::size_t i = first; i < last; i += width, to += width) {
    std::size_t j = i < a.size() ? 0 : i + 1 - a.size();
    const std::size_t end = std::min(b.size(), i + width);
    const std::uint64_t* window = a.data() + i - j;
    Bits sum{}, upper{};
    for (; (end - j) % 4 != 0; ++j) sum += multiply_unsigned(load_bits(window--), Bits{} + b[j]);
    if (j < end) {
      upper = sum >> 32;
      sum &= 0xffffffff;
      for (; j < end; j += 4, window -= 4) {  // Four products fit in a word.
        Bits four{};
#pragma GCC unroll 4
        for (std::size_t k = 0; k < 4; ++k) {
          four += multiply_unsigned(load_bits(window - k), Bits{} + b[j + k]);
        }
        sum += four & 0xffffffff;
        upper += four >> 32;
      }
      sum += multiply_unsigned(reduce(upper, m), Bits{} + m.word_base.value);
    }
    store(to, reduce(sum, m));
  }
}

/// to[i] = the sum of weights[j]·digits[j·stride + i], for up to four rows, and a multiple of
/// `lanes` entries.
POLYALG_TARGET inline void weigh_digits(std::uint64_t* to, const std::uint32_t* digits,
                                        std::size_t stride, std::size_t size,
                                        Span<const std::uint64_t> weights, SmallModulus m) {
  for (std::size_t i = 0; i < size; i += width) {
    Bits sum{};
    for (std::size_t j = 0; j < weights.size(); ++j) {
      const Vector row = widen(reinterpret_cast<const std::int32_t*>(digits + j * stride + i));
      sum += multiply_unsigned(Bits(row), Bits{} + weights[j]);
    }
    store(to + i, reduce(sum, m));
  }
}
