// Obeys the commands of --console and --do.
#pragma once

#include "runtime/console/names.h"
#include "runtime/console/timeline.h"
#include "runtime/ending.h"
#include "runtime/terminal.h"

namespace vcomp::runtime {

/// Lists the bytes that change, while it is asked to.
class EventLog final : public Observer {
 public:
  void on_start(const Layout& /*layout*/, const uint8_t* /*values*/) override {}
  void on_change(const Change& change) override {
    if (is_on) events.emplace_back(change.chunk, change.bytes);
  }

  bool is_on = false;
  std::vector<std::pair<uint32_t, Mask>> events;
};

class Console {
 public:
  /// The run that it controls. The kernel is a plain one, has `log` as an observer, and has not started.
  struct Run {
    const Options& options;
    const std::string& program;
    ivf::Machine& machine;
    Kernel& kernel;
    const Keeper& keeper;
    Digest* digest;
    EventLog& log;
    Terminal& terminal;
    const Reporter& reporter;
    bool& is_muted;                            ///< Set while the design's output must be dropped.
    std::function<void(Time)> leave_waveform;  ///< Called before time goes backwards.
    std::function<void()> last_words;          ///< See Watchdog.
  };

  explicit Console(Run run);

  /// Starts from `checkpoint` unless that is null. Gives the exit code.
  int run(const Checkpoint* checkpoint);
  [[nodiscard]] Time now() const { return timeline_.now(); }

 private:
  using Words = std::vector<std::string>;
  struct Command {
    std::string_view name;
    std::string_view operands;
    size_t least;
    size_t most;
    std::string_view help;
    void (Console::*obey)(const Words&);
  };
  /// A watch point or a break point.
  struct Point {
    int number = 0;
    std::string description;
    Named target;
    bool stops = false;
    std::string relation;  ///< Empty for any change.
    std::string operand;
    std::string seen;
  };
  static std::span<const Command> commands();

  // console.cpp
  void obey(std::string_view line);
  bool obey_file(const std::string& path);
  void converse();
  void say(const std::string& line) { run_.terminal.print(line + "\n"); }
  void help(const Words& words);
  void quit(const Words& /*words*/) { is_leaving_ = true; }

  // running.cpp
  /// Runs cycles up to `limit`, until `is_done` says so after one. False if anything else stopped it first.
  bool advance(Time limit, const std::function<bool()>& is_done = {});
  void attempt(const std::function<void()>& step);
  bool check_points();
  void refresh_points();
  [[nodiscard]] std::string moment_text() const;
  void run_for(const Words& words);
  void run_until(const Words& words);
  void step(const Words& words);
  void next_event(const Words& words);
  void back(const Words& words);
  void save(const Words& words);
  void restore(const Words& words);
  void add_point(const Words& words, bool stops);
  void watch(const Words& words) { add_point(words, false); }
  void add_break(const Words& words) { add_point(words, true); }
  void list_points(const Words& words);
  void delete_point(const Words& words);

  // inspection.cpp
  [[nodiscard]] const uint8_t* bytes_of(const Named& named) const;
  [[nodiscard]] std::string assignment_text(const Named& named) const;
  [[nodiscard]] std::string process_text(uint32_t process) const;
  void say_events();
  void say_drivers(const Named& named, const ivf::NetRange& range);
  void say_tree(uint32_t scope, const std::string& indent, uint64_t depth);
  void tell_time(const Words& /*words*/) { say(moment_text()); }
  void change_scope(const Words& words) { names_.current = words.empty() ? 0 : names_.scope(words[0]); }
  void list(const Words& words);
  void tree(const Words& words);
  void show(const Words& words);
  void drivers(const Words& words);
  void pending(const Words& words);

  // driving.cpp
  void require_running() const;
  [[nodiscard]] Named forcible(const std::string& name) const;
  void force(const Words& words);
  void release(const Words& words);
  void clock(const Words& words);
  void vectors(const Words& words);

  Run run_;
  const ivf::Model& model_;
  Names names_;
  Timeline timeline_;
  std::vector<Point> points_;
  int point_count_ = 0;
  std::optional<int> ending_;  ///< The exit code, once the design has finished or failed.
  bool has_started_ = false;
  bool is_leaving_ = false;
};

/// These throw CommandError.
Time time_operand(const std::string& text);
uint64_t count_operand(const std::string& text);

}  // namespace vcomp::runtime
