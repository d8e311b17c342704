#include "runtime/analysis/chrome_trace.h"

#include <cmath>

#include "runtime/analysis/writing.h"

namespace vcomp::runtime {
namespace {

struct TraceSpan {
  Logbook::Use use;
  // Nanoseconds, since a viewer takes spans that overlap by a rounding error for nested ones.
  int64_t from;
  int64_t to;
};

std::vector<TraceSpan> spans_of(const Logbook& logbook) {
  const auto nanoseconds = [](double seconds) { return int64_t{std::llround(seconds * 1e9)}; };
  std::vector<TraceSpan> spans;
  for (size_t i = 0; i < logbook.slices().size(); ++i) {
    double at = static_cast<double>(i) * logbook.slice_seconds();
    for (const Logbook::Use use :
         {Logbook::kLoading, Logbook::kWork, Logbook::kRollback, Logbook::kWaiting}) {
      const int64_t from = std::max(nanoseconds(at), spans.empty() ? 0 : spans.back().to);
      const int64_t to = nanoseconds(at += logbook.slices()[i][use]);
      if (to <= from) continue;
      if (!spans.empty() && spans.back().use == use && spans.back().to + 1 >= from) {
        spans.back().to = to;
      } else {
        spans.push_back({use, from, to});
      }
    }
  }
  return spans;
}

std::string naming_event(std::string_view what, size_t thread, const std::string& name) {
  return json_object({{"name", json_string(what)},
                      {"ph", R"("M")"},
                      {"pid", "1"},
                      {"tid", std::to_string(thread)},
                      {"args", json_object({{"name", json_string(name)}})}});
}

}  // namespace

std::string chrome_trace(std::span<const Logbook> logbooks, const std::string& design) {
  const auto microseconds = [](int64_t time) { return with_decimals(static_cast<double>(time) / 1000, 3); };
  std::vector<std::string> events{naming_event("process_name", 0, design)};
  for (size_t partition = 0; partition < logbooks.size(); ++partition) {
    events.push_back(naming_event("thread_name", partition + 1, "partition " + std::to_string(partition)));
    for (const auto [use, from, to] : spans_of(logbooks[partition])) {
      events.push_back(json_object({{"name", json_string(kUseNames[use])},
                                    {"ph", R"("X")"},
                                    {"pid", "1"},
                                    {"tid", std::to_string(partition + 1)},
                                    {"ts", microseconds(from)},
                                    {"dur", microseconds(to - from)}}));
    }
  }
  return json_object({{"displayTimeUnit", R"("ms")"}, {"traceEvents", json_array(events)}}) + "\n";
}

}  // namespace vcomp::runtime
