add_subdirectory(Syntax)

add_fgg_library(FGGFrontend
  Check/Assignments.cpp
  Check/Builtins.cpp
  Check/Calls.cpp
  Check/Channels.cpp
  Check/Checker.cpp
  Check/CheckerPart.cpp
  Check/Constant.cpp
  Check/Conversions.cpp
  Check/Declarations.cpp
  Check/Directives.cpp
  Check/Expressions.cpp
  Check/Imports.cpp
  Check/Inference.cpp
  Check/InitOrder.cpp
  Check/Interfaces.cpp
  Check/Jumps.cpp
  Check/Literals.cpp
  Check/Operand.cpp
  Check/Operators.cpp
  Check/Packages.cpp
  Check/Statements.cpp
  Check/StoredPackages.cpp
  Check/Suggester.cpp
  Check/Types.cpp
  Check/Unsafe.cpp
  Diagnostics/Excerpt.cpp
  Diagnostics/Printer.cpp
  Frontend.cpp
  IRGen/Builtins.cpp
  IRGen/Calls.cpp
  IRGen/Channels.cpp
  IRGen/Embedding.cpp
  IRGen/Exports.cpp
  IRGen/Expressions.cpp
  IRGen/Functions.cpp
  IRGen/IRGen.cpp
  IRGen/Linkage.cpp
  IRGen/Literals.cpp
  IRGen/Loops.cpp
  IRGen/Order.cpp
  IRGen/Places.cpp
  IRGen/Statements.cpp
  IRGen/StaticValues.cpp
  Packages/Abridger.cpp
  Packages/BuildConstraints.cpp
  Packages/EmbeddedFiles.cpp
  Packages/Fallbacks.cpp
  Packages/GoLibrary.cpp
  Packages/Listing.cpp
  Packages/Loader.cpp
  Packages/Module.cpp
  Packages/Overlay.cpp
  Packages/PackageGraph.cpp
  Packages/PackageTable.cpp
  Packages/ProgramSurvey.cpp
  Packages/StandardPackages.cpp
  Packages/StandIns.cpp
  Packages/Survey.cpp
  Packages/TestMain.cpp
  LINK FGGSyntax FGGToolchain FGGTyping FGGUnits)

fgg_embed(FGGFrontend ${PROJECT_SOURCE_DIR}/runtime/Overlay/unsafe/unsafe.go Unsafe.inc)

fgg_embed(FGGFrontend ${PROJECT_SOURCE_DIR}/runtime/packages.txt PackageTable.inc)

# Every Go file under runtime/Packages is built into the compiler, and its
# folder is its import path.
set(packages ${PROJECT_SOURCE_DIR}/runtime/Packages)
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${packages} ${packages}/*.go)
set(arrays "")
set(entries "")
foreach(file IN LISTS files)
  string(MAKE_C_IDENTIFIER ${file} name)
  fgg_embed(FGGFrontend ${packages}/${file} ${name}.inc)
  string(APPEND arrays
    "static const unsigned char ${name}[] = {\n#include \"${name}.inc\"\n0};\n")
  string(APPEND entries "  {\"${file}\", asText(${name})},\n")
endforeach()
file(CONFIGURE OUTPUT StandardFiles.inc
  CONTENT "${arrays}static const StandardFile files[] = {\n${entries}};\n")
