//===- Interfaces.cpp - MLIR's interfaces for functions and calls ---------===//
//
// They are external models: as traits, their members would clash with those
// that the ops have as single blocks.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Interfaces.h"

#include "dialects/FGG/FGGOps.h"
#include "mlir/Interfaces/FunctionInterfaces.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {

template <typename Op>
struct AttrsModel
    : ArgAndResultAttrsOpInterface::ExternalModel<AttrsModel<Op>, Op> {
  static constexpr StringLiteral args = "arg_attrs", results = "res_attrs";

  ArrayAttr getArgAttrsAttr(Operation *op) const {
    return op->getAttrOfType<ArrayAttr>(args);
  }
  ArrayAttr getResAttrsAttr(Operation *op) const {
    return op->getAttrOfType<ArrayAttr>(results);
  }
  void setArgAttrsAttr(Operation *op, ArrayAttr list) const {
    op->setAttr(args, list);
  }
  void setResAttrsAttr(Operation *op, ArrayAttr list) const {
    op->setAttr(results, list);
  }
  Attribute removeArgAttrsAttr(Operation *op) const {
    return op->removeAttr(args);
  }
  Attribute removeResAttrsAttr(Operation *op) const {
    return op->removeAttr(results);
  }
};

template <typename Op>
struct CallableModel
    : CallableOpInterface::ExternalModel<CallableModel<Op>, Op> {
  Region *getCallableRegion(Operation *op) const {
    return op->getRegion(0).empty() ? nullptr : &op->getRegion(0);
  }
  ArrayRef<Type> getArgumentTypes(Operation *op) const {
    return cast<Op>(op).getSignature().getParams();
  }
  ArrayRef<Type> getResultTypes(Operation *op) const {
    return cast<Op>(op).getSignature().getResults();
  }
};

template <typename Op>
struct FunctionModel
    : FunctionOpInterface::ExternalModel<FunctionModel<Op>, Op> {
  Type getFunctionType(Operation *op) const {
    return cast<Op>(op).getSignature();
  }
  void setFunctionTypeAttr(Operation *op, TypeAttr type) const {
    cast<Op>(op).setSignatureAttr(type);
  }
  /// It stays variadic while its last parameter is the same.
  Type cloneTypeWith(Operation *op, TypeRange params, TypeRange results) const {
    fg::FuncType old = cast<Op>(op).getSignature();
    return fg::FuncType::get(op->getContext(), llvm::to_vector(params),
                             llvm::to_vector(results),
                             old.getVariadic() && !params.empty() &&
                                 params.back() == old.getParams().back());
  }
  // The typing rules do both.
  LogicalResult verifyBody(Operation *) const { return success(); }
  LogicalResult verifyType(Operation *) const { return success(); }
};

template <typename Op>
struct CallModel : CallOpInterface::ExternalModel<CallModel<Op>, Op> {
  static constexpr bool isIndirect = std::is_same_v<Op, fg::CallIndirectOp>;

  CallInterfaceCallable getCallableForCallee(Operation *op) const {
    if constexpr (isIndirect)
      return cast<Op>(op).getCallee();
    else
      return cast<Op>(op).getCalleeAttr();
  }
  void setCalleeFromCallable(Operation *op,
                             CallInterfaceCallable callee) const {
    if constexpr (isIndirect)
      op->setOperand(0, cast<Value>(callee));
    else
      cast<Op>(op).setCalleeAttr(
          cast<FlatSymbolRefAttr>(cast<SymbolRefAttr>(callee)));
  }
  OperandRange getArgOperands(Operation *op) const {
    return cast<Op>(op).getArgs();
  }
  MutableOperandRange getArgOperandsMutable(Operation *op) const {
    return cast<Op>(op).getArgsMutable();
  }
  Operation *resolveCallableInTable(Operation *op,
                                    SymbolTableCollection *tables) const {
    return call_interface_impl::resolveCallable(cast<CallOpInterface>(op),
                                                tables);
  }
  Operation *resolveCallable(Operation *op) const {
    return resolveCallableInTable(op, nullptr);
  }
};

} // namespace

template <typename Function, typename... Calls>
static void attach(MLIRContext *context) {
  Function::template attachInterface<AttrsModel<Function>>(*context);
  Function::template attachInterface<CallableModel<Function>>(*context);
  Function::template attachInterface<FunctionModel<Function>>(*context);
  (Calls::template attachInterface<AttrsModel<Calls>>(*context), ...);
  (Calls::template attachInterface<CallModel<Calls>>(*context), ...);
}

void fgg::registerCallInterfaces(DialectRegistry &registry) {
  registry.addExtension(+[](MLIRContext *context, fg::FGDialect *) {
    attach<fg::FuncOp, fg::CallOp, fg::CallIndirectOp>(context);
  });
  registry.addExtension(+[](MLIRContext *context, FGGDialect *) {
    attach<GenericFuncOp, GenericCallOp>(context);
  });
}
