//===- TextMethods.cpp - The methods that printing a value calls ----------===//

#include "lib/Analysis/TextMethods.h"

using namespace mlir;
using namespace mlir::fgg;

ArrayRef<StringLiteral> fgg::getDisplayMethodNames() {
  // In the order of their roles.
  static constexpr StringLiteral names[] = {"Error", "GoString", "String"};
  return names;
}

/// The `T` of `func() T`, or null.
static Type getOnlyResult(Type signature) {
  auto function = dyn_cast<fg::FuncType>(signature);
  return function && function.getParams().empty() &&
                 function.getResults().size() == 1
             ? function.getResults().front()
             : Type();
}

bool fgg::isDisplayMethod(StringAttr name, Type signature) {
  return llvm::is_contained(getDisplayMethodNames(), name.getValue()) &&
         getOnlyResult(signature) ==
             fg::BasicType::getString(name.getContext());
}

SmallVector<TextMethod, 1> fgg::findTextMethods(const TypeEnv &env, Type type) {
  SmallVector<TextMethod, 1> methods;
  for (auto [role, name] : llvm::enumerate(getDisplayMethodNames())) {
    Member member = env.lookup(type, StringAttr::get(type.getContext(), name));
    if (!member.isMethod())
      continue;
    bool isGeneric = isa_and_present<ParamType>(getOnlyResult(member.type));
    if (isGeneric || isDisplayMethod(member.name, member.type))
      methods.push_back(
          {std::move(member), static_cast<TextMethod::Role>(role), isGeneric});
  }
  return methods;
}
