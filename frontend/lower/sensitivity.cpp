// Finds from the text which signals a process drives and is sensitive to. Code that folds away still
// counts here: an assignment that never runs creates a driver all the same (LRM 14.7.2).
#include <unordered_set>

#include "frontend/lower/lowerer.h"
#include "frontend/lower/static_checker.h"

namespace vcomp::lower {

class SignalFinder : public Walker {
 public:
  enum class Goal : uint8_t { Reads, AllReads, Drivers };

  SignalFinder(Lowerer& lowerer, Goal goal) : code_(lowerer), goal_(goal) {}
  std::vector<Extent> take() { return std::move(found_); }

  void visit(const sem::Expr& expr) override {
    const auto* attribute = expr.to<sem::Attribute>();
    if (attribute != nullptr && is_bounds_attribute(*attribute)) return;
    if (const auto* call = expr.to<sem::Call>()) return visit_call(*call);
    if (goal_ == Goal::Drivers) return;
    if (!is_signal_name(expr)) return Walker::visit(expr);
    note(expr);
    walk_indices(expr);
  }

  void visit(const sem::Stmt& stmt) override {
    const auto* drive = stmt.to<sem::Drive>();
    if (drive == nullptr) return Walker::visit(stmt);
    if (goal_ == Goal::Drivers) return note(*drive->target);
    walk_indices(*drive->target);
    for (const sem::Drive::Element& element : drive->waveform) {
      walk(element.value);
      walk(element.delay);
    }
    walk(drive->reject);
  }

  void visit(const sem::Decl& decl) override {
    const auto* subprogram = decl.to<sem::Subprogram>();
    if (subprogram != nullptr && goal_ == Goal::Drivers) enter(*subprogram);
    if (const auto* object = decl.to<sem::Object>(); object == nullptr || object->aliased == nullptr)
      Walker::visit(decl);
  }

 private:
  void visit_call(const sem::Call& call) {
    for (const sem::Association& argument : call.arguments) {
      const sem::Object& formal = *call.callee->parameters[argument.formal];
      if (goal_ == Goal::Drivers) {
        if (formal.object_class == sem::ObjectClass::Signal && formal.mode != sem::Mode::In)
          note(*argument.actual);
      } else if (formal.mode == sem::Mode::Out) {
        walk_indices(*argument.actual);
      } else {
        visit(*argument.actual);
      }
    }
    if (goal_ == Goal::AllReads && (!call.callee->pure || call.callee->result == nullptr))
      enter(*call.callee);
  }

  void enter(const sem::Subprogram& subprogram) {
    if (subprogram.builtin != sem::Builtin::None || is_built_in(subprogram.loc) ||
        !entered_.insert(&subprogram).second)
      return;
    if (const sem::SubprogramBody* body = code_.session_.analyser.body(subprogram)) {
      walk(body->declarations);
      walk(body->statements);
    }
  }

  void note(const sem::Expr& name) {
    if (const auto* names = name.to<sem::Aggregate>()) {
      for (const auto& element : names->elements) note(*element.value);
    } else if (const auto extent = code_.static_prefix(name, goal_ == Goal::Drivers)) {
      found_.push_back(*extent);
    }
  }

  Lowerer& code_;
  Goal goal_;
  std::vector<Extent> found_;
  std::unordered_set<const sem::Subprogram*> entered_;
};

std::optional<Extent> Lowerer::static_prefix(const sem::Expr& name, bool for_driver) {
  if (const auto* root = root_of(name).to<sem::ObjectRef>();
      root != nullptr && env_->find(root->object) == nullptr) {
    // It is declared in a subprogram that has only been looked into; a parameter counts at each call.
    const sem::Object& object = *root->object;
    if (object.mode != sem::Mode::None) return std::nullopt;
    if (object.aliased != nullptr && !env_->region.unit->has_external_names)
      return static_prefix(*object.aliased, for_driver);
  }
  const sem::Expr* longest = &name;
  for (const sem::Expr* part = &name; prefix_of(part) != nullptr; part = prefix_of(part)) {
    StaticChecker checker(*env_);
    if (const auto* index = part->to<sem::Index>()) checker.walk(index->indices);
    if (const auto* slice = part->to<sem::Slice>()) {
      checker.walk(slice->range);
      const auto* array =
          slice->range->prefix != nullptr ? root_of(*slice->range->prefix).to<sem::ObjectRef>() : nullptr;
      if (array != nullptr && env_->find(array->object) == nullptr) longest = prefix_of(part);
    }
    if (!checker.is_static()) longest = prefix_of(part);
  }
  for (;; longest = prefix_of(longest)) {
    try {
      return Lowerer(session_, env_, name.loc).place(*longest).extent;
    } catch (const Failure& failure) {
      if (prefix_of(longest) == nullptr || failure.message.empty()) throw;
      // A name that is out of range denotes nothing; if it is ever evaluated, that reports the error.
      if (for_driver && failure.message.find("is outside the range") != std::string::npos)
        return std::nullopt;
    }
  }
}

std::vector<Extent> Lowerer::signals_read(const sem::Expr& expr) {
  SignalFinder finder(*this, SignalFinder::Goal::Reads);
  finder.visit(expr);
  return finder.take();
}

void Lowerer::create_drivers(const sem::Process& process) {
  SignalFinder finder(*this, SignalFinder::Goal::Drivers);
  finder.walk(process.declarations);
  finder.walk(process.statements);
  for (const Extent& extent : finder.take())
    process_->use(extent, ivf::Connection::Role::Drive, View::Driver);
  process_->merge_uses();
}

std::vector<Extent> Lowerer::sensitivity(const sem::Process& process) {
  if (process.sensitivity == sem::Process::Sensitivity::List) {
    std::vector<Extent> signals;
    for (const sem::Expr* name : process.signals)
      signals.push_back(Lowerer(session_, env_, name->loc).place(*name).extent);
    return signals;
  }
  SignalFinder finder(*this, process.sensitivity == sem::Process::Sensitivity::All
                                 ? SignalFinder::Goal::AllReads
                                 : SignalFinder::Goal::Reads);
  finder.walk(process.statements);
  return finder.take();
}

}  // namespace vcomp::lower
