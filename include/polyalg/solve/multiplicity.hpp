#pragma once

#include <polyalg/solve/complex/solutions.hpp>
#include <polyalg/solve/real_solutions.hpp>

#include <concepts>
#include <cstddef>

namespace polyalg {

/// How many of the ideal's `degree` solutions coincide in this one. If any solution is multiple,
/// the first call lifts a polynomial for all of them, and the result is probable:
/// `Certainty::proved` then throws `InvalidArgument`.
template <class Solution>
  requires std::same_as<Solution, RealSolution> || std::same_as<Solution, ComplexSolution>
std::size_t multiplicity(const Solution& solution, const GroebnerOptions& options = {}) {
  using namespace detail::zerodim;
  constexpr bool real = std::same_as<Solution, RealSolution>;
  const Representation& points = [&]() -> const Representation& {
    if constexpr (real)
      return representation_of(solution);
    else
      return ComplexSolutions<mpz_class>::representation(solution);
  }();
  if (!points.multiplicities) return 1;
  if (options.certainty == Certainty::proved)
    throw InvalidArgument("multiplicities above 1 cannot be proved: do not ask for a proof");
  const auto numerator = points.multiplicities->get(options, [&] {
    return detail::Finding<IntegerPolynomial>{
        OverRationals<Rationals>::multiplicities(points, options), Certainty::probable};
  });
  detail::Pacer pacer(options.control);
  mpq_class value;
  if constexpr (real) {
    value = rough_value(solution, numerator.data, pacer);
  } else {
    value = ComplexSolutions<mpz_class>::enclose(solution, numerator.data, 3, pacer).re.low;
  }
  return mpz_class(value + mpq_class(1, 2)).get_ui();
}

}  // namespace polyalg
