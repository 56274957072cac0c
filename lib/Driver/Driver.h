//===- Driver.h - The fgg command -----------------------------------------===//

#ifndef FGG_LIB_DRIVER_DRIVER_H
#define FGG_LIB_DRIVER_DRIVER_H

namespace mlir::fgg {

/// Runs the command that `argv` names, and returns the exit status.
int runDriver(int argc, char **argv);

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_DRIVER_H
