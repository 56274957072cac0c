//===- FGDialect.td - The fg dialect -----------------------*- tablegen -*-===//

#ifndef FGG_DIALECTS_FG_FGDIALECT_TD
#define FGG_DIALECTS_FG_FGDIALECT_TD

include "mlir/IR/OpBase.td"

def FG_Dialect : Dialect {
  let name = "fg";
  let cppNamespace = "::mlir::fg";
  let summary = "Go without generics";
  let description = [{
    A program is a module of `fg.type`, `fg.global` and `fg.func` declarations.
    It runs each `init` function in order, and then `@main`.

    Nothing is implicit: assignment needs identical types, and conversions,
    boxing and address-taking are ops. Control flow is structured, and each
    region is one block. Ops run in order, and keep Go's meaning: integers wrap,
    and a nil dereference, a bad index or a division by zero panics.

    Where an op asks for a kind of type, such as a slice, a named type with that
    underlying type will do.

    Ops and types of other dialects may stand among these between passes. A
    backend names any that is left.
  }];
  let hasConstantMaterializer = 1;
  let extraClassDeclaration = [{
    ::mlir::Type parseType(::mlir::DialectAsmParser &parser) const override;
    void printType(::mlir::Type type,
                   ::mlir::DialectAsmPrinter &printer) const override;
    void registerTypes();
  }];
}

#endif // FGG_DIALECTS_FG_FGDIALECT_TD
