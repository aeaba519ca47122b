#pragma once

// System files, in msolve's format. docs/format.md describes it.

#include <polyalg/groebner/system_file_reader.hpp>
#include <polyalg/groebner/system_file_writer.hpp>
