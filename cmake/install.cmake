# Install rules and packages. Nothing installed holds an absolute path, so a prefix can be moved.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(DIRECTORY include/polyalg TYPE INCLUDE)

set(doc_folder "${CMAKE_INSTALL_DATADIR}/doc/polyalg")
install(FILES LICENSE README.md DESTINATION "${doc_folder}")
install(DIRECTORY docs DESTINATION "${doc_folder}")

foreach(name IN LISTS polyalg_programs)
  install(TARGETS example_${name})
endforeach()

set(package_folder "${CMAKE_INSTALL_DATADIR}/cmake/polyalg")
install(TARGETS polyalg EXPORT polyalgTargets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT polyalgTargets NAMESPACE polyalg:: DESTINATION "${package_folder}")
write_basic_package_version_file(polyalgConfigVersion.cmake
  COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES cmake/polyalgConfig.cmake cmake/FindPolyalgGMP.cmake
  "${PROJECT_BINARY_DIR}/polyalgConfigVersion.cmake" DESTINATION "${package_folder}")

file(RELATIVE_PATH include_from_pkgconfig
  "${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/polyalg.pc.in polyalg.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/polyalg.pc" DESTINATION "${CMAKE_INSTALL_DATADIR}/pkgconfig")

if(POLYALG_BUILD_COMPILED)
  install(TARGETS polyalg_compiled EXPORT polyalgCompiledTargets)
  install(EXPORT polyalgCompiledTargets NAMESPACE polyalg:: DESTINATION "${package_folder}")
  file(RELATIVE_PATH lib_from_pkgconfig
    "${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig" "${CMAKE_INSTALL_FULL_LIBDIR}")
  configure_file(cmake/polyalg-compiled.pc.in polyalg-compiled.pc @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/polyalg-compiled.pc"
    DESTINATION "${CMAKE_INSTALL_DATADIR}/pkgconfig")
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_PACKAGE_CONTACT "The polyalg authors")
  set(CPACK_PACKAGE_VENDOR "The polyalg authors")
  set(CPACK_PACKAGE_DESCRIPTION "The headers, the CMake and pkg-config files, and the programs.")
  set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "^${PROJECT_SOURCE_DIR}/build/" "^${PROJECT_BINARY_DIR}/")
  set(CPACK_VERBATIM_VARIABLES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS libgmp-dev)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  include(CPack)
endif()
