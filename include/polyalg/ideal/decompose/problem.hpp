#pragma once

// The data of the decomposition engine. It works in one kind of ring, so that it is compiled once
// for each field.

#include <polyalg/groebner/basis.hpp>
#include <polyalg/ideal/decompose/monomial.hpp>
#include <polyalg/order/block_order.hpp>
#include <polyalg/univariate/roots.hpp>

#include <functional>
#include <vector>

namespace polyalg::detail::decompose {

template <Field F>
using Poly = Polynomial<F, BlockOrder>;
template <Field F>
using List = std::vector<Poly<F>>;
template <Field F>
using Basis = GroebnerBasis<F, BlockOrder>;
template <Field F>
using Component = PrimaryComponent<Basis<F>>;

/// An ideal to take apart.
template <Field F>
struct Problem {
  Ring<F, BlockOrder> ring;         ///< In grevlex.
  List<F> generators;               ///< None is zero.
  std::function<Basis<F>()> basis;  ///< It may cost more than the primes, so it waits to be asked.
  const GroebnerOptions& options;
};

}  // namespace polyalg::detail::decompose
