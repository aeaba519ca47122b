#pragma once

// Change of order for zero-dimensional ideals, over plain data. Bases come and go reduced, monic
// and by ascending leading monomial.

#include <polyalg/groebner/fglm/images.hpp>
#include <polyalg/groebner/fglm/integer_basis.hpp>
#include <polyalg/groebner/fglm/modular.hpp>
#include <polyalg/groebner/fglm/proof.hpp>
#include <polyalg/groebner/fglm/staircase.hpp>

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <utility>

namespace polyalg::detail {

namespace zerodim {

/// Fills in an image, and returns its shape. An unlucky prime finds a relation too early, or loses
/// a term: ranks and term counts only fall.
inline Shape write_image(Image& image, Conversion<PrimeField> conversion) {
  Packed<std::uint64_t> basis = conversion.pack();
  for (const auto& row : basis.coefficients) image.add_row(row);
  image.luck = conversion.ranks;
  for (const auto& support : basis.shape.supports) image.luck.push_back(support.size());
  for (const auto& support : basis.shape.supports) {
    for (const std::uint32_t place : support) image.luck.push_back(place);
  }
  return std::move(basis.shape);
}

}  // namespace zerodim

/// The basis in the order `to`. It is exact for every prime: chance affects only the time taken.
template <PrimeFieldType F>
Packed<typename F::Element> fglm_mod_p(const Packed<typename F::Element>& basis,
                                       const WeightRows& from, const WeightRows& to, const F& field,
                                       const GroebnerOptions& options) {
  if (from == to || quotient_dimension(basis.shape, 0)) return basis;
  const zerodim::Staircase staircase(basis.shape, options.control);
  auto quotient = zerodim::modular_quotient(basis, staircase, field, options);
  report(options.control, {.stage = "fglm", .rows = staircase.size(), .columns = staircase.size()});
  return zerodim::convert(quotient, to, field, options).pack();
}

/// The basis in the order `to`, lifted from images modulo these primes. It has the right number of
/// standard monomials in any case, so that the proof need only show that it lies in the ideal.
inline Packed<mpq_class> fglm_over_q(const Packed<mpq_class>& basis, const WeightRows& from,
                                     const WeightRows& to, const GroebnerOptions& options,
                                     PrimeSource primes) {
  if (from == to || quotient_dimension(basis.shape, 0)) return basis;
  const zerodim::IntegerBasis integers(engine::view_of(basis), options.control);
  Packed<mpq_class> result;  // It has the shape of the latest image.
  std::mutex mutex;
  const auto image_at = [&](Image& image, const PrimeField& field, const GroebnerOptions& local) {
    auto quotient = integers.modulo(field, local);
    if (!quotient) return false;
    Shape shape = zerodim::write_image(image, zerodim::convert(*quotient, to, field, local));
    const std::lock_guard lock(mutex);
    result.shape = std::move(shape);
    return true;
  };
  const auto accept = [&](Fractions& candidate) {
    result.coefficients.swap(candidate);
    if (options.certainty != Certainty::proved) return true;
    report(options.control, {.stage = "proof"});
    return zerodim::lies_in_ideal(result, integers, options.control);
  };
  zerodim::lift_in_quotient(image_at, accept, primes, options);
  return result;
}

/// The same with random primes.
inline Packed<mpq_class> fglm_over_q(const Packed<mpq_class>& basis, const WeightRows& from,
                                     const WeightRows& to, const GroebnerOptions& options) {
  return fglm_over_q(basis, from, to, options, PrimeSource(seed_of(options)));
}

}  // namespace polyalg::detail
