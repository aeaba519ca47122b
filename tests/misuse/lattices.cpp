#include <polyalg/boolean/algebra/laws.hpp>
#include <polyalg/boolean/formula/formula.hpp>
#include <polyalg/lattice/divisors.hpp>

struct Incomparable {};

int main() {
  using namespace polyalg;
#if MISUSE == 1  // PosetElement<
  const Poset<Incomparable>* poset = nullptr;
#elif MISUSE == 2  // AnyInteger<
  divisor_lattice(2.5);
#elif MISUSE == 3  // BooleanAlgebra
  is_boolean_algebra(divisor_lattice(30));
#elif MISUSE == 4  // same_as
  Formula::constant("A");
#endif
  return 0;
}
