#include "runtime/analysis/report/report.h"

#include "runtime/analysis/report/markup.h"
#include "runtime/analysis/report/sections.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

constexpr std::string_view kPageHead = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
:root { --page: #f3f5f8; --card: #fff; --ink: #1b2430; --faint: #5f6b7a; --rule: #e1e6ed; --ground: #f3f5f8;
        --work: #2c6fdb; --pale: #c5d9f7; --network: #0f9d8a; --waiting: #f2b544; --rollback: #d9463e;
        --loading: #a5afbd; color-scheme: light dark; }
@media (prefers-color-scheme: dark) {
  :root { --page: #11151b; --card: #1a2029; --ink: #e4e9f0; --faint: #97a3b3; --rule: #2c3542; --ground: #141920;
          --work: #5b9bff; --pale: #27405f; --network: #35c7b2; --loading: #596575; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 28px 20px; max-width: 1180px; background: var(--page); color: var(--ink);
       font: 14px/1.45 system-ui, sans-serif; }
h1 { margin: 0; font-size: 26px; }
h1 .name { font: inherit; }
h2 { margin: 0; font-size: 16px; }
section, .tile { background: var(--card); border: 1px solid var(--rule); border-radius: 10px; min-width: 0; }
section { margin-top: 14px; padding: 16px 20px; }
.note, small, summary, .legend, th { color: var(--faint); font-size: 12.5px; }
p.note { margin: 2px 0 12px; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 14px; }
.tile { padding: 12px 16px; }
.tile b { display: block; font-size: 22px; font-weight: 600; }
.pair { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); gap: 0 14px; }
section .pair { align-items: start; }
.pair.matrix { grid-template-columns: minmax(0, 1fr) 280px; }
@media (max-width: 800px) { .pair, .pair.matrix { grid-template-columns: minmax(0, 1fr); } }
figure { margin: 0; text-align: center; }
summary { cursor: pointer; margin-top: 6px; }
.scrolls { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
table + table { margin-top: 14px; }
th { font-weight: 500; }
th, td { padding: 5px 14px 5px 0; text-align: left; vertical-align: top; }
td { border-top: 1px solid var(--rule); }
td:has(.bar) { white-space: nowrap; }
.hot { table-layout: fixed; }
.hot th:first-child { width: 160px; }
.hot th:last-child { width: 52%; }
.figures td, .figures th { white-space: nowrap; }
.name, pre { font: 12.5px/1.5 ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
pre { margin: 2px 0 3px; padding: 5px 8px; background: var(--ground); border-radius: 6px; overflow-x: auto; tab-size: 4; }
pre b { display: inline-block; min-width: 4ch; margin-right: 1.5ch; text-align: right; color: var(--faint); font-weight: 400; }
.bar { display: inline-block; width: 90px; height: 8px; margin-right: 8px; border-radius: 4px; background: var(--rule);
       overflow: hidden; }
.bar i { display: block; height: 100%; background: var(--work); }
.legend span { margin-right: 16px; white-space: nowrap; display: inline-block; }
.legend i { display: inline-block; width: 10px; height: 10px; margin-right: 6px; border-radius: 2px; background: var(--c); }
.work { --c: var(--work); } .pale { --c: var(--pale); } .network { --c: var(--network); }
.waiting { --c: var(--waiting); } .rollback { --c: var(--rollback); } .loading { --c: var(--loading); }
.ground { --c: var(--ground); } .rule { --c: var(--rule); } .glass { --c: transparent; }
svg { display: block; width: 100%; }
rect, circle { fill: var(--c); }
rect { shape-rendering: crispEdges; }
polyline { fill: none; stroke: var(--c); stroke-width: 2; stroke-linejoin: round; pointer-events: none; }
polyline.rule { stroke-width: 1; }
.dashed { stroke-dasharray: 5 4; stroke-width: 1.5; }
text { fill: var(--faint); font-size: 11.5px; }
.below { text-anchor: middle; } .beside { text-anchor: end; }
</style>
)";

std::string tile(const std::string& value, const std::string& meaning) {
  return element("div class=tile", element("b", value) + element("small", meaning));
}

std::string page_header(const Findings& findings) {
  const Statistics& statistics = findings.statistics;
  const std::string how = statistics.partitions == 1
                              ? "one partition"
                              : grouped(statistics.partitions) + " partitions, protocol " +
                                    html_text(statistics.protocol) + ", partitioner " +
                                    html_text(statistics.partitioner);
  std::string tiles = tile(simulated_time(statistics.end_time), "simulated") +
                      tile(duration(statistics.simulate_seconds), "to simulate") +
                      tile(grouped(findings.model.processes.size()), "processes") +
                      tile(grouped(statistics.counts.activations), "activations");
  if (findings.path) tiles += tile(figure(findings.path->speedup()) + "&times;", "critical path's bound");
  if (findings.prediction) {
    const Prediction::Speedups& most = findings.prediction->points.back().on[kSharedMemory];
    tiles += tile(figure(most.best) + "&times;", "predicted on " + grouped(most.best_partitions) +
                                                     (most.best_partitions == 1 ? " core" : " cores"));
  }
  return element("header", element("h1", design_name(scope_path(findings.model, 0))) +
                               element("p class=note", "A run of vcomp in " + how) +
                               element("div class=tiles", tiles));
}

}  // namespace

std::string report_page(const Findings& findings) {
  std::string body = page_header(findings) + "\n";
  if (findings.survey)
    body += element("div class=pair", parallelism_section(findings) + prediction_section(findings));
  body += critical_path_section(findings) + timeline_section(findings) + partitions_section(findings);
  body += findings.survey
              ? hot_processes_section(findings)
              : section("hot", "Hottest processes, parallelism and prediction",
                        "These need a second, silent run, which a design with foreign subprograms cannot "
                        "have. Write the report from a run in one partition, without --critical-path.",
                        "");
  return std::string(kPageHead) +
         element("title", html_text(scope_path(findings.model, 0)) + ": vcomp report") + "\n</head>\n" +
         element("body", body) + "\n</html>\n";
}

}  // namespace vcomp::runtime
