//===- CommandLine.cpp - The words after a command's name -----------------===//

#include "lib/Driver/Command.h"
#include "lib/Driver/Inputs.h"
#include "llvm/Support/Path.h"

using namespace mlir;
using namespace mlir::fgg;
namespace cl = llvm::cl;

static bool isFlag(StringRef word) {
  return word.size() > 1 && word.starts_with("-");
}

static StringRef getFlagName(StringRef word) {
  return word.ltrim('-').split('=').first;
}

CommandLine::CommandLine(StringRef command, StringRef summary,
                         ArrayRef<char *> words)
    : name(("fgg " + command).str()), summary(summary), words(words) {
  optionsOfLLVM.insert_range(cl::getRegisteredOptions().keys());
}

/// How many words one of the command's options takes up; 0 if it has no such.
size_t CommandLine::measureOption(StringRef word, bool mayBeLLVMs) const {
  const cl::Option *option =
      cl::getRegisteredOptions().lookup(getFlagName(word));
  if (!option || (!mayBeLLVMs && optionsOfLLVM.contains(getFlagName(word))))
    return 0;
  return option->getValueExpectedFlag() == cl::ValueRequired &&
                 !word.contains('=')
             ? 2
             : 1;
}

std::vector<std::string> CommandLine::takeProgramArgs() {
  StringRef first;
  size_t end = 0;
  while (end < words.size() && StringRef(words[end]) != "--") {
    StringRef word = words[end];
    if (isFlag(word)) {
      // After a file, a long option is more likely for fgg, even if it is a
      // slip.
      bool isOwn =
          first.empty() || (word.starts_with("--") && namesFile(first));
      // Programs had these for themselves before fgg did.
      bool isLate =
          !isOwn &&
          (llvm::is_contained({"count", "profile", "v"}, getFlagName(word)) ||
           (getFlagName(word) == "link" && word != "--link=whole" &&
            word != "--link=separate"));
      size_t length = isLate ? 0 : measureOption(word, isOwn);
      if (!length && !isOwn)
        break;
      end += std::max<size_t>(length, 1);
      continue;
    }
    // A file of more options.
    if (word.starts_with("@") && namesFile(word.drop_front())) {
      ++end;
      continue;
    }
    StringRef extension = llvm::sys::path::extension(word);
    bool isSource =
        llvm::is_contained({".go", ".fgg", ".fg", ".mlir"}, extension) ||
        (extension == llvm::sys::path::extension(first) && namesFile(word));
    if (!first.empty() && !(namesFile(first) && isSource))
      break;
    first = first.empty() ? word : first;
    ++end;
  }
  end = std::min(end, words.size());
  bool hasDashes = end < words.size() && StringRef(words[end]) == "--";
  std::vector<std::string> args(words.begin() + end + (hasDashes ? 1 : 0),
                                words.end());
  words.truncate(end);
  return args;
}

std::vector<std::string>
CommandLine::takeOtherFlags(ArrayRef<StringRef> withValues) {
  std::vector<std::string> others;
  SmallVector<char *> own;
  for (ArrayRef<char *> rest = words; !rest.empty();) {
    StringRef word = rest.front(), name = getFlagName(word);
    // With a number, that flag is Go's.
    StringRef value = word.contains('=') ? word.split('=').second
                      : rest.size() > 1  ? rest[1]
                                         : "";
    bool isGosCount =
        name == "count" && !value.empty() && llvm::all_of(value, llvm::isDigit);
    size_t length =
        !isFlag(word) ? 1
        : isGosCount
            ? 0
            : measureOption(word, name == "h" || name.starts_with("help"));
    if (word == "--" || (isFlag(word) && name == "args")) {
      others.emplace_back("-args");
      llvm::append_range(others, rest.drop_front());
      break;
    }
    if (length) {
      llvm::append_range(own, rest.take_front(length));
    } else {
      name.consume_front("test.");
      length =
          llvm::is_contained(withValues, name) && !word.contains('=') ? 2 : 1;
      llvm::append_range(others, rest.take_front(length));
    }
    rest = rest.drop_front(std::min(length, rest.size()));
  }
  words = own;
  return others;
}

std::vector<std::string> CommandLine::getForeignOptions() const {
  std::vector<std::string> options;
  for (auto [index, word] : llvm::enumerate(words))
    if (isFlag(word) && optionsOfLLVM.contains(getFlagName(word)))
      llvm::append_range(options, ArrayRef(words).drop_front(index).take_front(
                                      measureOption(word, true)));
  return options;
}

void CommandLine::parse(int usageStatus) const {
  SmallVector<const char *> argv = {name.c_str()};
  llvm::append_range(argv, words);
  if (!cl::ParseCommandLineOptions(argv.size(), argv.data(),
                                   (summary + "\n").str(), &llvm::errs()))
    std::exit(usageStatus);
}
