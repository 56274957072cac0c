# Go's library, where the compiler looks for it: share/fgg beside its own folder.
# See lib/Frontend/Packages/GoLibrary.h.

find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(FGG_DOWNLOADS ${PROJECT_BINARY_DIR}/downloads CACHE PATH "Where fetched archives are kept")

set(library ${PROJECT_BINARY_DIR}/share/fgg)
set(overlay ${PROJECT_SOURCE_DIR}/runtime/Overlay)
file(MAKE_DIRECTORY ${library})
file(CREATE_LINK ${overlay} ${library}/overlay SYMBOLIC)

add_custom_command(OUTPUT ${library}/go/VERSION
  COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/utils/fetch_go.py ${library}/go
          --cache ${FGG_DOWNLOADS}
  COMMAND ${CMAKE_COMMAND} -E touch ${library}/go/VERSION
  DEPENDS utils/fetch_go.py
  COMMENT "Getting Go's library")
add_custom_target(FGGLibrarySource DEPENDS ${library}/go/VERSION)

# These come compiled, with all that they import. A sanitized compiler would take
# too long over them.
set(precompiled bufio flag fmt internal/result log math/rand regexp runtime sort testing
                testing/internal/testdeps)
set(stamp ${PROJECT_BINARY_DIR}/library.stamp)
file(GLOB_RECURSE files CONFIGURE_DEPENDS ${overlay}/*)
add_custom_command(OUTPUT ${stamp}
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${library}/cache
  COMMAND ${CMAKE_COMMAND} -E env FGGCACHE=${library}/cache $<TARGET_FILE:fgg> build ${precompiled}
  COMMAND chmod -R a+rX ${library}/cache
  COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
  DEPENDS fgg ${files} ${library}/go/VERSION
  WORKING_DIRECTORY ${library}
  COMMENT "Compiling the common packages of Go's library")
if(FGG_SANITIZE OR NOT CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  add_custom_target(FGGLibrary ALL)
else()
  add_custom_target(FGGLibrary ALL DEPENDS ${stamp})
endif()
add_dependencies(FGGLibrary FGGLibrarySource)

# Tests' data is left out. Their source stays, for `fgg test`.
install(DIRECTORY ${library}/go DESTINATION share/fgg PATTERN testdata EXCLUDE)
install(DIRECTORY ${overlay}/ DESTINATION share/fgg/overlay)
install(DIRECTORY ${library}/cache DESTINATION share/fgg OPTIONAL)
