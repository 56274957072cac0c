//===- FGValueOps.td - Ops that compute values -------------*- tablegen -*-===//

#ifndef FGG_DIALECTS_FG_FGVALUEOPS_TD
#define FGG_DIALECTS_FG_FGVALUEOPS_TD

include "dialects/FG/FGBase.td"

// An op from one value to another.
class FG_CastOp<string mnemonic, list<Trait> traits = []>
    : FG_Op<mnemonic, traits> {
  let arguments = (ins AnyType:$input);
  let results = (outs AnyType:$result);
  let assemblyFormat = "$input attr-dict `:` type($input) `to` type($result)";
}

def FG_ConstOp : FG_Op<"const", [Pure, ConstantLike]> {
  let summary = "a boolean, number or string";
  let description = [{
    The value is a bool, a string, an `f64`, or an integer: `i64`, or `ui64` for
    one that is too large for that. An integer may have a floating-point type,
    and any number a complex one, whose imaginary part is then zero.

    ```mlir
    %0 = fg.const 42 : !fg.uint8
    %1 = fg.const "text" : !fg.string
    %2 = fg.const float 0.5 : !fg.float32
    ```
  }];
  let arguments = (ins AnyAttr:$value);
  let results = (outs AnyType:$result);
  let assemblyFormat = "custom<Literal>($value) attr-dict `:` type($result)";
  let extraClassDeclaration = [{
    /// A numeric value as a floating-point type sees it.
    double getAsDouble();
  }];
  let hasFolder = 1;
}

def FG_ZeroOp : FG_Op<"zero", [Pure]> {
  let summary = "the zero value of a type, `nil` included";
  let description = [{
    ```mlir
    %nil = fg.zero : !fg.ptr<int>
    ```
  }];
  let results = (outs AnyType:$result);
  let assemblyFormat = "attr-dict `:` type($result)";
}

def FG_BinaryOp : FG_Op<"binary", [FG_Effects, AllTypesMatch<["lhs", "result"]>]> {
  let summary = "arithmetic, bit operations, `min`, `max` and concatenation";
  let description = [{
    The operands have one type, except that a shift's count is any integer.

    ```mlir
    %0 = fg.binary add %x, %y : !fg.int, !fg.int
    ```
  }];
  let arguments = (ins FG_BinaryKind:$kind, AnyType:$lhs, AnyType:$rhs);
  let results = (outs AnyType:$result);
  let assemblyFormat = [{
    $kind $lhs `,` $rhs attr-dict `:` type($lhs) `,` type($rhs)
  }];
  let hasFolder = 1;
}

def FG_UnaryOp : FG_Op<"unary", [Pure, AllTypesMatch<["input", "result"]>]> {
  let summary = "`-x`, `!x` and `^x`";
  let description = [{
    ```mlir
    %0 = fg.unary neg %x : !fg.int
    ```
  }];
  let arguments = (ins FG_UnaryKind:$kind, AnyType:$input);
  let results = (outs AnyType:$result);
  let assemblyFormat = "$kind $input attr-dict `:` type($input)";
  let hasFolder = 1;
}

def FG_ComplexOp : FG_Op<"complex", [Pure, SameTypeOperands]> {
  let summary = "`complex(re, im)`";
  let description = [{
    ```mlir
    %z = fg.complex %re, %im : !fg.float64 -> !fg.complex128
    ```
  }];
  let arguments = (ins AnyType:$real, AnyType:$imaginary);
  let results = (outs AnyType:$result);
  let assemblyFormat = [{
    $real `,` $imaginary attr-dict `:` type($real) `->` type($result)
  }];
}

def FG_RealOp : FG_CastOp<"real", [Pure]> {
  let summary = "`real(z)`";
  let description = [{
    ```mlir
    %re = fg.real %z : !fg.complex128 to !fg.float64
    ```
  }];
}

def FG_ImagOp : FG_CastOp<"imag", [Pure]> {
  let summary = "`imag(z)`";
  let description = [{
    ```mlir
    %im = fg.imag %z : !fg.complex128 to !fg.float64
    ```
  }];
}

def FG_CompareOp : FG_Op<"compare", [FG_Effects, SameTypeOperands]> {
  let summary = "compares two values of one type";
  let description = [{
    Equality of interface values panics on a type that cannot be compared.

    ```mlir
    %0 = fg.compare lt %x, %y : !fg.int
    ```
  }];
  let arguments = (ins FG_Predicate:$predicate, AnyType:$lhs, AnyType:$rhs);
  let results = (outs FG_Bool:$result);
  let assemblyFormat = "$predicate $lhs `,` $rhs attr-dict `:` type($lhs)";
  let hasFolder = 1;
}

def FG_IsNilOp : FG_Op<"is_nil", [Pure]> {
  let summary = "`x == nil`";
  let description = [{
    For a pointer, slice, map, channel, function or interface.

    ```mlir
    %0 = fg.is_nil %items : !fg.slice<int>
    ```
  }];
  let arguments = (ins AnyType:$input);
  let results = (outs FG_Bool:$result);
  let assemblyFormat = "$input attr-dict `:` type($input)";
}

