#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/core/random.hpp>
#include <polyalg/order/concept.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace polyalg::detail::sharing {

static_assert(std::endian::native == std::endian::little, "records are little-endian");

/// The checksums and keys of the checkpoint format. Each step is a bijection, so a change within
/// one word always shows. It guards against accidents, not forgery.
class Digest {
 public:
  Digest& add(std::uint64_t word) {
    state_ = mix(state_ + word + 0x9e3779b97f4a7c15U);
    return *this;
  }

  Digest& add(Span<const std::uint64_t> words) {
    for (const std::uint64_t word : words) add(word);
    return *this;
  }

  Digest& add_text(std::string_view text) {
    add(text.size());
    for (std::size_t i = 0; i < text.size(); i += 8) {
      std::uint64_t word = 0;
      std::memcpy(&word, &text[i], std::min<std::size_t>(8, text.size() - i));
      add(word);
    }
    return *this;
  }

  Digest& add_order(const WeightRows& rows) {
    add(rows.size());
    for (const WeightRow& row : rows) {
      add(row.first).add(row.weights.size());
      for (const std::int32_t weight : row.weights) add(static_cast<std::uint64_t>(weight));
    }
    return *this;
  }

  [[nodiscard]] std::uint64_t value() const { return state_; }

 private:
  std::uint64_t state_ = 0;
};

}  // namespace polyalg::detail::sharing
