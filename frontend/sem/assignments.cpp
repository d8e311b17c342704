// Assignments of every form, rewritten as simple ones inside `if` and `case` statements
// (LRM 10.5, 10.6, 11.6).
#include <algorithm>

#include "frontend/sem/access_rules.h"
#include "frontend/sem/bounds_checks.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statements.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

bool is_guarded_signal(const Expr* name) {
  const Object* object = root_object(name);
  return object && object->signal_kind != SignalKind::Ordinary;
}

/// Whether two locally static names are known to denote the same thing.
bool same_name(const Scope& scope, const Expr* a, const Expr* b) {
  if (a->kind != b->kind) return false;
  if (const auto* reference = a->to<ObjectRef>()) return reference->object == b->as<ObjectRef>().object;
  if (const auto* selected = a->to<Select>()) {
    return selected->field == b->as<Select>().field && same_name(scope, prefix_of(a), prefix_of(b));
  }
  const auto* index = a->to<Index>();
  const auto same_value = [&](const Expr* x, const Expr* y) {
    const std::optional<int64_t> value = fold_integer(scope, x);
    return value && value == fold_integer(scope, y);
  };
  return index && same_name(scope, prefix_of(a), prefix_of(b)) &&
         std::ranges::equal(index->indices, b->as<Index>().indices, same_value);
}

class AssignmentAnalyser {
 public:
  AssignmentAnalyser(Scope& scope, const Node& node, bool concurrent)
      : scope_(scope),
        node_(node),
        concurrent_(concurrent),
        class_(node.is(Syntax::VariableAssign) ? ObjectClass::Variable : ObjectClass::Signal) {}

  Statements analyse() {
    analyse_target();
    if (node_.is(Syntax::Release)) return {force(nullptr)};
    if (node_.is(Syntax::SignalAssign))
      reject_ = analyse_optional(scope_, node_.child(3), predefined(scope_).time);
    Statements statements = node_.child(2) ? selected() : conditional();
    return concurrent_ ? guarded(std::move(statements)) : statements;
  }

 private:
  void analyse_target() {
    const Node& target = *node_.child(0);
    if (target.is(Syntax::Aggregate)) {
      target_ = aggregate_target(target);
      if (!is_invalid(target_)) collect_names(target_->as<Aggregate>());
      if (!is_invalid(target_) && node_.is(Syntax::Force)) {
        error(scope_, target, {"the target of a force cannot be an aggregate"});
      }
    } else {
      target_ = analyse_expression(scope_, target, nullptr, {.read = false});
      names_.push_back(target_);
    }
    for (const Expr* name : names_) check_name(name);
  }

  /// Its type is that of the value, which must tell its own.
  const Expr* aggregate_target(const Node& target) {
    if (node_.is(Syntax::Release))
      return error(scope_, target, {"the target of a release cannot be an aggregate"});
    const Node* value = nullptr;
    for (const Node* alternative : node_.list(1)) {
      const Node* found = alternative->child(0);
      if (found->is(Syntax::Waveform)) found = found->size() > 0 ? found->child(0)->child(0) : nullptr;
      const bool contextual =
          !found || found->is(Syntax::Aggregate) || found->is(Syntax::String) || found->is(Syntax::Null);
      if (!value || !contextual) value = found;
      if (!contextual) break;
    }
    if (!value) return error(scope_, target, {"the type of this aggregate cannot be told"});
    Term term = probe(scope_, *value);
    const Expr* source = resolve_among(scope_, term, [](const Type* type) { return type->is_composite(); });
    if (is_invalid(source)) return source;
    if (!source->type->is_composite()) {
      return error(scope_, *value, {"an aggregate takes a composite value, not one of type ", source->type});
    }
    return build_aggregate(scope_, target, source->type->base, {.read = false});
  }

  void collect_names(const Aggregate& aggregate) {
    constexpr size_t kMostCompared = 256;
    for (const Aggregate::Element& element : aggregate.elements) {
      const bool several =
          element.choices.size() > 1 || (!element.choices.empty() && !element.choices[0].value);
      if (several && !element.is_slice) {
        error(scope_, element.value->loc, {"each name in a target aggregate must stand for one element"});
      }
      if (const auto* inner = element.value->to<Aggregate>()) {
        collect_names(*inner);
        continue;
      }
      if (class_of(element.value)) {
        require_locally_static(scope_, name_staticness(scope_, element.value), element.value->loc,
                               "a name in a target aggregate");
      }
      const auto same = [&](const Expr* other) { return same_name(scope_, other, element.value); };
      if (names_.size() < kMostCompared && std::ranges::any_of(names_, same)) {
        error(scope_, element.value->loc, {"this is assigned twice in one aggregate"});
      }
      names_.push_back(element.value);
    }
  }

  void check_name(const Expr* name) {
    if (is_invalid(name)) return;
    if (node_.is(Syntax::Force) || node_.is(Syntax::Release)) {
      if (!is_signal(name) || is_implicit_signal(root_of(name))) {
        error(scope_, name->loc, {"only a signal can be forced or released"});
      }
      return;
    }
    if (!check_update(scope_, name, class_)) return;
    if (class_ == ObjectClass::Signal) check_drive(scope_, name);
    if (is_protected(name->type))
      error(scope_, name->loc, {"a variable of a protected type cannot be assigned"});
  }

