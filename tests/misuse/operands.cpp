#include <polyalg/polynomial.hpp>

int main() {
  using namespace polyalg;
  auto f = Ring(Rationals{}, {"x"}).variable("x");
  [[maybe_unused]] const auto other_field = Ring(PrimeField(7), {"x"}).variable("x");
  [[maybe_unused]] const auto other_order = Ring(Rationals{}, {"x"}, Lex{}).variable("x");
#if MISUSE == 1  // OperandOf
  f = f + other_field;
#elif MISUSE == 2  // OperandOf
  f *= other_order;
#elif MISUSE == 3  // ScalarOf
  f = 0.5 * f;
#elif MISUSE == 4  // ScalarOf
  f = f.ring().constant(0.5);
#elif MISUSE == 5  // ScalarOf
  if (f == 0.5) return 1;
#elif MISUSE == 6  // OperandOf
  if (f == other_order) return 1;
#elif MISUSE == 7  // MachineInteger
  f = pow(f, 0.5);
#elif MISUSE == 8  // ScalarOf
  evaluate(f, {0.5, 1});
#else
  f = 2 * f + mpq_class(1, 2);
#endif
  return 0;
}
