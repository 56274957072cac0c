//===- FGControlOps.td - Statements ------------------------*- tablegen -*-===//

#ifndef FGG_DIALECTS_FG_FGCONTROLOPS_TD
#define FGG_DIALECTS_FG_FGCONTROLOPS_TD

include "dialects/FG/FGBase.td"

def FG_YieldOp : FG_Op<"yield", [Pure, Terminator,
    ParentOneOf<["CaseOp", "ForOp", "GlobalOp", "LogicalOp"]>]> {
  let summary = "gives the value of a condition or of an initializer";
  let description = [{
    ```mlir
    fg.yield %0 : !fg.bool
    ```
  }];
  let arguments = (ins AnyType:$value);
  let assemblyFormat = "$value attr-dict `:` type($value)";
}

def FG_LogicalOp : FG_Op<"logical", FG_Structured> {
  let summary = "`&&` and `||`";
  let description = [{
    The region runs only when the left operand does not decide the result.

    ```mlir
    %0 = fg.logical and %inRange {
      %1 = fg.compare eq %x, %y : !fg.int
      fg.yield %1 : !fg.bool
    }
    ```
  }];
  let arguments = (ins FG_LogicalKind:$kind, FG_Bool:$lhs);
  let results = (outs FG_Bool:$result);
  let regions = (region SizedRegion<1>:$rhs);
  let assemblyFormat = "$kind $lhs $rhs attr-dict";
  let hasRegionVerifier = 1;
  let hasCanonicalizeMethod = 1;
}

def FG_BlockOp : FG_Op<"block", FG_Structured> {
  let summary = "a block statement";
  let description = [{
    ```mlir
    fg.block {
      %x = fg.var "x" : !fg.ptr<int>
    }
    ```
  }];
  let regions = (region SizedRegion<1>:$bodyRegion);
  let assemblyFormat = "custom<Statements>($bodyRegion) attr-dict";
}

def FG_IfOp : FG_Op<"if", FG_Structured> {
  let summary = "an `if` statement";
  let description = [{
    Without `else`, the second region has no block.

    ```mlir
    fg.if %done {
      fg.return
    } else {
      fg.continue
    }
    ```
  }];
  let arguments = (ins FG_Bool:$condition);
  let regions = (region SizedRegion<1>:$thenRegion,
                        MaxSizedRegion<1>:$elseRegion);
  let assemblyFormat = [{
    $condition custom<Statements>($thenRegion) (`else` $elseRegion^)? attr-dict
  }];
  let hasCanonicalizeMethod = 1;
}

def FG_ForOp : FG_Op<"for", FG_Structured> {
  let summary = "a `for` statement";
  let description = [{
    A missing condition or post statement is a region with no block.

    ```mlir
    fg.for "outer" while {
      fg.yield %more : !fg.bool
    } do {
      fg.continue "outer"
    } post {
      fg.call @advance() : () -> ()
    }
    ```
  }];
  let arguments = (ins OptionalAttr<StrAttr>:$label);
  let regions = (region MaxSizedRegion<1>:$condition, SizedRegion<1>:$bodyRegion,
                        MaxSizedRegion<1>:$post);
  let assemblyFormat = [{
    ($label^)? (`while` $condition^)? `do` custom<Statements>($bodyRegion)
    (`post` $post^)? attr-dict
  }];
  let hasRegionVerifier = 1;
}

def FG_RangeOp : FG_Op<"range", FG_Structured # [
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmBlockArgumentNames"]>]> {
  let summary = "a `for` statement with a `range` clause";
  let description = [{
    Ranges over a string, an array, a pointer to one, a slice or a map, for which
    the body takes a key and a value, or over an integer, for which it takes a
    count. A value that the body does not use is not read.

    ```mlir
    fg.range %s : !fg.slice<string> as (%i: !fg.int, %word: !fg.string) {
      fg.print %word : !fg.string
    }
    ```
  }];
  let arguments = (ins OptionalAttr<StrAttr>:$label, AnyType:$input);
  let regions = (region SizedRegion<1>:$bodyRegion);
  let assemblyFormat = [{
    ($label^)? $input `:` type($input) `as` custom<RangeBody>($bodyRegion)
    attr-dict
  }];
}

def FG_SwitchOp : FG_Op<"switch", FG_Structured> {
  let summary = "a `switch` statement";
  let description = [{
    Holds only `fg.case` ops. It runs the first whose condition is true, or else
    the one without a condition. A switch on a value has `fg.compare` in its
    conditions, and a type switch has `fg.try_assert` and `fg.is_nil`.

    ```mlir
    fg.switch {
      fg.case when {
        fg.yield %isSmall : !fg.bool
      } do {
        fg.fallthrough
      }
      fg.case do {
        fg.break
      }
    }
    ```
  }];
  let arguments = (ins OptionalAttr<StrAttr>:$label);
  let regions = (region SizedRegion<1>:$cases);
  let assemblyFormat = "($label^)? custom<Statements>($cases) attr-dict";
  let hasRegionVerifier = 1;
}

