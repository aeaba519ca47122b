#pragma once

// Column indices as their differences, seven bits to a byte. They ascend in small steps, so a
// trace takes about a quarter of the memory.

#include <polyalg/groebner/f4/index.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail::f4 {

class IndexCode {
 public:
  void append(Span<const Index> indices) {
    count_ += indices.size();
    std::uint8_t* next = bytes_.extend(5 * indices.size());
    Index last = last_;
    for (const Index index : indices) {
      Index step = index - std::exchange(last, index);  // A step back wraps, and takes 5 bytes.
      for (; step >= 128; step >>= 7) *next++ = static_cast<std::uint8_t>(step | 128);
      *next++ = static_cast<std::uint8_t>(step);
    }
    last_ = last;
    bytes_.resize_for_overwrite(static_cast<std::size_t>(next - bytes_.data()));
  }

  [[nodiscard]] std::size_t size() const { return count_; }
  void shrink_to_fit() { bytes_ = Array<std::uint8_t>(bytes_.begin(), bytes_.end()); }

  void decode(Array<Index>& indices) const {
    if (count_ * sizeof(Index) > indices.bytes()) indices = Array<Index>();  // To fit exactly.
    indices.resize_for_overwrite(count_);
    const std::uint8_t* next = bytes_.data();
    Index value = 0;
    for (Index& index : indices) {
      unsigned shift = 0;
      for (; *next >= 128; shift += 7) value += Index{*next++ & 127U} << shift;
      index = value += Index{*next++} << shift;
    }
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_.size(); }

 private:
  std::size_t count_ = 0;
  Index last_ = 0;
  Array<std::uint8_t> bytes_;
};

}  // namespace polyalg::detail::f4
