set(POLYALG_TEST_OPTIMIZATION -O0 CACHE STRING "The optimisation flags of the unit tests")
option(POLYALG_TEST_MERGED "Compile the engines as one unit, and the tests' examples as another" OFF)

set(example_folder "${PROJECT_BINARY_DIR}/examples")
if(POLYALG_TEST_MERGED)
  if(POLYALG_BUILD_EXAMPLES)
    message(FATAL_ERROR "POLYALG_TEST_MERGED has its own examples: turn POLYALG_BUILD_EXAMPLES off")
  endif()
  set_target_properties(polyalg_compiled PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  include(merged_examples.cmake)
endif()

find_package(Catch2 REQUIRED)
if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
  set(catch_main Catch2::Catch2WithMain)
else()
  set(catch_main catch_main)
  add_library(catch_main STATIC support/main.cpp)
  target_compile_features(catch_main PUBLIC cxx_std_20)
  target_compile_definitions(catch_main PUBLIC CATCH_CONFIG_FAST_COMPILE)
  target_compile_options(catch_main PRIVATE -O0)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
endif()

# One translation unit for all the sources, so that each template is instantiated once.
function(polyalg_add_unit_tests name)
  polyalg_add_program(test ${name} ${ARGN})
  set_target_properties(test_${name} PROPERTIES
    UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 RUNTIME_OUTPUT_DIRECTORY bin)
  target_include_directories(test_${name} PRIVATE .)
  target_compile_options(test_${name} PRIVATE ${POLYALG_TEST_OPTIMIZATION} -UNDEBUG)
  target_link_libraries(test_${name} PRIVATE ${catch_main})
endfunction()

# A folder of .cpp files is a module's tests, but for the folders that have rules of their own.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
list(FILTER sources EXCLUDE REGEX "^(fuzz|install|misuse|support)/")
list(TRANSFORM sources REPLACE "/.*" "" OUTPUT_VARIABLE modules)
list(REMOVE_DUPLICATES modules)
foreach(module IN LISTS modules)
  set(module_sources ${sources})
  list(FILTER module_sources INCLUDE REGEX "^${module}/")
  polyalg_add_unit_tests(${module} EXCLUDE_FROM_ALL ${module_sources})

  if(module MATCHES "^(groebner|extension|ideal|solve)$")
    list(APPEND ideals_sources ${module_sources})
  elseif(module MATCHES "^(lattice|boolean)$")
    list(APPEND logic_sources ${module_sources})
  else()
    list(APPEND polynomials_sources ${module_sources})
  endif()
endforeach()

# A whole run compiles the modules that share their templates together.
add_custom_target(unit_tests)
foreach(suite ideals polynomials logic)
  polyalg_add_unit_tests(${suite} ${${suite}_sources})
  add_dependencies(unit_tests test_${suite})
  add_test(NAME unit/${suite} COMMAND test_${suite})
endforeach()

# The files that hold threaded tests, so that ThreadSanitizer need not compile the rest.
polyalg_grep(threaded "\\[threads\\]" ${sources})
if(threaded)
  polyalg_add_unit_tests(threads EXCLUDE_FROM_ALL ${threaded})
endif()

if(POLYALG_BUILD_EXAMPLES OR POLYALG_TEST_MERGED)
  polyalg_glob_names(names programs/*.sh)
  foreach(name IN LISTS names)
    add_test(NAME programs/${name}
      COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/programs/${name}.sh" "${example_folder}")
    set_tests_properties(programs/${name} PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()

  # An example that no shell test runs must at least succeed without arguments.
  file(GLOB scripts programs/*.sh)
  foreach(name IN LISTS polyalg_examples)
    polyalg_grep(callers "([$][A-Za-z0-9_]+|[)}])\"?/${name}([^A-Za-z0-9_./-]|$)" ${scripts})
    if(NOT callers)
      add_test(NAME examples/${name} COMMAND "${example_folder}/${name}")
    endif()
  endforeach()
endif()

polyalg_glob_names(names misuse/*.cpp)
foreach(name IN LISTS names)
  add_test(NAME misuse/${name}
    COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/misuse/check" "${CMAKE_CURRENT_SOURCE_DIR}/misuse/${name}.cpp"
      "${CMAKE_CXX_COMPILER}" -DPOLYALG_COMPILED -I "${PROJECT_SOURCE_DIR}/include" -idirafter "${GMPXX_INCLUDE_DIR}")
endforeach()

add_subdirectory(manual)

get_directory_property(tests TESTS)
set_tests_properties(${tests} PROPERTIES TIMEOUT 900)
