//===- Server.h - The Language Server Protocol ----------------------------===//

#ifndef FGG_LIB_LANGUAGESERVER_SERVER_H
#define FGG_LIB_LANGUAGESERVER_SERVER_H

#include "mlir/Support/LLVM.h"

#include <cstdio>

namespace mlir::fgg::editor {

/// Answers a client until it leaves. Fails if it has not asked for a shutdown.
LogicalResult serve(std::FILE *input, raw_ostream &output);

} // namespace mlir::fgg::editor

#endif // FGG_LIB_LANGUAGESERVER_SERVER_H
