#pragma once

// The order of work in an exact division: that of the product of the quotient and the divisor, in
// which the quotient's terms are found as their places come up.

#include <polyalg/polynomial/product/windows.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace polyalg::detail {

class QuotientWindows : public Windows {
 public:
  /// Sets a place to a coefficient of the dividend.
  using LoadTerm = FunctionRef<void(std::size_t term, std::uint32_t place)>;
  /// What `TakePlace` returns to end the division.
  static constexpr std::size_t refused = ~std::size_t{0};

  /// The packing is for the dividend, whose degrees are no less than the divisor's.
  [[gnu::noinline]] QuotientWindows(const MonomialPacking& packing, const FactorShape& dividend,
                                    const FactorShape& divisor, Pacer& pacer)
      : Windows(packing, {nullptr, 0, nullptr}, divisor,
                dividend.terms * std::min<std::size_t>(divisor.terms, 16), pacer),
        packing_(packing),
        dividend_(packing, dividend, low_bits_, pacer),
        lead_(divisor.exponents),
        room_(packing.variables()),
        monomial_(packing.variables()) {
    for (std::size_t i = 0; i < room_.size(); ++i)
      room_[i] = dividend.degrees[i] - divisor.degrees[i];
  }

  /// The exponents of the quotient's terms.
  std::vector<Exponent> exponents;

  /// Whether the division is exact. `take` divides by the leading coefficient, and `subtract` takes
  /// away the products of the quotient's terms so far and the divisor's.
  [[gnu::noinline]] bool run(std::size_t work, LoadTerm load, AddBlock subtract, TakePlace take) {
    for (std::size_t chunk = 0; chunk < dividend_.chunks || has_products();) {
      const std::uint64_t* own = dividend_.highs.data() + chunk * words_;
      const bool loads = chunk < dividend_.chunks && !(has_products() && is_less(own, next_key()));
      const std::size_t first = dividend_.starts[chunk];
      const std::size_t end = loads ? dividend_.starts[++chunk] : first;
      pacer_->tick(end - first);
      for (std::size_t term = first; term < end; ++term) load(term, dividend_.lows[term]);
      const Reach reach = fill_window(loads ? own : next_key(), work, subtract);
      if (!empty_window(reach, {dividend_.lows.data() + first, end - first}, work, subtract,
                        take)) {
        return false;
      }
      close_chunk();
    }
    return true;
  }

 private:
  bool empty_window(const Reach& reach, Span<const std::uint32_t> loaded, std::size_t work,
                    AddBlock subtract, TakePlace take) {
    const std::uint32_t greatest = std::max(reach.greatest, loaded.empty() ? 0 : loaded[0]);
    const bool crowded =
        reach.products + loaded.size() * std::min<std::size_t>(g_.starts[1] + 1, 32) > greatest;
    const auto visit = [&](std::uint32_t place) {
      const std::size_t bytes = take(place);
      if (bytes == 0) return true;
      if (bytes == refused || !add_term(place)) return false;
      count_term(bytes, work);
      // The divisor's first chunk takes the new term to lower places of the same window.
      const Block rest{f_.lows.size() - 1, f_.lows.size(), 1, g_.starts[1]};
      add_paced(rest, work, subtract);
      if (!crowded) mark(rest);
      return true;
    };
    if (crowded) {
      for (std::uint32_t place = greatest + 1; place-- > 0;) {
        if (!visit(place)) return false;
      }
      return true;
    }
    for (const std::uint32_t place : loaded) marks_.mark(place);
    for (const Block& block : blocks_) mark(block);
    return marks_.drain(0, greatest, visit);
  }

  /// Adds the monomial at a place, over the divisor's lead, if that can be a term of the quotient.
  bool add_term(std::uint32_t place) {
    window_[0] += place;
    packing_.unpack_one(window_.data(), monomial_.data());
    window_[0] -= place;
    for (std::size_t i = 0; i < room_.size(); ++i) {
      if (monomial_[i] - lead_[i] > room_[i]) return false;  // A negative one wraps.
      exponents.push_back(monomial_[i] - lead_[i]);
    }
    f_.lows.push_back(place - g_.lows[0]);
    return true;
  }

  /// The terms that this window gave become a chunk of the quotient.
  void close_chunk() {
    if (f_.lows.size() == f_.starts.back()) return;
    f_.starts.push_back(f_.lows.size());
    for (std::size_t i = 0; i < words_; ++i) f_.highs.push_back(window_[i] - g_.highs[i]);
    if (g_.chunks > 1) push(f_.chunks, 1);
    ++f_.chunks;
  }

  const MonomialPacking& packing_;
  ChunkedKeys dividend_;
  const Exponent* lead_;
  Array<Exponent> room_;  // The quotient's degrees.
  Array<Exponent> monomial_;
};

}  // namespace polyalg::detail
