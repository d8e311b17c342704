// Sequential statements, but for case statements and those that concern signals.
#include <algorithm>

#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

using sem::StmtKind;

void Lowerer::statements(const sem::Statements& list) {
  for (const sem::Stmt* stmt : list) {
    if (!reachable()) return;
    statement(*stmt);
  }
}

void Lowerer::statement(const sem::Stmt& stmt) {
  const Scoped at(loc_, stmt.loc);
  switch (stmt.kind) {
    case StmtKind::If:
      return if_statement(stmt.as<sem::If>());
    case StmtKind::Case:
      return case_statement(stmt.as<sem::Case>());
    case StmtKind::Loop:
      return loop_statement(stmt.as<sem::Loop>());
    case StmtKind::Jump:
      return jump_statement(stmt.as<sem::Jump>());
    case StmtKind::Return:
      return return_statement(stmt.as<sem::Return>().value);
    case StmtKind::Wait:
      return wait_statement(stmt.as<sem::Wait>());
    case StmtKind::Assert:
      return assertion(stmt.as<sem::Assert>());
    default:
      break;
  }
  TempScope temps = begin_temps();
  bool waits = false;
  if (const auto* assign = stmt.to<sem::Assign>()) assignment(*assign);
  if (const auto* drive = stmt.to<sem::Drive>()) signal_assignment(*drive);
  if (const auto* forcing = stmt.to<sem::Force>()) force(*forcing);
  if (const auto* procedure = stmt.to<sem::CallStmt>()) {
    call(*procedure->call);
    waits = procedure->call->callee->builtin == sem::Builtin::None &&
            session_.summaries.of(*procedure->call->callee).waits;
  }
  // Where a process may have waited, nothing on the scratch stack is in use, and any mark is stale.
  if (waits && uses_scratch_) {
    emit(ivf::Op::Release, {0});
    uses_scratch_ = false;
  }
  end_temps(temps);
}

void Lowerer::assignment(const sem::Assign& stmt) {
  if (const auto* names = stmt.target->to<sem::Aggregate>()) {
    for (const auto& [target, part] : split_over(*names, *stmt.value)) write(target, part);
    return;
  }
  const Value target = place(*stmt.target);
  write(target, convert(value(*stmt.value, target.shape), target.shape, stmt.loc));
}

void Lowerer::if_statement(const sem::If& stmt) {
  std::optional<Label> done;
  for (const sem::If::Branch& branch : stmt.branches) {
    const Val taken = branch.condition != nullptr ? condition(*branch.condition) : 1;
    if (taken.is(0)) continue;
    if (taken.is_constant()) {
      statements(branch.statements);
      break;
    }
    if (!done) done = label();
    const Label then = label();
    const Label otherwise = label();
    this->branch(taken, then, otherwise);
    start(then);
    statements(branch.statements);
    jump(*done);
    start(otherwise);
  }
  if (!done) return;
  jump(*done);
  start(*done);
}

void Lowerer::for_loop(const sem::Loop& stmt, Label next, Label done) {
  TempScope temps = begin_temps();
  const Bounds range = range_of(*stmt.range);
  end_temps(temps);
  const Label top = label();
  const Val low = low_of(range);
  const Val high = high_of(range);
  const Val index = variable(ivf::Class::Int, low.low, std::max(low.low, high.high));
  assign(index, range.left);
  branch(le(low, high), top, done);
  start(top);
  const ShapeRef subtype = laid_out({.type = stmt.parameter->type->base, .bounds = range});
  env_->bind(stmt.parameter,
             Value::of(subtype, range.length.is(1) && range.left.is_constant() ? range.left : index));
  statements(stmt.statements);
  jump(next);
  start(next);
  const Label step = label();
  branch(eq(index, range.right), done, step);
  start(step);
  assign(index, add(index, select(range.descending, -1, 1)));
  jump(top);
}

void Lowerer::loop_statement(const sem::Loop& stmt) {
  const Label next = label();
  const Label done = label();
  loops_.push_back({&stmt, next, done});
  if (stmt.parameter != nullptr) {
    for_loop(stmt, next, done);
  } else {
    const Label top = label();
    jump(next);
    start(next);
    branch(stmt.condition != nullptr ? condition(*stmt.condition) : 1, top, done);
    start(top);
    statements(stmt.statements);
    jump(next);
  }
  loops_.pop_back();
  start(done);
}

void Lowerer::jump_statement(const sem::Jump& stmt) {
  const LoopLabels loop = *std::ranges::find(loops_, stmt.loop, &LoopLabels::loop);
  when(stmt.condition != nullptr ? condition(*stmt.condition) : 1,
       [&] { jump(stmt.exit ? loop.done : loop.next); });
}

void Lowerer::return_statement(const sem::Expr* result) {
  const Value value = result != nullptr ? value_as(*result, activation_->result) : Value();
  for (const auto& cleanup : activation_->cleanups) cleanup();
  if (reachable()) activation_->returns.emplace_back(pause(), value);
}

void Lowerer::assertion(const sem::Assert& stmt) {
  const Scoped not_logic(is_logic_, false);
  const auto report = [&] {
    constexpr int64_t kNote = 0;
    constexpr int64_t kError = 2;
    const bool asserts = stmt.condition != nullptr;
    TempScope temps = begin_temps();
    const Value message = stmt.message != nullptr ? value(*stmt.message) : text("Assertion violation");
    const Val severity = stmt.severity != nullptr ? scalar(*stmt.severity) : asserts ? kError : kNote;
    emit(ivf::Op::Host, {severity, pointer(message.ptr), message.shape->size},
         {.ref = static_cast<uint32_t>(ivf::Service::Report),
          .site = site(stmt.loc, asserts ? ivf::Site::Kind::Assertion : ivf::Site::Kind::Report, "")});
    end_temps(temps);
  };
  const Val holds = stmt.condition != nullptr ? condition(*stmt.condition) : 0;
  if (holds.is_constant()) return when(negation(holds), report);
  const Label failed = label();
  const Label done = label();
  branch(holds, done, failed);
  start(failed);
  report();
  jump(done);
  start(done);
}

}  // namespace vcomp::lower
