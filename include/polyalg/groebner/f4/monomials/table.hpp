#pragma once

#include <polyalg/core/error.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/groebner/f4/monomials/packing.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail::f4 {

/// Some monomials times one factor, and where to write the numbers of these products.
struct Products {
  Index* numbers;
  const Word* factor;
  const Word* monomials;
  std::size_t count;
};

/// Numbers the monomials of one matrix in the order in which they appear.
///
/// The top bits of a hash give its home among the slots. A slot holds the rest of the hash, two
/// bits for its distance from home, and a number. Most monomials of up to two words are brief,
/// which means that no two of them share a hash, so a slot near home is proof enough. For all
/// others the distance reads `distant`, and the words are compared.
class MonomialTable {
 public:
  /// So many products have their slots fetched together.
  static constexpr std::size_t batch = 256;

  /// If `square_free`, so are all monomials, and x·x is x.
  explicit MonomialTable(const Packing& packing, bool square_free = false)
      : words_(packing.words()), guards_(packing.guards()), merged_(square_free ? ~Word{0} : 0) {
    for (std::size_t i = 0; i < words_; ++i) salts_.push_back(mix(i + 1) | 1);
    if (words_ == 2) {
      const unsigned half = packing.bits() / 2;
      const auto unused = static_cast<unsigned>(128 - packing.variables() * packing.bits());
      const Word upper_halves = (guards_ >> (half - 1)) * ((Word{1} << half) - 1);
      overlay_ = {{upper_halves >> unused, upper_halves}, static_cast<int>(unused - half)};
    }
    clear();
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t bytes() const { return slots_.bytes() + monomials_.bytes(); }
  /// Valid until the next insertion.
  [[nodiscard]] const Word* operator[](std::size_t i) const {
    return monomials_.data() + i * words_;
  }

  /// Empties the table, and sizes it for about as many monomials as it held.
  void clear() {
    const std::size_t expected = std::exchange(size_, 0);
    rehash(expected);
  }

  /// After this, so many monomials can be added without moving anything.
  void make_room(std::size_t more) {
    const std::size_t most = size_ + more;
    if (4 * most >= slots_.size()) rehash(most);
    if (most * words_ > monomials_.size()) monomials_.resize_for_overwrite(most * words_);
  }

  /// Numbers up to `batch` products, and adds those that are new.
  void insert(Span<const Products> lists) {
    std::size_t count = 0;
    for (const Products& list : lists) count += list.count;
    make_room(count);
    size_ += look_up(lists, slots_.data(), monomials_.data());
  }
  /// The same for one list, of any length.
  void insert(const Products& list) {
    for (std::size_t k = 0; k < list.count; k += batch) {
      const Products part{list.numbers + k, list.factor, list.monomials + k * words_,
                          std::min(batch, list.count - k)};
      insert({&part, 1});
    }
  }

  /// As `insert`, but writes `none` for a new product, and returns whether there was one. Threads
  /// may call it at the same time, even while one inserts into room that was made before.
  bool find(Span<const Products> lists) const { return look_up(lists, nullptr, nullptr) != 0; }

  /// Throws `FieldsTooNarrow` if the product does not fit.
  void multiply(Word* product, const Word* factor, const Word* monomial) const {
    write_product(product, Factor<0>(*this, factor), monomial);
  }

 private:
  static constexpr Word vacant = ~Word{0};
  static constexpr Word distant = 3;

  /// Lays the fields of a second word into the upper halves of the first word's last fields.
  struct Overlay {
    Word in_the_way[2];  // The bits of each word that are clear in a brief monomial.
    int rotation;
  };

  struct Hash {
    Word value;
    bool brief;
  };

  /// The slot that holds a product, or the vacant one where it belongs.
  struct Location {
    std::size_t place;
    Word mark;    // What stands there above the number.
    Word number;  // Or `none`.
  };

  /// Multiplies by one factor. The words of a monomial number `Fixed` where that is not 0.
  template <std::size_t Fixed>
  class Factor {
   public:
    Factor(const MonomialTable& table, const Word* factor) : table_(table), factor_(factor) {
      for (std::size_t i = 0; i < Fixed; ++i) at_hand_[i] = factor[i];
    }

    [[nodiscard]] std::size_t words() const { return Fixed != 0 ? Fixed : table_.words_; }
    [[nodiscard]] Word times(const Word* monomial, std::size_t i) const {
      const Word a = Fixed != 0 ? at_hand_[i] : factor_[i];
      return a + (monomial[i] & ~(a & table_.merged_));
    }

    [[nodiscard]] Hash hash(const Word* monomial) const {
      Word key = times(monomial, 0);
      bool brief = Fixed != 0;
      if constexpr (Fixed == 2) {
        const Overlay& overlay = table_.overlay_;
        const Word second = times(monomial, 1);
        brief = ((key & overlay.in_the_way[0]) | (second & overlay.in_the_way[1])) == 0;
        key += brief ? std::rotr(second, overlay.rotation) : mix(second);
      } else {
        for (std::size_t i = 1; i < words(); ++i) key += times(monomial, i) * table_.salts_[i];
      }
      key *= 0x9e3779b97f4a7c15U;  // Each step is one to one.
      return {(key ^ key >> 32) * 0xd6e8feb86659fd93U, brief};
    }

   private:
    const MonomialTable& table_;
    const Word* factor_;
    Word at_hand_[2]{};
  };

  /// Returns how many products are new. The table gains them if it is given its own `slots` and
  /// `store` to write to.
  std::size_t look_up(Span<const Products> lists, Word* slots, Word* store) const {
    if (words_ == 1) return look_up_as<1>(lists, slots, store);
    return words_ == 2 ? look_up_as<2>(lists, slots, store) : look_up_as<0>(lists, slots, store);
  }

  template <std::size_t Fixed>
  [[gnu::noinline]] std::size_t look_up_as(Span<const Products> lists, Word* slots,
                                           Word* store) const {
    const Word* const table = slots_.data();
    const int bits = slot_bits_;
    const Word quarter = Word{1} << (bits - 2);
    Word hashes[batch];
    bool all_brief = true;
    Word* next = hashes;
    for (const Products list : lists) {
      const Factor<Fixed> factor(*this, list.factor);
      const Word* monomial = list.monomials;
      for (std::size_t k = 0; k < list.count; ++k, monomial += factor.words()) {
        const Hash hash = factor.hash(monomial);
        __builtin_prefetch(monomial + 128);
        __builtin_prefetch(table + (hash.value >> (64 - bits)));
        *next++ = hash.value;
        all_brief &= hash.brief;
      }
    }
    const std::size_t known = slots != nullptr ? size_ : 0;
    std::size_t size = known;
    next = hashes;
    for (const Products list : lists) {
      for (std::size_t k = 0; k < list.count; ++k, ++next) {
        Word number =
            __atomic_load_n(table + (*next >> (64 - bits)), __ATOMIC_RELAXED) ^ *next << bits;
        if (number >= quarter || !all_brief) [[unlikely]] {
          const Factor<Fixed> factor(*this, list.factor);
          const Word* const monomial = list.monomials + k * factor.words();
          const auto [place, mark, found] = locate(
              factor, monomial, {*next, all_brief || (Fixed != 0 && factor.hash(monomial).brief)});
          number = found;
          if (found == none) {
            if (slots != nullptr) {
              number = size;
              write_product(store + size * factor.words(), factor, monomial);
              __atomic_store_n(slots + place, mark | size, __ATOMIC_RELEASE);
            }
            ++size;
          }
        }
        list.numbers[k] = to_index(number);
      }
    }
    return size - known;
  }

  /// Reads each slot once, as another thread may be filling it.
  template <std::size_t Fixed>
  [[nodiscard]] Location locate(const Factor<Fixed>& factor, const Word* monomial,
                                Hash hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (Word distance = 0;; ++distance) {
      const std::size_t place = ((hash.value >> (64 - slot_bits_)) + distance) & mask;
      const Word written = hash.brief ? std::min(distance, distant) : distant;
      const Word mark = hash.value << slot_bits_ | written << (slot_bits_ - 2);
      const Word slot = __atomic_load_n(&slots_[place], __ATOMIC_ACQUIRE), number = slot ^ mark;
      if (slot == vacant) return {place, mark, none};
      if (number > mask / 4) continue;
      Word difference = 0;
      for (std::size_t i = 0; written == distant && i < factor.words(); ++i)
        difference |= monomials_[number * factor.words() + i] ^ factor.times(monomial, i);
      if (difference == 0) return {place, mark, number};
    }
  }

  template <std::size_t Fixed>
  void write_product(Word* product, const Factor<Fixed>& factor, const Word* monomial) const {
    Word all = 0;
    for (std::size_t i = 0; i < factor.words(); ++i) all |= product[i] = factor.times(monomial, i);
    if ((all & guards_) != 0) throw FieldsTooNarrow{};
  }

  /// The early monomials, which are met most often, are again the first to go home.
  [[gnu::noinline]] void rehash(std::size_t expected) {
    if (expected >> 30 != 0) throw LimitExceeded("a matrix would have over 2^30 columns");
    const std::size_t slots = std::bit_ceil(4 * expected + 64);
    slot_bits_ = std::countr_zero(slots);
    if (size_ != 0) slots_ = Array<Word>();
    slots_.assign(slots, vacant);
    if (size_ == 0) return;
    const Array<Word> one(words_);
    Index numbers[batch];
    for (const std::size_t known = std::exchange(size_, 0); size_ < known;) {
      const Products list{numbers, one.data(), (*this)[size_], std::min(batch, known - size_)};
      size_ += look_up({&list, 1}, slots_.data(), monomials_.data());
    }
  }

  alignas(cache_line) std::size_t words_;  // What all threads read is apart from what one writes.
  Word guards_;
  Word merged_;
  Overlay overlay_{};
  Array<Word> salts_;
  Array<Word> slots_;
  Array<Word> monomials_;
  int slot_bits_ = 0;
  alignas(cache_line) std::size_t size_ = 0;
};

}  // namespace polyalg::detail::f4
