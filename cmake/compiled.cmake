# polyalg::compiled: the engines, built once from the same headers. See core/engine.hpp.

# polyalg_add_engines(TARGET) adds the library, with one translation unit for each module.
function(polyalg_add_engines target)
  set(headers "${PROJECT_SOURCE_DIR}/include")
  file(GLOB_RECURSE definitions CONFIGURE_DEPENDS RELATIVE "${headers}" "${headers}/polyalg/*.ipp")
  list(TRANSFORM definitions REPLACE "^polyalg/([^/]+)/.*" "\\1" OUTPUT_VARIABLE modules)
  list(REMOVE_DUPLICATES modules)

  add_library(${target} STATIC)
  foreach(module IN LISTS modules)
    set(lines ${definitions})
    list(FILTER lines INCLUDE REGEX "^polyalg/${module}/")
    list(TRANSFORM lines REPLACE ".+" "#include <\\0>\n")
    string(JOIN "" text ${lines})
    file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/engines/${module}.cpp" CONTENT "${text}")
    target_sources(${target} PRIVATE "${PROJECT_BINARY_DIR}/engines/${module}.cpp")
  endforeach()
  target_link_libraries(${target} PUBLIC polyalg)
  target_compile_definitions(${target} PUBLIC POLYALG_COMPILED)
  # Sections let a linker drop the engines that a program does not call.
  target_compile_options(${target} PRIVATE ${POLYALG_ENGINE_OPTIMIZATION} -ffunction-sections)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
endfunction()

polyalg_add_engines(polyalg_compiled)
add_library(polyalg::compiled ALIAS polyalg_compiled)
set_target_properties(polyalg_compiled PROPERTIES EXPORT_NAME compiled)
if(NOT POLYALG_BUILD_COMPILED)
  set_target_properties(polyalg_compiled PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
if(PROJECT_IS_TOP_LEVEL)
  target_compile_options(polyalg_compiled PRIVATE ${polyalg_warnings})
endif()
