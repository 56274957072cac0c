//===- Names.cpp - The name constants of the formal translation -----------===//

#include "lib/Strategies/DictPaper/Names.h"

#include "lib/Analysis/Core.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::paper;

Type paper::eraseArgs(Type type) {
  if (isa<ConstraintType>(type))
    return fg::InterfaceType::getAny(type.getContext());
  auto instance = dyn_cast<InstanceType>(type);
  return instance ? fg::NamedType::get(instance.getSymbol().getAttr()) : type;
}

SmallVector<Type> paper::getBounds(ArrayRef<TypeParam> params) {
  return llvm::map_to_vector(
      params, [](const TypeParam &param) { return param.bound; });
}

ArrayRef<Type> paper::getOwnBounds(Type signature) {
  auto generic = dyn_cast<GenericType>(signature);
  return generic ? generic.getBounds() : ArrayRef<Type>();
}

StringRef Names::getStem(Type type) {
  if (StringAttr symbol = getTypeSymbol(type))
    return symbol.getValue();
  auto basic = dyn_cast<fg::BasicType>(type);
  return basic ? stringifyBasicKind(basic.getKind()) : "any";
}

StringAttr Names::claim(DenseSet<StringAttr> &taken, const Twine &wanted) {
  auto name = StringAttr::get(program.getContext(), wanted);
  for (unsigned suffix = 2; !taken.insert(name).second; ++suffix)
    name = StringAttr::get(program.getContext(), wanted + "_" + Twine(suffix));
  return name;
}

SmallVector<StringAttr> Names::getMethods(Type type) const {
  const TypeDecl *decl = program.getDecl(type);
  if (auto interface = dyn_cast<fg::InterfaceType>(decl ? decl->underlying
                                                        : eraseArgs(type)))
    return llvm::map_to_vector(
        interface.getMethods(),
        [](const fg::Method &method) { return method.name; });
  return llvm::to_vector(program.getDeclaredMethods(type).keys());
}

void Names::reserveSourceNames() {
  for (const FuncDecl &decl : program.getFuncs())
    symbols.insert(decl.symbol);
  for (const TypeDecl &decl : program.getTypes()) {
    symbols.insert(decl.symbol);
    if (auto record = dyn_cast<fg::StructType>(decl.underlying))
      for (const fg::Field &field : record.getFields())
        members.insert(field.name);
  }
  for (Type type : types)
    members.insert_range(getMethods(type));
}

Names::Names(const Program &program) : program(program) {
  MLIRContext *context = program.getContext();
  size_t maxParams = 0;
  for (const TypeDecl &decl : program.getTypes()) {
    if (!isPrintingSupport(decl.op))
      types.push_back(fg::NamedType::get(decl.symbol));
    maxParams = std::max(maxParams, decl.params.size());
  }
  types.push_back(fg::InterfaceType::getAny(context));
  for (unsigned kind = 0; kind <= fg::getMaxEnumValForBasicKind(); ++kind)
    if (Type basic = fg::BasicType::get(context, fg::BasicKind(kind));
        isScalar(basic))
      types.push_back(basic);
  reserveSourceNames();

  repField = claimMember("_type");
  for (size_t index = 0; index < maxParams; ++index)
    dictFields.push_back(claimMember("dict_" + Twine(index)));
  for (Type type : types) {
    StringRef stem = getStem(type);
    const TypeDecl *decl = program.getDecl(type);
    if (isa<fg::InterfaceType>(decl ? decl->underlying : type))
      dicts[type] = claimType(stem + "Dict");
    reps[type] = claimType(stem + "_meta");
    for (StringAttr method : getMethods(type)) {
      abstractors[{type, method}] = claimType(stem + "_" + method.getValue());
      if (!specs.contains(method))
        specs[method] = claimMember("spec_" + method.getValue());
    }
  }
}
