#include "ivf/passes/optimise.h"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <iostream>
#include <map>
#include <utility>

#include "ivf/dump.h"
#include "ivf/error.h"
#include "ivf/passes/passes.h"
#include "ivf/passes/pointers.h"
#include "ivf/verify.h"

namespace vcomp::ivf {
namespace {

using passes::Unit;

struct Pass {
  std::string_view name;
  bool (*run)(Unit&);
  bool needs_single_assignment = true;
};

constexpr Pass kRename{"rename", passes::rename, false};
constexpr Pass kStrays{"strays", passes::cut_off_strays, false};

constexpr Pass kOpening[] = {
    {"inline", passes::inline_calls, false},
};
/// Repeated while one of them makes work for the others.
constexpr Pass kRound[] = {
    {"flow", passes::simplify_flow, false},  {"values", passes::number_values},
    {"ranges", passes::narrow_ranges},       {"dead-code", passes::remove_dead_code, false},
    {"reductions", passes::find_reductions}, {"elide-copies", passes::elide_copies},
    {"forward", passes::forward_memory},     {"dead-stores", passes::remove_dead_stores},
    {"localise", passes::localise},          {"promote", passes::promote_locals},
    {"thread", passes::thread_known_tests},
};
constexpr Pass kClosing[] = {
    {"values", passes::number_values},
    {"switches", passes::form_switches},
    {"dead-code", passes::remove_dead_code},
};
constexpr Pass kLeaving[] = {
    {"coalesce", passes::coalesce},
    {"flow", passes::simplify_flow, false},
    {"compact", passes::compact, false},
};
constexpr int kMostRounds = 4;
constexpr std::string_view kMerge = "merge";

class Pipeline {
 public:
  Pipeline(Model& model, const PassOptions& options) : model_(model), options_(options) {}

  void run() {
    passes::Workspace workspace(model_);
    for (const uint32_t body : workspace.callees_first()) {
      Unit unit(workspace, body);
      if (options_.enabled) optimise_body(unit);
      while (run_one(unit, kStrays)) continue;
    }
    if (options_.enabled && !is_skipped(kMerge)) timed(kMerge, [&] { passes::merge_bodies(model_); });
    for (const auto& [name, time] : times_)
      *options_.log << name << ": " << std::chrono::duration<double, std::milli>(time).count() << " ms\n";
  }

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] bool is_skipped(std::string_view name) const {
    return std::ranges::find(options_.skipped, name) != options_.skipped.end();
  }

  void timed(std::string_view name, auto work) {
    if (!options_.times || options_.log == nullptr) return work();
    const Clock::time_point start = Clock::now();
    work();
    times_[name] += Clock::now() - start;
  }

  void optimise_body(Unit& unit) {
    inspect(unit, "lowering");
    unit.flow_changed();
    run_all(unit, kOpening);
    for (int round = 0; round < kMostRounds && run_all(unit, kRound);) ++round;
    run_all(unit, kClosing);
    if (!unit.is_single_assignment) run_one(unit, kRename);
    timed("summary", [&] { unit.workspace.facts[unit.index].summary = passes::summarise(unit); });
    run_all(unit, kLeaving);
  }

  bool run_all(Unit& unit, std::span<const Pass> table) {
    bool again = false;
    for (const Pass& pass : table) {
      if (is_skipped(pass.name)) continue;
      if (pass.needs_single_assignment && !unit.is_single_assignment) run_one(unit, kRename);
      again |= run_one(unit, pass);
    }
    return again;
  }

  bool run_one(Unit& unit, const Pass& pass) {
    bool again = false;
    timed(pass.name, [&] { again = pass.run(unit); });
    inspect(unit, pass.name);
    return again;
  }

  void inspect(const Unit& unit, std::string_view after) {
    if (options_.log != nullptr && !options_.dumped.empty() && options_.dumped == unit.body.name) {
      const std::string text = dump_body(model_, unit.index);
      if (std::exchange(last_dump_, text) != text) *options_.log << "; after " << after << '\n' << text;
    }
    if (!options_.verifies) return;
    if (const std::string fault = verify_body(model_, unit.index); !fault.empty())
      throw Error("invalid IVF after " + std::string(after) + ": " + fault);
  }

  Model& model_;
  const PassOptions& options_;
  std::map<std::string_view, Clock::duration> times_;
  std::string last_dump_;
};

}  // namespace

std::vector<std::string_view> pass_names() {
  std::vector<std::string_view> names;
  for (const std::span<const Pass> table :
       std::initializer_list<std::span<const Pass>>{kOpening, kRound, kClosing, kLeaving}) {
    for (const Pass& pass : table) {
      if (std::ranges::find(names, pass.name) == names.end()) names.push_back(pass.name);
    }
  }
  names.push_back(kMerge);
  return names;
}

PassOptions PassOptions::parse(std::string_view words) {
  PassOptions options;
  const std::vector<std::string_view> names = pass_names();
  while (!words.empty()) {
    const std::string_view word = words.substr(0, words.find(','));
    words.remove_prefix(std::min(word.size() + 1, words.size()));
    if (word == "none") {
      options.enabled = false;
    } else if (word == "verify" || word == "time") {
      (word == "time" ? options.times : options.verifies) = true;
    } else if (word.starts_with("dump=")) {
      options.dumped = word.substr(word.find('=') + 1);
    } else if (word.starts_with('-') && std::ranges::find(names, word.substr(1)) != names.end()) {
      options.skipped.emplace_back(word.substr(1));
    } else {
      std::string message =
          "VCOMP_PASSES: '" + std::string(word) + "' is not one of none, verify, time, dump=BODY";
      for (const std::string_view name : names) message.append(", -").append(name);
      throw Error(message);
    }
  }
  return options;
}

PassOptions PassOptions::from_environment() {
  const char* words = std::getenv("VCOMP_PASSES");
  PassOptions options = parse(words != nullptr ? words : "");
  options.log = &std::cerr;
  return options;
}

void optimise(Model& model, const PassOptions& options) {
  passes::drop_unreachable(model);

  Pipeline(model, options).run();
  passes::drop_unreachable(model);
  if (const std::string fault = options.verifies ? verify(model) : ""; !fault.empty())
    throw Error("invalid IVF: " + fault);
}

}  // namespace vcomp::ivf
