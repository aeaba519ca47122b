#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/groebner/packed.hpp>
#include <polyalg/modular/image.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <utility>

namespace polyalg::detail::sharing {

/// Takes images of a basis from one shape to another. Two runs of F4 store different zeros, by
/// their seeds, threads and kernels.
class Relayout {
 public:
  /// `to` must outlive it.
  Relayout(const Shape& from, const Shape& to, const Control& control) : to_(to) {
    if (from.supports.size() != to.supports.size()) return;
    Numbering numbering;
    const Array<std::uint32_t> source = number(from, numbering, control);
    const Array<std::uint32_t> target = number(to, numbering, control);
    Array<std::uint32_t> place_of(numbering.size(), absent);
    for (std::size_t r = 0; r < to.supports.size(); ++r) {
      check(control);
      const Array<std::uint32_t>& support = to.supports[r];
      for (std::uint32_t i = 0; i < support.size(); ++i) place_of[target[support[i]]] = i;
      Array<std::uint32_t> places;
      bool is_same = support.size() == from.supports[r].size();
      for (const std::uint32_t monomial : from.supports[r]) {
        is_same = is_same && place_of[source[monomial]] == places.size();
        places.push_back(place_of[source[monomial]]);
      }
      if (places[0] != 0) return;
      places_.push_back(is_same ? Array<std::uint32_t>() : std::move(places));
      for (const std::uint32_t monomial : support) place_of[target[monomial]] = absent;
    }
    has_same_leads_ = true;
  }

  [[nodiscard]] bool has_same_leads() const { return has_same_leads_; }

  /// False if the image has a term that the new shape lacks. Empty rows stay so.
  bool apply(Image& image) const {
    if (!has_same_leads_) return false;
    for (std::size_t r = 0; r < places_.size(); ++r) {
      if (places_[r].empty() || image.rows[r].empty()) continue;
      Array<std::uint32_t> row(to_.supports[r].size());
      for (std::size_t i = 0; i < places_[r].size(); ++i) {
        if (image.rows[r][i] == 0) continue;
        if (places_[r][i] == absent) return false;
        row[places_[r][i]] = image.rows[r][i];
      }
      image.rows[r] = std::move(row);
    }
    return true;
  }

 private:
  using Numbering = std::unordered_map<std::string_view, std::uint32_t>;

  static constexpr std::uint32_t absent = ~std::uint32_t{0};

  /// A number for each entry of the table, the same for equal monomials.
  static Array<std::uint32_t> number(const Shape& shape, Numbering& numbering,
                                     const Control& control) {
    Pacer pacer(control);
    Array<std::uint32_t> numbers;
    for (std::size_t i = 0; i < shape.exponents.size(); i += shape.variables) {
      pacer.tick(shape.variables);
      const std::string_view bytes(reinterpret_cast<const char*>(&shape.exponents[i]),
                                   shape.variables * sizeof(Exponent));
      const auto next = static_cast<std::uint32_t>(numbering.size());
      numbers.push_back(numbering.try_emplace(bytes, next).first->second);
    }
    return numbers;
  }

  const Shape& to_;
  Array<Array<std::uint32_t>> places_;  // Where each term goes. Empty for a row that stays.
  bool has_same_leads_ = false;
};

}  // namespace polyalg::detail::sharing
