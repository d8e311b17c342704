#include "runtime/analysis/analyst.h"

#include "ivf/file_io.h"
#include "ivf/foreign.h"
#include "runtime/analysis/chrome_trace.h"
#include "runtime/analysis/rehearsal.h"
#include "runtime/analysis/report/report.h"
#include "runtime/analysis/summaries.h"
#include "runtime/analysis/writing.h"
#include "runtime/launch.h"
#include "runtime/partition/placement.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

class RunAnalyst final : public Analyst {
 public:
  RunAnalyst(const ivf::Model& model, const Options& options, const Environment& environment)
      : model_(model), options_(options), asked_(options.analysis), environment_(environment) {
    for (const std::string& path : {asked_.report, asked_.trace}) {
      if (!path.empty()) check_writable(path);
    }
    check_partitioner(options);
    if (asked_.predict && asked_.critical_path && !can_rehearse()) {
      throw UsageError(
          "a design with foreign subprograms needs one run for --critical-path and another for --predict");
    }
    if (asked_.critical_path) costs_.emplace(model, options);
  }

  void configure(Kernel::Settings& settings) override {
    if (asked_.critical_path) settings.observers.push_back(&events_);
  }

  void attach(Kernel& kernel) override {
    Stopwatch watch;
    if (costs_) {
      finder_.emplace(kernel, events_, Taps(model_, wiring(), kernel.layout()), *costs_, ideal_machine(),
                      model_.processes.size());
    } else if (needs_survey() && (asked_.predict || options_.event_cost == 0)) {
      // Busy work that the run really does would be counted twice.
      surveyor_.emplace(kernel, model_, wiring());
    }
    own_load_seconds_ = watch.lap();
  }

  void detach() override {
    if (finder_) path_ = finder_->result();
    if (surveyor_) survey_ = surveyor_->finish();
    finder_.reset();
    surveyor_.reset();
  }

  void conclude(Statistics& statistics, Terminal& terminal) override {
    if (statistics.logbooks.empty()) statistics.logbooks.push_back(logbook_of_one_kernel(statistics));
    add_loading(statistics.logbooks);
    if (path_) {
      statistics.further.emplace_back("critical_path", summary_json(model_, asked_, *path_));
      terminal.print(summary_text(model_, asked_, *path_));
    }
    if (needs_survey()) forecast(statistics);
    if (prediction_) {
      statistics.further.emplace_back("prediction", summary_json(*prediction_, basis_));
      if (asked_.predict) terminal.print(summary_text(*prediction_, basis_));
    }
    if (!asked_.trace.empty())
      ivf::replace_file(asked_.trace, chrome_trace(statistics.logbooks, scope_path(model_, 0)));
    if (!asked_.report.empty()) write_report(statistics);
  }

 private:
  [[nodiscard]] bool needs_survey() const { return asked_.predict || !asked_.report.empty(); }
  /// A foreign call could not be taken back.
  [[nodiscard]] bool can_rehearse() const { return ivf::foreign_targets(model_).empty(); }

  const Wiring& wiring() { return wiring_ ? *wiring_ : wiring_.emplace(model_); }
  const Clusters& clusters() {
    if (clusters_) return *clusters_;
    Clusters& clusters = clusters_.emplace(model_, wiring());
    if (!options_.replicate) clusters.natures.assign(clusters.natures.size(), Nature::Unique);
    return clusters;
  }

  PathFinder::Machine ideal_machine() {
    const uint32_t count = options_.threads * current_launch().ranks;
    if (count > 1 || options_.partitioner != "auto" || !options_.write_partition.empty()) {
      std::optional<Stimulus> stimulus;
      if (options_.presimulate >= 0 && (!options_.vectors.empty() || options_.random_vectors >= 0))
        stimulus.emplace(model_, options_);
      homes_ = place_processes(model_, wiring(), clusters(), count, options_, environment_, stimulus).homes;
      partitions_ = count;
    }
    return {homes_, partitions_, asked_.message_cost.value_or(0), asked_.measures_costs};
  }

  static Logbook logbook_of_one_kernel(const Statistics& statistics) {
    Logbook logbook;
    logbook.add(Logbook::kLoading, 0, statistics.load_seconds);
    logbook.add(Logbook::kWork, statistics.load_seconds,
                statistics.load_seconds + statistics.simulate_seconds);
    return logbook;
  }

  /// Partitions keep their logbooks only from the start of the simulation.
  static void add_loading(std::span<Logbook> logbooks) {
    const std::span<const Logbook::Slice> slices = logbooks[0].slices();
    const auto first = std::find_if(slices.begin(), slices.end(),
                                    [](const Logbook::Slice& slice) { return slice != Logbook::Slice{}; });
    const double start = static_cast<double>(first - slices.begin()) * logbooks[0].slice_seconds();
    for (Logbook& logbook : logbooks) logbook.add(Logbook::kLoading, 0, start);
  }

  void forecast(const Statistics& statistics) {
    Subject subject{model_,   wiring(),     clusters(),
                    options_, environment_, std::max(statistics.load_seconds - own_load_seconds_, 0.0)};
    basis_ = "samples of this run";
    if (!survey_) {
      if (!can_rehearse()) return;
      const Time end = statistics.end_time;
      const Survey& survey = survey_.emplace(rehearse(model_, wiring(), options_, environment_, end));
      basis_ = "samples of a second, silent run on one core";
      if (survey.is_cut_short) {
        basis_ += ", which covered the first " + simulated_time(survey.end) + " of " + simulated_time(end);
        if (survey.end != 0)
          subject.length_factor = static_cast<double>(end) / static_cast<double>(survey.end);
      }
    }
    prediction_ = predict(subject, *survey_);
  }

  void write_report(const Statistics& statistics) {
    Findings findings{model_, wiring(), statistics, survey_, basis_, prediction_, path_};
    if (!statistics.homes.empty()) {
      findings.cut.emplace(model_, wiring(), clusters(), statistics.homes, statistics.partitions);
      findings.cut_origin = Findings::CutOrigin::Run;
    } else if (partitions_ > 1) {
      findings.cut.emplace(model_, wiring(), clusters(), homes_, partitions_);
      findings.cut_origin = Findings::CutOrigin::CriticalPath;
    } else if (prediction_) {
      findings.cut.emplace(model_, wiring(), clusters(), prediction_->example_homes,
                           prediction_->example_partitions);
    }
    ivf::replace_file(asked_.report, report_page(findings));
  }

  const ivf::Model& model_;
  const Options& options_;
  const AnalysisOptions& asked_;
  const Environment& environment_;
  std::optional<Wiring> wiring_;
  std::optional<Clusters> clusters_;
  double own_load_seconds_ = 0;

  std::optional<Costs> costs_;
  std::vector<uint32_t> homes_;
  uint32_t partitions_ = 0;
  EventRelay events_;
  std::optional<PathFinder> finder_;
  std::optional<CriticalPath> path_;

  std::optional<Surveyor> surveyor_;
  std::optional<Survey> survey_;
  std::string basis_;
  std::optional<Prediction> prediction_;
};

}  // namespace

std::unique_ptr<Analyst> make_analyst(const ivf::Model& model, const Options& options,
                                      const Environment& environment) {
  return std::make_unique<RunAnalyst>(model, options, environment);
}

}  // namespace vcomp::runtime