  const Expr* value(const Node& node) {
    return analyse_expression(scope_, node, target_->type, {.bounded = target_->kind != ExprKind::Aggregate});
  }

  const Stmt* force(const Expr* forced) {
    auto& statement = make<Force>(scope_, node_.loc());
    statement.target = target_;
    statement.value = forced;
    const Object* object = root_object(target_);
    const Mode mode = object ? object->mode : Mode::None;
    statement.driving = node_.mode() == syntax::Mode::None ? mode != Mode::None && mode != Mode::In
                                                           : node_.mode() == syntax::Mode::Out;
    if (statement.driving && mode == Mode::In) {
      error(scope_, node_.loc(), {quote(object->name), " has mode in, so it has no driving value to force"});
    }
    return &statement;
  }

  void check_null_transaction(const Node& element) {
    const auto may_be_guarded = [](const Expr* name) {
      const Object* object = root_object(name);
      return is_invalid(name) || is_guarded_signal(name) ||
             (object && (object->role == Role::Parameter || object->external));
    };
    if (concurrent_) {
      error(scope_, element.loc(), {"a concurrent assignment cannot have a null transaction"});
    } else if (!std::ranges::all_of(names_, may_be_guarded)) {
      error(scope_, element.loc(), {"only a guarded signal can take a null transaction"});
    }
  }

  Drive& new_drive() {
    auto& statement = make<Drive>(scope_, node_.loc());
    statement.target = target_;
    return statement;
  }

  const Stmt* drive(const Node& waveform) {
    Drive& statement = new_drive();
    statement.transport = node_.has(Flag::Transport);
    statement.reject = reject_;
    for (const Node* element : waveform.children()) {
      const bool null = element->child(0)->is(Syntax::Null);
      if (null) check_null_transaction(*element);
      statement.waveform.push_back({null ? nullptr : value(*element->child(0)),
                                    analyse_optional(scope_, element->child(1), predefined(scope_).time)});
    }
    check_static_waveform(scope_, statement);
    return &statement;
  }

  Statements simple(const Node& source) {
    if (node_.is(Syntax::Force)) return {force(value(source))};
    if (node_.is(Syntax::SignalAssign)) return source.size() == 0 ? Statements() : Statements{drive(source)};
    auto& statement = make<Assign>(scope_, node_.loc());
    statement.target = target_;
    statement.value = value(source);
    check_static_value(scope_, statement.value, target_->type);
    return {&statement};
  }

  Statements conditional() {
    const Nodes alternatives = node_.list(1);
    if (!alternatives[0]->child(1)) return simple(*alternatives[0]->child(0));
    const Uncertain uncertain(scope_);
    auto& statement = make<If>(scope_, node_.loc());
    for (const Node* alternative : alternatives) {
      Statements branch = simple(*alternative->child(0));
      statement.branches.push_back({analyse_condition(scope_, alternative->child(1)), std::move(branch)});
    }
    return {&statement};
  }

  Statements selected() {
    auto& statement = make<Case>(scope_, node_.loc());
    statement.matching = node_.has(Flag::Matching);
    CaseChecker checker(scope_, *node_.child(2), statement.matching);
    statement.selector = checker.selector();
    const Uncertain uncertain(scope_);
    const Nodes alternatives = node_.list(1);
    for (const Node* alternative : alternatives) {
      Statements arm = simple(*alternative->child(0));
      statement.alternatives.push_back(
          {checker.add(alternative->list(2), alternative == alternatives.back()), std::move(arm)});
    }
    checker.finish(node_.loc());
    return {&statement};
  }

  const Expr* guard_signal() {
    const Symbols symbols = scope_.lookup("guard");
    if (symbols.size() == 1 && symbols[0]->kind == SymbolKind::Object) {
      const Expr* guard = make_reference(scope_, node_.loc(), symbols[0]->object());
      if (is_invalid(guard) || (is_signal(guard) && same_base(guard->type, predefined(scope_).boolean)))
        return guard;
    }
    return error(scope_, node_.loc(), {"a guarded assignment needs a visible boolean signal called guard"});
  }

  Statements guarded(Statements statements) {
    const auto count = static_cast<size_t>(std::ranges::count_if(names_, is_guarded_signal));
    if (count != 0 && count != names_.size()) {
      error(scope_, target_->loc, {"a target cannot mix guarded and unguarded signals"});
    } else if (count != 0 && !node_.has(Flag::Guarded)) {
      error(scope_, target_->loc, {"a concurrent assignment to a guarded signal must be guarded"});
    }
    if (!node_.has(Flag::Guarded)) return statements;
    auto& statement = make<If>(scope_, node_.loc());
    statement.branches.push_back({guard_signal(), std::move(statements)});
    if (count != 0) {
      Drive& disconnection = new_drive();
      disconnection.disconnect = true;
      statement.branches.push_back({nullptr, {&disconnection}});
    }
    return {&statement};
  }

  Scope& scope_;
  const Node& node_;
  bool concurrent_;
  ObjectClass class_;
  const Expr* target_ = nullptr;
  const Expr* reject_ = nullptr;
  std::vector<const Expr*> names_;  ///< The target, or the names in it.
};

}  // namespace

Statements analyse_assignment(Scope& scope, const Node& node, bool concurrent) {
  return AssignmentAnalyser(scope, node, concurrent).analyse();
}

}  // namespace vcomp::sem
