# Installation, and the Debian package. Nothing installed names its prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)

set(here ${CMAKE_CURRENT_LIST_DIR})
set(cmake_files ${CMAKE_INSTALL_LIBDIR}/cmake/idealhorn)

install(TARGETS program audit)
install(TARGETS library EXPORT idealhorn)
install(FILES include/idealhorn.h TYPE INCLUDE)
install(EXPORT idealhorn NAMESPACE idealhorn:: FILE idealhornConfig.cmake DESTINATION ${cmake_files})
write_basic_package_version_file(idealhornConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/idealhornConfigVersion.cmake DESTINATION ${cmake_files})

file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" pc_to_prefix ${pc_to_prefix})
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBDIR BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE pc_libdir)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE pc_includedir)
configure_file(${here}/idealhorn.pc.in idealhorn.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/idealhorn.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES ${PROJECT_SOURCE_DIR}/docs/idealhorn.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${here}/idealhorn.bash RENAME idealhorn DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE RENAME copyright TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/smtlib-examples TYPE DOC PATTERN idealhorn.1 EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The idealhorn developers")
set(CPACK_PACKAGE_DESCRIPTION "idealhorn finds and proves polynomial invariants of loops. This package has the
program, and the C library with its header.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "z3, cvc5")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
include(CPack)
