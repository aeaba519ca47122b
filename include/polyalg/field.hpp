/// @file
/// The `Field` concept, the rationals and the prime fields.
#pragma once

#include <polyalg/core.hpp>
#include <polyalg/field/base_field.hpp>
#include <polyalg/field/big_prime_field.hpp>
#include <polyalg/field/concept.hpp>
#include <polyalg/field/operator_field.hpp>
#include <polyalg/field/prime_field.hpp>
#include <polyalg/field/rationals.hpp>
