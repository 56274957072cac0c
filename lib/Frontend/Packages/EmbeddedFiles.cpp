//===- EmbeddedFiles.cpp - The files that go:embed names ------------------===//

#include "lib/Frontend/Packages/EmbeddedFiles.h"

#include "lib/Frontend/Syntax/Lexer.h"
#include "lib/Toolchain/Output.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <fnmatch.h>

using namespace llvm;
using namespace mlir::fgg::frontend;
namespace fs = llvm::sys::fs;

static constexpr StringLiteral kDirective = "//go:embed";

bool mlir::fgg::frontend::isEmbedDirective(StringRef directive) {
  return directive.consume_front(kDirective) &&
         (directive.empty() || isSpace(directive.front()));
}

static std::vector<std::string> splitPatterns(StringRef directive) {
  std::vector<std::string> patterns;
  for (StringRef rest = directive.drop_front(kDirective.size()).trim();
       !rest.empty(); rest = rest.ltrim()) {
    char quote = rest.front();
    size_t end = 1;
    while (end < rest.size() && rest[end] != quote)
      end += quote == '"' && rest[end] == '\\' ? 2 : 1;
    bool isQuoted = (quote == '"' || quote == '`') && end < rest.size();
    StringRef word =
        isQuoted ? rest.take_front(end + 1) : rest.take_until(isSpace);
    patterns.push_back(isQuoted ? decodeString(word) : word.str());
    rest = rest.drop_front(word.size());
  }
  return patterns;
}

/// Sorted, and without the folders of version control.
static std::vector<std::string> listEmbeddable(const Twine &folder) {
  std::vector<std::string> names = mlir::fgg::listFolder(folder);
  erase_if(names, [](StringRef name) {
    return is_contained({".bzr", ".git", ".hg", ".svn"}, name);
  });
  return names;
}

EmbeddedFiles::EmbeddedFiles(StringRef folder, const Files &sources)
    : folder(folder.empty() ? "." : folder) {
  for (const std::unique_ptr<MemoryBuffer> &source : sources)
    if (source->getBuffer().contains(kDirective))
      for (StringRef line : split(source->getBuffer(), '\n'))
        if (isEmbedDirective(line.trim()))
          for (const std::string &pattern : splitPatterns(line.trim()))
            if (auto [entry, isNew] = patterns.try_emplace(pattern); isNew)
              resolve(pattern, entry->second);
}

/// Adds a file, or all that a folder has outside other modules.
void EmbeddedFiles::add(const std::string &name, bool takesHidden,
                        Matches &matches) {
  std::string path = folder + "/" + name;
  fs::file_type type = fs::get_file_type(path, /*Follow=*/false);
  if (type == fs::file_type::directory_file && !fs::exists(path + "/go.mod"))
    for (const std::string &inner : listEmbeddable(path))
      if (takesHidden || (inner.front() != '.' && inner.front() != '_'))
        add((Twine(name) + "/" + inner).str(), takesHidden, matches);
  if (type != fs::file_type::regular_file)
    return;
  auto file = MemoryBuffer::getFile(path);
  if (!file) {
    matches.complaint =
        "cannot read '" + name + "': " + file.getError().message();
    return;
  }
  contents[name] = (*file)->getBuffer();
  matches.names.push_back(name);
}

void EmbeddedFiles::resolve(StringRef pattern, Matches &matches) {
  bool takesHidden = pattern.consume_front("all:");
  std::vector<std::string> found = {""};
  for (StringRef part : split(pattern, '/')) {
    if (part.empty() || part == "." || part == "..") {
      matches.complaint = "invalid pattern syntax";
      return;
    }
    for (const std::string &parent : std::exchange(found, {}))
      if (parent.empty() || !fs::exists(folder + "/" + parent + "/go.mod"))
        for (const std::string &name : listEmbeddable(folder + "/" + parent))
          if (fnmatch(part.str().c_str(), name.c_str(), 0) == 0)
            found.push_back(
                (Twine(parent) + (parent.empty() ? "" : "/") + name).str());
  }
  for (const std::string &name : found) {
    size_t countBefore = matches.names.size();
    add(name, takesHidden, matches);
    if (matches.names.size() == countBefore && matches.complaint.empty())
      matches.complaint = "'" + name + "' is or has no file to embed";
  }
  if (found.empty())
    matches.complaint = "no matching files found";
}

Expected<std::vector<std::string>>
EmbeddedFiles::match(StringRef directive) const {
  std::vector<std::string> names;
  for (const std::string &pattern : splitPatterns(directive)) {
    auto found = patterns.find(pattern);
    if (found == patterns.end())
      return createStringError("go:embed needs a line of its own");
    if (!found->second.complaint.empty())
      return createStringError("pattern " + pattern + ": " +
                               found->second.complaint);
    append_range(names, found->second.names);
  }
  if (names.empty())
    return createStringError("go:embed needs a pattern");
  return names;
}
