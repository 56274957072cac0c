# Temporary: links the libraries that exist so far.
function(link_if_present tool)
  foreach(library IN LISTS ARGN)
    if(TARGET ${library})
      target_link_libraries(${tool} PRIVATE ${library})
      target_compile_definitions(${tool} PRIVATE HAVE_${library})
    endif()
  endforeach()
endfunction()

add_subdirectory(fgg)
add_subdirectory(fgg-opt)
add_subdirectory(fgg-translate)
