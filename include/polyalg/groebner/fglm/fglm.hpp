#pragma once

// Change of order for zero-dimensional ideals, over plain data. Bases come and go reduced, monic
// and by ascending leading monomial.

#include <polyalg/groebner/fglm/integer_basis.hpp>
#include <polyalg/groebner/fglm/modular.hpp>
#include <polyalg/groebner/fglm/proof.hpp>
#include <polyalg/groebner/fglm/staircase.hpp>
#include <polyalg/modular/lift.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace polyalg::detail {

namespace zerodim {

/// An unlucky prime finds a relation too early, or loses a term: ranks and term counts only fall.
inline Image conversion_image(const Conversion& conversion) {
  Image image{conversion.ranks, conversion.pack()};
  const auto& supports = image.values.shape.supports;
  for (const auto& support : supports) image.luck.push_back(support.size());
  for (const auto& support : supports) {
    for (const std::uint32_t place : support) image.luck.push_back(place);
  }
  return image;
}

}  // namespace zerodim

/// The basis in the order `to`. It is exact for every prime: chance affects only the time taken.
inline Packed<std::uint64_t> fglm_mod_p(const Packed<std::uint64_t>& basis, const WeightRows& from,
                                        const WeightRows& to, const Modulus& modulus,
                                        const GroebnerOptions& options) {
  if (from == to || quotient_dimension(basis.shape, 0)) return basis;
  const zerodim::Staircase staircase(basis.shape, options.control);
  zerodim::ModularQuotient quotient = zerodim::modular_quotient(basis, staircase, modulus, options);
  report(options.control, {.stage = "fglm", .rows = staircase.size(), .columns = staircase.size()});
  return zerodim::convert(quotient, to, modulus, options).pack();
}

/// The basis in the order `to`, lifted from images modulo these primes. It has the right number of
/// standard monomials in any case, so that the proof need only show that it lies in the ideal.
inline Packed<mpq_class> fglm_over_q(const Packed<mpq_class>& basis, const WeightRows& from,
                                     const WeightRows& to, const GroebnerOptions& options,
                                     PrimeSource primes) {
  if (from == to || quotient_dimension(basis.shape, 0)) return basis;
  const zerodim::IntegerBasis integers(basis, options.control);
  const auto image_at = [&](const Modulus& modulus,
                            const GroebnerOptions& local) -> std::optional<zerodim::Image> {
    auto quotient = integers.modulo(modulus, local);
    if (!quotient) return std::nullopt;
    return zerodim::conversion_image(zerodim::convert(*quotient, to, modulus, local));
  };
  const auto accept = [&](const Packed<mpq_class>& candidate) {
    if (options.certainty != Certainty::proved) return true;
    report(options.control, {.stage = "proof"});
    return zerodim::lies_in_ideal(candidate, integers, options.control);
  };
  return zerodim::lift_images(image_at, accept, primes, options);
}

/// The same with random primes.
inline Packed<mpq_class> fglm_over_q(const Packed<mpq_class>& basis, const WeightRows& from,
                                     const WeightRows& to, const GroebnerOptions& options) {
  return fglm_over_q(basis, from, to, options, PrimeSource(seed_of(options)));
}

}  // namespace polyalg::detail
