//===- Passes.td - From fgg to dict ------------------------*- tablegen -*-===//

#ifndef FGG_LIB_CONVERSION_FGGTODICT_PASSES_TD
#define FGG_LIB_CONVERSION_FGGTODICT_PASSES_TD

include "lib/Strategies/Options.td"

def ConvertFGGToDictPass : Pass<"convert-fgg-to-dict", "::mlir::ModuleOp"> {
  let summary = "Replace type parameters by dictionaries";
  let description = [{
    Each generic function gets one body, and each of its instances a
    `dict.instance`. Each instance of a type gets the layout that it has under
    `fgg-mono`. No `fgg` op is left.

    Where instances are infinite, those that the program does not spell out get a
    boxed layout and a type-rep at run time, which are written in `fg`.
  }];
  let options = [
    Option<"copies", "copies", "::mlir::fgg::Copies", "::mlir::fgg::Copies::None",
           "Which instances of a function get a body of their own",
           [{::llvm::cl::values(
      clEnumValN(::mlir::fgg::Copies::None, "none", "None, as in dict"),
      clEnumValN(::mlir::fgg::Copies::Budget, "budget",
                 "As many as fit the size budget, as in auto"),
      clEnumValN(::mlir::fgg::Copies::All, "all", "All, as in mono"))}]>,
    TypeRepsOption, ClosedWorldOption, InstanceLimitOption, SizeBudgetOption,
    ExplainOption, ProfileOption
  ];
  let dependentDialects = ["::mlir::dict::DictDialect"];
}

#endif // FGG_LIB_CONVERSION_FGGTODICT_PASSES_TD
