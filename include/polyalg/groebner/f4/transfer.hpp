#pragma once

// Between plain shapes and the engine's packed monomials.

#include <polyalg/core/control.hpp>
#include <polyalg/core/function_ref.hpp>
#include <polyalg/core/thread_pool.hpp>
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

/// Some polynomials' tails as a shape whose table has each monomial once. Each comes after its one
/// of the `leads`, if there are any.
[[gnu::noinline]] inline Shape write_shape(const WorkingBasis& basis, Span<const Index> polynomials,
                                           Span<const Word* const> leads, ThreadPool& pool,
                                           const Control& control) {
  MonomialTable table(basis.packing);
  const Array<Word> one(basis.packing.words());
  Array<Array<Index>> places(basis.supports.size());
  Array<Index> lead_places(leads.size());
  Shape shape;
  shape.supports.resize(polynomials.size());
  const auto write = [&](std::size_t i) {
    const auto [support, start] = basis.tails[polynomials[i]];
    shape.supports[i].reserve(places[support].size() - start + 1);
    if (!leads.empty()) shape.supports[i].push_back(lead_places[i]);
    shape.supports[i].append(places[support].begin() + start, places[support].end());
  };
  std::size_t terms = 0;
  for (std::size_t i = 0; i < polynomials.size(); ++i) {
    check(control);
    const Index which = basis.tails[polynomials[i]].support;
    const Support& support = basis.supports[which];
    if (places[which].empty()) {
      places[which].resize(support.size);
      table.insert({places[which].data(), one.data(), support.monomials, support.size});
    }
    if (!leads.empty()) table.insert({&lead_places[i], one.data(), leads[i], 1});
    if (support.users == 1) {
      write(i);
      places[which] = Array<Index>();
    } else {
      terms += support.size;
    }
  }
  pool.for_each_if(terms >= control.thresholds->f4.parallel_digits, polynomials.size(),
                   [&](std::size_t i, std::size_t) {
                     if (basis.supports[basis.tails[polynomials[i]].support].users != 1) write(i);
                   });
  const std::size_t n = shape.variables = basis.packing.variables();
  shape.exponents.resize(table.size() * n);
  for (std::size_t i = 0; i < table.size(); ++i)
    basis.packing.unpack(shape.exponents.data() + i * n, table[i]);
  return shape;
}

}  // namespace polyalg::detail::f4
