//===- Witnesses.cpp - Types that a package cannot name -------------------===//

#include "lib/Target/Go/Packages/Witnesses.h"

#include "dialects/Typing/Members.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

using TypeSet = llvm::SmallSetVector<Type, 2>;

static void collectUnnameable(Type type, PackageNames &names, TypeSet &found) {
  if (names.canSpell(type))
    return;
  SmallVector<Type> parts = getComponents(type);
  if (llvm::all_of(parts, [&](Type part) { return names.canSpell(part); }) ||
      isa<fg::StructType>(type))
    found.insert(type);
  else
    for (Type part : parts)
      collectUnnameable(part, names, found);
}

namespace {
struct Witness {
  Type type;
  std::function<std::string()> spell;
};
} // namespace

static SmallVector<Witness, 1> getWitnesses(Operation *op, PackageNames &names,
                                            TypePrinter &types) {
  StringAttr symbol = SymbolTable::getSymbolName(op);
  auto spellName = [symbol, &names] { return names.getGlobal(symbol).str(); };
  if (auto constant = dyn_cast<fg::ConstantOp>(op);
      constant && constant.getType())
    return {{*constant.getType(), spellName}};
  if (auto global = dyn_cast<fg::GlobalOp>(op))
    return {{fg::PointerType::get(global.getType()),
             [spellName] { return "&" + spellName(); }}};
  if (auto function = dyn_cast<fg::FuncOp>(op)) {
    if (!function.getMethod())
      return {{function.getSignature(), spellName}};
    Type receiver = function.getSignature().getParams().front();
    if (!names.canSpell(receiver))
      return {};
    return {{function.getSignature(),
             [receiver, method = *function.getMethod(), &types] {
               return ("(" + types.print(receiver) + ")." + method).str();
             }}};
  }

  SmallVector<Witness, 1> fields;
  if (auto type = dyn_cast<fg::TypeOp>(op);
      type && isa<fg::StructType>(type.getUnderlying()))
    for (const fg::Field &field :
         cast<fg::StructType>(type.getUnderlying()).getFields())
      if (isExported(field.name))
        fields.push_back({field.type, [spellName, field] {
                            return "new(" + spellName() + ")." +
                                   field.name.str();
                          }});
  return fields;
}

std::string go::inferZero(Type type, PackageNames &names, TypePrinter &types,
                          std::string &declarations) {
  TypeSet wanted;
  collectUnnameable(type, names, wanted);
  for (Operation &op : *names.plan.program.getOpenModule().getBody()) {
    if (!isExternal(&op) || !isPublic(&op) ||
        !names.canImport(getPackagePath(&op)))
      continue;
    for (const Witness &witness : getWitnesses(&op, names, types)) {
      TypeSet shown;
      collectUnnameable(witness.type, names, shown);
      if (!llvm::all_of(wanted,
                        [&](Type each) { return shown.contains(each); }))
        continue;

      Substitution hide;
      SmallVector<TypeParam> params;
      for (Type each : shown) {
        auto param = ParamType::get(StringAttr::get(
            type.getContext(), "Hidden" + Twine(params.size() + 1)));
        params.push_back({param, fg::InterfaceType::getAny(type.getContext())});
        hide.bind(each, param);
      }
      std::string name = names.addGlobal("zeroLike").str();
      declarations += "\nfunc " + name + types.printParams(params) + "(" +
                      types.print(hide(witness.type)).str() + ") (_ " +
                      types.print(hide(type)).str() + ") {\n\treturn\n}\n";
      return name + "(" + witness.spell() + ")";
    }
  }
  return "";
}
