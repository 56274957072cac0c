//===- Passes.td - Optimisations on dict -------------------*- tablegen -*-===//

#ifndef FGG_LIB_TRANSFORMS_DICT_PASSES_TD
#define FGG_LIB_TRANSFORMS_DICT_PASSES_TD

include "mlir/Pass/PassBase.td"

class Dict_Pass<string name> : Pass<name, "::mlir::ModuleOp"> {
  let dependentDialects = ["::mlir::dict::DictDialect"];
}

def DictFoldPass : Dict_Pass<"dict-fold"> {
  let summary = "Replace the entries that are known by what fills them";
  let description = [{
    An entry is known if its dictionary is a constant or, in a whole program, if
    all instances agree on it.
  }];
  let options = [
    Option<"closedWorld", "closed-world", "bool", "true",
           "Use which instances a whole program has">
  ];
}

def DictDevirtualizePass : Dict_Pass<"dict-devirtualize"> {
  let summary = "Call an entry directly where a whole program has few instances";
  let description = [{
    The call goes to a function that tests for each instance, which a backend can
    inline. Deferred and forwarded calls stay, since its frame would stand in the
    way of `recover`.
  }];
  let options = [
    Option<"maxTests", "max-tests", "unsigned", "5",
           "Past this many tests, keep the indirect call">
  ];
}

def DictHoistPass : Dict_Pass<"dict-hoist"> {
  let summary = "Read once, at a function's start, an entry that it reads again and again";
}

def DictPrunePass : Dict_Pass<"dict-prune"> {
  let summary = "Drop the entries, instances and dictionary parameters that nothing uses";
  let description = [{
    It leaves alone a module that has neither `main` nor packages, since its users
    are unknown.
  }];
}

#endif // FGG_LIB_TRANSFORMS_DICT_PASSES_TD
