#include "runtime/generics/generics.h"

#include <cstring>
#include <set>

#include "ivf/binary.h"
#include "ivf/files.h"
#include "ivf/machine.h"
#include "runtime/checkpoint/checkpoint.h"
#include "runtime/generics/literals.h"
#include "runtime/generics/readers.h"
#include "runtime/launch.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

using ivf::Cell;

/// The low bound, the high bound and the direction, which come before the characters.
using StringHeader = std::array<int64_t, 3>;

size_t length_of(const StringHeader& header) {
  return static_cast<size_t>(std::max<int64_t>(header[1] - header[0] + 1, 0));
}

std::string_view cell_value(std::string_view heap, const Cell& cell) {
  const auto part = [&](uint64_t start, uint64_t size) {
    if (start > heap.size() || size > heap.size() - start)
      throw ivf::Error("the value of a generic is damaged");
    return heap.substr(start, size);
  };
  if (cell.kind != Cell::Kind::String) return part(cell.handle, cell.size);
  int64_t handle = 0;
  StringHeader header{};
  std::memcpy(&handle, part(cell.handle, sizeof handle).data(), sizeof handle);
  std::memcpy(header.data(), part(handle, sizeof header).data(), sizeof header);
  return part(handle + sizeof header, length_of(header));
}

/// Writes cells and runs derivations, on a machine of its own.
class Rederiver final : public ivf::Host {
 public:
  Rederiver(const ivf::Model& model, const Environment& environment)
      : model_(model), environment_(environment), machine_(model, *this) {
    if (environment.start != nullptr) machine_.memory().restore_heap(environment.start->image.heap);
    // Derivations may print, and the files that they declare must not take the numbers of the design's own.
    for (const ivf::Effect& effect : model.effects) {
      if (effect.service == ivf::Service::FileDeclare) machine_.files().declare(effect.arguments[0] != 0);
      if (effect.service == ivf::Service::FileForget) machine_.files().forget(effect.arguments[0]);
      if (effect.service == ivf::Service::FileOpen && effect.text == "STD_OUTPUT")
        machine_.files().open(effect.arguments[0], effect.text, ivf::FileMode::Write, true);
    }
  }

  [[nodiscard]] std::string_view heap() { return machine_.memory().heap(); }
  std::vector<ivf::Effect> take_reports() { return std::move(reports_); }

  void write(const Cell& cell, std::string_view bytes) {
    write(cell, bytes, {1, static_cast<int64_t>(bytes.size()), 0});
  }

  void run(const ivf::Derivation& derivation) {
    std::vector<int64_t> bounds(derivation.bounds.size());
    auto argument = std::bit_cast<int64_t>(bounds.data());
    machine_.unwind();
    const ivf::Routine& routine = machine_.routine(derivation.body);
    const int64_t result = routine.code(machine_.context(), routine, &argument);
    const Cell& cell = derivation.cell;
    const auto* const data = std::bit_cast<const char*>(result);
    if (cell.kind == Cell::Kind::Scalar)
      return write(cell, {reinterpret_cast<const char*>(&result), cell.size});
    if (cell.kind == Cell::Kind::String) {
      const StringHeader header{bounds[0], bounds[1], bounds[2]};
      return write(cell, {data, length_of(header)}, header);
    }
    if (bounds != derivation.bounds) {
      throw ivf::RunError("this would get other bounds, and so shapes the hardware; give that -g to vcomp",
                          {model_.bodies[derivation.body].sites[0]});
    }
    write(cell, {data, cell.size});
  }

 private:
  void write(const Cell& cell, std::string_view bytes, const StringHeader& header) {
    uint8_t* const base = machine_.memory().base();
    int64_t handle = cell.handle;
    if (cell.kind == Cell::Kind::String) {
      // The old string stays, since a saved process may still point at it.
      handle = machine_.memory().allocate(sizeof header + bytes.size());
      if (handle == 0) throw std::bad_alloc();
      std::memcpy(base + cell.handle, &handle, sizeof handle);
      std::memcpy(base + handle, header.data(), sizeof header);
      handle += sizeof header;
    }
    if (!bytes.empty()) std::memcpy(base + handle, bytes.data(), bytes.size());
  }

  void report(const ivf::Site& site, int64_t severity, std::string_view text) override {
    constexpr int64_t kFailure = 3;
    if (severity >= kFailure) throw ivf::RunError(std::string(text), {site});
    reports_.push_back({ivf::Service::Report, site, {severity, 0, std::ssize(text)}, std::string(text)});
    reports_.back().site.caller = ivf::kNone;
    if (environment_.start != nullptr)
      output(ivf::format_place(model_, site) + ": " + std::string(text) + "\n");
  }
  void finish(const ivf::Site& site, int64_t /*status*/, bool /*has_status*/, bool /*is_stop*/) override {
    throw ivf::RunError("the design ends the simulation during elaboration", {site});
  }
  void output(std::string_view text) override {
    if (current_launch().rank == 0) std::fwrite(text.data(), 1, text.size(), environment_.out);
  }

