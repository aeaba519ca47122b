#pragma once

// System files, in msolve's format. docs/format.md describes it.

#include <polyalg/groebner/files/reader.hpp>
#include <polyalg/groebner/files/writer.hpp>
