//===- Dispatchers.cpp - Calling entries directly -------------------------===//

#include "lib/Strategies/Dictionaries/Dictionaries.h"

using namespace mlir;
using namespace mlir::fgg;

/// Past this many families, an indirect call is cheaper than the tests.
static constexpr size_t maxDirectCalls = 6;

/// Null if too many types arrive. Which families they have is known only at the
/// end, so the function is written then.
fg::FuncOp Dictionaries::getDispatcher(Field &field, ArrayRef<Type> heads) {
  if (heads.size() > maxDirectCalls)
    return {};
  Dispatcher &dispatcher =
      dispatchers[{&field, TupleType::get(lowering.getContext(), heads)}];
  if (!dispatcher.op)
    dispatcher = {&field, llvm::to_vector(heads),
                  lowering.output.addFunc(nullptr,
                                          lowering.output.getSymbols().claim(
                                              "call_" + field.name.getValue()),
                                          field.type)};
  return dispatcher.op;
}

Value Dictionaries::isOfFamily(Emitter &emitter, Value dictionary,
                               const Family &family) {
  if (family.kept.empty())
    return emitter.compare(fg::Predicate::Eq, dictionary,
                           getAddress(emitter, family.blank));
  Value number =
      readField(emitter, dictionary, FamilyNumber, emitter.getIntType());
  return emitter.compare(fg::Predicate::Eq, number,
                         emitter.constant(family.number));
}

void Dictionaries::writeDispatcher(Dispatcher &dispatcher) {
  Field &field = *dispatcher.field;
  SmallVector<const Family *> arriving;
  for (Type head : dispatcher.heads)
    for (const Family *family : familiesByHead.lookup(head))
      if (family->functions.contains(&field))
        arriving.push_back(family);
  // The last needs no test, so it is best one whose test is a load.
  llvm::partition(arriving,
                  [](const Family *family) { return family->kept.empty(); });

  Emitter emitter(lowering, dispatcher.op.getLoc());
  ValueRange args =
      emitter.startBody(dispatcher.op.getBodyRegion(), field.type.getParams(),
                        {"self", "x", "y", "z"});
  if (arriving.empty() || arriving.size() > maxDirectCalls)
    return emitter.ret(
        emitter.callValue(readField(emitter, args.front(), field), args));
  auto callEntry = [&](const Family *family) {
    emitter.ret(emitter.callSymbol(
        family->functions.lookup(&field).getSymNameAttr(), field.type, args));
  };
  for (const Family *family : llvm::drop_end(arriving))
    emitter.emitIf(isOfFamily(emitter, args.front(), *family),
                   [&] { callEntry(family); });
  callEntry(arriving.back());
}
