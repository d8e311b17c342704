#include "runtime/vectors/stimulus.h"

#include "runtime/observe/digest.h"
#include "runtime/text.h"
#include "runtime/vectors/vector_file.h"
#include "support/text.h"

namespace vcomp::runtime {
namespace {

int64_t random_value(const ivf::Type& type, const std::string& letters, uint64_t bits) {
  if (const size_t zero = letters.find("01"); zero != std::string::npos)
    return static_cast<int64_t>(zero + (bits >> 63));
  const auto [low, high] = std::minmax(type.left, type.right);
  const uint64_t count = static_cast<uint64_t>(high) - static_cast<uint64_t>(low) + 1;
  return static_cast<int64_t>(low + (count == 0 ? bits : bits % count));
}

void require_discrete(const Ports& ports) {
  for (const Port& port : ports.inputs) {
    for (const Port::Scalar& scalar : port.scalars) {
      const ivf::Type::Kind kind = ports.model().types[scalar.type].kind;
      if (kind == ivf::Type::Kind::Enum || kind == ivf::Type::Kind::Integer) continue;
      throw UsageError("--random-vectors cannot drive input " + port.name + ", whose type is not discrete");
    }
  }
}

}  // namespace

Stimulus::Stimulus(const ivf::Model& model, const Options& options) : options_(options), ports_(model) {
  const bool from_file = !options.vectors.empty();
  if (ports_.inputs.empty() && (from_file || (!ports_.clock && ports_.outputs.empty()))) {
    throw UsageError("the top level, " + scope_path(model, 0) + ", has no input for vectors to drive");
  }
  if (from_file) {
    from_file_ = parse_vectors(ports_, options.vectors, read_file(options.vectors));
    count_ = from_file_.size() / ports_.vector_size;
  } else {
    require_discrete(ports_);
    count_ = options.random_vectors;
  }
  if (options.stop_time == kEndOfTime && count_ > static_cast<uint64_t>(kEndOfTime / options.period)) {
    throw UsageError(std::to_string(count_) + " vectors of " + format_time(options.period) +
                     " run past the end of time");
  }
}

void Stimulus::draw_vector(uint64_t index, std::vector<uint8_t>& vector) const {
  if (!from_file_.empty()) {
    std::copy_n(&from_file_[index * vector.size()], vector.size(), vector.data());
    return;
  }
  uint64_t scalars = 0;
  for (const Port& port : ports_.inputs) scalars += port.scalars.size();
  uint64_t state = options_.seed + index * scalars * kGoldenRatio;
  uint8_t* to = vector.data();
  for (const Port& port : ports_.inputs) {
    for (const Port::Scalar& scalar : port.scalars) {
      const ivf::Type& type = ports_.model().types[scalar.type];
      const int64_t value = random_value(type, ports_.letters(scalar.type), scramble(state += kGoldenRatio));
      std::memcpy(to, &value, type.size);
      to += type.size;
    }
  }
}

std::vector<Kernel::Input> Stimulus::vector_inputs(uint64_t index,
                                                   const std::vector<uint32_t>& addresses) const {
  std::vector<uint8_t> vector(ports_.vector_size);
  draw_vector(index, vector);
  std::vector<Kernel::Input> inputs;
  inputs.reserve(vector.size() + 1);
  for (const Port& port : ports_.inputs) {
    for (const auto [type, offset] : port.scalars) {
      for (uint32_t i = 0; i < ports_.model().types[type].size; ++i)
        inputs.push_back({addresses[port.net] + offset + i, vector[inputs.size()]});
    }
  }
  if (ports_.clock) inputs.push_back(clock_input('0', addresses));
  return inputs;
}

Kernel::Input Stimulus::clock_input(char level, const std::vector<uint32_t>& addresses) const {
  const auto [type, offset] = ports_.clock->scalars[0];
  return {addresses[ports_.clock->net] + offset, static_cast<uint8_t>(ports_.letters(type).find(level))};
}

void Stimulus::drive(Kernel& kernel, Terminal& terminal, const Advance& advance, Time first) const {
  const std::vector<uint32_t>& addresses = kernel.layout().addresses;
  const auto period = static_cast<Time>(options_.period);
  for (uint64_t index = first == 0 ? 0 : (first - 1) / period; index < count_; ++index) {
    const Time start = index * period;
    if (start >= first) kernel.assign_at(start, vector_inputs(index, addresses));
    if (ports_.clock && start + period / 2 >= first) {
      if (!advance(start + period / 2 - 1)) return;
      kernel.assign_at(start + period / 2, {clock_input('1', addresses)});
    }
    if (!advance(start + period - 1)) return;
    terminal.print(ports_.format_outputs(kernel.values(), addresses));
  }
}

}  // namespace vcomp::runtime
