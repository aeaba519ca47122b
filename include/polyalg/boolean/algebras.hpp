#pragma once

#include <polyalg/boolean/algebra.hpp>
