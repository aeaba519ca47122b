#pragma once

#include <polyalg/groebner/conversion.hpp>
#include <polyalg/groebner/lift/exact.hpp>

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace polyalg {

namespace detail {

inline Packed<std::uint64_t> packed_remainders(const PrimeField& field, Packed<std::uint64_t> basis,
                                               Packed<std::uint64_t> polynomials,
                                               const WeightRows& order,
                                               const GroebnerOptions& options) {
  ThreadPool pool(options.threads);
  f4::Session session(field.modulus(), options, pool, 0);
  const f4::Residues& residues = session.algebra.residues;
  return f4::decode(f4::remainders(session, f4::encode(std::move(basis), residues),
                                   f4::encode(std::move(polynomials), residues), order),
                    residues);
}

inline Packed<mpq_class> packed_remainders(const Rationals& /*field*/,
                                           const Packed<mpq_class>& basis,
                                           const Packed<mpq_class>& polynomials,
                                           const WeightRows& order,
                                           const GroebnerOptions& options) {
  ThreadPool pool(options.threads);
  return ExactDivision(basis, order, pool, options.control).remainders(polynomials);
}

}  // namespace detail

/// `basis.normal_form` of each polynomial. Where `SupportsF4<F, O>` they share one matrix, which is
/// much faster for many. No step is random.
template <Field F, MonomialOrder O>
std::vector<Polynomial<F, O>> normal_forms(const GroebnerBasis<F, O>& basis,
                                           const std::vector<Polynomial<F, O>>& polynomials,
                                           const GroebnerOptions& options = {}) {
  detail::require_complete(basis);
  const Ring<F, O>& ring = basis.ring();
  std::vector<Polynomial<F, O>> forms;
  forms.reserve(polynomials.size());
  if constexpr (SupportsF4<F, O>) {
    const auto rests =
        detail::packed_remainders(ring.field(), detail::pack_basis(basis, options.control),
                                  detail::pack_polynomials(ring, polynomials, options.control),
                                  detail::weight_rows_of(ring), options);
    for (std::size_t i = 0; i < rests.size(); ++i) {
      forms.push_back(detail::unpack_polynomial(ring, rests.shape, i, rests.coefficients[i]));
    }
  } else {
    for (const Polynomial<F, O>& f : polynomials)
      forms.push_back(basis.normal_form(f, options.control));
  }
  return forms;
}

}  // namespace polyalg
