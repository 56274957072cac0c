//===- Types.h - Types in Go's syntax -------------------------------------===//

#ifndef FGG_LIB_TARGET_GO_TYPES_H
#define FGG_LIB_TARGET_GO_TYPES_H

#include "lib/Target/Go/Names.h"
#include "llvm/Support/StringSaver.h"

namespace mlir::fgg::go {

/// Spells types. A struct or an interface may take several lines.
class TypePrinter {
public:
  TypePrinter(const Program &program, Names &names, Language language)
      : program(program), names(names), package(names.getPackage()),
        language(language) {}

  StringRef print(Type type);

  /// The right side of a type's declaration.
  std::string printUnderlying(const TypeDecl &decl);

  /// `(a int, b ...string) bool`, where the names are optional. The first
  /// `skipped` parameters are left out.
  std::string printSignature(fg::FuncType signature,
                             ArrayRef<StringRef> paramNames = {},
                             unsigned skipped = 0,
                             ArrayRef<StringRef> resultNames = {});

  /// Vet wants the signatures of some methods to say `rune` for `int32`.
  std::string preferRunes(StringRef method, std::string signature) const;

  /// `[K comparable, V any]`, or nothing.
  std::string printParams(ArrayRef<TypeParam> params);

  /// `[int, string]`, or nothing.
  std::string printArgs(TypeRange args);

  /// The name that selects a field. An embedded one is named after its type.
  StringRef getFieldName(Type record, const fg::Field &field);

  /// The declarations that the types printed so far rely on.
  StringRef getDeclarations() const { return declarations; }

private:
  std::string spell(Type type);
  std::string spellStruct(fg::StructType record, bool mayInline,
                          const TypeDecl *decl = nullptr);
  std::string spellEmbedded(fg::StructType record, const fg::Field &field);
  std::string spellInterface(Type type, bool mayInline,
                             const TypeDecl *decl = nullptr);
  std::string spellTypeSet(ConstraintType constraint);
  std::string spellMethod(const fg::Method &method, const TypeDecl *decl);
  StringRef getEmbeddedName(const fg::Field &field);
  StringRef declare(const Twine &hint, StringRef definition);
  StringRef getAlias(Type type, StringRef definition);

  const Program &program;
  Names &names;
  /// Null unless the file is one of an open module.
  PackageNames *package;
  Language language;
  llvm::BumpPtrAllocator allocator;
  llvm::StringSaver strings{allocator};
  DenseMap<Type, StringRef> spellings;
  DenseMap<Type, StringRef> aliases;
  std::string declarations;
  /// How many generic signatures enclose what is being spelled.
  unsigned genericDepth = 0;
};

/// All packages have to agree on a box's type, so it cannot be a defined one.
/// Those of one word stand in methods' signatures, where `any` would meet the
/// wrong interfaces. So they are structs, with this one field.
bool isStructBox(const Program &program, Type type);
inline constexpr StringLiteral kBoxField = "FggBoxed";

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_TYPES_H
