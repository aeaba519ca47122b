#include <polyalg/polynomial.hpp>

#include <string>

int main() {
  using namespace polyalg;
#if MISUSE == 1  // Field
  const Ring<std::string> ring("Q", {"x"});
#elif MISUSE == 2  // Field
  const Ring ring(32003, {"x"});
#elif MISUSE == 3  // MonomialOrder
  const Ring ring(Rationals{}, {"x"}, "lex");
#elif MISUSE == 4  // MachineInteger
  const Ring ring(BigPrimeField(7.9), {"x"});
#elif MISUSE == 5  // Field
  const Ring ring(OperatorField<mpf_class>{}, {"x"});
#else
  const Ring ring(Rationals{}, {"x"});
#endif
  return 0;
}
