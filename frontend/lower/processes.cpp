// Lowers a process: its declarations once, then its statements for ever.
#include <algorithm>

#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

namespace {

/// Each is copied at every wait.
constexpr int64_t kLargestShownVariable = 1 << 16;

bool can_be_signal(const Shape& shape) {
  return shape.type->is_scalar() ||
         (shape.is_composite() &&
          std::ranges::all_of(shape.parts, [](const ShapeRef& part) { return can_be_signal(*part); }));
}

/// A test bench has no ports.
bool has_ports(const Unit* unit) {
  while (unit->kind == Unit::Kind::Block) unit = unit->parent;
  return !unit->signals.empty() && unit->signals.front()->mode != sem::Mode::None;
}

}  // namespace

void Lowerer::add_variable_signals(const sem::Process& process) {
  Unit& unit = *env_->region.unit;
  const auto scope = static_cast<uint32_t>(unit.scopes.size());
  for (const sem::Decl* decl : process.declarations) {
    const auto* object = decl->to<sem::Object>();
    if (object == nullptr || object->object_class != sem::ObjectClass::Variable || object->aliased != nullptr)
      continue;
    const Value variable = *env_->find(object);
    if (!variable.shape->is_static || !can_be_signal(*variable.shape) ||
        variable.shape->size.bits > kLargestShownVariable)
      continue;
    const Value initial =
        Lowerer(session_, env_, object->loc).default_value(unresolved(*variable.shape), object->loc);
    shown_variables_.emplace_back(unit.add_signal({.scope = scope,
                                                   .name = object->name,
                                                   .loc = object->loc,
                                                   .initial = initial,
                                                   .shows_variable = true}),
                                  variable);
  }
  if (shown_variables_.empty()) return;
  const std::string name = process.label.empty()
                               ? "line_" + std::to_string(sources_.position(process.loc).line)
                               : std::string(process.label);
  unit.scopes.push_back({env_->region.scope, name, env_->parent()});
}

void Lowerer::show_variables() {
  for (const auto& [signal, variable] : shown_variables_) drive_whole(signal->value(), variable);
}

void Lowerer::begin_process(ProcessDef& process, Env& env) {
  process_ = &process;
  process_id_ = ++session_.process_count;
  process_region_ = env.region;
  process.scope = env.region.scope;
  frame_ = &session_.frames.emplace_back(Frame{.is_process = true});
  set_frame(frame_, parameter(ivf::Class::Ptr));
  env.frame = frame_;
  env.is_static = true;
}

void Lowerer::end_process() {
  process_->merge_uses();
  process_->shared = std::move(shared_);
  std::unordered_set<const Specialisation*> seen;
  for (size_t i = 0; i < callees_.size(); ++i) {
    const Specialisation& callee = *callees_[i];
    if (!seen.insert(&callee).second) continue;
    process_->shared.insert(callee.shared.begin(), callee.shared.end());
    callees_.insert(callees_.end(), callee.callees.begin(), callee.callees.end());
  }
  process_->body = tables_.body(finish());
}

ProcessDef Lowerer::lower_process(Session& session, Env* env, const sem::Process& process) {
  using Sensitivity = sem::Process::Sensitivity;
  const Summary& summary = session.summaries.of(process);
  ProcessDef result{.kind = process.postponed ? ivf::Process::Kind::Postponed : ivf::Process::Kind::Ordinary,
                    .name = process.label,
                    .loc = process.loc};
  Env declarations(env);
  Lowerer code(session, &declarations, Purpose::Resumable, process.label.empty() ? "process" : process.label,
               process.loc);
  code.begin_process(result, declarations);
  const bool has_list = process.sensitivity != Sensitivity::None;
  code.filters_waits_ = summary.calls_waiting || summary.listening_wait_count + (has_list ? 1 : 0) > 1;
  Activation activation{.persistent = true,
                        .in_frame = summary.has_nested_bodies,
                        .few_waits = !summary.calls_waiting && summary.wait_count <= 1};
  code.activation_ = &activation;

  code.declare(process.declarations);
  session.generics.note_start(code.uses_so_far().values, process.loc);
  result.has_prologue = code.has_effects_;
  if (result.has_prologue) code.suspend(0);
  if (session.shows_variables && !process.postponed) code.add_variable_signals(process);
  code.create_drivers(process);
  const std::vector<Extent> signals = has_list ? code.sensitivity(process) : std::vector<Extent>();

  // Loop parameters are not static, even where a loop runs once.
  Env sequential(&declarations);
  code.env_ = &sequential;
  const bool has_one_trigger =
      has_list || (summary.wait_count == 1 && summary.listening_wait_count == 1 && !summary.calls_waiting);
  code.is_sensitive_ = has_one_trigger && session.generics.favours_speed();
  code.is_logic_ = code.is_sensitive_ && has_ports(env->region.unit);
  const Label top = code.label();
  code.jump(top);
  code.start(top);
  code.statements(process.statements);
  if (has_list) code.wait_on(signals, nullptr, nullptr);
  code.jump(top);
  code.end_process();
  return result;
}

ProcessDef Lowerer::lower_reaction(Session& session, Env* env, ivf::Process::Kind kind, std::string_view name,
                                   Loc loc, const std::function<void(Lowerer&)>& build) {
  ProcessDef result{.kind = kind, .name = name, .loc = loc};
  Env region(env);
  Lowerer code(session, &region, Purpose::Resumable, name, loc);
  code.begin_process(result, region);
  Activation activation;
  code.activation_ = &activation;
  const Label top = code.label();
  code.jump(top);
  code.start(top);
  build(code);
  code.suspend(1);
  code.jump(top);
  code.end_process();
  return result;
}

}  // namespace vcomp::lower
