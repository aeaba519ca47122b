#pragma once

// One short error for each usual mistake with ideals and cosets, as in polynomial/misuse.hpp.

#include <polyalg/core/refused.hpp>
#include <polyalg/ideal/arithmetic.hpp>
#include <polyalg/ideal/quotient_ring.hpp>

#include <concepts>

/// @cond

namespace polyalg {

namespace detail {

/// Only these are caught beside a coset: other types keep their own operators.
template <class T>
inline constexpr bool mistaken_for_scalar = std::floating_point<T>;
template <class F, class O>
inline constexpr bool mistaken_for_scalar<Polynomial<F, O>> = true;

template <class T>
concept MistakenForScalar = mistaken_for_scalar<T>;

}  // namespace detail

// A refused call has the type that was meant, so that no second error follows from it.
#define POLYALG_REFUSE_OTHER_RING(Kind, name, ...)       \
  template <class F, class O, class G, class P>          \
  __VA_ARGS__ name(const Kind<F, O>&, const Kind<G, P>&) \
      POLYALG_REFUSED((!std::same_as<Ring<F, O>, Ring<G, P>>));

#define POLYALG_REFUSE_WITH_COSET(name, ...)                                         \
  POLYALG_REFUSE_OTHER_RING(Coset, name, __VA_ARGS__)                                \
  template <class F, class O, detail::MistakenForScalar T>                           \
  __VA_ARGS__ name(const Coset<F, O>&, const T&) POLYALG_REFUSED((!ScalarOf<T, F>)); \
  template <class F, class O, detail::MistakenForScalar T>                           \
  __VA_ARGS__ name(const T&, const Coset<F, O>&) POLYALG_REFUSED((!ScalarOf<T, F>));

POLYALG_REFUSE_WITH_COSET(operator+, Coset<F, O>)
POLYALG_REFUSE_WITH_COSET(operator-, Coset<F, O>)
POLYALG_REFUSE_WITH_COSET(operator*, Coset<F, O>)
POLYALG_REFUSE_WITH_COSET(operator/, Coset<F, O>)
POLYALG_REFUSE_WITH_COSET(operator+=, Coset<F, O>)
POLYALG_REFUSE_WITH_COSET(operator-=, Coset<F, O>)
POLYALG_REFUSE_WITH_COSET(operator*=, Coset<F, O>)
POLYALG_REFUSE_WITH_COSET(operator/=, Coset<F, O>)
POLYALG_REFUSE_WITH_COSET(operator==, bool)
POLYALG_REFUSE_OTHER_RING(Ideal, operator+, Ideal<F, O>)
POLYALG_REFUSE_OTHER_RING(Ideal, operator*, Ideal<F, O>)
POLYALG_REFUSE_OTHER_RING(Ideal, operator==, bool)

}  // namespace polyalg

#undef POLYALG_REFUSE_WITH_COSET
#undef POLYALG_REFUSE_OTHER_RING
/// @endcond
