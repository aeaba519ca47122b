/// Fields that extend Q and the prime fields.
#pragma once

#include <polyalg/extension/algebraic.hpp>
#include <polyalg/extension/parameters.hpp>
