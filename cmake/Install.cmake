# What `cmake --install` and CPack take beside the tools. Nothing refers to the
# prefix by its path, so it can be moved.

set(headers ${CMAKE_INSTALL_INCLUDEDIR}/fgg)
install(FILES include/fgg/Backend.h include/fgg/Plugin.h ${FGG_VERSION_HEADER} DESTINATION ${headers})
foreach(folder IN LISTS FGG_TOOLKIT_FOLDERS)
  install(DIRECTORY ${folder}/ ${PROJECT_BINARY_DIR}/${folder}/
    DESTINATION ${headers}/${folder}
    FILES_MATCHING PATTERN *.h PATTERN *.td PATTERN *.h.inc PATTERN CMakeFiles EXCLUDE)
endforeach()
foreach(file IN LISTS FGG_TOOLKIT_FILES)
  cmake_path(GET file PARENT_PATH folder)
  install(FILES ${file} DESTINATION ${headers}/${folder})
endforeach()

# The tools have their own copy. This one is for what `fgg emit --to=asm` prints.
install(FILES ${PROJECT_BINARY_DIR}/runtime/Runtime.o
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/fgg RENAME runtime.o)

install(FILES README.md CHANGELOG.md CONTRIBUTING.md TYPE DOC)
install(DIRECTORY editors DESTINATION share/fgg REGEX "node_modules|[.]vsix$" EXCLUDE)
install(DIRECTORY docs examples TYPE DOC REGEX reference/CMakeLists.txt EXCLUDE)

include(CMakePackageConfigHelpers)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/FGG)
set(staged ${PROJECT_BINARY_DIR}/cmake)
configure_package_config_file(cmake/FGGConfig.cmake.in ${staged}/FGGConfig.cmake
  INSTALL_DESTINATION ${package} PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(${staged}/FGGConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS FGGPlugin EXPORT FGGTargets)
install(EXPORT FGGTargets NAMESPACE FGG:: DESTINATION ${package})
install(FILES ${staged}/FGGConfig.cmake ${staged}/FGGConfigVersion.cmake cmake/AddFGGPlugin.cmake
  DESTINATION ${package})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The fgg project")
string(CONCAT CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "fgg removes generics by monomorphisation, dictionary-passing or erasure, and\n"
  "prints Go or makes native code. The package has the tools, the manual, and the\n"
  "headers and CMake files for writing new strategies and backends.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_COMPRESSION_TYPE zstd)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Go is for its backend, and the rest is for plugins.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS golang-go)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "cmake, clang-${LLVM_VERSION_MAJOR}, libmlir-${LLVM_VERSION_MAJOR}-dev, llvm-${LLVM_VERSION_MAJOR}-dev")
include(CPack)
