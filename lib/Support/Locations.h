//===- Locations.h - Where an op stood in the source ----------------------===//
//
// Passes copy, rename and inline functions. Locations keep what a panic and a
// debugger should show:
//
//   fused<"main.Max[Age]">["max.fgg":9:6]               a function
//   callsite(fused<"main.Max[Age]">[...] at caller)     an op inlined from it
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_SUPPORT_LOCATIONS_H
#define FGG_LIB_SUPPORT_LOCATIONS_H

#include "mlir/IR/Location.h"
#include "mlir/IR/Operation.h"

namespace mlir::fgg {

/// The innermost file, line and column of `loc`, or null.
FileLineColLoc getFileLocation(Location loc);

/// Whether it is in a file that comes with fgg.
bool isBuiltInPlace(FileLineColLoc place);

/// `loc`, as a place in the function that the source calls `name`.
Location nameLocation(Location loc, const Twine &name);

/// The name that `nameLocation` gave, or null.
StringAttr getLocationName(Location loc);

/// Whether a function, as the front end names it, is the standard library's.
bool isLibraryFunction(StringRef symbol, bool isMethod);

/// What the source calls a declared function or a closure: `main.Max[Age]`,
/// `strings.(*Builder).Len`, `main.main.func1`.
std::string getFunctionName(Operation *function);

/// `loc`, for a closure whose name is that of the function around it and then
/// `suffix`. One that has no suffix is a wrapper, which stack traces leave out.
Location nameClosure(Location loc, const Twine &suffix);
inline constexpr StringLiteral wrapperSuffix = ".wrapper";
std::string getClosureName(Location loc, Operation *outer);

/// Whether the op at `loc` stands for no code of the source. A pass gives such
/// ops the location of the `function` that it makes.
bool isGenerated(Location loc, Location function);

/// The location of an op of `callee`, once that is inlined at `call`.
Location getInlinedLocation(Location loc, Operation *callee, Location call);

class Program;
struct FuncDecl;

/// What the source calls an instance: `main.List[int].Map[string]`.
std::string getInstanceName(const Program &program, const FuncDecl &function,
                            ArrayRef<Type> args);

/// The same with its own type parameters: `main.List[T].Map[U]`.
std::string getGenericName(const Program &program, const FuncDecl &function);

/// What Go's stack traces call a function of a package, after its path:
/// `(*List[...]).Map`. Nothing for one that the source does not name.
std::string getTraceName(const Program &program, const FuncDecl &function);

} // namespace mlir::fgg

#endif // FGG_LIB_SUPPORT_LOCATIONS_H
