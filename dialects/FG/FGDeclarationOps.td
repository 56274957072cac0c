//===- FGDeclarationOps.td - Declarations and calls --------*- tablegen -*-===//

#ifndef FGG_DIALECTS_FG_FGDECLARATIONOPS_TD
#define FGG_DIALECTS_FG_FGDECLARATIONOPS_TD

include "dialects/FG/FGBase.td"

def FG_TypeOp : FG_Op<"type", FG_Declaration> {
  let summary = "declares a defined type";
  let description = [{
    `source` is the name that the running program shows for the type, in `%T`
    and in panics. It defaults to `main.` and the symbol. `method_params` keeps
    the names of interface methods' own type parameters, for messages.

    Among type arguments, Go shows more of a type. These attributes give that:

    | Attribute | Meaning |
    | --- | --- |
    | `fg.source_path` | Its package's import path, in a closed module |
    | `fg.local_number` | Its place among the types in its package's functions |
    | `fg.outer_params` | How many of its parameters are those of its function |

    ```mlir
    fg.type @Box_int source "main.Box[int]" = !fg.struct<value: int>
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, TypeAttr:$underlying,
                       OptionalAttr<StrAttr>:$source,
                       OptionalAttr<DictionaryAttr>:$method_params);
  let assemblyFormat = [{
    $sym_name (`source` $source^)? `=` $underlying attr-dict
  }];
}

def FG_GlobalOp
    : FG_Op<"global", FG_Declaration # FG_Structured # [IsolatedFromAbove]> {
  let summary = "declares a package variable";
  let description = [{
    The variable starts as the zero value, or as what its region yields. A backend
    writes that into the executable where it can, and else runs the region before
    any `init` function, and only if the global is used. So the region must have no
    effect but to build the value. Globals may hold each other's addresses in
    cycles. A region may load a whole global, which gives its initial value, but not
    in a cycle. Nothing stores to a `constant` global.

    ```mlir
    fg.global @count : !fg.int
    fg.global constant @answer : !fg.int {
      %0 = fg.const 42 : !fg.int
      fg.yield %0 : !fg.int
    }
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, TypeAttr:$type,
                       UnitAttr:$constant);
  let regions = (region MaxSizedRegion<1>:$initializer);
  let assemblyFormat = [{
    (`constant` $constant^)? $sym_name `:` $type attr-dict-with-keyword
    ($initializer^)?
  }];
  let hasRegionVerifier = 1;
}

def FG_FuncOp : FG_Op<"func", FG_Function # FG_Structured # [
    IsolatedFromAbove,
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmBlockArgumentNames"]>]> {
  let summary = "declares a function or a method";
  let description = [{
    With `method`, the first parameter is the receiver: a defined or basic type,
    or a pointer to one. An `init` function runs before `@main`.

    `package` marks a function that does what the function of that name in Go's
    standard library does; its symbol is `@<package>.<name>`. The Go backend may
    call Go's instead. One without a body is provided by the backend.

    ```mlir
    fg.func @Point.X(%p: !fg.named<@Point>) -> !fg.int method "X" {
      %0 = fg.field %p[0] : !fg.named<@Point> -> !fg.int
      fg.return %0 : !fg.int
    }
    fg.func @math.Sqrt(!fg.float64) -> !fg.float64 package "math"
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, FG_FuncTypeAttr:$signature,
                       OptionalAttr<StrAttr>:$method,
                       OptionalAttr<StrAttr>:$package, UnitAttr:$init);
  let regions = (region MaxSizedRegion<1>:$bodyRegion);
  let hasCustomAssemblyFormat = 1;
}

def FG_ClosureOp : FG_Op<"closure", FG_Structured # [NoMemoryEffect,
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmBlockArgumentNames"]>]> {
  let summary = "a function literal";
  let description = [{
    The body captures the values from outside that it uses; it shares a variable
    by capturing its address. `fg.return` returns from the closure.

    ```mlir
    %add = fg.closure (%x: !fg.int) -> !fg.int {
      %0 = fg.binary add %x, %y : !fg.int, !fg.int
      fg.return %0 : !fg.int
    }
    ```
  }];
  let results = (outs FG_FuncType:$result);
  let regions = (region SizedRegion<1>:$bodyRegion);
  let hasCustomAssemblyFormat = 1;
}

def FG_FuncRefOp : FG_Op<"func_ref", [Pure]> {
  let summary = "a declared function as a value";
  let description = [{
    For a method, the value takes the receiver first, like Go's `T.m`.

    ```mlir
    %f = fg.func_ref @double : !fg.func<(int) -> int>
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$callee);
  let results = (outs FG_FuncType:$result);
  let assemblyFormat = "$callee attr-dict `:` qualified(type($result))";
}

def FG_CallOp : FG_Op<"call"> {
  let summary = "calls a declared function or method";
  let description = [{
    A method takes its receiver first. Every call op may be marked `defer`: it
    then has no results, and the call happens when the enclosing function or
    closure returns or panics.

    A wrapper marks its inner call with the unit attribute `fg.forwards`. The
    callee may then `recover` as if it had been deferred in the wrapper's place.
    A call with both marks is deferred by the function that deferred the wrapper,
    which nothing else may call.

    ```mlir
    %0 = fg.call @Point.X(%p) : (!fg.named<@Point>) -> !fg.int
    fg.call defer @close(%file) : (!fg.int) -> ()
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$callee, Variadic<AnyType>:$args,
                       UnitAttr:$deferred);
  let results = (outs Variadic<AnyType>:$results);
  let assemblyFormat = [{
    (`defer` $deferred^)? $callee `(` $args `)` attr-dict
    `:` functional-type($args, $results)
  }];
}

def FG_InvokeOp : FG_Op<"invoke"> {
  let summary = "calls a method of an interface value or of a type parameter";
  let description = [{
    ```mlir
    %0 = fg.invoke %shape "Area"() : (!fg.named<@Shape>) -> !fg.float64
    ```
  }];
  let arguments = (ins AnyType:$receiver, StrAttr:$method,
                       Variadic<AnyType>:$args, UnitAttr:$deferred);
  let results = (outs Variadic<AnyType>:$results);
  let assemblyFormat = [{
    (`defer` $deferred^)? $receiver $method `(` $args `)` attr-dict
    `:` functional-type(operands, $results)
  }];
}

def FG_CallIndirectOp : FG_Op<"call_indirect"> {
  let summary = "calls a function value";
  let description = [{
    ```mlir
    %0 = fg.call_indirect %f(%x) : (!fg.func<(int) -> int>, !fg.int) -> !fg.int
    ```
  }];
  let arguments = (ins AnyType:$callee, Variadic<AnyType>:$args,
                       UnitAttr:$deferred);
  let results = (outs Variadic<AnyType>:$results);
  let assemblyFormat = [{
    (`defer` $deferred^)? $callee `(` $args `)` attr-dict
    `:` functional-type(operands, $results)
  }];
  let hasCanonicalizeMethod = 1;
}

#endif // FGG_DIALECTS_FG_FGDECLARATIONOPS_TD
