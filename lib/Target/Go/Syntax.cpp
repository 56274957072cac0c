//===- Syntax.cpp - Building a tree of Go syntax --------------------------===//

#include "lib/Target/Go/Syntax.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/ADT/Twine.h"

using namespace mlir;
using namespace mlir::fgg::go;

bool Stmt::fitsHeader() const {
  if (kind == Kind::Simple)
    return !targets.empty() || text.empty();
  return kind == Kind::Define && text.empty() &&
         llvm::none_of(locals, [](const Local *local) {
           return local && local->isAssigned && !local->isUsed;
         });
}

Expr *SyntaxBuilder::make(Expr::Kind kind, const Twine &text,
                          ArrayRef<const Expr *> operands) {
  auto *expr = new (allocator) Expr{.kind = kind,
                                    .text = strings.save(text),
                                    .operands = operands.copy(allocator)};
  expr->isMultiline = expr->text.contains('\n') ||
                      llvm::any_of(operands, [](const Expr *operand) {
                        return operand && operand->isMultiline;
                      });
  return expr;
}

const Stmt *SyntaxBuilder::make(Stmt stmt) {
  stmt.locals = stmt.locals.copy(allocator);
  stmt.targets = stmt.targets.copy(allocator);
  stmt.values = stmt.values.copy(allocator);
  stmt.body = stmt.body.copy(allocator);
  return new (allocator) Stmt(stmt);
}

const Expr *SyntaxBuilder::atom(const Twine &text) {
  return make(Expr::Kind::Atom, text, {});
}

const Expr *SyntaxBuilder::paren(const Expr *operand) {
  return make(Expr::Kind::Paren, "", operand);
}

const Expr *SyntaxBuilder::primary(const Expr *operand) {
  bool isNumber =
      operand->kind == Expr::Kind::Atom && llvm::isDigit(operand->text[0]);
  return isNumber || operand->kind == Expr::Kind::Unary ||
                 operand->kind == Expr::Kind::Binary
             ? paren(operand)
             : operand;
}

const Expr *SyntaxBuilder::unary(StringRef op, const Expr *operand) {
  bool wouldFuse =
      op == "-" && operand->kind == Expr::Kind::Unary && operand->text == op;
  return make(Expr::Kind::Unary, op,
              wouldFuse || operand->kind == Expr::Kind::Binary ? paren(operand)
                                                               : operand);
}

static uint8_t getPrecedence(StringRef op) {
  return llvm::StringSwitch<uint8_t>(op)
      .Case("||", 1)
      .Case("&&", 2)
      .Cases({"==", "!=", "<", "<=", ">", ">="}, 3)
      .Cases({"+", "-", "|", "^"}, 4)
      .Default(5);
}

const Expr *SyntaxBuilder::binary(const Expr *lhs, StringRef op,
                                  const Expr *rhs) {
  uint8_t precedence = getPrecedence(op);
  if (lhs->kind == Expr::Kind::Binary && lhs->precedence < precedence)
    lhs = paren(lhs);
  if (rhs->kind == Expr::Kind::Binary && rhs->precedence <= precedence)
    rhs = paren(rhs);

  Expr *expr = make(Expr::Kind::Binary, op, {lhs, rhs});
  expr->precedence = precedence;
  expr->hasAdditive = precedence == 4 || lhs->hasAdditive || rhs->hasAdditive;
  expr->hasMultiplicative =
      precedence == 5 || lhs->hasMultiplicative || rhs->hasMultiplicative;
  expr->fusing = std::max(lhs->fusing, rhs->fusing);
  if (rhs->kind == Expr::Kind::Unary &&
      llvm::is_contained({"/*", "&&", "&^", "--"}, (op + rhs->text).str()))
    expr->fusing = std::max(expr->fusing, precedence);
  return expr;
}

const Expr *SyntaxBuilder::suffix(const Expr *operand, const Twine &text) {
  return make(Expr::Kind::Suffix, text, primary(operand));
}

const Expr *SyntaxBuilder::index(const Expr *operand,
                                 ArrayRef<const Expr *> bounds) {
  Exprs operands = {primary(operand)};
  llvm::append_range(operands, bounds);
  return make(Expr::Kind::Index, "", operands);
}

const Expr *SyntaxBuilder::call(const Expr *callee, ArrayRef<const Expr *> args,
                                bool spreadsLast) {
  Exprs operands = {primary(callee)};
  llvm::append_range(operands, args);
  return make(Expr::Kind::Call, spreadsLast ? "..." : "", operands);
}

const Expr *SyntaxBuilder::convert(StringRef type, const Expr *operand) {
  bool isAmbiguous =
      type.starts_with("*") || type.starts_with("<-") || type.contains("func(");
  return call(isAmbiguous ? paren(atom(type)) : atom(type), operand);
}

const Expr *SyntaxBuilder::composite(StringRef type,
                                     ArrayRef<const Expr *> elements) {
  return make(Expr::Kind::Composite, type, elements);
}

const Expr *SyntaxBuilder::keyValue(StringRef key, const Expr *value) {
  return make(Expr::Kind::KeyValue, key, value);
}

const Expr *SyntaxBuilder::function(const Twine &header,
                                    ArrayRef<const Stmt *> body) {
  // gofmt lets a function stay on one line of up to this many columns.
  constexpr size_t kMaxOneLiner = 90;
  Expr *expr = make(Expr::Kind::Function, header, {});
  expr->body = body.copy(allocator);
  expr->isMultiline |= !body.empty() || expr->text.size() > kMaxOneLiner;
  return expr;
}
