//===- Survey.cpp - What a file's syntax alone tells ----------------------===//

#include "lib/Frontend/Packages/Survey.h"

#include "dialects/Typing/Quote.h"
#include "lib/Frontend/Packages/BuildConstraints.h"
#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Syntax/Parser.h"

namespace mlir::fgg::frontend {

static SourceFile parseDeclarations(llvm::MemoryBufferRef file,
                                    llvm::BumpPtrAllocator &arena) {
  // The checker reads the file again, and reports them.
  ErrorList errors;
  return parseFile(file.getBuffer(), 1,
                   file.getBufferIdentifier().ends_with(".go"), arena, errors,
                   Bodies::Skip);
}

static bool isNamed(const SourceFile &syntax) {
  return syntax.package && !syntax.package->text.empty();
}

FileHeader getHeader(const SourceFile &syntax, StringRef text) {
  FileHeader header = {isNamed(syntax) ? syntax.package->text.str() : "main"};
  if (!syntax.isStrict && text.contains("fmt."))
    header.imports.emplace_back("fmt");
  for (const Spec *spec : syntax.specs)
    if (const auto *import = llvm::dyn_cast<ImportSpec>(spec);
        import && import->path->token == Tok::String &&
        isImportPath(decodeString(import->path->text)))
      header.imports.push_back(decodeString(import->path->text));
  return header;
}

FileHeader readHeader(llvm::MemoryBufferRef file) {
  llvm::BumpPtrAllocator arena;
  return getHeader(parseDeclarations(file, arena), file.getBuffer());
}

std::string writeHeaderInGo(ArrayRef<llvm::MemoryBufferRef> files,
                            bool keepsConstraints) {
  std::string clause, imports, directives;
  for (llvm::MemoryBufferRef file : files) {
    llvm::BumpPtrAllocator arena;
    SourceFile syntax = parseDeclarations(file, arena);
    FileHeader header = getHeader(syntax, file.getBuffer());
    // The checker locates a line that Go would stumble over.
    keepsConstraints &= !readConstraints(file.getBuffer()).illFormedLine;
    if (clause.empty())
      clause = ((keepsConstraints && isNamed(syntax) ? syntax.comments : "") +
                "package " + header.packageName + "\n")
                   .str();
    for (const std::string &path : header.imports)
      imports += "import " + quoteLikeGo(path) + "\n";
    for (StringRef line : syntax.directives)
      if (line.starts_with("//go:embed"))
        directives += "\n" + line.str() + "\n";
  }
  return clause + imports + directives;
}

bool usesAddition(llvm::MemoryBufferRef file, bool hasGenericMethods) {
  llvm::BumpPtrAllocator arena;
  ErrorList errors;
  SourceFile syntax = parseFile(file.getBuffer(), 1, /*isGoFile=*/true, arena,
                                errors, Bodies::Skip);
  return errors.empty() &&
         llvm::any_of(syntax.extensions, [&](const Extension &extension) {
           return !hasGenericMethods ||
                  extension.kind != Extension::Kind::MethodParams;
         });
}

} // namespace mlir::fgg::frontend
