//===- FGGOps.td - Ops of the fgg dialect ------------------*- tablegen -*-===//

#ifndef FGG_DIALECTS_FGG_FGGOPS_TD
#define FGG_DIALECTS_FGG_FGGOPS_TD

include "dialects/FG/FGBase.td"
include "dialects/FGG/FGGTypes.td"

class FGG_Op<string mnemonic, list<Trait> traits = []>
    : Op<FGG_Dialect, mnemonic, traits>;

def FGG_GenericTypeOp : FGG_Op<"type", FG_Declaration> {
  let summary = "declares a generic type";
  let description = [{
    Like `fg.type`. The `source` name has no type arguments.

    ```mlir
    fgg.type @Box[T: any] = !fg.struct<value: !fgg.param<T>>
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, StrArrayAttr:$param_names,
                       TypeArrayAttr:$bounds, TypeAttr:$underlying,
                       OptionalAttr<StrAttr>:$source,
                       OptionalAttr<DictionaryAttr>:$method_params);
  let assemblyFormat = [{
    $sym_name `` custom<TypeParams>($param_names, $bounds) (`source` $source^)?
    `=` $underlying attr-dict
  }];
  let hasVerifier = 1;
}

def FGG_GenericFuncOp : FGG_Op<"func", FG_Function # FG_Structured # [
    IsolatedFromAbove,
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmBlockArgumentNames"]>]> {
  let summary = "declares a generic function or method";
  let description = [{
    Like `fg.func`. A method lists its receiver's type parameters first, in the
    order of the receiver's type, and then its own. Where a receiver's bounds are
    tighter than its type's, only the instances that meet them have the method.

    ```mlir
    fgg.func @Box.Get[T: any](%b: !fgg.inst<@Box[!fgg.param<T>]>) -> !fgg.param<T>
        method "Get" {
      %0 = fg.field %b[0] : !fgg.inst<@Box[!fgg.param<T>]> -> !fgg.param<T>
      fg.return %0 : !fgg.param<T>
    }
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, StrArrayAttr:$param_names,
                       TypeArrayAttr:$bounds, FG_FuncTypeAttr:$signature,
                       OptionalAttr<StrAttr>:$method);
  let regions = (region MaxSizedRegion<1>:$bodyRegion);
  let hasCustomAssemblyFormat = 1;
  let hasVerifier = 1;
}

def FGG_GenericFuncRefOp : FGG_Op<"func_ref", [Pure]> {
  let summary = "an instance of a generic function as a value";
  let description = [{
    ```mlir
    %f = fgg.func_ref @identity[int] : !fg.func<(int) -> int>
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$callee, TypeArrayAttr:$type_args);
  let results = (outs FG_FuncType:$result);
  let assemblyFormat = [{
    $callee `` custom<TypeArgs>($type_args) attr-dict `:` qualified(type($result))
  }];
}

def FGG_GenericCallOp : FGG_Op<"call"> {
  let summary = "calls a generic function or method";
  let description = [{
    The type arguments match all of the callee's parameters, so for a method the
    receiver's come first.

    ```mlir
    %0 = fgg.call @Box.Get[int](%b) : (!fgg.inst<@Box[int]>) -> !fg.int
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$callee, TypeArrayAttr:$type_args,
                       Variadic<AnyType>:$args, UnitAttr:$deferred);
  let results = (outs Variadic<AnyType>:$results);
  let assemblyFormat = [{
    (`defer` $deferred^)? $callee `` custom<TypeArgs>($type_args) `(` $args `)`
    attr-dict `:` functional-type($args, $results)
  }];
}

def FGG_GenericInvokeOp : FGG_Op<"invoke"> {
  let summary = "calls a generic method of an interface value or of a type parameter";
  let description = [{
    The type arguments are those of the method's own parameters.

    ```mlir
    %0 = fgg.invoke %expr "Accept"[int](%visitor)
        : (!fg.named<@Expr>, !fgg.inst<@Visitor[int]>) -> !fg.int
    ```
  }];
  let arguments = (ins AnyType:$receiver, StrAttr:$method,
                       TypeArrayAttr:$type_args, Variadic<AnyType>:$args,
                       UnitAttr:$deferred);
  let results = (outs Variadic<AnyType>:$results);
  let assemblyFormat = [{
    (`defer` $deferred^)? $receiver $method `` custom<TypeArgs>($type_args)
    `(` $args `)` attr-dict `:` functional-type(operands, $results)
  }];
}

def FGG_BindReceiverOp : FGG_Op<"bind_receiver", [SameOperandsAndResultType]> {
  let summary = "evaluates a receiver ahead of its call";
  let description = [{
    A method value, `go` and `defer` evaluate their receiver at once. They copy
    it if the method takes a value, and panic if they meet nil on the way to it.
    For a type parameter that depends on the argument. Calling `method` on the
    result does what a call on that evaluated receiver would.

    ```mlir
    %0 = fgg.bind_receiver %x "Close" : !fgg.param<T>
    ```
  }];
  let arguments = (ins AnyType:$receiver, StrAttr:$method);
  let results = (outs AnyType:$result);
  let assemblyFormat = "$receiver $method attr-dict `:` type($result)";
}

#endif // FGG_DIALECTS_FGG_FGGOPS_TD
