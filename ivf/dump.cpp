#include "ivf/dump.h"

#include <sstream>

#include "ivf/ops.h"

namespace vcomp::ivf {
namespace {

/// The name at this place among those that `names` separates with spaces.
std::string_view word_at(std::string_view names, auto place) {
  for (auto skip = static_cast<size_t>(place); skip > 0; --skip) {
    if (names.find(' ') == std::string_view::npos) return "?";
    names.remove_prefix(names.find(' ') + 1);
  }
  return names.substr(0, names.find(' '));
}

class Printer {
 public:
  explicit Printer(const Model& model) : model_(model) { out_.precision(17); }
  std::string take() { return std::move(out_).str(); }

  void print_model() {
    out_ << "ivf text 1\n";
    print_all("type", model_.types);
    print_all("constant", model_.constants);
    print_all("scope", model_.scopes);
    print_all("net", model_.nets);
    print_all("initial", model_.initial_values);
    print_all("signal", model_.signals);
    print_all("process", model_.processes);
    print_all("effect", model_.effects);
    print_all("input", model_.input_files);
    print_all("generic", model_.generics);
    print_all("derivation", model_.derivations);
    print_all("use", model_.cell_uses);
    out_ << "heap " << model_.heap.size() << " bytes\n";
    for (uint32_t body = 0; body < model_.bodies.size(); ++body) {
      out_ << '\n';
      print_body(body);
    }
  }

  void print_body(uint32_t index) {
    const Body& body = model_.bodies[index];
    out_ << "body " << index << ' ';
    print(body.name);
    out_ << " (";
    for (size_t i = 0; i < body.parameter_count && i < body.registers.size(); ++i) {
      out_ << (i == 0 ? "%" : ", %") << i << ' ' << word_at("int real ptr", body.registers[i]);
    }
    out_ << ')';
    if (body.has_result) out_ << " -> " << word_at("int real ptr", body.result);
    if (body.resumable) out_ << " frame " << body.frame_size;
    print_numbers(" resumes", " b", body.resume_points);
    print_numbers(" locals", " ", body.locals);
    if (!body.sites.empty()) print_place(body.sites.front());
    out_ << '\n';
    for (const Block& block : body.blocks) {
      out_ << 'b' << &block - body.blocks.data() << ":\n";
      for (const Instruction& instruction : block.instructions) {
        out_ << "  ";
        print_instruction(body, block, instruction);
        out_ << '\n';
      }
    }
  }

  void print_instruction(const Body& body, const Block& block, const Instruction& in) {
    if (in.result != kNone) out_ << '%' << in.result << " = ";
    out_ << (in.op <= Op::Fail ? info(in.op).name : "?");
    if (in.op == Op::Load || in.op == Op::Store || (in.op >= Op::Drive && in.op <= Op::Schedule)) {
      out_ << '.' << word_at("u8 i32 i64 f64", in.scalar) << (in.direct ? ".direct" : "");
    }
    print_ref(in);
    for (const Operand& operand : in.operands) {
      out_ << (&operand == in.operands.data() ? " " : ", ") << (operand.is_register() ? "%" : "");
      if (operand.kind == Operand::Kind::Real) {
        out_ << std::bit_cast<double>(operand.bits) << 'r';
      } else {
        out_ << operand.bits;
      }
    }
    if (is_terminator(in.op)) print_numbers(" ->", " b", block.targets);
    if (in.site >= body.sites.size()) return;
    const Site& site = body.sites[in.site];
    print_place(site);
    if (in.op != Op::Call && !string_at(site.text).empty()) print_name(site.text);
  }

 private:
  [[nodiscard]] std::string_view string_at(uint32_t index) const {
    return index < model_.strings.size() ? std::string_view(model_.strings[index]) : "?";
  }

  void print_ref(const Instruction& in) {
    if (in.op == Op::Host && in.ref < kServiceCount) {
      out_ << ' ' << info(static_cast<Service>(in.ref)).name;
    } else if (in.op == Op::Native && in.ref < model_.natives.size()) {
      out_ << ' ' << model_.natives[in.ref];
    } else if (in.ref != kNone) {
      out_ << " #" << in.ref;
      if (in.op == Op::Call && in.ref < model_.bodies.size()) out_ << ' ' << model_.bodies[in.ref].name;
    }
  }

  void print_numbers(const char* title, const char* prefix, const auto& numbers) {
    if (!numbers.empty()) out_ << title;
    for (const auto number : numbers) out_ << prefix << number;
  }

  void print_place(const Site& site) {
    out_ << "  ; " << string_at(site.file) << ':' << site.line << ':' << site.column;
  }

  void print_name(uint32_t index) {
    out_ << ' ';
    print(string_at(index));
  }

  void print_all(const char* title, const auto& rows) {
    for (size_t i = 0; i < rows.size(); ++i) {
      out_ << title << ' ' << i << ' ';
      print(rows[i]);
      out_ << '\n';
    }
  }

