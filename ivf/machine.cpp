#include "ivf/machine.h"

#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "ivf/files.h"
#include "ivf/foreign.h"
#include "ivf/input_folder.h"
#include "ivf/interpreter/interpreter.h"
#include "ivf/links.h"
#include "ivf/ops.h"
#include "ivf/staging.h"

namespace vcomp::ivf {
namespace {

/// The main thread's stack grows on demand, and Linux keeps 128 MiB free for it whatever the limit was.
void widen_main_stack() {
  constexpr rlim_t kWanted = rlim_t{96} << 20;
  rlimit limit{};
  if (gettid() != getpid() || getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur >= kWanted) return;
  limit.rlim_cur = std::min(kWanted, limit.rlim_max);
  setrlimit(RLIMIT_STACK, &limit);
}

// AddressSanitizer cannot follow an exception up more than 64 MiB of stack.
#ifdef VCOMP_SANITIZED
constexpr size_t kMostNativeStack = size_t{48} << 20;
#else
constexpr size_t kMostNativeStack = SIZE_MAX;
#endif

uintptr_t find_native_stack_limit() {
  constexpr size_t kMostHeadroom = size_t{2} << 20;
  widen_main_stack();
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) {
    return reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - kMostHeadroom;
  }
  void* low = nullptr;
  size_t size = 0;
  pthread_attr_getstack(&attributes, &low, &size);
  pthread_attr_destroy(&attributes);
  const size_t unused = std::max(std::min(size / 4, kMostHeadroom), size - std::min(size, kMostNativeStack));
  return reinterpret_cast<uintptr_t>(low) + unused;
}

bool has_avx2() {
#if defined(__x86_64__)
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
#else
  return false;
#endif
}

std::string_view text_at(const int64_t* arguments) {
  return {std::bit_cast<const char*>(arguments[0]), static_cast<size_t>(arguments[1])};
}

}  // namespace

struct Machine::Hooks {
  static Machine& of(Context& context) { return *static_cast<Machine*>(context.machine); }

  [[noreturn]] static void raise(Context& context, const Routine& routine, uint32_t site,
                                 const std::string& message) {
    throw RunError(message, of(context).trace(routine.body, site));
  }

  static void fail(Context& context, const Routine& routine, uint32_t site, const int64_t* values,
                   uint32_t count, uint32_t reals) {
    const Model& model = of(context).model_;
    raise(context, routine, site,
          format_message(model, model.bodies[routine.body].sites[site], {values, count}, reals));
  }

  static void overflow(Context& context, const Routine& routine, uint32_t site) {
    const bool is_call = of(context).model_.bodies[routine.body].sites[site].kind == Site::Kind::Call;
    raise(context, routine, site,
          is_call ? "stack overflow: calls are nested " + std::to_string(context.depth) + " deep"
                  : "stack overflow: temporary values and local variables take more than " +
                        std::to_string(of(context).memory_.stack_size() >> 20) + " MiB");
  }

  static int64_t allocate(Context& context, const Routine& routine, uint32_t site, int64_t size) {
    Machine& machine = of(context);
    if (machine.monitor_ != nullptr) machine.monitor_->on_heap(routine.body, site);
    machine.call_watch();
    const int64_t handle = machine.memory_.allocate(size);
    if (handle != 0) return handle;
    raise(context, routine, site,
          "out of memory: no room for " + std::to_string(size) + " more bytes in the heap of 4 GiB");
  }

  static void free(Context& context, const Routine& routine, uint32_t site, int64_t handle) {
    Machine& machine = of(context);
    if (machine.monitor_ != nullptr) machine.monitor_->on_heap(routine.body, site);
    if (handle == 0 || machine.memory_.free(handle)) return;
    raise(context, routine, site, "this object has already been deallocated");
  }

  static int64_t host(Context& context, const Routine& routine, uint32_t site, uint32_t service,
                      const int64_t* arguments) {
    Machine& machine = of(context);
    if (machine.monitor_ != nullptr)
      machine.monitor_->on_host(routine.body, site, static_cast<Service>(service));
    machine.call_watch();
    const Site& place = machine.model_.bodies[routine.body].sites[site];
    try {
      const int64_t result = machine.serve(place, static_cast<Service>(service), arguments);
      if (machine.monitor_ != nullptr)
        machine.monitor_->on_served(place, static_cast<Service>(service), arguments, result);
      return result;
    } catch (const FileError& error) {
      raise(context, routine, site, error.what());
    }
  }
};

Machine::Machine(const Model& model, Host& host)
    : model_(model),
      host_(host),
      files_(std::make_unique<FileTable>([&host](std::string_view text) { host.output(text); })),
      foreign_(std::make_unique<ForeignCaller>(memory_.base())),
      interpreter_(std::make_unique<Interpreter>(*this)) {
  memory_.restore_heap(model.heap);
  context_.memory = memory_.base();
  context_.scratch_base = Memory::kScratchStart;
  context_.scratch_end = static_cast<int64_t>(Memory::kScratchStart + memory_.stack_size() - Memory::kSlack);
  context_.stack_end = memory_.base() + Memory::kStackStart + memory_.stack_size() - Memory::kSlack;
  context_.native_stack_limit = find_native_stack_limit();
  context_.calls = reinterpret_cast<CallRecord*>(memory_.reserve(sizeof(CallRecord) * kMaxCallDepth));
  context_.services = {Hooks::fail, Hooks::overflow, Hooks::allocate, Hooks::free, Hooks::host};
  context_.machine = this;
  unwind();
  grow();
}

Machine::~Machine() = default;

