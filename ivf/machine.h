// Everything that bodies need in order to run, except signals: memory, constants, files and the interpreter.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "ivf/abi.h"
#include "ivf/error.h"
#include "ivf/memory.h"
#include "ivf/model.h"

namespace vcomp::ivf {

/// What running code asks of its simulator. Any of these may throw to end the run.
class Host {
 public:
  virtual ~Host() = default;
  /// Severity is 0 for note to 3 for failure. The site says whether it is an assertion, and whether in ieee.
  virtual void report(const Site& site, int64_t severity, std::string_view text) = 0;
  virtual void finish(const Site& site, int64_t status, bool has_status, bool is_stop) = 0;
  /// Bytes written to STD_OUTPUT.
  virtual void output(std::string_view text) = 0;
};

class FileTable;
class ForeignCaller;
class Interpreter;

/// Every body starts out interpreted. A failed check throws RunError. Use it on the thread that made it.
class Machine {
 public:
  /// Loads the model's heap and constants. The model must be valid, and outlive the machine.
  Machine(const Model& model, Host& host);
  ~Machine();

  /// The kernel fills in the SignalContext part.
  Context& context() { return context_; }
  Memory& memory() { return memory_; }
  [[nodiscard]] const Model& model() const { return model_; }

  /// Its address never changes; its code does, in `install`.
  const Routine& routine(uint32_t body) { return *routines_[body]; }
  /// Replaces a body's code. Safe whenever this thread is here: calls under way end in the old code.
  void install(uint32_t body, Code code);
  /// For a body that is installed: its interpreted calls under way end in this code, from the head of a loop.
  void install_takeover(uint32_t body, Code code);
  /// Installs every body that has code. Throws Error if this processor cannot run it.
  void install(const CompiledModel& compiled);

  /// About how many instructions of this body have been interpreted.
  [[nodiscard]] uint64_t heat(uint32_t body) const;
  /// The interpreter calls `turn` after each million or so instructions; it may call `install`, or throw.
  /// An Accelerator sets it when it attaches, and an empty one when it detaches.
  void set_turn(std::function<void()> turn);
  /// `watch` is called at the interpreter's turns, and whenever code asks for the heap or the host. It may
  /// throw.
  void set_watch(std::function<void()> watch) { watch_ = std::move(watch); }
  void call_watch() const {
    if (watch_) watch_();
  }
  /// Whether a function is compiled code that has been installed here. A signal handler may ask.
  [[nodiscard]] bool has_code(const void* function) const;

  /// Call once, before any process: checks Model::input_files and performs Model::effects.
  void start();
  /// Writes out what open files hold. Throws Error if that fails.
  void flush_files();

  /// The place of a site, then the calls that led there.
  [[nodiscard]] std::vector<Site> trace(uint32_t body, uint32_t site) const;
  /// Empties the stacks, which an exception leaves as they were.
  void unwind();

  /// Takes in the bodies and constants that the model has gained.
  void grow();
  uint8_t* constant(uint32_t index) { return constants_[index]; }
  Interpreter& interpreter() { return *interpreter_; }
  FileTable& files() { return *files_; }

  /// Sees each New, Free and Host before it happens, for elaboration.
  class Monitor {
   public:
    virtual ~Monitor() = default;
    virtual void on_heap(uint32_t body, uint32_t site) = 0;
    virtual void on_host(uint32_t body, uint32_t site, Service service) = 0;
    /// After a Host operation that did not fail.
    virtual void on_served(const Site& /*site*/, Service /*service*/, const int64_t* /*arguments*/,
                           int64_t /*result*/) {}
  };
  void set_monitor(Monitor* monitor) { monitor_ = monitor; }

 private:
  struct Hooks;
  int64_t serve(const Site& site, Service service, const int64_t* arguments);
  void perform(const Effect& effect);
  void note_installed(Code code);

  Context context_{};
  const Model& model_;
  Host& host_;
  Monitor* monitor_ = nullptr;
  Memory memory_;
  std::vector<uint8_t*> constants_;
  std::vector<std::unique_ptr<Routine>> routines_;
  std::vector<std::vector<const void*>> links_;
  std::unique_ptr<FileTable> files_;
  std::unique_ptr<ForeignCaller> foreign_;
  std::unique_ptr<Interpreter> interpreter_;
  std::function<void()> watch_;
  std::vector<Code> installed_;
  std::atomic<bool> is_installing_{false};
};

/// Tiered execution: something that makes a machine's hot bodies faster while it runs. The interpreter
/// gives it its turns, so the simulator only has to read Routine::code afresh at each activation.
class Accelerator {
 public:
  virtual ~Accelerator() = default;
  /// One like it, for another machine.
  [[nodiscard]] virtual std::unique_ptr<Accelerator> another() const = 0;
  /// Before the first activation.
  virtual void attach(Machine& machine) = 0;
  /// Before the machine is destroyed.
  virtual void detach() = 0;
};

}  // namespace vcomp::ivf
