#pragma once

// Between plain shapes and the engine's packed monomials.

#include <polyalg/core/control.hpp>
#include <polyalg/core/function_ref.hpp>
#include <polyalg/groebner/f4/monomials/table.hpp>
#include <polyalg/groebner/f4/working_basis.hpp>
#include <polyalg/groebner/packed.hpp>

#include <algorithm>
#include <cstddef>

namespace polyalg::detail::f4 {

/// The narrowest fields that hold these exponents with some room to grow.
inline unsigned field_bits(const Shape& shape, const Control& control) {
  Exponent all = 0;
  for (const Exponent exponent : shape.exponents) all |= exponent;
  unsigned bits = control.thresholds->f4.least_exponent_bits;
  while (bits < 32 && all >> (bits - 2) != 0) bits *= 2;
  return bits;
}

/// Calls `attempt` with fields of `bits`, and with wider ones until they suffice.
inline void with_fitting_fields(unsigned bits, FunctionRef<void(unsigned)> attempt) {
  for (;; bits *= 2) {
    try {
      return attempt(bits);
    } catch (const FieldsTooNarrow&) {
      if (bits == 32) throw ExponentOverflow();
    }
  }
}

inline Tail load_support(WorkingBasis& basis, const Shape& shape, Span<const Index> places,
                         Pacer& pacer) {
  Word* packed = basis.add_support(places.size());
  for (const Index place : places) {
    pacer.tick();
    basis.packing.pack(packed, shape.monomial(place));
    packed += basis.packing.words();
  }
  return {to_index(basis.supports.size() - 1), 0};
}

/// Adds polynomials that are all tail, so their terms may come in any order. Their coefficients
/// are left to the caller.
inline void load_polynomials(WorkingBasis& basis, const Shape& shape, const Control& control) {
  Pacer pacer(control);
  for (const Array<Index>& support : shape.supports) {
    basis.add_polynomial(load_support(basis, shape, support, pacer), {});
  }
}

/// Adds monic polynomials to an empty basis, as its elements.
inline void load_elements(WorkingBasis& basis, const Shape& shape, const Control& control) {
  Pacer pacer(control);
  const std::size_t count = shape.supports.size();
  Array<Tail> tails(count);
  Span<const Index> shared;
  for (std::size_t i = count; i-- > 0;) {
    const auto places = Span<const Index>(shape.supports[i]).subspan(1);
    if (i + 1 < count && places.size() <= shared.size() &&
        std::equal(places.begin(), places.end(), shared.end() - places.size())) {
      tails[i] = {tails[i + 1].support, to_index(shared.size() - places.size())};
    } else {
      tails[i] = load_support(basis, shape, shared = places, pacer);
    }
  }
  Array<Word> leads;
  for (std::size_t i = 0; i < count; ++i) {
    basis.packing.pack(leads.extend(basis.packing.words()), shape.leading(i));
    basis.add_polynomial(tails[i], {});
  }
  basis.add_elements(leads, 0, control);
}

/// Writes polynomials of a basis into a shape whose table has each monomial once.
class ShapeWriter {
 public:
  explicit ShapeWriter(const WorkingBasis& basis)
      : basis_(basis), table_(basis.packing), places_(basis.supports.size()) {
    one_.assign(basis.packing.words(), 0);
  }

  /// Adds a tail, after `lead` unless that is null.
  void add(const Word* lead, Index polynomial) {
    const auto [support, start] = basis_.tails[polynomial];
    Array<Index>& places = places_[support];
    if (places.empty()) {
      places.resize(basis_.supports[support].size);
      table_.insert({places.data(), one_.data(), basis_.monomial(basis_.supports[support], 0),
                     places.size()});
    }
    Array<Index>& terms = shape_.supports.push_back({});
    terms.reserve(places.size() - start + 1);
    if (lead != nullptr) table_.insert({&terms.push_back(0), one_.data(), lead, 1});
    terms.append(places.begin() + start, places.end());
    if (basis_.supports[support].users == 1) places = Array<Index>();
  }

  Shape finish() {
    const std::size_t n = shape_.variables = basis_.packing.variables();
    shape_.exponents.resize(table_.size() * n);
    for (std::size_t i = 0; i < table_.size(); ++i) {
      basis_.packing.unpack(shape_.exponents.data() + i * n, table_[i]);
    }
    return std::move(shape_);
  }

 private:
  const WorkingBasis& basis_;
  MonomialTable table_;
  Array<Array<Index>> places_;  // For each support.
  Array<Word> one_;
  Shape shape_;
};

}  // namespace polyalg::detail::f4
