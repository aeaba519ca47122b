#pragma once

// What all solvers start from: the check that the solutions are finitely many, and the basis.

#include <polyalg/groebner/conversion.hpp>
#include <polyalg/ideal/invariants.hpp>
#include <polyalg/solve/engine.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace polyalg {

/// The solutions of a system were asked for, and they are infinitely many.
class InfinitelyManySolutions : public InvalidArgument {
 public:
  /// `what()` names the dimension of their set.
  explicit InfinitelyManySolutions(std::int64_t dimension)
      : InvalidArgument("the system has infinitely many solutions over the algebraic closure: " +
                        ("they form a set of dimension " + std::to_string(dimension))),
        dimension_(dimension) {}

  /// The dimension of the set of solutions.
  [[nodiscard]] std::int64_t dimension() const noexcept { return dimension_; }

 private:
  std::int64_t dimension_;
};

namespace detail::zerodim {

/// Whether a set of this dimension has a solution. Throws if it has infinitely many.
inline bool has_solutions(std::int64_t dimension) {
  if (dimension > 0) throw InfinitelyManySolutions(dimension);
  return dimension == 0;
}

/// A basis as plain data, unless there is no solution. Throws if there are infinitely many.
template <BaseField F, MonomialOrder O>
std::optional<engine::Basis<typename F::Element>> finite_basis(const Ideal<F, O>& ideal,
                                                               const GroebnerOptions& options) {
  const auto basis = Ideals::plain_basis(ideal, options);
  const MonomialIdeal leads(basis.shape->variables, leading_monomials_of(*basis.shape),
                            options.control);
  return has_solutions(dimension(leads, options.control)) ? std::optional(basis) : std::nullopt;
}

/// Modulo p, if the solutions are finitely many and one of the quick ways applies. The ideal keeps
/// it, as a count is usually followed by a call for the points.
template <PrimeFieldType F, MonomialOrder O>
std::shared_ptr<const Census<F>> census(const Ideal<F, O>& ideal, const GroebnerOptions& options) {
  const F& field = ideal.ring().field();
  const auto compute = [&] {
    std::optional<Census<F>> found;
    if (options.algorithm == Algorithm::automatic && !options.degree_bound)
      found = ModuloPrime<F>::by_substitution(
          field, pack_polynomials(ideal.ring(), ideal.generators(), options.control), options);
    if (!found && dimension(ideal, options) == 0)
      found = ModuloPrime<F>::by_sequences(
          field, pack_basis(Ideals::grevlex_basis(ideal, options), options.control), options);
    return Finding<std::shared_ptr<const void>>{
        found ? std::make_shared<const Census<F>>(std::move(*found)) : nullptr,
        certainty_reached(options)};
  };
  return std::static_pointer_cast<const Census<F>>(
      Ideals::census(ideal).get(options, compute).data);
}

}  // namespace detail::zerodim
}  // namespace polyalg
