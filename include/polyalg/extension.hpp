/// @file
/// Fields that extend Q and the prime fields: Galois fields, number fields and rational functions.
#pragma once

#include <polyalg/extension/algebraic.hpp>
#include <polyalg/extension/parameters.hpp>
