//===- FGEnums.td - Enumerations of the fg dialect ---------*- tablegen -*-===//

#ifndef FGG_DIALECTS_FG_FGENUMS_TD
#define FGG_DIALECTS_FG_FGENUMS_TD

include "mlir/IR/EnumAttr.td"

// Bytecode stores the numbers: add cases at the end.
class FG_Enum<string name, string summary, list<I32EnumAttrCase> cases>
    : I32EnumAttr<name, summary, cases> {
  let cppNamespace = "::mlir::fg";
}

def FG_BasicKind : FG_Enum<"BasicKind", "a predeclared type", [
  I32EnumAttrCase<"Bool", 0, "bool">,
  I32EnumAttrCase<"String", 1, "string">,
  I32EnumAttrCase<"Int", 2, "int">,
  I32EnumAttrCase<"Int8", 3, "int8">,
  I32EnumAttrCase<"Int16", 4, "int16">,
  I32EnumAttrCase<"Int32", 5, "int32">,
  I32EnumAttrCase<"Int64", 6, "int64">,
  I32EnumAttrCase<"Uint", 7, "uint">,
  I32EnumAttrCase<"Uint8", 8, "uint8">,
  I32EnumAttrCase<"Uint16", 9, "uint16">,
  I32EnumAttrCase<"Uint32", 10, "uint32">,
  I32EnumAttrCase<"Uint64", 11, "uint64">,
  I32EnumAttrCase<"Uintptr", 12, "uintptr">,
  I32EnumAttrCase<"Float32", 13, "float32">,
  I32EnumAttrCase<"Float64", 14, "float64">,
  I32EnumAttrCase<"Complex64", 15, "complex64">,
  I32EnumAttrCase<"Complex128", 16, "complex128">
]>;

def FG_Direction : FG_Enum<"Direction", "what a channel may be used for", [
  I32EnumAttrCase<"Both", 0, "both">,
  I32EnumAttrCase<"Send", 1, "send">,
  I32EnumAttrCase<"Receive", 2, "receive">
]>;

def FG_BinaryKind : FG_Enum<"BinaryKind", "a binary operator", [
  I32EnumAttrCase<"Add", 0, "add">,
  I32EnumAttrCase<"Sub", 1, "sub">,
  I32EnumAttrCase<"Mul", 2, "mul">,
  I32EnumAttrCase<"Div", 3, "div">,
  I32EnumAttrCase<"Rem", 4, "rem">,
  I32EnumAttrCase<"And", 5, "and">,
  I32EnumAttrCase<"Or", 6, "or">,
  I32EnumAttrCase<"Xor", 7, "xor">,
  I32EnumAttrCase<"AndNot", 8, "and_not">,
  I32EnumAttrCase<"Shl", 9, "shl">,
  I32EnumAttrCase<"Shr", 10, "shr">,
  I32EnumAttrCase<"Min", 11, "min">,
  I32EnumAttrCase<"Max", 12, "max">
]>;

def FG_UnaryKind : FG_Enum<"UnaryKind", "a unary operator", [
  I32EnumAttrCase<"Neg", 0, "neg">,
  I32EnumAttrCase<"Not", 1, "not">,
  I32EnumAttrCase<"Complement", 2, "complement">
]>;

def FG_Predicate : FG_Enum<"Predicate", "a comparison", [
  I32EnumAttrCase<"Eq", 0, "eq">,
  I32EnumAttrCase<"Ne", 1, "ne">,
  I32EnumAttrCase<"Lt", 2, "lt">,
  I32EnumAttrCase<"Le", 3, "le">,
  I32EnumAttrCase<"Gt", 4, "gt">,
  I32EnumAttrCase<"Ge", 5, "ge">
]>;

def FG_LogicalKind : FG_Enum<"LogicalKind", "a short-circuit operator", [
  I32EnumAttrCase<"And", 0, "and">,
  I32EnumAttrCase<"Or", 1, "or">
]>;

def FG_AtomicKind : FG_Enum<"AtomicKind", "an atomic operation", [
  I32EnumAttrCase<"Load", 0, "load">,
  I32EnumAttrCase<"Store", 1, "store">,
  I32EnumAttrCase<"Add", 2, "add">,
  I32EnumAttrCase<"Swap", 3, "swap">,
  I32EnumAttrCase<"CompareAndSwap", 4, "compare_and_swap">
]>;

#endif // FGG_DIALECTS_FG_FGENUMS_TD
