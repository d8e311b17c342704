#include "frontend/lower/summary.h"

#include <unordered_set>

#include "frontend/lower/value.h"
#include "frontend/lower/walk.h"

namespace vcomp::lower {
namespace {

class Summariser : public Walker {
 public:
  Summary summarise(const sem::Declarations& declarations, const sem::Statements& statements) {
    walk(declarations);
    walk(statements);
    return std::move(summary_);
  }

  void visit(const sem::Expr& expr) override {
    if (const auto* reference = expr.to<sem::ObjectRef>()) {
      summary_.names_signals |= reference->object->object_class == sem::ObjectClass::Signal;
      summary_.names_externals |= reference->object->external != nullptr;
    } else if (const auto* call = expr.to<sem::Call>()) {
      const sem::Subprogram& callee = *call->callee;
      ++summary_.size;
      if (!is_built_in(callee.loc) && callee.builtin == sem::Builtin::None &&
          (!callee.pure || callee.result == nullptr)) {
        summary_.callees.push_back(&callee);
      }
    }
    Walker::visit(expr);
  }

  void visit(const sem::Stmt& stmt) override {
    ++summary_.size;
    summary_.has_loop |= stmt.kind == sem::StmtKind::Loop;
    if (const auto* wait = stmt.to<sem::Wait>()) {
      summary_.waits = true;
      ++summary_.wait_count;
      if (!wait->signals.empty() || wait->condition != nullptr) ++summary_.listening_wait_count;
    }
    Walker::visit(stmt);
  }

  void visit(const sem::Decl& decl) override {
    const auto* subprogram = decl.to<sem::Subprogram>();
    summary_.has_nested_bodies |= decl.kind == sem::DeclKind::ProtectedBody ||
                                  (subprogram != nullptr && subprogram->builtin == sem::Builtin::None);
    Walker::visit(decl);
  }

 private:
  Summary summary_;
};

}  // namespace

const Summary& Summaries::own_text(const sem::Subprogram& subprogram) {
  if (const auto found = own_.find(&subprogram); found != own_.end()) return found->second;
  const sem::SubprogramBody* body = analyser_.body(subprogram);
  return own_[&subprogram] =
             body == nullptr ? Summary() : Summariser().summarise(body->declarations, body->statements);
}

Summary Summaries::with_callees(Summary summary) {
  std::vector<const sem::Subprogram*> pending = summary.callees;
  std::unordered_set<const sem::Subprogram*> seen;
  while (!pending.empty()) {
    const sem::Subprogram* callee = pending.back();
    pending.pop_back();
    if (!seen.insert(callee).second) continue;
    const auto known = whole_.find(callee);
    const Summary& inner = known != whole_.end() ? known->second : own_text(*callee);
    summary.calls_waiting |= inner.waits;
    summary.names_signals |= inner.names_signals;
    summary.names_externals |= inner.names_externals;
    if (known == whole_.end()) pending.insert(pending.end(), inner.callees.begin(), inner.callees.end());
  }
  summary.waits |= summary.calls_waiting;
  return summary;
}

const Summary& Summaries::of(const sem::Subprogram& subprogram) {
  if (const auto found = whole_.find(&subprogram); found != whole_.end()) return found->second;
  Summary summary = with_callees(own_text(subprogram));
  // A wait that a function or a method reaches is an error when it runs, not a suspension.
  summary.waits &= subprogram.result == nullptr && subprogram.method_of == nullptr;
  return whole_[&subprogram] = std::move(summary);
}

const Summary& Summaries::of(const sem::Process& process) {
  if (const auto found = whole_.find(&process); found != whole_.end()) return found->second;
  Summariser summariser;
  summariser.walk(process.signals);
  Summary summary = with_callees(summariser.summarise(process.declarations, process.statements));
  return whole_[&process] = std::move(summary);
}

}  // namespace vcomp::lower
