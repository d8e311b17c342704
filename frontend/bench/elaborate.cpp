#include "frontend/bench/elaborate.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "frontend/bench/parser.h"

namespace vcomp::bench {
namespace {

using ivf::Op;
using ivf::Operand;

// The positions of std_ulogic's values.
enum Logic : uint8_t { kU, kX, k0, k1, kZ, kW, kL, kH, kDontCare, kLogicValues };
constexpr std::string_view kLogicLetters = "UX01ZWLH-";
constexpr uint32_t kLogicType = 0;

// A flip-flop's slots. A gate's are its output, then its inputs.
enum FlipFlopSlot : uint8_t { kOutputSlot, kDataSlot, kClockSlot };

Logic to_ux01(int value) {
  if (value == k0 || value == kL) return k0;
  if (value == k1 || value == kH) return k1;
  return value == kU ? kU : kX;
}

Logic apply_fold(Fold fold, Logic a, Logic b) {
  const Logic dominant = fold == Fold::And ? k0 : k1;
  if (fold != Fold::Xor && (a == dominant || b == dominant)) return dominant;
  if (a == kU || b == kU) return kU;
  if (a == kX || b == kX) return kX;
  if (fold == Fold::Xor) return a == b ? k0 : k1;
  return a;
}

std::string fold_table(Fold fold) {
  std::string table;
  for (int a = 0; a < kLogicValues; ++a) {
    for (int b = 0; b < kLogicValues; ++b)
      table += static_cast<char>(apply_fold(fold, to_ux01(a), to_ux01(b)));
  }
  return table;
}

std::string inversion_table() {
  return fold_table(Fold::Xor).substr(size_t{k1} * kLogicValues, kLogicValues);
}

uint32_t add_constant(ivf::Model& model, std::string bytes) {
  const auto index =
      std::find(model.constants.begin(), model.constants.end(), bytes) - model.constants.begin();
  if (index == std::ssize(model.constants)) model.constants.push_back(std::move(bytes));
  return static_cast<uint32_t>(index);
}

// Builds the process of one kind of cell: it computes its output, and waits for its triggers.
class CellBuilder {
 public:
  CellBuilder(ivf::Model& model, const Gate& gate) : model_(model), gate_(gate) {}

  ivf::Body build(const ivf::Site& site) {
    body_ = {.name = std::string(traits(gate_.kind).keyword) + std::to_string(gate_.input_count),
             .parameter_count = 1,
             .resumable = true,
             .frame_size = 8,
             .resume_points = {kLoop},
             .registers = {ivf::Class::Ptr},
             .sites = {site}};
    start_block();
    end_block(Op::Jump, {}, {kLoop});
    start_block();
    if (gate_.kind == GateKind::FlipFlop) {
      flip_flop();
    } else {
      drive(gate_function());
    }
    end_block(Op::Wait, {Operand::integer(1)}, {kLoop});
    return std::move(body_);
  }

 private:
  static constexpr uint32_t kLoop = 1;

  void start_block() { body_.blocks.emplace_back(); }

  void emit(Op op, std::vector<Operand> operands) {
    body_.blocks.back().instructions.push_back({.op = op, .operands = std::move(operands)});
  }

  void end_block(Op op, std::vector<Operand> operands, std::vector<uint32_t> targets) {
    emit(op, std::move(operands));
    body_.blocks.back().targets = std::move(targets);
  }

  Operand compute(ivf::Class result, Op op, std::vector<Operand> operands, uint32_t ref = ivf::kNone) {
    emit(op, std::move(operands));
    ivf::Instruction& instruction = body_.blocks.back().instructions.back();
    instruction.ref = ref;
    instruction.result = static_cast<uint32_t>(body_.registers.size());
    body_.registers.push_back(result);
    return Operand::reg(instruction.result);
  }

  Operand integer(Op op, Operand a, Operand b) { return compute(ivf::Class::Int, op, {a, b}); }
  Operand signal(uint32_t slot) { return compute(ivf::Class::Ptr, Op::Signal, {}, slot); }
  Operand load(Operand pointer) { return integer(Op::Load, pointer, Operand::integer(0)); }

  Operand table(std::string bytes) {
    return compute(ivf::Class::Ptr, Op::Constant, {}, add_constant(model_, std::move(bytes)));
  }

  Operand look_up(Operand entries, Operand index) {
    return load(compute(ivf::Class::Ptr, Op::Offset, {entries, index}));
  }

  Operand gate_function() {
    if (gate_.input_count == 0) return Operand::integer(gate_.kind == GateKind::High ? k1 : k0);
    const GateTraits& type = traits(gate_.kind);
    Operand value = load(signal(1));
    if (gate_.input_count > 1) {
      const Operand entries = table(fold_table(type.fold));
      for (uint32_t slot = 2; slot <= gate_.input_count; ++slot) {
        const Operand row = integer(Op::Mul, value, Operand::integer(kLogicValues));
        value = look_up(entries, integer(Op::Add, row, load(signal(slot))));
      }
    }
    return type.inverts ? look_up(table(inversion_table()), value) : value;
  }

  // The implicit clock only ever takes the values '0' and '1'.
  void flip_flop() {
    constexpr uint32_t kCapture = kLoop + 1;
    constexpr uint32_t kDone = kLoop + 2;
    const Operand clock = signal(kClockSlot);
    const Operand changed = integer(Op::Event, clock, Operand::integer(1));
    const Operand is_high = integer(Op::Eq, load(clock), Operand::integer(k1));
    const Operand before = load(compute(ivf::Class::Ptr, Op::LastValue, {clock}));
    const Operand was_low = integer(Op::Eq, before, Operand::integer(k0));
    end_block(Op::Branch, {integer(Op::And, changed, integer(Op::And, is_high, was_low))}, {kCapture, kDone});
    start_block();
    drive(load(signal(kDataSlot)));
    end_block(Op::Jump, {}, {kDone});
    start_block();
  }

