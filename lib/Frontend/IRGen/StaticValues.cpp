//===- StaticValues.cpp - The variables that start with their value -------===//

#include "lib/Frontend/IRGen/StaticValues.h"

#include "dialects/Typing/Fields.h"

namespace mlir::fgg::frontend {

bool StaticValues::isStatic(const Initializer &initializer) {
  if (initializer.values.size() != 1 || initializer.targets.size() != 1)
    return false;
  if (auto found = known.find(&initializer); found != known.end())
    return found->second;
  const Variable &target = *initializer.targets.front();
  const Package *package = target.file->package;
  bool result = target.name != "_" && !package->isExternal() &&
                isData(initializer.values.front(), package);
  return known[&initializer] = result;
}

bool StaticValues::isDataLiteral(const CompositeExpr *literal,
                                 const Package *package) {
  const Program &program = checked.program;
  Type type = program.getUnderlying(
      stripPointer(program.getUnderlying(checked.getType(literal))));
  auto map = dyn_cast<fg::MapType>(type);
  // Hashing an interface may panic.
  return !(map && holdsInterface(program, map.getKey())) &&
         llvm::all_of(literal->elements, [&](const Element &element) {
           return (!map || isData(element.key, package)) &&
                  isData(element.value, package);
         });
}

bool StaticValues::isData(const Expr *expr, const Package *package) {
  const ExprInfo &info = checked.getInfo(expr);
  if (info.value || info.isNil() ||
      checked.getEntity<Function>(checked.stripTypeArgs(expr)))
    return true;
  // In an open module, what another package does to its variable is not known.
  if (const auto *variable = checked.getEntity<Variable>(expr))
    return !variable->isMutable && variable->initializer &&
           (!checked.openGraph || variable->file->package == package) &&
           isStatic(*variable->initializer);
  if (const auto *literal = dyn_cast<CompositeExpr>(expr))
    return isDataLiteral(literal, package);
  if (const auto *address = dyn_cast<UnaryExpr>(expr);
      address && address->op == Tok::And)
    return checked.getEntity<Variable>(address->operand) ||
           (isa<CompositeExpr>(address->operand) &&
            isData(address->operand, package));

  // Only a slice's conversion may panic, or read what may change.
  const auto *call = dyn_cast<CallExpr>(expr);
  return call && checked.getInfo(call->callee).mode == Mode::Type &&
         isData(call->args.front(), package) &&
         (!checked.program.getAs<fg::SliceType>(
              checked.getType(call->args.front())) ||
          checked.program.getAs<fg::SliceType>(info.type) ||
          checked.program.isInterface(info.type));
}

} // namespace mlir::fgg::frontend
