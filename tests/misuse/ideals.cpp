#include <polyalg/solve.hpp>

using polyalg::Rationals;

// The operands are parameters, so that no Gröbner engine is compiled to make them.
void use(polyalg::Coset<Rationals>& a, [[maybe_unused]] const polyalg::Ideal<Rationals>& ideal,
         [[maybe_unused]] const polyalg::Ideal<Rationals, polyalg::Lex>& other_order,
         polyalg::RealRoot& root) {
#if MISUSE == 1  // ScalarOf
  a = a * 0.5;
#elif MISUSE == 2  // ScalarOf
  a += a.normal_form();
#elif MISUSE == 3  // same_as
  const auto sum = ideal + other_order;
#elif MISUSE == 4  // over_q_call_real_solutions
  solutions(ideal);
#elif MISUSE == 5  // MachineInteger
  root = refine(root, 1e-30);
#else
  a = -a;
  root = refine(root, 100);
#endif
}
