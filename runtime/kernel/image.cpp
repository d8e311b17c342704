#include "runtime/kernel/image.h"

#include <bit>
#include <unordered_map>

namespace vcomp::runtime {
namespace {

const char* as_chars(const uint8_t* bytes) { return reinterpret_cast<const char*>(bytes); }

bool net_has(const ivf::Net& net, ivf::Net::Flag flag) { return (net.flags & flag) != 0; }

/// Leaves alone what is equal already, since a page that is never written costs nothing.
void overwrite_bytes(uint8_t* to, const char* from, size_t size) {
  if (size != 0) copy_sparsely(to, reinterpret_cast<const uint8_t*>(from), size);
}

}  // namespace

Image Kernel::Imager::capture(Time time) const {
  Image image{
      .time = time, .transactions = transactions(), .heap = std::string(kernel_.machine_.memory().heap())};
  for (uint32_t index = 0; index < model_.nets.size(); ++index) {
    const ivf::Net& net = model_.nets[index];
    const uint32_t address = kernel_.layout_.addresses[index];
    image.values.append(as_chars(kernel_.values() + address), net.size);
    if (net_has(net, ivf::Net::kLastValue)) {
      image.last_values.append(as_chars(kernel_.values() + ivf::kLastPlane + address), net.size);
    }
    for (uint32_t i = 0; net_has(net, ivf::Net::kActivity) && i < net.size; ++i) {
      image.stamps.push_back(state_.signals.last_event(address + i, 1) + 1);
      image.stamps.push_back(state_.signals.last_active(address + i, 1) + 1);
    }
  }
  for (size_t i = 0; i < state_.tasks.size(); ++i) {
    const Task& task = state_.tasks[i];
    const uint32_t size = model_.bodies[model_.processes[task.process].body].frame_size;
    image.processes.push_back(
        {task.process, task.listens, state_.timeouts[i].deadline, {as_chars(task.frame), size}});
  }
  return image;
}

std::vector<Image::Transaction> Kernel::Imager::transactions() const {
  std::map<uint32_t, uint32_t> gates;
  for (uint32_t gate = 0; gate < state_.gates.size(); ++gate) {
    if (state_.gates.due(gate, state_.wheel) != kNever) gates.emplace(state_.gates.output(gate), gate);
  }
  std::vector<Image::Transaction> list;
  for (uint32_t net = 0; net < model_.nets.size(); ++net) {
    const uint32_t start = kernel_.layout_.addresses[net];
    const uint32_t size = model_.nets[net].size;
    for (auto gate = gates.lower_bound(start); gate != gates.end() && gate->first < start + size; ++gate) {
      list.push_back({{net, gate->first - start, 1},
                      state_.gates.due(gate->second, state_.wheel),
                      std::string(1, static_cast<char>(state_.gates.projected(gate->second)))});
    }
    for_each_piece(start, size, [&](Piece piece) {
      state_.transactions.for_each(piece.chunk, [&](Time time, Mask all, const Chunk& values) {
        for (uint64_t mask = all & piece.mask(); mask != 0;) {
          const auto first = static_cast<uint32_t>(std::countr_zero(mask));
          const auto count = static_cast<uint32_t>(std::countr_one(mask >> first));
          list.push_back({{net, piece.chunk * kChunkSize + first - start, count},
                          time,
                          {as_chars(&values.bytes[first]), count}});
          mask = mask >> (first + count) << (first + count);
        }
      });
    });
  }
  return list;
}

std::vector<std::pair<Time, uint32_t>> Kernel::Imager::timeouts() const {
  std::vector<std::pair<Time, uint32_t>> list;
  for (size_t i = 0; i < state_.tasks.size(); ++i) {
    if (state_.timeouts[i].deadline != kNever)
      list.emplace_back(state_.timeouts[i].deadline, state_.tasks[i].process);
  }
  return list;
}

void Kernel::Imager::resume(const Image& image) {
  state_.started = true;
  state_.moment = {image.time, 0};
  state_.wheel.clear();
  state_.transactions.clear();
  state_.input_time = kNever;
  std::ranges::fill(state_.timeouts, Timeout{});
  for (uint32_t task = 0; task < kernel_.first_relay_; ++task) state_.ready.set(state_.groups.armed(task));
  kernel_.context_.time = static_cast<int64_t>(image.time);
  kernel_.machine_.memory().restore_heap(image.heap);
  resume_nets(image);
  resume_transactions(image);
  resume_processes(image);
}

void Kernel::Imager::resume_nets(const Image& image) {
  const char* value = image.values.data();
  const char* last = image.last_values.data();
  const Time* stamp = image.stamps.data();
  for (uint32_t index = 0; index < model_.nets.size(); ++index) {
    const ivf::Net& net = model_.nets[index];
    if (net.size == 0) continue;
    const uint32_t address = kernel_.layout_.addresses[index];
    uint8_t* const start = kernel_.context_.signals + address;
    overwrite_bytes(start, value, net.size);
    if ((state_.signals.flags(address / kChunkSize) & Signals::kLazy) == 0) {
      overwrite_bytes(start + ivf::kNextPlane, value, net.size);
    }
    value += net.size;
    if (net_has(net, ivf::Net::kLastValue))
      overwrite_bytes(start + ivf::kLastPlane, std::exchange(last, last + net.size), net.size);
    for (uint32_t i = 0; net_has(net, ivf::Net::kActivity) && i < net.size; ++i, stamp += 2) {
      state_.signals.set_stamps(address + i, stamp[0], stamp[1]);
    }
  }
}

void Kernel::Imager::resume_transactions(const Image& image) {
  Gates& gates = state_.gates;
  std::unordered_map<uint32_t, uint32_t> gate_at;
  for (uint32_t gate = 0; gate < gates.size(); ++gate) {
    gates.project(gate, kernel_.values()[gates.output(gate)], kNever, state_.wheel);
    gate_at.emplace(gates.output(gate), gate);
  }
  for (const Image::Transaction& transaction : image.transactions) {
    const auto* const value = reinterpret_cast<const uint8_t*>(transaction.value.data());
    const uint32_t address = kernel_.layout_.address_of(transaction.range);
    const Time time = transaction.time;
    uint32_t first = 0;
    const auto schedule_until = [&](uint32_t end) {
      state_.transactions.schedule({address + first, end - first, value + first, time, time}, state_.signals,
                                   state_.wheel);
      first = end + 1;
    };
    for (uint32_t i = 0; i < transaction.range.size; ++i) {
      const auto gate = gate_at.find(address + i);
      if (gate == gate_at.end()) continue;
      schedule_until(i);
      if (value[i] != gates.projected(gate->second))
        gates.project(gate->second, value[i], time, state_.wheel);
    }
    schedule_until(transaction.range.size);
  }
}

void Kernel::Imager::resume_processes(const Image& image) {
  std::vector<const Image::Process*> saved(model_.processes.size());
  for (const Image::Process& process : image.processes) saved[process.index] = &process;
  for (uint32_t i = 0; i < state_.tasks.size(); ++i) {
    Task& task = state_.tasks[i];
    if (const Image::Process* process = saved[task.process]) {
      overwrite_bytes(task.frame, process->frame.data(), process->frame.size());
      task.listens = process->listens;
      kernel_.set_timeout(i, process->deadline);
    } else {
      const uint32_t first_wait = 1;
      std::memcpy(task.frame, &first_wait, sizeof first_wait);
    }
  }
}

bool fits(const Image& image, const ivf::Model& model) {
  size_t values = 0;
  size_t last_values = 0;
  size_t stamps = 0;
  for (const ivf::Net& net : model.nets) {
    values += net.size;
    last_values += net_has(net, ivf::Net::kLastValue) ? net.size : 0;
    stamps += net_has(net, ivf::Net::kActivity) ? size_t{2} * net.size : 0;
  }
  const auto transaction_fits = [&](const Image::Transaction& transaction) {
    const auto [net, offset, size] = transaction.range;
    return net < model.nets.size() && uint64_t{offset} + size <= model.nets[net].size &&
           size == transaction.value.size() && transaction.time > image.time && transaction.time != kNever;
  };
  const auto process_fits = [&](const Image::Process& process) {
    if (process.index >= model.processes.size() || process.deadline <= image.time) return false;
    const ivf::Body& body = model.bodies[model.processes[process.index].body];
    uint32_t position = 0;
    std::memcpy(&position, process.frame.data(), std::min(sizeof position, process.frame.size()));
    return process.frame.size() == body.frame_size && position <= body.resume_points.size();
  };
  return image.time <= INT64_MAX && image.values.size() == values &&
         image.last_values.size() == last_values && image.stamps.size() == stamps &&
         ivf::is_heap_image(image.heap) && std::ranges::all_of(image.transactions, transaction_fits) &&
         std::ranges::all_of(image.processes, process_fits);
}

}  // namespace vcomp::runtime
