#include "frontend/elab/netlist.h"

#include "frontend/elab/nets.h"

namespace vcomp::elab {

namespace {

using ivf::Connection;
using ivf::Net;

void write_process(lower::Session& session, InstanceTree& tree, Nets& nets, uint32_t index) {
  ivf::Model& model = session.tables.model();
  const lower::ProcessDef& process = *tree.processes()[index].definition;
  ivf::Process row{
      .kind = process.kind,
      .has_prologue = process.has_prologue,
      .body = process.body,
      .scope = tree.scope(tree.processes()[index].instance, process.scope),
      .name = session.tables.string(process.name),
      .slots = {static_cast<uint32_t>(model.slots.size()), static_cast<uint32_t>(process.slots.size())},
      .connections = {static_cast<uint32_t>(model.connections.size())}};
  for (const lower::SlotDef& slot : process.slots) {
    const Place place = nets.place(index, *slot.signal, slot.view) + slot.offset;
    model.slots.push_back({place.net, place.offset});
    model.nets[place.net].flags |= slot.net_flags;
  }
  for (const lower::Use& use : process.uses) {
    const lower::SignalDef& signal = *use.extent.signal;
    const Place place = nets.place(index, signal, use.view) + use.extent.offset;
    ivf::NetRange range{place.net, static_cast<uint32_t>(place.offset),
                        static_cast<uint32_t>(use.extent.size)};
    model.connections.push_back({range, use.role});
    if (use.role == Connection::Role::ActivityTrigger) model.nets[place.net].flags |= Net::kActivity;
    if (use.role == Connection::Role::Drive && use.view == lower::View::Driver && signal.is_guarded()) {
      range.offset += static_cast<uint32_t>(signal.size());
      model.connections.push_back({range, use.role});
    }
  }
  row.connections.count = static_cast<uint32_t>(model.connections.size()) - row.connections.first;
  model.processes.push_back(row);
}

/// A signal is active when one of its sources is, so where activity is observed, relays must pass it on.
void spread_activity(ivf::Model& model, const InstanceTree& tree, const std::vector<Relay>& relays) {
  std::unordered_multimap<uint32_t, uint32_t> inputs_of;
  std::unordered_multimap<uint32_t, Connection*> triggers_of;
  for (const Relay& relay : relays) {
    for (const Flagged& input : relay.inputs) inputs_of.emplace(relay.output.value.net, input.value.net);
  }
  for (size_t i = 0; i < tree.processes().size(); ++i) {
    if (!tree.processes()[i].definition->passes_activity) continue;
    const ivf::Rows rows = model.processes[i].connections;
    const auto connections = std::span(model.connections).subspan(rows.first, rows.count);
    for (const Connection& output : connections) {
      for (Connection& input : connections) {
        if (output.role != Connection::Role::Drive || input.role != Connection::Role::Trigger) continue;
        inputs_of.emplace(output.range.net, input.range.net);
        triggers_of.emplace(output.range.net, &input);
      }
    }
  }
  std::vector<uint32_t> pending;
  for (uint32_t net = 0; net < model.nets.size(); ++net) {
    if ((model.nets[net].flags & Net::kActivity) != 0) pending.push_back(net);
  }
  while (!pending.empty()) {
    const uint32_t net = pending.back();
    pending.pop_back();
    for (auto [trigger, end] = triggers_of.equal_range(net); trigger != end; ++trigger)
      trigger->second->role = Connection::Role::ActivityTrigger;
    for (auto [input, end] = inputs_of.equal_range(net); input != end; ++input) {
      uint8_t& flags = model.nets[input->second].flags;
      if ((flags & Net::kActivity) == 0) pending.push_back(input->second);
      flags |= Net::kActivity;
    }
  }
}

/// Joins the processes that share state, directly or through others.
void assign_groups(ivf::Model& model, const InstanceTree& tree) {
  std::map<int64_t, int64_t> parents;
  const auto root_of = [&](int64_t handle) {
    for (int64_t* parent = nullptr;
         *(parent = &parents.try_emplace(handle, handle).first->second) != handle;) {
      handle = *parent = parents[*parent];
    }
    return handle;
  };
  for (const ProcessInstance& process : tree.processes()) {
    const lower::SharedState& shared = process.definition->shared;
    for (const int64_t handle : shared) {
      const int64_t a = root_of(handle);
      const int64_t b = root_of(*shared.begin());
      parents[std::max(a, b)] = std::min(a, b);
    }
  }
  std::map<int64_t, uint32_t> groups{{lower::kFiles, 0}};
  for (size_t i = 0; i < tree.processes().size(); ++i) {
    const lower::SharedState& shared = tree.processes()[i].definition->shared;
    if (shared.empty()) continue;
    model.processes[i].group = groups.try_emplace(root_of(*shared.begin()), groups.size()).first->second;
  }
}

}  // namespace

void write_netlist(lower::Session& session) {
  ivf::Model& model = session.tables.model();
  InstanceTree tree(session);
  Nets nets(session, tree);
  model.processes.reserve(tree.processes().size() + nets.relays().size());
  for (uint32_t i = 0; i < tree.processes().size(); ++i) write_process(session, tree, nets, i);
  assign_groups(model, tree);
  spread_activity(model, tree, nets.relays());
  RelayWriter writer(session);
  for (const Relay& relay : nets.relays()) writer.add(relay);
  rank_relays(model);
}

}  // namespace vcomp::elab
