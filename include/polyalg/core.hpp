/// @file
/// Errors, the version, and control over long computations.
#pragma once

#include <polyalg/core/control.hpp>
#include <polyalg/core/error.hpp>
#include <polyalg/core/version.hpp>
