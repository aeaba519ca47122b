#pragma once

// Declarations that answer the usual mistakes with one short error. Without them the compiler
// would list every operator or constructor that it had tried.

#include <polyalg/core/refused.hpp>
#include <polyalg/field/rationals.hpp>
#include <polyalg/polynomial/arithmetic.hpp>
#include <polyalg/polynomial/ring.hpp>

#include <concepts>
#include <string>
#include <vector>

/// @cond

namespace polyalg {

namespace detail {

// What a ring is deduced to hold when its field or order is none. Making one is the error.
struct NoField : Rationals {
  template <class T>
    requires(!std::same_as<T, NoField>)
  NoField(T) POLYALG_REFUSED(!Field<T>);
};

struct NoOrder : GrevLex {
  template <class T>
    requires(!std::same_as<T, NoOrder>)
  NoOrder(T) POLYALG_REFUSED(!MonomialOrder<T>);
};

}  // namespace detail

template <class F, MonomialOrder O = GrevLex>
  requires(!Field<F>)
Ring(F, std::vector<std::string>, O = O{}) -> Ring<detail::NoField, O>;

template <Field F, class O>
  requires(!MonomialOrder<O>)
Ring(F, std::vector<std::string>, O) -> Ring<F, detail::NoOrder>;

// Only floating-point numbers and polynomials are caught: other types keep their own operators.
#define POLYALG_REFUSE_OPERANDS(name)                                                          \
  template <class F, class O, std::floating_point T>                                           \
  Polynomial<F, O> name(const Polynomial<F, O>&, const T&) POLYALG_REFUSED((!ScalarOf<T, F>)); \
  template <class F, class O, std::floating_point T>                                           \
  Polynomial<F, O> name(const T&, const Polynomial<F, O>&) POLYALG_REFUSED((!ScalarOf<T, F>)); \
  template <class F, class O, class G, class P>                                                \
  Polynomial<F, O> name(const Polynomial<F, O>&, const Polynomial<G, P>&)                      \
      POLYALG_REFUSED((!OperandOf<Polynomial<G, P>, F, O>));

POLYALG_REFUSE_OPERANDS(operator+)
POLYALG_REFUSE_OPERANDS(operator-)
POLYALG_REFUSE_OPERANDS(operator*)
POLYALG_REFUSE_OPERANDS(operator/)
POLYALG_REFUSE_OPERANDS(operator+=)
POLYALG_REFUSE_OPERANDS(operator-=)
POLYALG_REFUSE_OPERANDS(operator*=)
POLYALG_REFUSE_OPERANDS(operator/=)

template <class F, class O, std::floating_point T>
bool operator==(const Polynomial<F, O>&, const T&) POLYALG_REFUSED((!ScalarOf<T, F>));
template <class F, class O, class G, class P>
bool operator==(const Polynomial<F, O>&, const Polynomial<G, P>&)
    POLYALG_REFUSED((!OperandOf<Polynomial<G, P>, F, O>));
template <class F, class O, std::floating_point N>
Polynomial<F, O> pow(const Polynomial<F, O>&, N) POLYALG_REFUSED(!MachineInteger<N>);

}  // namespace polyalg

#undef POLYALG_REFUSE_OPERANDS
/// @endcond
