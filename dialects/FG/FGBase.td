//===- FGBase.td - What the ops of fg and fgg share --------*- tablegen -*-===//

#ifndef FGG_DIALECTS_FG_FGBASE_TD
#define FGG_DIALECTS_FG_FGBASE_TD

include "dialects/FG/FGEnums.td"
include "dialects/FG/FGTypes.td"
include "mlir/IR/OpAsmInterface.td"
include "mlir/IR/SymbolInterfaces.td"
include "mlir/Interfaces/InferTypeOpInterface.td"
include "mlir/Interfaces/SideEffectInterfaces.td"

// The typing rules need the whole program, so they are not in the ops' own
// verifiers but in dialects/Typing, which the verifier runs once a module.
class FG_Op<string mnemonic, list<Trait> traits = []>
    : Op<FG_Dialect, mnemonic, traits>;

def FG_Bool : Type<CPred<"$_self == ::mlir::fg::BasicType::getBool($_self.getContext())">,
                   "bool", "::mlir::Type">,
              BuildableType<"::mlir::fg::BasicType::getBool($_builder.getContext())">;
def FG_Int : Type<CPred<"$_self == ::mlir::fg::BasicType::getInt($_self.getContext())">,
                  "int", "::mlir::Type">,
             BuildableType<"::mlir::fg::BasicType::getInt($_builder.getContext())">;

// The two differ in the message for an index of 2^63 or more.
def FG_Index : Type<CPred<[{
    $_self == ::mlir::fg::BasicType::getInt($_self.getContext()) ||
    $_self == ::mlir::fg::BasicType::get($_self.getContext(), ::mlir::fg::BasicKind::Uint)
  }]>, "int or uint", "::mlir::Type">;

def FG_FuncTypeAttr : TypeAttrBase<"::mlir::fg::FuncType", "function type">;

// Regions hold statements, so a block may end in any op.
defvar FG_Structured = [SingleBlock, NoTerminator];

// Types, interfaces and the runtime refer to declarations in ways that MLIR's
// symbol table does not see, so each says itself whether it may be dropped.
class FG_Symbol<list<string> methods = []>
    : DeclareOpInterfaceMethods<Symbol, ["canDiscardOnUseEmpty"] # methods>;
defvar FG_InModule = HasParent<"::mlir::ModuleOp">;
defvar FG_Declaration = [FG_Symbol<>, FG_InModule];
defvar FG_Function = [FG_Symbol<["isPublic"]>, FG_InModule];

// For an op whose effects depend on its operands.
defvar FG_Effects = DeclareOpInterfaceMethods<MemoryEffectsOpInterface>;

#endif // FGG_DIALECTS_FG_FGBASE_TD
