#pragma once

#include <polyalg/core/array.hpp>
#include <polyalg/core/engine.hpp>
#include <polyalg/polynomial/text/characters.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace polyalg::detail::syntax {

/// The name that a token spells: `x[1, 2]` is `x[1,2]`.
POLYALG_ENGINE std::string without_spaces(std::string_view spelling);

/// Finds variables by name in constant time. The names must outlive it.
class NameTable {
 public:
  static constexpr std::size_t absent = ~std::size_t{0};

  explicit NameTable(const std::vector<std::string>& names)
      : names_(&names),
        slots_(std::bit_ceil(4 * names.size() + 4), absent),
        shift_(64 - std::countr_zero(slots_.size())) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      std::size_t& slot = slots_[slot_of(names[i])];
      if (slot == absent) slot = i;
    }
  }

  /// Takes in a new name, which has been appended to the list.
  void add_last() {
    if (2 * names_->size() > slots_.size()) *this = NameTable(*names_);
    slots_[slot_of(names_->back())] = names_->size() - 1;
  }

  /// The position of the first variable with this name, or `absent`.
  [[nodiscard]] std::size_t find(std::string_view name) const { return slots_[slot_of(name)]; }
  [[nodiscard]] bool contains(std::string_view name) const { return find(name) != absent; }

  /// The message for a name that is not declared, with what may have been meant.
  [[nodiscard, gnu::cold]] POLYALG_ENGINE std::string complaint(std::string_view name) const;

 private:
  static bool same(std::string_view a, std::string_view b) {
    if (a.size() != b.size()) return false;
    for (std::size_t i = 0; i < a.size(); ++i) {  // Names are too short to repay a call of memcmp.
      if (a[i] != b[i]) return false;
    }
    return true;
  }

  [[nodiscard]] std::size_t slot_of(std::string_view name) const {
    std::uint64_t hash = 0;
    for (const char c : name) hash = (hash ^ static_cast<unsigned char>(c)) * 0x9e3779b97f4a7c15U;
    std::size_t slot = hash >> shift_;
    while (slots_[slot] != absent && !same((*names_)[slots_[slot]], name)) {
      slot = (slot + 1) & (slots_.size() - 1);
    }
    return slot;
  }

  /// `x^2*y` for `x2y`, `x*(2)` for `x(2)`, or nothing if `name` is not made of variables.
  [[nodiscard]] POLYALG_ENGINE std::string as_product(std::string_view name) const;

  const std::vector<std::string>* names_;
  Array<std::size_t> slots_;
  int shift_;
};

}  // namespace polyalg::detail::syntax

#ifndef POLYALG_COMPILED
#include <polyalg/polynomial/text/names.ipp>
#endif
