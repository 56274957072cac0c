//===- FGTypes.td - Types of the fg dialect ----------------*- tablegen -*-===//

#ifndef FGG_DIALECTS_FG_FGTYPES_TD
#define FGG_DIALECTS_FG_FGTYPES_TD

include "dialects/FG/FGDialect.td"
include "dialects/FG/FGEnums.td"
include "mlir/IR/AttrTypeBase.td"

// Two types are identical in Go's sense exactly when they are the same MLIR
// type. Inside another type, `!fg.int` is written `int`, `!fg.named<@T>` is
// `@T`, and `!fg.interface<>` is `any`.
class FG_Type<string name, string typeMnemonic> : TypeDef<FG_Dialect, name> {
  let mnemonic = typeMnemonic;
}

def FG_BasicType : TypeDef<FG_Dialect, "Basic"> {
  let typeName = "fg.basic";
  let summary = "a predeclared boolean, numeric or string type";
  let description = [{
    Written by its Go name: `!fg.bool`, `!fg.string`, `!fg.uint8`, `!fg.float64`.
    `int`, `uint` and `uintptr` have 64 bits.
  }];
  let parameters = (ins "BasicKind":$kind);
  let extraClassDeclaration = [{
    static BasicType getBool(MLIRContext *context);
    static BasicType getInt(MLIRContext *context);
    static BasicType getString(MLIRContext *context);

    bool isBool() const { return getKind() == BasicKind::Bool; }
    bool isString() const { return getKind() == BasicKind::String; }
    bool isSigned() const;
    bool isUnsigned() const;
    bool isIntegral() const { return isSigned() || isUnsigned(); }
    bool isFloating() const;
    /// Whether it is a real number.
    bool isNumeric() const { return isIntegral() || isFloating(); }
    bool isComplex() const;
    bool isOrdered() const { return isNumeric() || isString(); }
    /// The type of the two parts of a complex number.
    BasicType getPart() const;
    /// The width of a numeric type, in bits.
    unsigned getWidth() const;
  }];
}

def FG_NamedType : FG_Type<"Named", "named"> {
  let summary = "a defined type";
  let description = [{ `!fg.named<@Point>` refers to an `fg.type`. }];
  let parameters = (ins "FlatSymbolRefAttr":$symbol);
  let builders = [
    TypeBuilderWithInferredContext<(ins "StringAttr":$symbol), [{
      return $_get(symbol.getContext(), FlatSymbolRefAttr::get(symbol));
    }]>
  ];
  let assemblyFormat = "`<` $symbol `>`";
}

class FG_ElementType<string name, string typeMnemonic>
    : FG_Type<name, typeMnemonic> {
  let parameters = (ins "Type":$element);
  let builders = [
    TypeBuilderWithInferredContext<(ins "Type":$element), [{
      return $_get(element.getContext(), element);
    }]>
  ];
  let assemblyFormat = "`<` custom<InnerType>($element) `>`";
}

def FG_PointerType : FG_ElementType<"Pointer", "ptr"> {
  let summary = "a pointer";
  let description = [{ `!fg.ptr<int>` is `*int`. }];
}

def FG_UnsafePointerType : FG_Type<"UnsafePointer", "unsafe_pointer"> {
  let summary = "`unsafe.Pointer`";
  let description = [{
    `fg.convert` takes it to and from any pointer and `uintptr`.
  }];
}

def FG_SliceType : FG_ElementType<"Slice", "slice"> {
  let summary = "a slice";
  let description = [{ `!fg.slice<@Point>` is `[]Point`. }];
}

def FG_ArrayType : FG_Type<"Array", "array"> {
  let summary = "an array";
  let description = [{ `!fg.array<4, int>` is `[4]int`. }];
  let parameters = (ins "uint64_t":$length, "Type":$element);
  let builders = [
    TypeBuilderWithInferredContext<(ins "uint64_t":$length, "Type":$element), [{
      return $_get(element.getContext(), length, element);
    }]>
  ];
  let assemblyFormat = "`<` $length `,` ` ` custom<InnerType>($element) `>`";
}

