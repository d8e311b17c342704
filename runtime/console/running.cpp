// The commands that move time, and the points that watch it pass.
#include "ivf/foreign.h"
#include "runtime/console/console.h"
#include "runtime/console/values.h"
#include "runtime/text.h"
#include "runtime/watchdog.h"

namespace vcomp::runtime {
namespace {

void require_no_foreign_calls(const ivf::Model& model) {
  if (ivf::foreign_targets(model).empty()) return;
  throw CommandError("the design calls foreign subprograms, whose state cannot be saved or taken back");
}

bool relation_holds(std::string_view relation, int order) {
  if (relation == "/=") return order != 0;
  return relation.find(order < 0 ? '<' : order > 0 ? '>' : '=') != std::string_view::npos;
}

}  // namespace

std::string Console::moment_text() const {
  return format_time(now()) + (timeline_.delta() == 0 ? "" : "+" + std::to_string(timeline_.delta()));
}

void Console::attempt(const std::function<void()>& step) {
  try {
    step();
  } catch (...) {
    const Ending ending = current_ending(run_.reporter, run_.program);
    if (!ending.message.empty()) run_.terminal.print_error(ending.message);
    ending_ = ending.exit_code;
  }
}

bool Console::advance(Time limit, const std::function<bool()>& is_done) {
  require_running();
  const auto stop_time = static_cast<Time>(run_.options.stop_time);
  const Time end = std::min(limit, stop_time);
  bool is_whole = false;
  Watchdog watchdog(true, run_.last_words);
  attempt([&] {
    while (timeline_.cycle(end)) {
      if (!run_.is_muted && check_points()) return;
      if (is_done && is_done()) {
        is_whole = true;
        return;
      }
      if (!watchdog.pause().load(std::memory_order_relaxed)) continue;
      run_.terminal.flush();
      if (const int signal = watchdog.answer()) {
        say("interrupted at " + moment_text());
        is_leaving_ = signal != SIGINT || !run_.options.console;
        if (is_leaving_) ending_ = interrupted(signal, now(), run_.program).exit_code;
        return;
      }
      timeline_.mark();
    }
    if (end != kEndOfTime) timeline_.idle_until(end);
    if (limit > stop_time || end == kEndOfTime) {
      say(end == kEndOfTime ? "nothing is left to do at " + moment_text()
                            : "the stop time has come at " + moment_text());
    } else {
      is_whole = true;
    }
  });
  return is_whole;
}

bool Console::check_points() {
  bool stops = false;
  for (Point& point : points_) {
    const uint8_t* const bytes = bytes_of(point.target);
    if (std::memcmp(bytes, point.seen.data(), point.seen.size()) == 0) continue;
    std::memcpy(point.seen.data(), bytes, point.seen.size());
    const auto* const operand = reinterpret_cast<const uint8_t*>(point.operand.data());
    if (!point.relation.empty() &&
        !relation_holds(point.relation, compare_values(point.target.type, bytes, operand)))
      continue;
    say((point.stops ? "break " : "watch ") + std::to_string(point.number) + " at " + moment_text() + ": " +
        assignment_text(point.target));
    stops |= point.stops;
  }
  return stops;
}

void Console::refresh_points() {
  for (Point& point : points_)
    point.seen.assign(reinterpret_cast<const char*>(bytes_of(point.target)), point.target.range.size);
}

void Console::run_for(const Words& words) {
  advance(words.empty() ? kEndOfTime : now() + time_operand(words[0]));
}

void Console::run_until(const Words& words) {
  const Time time = time_operand(words[0]);
  if (time < now())
    throw CommandError(format_time(time) + " has passed; back " + format_time(now() - time) +
                       " returns there");
  advance(time);
}

void Console::step(const Words& words) {
  uint64_t count = words.empty() ? 1 : count_operand(words[0]);
  require_running();
  run_.log.is_on = true;
  advance(kEndOfTime, [&] {
    say_events();
    return --count == 0;
  });
  run_.log = {};
}

void Console::next_event(const Words& words) {
  if (!words.empty()) {
    const Named named = names_.signal(words[0]);
    const std::string before(reinterpret_cast<const char*>(bytes_of(named)), named.range.size);
    if (advance(kEndOfTime,
                [&] { return std::memcmp(before.data(), bytes_of(named), before.size()) != 0; })) {
      say(moment_text() + ": " + assignment_text(named));
    }
    return;
  }
  require_running();
  run_.log.is_on = true;
  if (advance(kEndOfTime, [&] { return !run_.log.events.empty(); })) say_events();
  run_.log = {};
}

void Console::back(const Words& words) {
  require_no_foreign_calls(model_);
  const Time span = time_operand(words[0]);
  if (!has_started_) throw CommandError("the design ended in its initialisation, so there is no way back");
  if (span > now() - timeline_.earliest()) {
    throw CommandError("the run can go back by " + format_time(now() - timeline_.earliest()) + " at most");
  }
  const Time target = now() - span;
  run_.leave_waveform(now());
  timeline_.rewind(target);
  ending_.reset();
  run_.is_muted = true;
  advance(target);
  run_.is_muted = false;
  refresh_points();
}

void Console::save(const Words& words) {
  require_no_foreign_calls(model_);
  require_running();
  if (timeline_.is_forced(0, run_.kernel.layout().size))
    throw CommandError("a checkpoint cannot hold forces or clocks; release them first");
  if (!timeline_.is_settled() && !advance(now()))
    throw CommandError("the time step did not finish, so nothing was saved");
  run_.keeper.save(now(), unquoted(words[0]));
}

void Console::restore(const Words& words) {
  const std::string path = unquoted(words[0]);
  const StoredRun stored = read_checkpoint(path, model_);
  if (stored.checkpoint.model != run_.keeper.model()) {
    throw CommandError("another build of the design saved '" + path + "'; start again with --restore");
  }
  run_.leave_waveform(now());
  timeline_.restart(run_.keeper, stored.checkpoint);
  if (!std::exchange(has_started_, true)) Kernel::Imager(run_.kernel).start_observers();
  ending_.reset();
  refresh_points();
}

void Console::add_point(const Words& words, bool stops) {
  Point point{.target = names_.signal(words[0]), .stops = stops};
  point.description = (stops ? "break " : "watch ") + point.target.path;
  if (words.size() > 1) {
    constexpr std::array<std::string_view, 6> kRelations{"=", "/=", "<", "<=", ">", ">="};
    if (words.size() != 3 || std::ranges::count(kRelations, words[1]) == 0) {
      throw CommandError("a condition is NAME OP VALUE, where OP is =, /=, <, <=, > or >=");
    }
    point.relation = words[1];
    point.operand = parse_value(model_, point.target, words[2]);
    point.description += " " + words[1] + " " + words[2];
  }
  point.number = ++point_count_;
  say(std::to_string(point.number) + ": " + point.description);
  points_.push_back(std::move(point));
  refresh_points();
}

void Console::list_points(const Words& /*words*/) {
  for (const Point& point : points_) say(std::to_string(point.number) + ": " + point.description);
}

void Console::delete_point(const Words& words) {
  const auto is_meant = [&](const Point& point) {
    return words[0] == "all" || words[0] == std::to_string(point.number);
  };
  if (std::erase_if(points_, is_meant) == 0 && words[0] != "all")
    throw CommandError("there is no point " + words[0]);
}

}  // namespace vcomp::runtime
