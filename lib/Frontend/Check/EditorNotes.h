//===- EditorNotes.h - What an editor asks of the checker -----------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_EDITORNOTES_H
#define FGG_LIB_FRONTEND_CHECK_EDITORNOTES_H

#include "dialects/Typing/TypeEnv.h"
#include "lib/Frontend/Check/Entities.h"

namespace mlir::fgg::frontend {

struct MemberUse {
  Member member;
  /// The member's owner, or the bound of a parameter that is.
  Type home;
};

/// What could stand in the place of a name: an entity, or else a member.
struct Candidate {
  StringRef name;
  const Entity *entity = nullptr;
  MemberUse use = {};
};

struct EditorNotes {
  /// If not zero, the number of the only file whose function bodies matter.
  unsigned onlyFile = 0;
  /// The place of a name that is not declared.
  Position cursor = {};

  /// What could stand there, innermost first.
  std::vector<Candidate> candidates = {};
  /// By the name in a selector, or the key in a literal.
  DenseMap<const Expr *, MemberUse> members{0};
  /// The bound that each type parameter is written with.
  DenseMap<const Entity *, const Expr *> bounds{0};
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_EDITORNOTES_H
