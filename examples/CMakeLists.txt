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

set(polyalg_examples ${examples} PARENT_SCOPE)
set(polyalg_programs ${programs} PARENT_SCOPE)
