//===- DictTypes.td - The dict dialect and its types -------*- tablegen -*-===//

#ifndef FGG_DIALECTS_DICT_DICTTYPES_TD
#define FGG_DIALECTS_DICT_DICTTYPES_TD

include "mlir/IR/AttrTypeBase.td"
include "mlir/IR/OpBase.td"

def Dict_Dialect : Dialect {
  let name = "dict";
  let cppNamespace = "::mlir::dict";
  let summary = "Dictionaries, and values of unknown type";
  let description = [{
    The stage between `fgg` and `fg`. A function that serves several instances
    takes a dictionary, and can only move the values whose types it does not
    know. To do anything else, such as to call a method, index a slice or test a
    type, it calls an entry of the dictionary. So data keeps its layout.

    Everything else in a function is an `fg` op. `--convert-dict-to-fg` chooses
    a representation, and a plugin may choose another.
  }];
  let dependentDialects = ["::mlir::fg::FGDialect"];
  let useDefaultTypePrinterParser = 1;
  let hasConstantMaterializer = 1;
}

class Dict_Type<string name, string typeMnemonic> : TypeDef<Dict_Dialect, name> {
  let mnemonic = typeMnemonic;
}

def Dict_ValueType : Dict_Type<"Value", "value"> {
  let summary = "a value of a type that only a dictionary knows";
  let description = [{
    What `dict.pack` makes. Its zero value stands for that of every type.
  }];
}

def Dict_DictionaryType : Dict_Type<"Dictionary", "of"> {
  let summary = "a dictionary";
  let description = [{
    `!dict.of<@Max_dict>` is one of the instances of that `dict.type`.
  }];
  let parameters = (ins "FlatSymbolRefAttr":$symbol);
  let builders = [
    TypeBuilderWithInferredContext<(ins "StringAttr":$symbol), [{
      return $_get(symbol.getContext(), FlatSymbolRefAttr::get(symbol));
    }]>
  ];
  let assemblyFormat = "`<` $symbol `>`";
}

#endif // FGG_DIALECTS_DICT_DICTTYPES_TD