  const ivf::Model& model_;
  const Environment& environment_;
  ivf::Machine machine_;
  std::vector<ivf::Effect> reports_;
};

/// Brings shared variables, the names of files and the initial values of signals into line with the cells.
void copy_cells(ivf::Model& model, const std::set<int64_t>& changed) {
  for (const ivf::CellUse& use : model.cell_uses) {
    if (!changed.contains(use.cell.handle)) continue;
    const std::string value(cell_value(model.heap, use.cell));
    if (use.effect != ivf::kNone) {
      model.effects[use.effect].text = value;
      model.effects[use.effect].arguments[2] = std::ssize(value);
    } else if (use.range.net == ivf::kNone) {
      model.heap.replace(use.offset, value.size(), value);
    } else {
      model.initial_values.push_back({use.range, static_cast<uint32_t>(model.constants.size())});
      model.constants.push_back(value.substr(use.offset, use.range.size));
    }
  }
}

[[noreturn]] void refuse_unknown(const ivf::Model& model, const std::string& name) {
  std::string open;
  for (const ivf::Generic& generic : model.generics) {
    if (generic.cell.handle != 0) open.append(open.empty() ? "; a run may set " : ", ").append(generic.name);
  }
  throw UsageError("this model of " + scope_path(model, 0) + " has no generic '" + name + "'" + open);
}

}  // namespace

const ivf::Generic* find_generic(const ivf::Model& model, const std::string& name) {
  const auto found = std::ranges::find(model.generics, name.starts_with('\\') ? name : lower_case(name),
                                       &ivf::Generic::name);
  return found == model.generics.end() ? nullptr : &*found;
}

void check_generic(const ivf::Model& model, const std::string& name, std::span<const std::string> values,
                   const Environment& environment) {
  const ivf::Generic* const generic = find_generic(model, name);
  if (generic == nullptr) refuse_unknown(model, name);
  if (generic->cell.handle == 0) {
    throw UsageError("a run cannot set the generic " + generic->name + ": " + generic->fixed_by +
                     "; give -g" + name + "=VALUE to vcomp, and compile again");
  }
  const Checkpoint* const start = environment.start;
  bool changes_start = false;
  for (const std::string& value : values) {
    const std::string bytes = read_generic_value(model, *generic, value);
    changes_start |= start != nullptr && bytes != cell_value(start->image.heap, generic->cell);
  }
  if (!changes_start) return;
  if (!may_still_read(model, start->image, static_cast<uint32_t>(generic - model.generics.data()))) {
    throw UsageError("the design does not read the generic " + generic->name + " after the checkpoint at " +
                     format_time(start->image.time) +
                     ", so a new value would change nothing; read it in a statement that runs later");
  }
  if (!generic->starts.empty() && current_launch().rank == 0) {
    std::fprintf(
        environment.err,
        "%s: warning: what is declared here started from the generic %s, and keeps the state that the "
        "checkpoint holds\n",
        generic->starts.c_str(), generic->name.c_str());
  }
}

void set_generics(ivf::Model& model, std::span<const GenericSetting> settings,
                  const Environment& environment) {
  Rederiver rederiver(model, environment);
  std::vector<bool> is_new(model.generics.size());
  std::set<int64_t> changed;
  for (const auto& [name, value] : settings) {
    const auto index = static_cast<size_t>(find_generic(model, name) - model.generics.data());
    ivf::Generic& generic = model.generics[index];
    rederiver.write(generic.cell, read_generic_value(model, generic, value));
    is_new[index] = generic.is_set = true;
    changed.insert(generic.cell.handle);
  }
  for (const ivf::Derivation& derivation : model.derivations) {
    const auto overrides = [&](const ivf::Generic& generic) {
      return generic.is_set && generic.cell == derivation.cell;
    };
    if (std::ranges::none_of(derivation.generics, [&](uint32_t generic) { return is_new[generic]; }) ||
        std::ranges::any_of(model.generics, overrides)) {
      continue;
    }
    rederiver.run(derivation);
    changed.insert(derivation.cell.handle);
  }
  if (environment.start != nullptr) {
    environment.start->image.heap = rederiver.heap();
    environment.start->model = ivf::to_binary(model);
    return;
  }
  model.heap = rederiver.heap();
  copy_cells(model, changed);
  for (ivf::Effect& report : rederiver.take_reports()) model.effects.push_back(std::move(report));
}

bool has_same_code(const ivf::Model& model, const ivf::Model& other) {
  return model.bodies == other.bodies && model.natives == other.natives && model.types == other.types &&
         model.nets == other.nets && model.processes == other.processes && model.slots == other.slots &&
         model.connections == other.connections && model.constants.size() <= other.constants.size() &&
         std::equal(model.constants.begin(), model.constants.end(), other.constants.begin());
}

}  // namespace vcomp::runtime
