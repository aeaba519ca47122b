#pragma once

// What the public functions need of F4 over one prime field, on plain data.

#include <polyalg/groebner/f4/arithmetic/bits.hpp>
#include <polyalg/groebner/f4/arithmetic/halves.hpp>
#include <polyalg/groebner/f4/arithmetic/limbs.hpp>
#include <polyalg/groebner/f4/arithmetic/words.hpp>
#include <polyalg/groebner/f4/route.hpp>
#include <polyalg/groebner/fglm/fglm.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail::f4 {

/// The arithmetic that suits a prime.
template <PrimeFieldType F>
Algebra algebra_for(const F& field, const GroebnerOptions& options) {
  if constexpr (std::same_as<F, BigPrimeField>) {
    return field.modulus().fits_ulong_p()
               ? algebra_for(PrimeField(field.modulus().get_ui()), options)
               : large::algebra(field.modulus(), options.kernel, options.control);
  } else {
    const std::uint64_t p = field.modulus();
    if (p == 2) return bits::algebra(options.kernel, options.control);
    if (pair_capacity(p) != 0) return halves::algebra(p, options.kernel, options.control);
    return (p >> 31 == 0
                ? words::algebra<Arithmetic::narrow>
                : words::algebra<Arithmetic::wide>)({&p, 1}, options.kernel, options.control);
  }
}

template <class Element>
System encode(Packed<Element> plain, const Residues& residues) {
  System system{std::move(plain.shape)};
  for (Array<Element>& row : plain.coefficients) {
    Coefficients& digits = system.coefficients.push_back(Coefficients(residues.digits(row.size())));
    std::size_t place = residues.start(digits, row.size());
    for (const Element& c : std::exchange(row, {})) {
      if constexpr (std::same_as<Element, std::uint64_t>) {
        residues.set(digits.data(), place++, c);
      } else if (residues.arithmetic() == Arithmetic::limbs) {
        large::set(residues.large_modulus(), digits.data(), place++, c);
      } else {
        residues.set(digits.data(), place++, c.get_ui());
      }
    }
  }
  return system;
}

/// The coefficients of one polynomial.
template <class Element>
Array<Element> decode(const System& system, std::size_t which, const Residues& residues) {
  const Coefficients& digits = system.coefficients[which];
  Array<Element> row(system.shape.supports[which].size());
  std::size_t place = residues.start(digits, row.size());
  for (Element& c : row) {
    if constexpr (std::same_as<Element, std::uint64_t>) {
      c = residues.get(digits.data(), place++);
    } else {
      c = residues.arithmetic() == Arithmetic::limbs
              ? large::get(residues.large_modulus(), digits.data(), place++)
              : to_mpz(residues.get(digits.data(), place++));
    }
  }
  return row;
}

template <class Element>
Packed<Element> decode(System system, const Residues& residues) {
  Packed<Element> plain;
  for (std::size_t i = 0; i < system.size(); ++i)
    plain.coefficients.push_back(decode<Element>(system, i, residues));
  plain.shape = std::move(system.shape);
  return plain;
}

/// Does what a route has left undone, if anything.
template <PrimeFieldType F>
System finish_route(System basis, Route route, const WeightRows& order, const F& field,
                    const Residues& residues, const GroebnerOptions& options) {
  if (route != Route::fglm) return basis;
  const WeightRows grevlex = GrevLex::weight_rows(basis.shape.variables);
  return encode(fglm_mod_p(decode<typename F::Element>(std::move(basis), residues), grevlex, order,
                           field, options),
                residues);
}

/// The remainders of `polynomials` by a monic Gröbner basis.
inline System remainders(Session& session, const System& basis, const System& polynomials,
                         const WeightRows& order) {
  const Control& control = session.algebra.control;
  System rests;
  with_fitting_fields(
      std::max(field_bits(basis.shape, control), field_bits(polynomials.shape, control)),
      [&](unsigned bits) {
        Engine engine(session, basis.shape.variables, bits, order, nullptr);
        engine.adopt_basis(basis);
        rests = engine.remainders(polynomials);
      });
  return rests;
}

}  // namespace polyalg::detail::f4