  void print(std::string_view bytes) {
    constexpr size_t kMostBytes = 256;
    constexpr std::string_view kDigits = "0123456789abcdef";
    out_ << '"';
    for (const unsigned char byte : bytes.substr(0, kMostBytes)) {
      if (byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\') {
        out_ << byte;
      } else {
        out_ << '\\' << kDigits[byte / 16] << kDigits[byte % 16];
      }
    }
    out_ << '"';
    if (bytes.size() > kMostBytes) out_ << "... (" << bytes.size() << " bytes)";
  }

  void print(const Type& type) {
    out_ << word_at("enum integer real physical array record", type.kind);
    print_name(type.name);
    out_ << " size " << type.size;
    if (type.kind != Type::Kind::Real && type.kind != Type::Kind::Record) {
      out_ << " range " << type.left << (type.descending ? " downto " : " to ") << type.right;
    }
    if (type.element != kNone) out_ << " of type " << type.element;
    for (const uint32_t literal : type.literals) print_name(literal);
    for (const Type::Field& field : type.fields) {
      print_name(field.name);
      out_ << " type " << field.type << " at " << field.offset;
    }
  }

  void print(const Scope& scope) {
    print(string_at(scope.name));
    if (scope.parent != kNone) out_ << " in scope " << scope.parent;
  }

  void print(const Net& net) {
    out_ << "size " << net.size;
    if (net.type != kNone) out_ << " type " << net.type;
    for (int bit = 0; bit < 8; ++bit) {
      if ((net.flags >> bit & 1) != 0)
        out_ << ' ' << word_at("event last_value activity delayed hidden wide", bit);
    }
  }

  void print(const NetRange& range) {
    out_ << "net " << range.net << " at " << range.offset << " size " << range.size;
  }

  void print(const InitialValue& value) {
    print(value.range);
    out_ << " constant " << value.constant;
  }

  void print(const Signal& signal) {
    print(string_at(signal.name));
    out_ << ' ' << word_at("internal in out inout variable", signal.mode) << " scope " << signal.scope
         << " type " << signal.type << " net " << signal.net << " at " << signal.offset;
  }

  void print(const Process& process) {
    print(string_at(process.name));
    out_ << ' ' << word_at("ordinary postponed relay", process.kind) << " scope " << process.scope << " body "
         << process.body;
    if (process.kind == Process::Kind::Relay) out_ << " rank " << process.rank;
    if (process.has_prologue) out_ << " prologue";
    if (process.group != kNone) out_ << " group " << process.group;
    for (size_t i = 0; i < process.slots.count && process.slots.first + i < model_.slots.size(); ++i) {
      const Slot& slot = model_.slots[process.slots.first + i];
      out_ << "\n  slot " << i
           << (slot.net == kNone ? " value " : " net " + std::to_string(slot.net) + " at ") << slot.offset;
    }
    for (size_t i = 0;
         i < process.connections.count && process.connections.first + i < model_.connections.size(); ++i) {
      const Connection& connection = model_.connections[process.connections.first + i];
      out_ << "\n  " << word_at("trigger activity read drive", connection.role) << ' ';
      print(connection.range);
    }
  }

  void print(const Effect& effect) {
    out_ << (effect.service <= Service::LineTake ? info(effect.service).name : "?");
    print_numbers("", " ", effect.arguments);
    out_ << ' ';
    print(effect.text);
    print_place(effect.site);
  }

  void print(const Cell& cell) {
    out_ << word_at("scalar composite string", cell.kind) << " at " << cell.handle << " size " << cell.size;
  }

  void print(const Generic& generic) {
    print(generic.name);
    out_ << ' ';
    if (generic.cell.handle == 0) return print(generic.fixed_by);
    print(generic.cell);
  }

  void print(const Derivation& derivation) {
    print(derivation.cell);
    out_ << " body " << derivation.body;
    print_numbers(" generics", " ", derivation.generics);
  }

  void print(const CellUse& use) {
    print(use.cell);
    if (use.effect != kNone) {
      out_ << " effect " << use.effect;
    } else if (use.range.net == kNone) {
      out_ << " variable at " << use.offset;
    } else {
      out_ << " from " << use.offset << " net " << use.range.net << '+' << use.range.offset << " size "
           << use.range.size;
    }
  }

  void print(const InputFile& file) {
    print(file.path);
    out_ << " hash " << file.hash;
  }

  const Model& model_;
  std::ostringstream out_;
};

}  // namespace

std::string dump(const Model& model) {
  Printer printer(model);
  printer.print_model();
  return printer.take();
}

std::string dump_body(const Model& model, uint32_t body) {
  Printer printer(model);
  printer.print_body(body);
  return printer.take();
}

std::string dump_instruction(const Model& model, const Body& body, const Block& block,
                             const Instruction& instruction) {
  Printer printer(model);
  printer.print_instruction(body, block, instruction);
  return printer.take();
}

}  // namespace vcomp::ivf