def FG_CaseOp : FG_Op<"case", FG_Structured # [HasParent<"SwitchOp">]> {
  let summary = "a clause of `fg.switch`";
  let description = [{ The default clause's condition has no block. }];
  let regions = (region MaxSizedRegion<1>:$condition, SizedRegion<1>:$bodyRegion);
  let assemblyFormat = [{
    (`when` $condition^)? `do` custom<Statements>($bodyRegion) attr-dict
  }];
  let hasRegionVerifier = 1;
}

def FG_FallthroughOp : FG_Op<"fallthrough", [HasParent<"CaseOp">]> {
  let summary = "ends a clause by running the next one's body";
  let description = [{ See `fg.switch`. }];
  let assemblyFormat = "attr-dict";
  let hasVerifier = 1;
}

class FG_LoopJumpOp<string mnemonic> : FG_Op<mnemonic> {
  let arguments = (ins OptionalAttr<StrAttr>:$label);
  let assemblyFormat = "($label^)? attr-dict";
  let hasVerifier = 1;
  let extraClassDeclaration = [{
    /// The statement that this op refers to, or null.
    Operation *getTarget();
  }];
}

def FG_BreakOp : FG_LoopJumpOp<"break"> {
  let summary = "leaves the innermost or the labelled loop or switch";
  let description = [{
    ```mlir
    fg.break "outer"
    ```
  }];
}

def FG_ContinueOp : FG_LoopJumpOp<"continue"> {
  let summary = "ends this turn of the innermost or the labelled loop";
  let description = [{
    ```mlir
    fg.continue
    ```
  }];
}

def FG_LabelOp : FG_Op<"label"> {
  let summary = "a place for `fg.goto` to jump to";
  let description = [{
    Its name is apart from the labels of loops and switches.

    ```mlir
    fg.label "again"
    ```
  }];
  let arguments = (ins StrAttr:$label);
  let assemblyFormat = "$label attr-dict";
}

def FG_GotoOp : FG_Op<"goto"> {
  let summary = "jumps to a label in this block or in one around it";
  let description = [{
    No value that a forward jump skips may be used after the label.

    ```mlir
    fg.goto "again"
    ```
  }];
  let arguments = (ins StrAttr:$label);
  let assemblyFormat = "$label attr-dict";
  let hasVerifier = 1;
  let extraClassDeclaration = [{
    /// The label that this op refers to, or null.
    Operation *getTarget();
  }];
}

def FG_ReturnOp : FG_Op<"return"> {
  let summary = "returns from the innermost function or closure";
  let description = [{
    Like every jump, it may stand anywhere in a block. A function that recovers
    from a panic returns zero values, unless it was already returning others.

    ```mlir
    fg.return %0 : !fg.int
    ```
  }];
  let arguments = (ins Variadic<AnyType>:$values);
  let assemblyFormat = "attr-dict ($values^ `:` type($values))?";
}

def FG_PanicOp : FG_Op<"panic"> {
  let summary = "`panic(v)`, for a value of type `any`";
  let description = [{
    ```mlir
    fg.panic %0 : !fg.interface<>
    ```
  }];
  let arguments = (ins AnyType:$value);
  let assemblyFormat = "$value attr-dict `:` type($value)";
}

def FG_RecoverOp : FG_Op<"recover"> {
  let summary = "`recover()`";
  let description = [{
    With `defer` it is `defer recover()`: the function recovers as it returns,
    unless it is itself panicking. The result is then nil.

    ```mlir
    %0 = fg.recover : !fg.interface<>
    ```
  }];
  let arguments = (ins UnitAttr:$deferred);
  let results = (outs AnyType:$result);
  let assemblyFormat = "(`defer` $deferred^)? attr-dict `:` type($result)";
}

def FG_UnreachableOp : FG_Op<"unreachable"> {
  let summary = "marks a place that no run reaches";
  let description = [{ A program that does reach it stops with an error. }];
  let assemblyFormat = "attr-dict";
}

def FG_PrintOp : FG_Op<"print"> {
  let summary = "the built-in `print` and `println`, which write to standard error";
  let description = [{
    ```mlir
    fg.print line %x, %y : !fg.int, !fg.string
    ```
  }];
  let arguments = (ins Variadic<AnyType>:$values, UnitAttr:$line);
  let assemblyFormat = [{
    (`line` $line^)? attr-dict ($values^ `:` type($values))?
  }];
}

#endif // FGG_DIALECTS_FG_FGCONTROLOPS_TD
