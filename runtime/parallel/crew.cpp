#include "runtime/parallel/crew.h"

#include <malloc.h>

#include "runtime/parallel/fingerprint.h"
#include "runtime/partition/body_facts.h"
#include "runtime/transport/latency.h"

namespace vcomp::runtime {
namespace {

// What each other rank answers to Order::Prepare.
constexpr std::string_view kLoaded = "+";
constexpr std::string_view kFailed = "-";

std::vector<bool> find_allocators(const ivf::Model& model, const Course& course) {
  std::vector<bool> allocators(course.terms.partitions);
  BodyFacts facts(model);
  for (size_t process = 0; process < course.homes.size(); ++process) {
    if (facts.of(model.processes[process]).allocates) allocators[course.homes[process]] = true;
  }
  return allocators;
}

Gathering gather_outputs(const ivf::Model& model, const Stimulus& stimulus) {
  std::vector<ivf::NetRange> outputs;
  for (const Port& port : stimulus.ports().outputs) {
    for (const auto [type, offset] : port.scalars)
      outputs.push_back({port.net, offset, model.types[type].size});
  }
  return {model, std::move(outputs)};
}

Gathering gather_traces(const ivf::Model& model, const Options& options) {
  std::vector<ivf::NetRange> traced;
  for (const Trace& trace : choose_traces(model, options.wave_includes).traces) traced.push_back(trace.range);
  return {model, std::move(traced)};
}

}  // namespace

uint32_t Crew::protocol_index(std::string_view name) const {
  const auto found = std::ranges::find(protocols_, name, &ProtocolKind::name);
  return found == protocols_.end() ? ivf::kNone : static_cast<uint32_t>(found - protocols_.begin());
}

const Wiring& Crew::wiring() { return wiring_ ? *wiring_ : wiring_.emplace(proceedings_.model); }

const Clusters& Crew::clusters() {
  if (clusters_) return *clusters_;
  Clusters& clusters = clusters_.emplace(proceedings_.model, wiring());
  if (!options_.replicate) clusters.natures.assign(clusters.natures.size(), Nature::Unique);
  return clusters;
}

void Crew::give(Order order, std::string_view body) {
  if (transport_.ranks() == 1) return;
  std::string bytes(1, static_cast<char>(order));
  transport_.broadcast(bytes.append(body));
}

void Crew::follow(Watchdog& watchdog) {
  while (true) {
    std::string bytes;
    transport_.broadcast(bytes);
    ByteReader body(bytes);
    switch (const auto order = body.get<Order>()) {
      case Order::Greet:
        check_greeting(body);
        break;
      case Order::Echo:
        if (transport_.rank() + 1 == transport_.ranks()) echo(transport_.endpoint(0));
        break;
      case Order::Prepare:
        transport_.endpoint(0).send(
            0, load({body.get<Course::Terms>(), body.get_list<uint32_t>()}, false) ? kLoaded : kFailed);
        break;
      case Order::Start:
      case Order::Resume: {
        const auto seconds = body.get<double>();
        std::optional<Handover> start;
        if (order == Order::Resume) start.emplace(Handover{decode_image(body.rest())});
        bytes = std::string();
        leg_->run(std::move(start), seconds, watchdog, nullptr, totals_);
        [[fallthrough]];
      }
      case Order::Cancel:
        leg_.reset();
        break;
      case Order::Dismiss:
        return leg_.reset();
    }
  }
}

void Crew::greet() {
  if (transport_.ranks() == 1) return;
  ByteWriter body;
  body.put(fingerprint_of(proceedings_.model, options_, protocols_[0]->name));
  give(Order::Greet, body.view());
}

void Crew::check_greeting(ByteReader& body) {
  const auto first = body.get<Fingerprint>();
  if (const Fingerprint own = fingerprint_of(proceedings_.model, options_, protocols_[0]->name);
      first != own) {
    throw ivf::Error("rank " + std::to_string(transport_.rank()) + " was started with " +
                     (first.model != own.model ? "another model" : "other options") + " than rank 0");
  }
  if (!options_.vectors.empty() || options_.random_vectors >= 0)
    proceedings_.stimulus.emplace(proceedings_.model, options_);
  // While rank 0 divides the model.
  if (options_.protocol != "auto") clusters();
}

double Crew::measure_latency() {
  constexpr double kRallySeconds = 100e-6;
  if (transport_.ranks() == 1) return latency_between_threads(kRallySeconds);
  give(Order::Echo);
  return latency_to(transport_.endpoint(0), (transport_.ranks() - 1) * options_.threads, kRallySeconds);
}

Placement Crew::place() {
  return place_processes(proceedings_.model, wiring(), clusters(), most_partitions(), options_,
                         proceedings_.environment, proceedings_.stimulus);
}

bool Crew::prepare(const Course::Terms& terms, const Placement& placement, bool is_polite) {
  ByteWriter body;
  body.put(terms);
  body.put_list<uint32_t>(placement.homes);
  give(Order::Prepare, body.view());
  prepared_ = {std::string(protocols_[terms.protocol]->name), terms.partitions, placement};
  // A lone partition runs under some protocol too, but need not have been asked to.
  if (most_partitions() == 1 && (options_.protocol == "auto" || options_.protocol == "sequential"))
    prepared_.protocol = "sequential";
  if (!options_.analysis.needs_logbooks()) prepared_.placement.homes = std::vector<uint32_t>();
  bool is_loaded = load({terms, placement.homes}, is_polite);
  for (uint32_t rank = 1; rank < transport_.ranks(); ++rank)
    is_loaded &= transport_.endpoint(0).await().bytes == kLoaded;
  return is_loaded;
}

bool Crew::load(Course course, bool is_polite) {
  leg_.reset();
  const ivf::Model& model = proceedings_.model;
  if (proceedings_.stimulus && !outputs_) outputs_ = gather_outputs(model, *proceedings_.stimulus);
  if (!options_.wave.empty() && !wave_) wave_ = gather_traces(model, options_);
  const Course::Terms terms = course.terms;
  Setup setup{model, options_, proceedings_.environment, proceedings_.stimulus, wave_, outputs_, terms};
  if (terms.may_pause()) setup.allocators = find_allocators(model, course);
  if (proceedings_.lore) setup.lore = &*proceedings_.lore;
  setup.wiring = &wiring();
  const Cut& cut = setup.cut.emplace(model, wiring(), clusters(), std::move(course.homes), terms.partitions);
  prepared_.cut = cut.wire_count();
  prepared_.replicas = cut.replicas;
  leg_.emplace(std::move(setup), *protocols_[terms.protocol], transport_, proceedings_, is_polite);
  const bool is_loaded = leg_->await_loading();
  leg_->forget_cut();
  if (!terms.may_pause() && !options_.analysis.needs_analyst()) release_model();
  return is_loaded;
}

/// Once every partition here has its submodel, for the last leg.
void Crew::release_model() {
  ivf::Model& model = proceedings_.model;
  wiring_.reset();
  clusters_.reset();
  model.slots = std::vector<ivf::Slot>();
  model.connections = std::vector<ivf::Connection>();
  model.initial_values = std::vector<ivf::InitialValue>();
  if (transport_.rank() != 0) model.signals = std::vector<ivf::Signal>();
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

void Crew::cancel() {
  give(Order::Cancel);
  leg_.reset();
}

LegOutcome Crew::run(std::optional<Handover> start, Watchdog& watchdog, Steward* steward) {
  const double began = proceedings_.seconds();
  if (transport_.ranks() > 1) {
    ByteWriter body;
    body.put(began);
    if (start) body.append(encode_image(start->image));
    give(start ? Order::Resume : Order::Start, body.view());
  }
  proceedings_.statistics.distribute_seconds += proceedings_.watch.lap();
  const Time first = start ? start->image.time : 0;
  LegOutcome outcome = leg_->run(std::move(start), began, watchdog, steward, totals_);
  credit(prepared_, proceedings_.seconds() - began);
  std::optional<Handover>& handover = outcome.handover;
  if (handover)
    handover->pace = static_cast<double>(handover->image.time - first) / (proceedings_.seconds() - began);
  if (handover && !proceedings_.attempt([&] { proceedings_.save_if_due(handover->image, handover->files); }))
    handover.reset();
  return outcome;
}

void Crew::note_solo(double from_seconds) {
  const double now = proceedings_.seconds();
  credit({}, now - from_seconds);
  if (!options_.analysis.needs_logbooks()) return;
  std::vector<Logbook>& logbooks = proceedings_.statistics.logbooks;
  if (logbooks.empty()) logbooks.emplace_back();
  logbooks[0].add(Logbook::kWork, from_seconds, now);
}

void Crew::credit(const Manner& manner, double seconds) {
  auto same = std::ranges::find_if(manners_, [&](const Manner& each) {
    return each.protocol == manner.protocol && each.partitions == manner.partitions &&
           each.placement.partitioner == manner.placement.partitioner;
  });
  if (same == manners_.end()) same = manners_.emplace(same);
  seconds += same->seconds;
  *same = manner;
  same->seconds = seconds;
}

void Crew::dismiss() {
  give(Order::Dismiss);
  leg_.reset();
}

void Crew::sum_up() {
  if (manners_.empty()) manners_.emplace_back();
  Manner& manner = *std::ranges::max_element(manners_, {}, &Manner::seconds);
  Statistics& statistics = proceedings_.statistics;
  statistics.protocol = manner.protocol;
  statistics.partitioner = manner.placement.partitioner;
  statistics.partitions = manner.partitions;
  if (manner.partitions > 1) statistics.homes = std::move(manner.placement.homes);
  statistics.further.insert(statistics.further.end(),
                            {{"ranks", std::to_string(transport_.ranks())},
                             {"imbalance", std::to_string(manner.placement.imbalance)},
                             {"partitioner_seconds", std::to_string(manner.placement.method_seconds)},
                             {"cut", std::to_string(manner.cut)},
                             {"replicas", std::to_string(manner.replicas)}});
  if (!options_.stats.empty()) totals_.write(statistics);
}

}  // namespace vcomp::runtime
