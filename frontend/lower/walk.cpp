#include "frontend/lower/walk.h"

namespace vcomp::lower {

using sem::ExprKind;
using sem::StmtKind;

void Walker::walk(const sem::Range* range) {
  if (range == nullptr) return;
  walk(range->left);
  walk(range->right);
  if (range->prefix != nullptr) walk_indices(*range->prefix);
  if (range->kind == sem::Range::Kind::OfType && range->type->range != range) walk(range->type->range);
}

void Walker::walk(const std::vector<sem::Choice>& choices) {
  for (const sem::Choice& choice : choices) {
    walk(choice.value);
    walk(choice.range);
  }
}

void Walker::walk_indices(const sem::Expr& name) {
  if (const auto* index = name.to<sem::Index>()) walk(index->indices);
  if (const auto* slice = name.to<sem::Slice>()) walk(slice->range);
  if (const sem::Expr* prefix = prefix_of(&name)) return walk_indices(*prefix);
  if (const auto* aggregate = name.to<sem::Aggregate>()) {
    for (const auto& element : aggregate->elements) walk_indices(*element.value);
  } else if (name.kind != ExprKind::ObjectRef && !is_implicit_signal(&name)) {
    visit(name);
  }
}

void Walker::visit(const sem::Expr& expr) {
  walk(prefix_of(&expr));
  switch (expr.kind) {
    case ExprKind::Aggregate:
      for (const auto& element : expr.as<sem::Aggregate>().elements) {
        walk(element.choices);
        walk(element.value);
      }
      return;
    case ExprKind::Index:
      return walk(expr.as<sem::Index>().indices);
    case ExprKind::Slice:
      return walk(expr.as<sem::Slice>().range);
    case ExprKind::Deref:
      return walk(expr.as<sem::Deref>().prefix);
    case ExprKind::Call:
      walk(expr.as<sem::Call>().object);
      for (const sem::Association& argument : expr.as<sem::Call>().arguments) {
        walk(argument.to_formal != nullptr ? argument.to_formal : argument.actual);
      }
      return;
    case ExprKind::Convert:
      return walk(expr.as<sem::Convert>().operand);
    case ExprKind::Qualify:
      return walk(expr.as<sem::Qualify>().operand);
    case ExprKind::Allocate:
      return walk(expr.as<sem::Allocate>().value);
    case ExprKind::Attribute:
      walk(expr.as<sem::Attribute>().prefix);
      return walk(expr.as<sem::Attribute>().argument);
    default:
      return;
  }
}

void Walker::visit(const sem::Stmt& stmt) {
  switch (stmt.kind) {
    case StmtKind::Assign:
      walk(stmt.as<sem::Assign>().target);
      return walk(stmt.as<sem::Assign>().value);
    case StmtKind::Drive:
      walk(stmt.as<sem::Drive>().target);
      for (const auto& element : stmt.as<sem::Drive>().waveform) {
        walk(element.value);
        walk(element.delay);
      }
      return walk(stmt.as<sem::Drive>().reject);
    case StmtKind::Force:
      walk(stmt.as<sem::Force>().target);
      return walk(stmt.as<sem::Force>().value);
    case StmtKind::Call:
      return walk(stmt.as<sem::CallStmt>().call);
    case StmtKind::If:
      for (const auto& branch : stmt.as<sem::If>().branches) {
        walk(branch.condition);
        walk(branch.statements);
      }
      return;
    case StmtKind::Case:
      walk(stmt.as<sem::Case>().selector);
      for (const auto& alternative : stmt.as<sem::Case>().alternatives) walk(alternative.statements);
      return;
    case StmtKind::Loop:
      walk(stmt.as<sem::Loop>().condition);
      walk(stmt.as<sem::Loop>().range);
      return walk(stmt.as<sem::Loop>().statements);
    case StmtKind::Jump:
      return walk(stmt.as<sem::Jump>().condition);
    case StmtKind::Return:
      return walk(stmt.as<sem::Return>().value);
    case StmtKind::Wait:
      walk(stmt.as<sem::Wait>().signals);
      walk(stmt.as<sem::Wait>().condition);
      return walk(stmt.as<sem::Wait>().timeout);
    case StmtKind::Assert:
      walk(stmt.as<sem::Assert>().condition);
      walk(stmt.as<sem::Assert>().message);
      return walk(stmt.as<sem::Assert>().severity);
  }
}

void Walker::visit(const sem::Decl& decl) {
  if (const auto* package = decl.to<sem::Package>()) return walk(package->declarations);
  if (const auto* body = decl.to<sem::PackageBody>()) return walk(body->declarations);
  if (const auto* object = decl.to<sem::Object>()) {
    for (const sem::Range* range : object->type->index_ranges) walk(range);
    for (const sem::Expr* expr : {object->initial, object->aliased, object->open_kind, object->file_name})
      walk(expr);
  }
}

const sem::Expr& root_of(const sem::Expr& name) {
  const sem::Expr* root = &name;
  while (const sem::Expr* prefix = prefix_of(root)) root = prefix;
  return *root;
}

bool is_signal_name(const sem::Expr& expr) {
  const sem::Expr& root = root_of(expr);
  const auto* reference = root.to<sem::ObjectRef>();
  return reference != nullptr ? reference->object->object_class == sem::ObjectClass::Signal
                              : is_implicit_signal(&root);
}

bool is_bounds_attribute(const sem::Attribute& attribute) {
  return attribute.which <= sem::Predefined::Length;
}

}  // namespace vcomp::lower
