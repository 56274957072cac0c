//===- DebugInfo.h - What debuggers and stack traces are told -------------===//
//
// The results are attributes of the LLVM dialect. With `-g` they become DWARF.
// Without it only calls have a place, which LLVM keeps track of as it inlines.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_DEBUGINFO_H
#define FGG_LIB_CONVERSION_FGTOLLVM_DEBUGINFO_H

#include "lib/Conversion/FGToLLVM/Layout.h"
#include "mlir/IR/Location.h"

namespace mlir::fgg::native {

class DebugInfo {
public:
  /// `loc` is the program's, which names its first file.
  DebugInfo(const Program &program, Layouts &layouts, Location loc,
            bool isForDebuggers);

  const bool isForDebuggers;

  /// The scope of a function. Unless `loc` has a source name, it is artificial.
  Attribute createFunction(StringRef symbol, Location loc);

  /// The scope of a block that starts at `loc`.
  Attribute getBlock(Attribute parent, Location loc);

  /// `loc`, for an op in `scope`. Inlined code gets scopes of its own.
  Location place(Location loc, Attribute scope) {
    return place(loc, scope, {});
  }

  /// The same for a call in `function`. It has line 0 if it is not the
  /// source's.
  Location placeCall(Location loc, Location function, Attribute scope);

  /// A variable at a location that `place` gave. Parameters count from 1.
  Attribute getVariable(StringAttr name, Type type, Location placed,
                        unsigned paramNumber);

  Attribute getGlobal(StringRef name, Type type, Location loc);

private:
  struct Member {
    StringRef name;
    Attribute type;
    uint64_t offset, size;
  };

  Attribute getFile(Location loc);
  Location place(Location loc, Attribute scope, LocationAttr function);

  // DebugTypes.cpp
  Attribute getType(Type type);
  Attribute describe(Type type);
  Attribute describeBasic(StringAttr name, fg::BasicType type);
  Attribute describeStruct(StringAttr name, fg::StructType type);
  Attribute getPointer(Attribute pointee, StringAttr name = {});
  Attribute getRecord(StringAttr name, uint64_t size, ArrayRef<Member> members);
  Attribute getWords(StringAttr name, ArrayRef<StringRef> names,
                     ArrayRef<Attribute> wordTypes);

  const Program &program;
  Layouts &layouts;
  MLIRContext *context;
  std::string directory;
  Attribute unit;
  DenseMap<StringAttr, Attribute> files, inlinedFunctions;
  /// Null for a type that is being described.
  DenseMap<Type, Attribute> types;
  unsigned instanceDepth = 0;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_DEBUGINFO_H
