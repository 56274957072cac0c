//===- Layout.cpp - Writing a tree of Go syntax as gofmt would ------------===//

#include "lib/Target/Go/Syntax.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace mlir::fgg::go;

namespace {
/// gofmt leaves out more of the spaces around operators the deeper they stand
/// in an expression. That is the `depth` below, which starts at 1.
class Writer {
public:
  explicit Writer(std::string &out, unsigned indent = 0)
      : out(out), indent(indent) {}

  void write(const Expr *expr, unsigned depth = 1);
  void writeLines(ArrayRef<const Stmt *> stmts);

private:
  void write(StringRef text) { writeIndented(text, indent, out); }
  void startLine(unsigned tabs) {
    out += '\n';
    out.append(tabs, '\t');
  }

  void writeList(ArrayRef<const Expr *> exprs, unsigned depth = 1);
  void writeBracketed(char open, ArrayRef<const Expr *> exprs, unsigned depth,
                      StringRef close);
  void writeBinary(const Expr *expr, unsigned depth);
  void writeIndex(const Expr *expr, unsigned depth);
  void writeComposite(const Expr *expr);

  void write(const Stmt *stmt);

  void writeBraced(ArrayRef<const Stmt *> body, ArrayRef<Local *> locals = {});
  void writeSimple(const Stmt *stmt);
  void writeDefine(const Stmt *stmt);
  bool writeLocals(ArrayRef<Local *> locals);
  void writeBlankUses(ArrayRef<Local *> locals);
  void writeHeader(const Stmt *stmt);
  void writeForClause(const Stmt *stmt);

  std::string &out;
  unsigned indent;
  /// Whether a `{` would be taken for the start of a statement's block.
  bool inHeader = false;
};
} // namespace

void fgg::go::writeIndented(StringRef text, unsigned depth, std::string &out) {
  for (size_t end = text.find('\n'); end != StringRef::npos;
       end = text.find('\n')) {
    out += text.take_front(end + 1);
    out.append(depth, '\t');
    text = text.drop_front(end + 1);
  }
  out += text;
}

void fgg::go::write(const Expr *expr, std::string &out) {
  Writer(out).write(expr);
}

void fgg::go::write(const Stmt *stmt, std::string &out) {
  Writer(out, 1).writeLines(stmt);
}

//===----------------------------------------------------------------------===//
// Expressions
//===----------------------------------------------------------------------===//

void Writer::write(const Expr *expr, unsigned depth) {
  ArrayRef<const Expr *> operands = expr->operands;
  switch (expr->kind) {
  case Expr::Kind::Atom:
    return write(expr->text);
  case Expr::Kind::Paren:
    return writeBracketed('(', operands, std::max(depth - 1, 1U), ")");
  case Expr::Kind::Unary:
    write(expr->text);
    return write(operands[0], expr->text == "*" ? 1 : depth);
  case Expr::Kind::Binary:
    return writeBinary(expr, depth);
  case Expr::Kind::Suffix:
    write(operands[0], depth);
    return write(expr->text);
  case Expr::Kind::Index:
    return writeIndex(expr, depth);
  case Expr::Kind::Call:
    depth += operands.size() > 2;
    write(operands[0], depth);
    writeBracketed('(', operands.drop_front(), depth, expr->text);
    return write(")");
  case Expr::Kind::Composite:
    return writeComposite(expr);
  case Expr::Kind::KeyValue:
    write(expr->text);
    write(": ");
    return write(operands[0]);
  case Expr::Kind::Function:
    write(expr->text);
    write(" ");
    return expr->isMultiline ? writeBraced(expr->body) : write("{}");
  }
}

void Writer::writeList(ArrayRef<const Expr *> exprs, unsigned depth) {
  llvm::interleave(
      exprs, [&](const Expr *expr) { write(expr, depth); },
      [&] { out += ", "; });
}

void Writer::writeBracketed(char open, ArrayRef<const Expr *> exprs,
                            unsigned depth, StringRef close) {
  llvm::SaveAndRestore nested(inHeader, false);
  out += open;
  writeList(exprs, depth);
  out += close;
}

/// Operators of this precedence and above get no spaces.
static unsigned getSpacingCutoff(const Expr *binary, unsigned depth) {
  if (binary->fusing)
    return binary->fusing + 1;
  if (depth > 1)
    return 4;
  return binary->hasAdditive && binary->hasMultiplicative ? 5 : 6;
}

void Writer::writeBinary(const Expr *expr, unsigned depth) {
  const Expr *lhs = expr->operands[0];
  StringRef space = expr->precedence < getSpacingCutoff(expr, depth) ? " " : "";
  write(lhs, depth + (lhs->precedence != expr->precedence));
  out += space;
  out += expr->text;
  out += space;
  write(expr->operands[1], depth + 1);
}

void Writer::writeIndex(const Expr *expr, unsigned depth) {
  write(expr->operands[0]);
  llvm::SaveAndRestore nested(inHeader, false);
  ArrayRef<const Expr *> bounds = expr->operands.drop_front();
  bool isSpaced = depth == 1 &&
                  bounds.size() - llvm::count(bounds, nullptr) > 1 &&
                  llvm::any_of(bounds, [](const Expr *bound) {
                    return bound && bound->kind == Expr::Kind::Binary;
                  });
  out += '[';
  for (auto [index, bound] : llvm::enumerate(bounds)) {
    if (index) {
      out += isSpaced && bounds[index - 1] ? " :" : ":";
      out += isSpaced && bound ? " " : "";
    }
    if (bound)
      write(bound, depth + 1);
  }
  out += ']';
}

