#pragma once

// What all solvers start from: the check that the solutions are finitely many, and the basis.

#include <polyalg/groebner/conversion.hpp>
#include <polyalg/ideal/invariants.hpp>

#include <cstddef>
#include <cstdint>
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

/// Whether there is a solution. Throws if there are infinitely many.
template <Field F, MonomialOrder O>
bool has_solutions(const Ideal<F, O>& ideal, const GroebnerOptions& options) {
  const std::int64_t size = dimension(ideal, options);
  if (size > 0) throw InfinitelyManySolutions(size);
  return size == 0;
}

/// The reduced grevlex basis as plain data.
template <Field F, MonomialOrder O>
Packed<typename F::Element> packed_basis(const Ideal<F, O>& ideal, const GroebnerOptions& options) {
  const auto basis = Ideals::grevlex_basis(ideal, options);
  return pack_basis(basis, options.control);
}

}  // namespace detail::zerodim
}  // namespace polyalg
