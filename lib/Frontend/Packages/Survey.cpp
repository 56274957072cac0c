//===- Survey.cpp - What a file's syntax alone tells ----------------------===//

#include "lib/Frontend/Packages/Survey.h"

#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Syntax/Parser.h"

namespace mlir::fgg::frontend {

std::string writeHeaderInGo(ArrayRef<llvm::MemoryBufferRef> files,
                            bool keepsConstraints) {
  std::string clause, imports, directives;
  for (llvm::MemoryBufferRef file : files) {
    llvm::BumpPtrAllocator arena;
    // The checker reads the file again, and reports them.
    ErrorList errors;
    SourceFile syntax = parseFile(file.getBuffer(), 1,
                                  file.getBufferIdentifier().ends_with(".go"),
                                  arena, errors, Bodies::Skip);
    bool isNamed = syntax.package && !syntax.package->text.empty();
    if (clause.empty())
      clause = ((keepsConstraints && isNamed ? syntax.comments : "") +
                "package " + (isNamed ? syntax.package->text : "main") + "\n")
                   .str();
    if (!syntax.isStrict && file.getBuffer().contains("fmt."))
      imports += "import \"fmt\"\n";
    for (const Spec *spec : syntax.specs)
      if (const auto *import = llvm::dyn_cast<ImportSpec>(spec);
          import && import->path->token == Tok::String &&
          isImportPath(decodeString(import->path->text)))
        imports += "import " + import->path->text.str() + "\n";
    for (StringRef line : syntax.directives)
      if (line.starts_with("//go:embed"))
        directives += "\n" + line.str() + "\n";
  }
  return clause + imports + directives;
}

static bool hasGenericMethod(const Expr *type) {
  const auto *interface = llvm::dyn_cast<InterfaceTypeExpr>(type);
  return interface &&
         llvm::any_of(interface->elements, [](const Binding &element) {
           return element.name ? !llvm::cast<FuncTypeExpr>(element.type)
                                      ->typeParams.empty()
                               : hasGenericMethod(element.type);
         });
}

bool usesAddition(llvm::MemoryBufferRef file, bool hasGenericMethods) {
  llvm::BumpPtrAllocator arena;
  ErrorList errors;
  SourceFile syntax = parseFile(file.getBuffer(), 1, /*isGoFile=*/true, arena,
                                errors, Bodies::Skip);
  return errors.empty() && llvm::any_of(syntax.specs, [&](const Spec *spec) {
           if (const auto *type = llvm::dyn_cast<TypeSpec>(spec))
             return hasGenericMethod(type->type);
           const auto *method = llvm::dyn_cast<FuncSpec>(spec);
           if (!method || !method->receiver.base)
             return false;
           return (!hasGenericMethods &&
                   !method->signature->typeParams.empty()) ||
                  llvm::any_of(method->receiver.typeParams,
                               [](const Binding &param) { return param.type; });
         });
}

} // namespace mlir::fgg::frontend
