# The target `reference` writes the Doxygen reference to html/ in the build folder. Any warning
# fails it, such as that for a public declaration with no comment.

find_package(Doxygen QUIET)
if(NOT DOXYGEN_FOUND)
  add_custom_target(reference
    COMMAND "${CMAKE_COMMAND}" -E echo "The reference needs Doxygen: install it and run cmake again."
    COMMAND "${CMAKE_COMMAND}" -E false)
  return()
endif()

set(DOXYGEN_BUILTIN_STL_SUPPORT YES)
set(DOXYGEN_DISTRIBUTE_GROUP_DOC YES)
# These have nothing public, and include the .inl files.
set(DOXYGEN_EXCLUDE_PATTERNS "*.inl" "*/groebner/f4/*" "*/modular/*" "*/factor/points/*"
  "*/univariate/factoring/*")
set(DOXYGEN_EXCLUDE_SYMBOLS "polyalg::detail" "polyalg::detail::*" "POLYALG_*")
set(DOXYGEN_HAVE_DOT NO)
set(DOXYGEN_JAVADOC_AUTOBRIEF YES)
# POLYALG_ENGINE is no part of a signature.
set(DOXYGEN_MACRO_EXPANSION YES)
set(DOXYGEN_EXPAND_ONLY_PREDEF YES)
set(DOXYGEN_PREDEFINED "POLYALG_ENGINE=" "POLYALG_LAZY_ENGINE=" POLYALG_REFERENCE)
set(DOXYGEN_QUIET YES)
set(DOXYGEN_SORT_MEMBER_DOCS NO)
set(DOXYGEN_STRIP_FROM_INC_PATH include)
set(DOXYGEN_STRIP_FROM_PATH include)
set(DOXYGEN_WARN_AS_ERROR FAIL_ON_WARNINGS)
doxygen_add_docs(reference include COMMENT "Writing ${PROJECT_BINARY_DIR}/html/index.html")
