# Each ```cpp block of the manual is a program. It must print the ```text block that follows it,
# or nothing if there is none. The tests merge the programs into one, each in a namespace. The
# target `manual_alone` compiles each by itself, which also shows that its includes suffice.

# Moves the next fenced block of the variable `rest` into `language` and `body`.
function(polyalg_take_block page)
  set(language "" PARENT_SCOPE)
  if(NOT rest MATCHES "\n```([^\n]*)(\n.*)")
    set(rest "" PARENT_SCOPE)
    return()
  endif()
  set(language "${CMAKE_MATCH_1}" PARENT_SCOPE)
  set(tail "${CMAKE_MATCH_2}")
  string(FIND "${tail}" "\n```" end)
  if(end EQUAL -1)
    message(FATAL_ERROR "${page} has a code block that does not end")
  endif()
  string(SUBSTRING "${tail}" 1 ${end} body)
  math(EXPR end "${end} + 4")
  string(SUBSTRING "${tail}" ${end} -1 rest)
  set(body "${body}" PARENT_SCOPE)
  set(rest "${rest}" PARENT_SCOPE)
endfunction()

# The programs run here, and may read examples/systems as they would in the source tree.
set(here "${CMAKE_CURRENT_BINARY_DIR}")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/examples" "${here}/examples" SYMBOLIC)

file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
set_directory_properties(PROPERTIES CMAKE_CONFIGURE_DEPENDS "${pages}")
add_custom_target(manual_alone)
foreach(page IN LISTS pages)
  get_filename_component(stem "${page}" NAME_WE)
  file(READ "${page}" rest)
  set(count 0)
  polyalg_take_block("${page}")
  while(NOT rest STREQUAL "")
    if(NOT language MATCHES "^(cpp|c\\+\\+)$")
      polyalg_take_block("${page}")
      continue()
    endif()
    math(EXPR count "${count} + 1")
    set(name ${stem}_${count})
    string(MAKE_C_IDENTIFIER ${name} id)
    polyalg_update_file("${here}/${name}.cpp" "${body}")
    polyalg_add_program(manual ${name} EXCLUDE_FROM_ALL "${here}/${name}.cpp")
    target_compile_options(manual_${name} PRIVATE -O0)
    add_dependencies(manual_alone manual_${name})

    # Only the global `main` may leave out its `return 0`.
    string(REGEX MATCHALL "#include [^\n]*\n" own_includes "${body}")
    string(REGEX REPLACE "}[ \n]*$" "return 0; }\n" body "${body}")
    string(APPEND includes ${own_includes})
    string(APPEND programs "namespace page_${id} {\n#line 1 \"${name}.cpp\"\n${body}}\n")
    string(APPEND calls "  if (name == \"${name}\") return page_${id}::main();\n")

    polyalg_take_block("${page}")
    if(NOT language STREQUAL "text")
      set(body "")
    endif()
    polyalg_update_file("${here}/${name}.txt" "${body}")
    add_test(NAME manual/${name}
      COMMAND bash -o pipefail -c [["$0" "$1" | diff -u "$1.txt" -]] $<TARGET_FILE:manual_merged> ${name})
    set_tests_properties(manual/${name} PROPERTIES TIMEOUT 120)
  endwhile()
endforeach()

polyalg_update_file("${here}/merged.cpp" "${includes}#include <string_view>\n${programs}
int main(int, char** argv) {\n  const std::string_view name = argv[1];\n${calls}  return 2;\n}\n")
polyalg_add_program(manual merged "${here}/merged.cpp")
target_compile_options(manual_merged PRIVATE -O0 -UNDEBUG)