def FG_MapType : FG_Type<"Map", "map"> {
  let summary = "a map";
  let description = [{ `!fg.map<string, int>` is `map[string]int`. }];
  let parameters = (ins "Type":$key, "Type":$element);
  let builders = [
    TypeBuilderWithInferredContext<(ins "Type":$key, "Type":$element), [{
      return $_get(key.getContext(), key, element);
    }]>
  ];
  let assemblyFormat = [{
    `<` custom<InnerType>($key) `,` custom<InnerType>($element) `>`
  }];
}

def FG_ChanType : FG_Type<"Chan", "chan"> {
  let summary = "a channel";
  let description = [{
    `!fg.chan<int>` is `chan int`, `!fg.chan<int, send>` is `chan<- int`, and
    `!fg.chan<int, receive>` is `<-chan int`.
  }];
  let parameters = (ins "Type":$element,
      DefaultValuedParameter<"Direction", "Direction::Both">:$direction);
  let builders = [
    TypeBuilderWithInferredContext<(ins "Type":$element,
        CArg<"Direction", "Direction::Both">:$direction), [{
      return $_get(element.getContext(), element, direction);
    }]>
  ];
  let assemblyFormat = "`<` custom<InnerType>($element) (`,` $direction^)? `>`";
  let extraClassDeclaration = [{
    bool allows(Direction use) const {
      return getDirection() == Direction::Both || getDirection() == use;
    }
  }];
}

def FG_FuncType : FG_Type<"Func", "func"> {
  let summary = "a function";
  let description = [{
    `!fg.func<(string, !fg.slice<any>...) -> (int, bool)>` is
    `func(string, ...any) (int, bool)`. The last parameter of a variadic function
    is a slice, and calls pass it as one.
  }];
  let parameters = (ins ArrayRefParameter<"Type">:$params,
                        ArrayRefParameter<"Type">:$results, "bool":$variadic);
  let hasCustomAssemblyFormat = 1;
  let genVerifyDecl = 1;
}

def FG_StructType : FG_Type<"Struct", "struct"> {
  let summary = "a struct";
  let description = [{
    `!fg.struct<x: int, embedded Base: @Base, name: string "tag">`. The methods
    of an embedded field are promoted as in Go; its fields are reached by
    explicit ops.
  }];
  let parameters = (ins ArrayRefParameter<"Field">:$fields);
  let hasCustomAssemblyFormat = 1;
  let genVerifyDecl = 1;
}

def FG_InterfaceType : FG_Type<"Interface", "interface"> {
  let summary = "an interface";
  let description = [{
    `!fg.interface<Len: !fg.func<() -> int>>` lists every method, embedded ones
    too, sorted by name. A signature leaves out the receiver.
  }];
  let parameters = (ins ArrayRefParameter<"Method">:$methods);
  let hasCustomAssemblyFormat = 1;
  let genVerifyDecl = 1;
  let extraClassDeclaration = [{
    static InterfaceType getAny(MLIRContext *context);
    /// Builds the interface from methods in any order.
    static InterfaceType getSorted(MLIRContext *context,
                                   ArrayRef<Method> methods);
    /// The signature of a method, or null.
    Type lookup(StringAttr name) const;
  }];
}

def FG_BoxType : FG_Type<"Box", "box"> {
  let summary = "a value of a type that is known elsewhere";
  let description = [{
    What `fg.box` makes. Unlike an interface value, a box has no tag: it cannot
    be compared, asserted on or printed, and only code that knows what it holds
    may open it. The zero box holds the zero value of every type.

    In native code it is one word, or as many as `!fg.box<4>` says. A value with
    more parts than that is copied to the heap.
  }];
  let parameters = (ins DefaultValuedParameter<"unsigned", "1">:$words);
  let builders = [TypeBuilder<(ins), [{ return $_get($_ctxt, 1U); }]>];
  let assemblyFormat = "(`<` $words^ `>`)?";
  let genVerifyDecl = 1;
}

#endif // FGG_DIALECTS_FG_FGTYPES_TD
