// Whether the two texts of one declaration agree (LRM 4.10).
#include "frontend/sem/declarations.h"
#include "frontend/syntax/literals.h"

namespace vcomp::sem {
namespace {

bool is_simple_name(const Node& node) {
  return node.is(Syntax::Identifier) || node.is(Syntax::Character) || node.is(Syntax::Operator);
}

bool is_expanded_form(const Node& expanded, const Node& simple) {
  return expanded.is(Syntax::Selected) && is_simple_name(simple) && expanded.text() == simple.text();
}

bool same_marks(const Node& a, const Node& b) {
  for (const Flag flag : {Flag::Function, Flag::Bus, Flag::Impure, Flag::Downto, Flag::Box, Flag::Default}) {
    if (a.has(flag) != b.has(flag)) return false;
  }
  return a.object_class() == b.object_class() && a.mode() == b.mode();
}

}  // namespace

bool conforms(const Node* a, const Node* b) {
  if (!a || !b) return a == b;
  if (a->kind() != b->kind()) return is_expanded_form(*a, *b) || is_expanded_form(*b, *a);
  if (a->is(Syntax::Integer)) return syntax::integer_value(a->text()) == syntax::integer_value(b->text());
  if (a->is(Syntax::Real)) return syntax::real_value(a->text()) == syntax::real_value(b->text());
  if (a->text() != b->text() || a->size() != b->size() || !same_marks(*a, *b)) return false;
  for (size_t i = 0; i < a->size(); ++i) {
    if (!conforms(a->child(i), b->child(i))) return false;
  }
  return true;
}

}  // namespace vcomp::sem
