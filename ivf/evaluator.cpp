#include "ivf/evaluator.h"

#include <map>

#include "ivf/files.h"
#include "ivf/machine.h"
#include "ivf/ops.h"
#include "ivf/staging.h"

namespace vcomp::ivf {

/// Reading leaves no effects behind, except the position of a file that is still open at the end.
struct Evaluator::State final : Host, Machine::Monitor {
  static constexpr int64_t kFailure = 3;

  explicit State(Model& target) : model(target), machine(target, *this) {
    machine.set_monitor(this);
    machine.files().stage(staging);
  }

  void report(const Site& /*site*/, int64_t severity, std::string_view text) override {
    if (severity >= kFailure) throw RunError(std::string(text), machine.trace(serving.body, serving.site));
  }
  void finish(const Site& /*site*/, int64_t /*status*/, bool /*has_status*/, bool /*is_stop*/) override {}
  void output(std::string_view /*text*/) override {}

  void on_heap(uint32_t body, uint32_t site) override {
    if (mode == Mode::Fold) throw RunError("the call has side effects", machine.trace(body, site));
    ++effect_count;
  }
  void on_host(uint32_t body, uint32_t site, Service service) override {
    if (service == Service::ForeignPut || service == Service::ForeignCall) {
      throw RunError("a foreign subprogram cannot be called during elaboration; call it from a process",
                     machine.trace(body, site));
    }
    on_heap(body, site);
    serving = {body, site};
  }

  void on_served(const Site& site, Service service, const int64_t* arguments, int64_t result) override {
    switch (service) {
      case Service::FileOpen:
        return note_open(describe(site, service, arguments), result);
      case Service::FileClose:
      case Service::FileForget:
        return note_close(describe(site, service, arguments));
      case Service::FileWrite:
        return note_write(describe(site, service, arguments));
      case Service::FileDeclare:
        last_declared = result;
        [[fallthrough]];
      case Service::Report:
      case Service::Finish:
        return effects.push_back(describe(site, service, arguments));
      default:
        return;
    }
  }

  static Effect describe(const Site& site, Service service, const int64_t* arguments) {
    const std::string_view classes = info(service).operands;
    Effect effect{.service = service, .site = site, .arguments = {arguments, arguments + classes.size()}};
    effect.site.caller = kNone;
    if (const size_t pointer = classes.find('p'); pointer != std::string_view::npos) {
      effect.text = std::string_view(std::bit_cast<const char*>(arguments[pointer]), arguments[pointer + 1]);
      effect.arguments[pointer] = 0;
    }
    return effect;
  }

  void note_open(Effect effect, int64_t status) {
    if (static_cast<OpenStatus>(status) != OpenStatus::Ok) return;
    // Elaboration has gone on as if the file were open, so a run that cannot open it must stop.
    effect.arguments.back() = 0;
    const int64_t file = effect.arguments[0];
    if (machine.files().at(file).mode == FileMode::Read) {
      readers[file] = std::move(effect);
    } else {
      effects.push_back(std::move(effect));
    }
  }

  void note_close(Effect effect) {
    const int64_t file = effect.arguments[0];
    const bool was_reading = readers.erase(file) != 0;
    if (effect.service == Service::FileClose && was_reading) return;
    if (effect.service == Service::FileForget && file == last_declared &&
        effects.back().service == Service::FileDeclare) {
      effects.pop_back();
      last_declared = 0;
    } else {
      effects.push_back(std::move(effect));
    }
  }

  void note_write(Effect effect) {
    Effect& last = effects.back();
    if (last.service != Service::FileWrite || last.arguments[0] != effect.arguments[0]) {
      return effects.push_back(std::move(effect));
    }
    last.text += effect.text;
    last.arguments[2] += effect.arguments[2];
  }

  Model& model;
  Staging staging;
  Machine machine;
  Mode mode = Mode::Elaborate;
  CallRecord serving{};
  uint64_t effect_count = 0;
  int64_t last_declared = 0;
  std::vector<Effect> effects;
  std::map<int64_t, Effect> readers;  ///< How each file that is open for reading was opened.
};

Evaluator::Evaluator(Model& model) : state_(std::make_unique<State>(model)) {}

Evaluator::~Evaluator() = default;

Evaluator::Outcome Evaluator::run(uint32_t body, std::span<const int64_t> arguments, Mode mode) {
  Machine& machine = state_->machine;
  state_->mode = mode;
  machine.grow();
  machine.unwind();
  std::function<void()> give_up;
  if (mode == Mode::Fold)
    give_up = [&] { throw RunError("the call takes too long", machine.trace(body, 0)); };
  machine.set_turn(std::move(give_up));
  try {
    const Routine& routine = machine.routine(body);
    return {.result = routine.code(machine.context(), routine, const_cast<int64_t*>(arguments.data()))};
  } catch (RunError& error) {
    return {.ok = false, .message = error.what(), .trace = std::move(error.trace)};
  }
}

int64_t Evaluator::allocate(uint64_t size) {
  ++state_->effect_count;
  return state_->machine.memory().allocate(size);
}

uint8_t* Evaluator::address(int64_t handle) { return state_->machine.memory().base() + handle; }

uint64_t Evaluator::effect_count() const { return state_->effect_count; }

uint64_t Evaluator::recorded_size() const {
  const std::vector<Effect>& effects = state_->effects;
  // Writes to one file join the last effect.
  return effects.empty() ? 0 : (effects.size() << 32) + effects.back().text.size();
}

void Evaluator::finish() {
  Model& model = state_->model;
  model.heap = state_->machine.memory().heap();
  model.input_files = state_->staging.inputs();
  model.effects = state_->effects;
  for (const auto& [file, opening] : state_->readers) {
    model.effects.push_back(opening);
    const int64_t position = state_->machine.files().at(file).position;
    if (position > 0) model.effects.push_back({Service::FileRead, opening.site, {file, 0, position}});
  }
}

}  // namespace vcomp::ivf
