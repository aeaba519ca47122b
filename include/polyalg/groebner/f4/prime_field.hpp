#pragma once

// What the public functions need of F4 over one prime field, on plain data.

#include <polyalg/groebner/f4/route.hpp>
#include <polyalg/groebner/fglm/fglm.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail::f4 {

inline System encode(Packed<std::uint64_t> plain, const Residues& residues) {
  System system{std::move(plain.shape)};
  for (const Array<std::uint64_t>& row : plain.coefficients) {
    Coefficients& digits =
        system.coefficients.push_back(Coefficients(row.size() * residues.digits()));
    for (std::size_t i = 0; i < row.size(); ++i)
      residues.set(&digits[i * residues.digits()], row[i]);
  }
  return system;
}

inline Array<std::uint64_t> decode(const Coefficients& digits, const Residues& residues) {
  Array<std::uint64_t> row(digits.size() / residues.digits());
  for (std::size_t i = 0; i < row.size(); ++i)
    row[i] = residues.get(&digits[i * residues.digits()]);
  return row;
}

inline Packed<std::uint64_t> decode(System system, const Residues& residues) {
  Packed<std::uint64_t> plain{std::move(system.shape)};
  for (const Coefficients& row : system.coefficients)
    plain.coefficients.push_back(decode(row, residues));
  return plain;
}

/// Does what a route has left undone, if anything.
inline System finish_route(System basis, Route route, const WeightRows& order,
                           const Residues& residues, const GroebnerOptions& options) {
  if (route != Route::fglm) return basis;
  const WeightRows grevlex = GrevLex::weight_rows(basis.shape.variables);
  return encode(
      fglm_mod_p(decode(std::move(basis), residues), grevlex, order, residues.modulus(), options),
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
