#pragma once

#include <polyalg/field/big_prime_field.hpp>
#include <polyalg/field/prime_field.hpp>
#include <polyalg/field/rationals.hpp>

#include <concepts>

namespace polyalg {

/// Q or a prime field: those that the engines work in, and that extensions are built on.
template <class F>
concept BaseField = std::same_as<F, Rationals> || detail::PrimeFieldType<F>;

}  // namespace polyalg
