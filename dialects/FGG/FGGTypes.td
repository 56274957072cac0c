//===- FGGTypes.td - The fgg dialect and its types ---------*- tablegen -*-===//

#ifndef FGG_DIALECTS_FGG_FGGTYPES_TD
#define FGG_DIALECTS_FGG_FGGTYPES_TD

include "mlir/IR/AttrTypeBase.td"
include "mlir/IR/OpBase.td"

def FGG_Dialect : Dialect {
  let name = "fgg";
  let cppNamespace = "::mlir::fgg";
  let summary = "What generics add to the fg dialect";
  let description = [{
    Type parameters, instances, generic declarations and calls with type
    arguments. The body of a generic function is made of `fg` ops. A strategy is
    a pass after which no op or type of this dialect is left.

    A value whose type is a parameter can be copied, boxed in an interface,
    asserted on, compared if its bound is comparable, and asked for the methods
    of its bound. If the bound lists types, then an `fg` op on basic types,
    slices or maps, or `fg.convert`, also takes the parameter (or a pointer to
    it) when it takes each of those types. Ops with a region, calls, and ops on
    structs and pointers need an `fg.convert` to the core type first.
  }];
  let dependentDialects = ["::mlir::fg::FGDialect"];
  let useDefaultTypePrinterParser = 1;
  let extraClassDeclaration = [{ void registerTypes(); }];
}

class FGG_Type<string name, string typeMnemonic> : TypeDef<FGG_Dialect, name> {
  let mnemonic = typeMnemonic;
}

def FGG_ParamType : FGG_Type<"Param", "param"> {
  let summary = "a type parameter of the enclosing declaration";
  let description = [{
    `!fgg.param<T>`. The declaration gives its bound, and its parameters have
    distinct names.
  }];
  let parameters = (ins "StringAttr":$paramName);
  let builders = [
    TypeBuilderWithInferredContext<(ins "StringAttr":$name), [{
      return $_get(name.getContext(), name);
    }]>
  ];
  let hasCustomAssemblyFormat = 1;
}

def FGG_InstanceType : FGG_Type<"Instance", "inst"> {
  let summary = "a generic type with its arguments";
  let description = [{ `!fgg.inst<@Pair[int, @Point]>` refers to an `fgg.type`. }];
  let parameters = (ins "FlatSymbolRefAttr":$symbol,
                        ArrayRefParameter<"Type">:$args);
  let builders = [
    TypeBuilderWithInferredContext<(ins "StringAttr":$symbol,
                                        "ArrayRef<Type>":$args), [{
      return $_get(symbol.getContext(), FlatSymbolRefAttr::get(symbol), args);
    }]>
  ];
  let hasCustomAssemblyFormat = 1;
}

def FGG_GenericType : FGG_Type<"Generic", "generic"> {
  let summary = "the signature of a method with type parameters of its own";
  let description = [{
    It lists the parameters' bounds, and the bounds and the function type refer
    to the parameters by position, as `!fgg.own`. So signatures that differ only
    in those names are the same type. `Map[R any](x T) R` is

    ```mlir
    !fgg.generic<[any] !fg.func<(!fgg.param<T>) -> !fgg.own<0>>>
    ```
  }];
  let parameters = (ins ArrayRefParameter<"Type">:$bounds,
                        "::mlir::fg::FuncType":$function);
  let hasCustomAssemblyFormat = 1;
}

def FGG_OwnParamType : FGG_Type<"OwnParam", "own"> {
  let summary = "a parameter of an enclosing `!fgg.generic`";
  let description = [{
    `!fgg.own<1>` is the second parameter of the innermost one, and
    `!fgg.own<1, 1>` that of the next one out.
  }];
  let parameters = (ins "unsigned":$index,
                        DefaultValuedParameter<"unsigned", "0">:$depth);
  let assemblyFormat = "`<` $index (`,` $depth^)? `>`";
}

def FGG_ConstraintType : FGG_Type<"Constraint", "constraint"> {
  let summary = "an interface that can only be a bound";
  let description = [{
    Beside its methods, it asks for a comparable type, or for one of a list of
    types, or both. A term with `like` is Go's `~`. Embedded interfaces are
    already intersected, and a list that is present but empty admits no type.

    ```mlir
    !fgg.constraint<comparable any>
    !fgg.constraint<oneof [like int, string] !fg.interface<Len: !fg.func<() -> int>>>
    ```
  }];
  let parameters = (ins "::mlir::fg::InterfaceType":$methods, "bool":$comparable,
                        "bool":$restricted, ArrayRefParameter<"Term">:$terms);
  let hasCustomAssemblyFormat = 1;
}

#endif // FGG_DIALECTS_FGG_FGGTYPES_TD
