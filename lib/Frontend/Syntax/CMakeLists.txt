add_fgg_library(FGGSyntax
  Comments.cpp
  Encoding.cpp
  Errors.cpp
  Lexer.cpp
  ParseDeclarations.cpp
  ParseExpressions.cpp
  ParseStatements.cpp
  ParseTypes.cpp
  Parser.cpp
  Recovery.cpp
  Spelling.cpp
  Unicode.cpp
  NO_MLIR
  LINK LLVMSupport)
