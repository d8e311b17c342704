#include "runtime/reporter.h"

#include "runtime/text.h"

namespace vcomp::runtime {

void Reporter::report(const ivf::Site& site, int64_t severity, std::string_view text) {
  static constexpr std::array<const char*, 4> kSeverities{"note", "warning", "error", "failure"};
  const bool is_assertion = site.kind == ivf::Site::Kind::Assertion;
  const IeeeAsserts policy = site.in_ieee && options_.ieee_asserts != IeeeAsserts::Enable
                                 ? options_.ieee_asserts
                             : is_assertion ? options_.asserts
                                            : IeeeAsserts::Enable;
  if (policy == IeeeAsserts::Disable) return;
  // Even a report that is held back at time 0 must come when the process next runs.
  if (kernel_ != nullptr) kernel_->note_effect();
  if (policy == IeeeAsserts::DisableAtZero && now() == 0) return;

  const std::string kind = is_assertion ? "assertion" : "report";
  severity = std::clamp<int64_t>(severity, 0, kSeverities.size() - 1);
  std::string line = ivf::format_place(model_, site) + ":@" + format_time(now());
  print_(line.append(":(" + kind + " " + kSeverities[severity] + "): ").append(text).append("\n"));
  if (severity >= options_.assert_level) {
    throw ivf::RunError(kind + " of severity " + kSeverities[severity] + " stops the simulation", {site});
  }
}

void Reporter::finish(const ivf::Site& /*site*/, int64_t status, bool has_status, bool is_stop) {
  print_(std::string("simulation ") + (is_stop ? "stopped" : "finished") + " @" + format_time(now()) +
         (has_status ? " with status " + std::to_string(status) : "") + "\n");
  if (!has_status || status == 0) throw Finished{0};
  // An exit code has eight bits, and a failure must not wrap round to success.
  const auto code = static_cast<uint8_t>(status);
  throw Finished{code == 0 ? 1 : code};
}

std::string Reporter::describe(const ivf::RunError& error) const {
  std::string text = ivf::format_place(model_, error.trace.front()) + ": error: " + error.what();
  const uint32_t process = kernel_ == nullptr ? ivf::kNone : kernel_->running_process();
  text += process == ivf::kNone
              ? " (during elaboration)\n"
              : " (at " + format_time(now()) + " in " + process_path(model_, process) + ")\n";
  return text + ivf::format_calls(model_, error.trace);
}

std::string Reporter::describe(const EndlessDeltas& error, const std::string& program) const {
  const auto place_of = [&](uint32_t process) {
    return ivf::format_place(model_, model_.bodies[model_.processes[process].body].sites.front());
  };
  std::string text = (error.resuming.empty() ? program : place_of(error.resuming.front())) +
                     ": error: the design does not settle in " + std::to_string(options_.stop_delta) +
                     " delta cycles (at " + format_time(error.time) + "); --stop-delta sets this limit\n";
  for (const ivf::NetRange& byte : error.changing) {
    const std::string path = signal_path(model_, byte.net, byte.offset);
    if (!path.empty()) text.append(program).append(": note: signal ").append(path).append(" still changes\n");
  }
  for (const uint32_t process : error.resuming) {
    text += place_of(process) + ": note: process " + process_path(model_, process) + " still resumes\n";
  }
  return text;
}

}  // namespace vcomp::runtime
