#pragma once

// Programs that began as copies of the examples include this path.

#include <polyalg/modular/cpu.hpp>
