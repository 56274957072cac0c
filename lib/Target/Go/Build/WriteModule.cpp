//===- WriteModule.cpp - Writing printed packages as a module -------------===//
//
// The main module's packages keep their places. Any other module that has a
// printed package goes under `third_party`, and replaces the original.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Go/Build/WriteModule.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Members.h"
#include "dialects/Typing/Program.h"
#include "lib/Target/Go/Build/GoBuild.h"
#include "lib/Target/Go/Export.h"
#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Output.h"
#include "lib/Toolchain/Workspace.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <filesystem>

using namespace mlir;
using namespace mlir::fgg;
namespace fs = llvm::sys::fs;
namespace json = llvm::json;

void fgg::keepExportedGenerics(ModuleOp module) {
  if (!isOpenModule(module))
    return;
  PackageOrder order(module);
  for (Operation &op : *module.getBody()) {
    StringAttr path = getPackagePath(&op);
    if (!path || isExternal(&op) || !isPublic(&op) || op.hasAttr("method") ||
        !mayImport("", path) || order.lookup(path).getPackageName() == "main")
      continue;
    auto type = dyn_cast<fg::TypeOp>(op);
    if (isa<GenericTypeOp, GenericFuncOp>(op) ||
        (type && isa<ConstraintType>(type.getUnderlying())))
      op.setDiscardableAttr(linkage::kept, UnitAttr::get(module.getContext()));
    else if (auto alias = dyn_cast<fg::AliasOp>(op);
             alias &&
             (!alias.getType() || isa<ConstraintType>(*alias.getType())))
      emitWarning(op.getLoc(), "importers cannot use " +
                                   getDeclaredName(alias).getValue() +
                                   ": it is an alias for generic code");
  }

  // These stay as instances, and for the calls that are in the module.
  Program program(module);
  auto warn = [&](Operation *owner, Operation *at, StringAttr method) {
    StringAttr path = getPackagePath(owner);
    if (!isExternal(owner) && isPublic(owner) && isExported(method) &&
        mayImport("", path) && order.lookup(path).getPackageName() != "main")
      emitWarning(at->getLoc(), "importers cannot instantiate " +
                                    getDeclaredName(owner).getValue() + "." +
                                    method.getValue() +
                                    ": it is a method with type parameters");
  };
  for (const TypeDecl &type : program.getTypes()) {
    if (!type.params.empty())
      continue;
    for (const FuncDecl *method :
         program.getDeclaredMethods(type.getType()).values())
      if (!method->params.empty())
        warn(type.op, method->op, method->method);
    if (auto interface = dyn_cast<fg::InterfaceType>(type.underlying))
      for (const fg::Method &method : interface.getMethods())
        if (isa<GenericType>(method.signature))
          warn(type.op, type.op, method.name);
  }
}

namespace {

class ModuleWriter {
public:
  ModuleWriter(const GoCommand &go, StringRef folder)
      : go(go), folder(std::filesystem::absolute(folder.str())
                           .lexically_normal()
                           .string()) {}

  LogicalResult write(const PrintedPackages &printed,
                      ArrayRef<PackageFiles> packages);

private:
  struct Module {
    std::string path;
    /// Relative to the output, with a slash at its end unless it is empty.
    std::string place;
    bool isMain;
  };

  void addModule(const PackageFiles &package);
  std::optional<std::string> findPlace(StringRef source) const;
  void copy(const std::string &source);
  void copyTree(const std::string &source);
  void addPackage(const PackageFiles &package);
  LogicalResult addSettings(const std::string &source, const Module &module);
  void addWorkspace();
  LogicalResult format();
  LogicalResult commit();

  const GoCommand &go;
  std::string folder;
  /// By their folders.
  std::map<std::string, Module> modules;
  /// By their places in the output.
  std::map<std::string, std::string> generated, copied;
};

} // namespace

void ModuleWriter::addModule(const PackageFiles &package) {
  if (!package.moduleFolder.empty())
    modules.try_emplace(package.moduleFolder,
                        Module{package.modulePath,
                               "third_party/" + package.modulePath + "/",
                               package.isInMainModule});
}

/// Where a file of one of the written modules goes.
std::optional<std::string> ModuleWriter::findPlace(StringRef source) const {
  // A nested module sorts after the one around it.
  for (const auto &[top, module] : llvm::reverse(modules))
    if (StringRef rest = source;
        rest.consume_front(top) && rest.consume_front("/"))
      return module.place + rest.str();
  return std::nullopt;
}

