#pragma once

// System files, in msolve's format and in others. docs/format.md describes them.

#include <polyalg/groebner/files/export.hpp>
#include <polyalg/groebner/files/reader.hpp>
#include <polyalg/groebner/files/writer.hpp>