  void drive(Operand value) {
    body_.locals = {1};
    const Operand staged = compute(ivf::Class::Ptr, Op::Local, {}, 0);
    emit(Op::Store, {staged, Operand::integer(0), value});
    const Operand delay = Operand::integer(gate_.delay);
    emit(Op::Schedule, {signal(kOutputSlot), staged, Operand::integer(1), delay, delay});
  }

  ivf::Model& model_;
  const Gate& gate_;
  ivf::Body body_;
};

// Whether the runtime would take a port of this name for the clock.
bool is_clock_name(std::string name) {
  for (char& c : name) c = static_cast<char>(c | 0x20);
  return name == kClockName || name == "clock";
}

// Net i of the circuit is net i of the model, and is named by string i. The clock comes after them.
class CircuitElaborator {
 public:
  explicit CircuitElaborator(const Netlist& netlist)
      : netlist_(netlist), clock_(static_cast<uint32_t>(netlist.nets.size())) {}

  ivf::Model run(std::string_view file_name) {
    add_nets();
    add_logic_type();
    model_.scopes.push_back({.name = add_string(netlist_.name)});
    site_ = {.file = add_string(std::string(file_name)), .line = 1, .column = 1, .text = add_string("")};
    low_ = add_constant(model_, std::string(1, k0));
    add_signals();
    for (const Gate& gate : netlist_.gates) add_process(gate);
    return std::move(model_);
  }

 private:
  using Mode = ivf::Signal::Mode;
  using Role = ivf::Connection::Role;

  uint32_t add_string(std::string text) {
    model_.strings.push_back(std::move(text));
    return static_cast<uint32_t>(model_.strings.size() - 1);
  }

  void add_nets() {
    model_.nets.assign(netlist_.nets.size(), {.size = 1, .type = kLogicType});
    for (const Net& net : netlist_.nets) add_string(is_clock_name(net.name) ? net.name + "_1" : net.name);
    if (!netlist_.has_flip_flops()) return;
    model_.nets.push_back({.size = 1, .type = kLogicType, .flags = ivf::Net::kEvent | ivf::Net::kLastValue});
    add_signal(clock_, add_string(std::string(kClockName)), Mode::In);
  }

  void add_logic_type() {
    ivf::Type type{
        .kind = ivf::Type::Kind::Enum, .name = add_string("std_ulogic"), .size = 1, .right = kDontCare};
    for (const char letter : kLogicLetters) type.literals.push_back(add_string({'\'', letter, '\''}));
    model_.types.push_back(std::move(type));
  }

  void add_signal(uint32_t net, uint32_t name, Mode mode) {
    model_.signals.push_back({.name = name, .type = kLogicType, .net = net, .mode = mode});
  }

  void add_signals() {
    std::vector<bool> named(netlist_.nets.size());
    for (const NetIndex net : netlist_.inputs) {
      add_signal(net, net, Mode::In);
      named[net] = true;
    }
    for (const NetIndex net : netlist_.outputs) {
      add_signal(net, named[net] ? add_string(model_.strings[net] + "_out") : net, Mode::Out);
      named[net] = true;
    }
    for (NetIndex net = 0; net < named.size(); ++net) {
      if (!named[net]) add_signal(net, net, Mode::Internal);
    }
  }

  uint32_t body_for(const Gate& gate) {
    const auto [entry, is_new] = bodies_.try_emplace({gate.kind, gate.input_count, gate.delay},
                                                     static_cast<uint32_t>(model_.bodies.size()));
    if (is_new) model_.bodies.push_back(CellBuilder(model_, gate).build(site_));
    return entry->second;
  }

  void connect(uint32_t net, Role role) {
    model_.slots.push_back({.net = net});
    model_.connections.push_back({{.net = net, .size = 1}, role});
  }

  void add_process(const Gate& gate) {
    const bool is_flip_flop = gate.kind == GateKind::FlipFlop;
    const auto first = static_cast<uint32_t>(model_.slots.size());
    connect(gate.output, Role::Drive);
    model_.nets[gate.output].flags |= ivf::Net::kDelayed;
    for (const NetIndex net : netlist_.inputs_of(gate))
      connect(net, is_flip_flop ? Role::Read : Role::Trigger);
    if (is_flip_flop) {
      connect(clock_, Role::Trigger);
      model_.initial_values.push_back({{.net = gate.output, .size = 1}, low_});
    }
    const ivf::Rows rows{first, static_cast<uint32_t>(model_.slots.size()) - first};
    model_.processes.push_back(
        {.body = body_for(gate), .name = gate.output, .slots = rows, .connections = rows});
  }

  const Netlist& netlist_;
  uint32_t clock_;
  uint32_t low_ = 0;
  ivf::Site site_;
  ivf::Model model_;
  std::map<std::tuple<GateKind, uint32_t, Femtoseconds>, uint32_t> bodies_;
};

}  // namespace

ivf::Model elaborate(const Netlist& netlist, std::string_view file_name) {
  return CircuitElaborator(netlist).run(file_name);
}

std::optional<ivf::Model> elaborate(FileId file, Diagnostics& diagnostics) {
  const std::optional<Netlist> netlist = parse(file, diagnostics);
  if (!netlist) return std::nullopt;
  return elaborate(*netlist, diagnostics.sources().name(file));
}

}  // namespace vcomp::bench
