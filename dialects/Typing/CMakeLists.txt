add_fgg_library(FGGTyping
  OpRules.cpp
  Program.cpp
  Substitution.cpp
  TypeEnv.cpp
  TypeNames.cpp
  Verifier.cpp
  LINK FGGDialectFGG)
