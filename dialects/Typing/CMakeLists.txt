add_fgg_library(FGGTyping
  Extent.cpp
  Fields.cpp
  Interfaces.cpp
  Linkage.cpp
  Members.cpp
  OpRules.cpp
  Program.cpp
  Quote.cpp
  Substitution.cpp
  TypeEnv.cpp
  TypeNames.cpp
  Verifier.cpp
  LINK FGGDialectDict FGGDialectFGG MLIRCallInterfaces MLIRFunctionInterfaces)
