#pragma once

// Programs that began as copies of the examples include this path.

#include <polyalg/boolean/formula/text/parse.hpp>
