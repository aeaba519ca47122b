#pragma once

#include <polyalg/field/prime_field.hpp>
#include <polyalg/field/rationals.hpp>
#include <polyalg/order/block_order.hpp>
#include <polyalg/order/classic.hpp>

// Applies a macro to the field and the order of each ring for which `polyalg::compiled` also holds
// the costliest templates. Any other ring instantiates them as it would without the library.
#define POLYALG_FOR_COMMON_RINGS(apply)                                        \
  apply(Rationals, GrevLex) apply(Rationals, Lex) apply(Rationals, BlockOrder) \
      apply(PrimeField, GrevLex) apply(PrimeField, Lex) apply(PrimeField, BlockOrder)
