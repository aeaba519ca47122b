# The target `reference` writes the Doxygen reference to html/ in the build folder.

find_package(Doxygen QUIET)
if(NOT DOXYGEN_FOUND)
  add_custom_target(reference
    COMMAND "${CMAKE_COMMAND}" -E echo "The reference needs Doxygen: install it and run cmake again."
    COMMAND "${CMAKE_COMMAND}" -E false)
  return()
endif()

set(DOXYGEN_EXCLUDE_SYMBOLS "polyalg::detail" "polyalg::detail::*" "POLYALG_*")
set(DOXYGEN_EXTRACT_ALL YES)
set(DOXYGEN_HAVE_DOT NO)
set(DOXYGEN_JAVADOC_AUTOBRIEF YES)
set(DOXYGEN_QUIET YES)
set(DOXYGEN_SORT_MEMBER_DOCS NO)
set(DOXYGEN_STRIP_FROM_INC_PATH include)
set(DOXYGEN_STRIP_FROM_PATH include)
doxygen_add_docs(reference include COMMENT "Writing ${PROJECT_BINARY_DIR}/html/index.html")
