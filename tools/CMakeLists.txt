add_subdirectory(fgg)
add_subdirectory(fgg-lsp-server)
add_subdirectory(fgg-opt)
add_subdirectory(fgg-translate)
