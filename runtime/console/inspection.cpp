// The commands that only look: at the hierarchy, at values, and at what drives them.
#include <bit>
#include <set>

#include "ivf/netlist/tables.h"
#include "runtime/console/console.h"
#include "runtime/console/values.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

constexpr size_t kMostListedLines = 40;

bool ranges_overlap(const ivf::NetRange& a, const ivf::NetRange& b) {
  return a.net == b.net && a.offset < b.offset + b.size && b.offset < a.offset + a.size;
}

std::string and_more(size_t count) { return "  and " + std::to_string(count - kMostListedLines) + " more"; }

}  // namespace

const uint8_t* Console::bytes_of(const Named& named) const {
  // A variable's signal follows it a delta cycle later, so its value is the one that is being driven.
  return run_.kernel.values() + run_.kernel.layout().address_of(named.range) +
         (named.is_variable ? ivf::kNextPlane : 0);
}

std::string Console::assignment_text(const Named& named) const {
  return named.path + " = " + format_value(model_, named.type, bytes_of(named));
}

std::string Console::process_text(uint32_t process) const {
  const ivf::Site& site = model_.bodies[model_.processes[process].body].sites.front();
  return process_path(model_, process) + " (" + model_.strings[site.file] + ":" + std::to_string(site.line) +
         ")";
}

void Console::say_events() {
  std::map<uint32_t, uint32_t> nets;
  for (uint32_t net = 0; net < model_.nets.size(); ++net) {
    if (model_.nets[net].size != 0) nets.emplace(run_.kernel.layout().addresses[net], net);
  }
  std::set<std::string> lines;
  for (auto [chunk, mask] : std::exchange(run_.log.events, {})) {
    for (; mask != 0; mask &= mask - 1) {
      const uint32_t address = chunk * kChunkSize + std::countr_zero(mask);
      const auto [start, net] = *std::prev(nets.upper_bound(address));
      const std::optional<Named> named = names_.holder(net, address - start);
      if (named && !named->is_variable) lines.insert("  " + assignment_text(*named));
    }
  }
  say(moment_text() + (lines.empty() ? ": no event" : ":"));
  size_t count = 0;
  for (auto line = lines.begin(); line != lines.end() && count++ < kMostListedLines; ++line) say(*line);
  if (lines.size() > kMostListedLines) say(and_more(lines.size()));
}

void Console::list(const Words& words) {
  constexpr std::array kKinds{"signal   ", "in       ", "out      ", "inout    ", "variable "};
  const uint32_t scope = words.empty() ? names_.current : names_.scope(words[0]);
  for (const uint32_t child : names_.children(scope))
    say("scope    " + model_.strings[model_.scopes[child].name]);
  for (const uint32_t index : names_.signals_in(scope)) {
    const ivf::Signal& signal = model_.signals[index];
    const ivf::Type& type = model_.types[signal.type];
    const std::string bounds = "(" + std::to_string(type.left) + (type.descending ? " downto " : " to ") +
                               std::to_string(type.right) + ")";
    say(kKinds[static_cast<size_t>(signal.mode)] + model_.strings[signal.name] + " : " +
        model_.strings[type.name] + (type.kind == ivf::Type::Kind::Array ? bounds : ""));
  }
}

void Console::say_tree(uint32_t scope, const std::string& indent, uint64_t depth) {
  say(indent + model_.strings[model_.scopes[scope].name]);
  if (depth == 0) return;
  for (const uint32_t child : names_.children(scope)) say_tree(child, indent + "  ", depth - 1);
}

void Console::tree(const Words& words) {
  say_tree(names_.current, "", words.empty() ? UINT64_MAX : count_operand(words[0]));
}

void Console::show(const Words& words) {
  for (const std::string& pattern : words.empty() ? Words{"*"} : words) {
    for (const Named& named : names_.signals(pattern)) {
      const bool is_forced =
          timeline_.is_forced(run_.kernel.layout().address_of(named.range), named.range.size);
      say(assignment_text(named) + (is_forced ? ", forced" : ""));
    }
  }
}

