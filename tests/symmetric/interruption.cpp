#include <polyalg/symmetric.hpp>

#include "support/interruptions.hpp"

namespace symmetric_interruption_test {

using namespace polyalg;

TEST_CASE("Changes of basis give the right answer after interruptions") {
  // p_12 has a term for every partition of 12, but in the Schur basis only for every hook.
  const SymmetricPolynomial f(Rationals{}, 12, SymmetricBasis::monomial, {12});
  support::check_limits(
      [&](const Control& c) { return to_elementary(f, {.control = c}).size() == 77; });
  support::check_limits([&](const Control& c) {
    return to_basis(f, SymmetricBasis::complete, {.control = c}).terms().size() == 77;
  });
  support::check_limits([&](const Control& c) {
    return to_basis(f, SymmetricBasis::schur, {.control = c}).terms().size() == 12;
  });

  // In characteristic 3, p_9 is the ninth power of e_1.
  long fuse = -1;
  const SymmetricPolynomial g(support::FragileField{&fuse}, 4, SymmetricBasis::monomial, {9});
  support::check_fuse(fuse, [&] {
    const auto in_e = to_elementary(g);
    return in_e.size() == 1 && in_e.monomial_at(0)[0] == 9;
  });
}

}  // namespace symmetric_interruption_test
