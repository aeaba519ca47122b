#pragma once

// Programs that began as copies of the examples include this path.

#include <polyalg/boolean/bdd/build.hpp>
#include <polyalg/boolean/bdd/models.hpp>
#include <polyalg/boolean/formula/rewrite.hpp>
#include <polyalg/boolean/formula/variables.hpp>
#include <polyalg/boolean/minimize/normal_form.hpp>
