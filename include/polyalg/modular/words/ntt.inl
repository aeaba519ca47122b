// The transforms of ntt.hpp, compiled once for each instruction set.
//
// A transform splits x^length - 1 into factors x^n - r, level by level, and stops when a residue
// fills one vector. Those are multiplied as in school, so lanes are never shuffled. Values stay
// below 4q on the way down and below 2q on the way up (Harvey).

/// Parts of up to so many entries stay in the first cache through all their levels.
inline constexpr std::size_t cached = 1024;

/// x·factor mod q, or that plus q.
POLYALG_TARGET inline Words times(Words x, Multiplier factor, std::uint32_t q) {
  const Bits ratio = even_lanes(Words{} + factor.ratio);
  return x * factor.value - q * high_halves(multiply_unsigned(even_lanes(x), ratio),
                                            multiply_unsigned(odd_lanes(x), ratio));
}

POLYALG_TARGET inline Words below(Words x, std::uint32_t bound) { return least(x, x - bound); }

/// Splits each of `count` residues of 2·half entries in two.
[[gnu::noinline]] POLYALG_TARGET inline void split(std::uint32_t* a, std::size_t half,
                                                   std::size_t count, const Multiplier* roots,
                                                   std::uint32_t q) {
  for (std::size_t node = 0; node < count; ++node, a += 2 * half) {
    const Multiplier root = roots[node];
    for (std::size_t i = 0; i < half; i += word_count) {
      const Words x = below(load_words(a + i), 2 * q);
      const Words y = times(load_words(a + half + i), root, q);
      store(a + i, x + y);
      store(a + half + i, x - y + 2 * q);
    }
  }
}

/// Undoes `split`, but for a factor of 2.
[[gnu::noinline]] POLYALG_TARGET inline void join(std::uint32_t* a, std::size_t half,
                                                  std::size_t count,
                                                  const Multiplier* inverse_roots,
                                                  std::uint32_t q) {
  for (std::size_t node = 0; node < count; ++node, a += 2 * half) {
    const Multiplier root = inverse_roots[node];
    for (std::size_t i = 0; i < half; i += word_count) {
      const Words x = load_words(a + i);
      const Words y = load_words(a + half + i);
      store(a + i, below(x + y, 2 * q));
      store(a + half + i, times(x - y + 2 * q, root, q));
    }
  }
}

/// a = a·b/2^32 in each of `count` vectors, modulo x^word_count ∓ root by turns.
[[gnu::noinline]] POLYALG_TARGET inline void multiply_leaves(std::uint32_t* a, std::uint32_t* b,
                                                             std::size_t count,
                                                             const Multiplier* roots,
                                                             const Tables& tables) {
  const std::uint32_t q = tables.q;
  // Each leaf of `a` follows its wrapped copy, so that a window on the two is a·x^j.
  alignas(64) std::uint32_t windows[2 * cached];
  for (std::size_t leaf = 0, i = 0; leaf < count; ++leaf, i += word_count) {
    const Words x = below(below(load_words(a + i), 2 * q), q);
    const Words wrapped = below(times(x, roots[leaf / 2], q), q);
    store(windows + 2 * i, leaf % 2 == 0 ? wrapped : q - wrapped);
    store(windows + 2 * i + word_count, x);
    store(b + i, below(below(load_words(b + i), 2 * q), q));
  }
  const Bits prime = Bits{} + q;
  const Bits inverse = Bits{} + tables.q_inverse;
  for (std::size_t i = 0; i < count * word_count; i += word_count) {
    Bits even{}, odd{};
#pragma GCC unroll 4
    for (std::size_t j = 0; j < word_count; ++j) {
      const Words shifted = load_words(windows + 2 * i + word_count - j);
      const Bits factor = even_lanes(Words{} + b[i + j]);
      even += multiply_unsigned(even_lanes(shifted), factor);
      odd += multiply_unsigned(odd_lanes(shifted), factor);
    }
    // Montgomery's reduction: these multiples of q have the same low halves.
    const Words excess = high_halves(multiply_unsigned(multiply_unsigned(even, inverse), prime),
                                     multiply_unsigned(multiply_unsigned(odd, inverse), prime));
    store(a + i, below(below(high_halves(even, odd), 2 * q) + q - excess, 2 * q));
  }
}

/// a = a·b·(size/word_count)/2^32, modulo the polynomial of a node. It spoils `b`, which may be
/// `a`.
[[gnu::noinline]] POLYALG_TARGET inline void multiply_node(std::uint32_t* a, std::uint32_t* b,
                                                           std::size_t size, std::size_t node,
                                                           const Tables& tables, Pacer& pacer) {
  pacer.tick(size / word_count);
  const std::size_t parts = size > cached ? 2 : size / word_count;
  std::size_t count = 1;
  for (std::size_t half = size / 2; count < parts; count *= 2, half /= 2) {
    split(a, half, count, &tables.roots[node * count], tables.q);
    if (b != a) split(b, half, count, &tables.roots[node * count], tables.q);
  }
  if (size > cached) {
    multiply_node(a, b, size / 2, 2 * node, tables, pacer);
    multiply_node(a + size / 2, b + size / 2, size / 2, 2 * node + 1, tables, pacer);
  } else {
    multiply_leaves(a, b, parts, &tables.roots[node * parts / 2], tables);
  }
  for (std::size_t half = size / parts; (count /= 2) != 0; half *= 2) {
    join(a, half, count, &tables.inverse_roots[node * count], tables.q);
  }
}

[[gnu::noinline]] POLYALG_TARGET inline void take_residues(std::uint32_t* to, Operand from,
                                                           bool wide, std::size_t length,
                                                           const Tables& tables) {
  const std::uint32_t q = tables.q;
  const Multiplier base = tables.word_base;
  std::uint64_t last[word_count] = {};
  std::size_t i = 0;
  for (; i < from.size; i += word_count) {
    const void* words = static_cast<const char*>(from.words) + 8 * i;
    if (from.size - i < word_count) words = std::memcpy(last, words, 8 * (from.size - i));
    Words lower, upper;
    load_halves(words, lower, upper);
    store(to + i, wide ? below(below(lower, 2 * q), 2 * q) + times(upper, base, q) : lower);
  }
  zero(to + i, length - i);
}

/// Fills row `row` of `Convolver::run`'s result, given those before it, and spoils the next.
POLYALG_TARGET inline void find_digits(std::uint32_t* rows, std::size_t row, Operand a, Operand b,
                                       bool wide, std::size_t length, Tables& tables,
                                       Pacer& pacer) {
  const std::uint32_t q = tables.q;
  const std::size_t leaves = length / word_count;
  tables.extend(leaves / 2, pacer);
  std::uint32_t* product = rows + row * length;
  std::uint32_t* other = a.words == b.words && a.size == b.size ? product : product + length;
  take_residues(product, a, wide, length, tables);
  pacer.tick(leaves);
  if (other != product) take_residues(other, b, wide, length, tables);
  multiply_node(product, other, length, 0, tables, pacer);

  // Garner's step from residues to digits.
  const Multiplier scale(std::uint64_t{tables.word_base.value} * (q - (q - 1) / leaves) % q, q);
  for (std::size_t i = 0; i < length; i += word_count) {
    Words x = times(load_words(product + i), scale, q);
    for (std::size_t j = 0; j < row; ++j) {
      x = times(x + 2 * q - load_words(rows + j * length + i), tables.earlier_inverses[j], q);
    }
    store(product + i, below(x, q));
  }
}
