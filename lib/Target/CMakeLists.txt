add_fgg_library(FGGTarget Backend.cpp Namespace.cpp Operators.cpp Registry.cpp
  LINK FGGDialectFG FGGToolchain MLIRPass)
add_fgg_library(FGGBuiltinBackends BuiltIn.cpp LINK FGGGoBackend FGGTargetNative)

add_subdirectory(Go)
add_subdirectory(Native)
