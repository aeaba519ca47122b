polyalg_glob_names(examples *.cpp)
set(programs "")
foreach(name IN LISTS examples)
  polyalg_add_program(example ${name} ${name}.cpp)

  # An example that takes arguments is a program of use in itself, and is installed. The others
  # are small demonstrations, which take far longer to optimise than to run.
  polyalg_grep(takes_arguments "^int main\\(int" ${name}.cpp)
  if(takes_arguments)
    list(APPEND programs ${name})
    # The file has the name that it is installed under, and a link to it has the short one.
    string(REPLACE "_" "-" installed_name "polyalg-${name}")
    set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${installed_name})
    add_custom_command(TARGET example_${name} POST_BUILD VERBATIM
      COMMAND "${CMAKE_COMMAND}" -E create_symlink $<TARGET_FILE_NAME:example_${name}>
        $<TARGET_FILE_DIR:example_${name}>/${name})
  else()
    target_compile_options(example_${name} PRIVATE -O0)
  endif()
endforeach()

# `cluster` links the other two programs' objects. Without MPI it only says so, and is not installed.
target_sources(example_cluster PRIVATE
  $<TARGET_OBJECTS:example_groebner> $<TARGET_OBJECTS:example_solve>)
add_dependencies(example_cluster example_groebner example_solve)
if(POLYALG_WITH_MPI)
  set(MPI_CXX_SKIP_MPICXX ON CACHE BOOL "Leave out MPI's C++ bindings")
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(MPI_CXX_FOUND)
  target_link_libraries(example_cluster PRIVATE MPI::MPI_CXX)
  target_compile_definitions(example_cluster PRIVATE POLYALG_HAVE_MPI)
else()
  list(REMOVE_ITEM programs cluster)
endif()

set(polyalg_examples ${examples} PARENT_SCOPE)
set(polyalg_programs ${programs} PARENT_SCOPE)