void Machine::grow() {
  while (constants_.size() < model_.constants.size()) {
    const std::string& bytes = model_.constants[constants_.size()];
    constants_.push_back(memory_.reserve(bytes.size(), 8));
    std::memcpy(constants_.back(), bytes.data(), bytes.size());
  }
  while (routines_.size() < model_.bodies.size()) {
    const auto body = static_cast<uint32_t>(routines_.size());
    routines_.push_back(std::make_unique<Routine>(Routine{.code = Interpreter::run, .body = body}));
  }
  links_.resize(routines_.size());
  interpreter_->grow();
}

void Machine::install(uint32_t body, Code code) {
  std::vector<const void*>& table = links_[body];
  if (table.empty()) {
    const Links links(model_.bodies[body]);
    for (const Link& link : links.all()) {
      table.push_back(link.kind == Link::Kind::Callee ? static_cast<const void*>(routines_[link.ref].get())
                                                      : constants_[link.ref]);
    }
  }
  routines_[body]->links = table.data();
  routines_[body]->code = code;
  note_installed(code);
}

void Machine::install_takeover(uint32_t body, Code code) {
  interpreter_->set_takeover(body, code);
  note_installed(code);
}

void Machine::note_installed(Code code) {
  is_installing_ = true;
  installed_.push_back(code);
  is_installing_ = false;
}

bool Machine::has_code(const void* function) const {
  return !is_installing_ && std::ranges::find(installed_, function, [](Code code) {
                              return reinterpret_cast<const void*>(code);
                            }) != installed_.end();
}

void Machine::install(const CompiledModel& compiled) {
  if (compiled.body_count != routines_.size()) throw Error("the compiled code belongs to another model");
  if (compiled.needs_avx2 != 0 && !has_avx2()) {
    throw Error(
        "this model was compiled for a processor with AVX2 and BMI2; compile it again on this machine");
  }
  for (uint32_t body = 0; body < compiled.body_count; ++body) {
    if (compiled.bodies[body] != nullptr) install(body, compiled.bodies[body]);
  }
}

uint64_t Machine::heat(uint32_t body) const { return interpreter_->heat(body); }

void Machine::set_turn(std::function<void()> turn) { interpreter_->set_turn(std::move(turn)); }

void Machine::start() {
  for (const InputFile& input : model_.input_files) {
    const uint64_t hash = hash_of_file(input_path(input.path));
    if (hash == input.hash) continue;
    throw Error("elaboration depends on the file '" + input.path + "', which " +
                (hash == 0 ? "cannot be read from here" : "has changed") + "; compile the model again");
  }
  for (const Effect& effect : model_.effects) {
    try {
      perform(effect);
    } catch (const FileError& error) {
      throw RunError(error.what(), {effect.site});
    }
  }
}

void Machine::perform(const Effect& effect) {
  std::vector<int64_t> arguments = effect.arguments;
  if (effect.service == Service::FileRead) return files_->skip(arguments[0], arguments[2]);
  const size_t pointer = info(effect.service).operands.find('p');
  if (pointer != std::string_view::npos) arguments[pointer] = std::bit_cast<int64_t>(effect.text.data());
  serve(effect.site, effect.service, arguments.data());
}

int64_t Machine::serve(const Site& site, Service service, const int64_t* arguments) {
  const int64_t file = arguments[0];
  switch (service) {
    case Service::Report:
      host_.report(site, arguments[0], text_at(arguments + 1));
      break;
    case Service::Finish:
      host_.finish(site, arguments[0], arguments[1] != 0, arguments[2] != 0);
      break;
    case Service::FileDeclare:
      return files_->declare(arguments[0] != 0);
    case Service::FileOpen:
      return static_cast<int64_t>(
          files_->open(file, text_at(arguments + 1), static_cast<FileMode>(arguments[3]), arguments[4] != 0));
    case Service::FileClose:
      files_->close(file);
      break;
    case Service::FileForget:
      files_->forget(file);
      break;
    case Service::FileRead:
      files_->read(file, std::bit_cast<uint8_t*>(arguments[1]), arguments[2]);
      break;
    case Service::FileWrite:
      files_->write(file, text_at(arguments + 1));
      break;
    case Service::FileFlush:
      files_->flush(file);
      break;
    case Service::FileAtEnd:
      return files_->at_end(file) ? 1 : 0;
    case Service::LineLength:
      return std::ssize(files_->read_line(file));
    case Service::ForeignPut:
      foreign_->put(static_cast<Passing>(arguments[0]), text_at(arguments + 1));
      break;
    case Service::ForeignCall:
      return foreign_->call(model_, site, static_cast<Passing>(arguments[0]));
    case Service::ForeignTake:
      foreign_->take(arguments[0], std::bit_cast<uint8_t*>(arguments[1]), arguments[2]);
      break;
    case Service::LineTake:
      files_->at(file).line.copy(std::bit_cast<char*>(arguments[1]), arguments[2]);
      break;
  }
  return 0;
}

void Machine::flush_files() { files_->flush_all(); }

std::vector<Site> Machine::trace(uint32_t body, uint32_t site) const {
  std::vector<Site> sites;
  const auto add = [&](CallRecord place) {
    for (uint32_t at = place.site; at != kNone; at = sites.back().caller)
      sites.push_back(model_.bodies[place.body].sites[at]);
  };
  add({body, site});
  for (uint32_t depth = context_.depth; depth > 0; --depth) add(context_.calls[depth - 1]);
  return sites;
}

void Machine::unwind() {
  context_.depth = 0;
  context_.scratch_top = context_.scratch_base;
  context_.stack_top = memory_.base() + Memory::kStackStart;
  interpreter_->unwind();
}

}  // namespace vcomp::ivf
