//===- FGMemoryOps.td - Variables, slices and maps ---------*- tablegen -*-===//

#ifndef FGG_DIALECTS_FG_FGMEMORYOPS_TD
#define FGG_DIALECTS_FG_FGMEMORYOPS_TD

include "dialects/FG/FGBase.td"

def FG_VarOp : FG_Op<"var", [MemoryEffects<[MemAlloc]>,
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmResultNames"]>]> {
  let summary = "makes a variable and gives its address";
  let description = [{
    Each execution makes a new variable, which holds `init` or the zero value and
    lives as long as it is reachable. One with a name is a local variable; one
    without is `new(T)`, `&T{...}` or a temporary.

    ```mlir
    %sum = fg.var "sum" = %0 : !fg.ptr<int>
    ```
  }];
  let arguments = (ins OptionalAttr<StrAttr>:$name, Optional<AnyType>:$init);
  let results = (outs FG_PointerType:$result);
  let hasCustomAssemblyFormat = 1;
}

def FG_GlobalAddrOp : FG_Op<"global_addr", [Pure]> {
  let summary = "the address of a package variable";
  let description = [{
    ```mlir
    %0 = fg.global_addr @count : !fg.ptr<int>
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$global);
  let results = (outs FG_PointerType:$result);
  let assemblyFormat = "$global attr-dict `:` qualified(type($result))";
}

def FG_LoadOp : FG_Op<"load", [FG_Effects,
    TypesMatchWith<"the result is what the address points to", "address",
                   "result", "::llvm::cast<PointerType>($_self).getElement()">]> {
  let summary = "`*p`";
  let description = [{
    Addresses have an unnamed pointer type: convert a named one first.

    ```mlir
    %0 = fg.load %sum : !fg.ptr<int>
    ```
  }];
  let arguments = (ins FG_PointerType:$address);
  let results = (outs AnyType:$result);
  let assemblyFormat = "$address attr-dict `:` qualified(type($address))";
}

def FG_StoreOp : FG_Op<"store", [FG_Effects,
    TypesMatchWith<"the value is what the address points to", "address",
                   "value", "::llvm::cast<PointerType>($_self).getElement()">]> {
  let summary = "`*p = v`";
  let description = [{
    ```mlir
    fg.store %0, %sum : !fg.ptr<int>
    ```
  }];
  let arguments = (ins AnyType:$value, FG_PointerType:$address);
  let assemblyFormat = [{
    $value `,` $address attr-dict `:` qualified(type($address))
  }];
}

def FG_AtomicOp : FG_Op<"atomic"> {
  let summary = "an operation of package `sync/atomic`";
  let description = [{
    `address` points to an `int32`, `int64`, `uint32`, `uint64` or `uintptr`. All
    atomic ops of a program take effect in one order, and no other access to
    memory moves past one. It panics if the address is nil.

    | Kind | Values | Result |
    | --- | --- | --- |
    | `load` | | The value |
    | `store` | The new value | |
    | `add` | What to add | The new value |
    | `swap` | The new value | The old value |
    | `compare_and_swap` | The expected value and the new one | Whether it was as expected |

    ```mlir
    %count = fg.atomic add(%p, %one) : (!fg.ptr<int32>, !fg.int32) -> !fg.int32
    ```
  }];
  let arguments = (ins FG_AtomicKind:$kind, FG_PointerType:$address,
                       Variadic<AnyType>:$values);
  let results = (outs Optional<AnyType>:$result);
  let assemblyFormat = [{
    $kind `(` operands `)` attr-dict `:` functional-type(operands, results)
  }];
  let extraClassDeclaration = [{
    /// The function of `sync/atomic` that does this to an integer: `AddInt32`.
    static std::string getFunctionName(AtomicKind kind, BasicType integer);
  }];
}

def FG_FieldAddrOp : FG_Op<"field_addr", [FG_Effects]> {
  let summary = "`&p.f`";
  let description = [{
    Panics when the pointer is nil.

    ```mlir
    %0 = fg.field_addr %p[1] : !fg.ptr<@Point> -> !fg.ptr<int>
    ```
  }];
  let arguments = (ins FG_PointerType:$base, I32Attr:$index);
  let results = (outs FG_PointerType:$result);
  let assemblyFormat = [{
    $base `[` $index `]` attr-dict
    `:` qualified(type($base)) `->` qualified(type($result))
  }];
}

def FG_IndexAddrOp : FG_Op<"index_addr"> {
  let summary = "`&s[i]`, for a slice or a pointer to an array";
  let description = [{
    ```mlir
    %0 = fg.index_addr %s[%i] : !fg.slice<int> -> !fg.ptr<int>
    %1 = fg.index_addr %s[%u : !fg.uint] : !fg.slice<int> -> !fg.ptr<int>
    ```
  }];
  let arguments = (ins AnyType:$base, FG_Index:$index);
  let results = (outs FG_PointerType:$result);
  let assemblyFormat = [{
    $base `[` $index `` custom<IndexType>(type($index)) `]` attr-dict
    `:` type($base) `->` qualified(type($result))
  }];
}

def FG_IndexOp : FG_Op<"index"> {
  let summary = "`x[i]`, for a string, a slice, an array or a pointer to one";
  let description = [{
    ```mlir
    %0 = fg.index %text[%i] : !fg.string -> !fg.uint8
    ```
  }];
  let arguments = (ins AnyType:$base, FG_Index:$index);
  let results = (outs AnyType:$result);
  let assemblyFormat = [{
    $base `[` $index `` custom<IndexType>(type($index)) `]` attr-dict
    `:` type($base) `->` type($result)
  }];
}

def FG_SliceOp : FG_Op<"slice", [AttrSizedOperandSegments]> {
  let summary = "`x[low:high:max]`, for a string, a slice or a pointer to an array";
  let description = [{
    ```mlir
    %rest = fg.slice %s[low %one] : !fg.slice<int> -> !fg.slice<int>
    ```
  }];
  let arguments = (ins AnyType:$base, Optional<FG_Index>:$low,
                       Optional<FG_Index>:$high, Optional<FG_Index>:$max);
  let results = (outs AnyType:$result);
  let assemblyFormat = [{
    $base `[` (`low` $low^ `` custom<IndexType>(type($low)))?
              (`high` $high^ `` custom<IndexType>(type($high)))?
              (`max` $max^ `` custom<IndexType>(type($max)))? `]` attr-dict
    `:` type($base) `->` type($result)
  }];
}

class FG_MeasureOp<string mnemonic, list<Trait> traits>
    : FG_Op<mnemonic, traits> {
  let arguments = (ins AnyType:$input);
  let results = (outs FG_Int:$result);
  let assemblyFormat = "$input attr-dict `:` type($input)";
}

def FG_LenOp : FG_MeasureOp<"len", [MemoryEffects<[MemRead]>]> {
  let summary = "`len(x)`";
  let description = [{
    ```mlir
    %0 = fg.len %s : !fg.slice<int>
    ```
  }];
  let hasFolder = 1;
}

def FG_CapOp : FG_MeasureOp<"cap", [Pure]> {
  let summary = "`cap(x)`";
  let description = [{
    ```mlir
    %0 = fg.cap %s : !fg.slice<int>
    ```
  }];
}

def FG_MakeOp : FG_Op<"make"> {
  let summary = "`make(T, sizes...)`, for a slice, a map or a channel";
  let description = [{
    ```mlir
    %s = fg.make(%length, %capacity) : !fg.slice<int>
    ```
  }];
  let arguments = (ins Variadic<FG_Int>:$sizes);
  let results = (outs AnyType:$result);
  let assemblyFormat = "`(` $sizes `)` attr-dict `:` type($result)";
}

def FG_AppendOp : FG_Op<"append", [AllTypesMatch<["slice", "result"]>]> {
  let summary = "`append(s, x, y)`";
  let description = [{
    ```mlir
    %0 = fg.append %s(%x, %y) : !fg.slice<int>, !fg.int, !fg.int
    ```
  }];
  let arguments = (ins AnyType:$slice, Variadic<AnyType>:$elements);
  let results = (outs AnyType:$result);
  let assemblyFormat = [{
    $slice `(` $elements `)` attr-dict `:` type($slice) (`,` type($elements)^)?
  }];
}

def FG_AppendAllOp : FG_Op<"append_all", [AllTypesMatch<["slice", "result"]>]> {
  let summary = "`append(s, more...)`, where bytes may come from a string";
  let description = [{
    ```mlir
    %0 = fg.append_all %bytes, %text : !fg.slice<uint8>, !fg.string
    ```
  }];
  let arguments = (ins AnyType:$slice, AnyType:$source);
  let results = (outs AnyType:$result);
  let assemblyFormat = [{
    $slice `,` $source attr-dict `:` type($slice) `,` type($source)
  }];
}

def FG_CopyOp : FG_Op<"copy"> {
  let summary = "`copy(s, source)`, where bytes may come from a string";
  let description = [{
    ```mlir
    %n = fg.copy %to, %from : !fg.slice<int>, !fg.slice<int>
    ```
  }];
  let arguments = (ins AnyType:$slice, AnyType:$source);
  let results = (outs FG_Int:$result);
  let assemblyFormat = [{
    $slice `,` $source attr-dict `:` type($slice) `,` type($source)
  }];
}

def FG_ClearOp : FG_Op<"clear"> {
  let summary = "`clear(x)`, for a slice or a map";
  let description = [{
    ```mlir
    fg.clear %m : !fg.map<string, int>
    ```
  }];
  let arguments = (ins AnyType:$input);
  let assemblyFormat = "$input attr-dict `:` type($input)";
}

def FG_MapLookupOp : FG_Op<"map_lookup"> {
  let summary = "`v, ok := m[k]`";
  let description = [{
    ```mlir
    %value, %ok = fg.map_lookup %m[%k] : !fg.map<string, int>, !fg.string -> !fg.int
    ```
  }];
  let arguments = (ins AnyType:$map, AnyType:$key);
  let results = (outs AnyType:$value, FG_Bool:$ok);
  let assemblyFormat = [{
    $map `[` $key `]` attr-dict `:` type($map) `,` type($key) `->` type($value)
  }];
}

def FG_MapStoreOp : FG_Op<"map_store"> {
  let summary = "`m[k] = v`";
  let description = [{
    ```mlir
    fg.map_store %m[%k] = %v : !fg.map<string, int>, !fg.string, !fg.int
    ```
  }];
  let arguments = (ins AnyType:$map, AnyType:$key, AnyType:$value);
  let assemblyFormat = [{
    $map `[` $key `]` `=` $value attr-dict
    `:` type($map) `,` type($key) `,` type($value)
  }];
}

def FG_MapDeleteOp : FG_Op<"map_delete"> {
  let summary = "`delete(m, k)`";
  let description = [{
    ```mlir
    fg.map_delete %m[%k] : !fg.map<string, int>, !fg.string
    ```
  }];
  let arguments = (ins AnyType:$map, AnyType:$key);
  let assemblyFormat = [{
    $map `[` $key `]` attr-dict `:` type($map) `,` type($key)
  }];
}

#endif // FGG_DIALECTS_FG_FGMEMORYOPS_TD
