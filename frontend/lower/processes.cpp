// Lowers a process: its declarations once, then its statements for ever.
#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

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
  result.has_prologue = code.has_effects_;
  if (result.has_prologue) code.suspend(0);
  code.create_drivers(process);
  const std::vector<Extent> signals = has_list ? code.sensitivity(process) : std::vector<Extent>();

  // Loop parameters are not static, even where a loop runs once.
  Env sequential(&declarations);
  code.env_ = &sequential;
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
