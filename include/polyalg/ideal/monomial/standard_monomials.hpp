#pragma once

// The monomials outside a monomial ideal.

#include <polyalg/core/engine.hpp>
#include <polyalg/ideal/monomial/hilbert_series.hpp>
#include <polyalg/ideal/monomial/monomial_ideal.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace polyalg {

namespace detail {

/// Refuses a list of `count` things before it is begun, if it would take over 4 GiB or the limit.
inline std::size_t checked_list_size(const mpz_class& count, std::size_t bytes_each,
                                     const char* things, const Control& control) {
  if (count * bytes_each > std::size_t{1} << 32) {
    throw LimitExceeded(count.get_str() + ' ' + things + " are too many to list");
  }
  check_memory(control, count.get_ui() * bytes_each);
  return count.get_ui();
}

}  // namespace detail

/// The monomials outside the ideal, in ascending lexicographic order. Throws `InvalidArgument` if
/// they are infinitely many, and `LimitExceeded` if they would take over 4 GiB.
POLYALG_ENGINE std::vector<Monomial> standard_monomials(const MonomialIdeal& ideal,
                                                        const Control& control = {});

/// Those of degree at most `highest_degree`, in any dimension.
POLYALG_ENGINE std::vector<Monomial> standard_monomials_up_to(const MonomialIdeal& ideal,
                                                              std::int64_t highest_degree,
                                                              const Control& control = {});

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/ideal/monomial/standard_monomials.ipp>
#endif
