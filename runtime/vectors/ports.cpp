#include "runtime/vectors/ports.h"

#include "ivf/error.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

std::string letters_of(const ivf::Model& model, const ivf::Type& type) {
  if (type.kind != ivf::Type::Kind::Enum || type.size != 1) return "";
  if (type.literals.size() == 2 && lower_case(model.strings[type.literals[0]]) == "false") return "01";
  std::string letters;
  for (const uint32_t literal : type.literals) {
    const std::string& image = model.strings[literal];
    if (image.size() != 3 || image[0] != '\'') return "";
    letters += image[1];
  }
  return letters;
}

}  // namespace

Ports::Ports(const ivf::Model& model) : model_(model) {
  for (const ivf::Type& type : model.types) letters_.push_back(letters_of(model, type));
  for (const ivf::Signal& signal : model.signals) {
    if (signal.scope != 0 || signal.mode == ivf::Signal::Mode::Internal) continue;
    Port port{model.strings[signal.name], signal.net};
    add_scalars(port, signal.type, signal.offset);
    if (port.scalars.empty()) continue;
    if (signal.mode != ivf::Signal::Mode::In) {
      outputs.push_back(std::move(port));
    } else if (!clock && is_clock(port)) {
      clock = std::move(port);
    } else {
      port.start = vector_size;
      for (const Port::Scalar& scalar : port.scalars) vector_size += model.types[scalar.type].size;
      inputs.push_back(std::move(port));
    }
  }
}

void Ports::add_scalars(Port& port, uint32_t type, uint32_t offset) const {
  const ivf::Type& outer = model_.types[type];
  if (outer.kind == ivf::Type::Kind::Array) {
    for (uint32_t at = 0; at < outer.size; at += model_.types[outer.element].size) {
      add_scalars(port, outer.element, offset + at);
    }
  } else if (outer.kind == ivf::Type::Kind::Record) {
    for (const ivf::Type::Field& field : outer.fields) add_scalars(port, field.type, offset + field.offset);
  } else {
    port.scalars.push_back({type, offset});
  }
}

bool Ports::is_clock(const Port& port) const {
  const std::string name = lower_case(port.name);
  return (name == "clk" || name == "clock") && port.scalars.size() == 1 &&
         letters_[port.scalars[0].type].find("01") != std::string::npos;
}

std::string Ports::format_outputs(const uint8_t* values, const std::vector<uint32_t>& addresses) const {
  std::string line;
  for (const Port& port : outputs) {
    if (!line.empty()) line += ' ';
    bool after_word = false;
    for (const Port::Scalar& scalar : port.scalars) {
      const uint8_t* const value = values + addresses[port.net] + scalar.offset;
      const std::string& letters = letters_[scalar.type];
      if (&scalar != port.scalars.data() && (after_word || letters.empty())) line += ',';
      after_word = letters.empty();
      if (after_word) {
        line += ivf::format_scalar(model_, scalar.type, load_scalar(value, model_.types[scalar.type].size));
      } else {
        line += letters[*value];
      }
    }
  }
  return line + '\n';
}

}  // namespace vcomp::runtime
