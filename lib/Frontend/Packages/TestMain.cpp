//===- TestMain.cpp - The program that runs a package's tests -------------===//

#include "lib/Frontend/Packages/TestMain.h"

#include "dialects/Typing/Quote.h"
#include "lib/Frontend/Syntax/Comments.h"
#include "lib/Frontend/Syntax/Parser.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace mlir::fgg::frontend {

bool isTestFile(StringRef path) {
  return sys::path::stem(path).ends_with("_test");
}

/// `Testify` is no test.
static bool hasPrefix(StringRef name, StringRef prefix) {
  return name.consume_front(prefix) && (name.empty() || !isLower(name.front()));
}

/// Whether the function takes just a `*testing.T`, for the `letter` T.
static bool takes(const FuncSpec &function, StringRef letter) {
  const FuncTypeExpr &signature = *function.signature;
  if (signature.params.size() != 1 || !signature.results.empty() ||
      !signature.typeParams.empty())
    return false;
  const auto *pointer = dyn_cast<UnaryExpr>(signature.params.front().type);
  if (!pointer)
    return false;
  const auto *selector = dyn_cast<SelectorExpr>(pointer->operand);
  return (selector ? selector->member : pointer->operand)->text == letter;
}

/// Without the comments' marks, and with one blank line for several.
static std::string getCommentText(StringRef comments) {
  std::string text;
  bool isInBlock = false;
  for (StringRef line : split(comments, '\n')) {
    if (!isInBlock && line.consume_front("//"))
      line.consume_front(" ");
    else if (!isInBlock)
      isInBlock = line.consume_front("/*");
    if (isInBlock)
      isInBlock = !line.consume_back("*/");
    if (!line.rtrim().empty() || !StringRef(text).ends_with("\n\n"))
      text += line.rtrim().str() + "\n";
  }
  return text;
}

namespace {

class TestLister {
public:
  Error addFiles(const Files &files, StringRef package);
  std::string write(StringRef path, bool hasOuter) const;

private:
  void addExample(const FuncSpec &function, const std::string &entry);
  bool add(const FuncSpec &function, StringRef package);

  std::string tests, benchmarks, fuzzTargets, examples, ownMain;
};

} // namespace

void TestLister::addExample(const FuncSpec &function,
                            const std::string &entry) {
  const FuncTypeExpr &signature = *function.signature;
  std::string text = getCommentText(getOutputComment(function.lastComments));
  // One without an output is only compiled.
  if (!signature.params.empty() || !signature.results.empty() ||
      !signature.typeParams.empty() || !StringRef(text).contains(':'))
    return;
  auto [heading, output] = StringRef(text).split(':');
  output = output.ltrim(' ');
  output.consume_front("\n");
  examples += formatv("{0}, {1}, {2}},\n", entry, quoteLikeGo(output),
                      heading.contains_insensitive("unordered"));
}

/// Returns false if it has the name of a test, but not the signature.
bool TestLister::add(const FuncSpec &function, StringRef package) {
  StringRef name = function.name->text;
  std::string entry = formatv("\t{{\"{0}\", {1}.{0}", name, package);
  if (name == "TestMain" && takes(function, "M")) {
    ownMain = (package + ".TestMain").str();
    return true;
  }
  if (hasPrefix(name, "Example"))
    addExample(function, entry);
  for (auto [prefix, list] :
       {std::pair("Test", &tests), std::pair("Benchmark", &benchmarks),
        std::pair("Fuzz", &fuzzTargets)}) {
    if (!hasPrefix(name, prefix))
      continue;
    *list += entry + "},\n";
    return takes(function, StringRef(prefix, 1));
  }
  return true;
}

Error TestLister::addFiles(const Files &files, StringRef package) {
  for (const std::unique_ptr<MemoryBuffer> &file : files) {
    StringRef name = file->getBufferIdentifier();
    if (!isTestFile(name))
      continue;
    BumpPtrAllocator arena;
    // The checker reads the file again, and reports them.
    ErrorList errors;
    SourceFile syntax =
        parseFile(file->getBuffer(), 1, name.ends_with(".go"), arena, errors);
    for (const Spec *spec :
         errors.empty() ? syntax.specs : ArrayRef<const Spec *>())
      if (const auto *function = dyn_cast<FuncSpec>(spec);
          function && !function->receiver.base && !add(*function, package))
        return createStringError(
            formatv("{0}:{1}:{2}: wrong signature for {3}, must be: func "
                    "{3}(*testing.{4})",
                    name, spec->position.line, spec->position.column,
                    function->name->text, function->name->text.front()));
  }
  return Error::success();
}

std::string TestLister::write(StringRef path, bool hasOuter) const {
  std::string body = formatv(
      "var tests = []testing.InternalTest{{\n{0}}\n"
      "var benchmarks = []testing.InternalBenchmark{{\n{1}}\n"
      "var fuzzTargets = []testing.InternalFuzzTarget{{\n{2}}\n"
      "var examples = []testing.InternalExample{{\n{3}}\n\n"
      "func main() {{\n"
      "\ttestdeps.ImportPath = {4}\n"
      "\tm := testing.MainStart(testdeps.TestDeps{{}, tests, benchmarks, "
      "fuzzTargets, examples)\n\t{5}\n}\n",
      tests, benchmarks, fuzzTargets, examples, quoteLikeGo(path),
      ownMain.empty()
          ? "os.Exit(m.Run())"
          : ownMain + "(m)\n\tos.Exit(int(reflect.ValueOf(m).Elem()."
                      "FieldByName(\"exitCode\").Int()))");
  std::string text = "package main\n\nimport \"os\"\nimport \"testing\"\n"
                     "import \"testing/internal/testdeps\"\n";
  if (!ownMain.empty())
    text += "import \"reflect\"\n";
  auto import = [&](const std::string &name, const Twine &imported) {
    bool isUsed = StringRef(ownMain).starts_with(name) ||
                  StringRef(body).contains("\", " + name + ".");
    text += formatv("import {0} {1}\n", isUsed ? name : "_",
                    quoteLikeGo(imported.str()));
  };
  import("_inner", path);
  if (hasOuter)
    import("_outer", path + "_test");
  return text + "\n" + body;
}

Expected<std::string> writeTestMain(StringRef path, const Files &inner,
                                    const Files &outer) {
  TestLister lister;
  if (Error error = joinErrors(lister.addFiles(inner, "_inner"),
                               lister.addFiles(outer, "_outer")))
    return error;
  return lister.write(path, !outer.empty());
}

} // namespace mlir::fgg::frontend
