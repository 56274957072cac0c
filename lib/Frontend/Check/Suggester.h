//===- Suggester.h - What may have been meant by an unknown name ----------===//
//
// Each function lists what could stand in the place of a name that was not
// found. It gives a note that names the nearest, or nothing. If the name is at
// an editor's cursor, the list also becomes its completions.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_SUGGESTER_H
#define FGG_LIB_FRONTEND_CHECK_SUGGESTER_H

#include "lib/Frontend/Check/CheckerPart.h"
#include "lib/Frontend/Check/EditorNotes.h"

namespace mlir::fgg::frontend {

class Suggester : CheckerPart {
public:
  using CheckerPart::CheckerPart;

  std::string suggestVisible(const Expr *name, bool wantsType);
  std::string suggestExport(const Expr *name, const Package &package,
                            bool wantsType);
  std::string suggestMember(const Expr *name, Type type, bool wantsField);
  /// For a name before a dot, if a standard package has it.
  static std::string suggestImport(const Expr *name);

  /// Tells an editor what `name` selects.
  void noteMember(const Expr *name, const Member &member);
  /// Offers an editor the fields that a struct literal still lacks, if the name
  /// at its cursor may be about to become a key there.
  void offerKeys(const CompositeExpr *literal, Type type);

private:
  bool isAtCursor(const Expr *name) const;
  MemberUse getUse(const Member &member) const;
  std::string choose(const Expr *name, ArrayRef<Candidate> candidates);
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_SUGGESTER_H
