#include "frontend/lower/static_checker.h"

namespace vcomp::lower {

void StaticChecker::visit(const sem::Expr& expr) {
  const auto* attribute = expr.to<sem::Attribute>();
  if (attribute != nullptr && is_bounds_attribute(*attribute) && attribute->prefix != nullptr) {
    const auto* root = root_of(*attribute->prefix).to<sem::ObjectRef>();
    const Value* known = root != nullptr ? env_.find(root->object) : nullptr;
    if (known != nullptr && known->open != nullptr && known->open->cell.kind == ivf::Cell::Kind::String)
      generics_ |= known->open->generics;
    if (known != nullptr && known->shape->is_static) return walk_indices(*attribute->prefix);
  }
  if (const auto* reference = expr.to<sem::ObjectRef>()) {
    const sem::Object& object = *reference->object;
    const Value* known = env_.find(&object);
    is_static_ &= known != nullptr
                      ? env_.binder(&object)->is_static && known->is_constant()
                      : object.package != nullptr && object.object_class == sem::ObjectClass::Constant;
    if (known != nullptr && known->open != nullptr && !known->open->is_state)
      generics_ |= known->open->generics;
  } else if (const auto* call = expr.to<sem::Call>()) {
    is_static_ &= call->callee->pure;
  }
  Walker::visit(expr);
}

}  // namespace vcomp::lower