void ModuleWriter::copy(const std::string &source) {
  if (std::optional<std::string> place = findPlace(source);
      place && fs::is_regular_file(source))
    copied[*place] = readFile(source);
}

void ModuleWriter::copyTree(const std::string &source) {
  std::error_code error;
  for (fs::recursive_directory_iterator entry(source, error), end;
       !error && entry != end; entry.increment(error))
    copy(entry->path());
}

void ModuleWriter::addPackage(const PackageFiles &package) {
  if (package.isStandard ||
      (package.isExternal && !modules.contains(package.moduleFolder)))
    return;
  for (const std::string &name : package.otherFiles)
    copy(package.folder + "/" + name);
  if (package.isExternal) {
    std::error_code error;
    for (fs::directory_iterator file(package.folder, error), end;
         !error && file != end; file.increment(error))
      if (StringRef(file->path()).ends_with(".go") &&
          !StringRef(file->path()).ends_with("_test.go"))
        copy(file->path());
    return;
  }

  // A vendored package's source gives way to what is printed.
  std::string place = *findPlace(package.folder + "/");
  std::erase_if(copied, [&](const auto &file) {
    StringRef name = file.first;
    return name.consume_front(place) && !name.contains('/') &&
           name.ends_with(".go") &&
           !llvm::is_contained(package.otherFiles, name);
  });
  for (StringRef name : package.ignoredFiles)
    if (!name.ends_with("_test.go") &&
        !StringRef(readFile(package.folder + "/" + name.str()))
             .contains("go:build ignore")) {
      reportWarning("package " + package.path + " is printed for " +
                    go.getSetting("GOOS") + "/" + go.getSetting("GOARCH") +
                    " and these tags, without files such as " + name);
      break;
    }
}

/// Copies a module's `go.mod`, whose relative paths have to lead to the same
/// folders from their new place.
LogicalResult ModuleWriter::addSettings(const std::string &source,
                                        const Module &module) {
  ScratchFolder scratch;
  std::string text = readFile(source + "/go.mod");
  if (text.empty())
    text = "module " + module.path + "\n" +
           (module.place.empty()
                ? "\ngo 1." + std::to_string(go.getVersion()) + "\n"
                : "");
  if (failed(scratch.create()) ||
      failed(writeOutput(scratch.getPath("go.mod"), text, FileKind::Text)))
    return failure();
  std::vector<std::string> edit = {go.getSetting("GOROOT") + "/bin/go", "mod",
                                   "edit",
                                   "-modfile=" + scratch.getPath("go.mod")};
  auto runEdit = [&](StringRef mode) {
    std::vector<std::string> command = edit;
    command.push_back(mode.str());
    return capture(command, scratch.getPath(""));
  };
  llvm::Expected<std::string> described = runEdit("-json");
  llvm::Expected<json::Value> settings =
      described ? json::parse(*described) : described.takeError();
  if (!settings)
    return reportIfError(settings.takeError());

  std::filesystem::path here = folder + "/" + module.place;
  auto replace = [&](const Twine &old, const std::filesystem::path &target) {
    std::string relative = target.lexically_normal()
                               .lexically_relative(here.lexically_normal())
                               .string();
    edit.push_back(("-replace=" + old + "=" +
                    (StringRef(relative).starts_with("..") ? "" : "./") +
                    StringRef(relative).rtrim('/'))
                       .str());
  };
  // `vendor/modules.txt` repeats the replacements, and their folders go unused.
  bool isVendored = fs::exists(source + "/vendor/modules.txt");
  if (const json::Array *list = settings->getAsObject()->getArray("Replace");
      list && !isVendored) {
    for (const json::Value &each : *list) {
      const json::Object &old = *each.getAsObject()->getObject("Old");
      StringRef target =
          each.getAsObject()->getObject("New")->getString("Path").value_or("");
      StringRef version = old.getString("Version").value_or("");
      if (target.starts_with("."))
        replace(old.getString("Path").value_or("") +
                    (version.empty() ? "" : "@") + version,
                source + "/" + target.str());
    }
  }
  if (module.isMain)
    for (const Module &other : llvm::make_second_range(modules))
      if (!other.isMain)
        replace(other.path, folder + "/" + other.place);

  llvm::Expected<std::string> edited = runEdit("-print");
  if (!edited)
    return reportIfError(edited.takeError());
  generated[module.place + "go.mod"] = *edited;
  for (StringRef name : {"go.sum", "LICENSE"})
    copy(source + "/" + name.str());
  return success();
}

