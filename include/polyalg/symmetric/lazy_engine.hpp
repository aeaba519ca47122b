// Engines that cost next to nothing until they are called.
//
// A compiler instantiates all that a plain inline function uses, even if nothing calls it. So in a
// header-only build POLYALG_LAZY_ENGINE makes a function a template that takes no arguments, and
// the helpers under it are written `template <class = void>`. Otherwise it is POLYALG_ENGINE.
//
// A template cannot be passed by its name alone. So a public function may be lazy only if it has
// overloads or default arguments, which already rule that out.
#pragma once

#include <polyalg/core/engine.hpp>

#ifdef POLYALG_COMPILED
#define POLYALG_LAZY_ENGINE POLYALG_ENGINE
#else
#define POLYALG_LAZY_ENGINE template <int...>
#endif
