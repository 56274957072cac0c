//===- TermPrinter.h - Terms as text --------------------------------------===//

#ifndef FGG_LIB_CALCULUS_TERMPRINTER_H
#define FGG_LIB_CALCULUS_TERMPRINTER_H

#include "lib/Calculus/Reduction.h"

namespace mlir::fgg::calculus {

enum class Notation : uint8_t {
  /// As in the source: `Box[Nat]{Zero{}}`.
  Literal,
  /// As `%#v`: `main.Box[main.Nat]{value:main.Zero{}}`.
  GoSyntax,
  /// As `Literal`, with the names that types are declared under.
  Source,
};

/// Types show under their source names, so a lowered term reads like its
/// source. The text is cut short after `limit` bytes.
void printTerm(const Program &program, const Term *term, raw_ostream &os,
               Notation notation = Notation::Literal,
               uint64_t limit = UINT64_MAX);

/// Prints a random program with each body as one expression, which the Go
/// printer does not, as Go leaves the order of some operands open.
void printProgram(ModuleOp module, raw_ostream &os);

/// Prints E[e] with the redex e between « and ».
void printState(const Program &program, const Machine &machine,
                raw_ostream &os);

/// The same two for a message: of a large term, only a part.
std::string describeTerm(const Program &program, const Term *term);
std::string describeState(const Program &program, const Machine &machine);

} // namespace mlir::fgg::calculus

#endif // FGG_LIB_CALCULUS_TERMPRINTER_H
