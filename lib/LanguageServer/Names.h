//===- Names.h - Where names stand, and what they denote ------------------===//

#ifndef FGG_LIB_LANGUAGESERVER_NAMES_H
#define FGG_LIB_LANGUAGESERVER_NAMES_H

#include "lib/LanguageServer/Analysis.h"

namespace mlir::fgg::editor {

/// What a name denotes.
struct Meaning {
  /// One of these is set, unless it is a member that no file declares.
  const frontend::Entity *entity = nullptr;
  const frontend::Binding *binding = nullptr;
  /// For a field or a method, how it is selected. Null in its declaration.
  const Member *member = nullptr;
  /// For a method, the interface or the receiver's type that has it here.
  Type owner = {};

  /// It is the same for all uses, in every analysis.
  Position getDeclaration() const;
};

/// What a type's methods are called, which can be compared across analyses.
struct MethodNames {
  /// None for a null type.
  MethodNames(const Program &program, Type type);

  /// Whether one is of an interface whose methods the other, which is not, has.
  /// Signatures are left aside, as they depend on type arguments.
  bool correspondsTo(const MethodNames &other) const;

  bool isInterface = false;
  std::set<std::string> names;
};

struct Occurrence {
  const frontend::Expr *name;
  Meaning meaning;
};

class Names {
public:
  explicit Names(const Analysis &analysis);

  /// All that are spelt `spelling` in the unit's files, declarations included.
  std::vector<Occurrence> find(StringRef spelling) const;

  /// The one that has `cursor` in it or at its end.
  std::optional<Occurrence> findAt(Position cursor) const;

  Meaning resolve(const frontend::MemberUse &use) const;

private:
  std::vector<Occurrence>
  collect(function_ref<bool(const frontend::Expr &)> isWanted) const;
  const frontend::Binding *
  findBinding(const frontend::Expr *type, StringRef name,
              DenseSet<const frontend::Expr *> &seen) const;
  const frontend::Binding *findBinding(Type home, StringRef name) const;

  const Analysis &analysis;
  DenseMap<StringAttr, const frontend::TypeName *> types;
  DenseMap<const FuncDecl *, const frontend::Function *> functions;
};

} // namespace mlir::fgg::editor

#endif // FGG_LIB_LANGUAGESERVER_NAMES_H
