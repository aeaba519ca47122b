/// @file
/// Monomials, the `MonomialOrder` concept, and the built-in orders.
#pragma once

#include <polyalg/core.hpp>
#include <polyalg/order/block_order.hpp>
#include <polyalg/order/classic.hpp>
#include <polyalg/order/concept.hpp>
#include <polyalg/order/matrix_order.hpp>
#include <polyalg/order/monomial.hpp>
#include <polyalg/order/weighted_order.hpp>
