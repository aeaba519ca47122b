// The inner loops of modulus.hpp, compiled once for each instruction set. Only IFMA multiplies
// limbs in vectors faster than a processor does one at a time.

#if defined(POLYALG_VECTOR_BYTES) && POLYALG_VECTOR_BYTES == 64
using Limbs = Bits;

/// A sum of products of limbs, which is low() + 2^52·high().
struct ProductSum {
  Limbs lower, upper;

  POLYALG_TARGET void add(Limbs a, Limbs b) { add_wide_product(lower, upper, a, b); }
  [[nodiscard]] POLYALG_TARGET Limbs low() const { return lower; }
  [[nodiscard]] POLYALG_TARGET Limbs high() const { return upper; }
};
#else
using Limbs = Limb;

struct ProductSum {
  Uint128 sum;

  POLYALG_TARGET void add(Limb a, Limb b) { sum += Uint128{a} * b; }
  [[nodiscard]] POLYALG_TARGET Limb low() const { return static_cast<Limb>(sum) & limb_mask; }
  [[nodiscard]] POLYALG_TARGET Limb high() const { return static_cast<Limb>(sum >> limb_bits); }
};
#endif

inline constexpr std::size_t limbs_at_once = sizeof(Limbs) / 8;

POLYALG_TARGET inline Limbs get(const Limb* lines, std::size_t line) {
  Limbs a;
  std::memcpy(&a, lines + line * lanes, sizeof a);
  return a;
}
POLYALG_TARGET inline void put(Limb* lines, std::size_t line, Limbs a) {
  std::memcpy(lines + line * lanes, &a, sizeof a);
}

/// Finishes the limbs of `Tile` sums one after another, so that few registers serve any size.
/// Four products are always under way: one for each sum, or four for the only one.
template <std::size_t Tile>
POLYALG_TARGET void add_tile(std::size_t size, const Products& tile, std::size_t lane) {
  const void* const* const numbers = tile.numbers.data();
  const std::size_t count = tile.numbers.size();
  Limbs carries[Tile]{};
  for (std::size_t place = 0; place <= 2 * size; ++place) {
    ProductSum partial[4]{};
    for (std::size_t i = place < size ? 0 : place - size + 1; i <= place && i < size; ++i) {
      const Limb* const lines = tile.blocks + i * lanes + lane;
      const std::size_t limb = tile.offset * size + place - i;
      std::size_t k = 0;
      for (; k + 4 / Tile <= count; k += 4 / Tile) {
#pragma GCC unroll 4
        for (std::size_t j = 0; j < 4; ++j) {
          partial[j].add(get(lines, (k + j / Tile) * size),
                         Limbs{} + limb_at(numbers[k + j / Tile], limb + j % Tile * size));
        }
      }
      for (; k < count; ++k)
        partial[0].add(get(lines, k * size), Limbs{} + limb_at(numbers[k], limb));
    }
#pragma GCC unroll 4
    for (std::size_t t = 0; t < Tile; ++t) {
      Limbs total = carries[t] + get(tile.sums[t] + lane, place);
      carries[t] = Limbs{};
#pragma GCC unroll 4
      for (std::size_t j = t; j < 4; j += Tile) {
        total += partial[j].low();
        carries[t] += partial[j].high();
      }
      carries[t] += total >> limb_bits;
      put(tile.sums[t] + lane, place, total & limb_mask);
    }
  }
}

POLYALG_TARGET inline void add_products(std::size_t size, const Products& all) {
  const std::size_t batch = std::min<std::size_t>(capacity / size, 48);  // Which stay in cache.
  for (std::size_t k = 0; k < all.numbers.size(); k += batch) {
    Products rest{all.sums, all.blocks + k * size * lanes,
                  all.numbers.subspan(k).first(std::min(batch, all.numbers.size() - k)),
                  all.offset};
    while (!rest.sums.empty()) {
      const std::size_t tile = rest.sums.size() < 4 ? 1 : 4;
      for (std::size_t lane = 0; lane < lanes; lane += limbs_at_once)
        (tile == 1 ? add_tile<1> : add_tile<4>)(size, rest, lane);
      rest.sums = rest.sums.subspan(tile);
      rest.offset += tile;
    }
  }
}

POLYALG_TARGET inline void subtract_if_larger(Span<const Limb> p, Limb* block, Limb* scratch) {
  Limbs borrow{};
  for (std::size_t j = 0; j < p.size(); ++j) {
    const Limbs difference = get(block, j) - p[j] - borrow;
    put(scratch, j, difference & limb_mask);
    borrow = difference >> 63;
  }
  for (std::size_t j = 0; j < p.size(); ++j)
    put(block, j, borrow != 0 ? get(block, j) : get(scratch, j));
}

POLYALG_TARGET inline bool reduce_sum(Span<const Limb> p, Limb negated_inverse, Limb* sums,
                                      Limb* block) {
  const std::size_t size = p.size();
  Limbs any{};
  for (std::size_t lane = 0; lane < lanes; lane += limbs_at_once) {
    Limb* const sum = sums + lane;
    for (std::size_t i = 0; i <= size; ++i) {
      const Limbs multiple = get(sum, i) * negated_inverse & limb_mask;
      Limbs carry{};
      for (std::size_t j = 0; j < size; ++j) {
        ProductSum product{};
        product.add(multiple, Limbs{} + p[j]);
        const Limbs total = get(sum, i + j) + carry + product.low();
        put(sum, i + j, total);
        carry = j == 0 ? product.high() + (total >> limb_bits) : product.high();
      }
      put(sum, i + size, get(sum, i + size) + carry);
    }
    // What is left is below 3p.
    Limbs carry{};
    for (std::size_t j = 0; j < size; ++j, carry >>= limb_bits)
      put(block + lane, j, (carry += get(sum, size + 1 + j)) & limb_mask);
    subtract_if_larger(p, block + lane, sum);
    subtract_if_larger(p, block + lane, sum);
    for (std::size_t j = 0; j < size; ++j) any |= get(block + lane, j);
  }
  zero(sums, (2 * size + 1) * lanes);
  Limb lanes_used = 0;
  for (std::size_t i = 0; i < limbs_at_once; ++i) lanes_used |= limb_at(&any, i);
  return lanes_used != 0;
}
