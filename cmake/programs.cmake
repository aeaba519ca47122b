# How polyalg's own programs are built. None of it reaches the library's users.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
# Figures are measured at the level that users' own command lines have.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

set(polyalg_warnings -Wall -Wextra -Wconversion $<$<BOOL:${POLYALG_WERROR}>:-Werror>)

# Compiles `target` against the library, with the project's warnings.
function(polyalg_use_library target)
  target_link_libraries(${target} PRIVATE
    $<IF:$<BOOL:${POLYALG_PROGRAMS_HEADER_ONLY}>,polyalg::polyalg,polyalg::compiled>)
  target_compile_options(${target} PRIVATE ${polyalg_warnings})
endfunction()

# polyalg_add_program(KIND NAME SOURCE...) adds the target KIND_NAME, whose file is called NAME.
function(polyalg_add_program kind name)
  add_executable(${kind}_${name} ${ARGN})
  set_target_properties(${kind}_${name} PROPERTIES OUTPUT_NAME ${name})
  polyalg_use_library(${kind}_${name})
endfunction()

# Sets `result` to the names, less the extension, of the files here that match `pattern`.
function(polyalg_glob_names result pattern)
  file(GLOB files CONFIGURE_DEPENDS "${pattern}")
  list(TRANSFORM files REPLACE "^.*/([^/]+)\\.[a-z]+$" "\\1")
  set(${result} ${files} PARENT_SCOPE)
endfunction()

# Sets `result` to those of the files after `regex` that have a line which matches it.
function(polyalg_grep result regex)
  set(found "")
  foreach(file IN LISTS ARGN)
    file(STRINGS "${file}" line REGEX "${regex}" LIMIT_COUNT 1)
    if(line)
      list(APPEND found "${file}")
    endif()
  endforeach()
  set(${result} ${found} PARENT_SCOPE)
endfunction()

# Leaves an unchanged file alone, so that nothing is rebuilt.
function(polyalg_update_file path text)
  file(WRITE "${path}.new" "${text}")
  file(COPY_FILE "${path}.new" "${path}" ONLY_IF_DIFFERENT)
endfunction()
