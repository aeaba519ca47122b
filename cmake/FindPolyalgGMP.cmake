# Finds GMP with its C++ interface, as the target polyalg::gmp. The names are polyalg's own, so
# that they cannot clash with a FindGMP.cmake of the project that uses it.

find_path(GMPXX_INCLUDE_DIR gmpxx.h)
find_library(GMPXX_LIBRARY gmpxx)
find_library(GMP_LIBRARY gmp)
mark_as_advanced(GMPXX_INCLUDE_DIR GMPXX_LIBRARY GMP_LIBRARY)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(PolyalgGMP
  REQUIRED_VARS GMPXX_LIBRARY GMP_LIBRARY GMPXX_INCLUDE_DIR
  REASON_FAILURE_MESSAGE
    "polyalg needs GMP. Install it (Debian: libgmp-dev), or add its prefix to CMAKE_PREFIX_PATH.")

if(PolyalgGMP_FOUND AND NOT TARGET polyalg::gmp)
  add_library(polyalg::gmp INTERFACE IMPORTED)
  target_include_directories(polyalg::gmp INTERFACE "${GMPXX_INCLUDE_DIR}")
  target_link_libraries(polyalg::gmp INTERFACE "${GMPXX_LIBRARY}" "${GMP_LIBRARY}")
endif()
