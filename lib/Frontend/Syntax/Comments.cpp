//===- Comments.cpp - What the comments before a token say ----------------===//

#include "lib/Frontend/Syntax/Comments.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;
namespace frontend = mlir::fgg::frontend;

namespace {
/// Comments with no blank line between them.
struct Group {
  SmallVector<StringRef> comments;
  /// How many line ends follow it.
  size_t gap = 0;
};
} // namespace

static SmallVector<Group, 1> readGroups(StringRef space) {
  SmallVector<Group, 1> groups;
  while (true) {
    StringRef blank = space.take_until([](char c) { return c == '/'; });
    space = space.drop_front(blank.size());
    if (!groups.empty())
      groups.back().gap = blank.count('\n');
    if (space.empty())
      return groups;
    if (groups.empty() || groups.back().gap > 1)
      groups.emplace_back();
    size_t end =
        space.starts_with("//") ? space.find('\n') : space.find("*/", 2) + 2;
    groups.back().comments.push_back(space.take_front(end).rtrim());
    space = space.substr(end);
  }
}

static bool isDirective(StringRef comment) {
  return comment.starts_with("//go:") || comment.starts_with("//fgg:");
}

std::string frontend::getDocComment(StringRef space) {
  SmallVector<Group, 1> groups = readGroups(space);
  if (groups.empty() || groups.back().gap > 1)
    return "";
  SmallVector<StringRef> &comments = groups.back().comments;
  erase_if(comments, [](StringRef comment) {
    return isDirective(comment) || comment.starts_with("//line ") ||
           comment.starts_with("// +build");
  });
  while (!comments.empty() && comments.back() == "//")
    comments.pop_back();
  return join(comments, "\n");
}

SmallVector<StringRef, 0> frontend::findDirectives(StringRef space) {
  SmallVector<StringRef, 0> directives;
  if (space.contains(':'))
    for (const Group &group : readGroups(space))
      copy_if(group.comments, std::back_inserter(directives), isDirective);
  return directives;
}

frontend::LinkDirective frontend::readLinkDirective(StringRef directive) {
  auto [name, rest] = getToken(directive);
  if (name != "//go:linkname" && name != "//go:linknamestd")
    return {};
  auto [local, after] = getToken(rest);
  return {local, getToken(after).first};
}

std::string frontend::getOutputComment(StringRef space) {
  // A comment on the line of the last statement is a group of its own.
  if (auto [first, rest] = space.split('\n');
      first.ltrim().starts_with("//") && rest.contains('/'))
    space = rest;
  SmallVector<Group, 1> groups = readGroups(space);
  if (groups.empty())
    return "";
  std::string text = join(groups.back().comments, "\n");
  StringRef start = StringRef(text).ltrim("/* \t\r\n");
  start.consume_front_insensitive("unordered ");
  return start.starts_with_insensitive("output:") ? text : "";
}
