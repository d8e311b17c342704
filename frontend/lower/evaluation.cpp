// Runs code during elaboration: the values of static expressions, and calls that fold to constants.
#include <algorithm>
#include <unordered_set>

#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

using ivf::Class;

namespace {

int64_t cell_of(const void* pointer) { return reinterpret_cast<intptr_t>(pointer); }

const void* pointer_of(int64_t cell) { return std::bit_cast<const void*>(cell); }

Val scalar_from(int64_t cell, const Shape& shape) {
  return class_of(*shape.type) == Class::Real ? Val::real(std::bit_cast<double>(cell)) : Val(cell);
}

/// Whether these bodies, and all that they call, are finished and need no process.
bool can_run(const std::vector<Specialisation*>& roots) {
  std::vector<Specialisation*> pending = roots;
  std::unordered_set<Specialisation*> seen;
  while (!pending.empty()) {
    Specialisation* next = pending.back();
    pending.pop_back();
    if (next->runnable || !seen.insert(next).second) continue;
    if (!next->finished || next->uses_process) return false;
    pending.insert(pending.end(), next->callees.begin(), next->callees.end());
  }
  for (Specialisation* body : seen) body->runnable = true;
  return true;
}

/// Discards what an evaluation lowered, if some of that is premature.
class EvaluationScope {
 public:
  explicit EvaluationScope(Session& session) : session_(session), first_(session.specialisations.size()) {
    ++session.evaluation_depth;
  }
  EvaluationScope(const EvaluationScope&) = delete;
  EvaluationScope& operator=(const EvaluationScope&) = delete;
  ~EvaluationScope() {
    if (--session_.evaluation_depth > 0 || !std::exchange(session_.premature, false)) return;
    for (size_t i = first_; i < session_.specialisations.size(); ++i)
      session_.specialisations[i].stale = true;
  }

 private:
  Session& session_;
  size_t first_;
};

}  // namespace

ShapeRef Lowerer::shape_from_header(const ShapeRef& declared, const int64_t* header) {
  return close_bounds(declared, [&] {
    const Bounds stored{*header++, *header++, *header++};
    return Bounds{low_of(stored), high_of(stored), stored.descending};
  });
}

Value Lowerer::constant_result(const ShapeRef& shape, const void* data) {
  const auto size = static_cast<size_t>(shape->size.bits);
  return Value::at(shape,
                   constant(size == 0 ? std::string() : std::string(static_cast<const char*>(data), size)));
}

Value Lowerer::evaluate(Loc loc, const std::function<Value(Lowerer&)>& build) {
  const Evaluation evaluation = run_thunk(loc, build);
  session_.generics.fix(evaluation.uses.values, loc,
                        evaluation.has_effects || evaluation.uses.names_state || !evaluation.value.shape ||
                                evaluation.value.shape->type->kind == sem::Type::Kind::Protected
                            ? "has side effects during elaboration"
                            : kShapesHardware);
  return evaluation.value;
}

Lowerer::Evaluation Lowerer::run_thunk(Loc loc, const std::function<Value(Lowerer&)>& build) {
  const EvaluationScope evaluating(session_);
  Lowerer thunk(session_, env_, Purpose::Thunk, "elaboration", loc);
  Activation activation;
  thunk.activation_ = &activation;
  thunk.substitution_ = substitution_;
  const Val header = thunk.parameter(Class::Ptr);
  const Value result = build(thunk);
  if (!thunk.has_code() && (!result.shape || result.is_constant())) return {result};

  // The thunk gives a scalar, or the address of a composite value with its bounds in the header.
  ShapeRef open;
  if (!result.shape) {
    thunk.leave();
  } else if (!result.shape->is_composite()) {
    thunk.leave(thunk.read(result));
  } else {
    open = result.shape->is_static ? result.shape : base_shape(*result.shape->type);
    thunk.store_bounds(*open, *result.shape, {.origin = header});
    const Ptr kept = thunk.scratch(result.shape->size, loc);
    thunk.copy(kept, result.ptr, result.shape->size);
    thunk.leave(thunk.pointer(kept));
  }
  if (!can_run(thunk.callees_)) throw Failure{loc, "this value is not known during elaboration"};
  Evaluation done{result, tables_.body(thunk.finish()),
                  std::vector<int64_t>(open ? header_size(*open) / 8 : 0), thunk.uses_so_far()};
  session_.generics.fix(done.uses.state, loc, "sets up an object that elaboration uses");
  const uint64_t recorded = session_.evaluator.recorded_size();
  const uint64_t effects = session_.evaluator.effect_count();
  const int64_t argument = cell_of(done.bounds.data());
  const int64_t cell = session_.run(done.body, {&argument, 1}, loc);
  if (thunk.has_effects_ || session_.evaluator.effect_count() != effects) session_.note_effect();
  done.has_effects = session_.evaluator.recorded_size() != recorded;
  if (open) {
    done.value = constant_result(shape_from_header(open, done.bounds.data()), pointer_of(cell));
  } else if (result.shape) {
    done.value = Value::of(result.shape->is_static ? result.shape : base_shape(*result.shape->type),
                           scalar_from(cell, *result.shape));
  }
  return done;
}

ShapeRef Lowerer::shape_of_value(const sem::Expr& expr) {
  ShapeRef shape;
  lower_reaction(session_, env_, ivf::Process::Kind::Ordinary, "", expr.loc, [&](Lowerer& trial) {
    const Value result = trial.value(expr);
    if (trial.reachable()) shape = result.shape;
  });
  return shape && shape->is_static ? shape : value(expr).shape;
}

std::optional<Value> Lowerer::fold(const Invocation& call) {
  const sem::Subprogram& callee = *call.callee;
  const auto is_known = [](const Value& argument) {
    return argument.is_constant() && argument.shape->size.bits <= (1 << 20);
  };
  if (callee.result == nullptr || !callee.pure || !reachable() || call.closure->active > 0 ||
      link_env(*call.closure) != nullptr || !std::ranges::all_of(call.arguments, is_known)) {
    return std::nullopt;
  }
  const ShapeRef declared = shape_in(call.closure->env, *callee.result);
  if (!declared->is_static) return std::nullopt;
  std::deque<std::string> data;
  const Signature signature = this->signature(call, false, [&](const Value& argument) {
    Val address = cell_of(data.emplace_back(constant_bytes(argument)).data());
    address.cls = Class::Ptr;
    return address;
  });
  Specialisation& target = specialisation(call, signature);
  if (!can_run({&target}) || session_.generics.among(uses_of({&target}).values).any()) return std::nullopt;

  std::vector<int64_t> cells;
  for (const Val& input : signature.inputs) cells.push_back(input.bits);
  std::vector<int64_t> buffer;
  if (declared->is_composite()) {
    if (target.result) check_size(*target.result, call.loc);
    buffer.resize((target.result ? target.result->size.bits : header_size(*declared)) / 8 + 1);
    cells.push_back(cell_of(buffer.data()));
  }
  const ivf::Evaluator::Outcome outcome =
      session_.evaluator.run(target.body, cells, ivf::Evaluator::Mode::Fold);
  if (!outcome.ok) return std::nullopt;
  if (!declared->is_composite()) return Value::of(declared, scalar_from(outcome.result, *declared));
  if (target.result) return constant_result(target.result, buffer.data());
  return constant_result(shape_from_header(declared, buffer.data()), pointer_of(outcome.result));
}

}  // namespace vcomp::lower
