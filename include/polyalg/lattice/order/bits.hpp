#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg::detail::poset {

/// What a search returns when it finds no position.
inline constexpr std::size_t none = static_cast<std::size_t>(-1);

/// A set of positions below a fixed size. Operands have equal sizes; nothing is checked.
class Bits {
 public:
  Bits() = default;
  explicit Bits(std::size_t size) : size_(size), words_((size + 63) / 64) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const std::vector<std::uint64_t>& words() const { return words_; }
  [[nodiscard]] bool test(std::size_t i) const { return (words_[i / 64] & bit(i)) != 0; }
  void set(std::size_t i) { words_[i / 64] |= bit(i); }
  void reset(std::size_t i) { words_[i / 64] &= ~bit(i); }

  void flip() {
    for (std::uint64_t& word : words_) word = ~word;
    if (size_ % 64 != 0) words_.back() &= bit(size_) - 1;
  }
  void unite(const Bits& other) {
    for (std::size_t w = 0; w < words_.size(); ++w) words_[w] |= other.words_[w];
  }
  void intersect(const Bits& other) {
    for (std::size_t w = 0; w < words_.size(); ++w) words_[w] &= other.words_[w];
  }
  void subtract(const Bits& other) {
    for (std::size_t w = 0; w < words_.size(); ++w) words_[w] &= ~other.words_[w];
  }

  [[nodiscard]] std::size_t count() const {
    std::size_t total = 0;
    for (const std::uint64_t word : words_) total += static_cast<std::size_t>(std::popcount(word));
    return total;
  }

  /// The members, ascending.
  [[nodiscard]] std::vector<std::size_t> members() const {
    std::vector<std::size_t> result;
    for (std::size_t w = 0; w < words_.size(); ++w) {
      for (std::uint64_t word = words_[w]; word != 0; word &= word - 1) {
        result.push_back(lowest(w, word));
      }
    }
    return result;
  }

  [[nodiscard]] std::size_t first() const { return first_common(*this, 0); }
  [[nodiscard]] std::size_t last() const {
    return size_ == 0 ? none : last_common(*this, size_ - 1);
  }

  /// The least member of both sets that is at least `from`.
  [[nodiscard]] std::size_t first_common(const Bits& other, std::size_t from) const {
    std::uint64_t mask = ~(bit(from) - 1);
    for (std::size_t w = from / 64; w < words_.size(); ++w, mask = ~std::uint64_t{0}) {
      const std::uint64_t word = words_[w] & other.words_[w] & mask;
      if (word != 0) return lowest(w, word);
    }
    return none;
  }

  /// The greatest member of both sets that is at most `upto`, a position below the size.
  [[nodiscard]] std::size_t last_common(const Bits& other, std::size_t upto) const {
    std::uint64_t mask = bit(upto) | (bit(upto) - 1);
    for (std::size_t w = upto / 64 + 1; w-- > 0; mask = ~std::uint64_t{0}) {
      const std::uint64_t word = words_[w] & other.words_[w] & mask;
      if (word != 0) return w * 64 + 63 - static_cast<std::size_t>(std::countl_zero(word));
    }
    return none;
  }

  /// The least member of both this set and `other` that `outer` lacks.
  [[nodiscard]] std::size_t first_common_outside(const Bits& other, const Bits& outer) const {
    for (std::size_t w = 0; w < words_.size(); ++w) {
      const std::uint64_t word = words_[w] & other.words_[w] & ~outer.words_[w];
      if (word != 0) return lowest(w, word);
    }
    return none;
  }

  /// The least member that `outer` lacks.
  [[nodiscard]] std::size_t first_outside(const Bits& outer) const {
    return first_common_outside(*this, outer);
  }

  friend bool operator==(const Bits&, const Bits&) = default;

 private:
  static std::uint64_t bit(std::size_t i) { return std::uint64_t{1} << (i % 64); }
  static std::size_t lowest(std::size_t w, std::uint64_t word) {
    return w * 64 + static_cast<std::size_t>(std::countr_zero(word));
  }

  std::size_t size_ = 0;
  std::vector<std::uint64_t> words_;
};

}  // namespace polyalg::detail::poset
