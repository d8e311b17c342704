// The options that ask for analyses.
#include "runtime/analysis/costs.h"
#include "runtime/option_table.h"

namespace vcomp::runtime {
namespace {

double cost_setting(const Setting& setting, const std::string& other_forms) {
  const std::optional<double> cost = parse_cost(setting.text);
  if (!cost) setting.refuse("a number from 0 to 1e12, such as 2.5, or a time, such as 40ns" + other_forms);
  return *cost;
}

double latency_setting(const Setting& setting) {
  constexpr double kFemtosecond = 1e-15;
  return static_cast<double>(setting.time(0)) * kFemtosecond;
}

constexpr std::array kAnalysisRows = std::to_array<OptionRow>({
    {"--critical-path", "", "finds the bound on the speed-up, for a processor per process or for --threads",
     [](Options& o, const Setting&) { o.analysis.critical_path = true; }},
    {"--cpa-event-cost", "COST",
     "of an activation on that path: a number (1 by default), a time, or measured",
     [](Options& o, const Setting& s) {
       o.analysis.measures_costs = lower_case(s.text) == "measured";
       o.analysis.event_cost = o.analysis.measures_costs ? 0 : cost_setting(s, ", or measured");
     }},
    {"--cpa-costs", "FILE", "lines of 'COST PROCESS', for the processes that cost something else",
     [](Options& o, const Setting& s) { o.analysis.costs = s.text; }},
    {"--cpa-message-cost", "COST", "of an event between two processors; 0 by default",
     [](Options& o, const Setting& s) { o.analysis.message_cost = cost_setting(s, ""); }},
    {"--predict", "", "predicts the speed-up on 2 to 1024 cores from this sequential run",
     [](Options& o, const Setting&) { o.analysis.predict = true; }},
    {"--network-latency", "TIME", "of a message between machines, for the prediction; 10us by default",
     [](Options& o, const Setting& s) { o.analysis.network_latency = latency_setting(s); }},
    {"--thread-latency", "TIME", "of a message between threads, for the prediction; measured by default",
     [](Options& o, const Setting& s) { o.analysis.thread_latency = latency_setting(s); }},
    {"--record-oracle", "DIR", "logs there when each partition gets its messages",
     [](Options& o, const Setting& s) { o.analysis.record_oracle = s.text; }},
    {"--oracle-format", "FORM", "of the logs that are recorded: binary (default) or text",
     [](Options& o, const Setting& s) {
       o.analysis.oracle_as_text = s.choice({"binary", "text"}) == 1;
     }},
    {"--oracle", "DIR", "runs --protocol=oracle with these logs, to show what synchronisation costs",
     [](Options& o, const Setting& s) {
       o.analysis.oracle = s.text;
       if (o.protocol == "auto") o.protocol = "oracle";
     }},
    {"--report", "FILE.html", "writes a page on the hot processes, the parallelism and the partitions",
     [](Options& o, const Setting& s) { o.analysis.report = s.text; }},
    {"--trace", "FILE", "writes how each partition spent its time, in Chrome's trace format",
     [](Options& o, const Setting& s) { o.analysis.trace = s.text; }},
});

void check_oracle_options(const Options& options) {
  const AnalysisOptions& analysis = options.analysis;
  if (analysis.oracle_as_text && analysis.record_oracle.empty())
    throw UsageError("--oracle-format needs --record-oracle; a log of either form is read without it");
  if (options.protocol == "oracle" && analysis.oracle.empty())
    throw UsageError("--protocol=oracle needs --oracle=DIR, with the logs of --record-oracle=DIR");
  if (options.protocol != "oracle" && !analysis.oracle.empty())
    throw UsageError("--oracle is for --protocol=oracle, not for " + options.protocol);
  if (!analysis.uses_oracle()) return;
  if (analysis.needs_one_kernel())
    throw UsageError("--critical-path and --predict run in one partition, and so have no oracle log");
  if (options.balance != Balance::Off || !options.save.empty())
    throw UsageError("an oracle log is of one unbroken run, so it excludes --balance, --shuffle and --save");
}

}  // namespace

std::span<const OptionRow> analysis_option_rows() { return kAnalysisRows; }

void check_analysis_options(const Options& options) {
  const AnalysisOptions& analysis = options.analysis;
  if (!analysis.critical_path && (analysis.event_cost || analysis.message_cost || !analysis.costs.empty()))
    throw UsageError("--cpa-event-cost, --cpa-costs and --cpa-message-cost need --critical-path");
  if (!analysis.predict && analysis.report.empty() && (analysis.network_latency || analysis.thread_latency))
    throw UsageError("--network-latency and --thread-latency need --predict or --report");
  if (analysis.needs_analyst() && options.has_console())
    throw UsageError("--critical-path, --predict, --report and --trace need a run with no console");
  if (!analysis.report.empty() && analysis.report == analysis.trace)
    throw UsageError("--report and --trace name the same file");
  check_oracle_options(options);
}

}  // namespace vcomp::runtime
