//===- LinkHook.cpp - Giving types their names back -----------------------===//

#include "lib/Target/Go/Build/LinkHook.h"

#include "lib/Target/Go/Build/GoObject.h"
#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Output.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"

using namespace mlir;
using namespace mlir::fgg;

/// Go runs every tool through this. Starting fgg for each would be slow.
static constexpr StringLiteral kScript = R"(fgg=$1 names=$2
shift 2
case ${1##*/}:$2 in
link:-V=full) ;;
link:*) exec "$fgg" --link-for-go "$names" "$@" ;;
esac
exec "$@"
)";

/// As the go command splits a flag's words.
static std::string quote(const std::string &word) {
  return StringRef(word).contains('\'') ? '"' + word + '"' : "'" + word + "'";
}

/// The table has a line for each entry, with tabs between its kind and words.
FailureOr<std::vector<std::string>>
fgg::installLinkHook(const ScratchFolder &scratch,
                     const PrintedPackages &printed) {
  if (printed.renamed.types.empty() && printed.renamed.fields.empty() &&
      printed.renamed.functions.empty())
    return std::vector<std::string>();
  std::string table;
  llvm::raw_string_ostream os(table);
  for (const PrintedFile &file : printed.files)
    os << "package\t" << file.importPath << '\n';
  for (const RenamedType &type : printed.renamed.types)
    os << "type\t" << type.printed << '\t' << type.source << '\t'
       << type.printedInArguments << '\t' << type.sourceInArguments << '\n';
  for (const auto &[alias, name] : printed.renamed.fields)
    os << "field\t" << alias << '\t' << name << '\n';

  for (const auto &[symbol, name] : printed.renamed.functions)
    os << "function\t" << symbol << '\t' << name << '\n';

  std::string script = scratch.getPath("tool.sh"),
              names = scratch.getPath("names");
  if (failed(writeOutput(script, kScript, FileKind::Text)) ||
      failed(writeOutput(names, table, FileKind::Text)))
    return failure();
  std::string self = llvm::sys::fs::getMainExecutable(
      "fgg", reinterpret_cast<void *>(&runLinkHook));
  return std::vector{"-toolexec=/bin/sh " + quote(script) + " " + quote(self) +
                     " " + quote(names)};
}

namespace {

class Renamer : public Renaming {
public:
  explicit Renamer(StringRef table);

  std::string renameForReflection(StringRef name) const override;
  std::string renameSymbol(StringRef name) const override;

  llvm::StringSet<> packages;

private:
  llvm::StringMap<StringRef> types, arguments, fields, functions;
};

} // namespace

Renamer::Renamer(StringRef table) {
  for (StringRef line : llvm::split(table, '\n')) {
    SmallVector<StringRef, 5> words(llvm::split(line, '\t'));
    if (words[0] == "package") {
      packages.insert(words[1]);
    } else if (words[0] == "field") {
      fields[words[1]] = words[2];
    } else if (words[0] == "function") {
      functions[words[1]] = words[2];
    } else if (words[0] == "type") {
      types[words[1]] = words[2];
      arguments[words[3]] = words[4];
    }
  }
}

std::string Renamer::renameSymbol(StringRef name) const {
  // A closure is named after the function that it is in.
  size_t end = name.size();
  for (StringRef suffix : {".func", "-range", ".deferwrap", ".gowrap"})
    for (size_t at = name.find(suffix); at < end;
         at = name.find(suffix, at + 1))
      if (functions.contains(name.take_front(at)))
        end = at;
  StringRef known = functions.lookup(name.take_front(end));
  return known.empty() ? name.str() : (known + name.substr(end)).str();
}

std::string Renamer::renameForReflection(StringRef name) const {
  if (StringRef field = fields.lookup(name); !field.empty())
    return field.str();
  std::string result;
  // For each open bracket, whether it is in a list of type arguments.
  SmallVector<bool> lists = {false};
  while (!name.empty()) {
    // A variadic parameter's dots are no part of its type.
    if (name.consume_front("..."))
      result += "...";
    StringRef word = name.take_front(name.find_first_of(" *[](){},;\""));
    name = name.drop_front(word.size());
    StringRef known = (lists.back() ? arguments : types).lookup(word);
    // An embedded field is shown by its type alone, unless it has an alias.
    if (fields.contains(word) && name.consume_front(" = "))
      continue;
    result += known.empty() ? word : known;
    if (name.starts_with("["))
      lists.push_back(lists.back() || (word.contains('.')));
    else if (name.starts_with("]") && lists.size() > 1)
      lists.pop_back();
    result += name.take_front();
    name = name.substr(1);
  }
  return result;
}

/// Points `path` at a copy of its archive that has the source's names.
static LogicalResult redirect(std::string &path, const std::string &copy,
                              const Renamer &renamer) {
  std::optional<std::string> renamed = renameInArchive(readFile(path), renamer);
  if (!renamed) {
    reportWarning("this Go's object files are of an unknown format, so the "
                  "program shows its types by their printed names");
    return success();
  }
  path = copy;
  return writeOutput(copy, *renamed, FileKind::Text);
}

static FailureOr<int> link(ArrayRef<char *> words) {
  ScratchFolder scratch;
  if (words.size() < 3)
    return reportError(kLinkHookCommand + " is for the go command to call");
  if (failed(scratch.create()))
    return failure();
  std::string table = readFile(words.front());
  Renamer renamer(table);
  std::vector<std::string> command(words.begin() + 1, words.end());
  // A long command comes in a file, with a word on each line.
  if (StringRef file = command[1]; file.consume_front("@")) {
    std::string text = readFile(file);
    command.pop_back();
    for (StringRef line : llvm::split(StringRef(text).rtrim('\n'), '\n'))
      command.push_back(line.str());
  }

  // It is last, after the flags.
  if (failed(redirect(command.back(), scratch.getPath("main.a"), renamer)))
    return failure();
  if (auto flag = llvm::find(command, "-importcfg"); flag != command.end()) {
    std::string before = readFile(flag[1]), after;
    unsigned copies = 0;
    for (StringRef line : llvm::split(before, '\n')) {
      auto [key, value] = line.split('=');
      std::string path = value.str();
      if (!key.starts_with("packagefile ") ||
          !renamer.packages.contains(key.split(' ').second)) {
        after += line.str() + "\n";
        continue;
      }
      if (failed(redirect(
              path, scratch.getPath(std::to_string(copies++) + ".a"), renamer)))
        return failure();
      after += key.str() + "=" + path + "\n";
    }
    flag[1] = scratch.getPath("importcfg");
    if (failed(writeOutput(flag[1], after, FileKind::Text)))
      return failure();
  }
  return scratch.run({.words = command, .folder = "."});
}

int fgg::runLinkHook(ArrayRef<char *> words) { return link(words).value_or(1); }
