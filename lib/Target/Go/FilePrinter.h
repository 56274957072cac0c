//===- FilePrinter.h - The declarations of a Go file ----------------------===//

#ifndef FGG_LIB_TARGET_GO_FILEPRINTER_H
#define FGG_LIB_TARGET_GO_FILEPRINTER_H

#include "lib/Target/Go/Printer.h"

namespace mlir::fgg::go {

class FilePrinter : File {
public:
  using File::File;

  /// Declares `name` as an alias. `op` is where an error is reported.
  void printAlias(Operation *op, StringRef name, Type type);

  /// All that follows the imports.
  FailureOr<std::string> printDeclarations();

  StringRef getBuildConstraint() const { return helpers.getBuildConstraint(); }
  std::string printImports() const { return helpers.printImports(); }

private:
  void printDeclaration(Operation *op);
  void printComments(Operation *op);
  void printType(const TypeDecl &decl);
  void printExport(Operation *op);

  void printFunction(const FuncDecl &function);
  void printForwarder(const FuncDecl &function);
  std::string printReceiverType(const FuncDecl &function);

  void addFunction(SyntaxBuilder &syntax, const Twine &header, Stmts body,
                   bool isEntry = false);

  // Globals.cpp
  bool isSelfContained(fg::GlobalOp op);
  void printGlobal(fg::GlobalOp op);
  void printStaticInit();

  std::string text;
  /// The variables of this file, and whether each has been found
  /// self-contained.
  DenseMap<StringAttr, std::pair<fg::GlobalOp, std::optional<bool>>> ownGlobals;
  /// The variables whose initializers are printed as assignments.
  SmallVector<fg::GlobalOp> assignedGlobals;
};

/// Prints an open module as one file, if it has only one package to print.
LogicalResult printOnlyPackage(ModuleOp module, Language language,
                               const GoOptions &options, raw_ostream &os);

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_FILEPRINTER_H
