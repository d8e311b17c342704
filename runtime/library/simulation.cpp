#include "include/vcomp/simulation.h"

#include <algorithm>

#include "ivf/binary.h"
#include "runtime/ending.h"
#include "runtime/library/places.h"
#include "runtime/observe/waveform.h"

namespace vcomp {
namespace {

runtime::Options library_options(const std::vector<std::string>& arguments) {
  constexpr std::string_view kTaken[] = {"--wave", "--assert", "--ieee-asserts", "--stop-delta",
                                         "--plain-kernel"};
  for (const std::string& argument : arguments) {
    if (argument.starts_with('-') &&
        std::ranges::none_of(kTaken, [&](std::string_view name) { return argument.starts_with(name); })) {
      throw SimulationError(argument + " is not an option of a Simulation");
    }
  }
  runtime::Options options = runtime::parse_options(arguments);
  if (!options.operands.empty()) throw SimulationError("'" + options.operands[0] + "' is not an option");
  return options;
}

}  // namespace

struct Simulation::State {
  State(const Design& design, const std::vector<std::string>& arguments)
      : options(library_options(arguments)),
        model(ivf::from_binary({design.ivf, design.ivf_size})),
        places(model),
        reporter(model, options, [this](std::string_view text) { output += text; }),
        machine(model, reporter) {
    machine.install(design);
    runtime::Kernel::Settings settings{.plain = options.plain_kernel, .delta_limit = options.stop_delta};
    if (!options.wave.empty()) settings.observers.push_back(&waveform.emplace(model, options));
    reporter.attach(kernel.emplace(machine, settings));
  }

  ~State() {
    std::fwrite(output.data(), 1, output.size(), stdout);
    try {
      if (waveform && started) waveform->close(now);
      machine.flush_files();
    } catch (const std::exception& error) {
      std::fprintf(stderr, "vcomp: error: %s\n", error.what());
    }
  }

  void assign(const runtime::NamedPlace& place, std::string_view bytes) {
    if (!place.is_input) place.refuse("is not an input of the top level");
    uint32_t address = kernel->layout().addresses[place.net] + place.offset;
    for (const char byte : bytes) inputs[address++] = static_cast<uint8_t>(byte);
  }

  [[nodiscard]] const uint8_t* bytes_at(const runtime::NamedPlace& place) const {
    if (!started) place.refuse("has no value until time has advanced");
    return kernel->values() + kernel->layout().addresses[place.net] + place.offset;
  }

  /// Runs the cycles up to and including `limit`.
  void advance(runtime::Time limit) {
    try {
      if (!std::exchange(started, true)) machine.start();
      std::vector<runtime::Kernel::Input> assignments;
      for (const auto& [address, value] : std::exchange(inputs, {})) assignments.push_back({address, value});
      if (!assignments.empty()) kernel->assign_at(now, std::move(assignments));
      kernel->run(limit);
    } catch (...) {
      const runtime::Ending ending = runtime::current_ending(reporter, "vcomp");
      exit_code = ending.exit_code;
      now = kernel->moment().time;
      if (!ending.message.empty()) throw SimulationError(ending.message);
    }
  }

  runtime::Options options;
  ivf::Model model;
  runtime::NamedPlaces places;
  std::string output;
  runtime::Reporter reporter;
  ivf::Machine machine;
  std::optional<runtime::Waveform> waveform;
  std::optional<runtime::Kernel> kernel;
  std::map<uint32_t, uint8_t> inputs;
  runtime::Time now = 0;
  bool started = false;
  std::optional<int> exit_code;
};

Simulation::Simulation(const Design& design, const std::vector<std::string>& options) {
  try {
    state_ = std::make_unique<State>(design, options);
  } catch (const std::runtime_error& error) {
    throw SimulationError(error.what());
  }
}

Simulation::Simulation(Simulation&&) noexcept = default;
Simulation& Simulation::operator=(Simulation&&) noexcept = default;
Simulation::~Simulation() = default;

void Simulation::set(const std::string& name, int64_t value) {
  const runtime::NamedPlace& place = state_->places.find(name);
  state_->assign(place, place.bytes_of_number(value));
}

void Simulation::set_real(const std::string& name, double value) {
  const runtime::NamedPlace& place = state_->places.find(name);
  state_->assign(place, place.bytes_of_real(value));
}

void Simulation::set_text(const std::string& name, const std::string& value) {
  const runtime::NamedPlace& place = state_->places.find(name);
  state_->assign(place, place.bytes_of_text(value));
}

void Simulation::run_for(Duration duration) {
  if (duration.count() <= 0 || duration.count() > runtime::kEndOfTime - now().count()) {
    throw SimulationError("run_for takes a positive duration that ends within 9223 s");
  }
  if (!finished()) state_->advance(state_->now + duration.count() - 1);
  if (!finished()) state_->now += duration.count();
}

void Simulation::run() {
  if (!finished()) state_->advance(runtime::kEndOfTime);
  // Inputs can only be assigned at a time that has not been simulated.
  if (!finished())
    state_->now = std::max(state_->now,
                           std::min<runtime::Time>(state_->kernel->moment().time + 1, runtime::kEndOfTime));
}

int64_t Simulation::get(const std::string& name) const {
  const runtime::NamedPlace& place = state_->places.find(name);
  return place.number(state_->bytes_at(place), false);
}

int64_t Simulation::get_signed(const std::string& name) const {
  const runtime::NamedPlace& place = state_->places.find(name);
  return place.number(state_->bytes_at(place), true);
}

double Simulation::get_real(const std::string& name) const {
  const runtime::NamedPlace& place = state_->places.find(name);
  return place.real(state_->bytes_at(place));
}

std::string Simulation::get_text(const std::string& name) const {
  const runtime::NamedPlace& place = state_->places.find(name);
  return place.text(state_->bytes_at(place));
}

Duration Simulation::now() const { return Duration(state_->now); }
bool Simulation::finished() const { return state_->exit_code.has_value(); }
int Simulation::exit_code() const { return state_->exit_code.value_or(0); }
std::string Simulation::take_output() { return std::exchange(state_->output, {}); }

}  // namespace vcomp
