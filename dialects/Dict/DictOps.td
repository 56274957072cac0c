//===- DictOps.td - Ops of the dict dialect ----------------*- tablegen -*-===//

#ifndef FGG_DIALECTS_DICT_DICTOPS_TD
#define FGG_DIALECTS_DICT_DICTOPS_TD

include "dialects/Dict/DictTypes.td"
include "dialects/FG/FGBase.td"

class Dict_Op<string mnemonic, list<Trait> traits = []>
    : Op<Dict_Dialect, mnemonic, traits>;

defvar Dict_SymbolUser = DeclareOpInterfaceMethods<SymbolUserOpInterface>;

def Dict_TypeOp : Dict_Op<"type", FG_Declaration # [Dict_SymbolUser]> {
  let summary = "declares what the dictionaries of one function have";
  let description = [{
    Each entry is a function, or a dictionary for a function that this one calls.

    ```mlir
    dict.type @Max_dict = {
      Gt = !fg.func<(!dict.value, !dict.value) -> bool>,
      Min = !dict.of<@Min_dict>
    }
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, DictionaryAttr:$entries);
  let assemblyFormat = "$sym_name `=` $entries attr-dict-with-keyword";
  let extraClassDeclaration = [{
    /// The type of an entry, or null.
    Type getEntryType(StringAttr name);
  }];
}

def Dict_InstanceOp : Dict_Op<"instance", FG_Declaration # [Dict_SymbolUser]> {
  let summary = "declares the dictionary for one list of type arguments";
  let description = [{
    Gives each entry of its type an `fg.func` or another instance. Instances may
    hold each other in cycles. `source` is for people to read.

    ```mlir
    dict.instance @Max_Age_dict : @Max_dict source "Max[Age]" =
        {Gt = @Max_Age_dict_Gt, Min = @Min_Age_dict}
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, FlatSymbolRefAttr:$declaration,
                       StrAttr:$source, DictionaryAttr:$entries);
  let assemblyFormat = [{
    $sym_name `:` $declaration `source` $source `=` $entries
    attr-dict-with-keyword
  }];
  let extraClassDeclaration = [{
    DictionaryType getType();
    /// What fills an entry, or null.
    FlatSymbolRefAttr getEntry(StringAttr name);
  }];
}

def Dict_ConstantOp : Dict_Op<"constant", [Pure, ConstantLike, Dict_SymbolUser]> {
  let summary = "a known dictionary";
  let description = [{
    ```mlir
    %0 = dict.constant @Max_Age_dict : !dict.of<@Max_dict>
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$instance);
  let results = (outs Dict_DictionaryType:$result);
  let assemblyFormat = "$instance attr-dict `:` qualified(type($result))";
  let hasFolder = 1;
}

class Dict_ReadOp<string mnemonic, Type resultType>
    : Dict_Op<mnemonic, [Pure, Dict_SymbolUser]> {
  let arguments = (ins Dict_DictionaryType:$dictionary, StrAttr:$entry);
  let results = (outs resultType:$result);
  let assemblyFormat = [{
    $dictionary `[` $entry `]` attr-dict
    `:` qualified(type($dictionary)) `->` qualified(type($result))
  }];
}

def Dict_DeriveOp : Dict_ReadOp<"derive", Dict_DictionaryType> {
  let summary = "the dictionary to pass to a callee";
  let description = [{
    ```mlir
    %0 = dict.derive %dict["Min"] : !dict.of<@Max_dict> -> !dict.of<@Min_dict>
    ```
  }];
  let hasFolder = 1;
}

def Dict_LookupOp : Dict_ReadOp<"lookup", FG_FuncType> {
  let summary = "the function in an entry";
  let description = [{
    ```mlir
    %0 = dict.lookup %dict["Gt"]
        : !dict.of<@Max_dict> -> !fg.func<(!dict.value, !dict.value) -> bool>
    ```
  }];
  let hasCanonicalizeMethod = 1;
}

def Dict_IsOp : Dict_Op<"is", [Pure, Dict_SymbolUser]> {
  let summary = "whether a dictionary is a given instance";
  let description = [{
    ```mlir
    %0 = dict.is %dict, @Max_Age_dict : !dict.of<@Max_dict>
    ```
  }];
  let arguments = (ins Dict_DictionaryType:$dictionary,
                       FlatSymbolRefAttr:$instance);
  let results = (outs FG_Bool:$result);
  let assemblyFormat = [{
    $dictionary `,` $instance attr-dict `:` qualified(type($dictionary))
  }];
  let hasFolder = 1;
}

def Dict_PackOp : Dict_Op<"pack", [Pure]> {
  let summary = "hands a value to code that does not know its type";
  let description = [{
    ```mlir
    %0 = dict.pack %items : !fg.slice<int>
    ```
  }];
  let arguments = (ins AnyType:$input);
  let results = (outs Dict_ValueType:$result);
  let assemblyFormat = "$input attr-dict `:` type($input)";
  let hasFolder = 1;
}

def Dict_UnpackOp : Dict_Op<"unpack", [NoMemoryEffect]> {
  let summary = "takes a value back at the type that it was packed from";
  let description = [{
    Any other type is undefined, and the verifier does not find it.

    ```mlir
    %items = dict.unpack %0 : !fg.slice<int>
    ```
  }];
  let arguments = (ins Dict_ValueType:$input);
  let results = (outs AnyType:$result);
  let assemblyFormat = "$input attr-dict `:` type($result)";
  let hasFolder = 1;
}

#endif // FGG_DIALECTS_DICT_DICTOPS_TD
