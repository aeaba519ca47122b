include(CMakeFindDependencyMacro)
find_dependency(Threads)

list(PREPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}")
find_package(PolyalgGMP QUIET)
list(POP_FRONT CMAKE_MODULE_PATH)
if(NOT PolyalgGMP_FOUND)
  set(polyalg_FOUND FALSE)
  set(polyalg_NOT_FOUND_MESSAGE "polyalg needs GMP with its C++ interface (Debian: libgmp-dev).")
  return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/polyalgTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/polyalgCompiledTargets.cmake" OPTIONAL)
if(polyalg_FIND_REQUIRED_compiled AND NOT TARGET polyalg::compiled)
  set(polyalg_FOUND FALSE)
  set(polyalg_NOT_FOUND_MESSAGE
    "polyalg::compiled is not installed: install polyalg with -DPOLYALG_BUILD_COMPILED=ON.")
endif()
