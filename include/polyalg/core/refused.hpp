#pragma once

// Ends a declaration that answers a usual mistake with one short error, which quotes `condition`.
// Either form refuses a call, and is false in a `requires`. Each is short with its own compiler.
#ifdef __clang__
#define POLYALG_REFUSED(condition) \
  requires(condition) __attribute__((unavailable("refused because " #condition)))
#else
#define POLYALG_REFUSED(condition) requires(condition) = delete
#endif
