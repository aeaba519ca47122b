polyalg_glob_names(examples *.cpp)
set(programs "")
foreach(name IN LISTS examples)
  polyalg_add_program(example ${name} ${name}.cpp)

  # An example that takes arguments is a program of use in itself, and is installed. The others
  # are small demonstrations, which take far longer to optimise than to run.
  polyalg_grep(takes_arguments "^int main\\(int" ${name}.cpp)
  if(takes_arguments)
    list(APPEND programs ${name})
  else()
    target_compile_options(example_${name} PRIVATE -O0)
  endif()
endforeach()

set(polyalg_examples ${examples} PARENT_SCOPE)
set(polyalg_programs ${programs} PARENT_SCOPE)