void Writer::writeComposite(const Expr *expr) {
  StringRef type = expr->text;
  bool needsParens = inHeader && !type.starts_with("[") &&
                     !type.starts_with("map[") && !type.ends_with("}");
  out += needsParens ? "(" : "";
  write(type);
  writeBracketed('{', expr->operands, 1, needsParens ? "})" : "}");
}

//===----------------------------------------------------------------------===//
// Statements
//===----------------------------------------------------------------------===//

static bool isNeeded(const Local *local) {
  return local && (local->isUsed || local->isAssigned);
}

void Writer::writeLines(ArrayRef<const Stmt *> stmts) {
  for (const Stmt *stmt : stmts) {
    if (stmt->kind == Stmt::Kind::Label && !stmt->locals[0]->isUsed)
      continue;
    bool isOutdented =
        stmt->kind == Stmt::Kind::Label || stmt->kind == Stmt::Kind::Case;
    startLine(indent - isOutdented);
    write(stmt);
  }
}

/// `locals` are those that the statement's header declares.
void Writer::writeBraced(ArrayRef<const Stmt *> body,
                         ArrayRef<Local *> locals) {
  llvm::SaveAndRestore nested(inHeader, false);
  out += '{';
  ++indent;
  writeBlankUses(locals);
  writeLines(body);
  startLine(--indent);
  out += '}';
}

void Writer::write(const Stmt *stmt) {
  out += stmt->directive;
  switch (stmt->kind) {
  case Stmt::Kind::Simple:
    return writeSimple(stmt);
  case Stmt::Kind::Define:
    return writeDefine(stmt);
  case Stmt::Kind::Label:
    out += stmt->locals[0]->name;
    return write(":");
  case Stmt::Kind::Block:
    return writeBraced(stmt->body);
  case Stmt::Kind::Select:
    out += "select ";
    return stmt->body.empty() ? write("{}") : writeBraced(stmt->body);
  case Stmt::Kind::Case:
    out += stmt->values.empty() && !stmt->init ? "default" : "case ";
    --indent;
    if (stmt->init)
      write(stmt->init);
    writeList(stmt->values);
    ++indent;
    out += ':';
    return writeLines(stmt->body);
  default:
    writeHeader(stmt);
    writeBraced(stmt->body, stmt->locals);
    if (stmt->kind == Stmt::Kind::If && stmt->next) {
      out += " else ";
      write(stmt->next);
    }
  }
}

void Writer::writeSimple(const Stmt *stmt) {
  ArrayRef<const Expr *> targets = stmt->targets, values = stmt->values;
  unsigned depth =
      values.empty() || (targets.size() > 1 && values.size() > 1) ? 2 : 1;
  writeList(targets, depth);
  out += !targets.empty() && !values.empty() ? " " : "";
  out += stmt->text;
  out += !stmt->text.empty() && !values.empty() ? " " : "";

  // gofmt indents results if several of them span lines.
  bool indents =
      targets.empty() && llvm::count_if(values, [](const Expr *value) {
                           return value->isMultiline;
                         }) > 1;
  llvm::SaveAndRestore deeper(indent, indent + indents);
  writeList(values, depth);
}

/// Writes the left side of a declaration, and says whether it declares a name.
bool Writer::writeLocals(ArrayRef<Local *> locals) {
  llvm::ListSeparator comma;
  for (const Local *local : locals) {
    out += comma;
    out += isNeeded(local) ? local->name : "_";
  }
  return llvm::any_of(locals, isNeeded);
}

void Writer::writeBlankUses(ArrayRef<Local *> locals) {
  for (const Local *local : locals) {
    if (!isNeeded(local) || local->isUsed)
      continue;
    startLine(indent);
    out += "_ = ";
    out += local->name;
  }
}

void Writer::writeDefine(const Stmt *stmt) {
  if (stmt->text.empty()) {
    out += writeLocals(stmt->locals) ? " := " : " = ";
  } else {
    out += "var ";
    writeLocals(stmt->locals);
    out += ' ';
    write(stmt->text);
    out += stmt->values.empty() ? "" : " = ";
  }
  writeList(stmt->values, stmt->values.size() > 1 ? 2 : 1);
  writeBlankUses(stmt->locals);
}

void Writer::writeForClause(const Stmt *stmt) {
  if (stmt->init)
    write(stmt->init);
  out += "; ";
  writeList(stmt->values);
  out += "; ";
  if (stmt->next) {
    write(stmt->next);
    out += ' ';
  }
}

void Writer::writeHeader(const Stmt *stmt) {
  llvm::SaveAndRestore header(inHeader, true);
  out += stmt->kind == Stmt::Kind::If       ? "if "
         : stmt->kind == Stmt::Kind::Switch ? "switch "
                                            : "for ";
  if (stmt->kind == Stmt::Kind::For && (stmt->init || stmt->next))
    return writeForClause(stmt);
  if (stmt->init) {
    write(stmt->init);
    out += "; ";
  }
  ArrayRef<Local *> locals = stmt->locals;
  while (!locals.empty() && !isNeeded(locals.back()))
    locals = locals.drop_back();
  if (writeLocals(locals))
    out += " := ";
  out += stmt->kind == Stmt::Kind::Range ? "range " : "";
  writeList(stmt->values);
  out += stmt->values.empty() ? "" : " ";
}