void ModuleWriter::addWorkspace() {
  std::string source = go.getWorkspaceFile();
  if (source.empty())
    return;
  std::string &text = generated["go.work"];
  std::string original = readFile(source);
  for (StringRef line : llvm::split(original, '\n'))
    if (line.starts_with("go ") || line.starts_with("toolchain ") ||
        (line.starts_with("godebug ") && !line.contains('(')))
      text += (line + "\n\n").str();
  for (const Module &module : llvm::make_second_range(modules))
    if (module.isMain)
      text += "use ./" + module.place + "\n";
  if (fs::exists(source + ".sum"))
    copied["go.work.sum"] = readFile(source + ".sum");
}

LogicalResult ModuleWriter::format() {
  ScratchFolder scratch;
  if (failed(scratch.create()))
    return failure();
  SmallVector<std::string *> texts;
  for (auto &[place, text] : generated) {
    if (!StringRef(place).ends_with(".go"))
      continue;
    if (failed(
            writeOutput(scratch.getPath(std::to_string(texts.size()) + ".go"),
                        text, FileKind::Text)))
      return failure();
    texts.push_back(&text);
  }
  if (failed(reportIfError(
          capture({go.getSetting("GOROOT") + "/bin/gofmt", "-w", "."},
                  scratch.getPath(""))
              .takeError())))
    return failure();
  for (auto [index, text] : llvm::enumerate(texts))
    *text = readFile(scratch.getPath(std::to_string(index) + ".go"));
  return success();
}

/// Nothing is written unless all can be. A copy may replace an older one only
/// in a folder that fgg has written before.
LogicalResult ModuleWriter::commit() {
  auto isMarked = [](const std::string &path) {
    return StringRef(readFile(path)).starts_with(kGeneratedMark);
  };
  bool isOurs = isMarked(folder + "/go.mod") || isMarked(folder + "/go.work");
  for (auto &[place, text] : generated) {
    text.insert(0, kGeneratedMark);
    if (failed(requireGenerated(folder + "/" + place)))
      return failure();
  }
  for (const auto &[place, text] : copied)
    if (!isOurs && readFile(folder + "/" + place) != text &&
        failed(requireGenerated(folder + "/" + place)))
      return failure();

  // What an earlier run has left in a package would clash with the new files.
  for (const std::string &place : llvm::make_first_range(generated))
    for (StringRef name : {"main.go", "settings.go"})
      if (std::string old =
              (llvm::sys::path::parent_path(folder + "/" + place) + "/" + name)
                  .str();
          isMarked(old))
        std::ignore = fs::remove(old);

  generated.merge(copied);
  for (const auto &[place, text] : generated) {
    std::string path = folder + "/" + place;
    if (std::error_code error =
            fs::create_directories(llvm::sys::path::parent_path(path)))
      return reportError("cannot create '" + path + "': " + error.message());
    if (failed(writeOutput(path, text, FileKind::Text)))
      return failure();
  }
  return success();
}

LogicalResult ModuleWriter::write(const PrintedPackages &printed,
                                  ArrayRef<PackageFiles> packages) {
  std::string top = llvm::sys::path::parent_path(go.getModuleFile()).str();
  if (top.empty() && go.getWorkspaceFile().empty())
    top = go.folder;
  if (!top.empty())
    modules[top] = {"program", "", true};
  for (const PackageFiles &package : packages)
    if (!package.isExternal || package.isInMainModule)
      addModule(package);

  if (!top.empty() && fs::exists(top + "/vendor/modules.txt"))
    copyTree(top + "/vendor");
  for (const PackageFiles &package : packages)
    addPackage(package);
  for (const PrintedFile &file : printed.files)
    generated[*findPlace(file.folder + "/" + file.name)] = file.text;
  for (const auto &[source, module] : modules)
    if (failed(addSettings(source, module)))
      return failure();
  addWorkspace();
  return success(succeeded(format()) && succeeded(commit()));
}

LogicalResult fgg::writeModule(const target::Job &job, StringRef folder) {
  const target::Workspace &workspace = *job.workspace;
  if (!isOpenModule(job.module))
    return success(
        succeeded(
            checkOutputPath((folder + "/main.go").str(), workspace.sources)) &&
        succeeded(writeGoModule(job.module, folder, job.options.debugInfo)));
  if (workspace.packages.empty())
    return reportError(
        "a module is written from source; IR does not say what it depends on");
  FailureOr<PrintedPackages> printed =
      exportPackages(job.module, {job.options.debugInfo});
  if (failed(printed))
    return failure();
  return ModuleWriter(*workspace.go, folder)
      .write(*printed, workspace.packages);
}
