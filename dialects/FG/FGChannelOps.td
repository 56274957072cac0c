//===- FGChannelOps.td - Goroutines and channels -----------*- tablegen -*-===//

#ifndef FGG_DIALECTS_FG_FGCHANNELOPS_TD
#define FGG_DIALECTS_FG_FGCHANNELOPS_TD

include "dialects/FG/FGBase.td"

def FG_GoOp : FG_Op<"go"> {
  let summary = "`go f()`, for a function without parameters and results";
  let description = [{
    For any other call, the function is a closure that makes it.

    ```mlir
    fg.go %work : !fg.func<()>
    ```
  }];
  let arguments = (ins AnyType:$callee);
  let assemblyFormat = "$callee attr-dict `:` type($callee)";
}

def FG_SendOp : FG_Op<"send"> {
  let summary = "`c <- v`";
  let description = [{
    ```mlir
    fg.send %c, %v : !fg.chan<int>, !fg.int
    ```
  }];
  let arguments = (ins AnyType:$channel, AnyType:$value);
  let assemblyFormat = [{
    $channel `,` $value attr-dict `:` type($channel) `,` type($value)
  }];
}

def FG_ReceiveOp : FG_Op<"receive"> {
  let summary = "`v, ok := <-c`";
  let description = [{
    ```mlir
    %value, %ok = fg.receive %c : !fg.chan<int> -> !fg.int
    ```
  }];
  let arguments = (ins AnyType:$channel);
  let results = (outs AnyType:$value, FG_Bool:$ok);
  let assemblyFormat = "$channel attr-dict `:` type($channel) `->` type($value)";
}

def FG_CloseOp : FG_Op<"close"> {
  let summary = "`close(c)`";
  let description = [{
    ```mlir
    fg.close %c : !fg.chan<int>
    ```
  }];
  let arguments = (ins AnyType:$channel);
  let assemblyFormat = "$channel attr-dict `:` type($channel)";
}

def FG_SelectOp : FG_Op<"select", [AttrSizedOperandSegments]> {
  let summary = "makes one of several communications";
  let description = [{
    Waits until it can receive from one of the `sources`, or send to one of the
    `targets` its value. `chosen` counts the sources and then the targets. If the
    op is `nonblocking` and none is ready, it is -1. There is a `received` value
    for each source, which is zero unless that was chosen, and `ok` is as for
    `fg.receive`. The clauses of a `select` statement are an `fg.switch` on
    `chosen`.

    ```mlir
    %chosen, %ok, %job = fg.select receive(%jobs) send(%results) values(%result)
        : (!fg.chan<int>, !fg.chan<string>, !fg.string) -> (!fg.int, !fg.bool, !fg.int)
    ```
  }];
  let arguments = (ins Variadic<AnyType>:$sources, Variadic<AnyType>:$targets,
                       Variadic<AnyType>:$values, UnitAttr:$nonblocking);
  let results = (outs FG_Int:$chosen, FG_Bool:$ok, Variadic<AnyType>:$received);
  let assemblyFormat = [{
    (`nonblocking` $nonblocking^)? (`receive` `(` $sources^ `)`)?
    (`send` `(` $targets^ `)`)? (`values` `(` $values^ `)`)? attr-dict
    `:` functional-type(operands, results)
  }];
}

#endif // FGG_DIALECTS_FG_FGCHANNELOPS_TD
