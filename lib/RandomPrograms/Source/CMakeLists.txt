add_fgg_library(FGGRandomSource
  Choices.cpp
  Declarations.cpp
  Effects.cpp
  Expressions.cpp
  Helpers.cpp
  Statements.cpp
  Types.cpp
  NO_MLIR
  LINK LLVMSupport)
