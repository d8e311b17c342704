#include "runtime/kernel/load.h"

#include "ivf/netlist/tables.h"

namespace vcomp::runtime {

Kernel::Loader::Loader(Kernel& kernel, const Settings& settings)
    : kernel_(kernel),
      state_(kernel.state_),
      settings_(settings),
      model_(kernel.machine_.model()),
      plan_(model_, settings.plain, settings.lore) {}

void Kernel::Loader::load() {
  const Layout& layout = kernel_.layout_ = lay_out(model_, plan_);
  uint8_t* const planes = kernel_.machine_.memory().reserve(ivf::kSignalSpace, 4096);
  kernel_.context_.signals = planes;
  kernel_.first_relay_ = plan_.first_relay;
  kernel_.first_postponed_ = plan_.first_postponed;
  kernel_.ordinary_ = state_.ready.add_segment(plan_.first_relay);
  kernel_.relays_ = state_.ready.add_segment(plan_.first_postponed - plan_.first_relay);
  kernel_.postponed_ = state_.ready.add_segment(plan_.activated.size() - plan_.first_postponed);

  Signals& signals = state_.signals = Signals(model_, plan_, layout, planes);
  for (Observer* observer : settings_.observers) signals.add_observer(*observer);
  if (settings_.count_events) signals.count_events();
  if (plan_.first_postponed != plan_.activated.size()) signals.remember_events();
  state_.wheel = Wheel(plan_.usual_delay());
  state_.transactions = Transactions(layout.size / kChunkSize, settings_.plain);
  state_.gates = Gates(plan_, layout, planes, signals, state_.ready);
  kernel_.copies_ = Copies(plan_, layout, planes, signals, state_.ready);
  state_.groups = ClockGroups(plan_, layout, planes, signals, state_.gates, state_.ready, kernel_.ordinary_);
  add_tasks();
  add_border();
  state_.gates.take_readers(layout, signals);
  signals.seal(kernel_.scans_.size() + kernel_.copies_.move_count(), settings_.plain);
  kernel_.scans_.resize(kernel_.scans_.size() + kScanStep);
  kernel_.counts_.copies = plan_.copies.size();
  kernel_.counts_.gates = plan_.gates.size();
  kernel_.gate_processes_ = std::move(plan_.gate_processes);
  if (settings_.new_lore != nullptr) *settings_.new_lore = plan_.classifier.take_lore();
}

void Kernel::Loader::add_tasks() {
  const Anchors anchors = settings_.border.anchors ? *settings_.border.anchors : Anchors::of(model_);
  size_t bytes = 0;
  for (const Plan::Activated& activated : plan_.activated) {
    if (anchors.offset(activated.process) == Anchors::kLoose)
      bytes += frame_span(model_, model_.processes[activated.process]);
  }
  ivf::Memory& memory = kernel_.machine_.memory();
  uint8_t* loose = memory.reserve(bytes);
  uint8_t* const anchored = anchors.size == 0 ? loose : memory.reserve_fixed(anchors.size);
  kernel_.frames_ = {{{loose, bytes}, {anchored, anchors.size}}};
  state_.timeouts.resize(plan_.activated.size());
  state_.tasks.reserve(plan_.activated.size());
  for (const Plan::Activated& activated : plan_.activated) {
    const ivf::Process& process = model_.processes[activated.process];
    const bool skippable = activated.clocked && activated.clocked->skippable;
    const ivf::Body& body = model_.bodies[process.body];
    const bool has_state = body.frame_size > ivf::kFirstVariable || body.resume_points.size() > 1;
    Task& task = state_.tasks.emplace_back();
    const uint64_t anchor = anchors.offset(activated.process);
    task.frame = fill_frame(process, anchor == Anchors::kLoose
                                         ? std::exchange(loose, loose + frame_span(model_, process))
                                         : anchored + anchor);
    task.routine = &kernel_.machine_.routine(process.body);
    task.process = activated.process;
    task.watched_bytes = static_cast<uint16_t>(skippable && has_state ? body.frame_size : 0);
    task.listens = true;
    add_scans(process, task);
    add_readers(static_cast<uint32_t>(state_.tasks.size() - 1));

    kernel_.counts_.clocked += activated.clocked ? 1 : 0;
    kernel_.counts_.skippable += skippable ? 1 : 0;
  }
}

void Kernel::Loader::add_border() {
  const auto& [exports, mirrors, anchors] = settings_.border;
  kernel_.exports_ = state_.ready.add_segment(exports.size());
  for (uint32_t i = 0; i < exports.size(); ++i) {
    state_.signals.add_reader(kernel_.layout_.address_of(exports[i]), exports[i].size,
                              kernel_.exports_.target(i));
  }
  for (const ivf::NetRange& range : mirrors)
    state_.signals.hide(kernel_.layout_.address_of(range), range.size);
}

uint8_t* Kernel::Loader::fill_frame(const ivf::Process& process, uint8_t* at) const {
  uint8_t* const frame = at + slot_span(process);
  auto* cell = reinterpret_cast<int32_t*>(frame);
  for (const ivf::Slot& slot : ivf::slots_of(model_, process)) {
    const uint32_t base = slot.net == ivf::kNone ? 0 : kernel_.layout_.addresses[slot.net];
    *--cell = static_cast<int32_t>(base + slot.offset);
  }
  return frame;
}

void Kernel::Loader::add_scans(const ivf::Process& process, Task& task) {
  std::vector<uint32_t>& scans = kernel_.scans_;
  task.first_scan = static_cast<uint32_t>(scans.size());
  ivf::scanned_ranges(model_, plan_.flags, process, ranges_);
  for (const ivf::NetRange& range : ranges_) {
    for_each_piece(kernel_.layout_.address_of(range), range.size,
                   [&](Piece piece) { scans.push_back(piece.chunk); });
  }
  std::sort(scans.begin() + task.first_scan, scans.end());
  scans.erase(std::unique(scans.begin() + task.first_scan, scans.end()), scans.end());
  task.scan_count = static_cast<uint32_t>(scans.size() - task.first_scan);
}

void Kernel::Loader::add_readers(uint32_t task) {
  using Role = ivf::Connection::Role;
  const Plan::Activated& activated = plan_.activated[task];
  const Target target = kernel_.target_of(task);
  ivf::NetRange clock{ivf::kNone};
  if (const auto& clocked = activated.clocked) {
    const ivf::Pin& pin = clocked->pins[clocked->filter->clock];
    clock = {pin.net, pin.offset, 1};
  }
  for (const auto& [range, role] : ivf::connections_of(model_, model_.processes[activated.process])) {
    if (role == Role::Drive || range == clock) continue;
    const uint32_t address = kernel_.layout_.address_of(range);
    if (role == Role::ActivityTrigger) state_.signals.add_activity_reader(address, range.size, target);
    if (role == Role::Trigger) state_.signals.add_reader(address, range.size, target);
    if (activated.clocked && activated.clocked->skippable) {
      state_.signals.add_reader(address, range.size, state_.groups.armed(task));
    }
  }
}

}  // namespace vcomp::runtime
