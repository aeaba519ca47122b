#pragma once

// A polynomial at the points s, s·r, s·r², ..., coordinate by coordinate. Each term is then a
// geometric progression, so a point costs one product a term.

#include <polyalg/factor/points/tower.hpp>
#include <polyalg/modular/vectors.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyalg::detail::sparse {

namespace progressions {
#define POLYALG_KERNELS "polyalg/factor/points/progression.inl"
#include <polyalg/modular/vectors/each_kernel.inl>

inline auto kernel() {
  const Kernel kernel = resolve_kernel(Kernel::automatic);
  return POLYALG_DISPATCH(kernel, sum_and_advance);
}
}  // namespace progressions

template <Field K>
bool takes_vectors([[maybe_unused]] const K& field) {
  if constexpr (std::same_as<K, PrimeField>)
    return field.modulus() % 2 != 0 && field.modulus() >> 31 == 0;
  return false;
}

/// Sums of geometric progressions.
template <Field K>
class Progressions {
 public:
  /// Progression i has the ratio `ratios[i]`, and is part of the sum `slots[i]`, of `sums`.
  Progressions(Space<K>& k, const Array<std::size_t>& slots, std::size_t sums, Dense<K> ratios)
      : k_(&k), sums_(sums), places_(slots) {
    if constexpr (std::same_as<K, PrimeField>) {
      if (takes_vectors(k.field()) && slots.size() >= k.limits().least_vector_terms) {
        lay_out(ratios);
        return;
      }
    }
    ratios_ = std::move(ratios);
  }

  /// Sets the first terms.
  void start(Dense<K> values) {
    if constexpr (std::same_as<K, PrimeField>) {
      for (std::size_t i = 0; !runs_.empty() && i < values.size(); ++i) {
        packed_values_[places_[i]] = static_cast<std::int32_t>(values[i]);
      }
    }
    if (runs_.empty()) values_ = std::move(values);
  }

  /// The sums of the present terms. It then moves on to the next.
  Dense<K> next() {
    const K& field = k_->field();
    Dense<K> sums(sums_, field.zero());
    if constexpr (std::same_as<K, PrimeField>) {
      for (const auto [slot, first, count] : runs_) {
        k_->pacer().tick(count / lanes);
        sums[slot] = field.from_machine_integer(
            advance_(&packed_values_[first], &packed_ratios_[first], count,
                     static_cast<std::int32_t>(field.modulus()), inverse_));
      }
    }
    for (std::size_t i = 0; i < values_.size(); ++i) {
      if (i % 256 == 0) k_->pacer().tick(256 * element_work(ratios_[i]));
      sums[places_[i]] = field.add(sums[places_[i]], values_[i]);
      multiply_in_place(field, values_[i], ratios_[i]);
    }
    return sums;
  }

 private:
  /// The progressions of one sum, padded to whole vectors.
  struct Run {
    std::size_t slot;
    std::size_t first;
    std::size_t count;
  };

  void lay_out(const Dense<K>& ratios) {
    const Modulus p(k_->field().modulus());
    Array<std::size_t> next(sums_);
    for (const std::size_t slot : places_) ++next[slot];
    std::size_t size = 0;
    for (std::size_t slot = 0; slot < sums_; ++slot) {
      const std::size_t count = (std::exchange(next[slot], size) + lanes - 1) / lanes * lanes;
      if (count != 0) runs_.push_back({slot, size, count});
      size += count;
    }
    packed_values_.resize(size);
    packed_ratios_.resize(size);
    for (std::size_t i = 0; i < ratios.size(); ++i) {
      k_->pacer().tick();
      places_[i] = next[places_[i]]++;
      packed_ratios_[places_[i]] = static_cast<std::int32_t>(p.reduce(ratios[i] << 32));
    }
    inverse_ = static_cast<std::int32_t>(Modulus(std::uint64_t{1} << 32).inverse(p.value()));
    advance_ = progressions::kernel();
  }

  Space<K>* k_;
  std::size_t sums_;
  Array<std::size_t> places_;  // Each one's sum, or where it is packed.
  Dense<K> ratios_;
  Dense<K> values_;
  // Modulo a small prime, these stand in for the two above.
  Array<Run> runs_;
  AlignedArray<std::int32_t> packed_ratios_;
  AlignedArray<std::int32_t> packed_values_;
  std::int32_t inverse_ = 0;
  decltype(progressions::kernel()) advance_ = nullptr;
};

/// The images in the main variable of the polynomial of a tower, whose other variables advance by
/// the coordinates of `ratio`.
template <Field K>
Progressions<K> line_progressions(Space<K>& k, const Tower<K>& tower, const Dense<K>& ratio) {
  const std::size_t top = tower.variables() - 1;
  return {k, tower.main_exponents(top), tower.degree(0) + std::size_t{1},
          tower.monomials(top, ratio)};
}

}  // namespace polyalg::detail::sparse