/// `range` holds all or part of `named`, or a source of it.
void Console::say_drivers(const Named& named, const ivf::NetRange& range) {
  using Role = ivf::Connection::Role;
  for (uint32_t index = 0; index < model_.processes.size(); ++index) {
    const auto connections = ivf::connections_of(model_, model_.processes[index]);
    const auto driven = std::ranges::find_if(connections, [&](const ivf::Connection& connection) {
      return connection.role == Role::Drive && ranges_overlap(connection.range, range);
    });
    if (driven == connections.end()) continue;
    const ivf::NetRange& output = driven->range;
    const bool is_whole = range.size == named.range.size && output.offset <= range.offset &&
                          range.offset + range.size <= output.offset + output.size;
    const std::string value =
        is_whole ? format_value(model_, named.type, bytes_of({.range = range})) : "a part";
    const bool is_relay = model_.processes[index].kind == ivf::Process::Kind::Relay;
    const std::string& body = model_.bodies[model_.processes[index].body].name;
    if (!is_relay || (body != "resolution" && body != "port")) {
      say("  " + process_text(index) +
          (timeline_.is_forced(run_.kernel.layout().address_of(range), range.size) ? ""
                                                                                   : " drives " + value));
      continue;
    }
    const uint32_t first = std::max(range.offset, output.offset);
    const uint32_t size = std::min(range.offset + range.size, output.offset + output.size) - first;
    for (const auto& [input, role] : connections) {
      if (role != Role::Drive) say_drivers(named, {input.net, input.offset + first - output.offset, size});
    }
  }
}

void Console::drivers(const Words& words) {
  const Named named = names_.signal(words[0]);
  say(assignment_text(named));
  say_drivers(named, named.range);
}

void Console::pending(const Words& words) {
  const std::optional<Named> wanted = words.empty() ? std::nullopt : std::optional(names_.signal(words[0]));
  const Kernel::Imager imager(run_.kernel);
  std::vector<Image::Transaction> transactions = imager.transactions();
  const auto* const values = reinterpret_cast<const char*>(run_.kernel.values());
  for (uint32_t net = 0; net < model_.nets.size(); ++net) {
    const uint32_t address = run_.kernel.layout().addresses[net];
    const uint32_t size = model_.nets[net].size;
    if (size > ivf::kMaxMirroredBytes || timeline_.is_forced(address, size)) continue;
    for (uint32_t i = 0; i < size; ++i) {
      const char next = values[ivf::kNextPlane + address + i];
      if (next != values[address + i]) transactions.push_back({{net, i, 1}, now(), {next}});
    }
  }
  std::ranges::stable_sort(transactions, {}, &Image::Transaction::time);
  std::map<std::string, std::string> projected;
  std::map<std::pair<Time, std::string>, std::string> lines;
  for (const auto& [range, time, value] : transactions) {
    const std::optional<Named> named = wanted ? wanted : names_.holder(range.net, range.offset);
    if (!named || named->is_variable || !ranges_overlap(named->range, range)) continue;
    std::string& bytes =
        projected.try_emplace(named->path, reinterpret_cast<const char*>(bytes_of(*named)), named->range.size)
            .first->second;
    for (uint32_t i = 0; i < range.size; ++i) {
      if (const uint32_t at = range.offset + i - named->range.offset; at < bytes.size()) bytes[at] = value[i];
    }
    lines[{time, named->path}] =
        " <= " + format_value(model_, named->type, reinterpret_cast<const uint8_t*>(bytes.data()));
  }
  for (const auto& [time, process] : imager.timeouts()) {
    if (!wanted) lines[{time, process_text(process)}] = " resumes";
  }
  size_t count = 0;
  for (auto line = lines.begin(); line != lines.end() && count++ < kMostListedLines; ++line) {
    say((line->first.first == now() ? "next delta" : format_time(line->first.first)) + ": " +
        line->first.second + line->second);
  }
  if (lines.size() > kMostListedLines) say(and_more(lines.size()));
}

}  // namespace vcomp::runtime
