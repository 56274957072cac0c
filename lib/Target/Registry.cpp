//===- Registry.cpp - The backends, by name -------------------------------===//

#include "lib/Target/Registry.h"

#include "lib/Plugin/Names.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct Registry {
  std::vector<std::shared_ptr<Backend>> owned;
  std::vector<const Backend *> listed;
};
} // namespace

static Registry &getRegistry() {
  static Registry registry;
  return registry;
}

ArrayRef<const Backend *> fgg::getBackends() { return getRegistry().listed; }

llvm::Error fgg::addBackend(std::shared_ptr<Backend> backend) {
  auto refuse = [&](const Twine &why) {
    return llvm::createStringError("the backend '" + backend->name + "' " +
                                   why);
  };
  if (!isRegistryName(backend->name))
    return refuse(kRegistryNameRule);
  if (lookupBackend(backend->name))
    return refuse("has a name that is taken");
  for (const target::Stage &stage : backend->getStages())
    if (!stage.print)
      return refuse("cannot print its stage '" + stage.name + "'");
  getRegistry().listed.push_back(backend.get());
  getRegistry().owned.push_back(std::move(backend));
  return llvm::Error::success();
}

const Backend *target::lookupBackend(StringRef name) {
  for (const Backend *backend : getBackends())
    if (backend->name == name)
      return backend;
  return nullptr;
}

const Backend &fgg::getDefaultBackend() { return *getBackends().front(); }

const Backend &fgg::getOpenBackend() {
  return **llvm::find_if(getBackends(),
                         std::mem_fn(&Backend::takesOpenModules));
}
