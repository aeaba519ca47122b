# All the examples as one program, each in a namespace, so that the templates which they share are
# compiled once. A link in `example_folder` stands for each, and its name chooses the `main`.

polyalg_glob_names(polyalg_examples "${PROJECT_SOURCE_DIR}/examples/*.cpp")
file(MAKE_DIRECTORY "${example_folder}")
foreach(name IN LISTS polyalg_examples)
  set(path "${PROJECT_SOURCE_DIR}/examples/${name}.cpp")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
  file(READ "${path}" text)
  string(REGEX MATCHALL "\n#include [^\n]*" own_includes "${text}")
  string(APPEND example_includes ${own_includes})

  # `main` ends the file, and only the global one may leave out its `return 0`.
  string(FIND "${text}" "\nint main(" start)
  string(SUBSTRING "${text}" 0 ${start} helpers)
  string(SUBSTRING "${text}" ${start} -1 main)
  string(REPLACE "\n}" "\n  return 0; }" main "${main}")
  string(APPEND example_bodies "namespace example_${name} {\n#line 1 \"${path}\"\n${helpers}${main}}\n")

  set(arguments "")
  if(main MATCHES "^\nint main\\(int")
    set(arguments "argc, argv")
  endif()
  string(APPEND example_calls "  if (name == \"${name}\") return example_${name}::main(${arguments});\n")
  file(CREATE_LINK merged "${example_folder}/${name}" SYMBOLIC)
endforeach()

polyalg_update_file("${example_folder}/merged.cpp" "${example_includes}
#include <string_view>
${example_bodies}
int main(int argc, char** argv) {
  const std::string_view path = argv[0];
  const std::string_view name = path.substr(path.rfind('/') + 1);
${example_calls}  return 2;
}
")
polyalg_add_program(examples merged "${example_folder}/merged.cpp")
set_target_properties(examples_merged PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${example_folder}")
target_include_directories(examples_merged PRIVATE "${PROJECT_SOURCE_DIR}/examples")
target_compile_options(examples_merged PRIVATE -O0)
