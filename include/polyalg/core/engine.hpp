#pragma once

// The boundary between the typed front and the engines.
//
// `NAME.hpp` declares an engine's functions and `NAME.ipp` defines them, each with POLYALG_ENGINE
// before it. By default the header ends by including the definitions. With POLYALG_COMPILED it
// does not, and they come from the library `polyalg::compiled`.
//
// The tag gives the compiled functions symbols of their own. So files of both modes can share a
// program, and a missing library is named in the linker's error.
#if defined(POLYALG_COMPILED) && \
    defined(_GLIBCXX_DEBUG)  // Whose containers are laid out otherwise.
#define POLYALG_ENGINE [[gnu::abi_tag("needs_libpolyalg_compiled_with_GLIBCXX_DEBUG")]]
#elif defined(POLYALG_COMPILED)
#define POLYALG_ENGINE [[gnu::abi_tag("needs_libpolyalg_compiled")]]
#else
#define POLYALG_ENGINE inline
#endif

// A compiler instantiates all that a plain inline function uses, even if nothing calls it. So in a
// header-only build this makes a function a template that takes no arguments, and the helpers under
// it are written `template <class = void>`. A template cannot be passed by its name alone, so a
// public function may be lazy only if overloads or default arguments already rule that out.
#ifdef POLYALG_COMPILED
#define POLYALG_LAZY_ENGINE POLYALG_ENGINE
#else
#define POLYALG_LAZY_ENGINE template <int...>
#endif