def FG_ConvertOp : FG_CastOp<"convert"> {
  let summary = "Go's conversion `T(x)`, except to an interface";
  let description = [{
    Converts between real numbers, between complex ones, between types with one
    underlying type, between pointers to such types, between strings and integers,
    bytes or runes, from a slice to an array or a pointer to one, and from a
    channel to one with a direction.

    ```mlir
    %0 = fg.convert %n : !fg.int to !fg.float64
    ```
  }];
}

def FG_ReinterpretOp : FG_CastOp<"reinterpret", [NoMemoryEffect]> {
  let summary = "takes a value's bits as those of another type";
  let description = [{
    The two types must have the same size, alignment and pointers, which the
    verifier does not check. Printed Go uses the package `unsafe` for it.

    ```mlir
    %0 = fg.reinterpret %items : !fg.slice<!fg.ptr<@A>> to !fg.slice<!fg.ptr<@B>>
    ```
  }];
}

def FG_ToInterfaceOp : FG_CastOp<"to_interface", [Pure]> {
  let summary = "converts a value to an interface that its type implements";
  let description = [{
    The input may be of another interface type.

    ```mlir
    %0 = fg.to_interface %circle : !fg.named<@Circle> to !fg.named<@Shape>
    ```
  }];
  let hasFolder = 1;
}

def FG_AssertOp : FG_Op<"assert"> {
  let summary = "`x.(T)`: a type assertion that panics when it fails";
  let description = [{
    With `or_zero`, a nil input gives the zero value. The target need not
    implement the input's interface; such an assertion just fails.

    ```mlir
    %0 = fg.assert %shape : !fg.named<@Shape> to !fg.named<@Circle>
    ```
  }];
  let arguments = (ins AnyType:$input, UnitAttr:$or_zero);
  let results = (outs AnyType:$result);
  let assemblyFormat = [{
    (`or_zero` $or_zero^)? $input attr-dict `:` type($input) `to` type($result)
  }];
  let hasFolder = 1;
}

def FG_TryAssertOp : FG_Op<"try_assert", [Pure]> {
  let summary = "`v, ok := x.(T)`";
  let description = [{
    ```mlir
    %value, %ok = fg.try_assert %shape : !fg.named<@Shape> to !fg.named<@Circle>
    ```
  }];
  let arguments = (ins AnyType:$input);
  let results = (outs AnyType:$value, FG_Bool:$ok);
  let assemblyFormat = "$input attr-dict `:` type($input) `to` type($value)";
}

def FG_BoxOp : FG_Op<"box", [Pure]> {
  let summary = "hides a value's type";
  let description = [{
    ```mlir
    %0 = fg.box %n : !fg.int
    %1 = fg.box %n : !fg.int in !fg.box<4>
    ```
  }];
  let arguments = (ins AnyType:$input);
  let results = (outs FG_BoxType:$result);
  let assemblyFormat = [{
    $input attr-dict `:` type($input) `` custom<BoxType>(type($result))
  }];
  let builders = [
    OpBuilder<(ins "Value":$input), [{
      build($_builder, $_state, BoxType::get($_builder.getContext()), input);
    }]>
  ];
}

def FG_UnboxOp : FG_Op<"unbox", [NoMemoryEffect]> {
  let summary = "reads a box at the type that it was made from";
  let description = [{
    The zero box gives the zero value. Any other mismatch is undefined, and the
    verifier finds only one that a function is sure to reach with a box of its own.

    ```mlir
    %n = fg.unbox %0 : !fg.int
    ```
  }];
  let arguments = (ins FG_BoxType:$input);
  let results = (outs AnyType:$result);
  let assemblyFormat = [{
    $input attr-dict `:` type($result) `` custom<BoxType>(type($input))
  }];
  let hasFolder = 1;
}

def FG_StructOp : FG_Op<"struct", [Pure]> {
  let summary = "a struct value, from all of its fields";
  let description = [{
    ```mlir
    %p = fg.struct(%x, %y) : (!fg.int, !fg.int) -> !fg.named<@Point>
    ```
  }];
  let arguments = (ins Variadic<AnyType>:$fields);
  let results = (outs AnyType:$result);
  let assemblyFormat = [{
    `(` $fields `)` attr-dict `:` functional-type($fields, results)
  }];
}

def FG_FieldOp : FG_Op<"field", [Pure]> {
  let summary = "reads a field of a struct value";
  let description = [{
    ```mlir
    %x = fg.field %p[0] : !fg.named<@Point> -> !fg.int
    ```
  }];
  let arguments = (ins AnyType:$input, I32Attr:$index);
  let results = (outs AnyType:$result);
  let assemblyFormat = [{
    $input `[` $index `]` attr-dict `:` type($input) `->` type($result)
  }];
  let hasFolder = 1;
}

def FG_SequenceOp : FG_Op<"sequence", [MemoryEffects<[MemAlloc]>]> {
  let summary = "an array or slice literal";
  let description = [{
    An array's remaining elements are zero. A slice is new, and never nil.

    ```mlir
    %s = fg.sequence(%x, %y) : (!fg.int, !fg.int) -> !fg.slice<int>
    ```
  }];
  let arguments = (ins Variadic<AnyType>:$elements);
  let results = (outs AnyType:$result);
  let assemblyFormat = [{
    `(` $elements `)` attr-dict `:` functional-type($elements, results)
  }];
}

#endif // FGG_DIALECTS_FG_FGVALUEOPS_TD
