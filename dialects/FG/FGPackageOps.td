//===- FGPackageOps.td - Packages and their boundary -------*- tablegen -*-===//

#ifndef FGG_DIALECTS_FG_FGPACKAGEOPS_TD
#define FGG_DIALECTS_FG_FGPACKAGEOPS_TD

include "dialects/FG/FGBase.td"

def FG_PackageOp : FG_Op<"package", [HasParent<"::mlir::ModuleOp">]> {
  let summary = "declares a package";
  let description = [{
    A module that declares packages is *open*: code that it does not hold may
    use its declarations and look at its values. Packages stand in the order in
    which they are initialised, so each comes after its `imports`. The code of
    an `external` one is elsewhere. A `test` package includes its test files.

    Each declaration of an open module has these attributes:

    | Attribute | Meaning |
    | --- | --- |
    | `fg.package` | The path of the package that holds it |
    | `fg.name` | Its name there. What a pass has made has none. |
    | `sym_visibility` | `"private"` unless other packages can name it |
    | `fg.external` | It is defined elsewhere, and a function has no body |
    | `fg.origin` | For an instance, the package of its generic declaration |
    | `fg.trace_name` | And a function's name there, as in `(*List[...]).Map` |
    | `fg.kept` | A generic declaration that stays so for its importers |
    | `fg.definition` | The external type that a type is defined as |
    | `fg.doc`, `fg.member_docs` | Doc comments, the latter by member |
    | `fg.directives` | The `//go:` lines before it |
    | `fg.param_names` | What assembly calls a function's parameters and results |
    | `fg.output` | The comment that gives an example's output |

    A strategy leaves external generics as they are, with their instances. It
    refuses to box any layout in a module that is marked `fg.exact_layouts`.

    ```mlir
    fg.package "strings" name "strings" external
    fg.package "example.com/greet" name "greet" imports ["strings"]
    ```
  }];
  let arguments = (ins StrAttr:$path, StrAttr:$package_name,
                       OptionalAttr<StrArrayAttr>:$imports, UnitAttr:$external,
                       UnitAttr:$test, OptionalAttr<StrAttr>:$folder,
                       OptionalAttr<I32Attr>:$go_version);
  let assemblyFormat = [{
    $path `name` $package_name (`imports` $imports^)? (`external` $external^)?
    (`test` $test^)? attr-dict
  }];
}

def FG_AliasOp : FG_Op<"alias", FG_Declaration> {
  let summary = "another name under which a package exports a type";
  let description = [{
    Nothing in the IR refers to it. One without a type records a generic alias.

    ```mlir
    fg.alias @greet.Names = !fg.slice<string>
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, OptionalAttr<TypeAttr>:$type);
  let assemblyFormat = "$sym_name (`=` $type^)? attr-dict";
}

def FG_ConstantOp : FG_Op<"constant", FG_Declaration> {
  let summary = "a constant that a package exports";
  let description = [{
    Nothing in the IR refers to it, as each use is an `fg.const`. The value is
    exact, in Go's syntax. An untyped constant has no type.

    ```mlir
    fg.constant @greet.Limit = "10" : !fg.int
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, StrAttr:$value,
                       OptionalAttr<TypeAttr>:$type);
  let assemblyFormat = "$sym_name `=` custom<Text>($value) (`:` $type^)? attr-dict";
}

#endif // FGG_DIALECTS_FG_FGPACKAGEOPS_TD
