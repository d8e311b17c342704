// The rules of ivf/model.h.
#include "ivf/verify.h"

#include <algorithm>
#include <numeric>

#include "ivf/dump.h"
#include "ivf/memory.h"
#include "ivf/ops.h"
#include "ivf/rules.h"
#include "ivf/strays.h"
#include "lib/native/table.h"

namespace vcomp::ivf {
namespace {

/// How many slots each body needs of the process that runs it, with its callees.
std::vector<uint32_t> slots_needed(const Model& model) {
  std::vector<uint32_t> own(model.bodies.size());
  std::vector<std::vector<uint32_t>> callers(own.size());
  for (uint32_t body = 0; body < own.size(); ++body) {
    for (const Block& block : model.bodies[body].blocks) {
      for (const Instruction& in : block.instructions) {
        if (in.op == Op::Signal || in.op == Op::Parameter) own[body] = std::max(own[body], in.ref + 1);
        if (in.op == Op::Call) callers[in.ref].push_back(body);
      }
    }
  }
  std::vector<uint32_t> pending(own.size());
  std::iota(pending.begin(), pending.end(), 0);
  std::ranges::sort(pending, {}, [&](uint32_t body) { return own[body]; });
  while (!pending.empty()) {
    const uint32_t body = pending.back();
    pending.pop_back();
    for (const uint32_t caller : callers[body]) {
      if (own[caller] >= own[body]) continue;
      own[caller] = own[body];
      pending.push_back(caller);
    }
  }
  return own;
}

std::string find_stray(const Model& model, uint32_t index) {
  const Body& body = model.bodies[index];
  const Strays strays(model, body);
  for (const Block& block : body.blocks) {
    for (const Instruction& in : block.instructions) {
      if (!strays.has(in)) continue;
      return "body " + std::to_string(index) + " (" + body.name + "): '" +
             dump_instruction(model, body, block, in) + "' divides by zero or reaches outside its memory";
    }
  }
  return {};
}

class TableVerifier {
 public:
  explicit TableVerifier(const Model& model) : model_(model), slots_needed_(slots_needed(model)) {}

  std::string run() {
    try {
      check_all("native", model_.natives);
      check_all("type", model_.types);
      check_all("net", model_.nets);
      check_all("initial value", model_.initial_values);
      check_all("slot", model_.slots);
      check_all("connection", model_.connections);
      check_all("scope", model_.scopes);
      check_all("process", model_.processes);
      check_all("signal", model_.signals);
      check_all("effect", model_.effects);
      check_all("generic", model_.generics);
      check_all("derivation", model_.derivations);
      check_all("use of a cell", model_.cell_uses);
    } catch (const BrokenRule& rule) {
      return std::string(table_) + " " + std::to_string(row_) + ": " + rule.text;
    }
    return is_heap_image(model_.heap) ? "" : "the heap is damaged";
  }

 private:
  void check_all(const char* name, const auto& rows) {
    table_ = name;
    for (row_ = 0; row_ < rows.size(); ++row_) check(rows[row_]);
  }

  void check_name(uint32_t name) const { require(name < model_.strings.size(), "there is no such string"); }

  static void check(const std::string& kernel) {
    require(native::find(kernel) != nullptr, "there is no such kernel");
  }

  void check(const Type& type) const {
    require(type.kind <= Type::Kind::Record, "there is no such kind");
    check_name(type.name);
    for (const uint32_t literal : type.literals) check_name(literal);
    if (type.kind == Type::Kind::Array) {
      require(type.element < row_, "its element type must come before it");
      const int64_t low = type.descending ? type.right : type.left;
      const int64_t high = type.descending ? type.left : type.right;
      const uint64_t length =
          high < low ? 0 : std::min<uint64_t>(high - static_cast<uint64_t>(low), UINT32_MAX) + 1;
      require(length * model_.types[type.element].size == type.size, "its size is not that of its elements");
    } else if (type.kind != Type::Kind::Record) {
      require(type.size == 1 || type.size == 4 || type.size == 8, "a scalar has 1, 4 or 8 bytes");
    }
    for (const Type::Field& field : type.fields) {
      check_name(field.name);
      require(field.type < row_, "the type of a field must come before it");
      require(uint64_t{field.offset} + model_.types[field.type].size <= type.size, "a field lies outside it");
    }
  }

  void check(const Net& net) const {
    require(is_optional_row(net.type, model_.types), "there is no such type");
    const bool needs_type = (net.flags & Net::kWide) != 0 || (net.flags & Net::kHidden) == 0;
    require(net.type != kNone || !needs_type, "it needs a type");
    require(net.type == kNone || model_.types[net.type].size == net.size, "its size is not that of its type");
  }

  void check_range(const NetRange& range) const {
    require(range.net < model_.nets.size(), "there is no such net");
    require(uint64_t{range.offset} + range.size <= model_.nets[range.net].size, "it lies outside its net");
  }

  void check(const InitialValue& value) const {
    check_range(value.range);
    require(value.constant < model_.constants.size(), "there is no such constant");
    require(value.range.size == 0 || !model_.constants[value.constant].empty(), "its constant is empty");
  }

  void check(const Slot& slot) const {
    require(is_optional_row(slot.net, model_.nets), "there is no such net");
    if (slot.net != kNone) check_range({slot.net, static_cast<uint32_t>(slot.offset), 0});
  }

  void check(const Connection& connection) const {
    require(connection.role <= Connection::Role::Drive, "there is no such role");
    check_range(connection.range);
  }

  void check(const Scope& scope) const {
    require(scope.parent == kNone || scope.parent < row_, "its parent must come before it");
    check_name(scope.name);
  }

  void check(const Process& process) const {
    require(process.kind <= Process::Kind::Relay, "there is no such kind");
    require(process.body < model_.bodies.size() && model_.bodies[process.body].resumable,
            "its body must be resumable");
    require(process.scope < model_.scopes.size(), "there is no such scope");
    check_name(process.name);
    require(uint64_t{process.slots.first} + process.slots.count <= model_.slots.size(),
            "there are no such slots");
    require(process.slots.count >= slots_needed_[process.body], "its body needs more slots");
    require(uint64_t{process.connections.first} + process.connections.count <= model_.connections.size(),
            "there are no such connections");
  }

  void check(const Signal& signal) const {
    require(signal.mode <= Signal::Mode::Variable, "there is no such mode");
    require(signal.scope < model_.scopes.size(), "there is no such scope");
    require(signal.type < model_.types.size(), "there is no such type");
    check_name(signal.name);
    check_range({signal.net, signal.offset, model_.types[signal.type].size});
  }

  void check(const Effect& effect) const {
    require(effect.service <= Service::FileFlush, "there is no such effect");
    verify_site(model_, effect.site);
    const std::string_view classes = info(effect.service).operands;
    require(effect.arguments.size() == classes.size(), "wrong number of arguments");
    const size_t pointer = classes.find('p');
    if (pointer == std::string_view::npos || effect.service == Service::FileRead) return;
    require(effect.arguments[pointer + 1] == std::ssize(effect.text), "its text has the wrong size");
  }

  void check_cell(const Cell& cell) const {
    require(cell.kind <= Cell::Kind::String, "there is no such kind of cell");
    require(cell.kind == Cell::Kind::Composite ||
                (cell.kind == Cell::Kind::Scalar ? cell.size <= 8 : cell.size == 8),
            "its cell has the wrong size");
    require(cell.handle > 0 && cell.handle <= std::ssize(model_.heap) - cell.size,
            "its cell is not on the heap");
  }

  void check(const Generic& generic) const {
    if (generic.cell.handle == 0) return;
    check_cell(generic.cell);
    if (generic.cell.kind == Cell::Kind::String) return;
    require(generic.type < model_.types.size(), "there is no such type");
    const Type& type = model_.types[generic.type];
    require(type.size == generic.cell.size, "its size is not that of its type");
    require(type.kind < Type::Kind::Array ||
                (type.kind == Type::Kind::Array && model_.types[type.element].size == 1),
            "no value of its type can be given");
  }

  void check(const Derivation& derivation) const {
    check_cell(derivation.cell);
    for (const uint32_t generic : derivation.generics)
      require(generic < model_.generics.size(), "there is no such generic");
    require(derivation.body < model_.bodies.size(), "there is no such body");
    const Body& body = model_.bodies[derivation.body];
    require(!body.resumable && body.parameter_count == 1 && body.registers[0] == Class::Ptr &&
                body.has_result &&
                (body.result == Class::Ptr) == (derivation.cell.kind != Cell::Kind::Scalar) &&
                slots_needed_[derivation.body] == 0,
            "its body does not suit its cell");
    require(derivation.cell.kind != Cell::Kind::String || derivation.bounds.size() == 3, "it has no bounds");
  }

  void check(const CellUse& use) const {
    check_cell(use.cell);
    if (use.effect != kNone) {
      return require(
          use.effect < model_.effects.size() && model_.effects[use.effect].service == Service::FileOpen,
          "there is no such effect");
    }
    if (use.range.net == kNone) {
      require(use.cell.kind != Cell::Kind::String, "no variable starts from a string's cell");
      return check_cell({use.cell.kind, use.offset, use.cell.size});
    }
    check_range(use.range);
    require(use.cell.kind != Cell::Kind::String && use.range.size > 0 &&
                uint64_t{use.offset} + use.range.size <= use.cell.size,
            "it lies outside its cell");
  }

  const Model& model_;
  const std::vector<uint32_t> slots_needed_;
  const char* table_ = "";
  size_t row_ = 0;
};

}  // namespace

std::string verify(const Model& model) {
  for (uint32_t body = 0; body < model.bodies.size(); ++body) {
    if (std::string fault = verify_body(model, body); !fault.empty()) return fault;
  }
  for (uint32_t body = 0; body < model.bodies.size(); ++body) {
    if (std::string fault = find_stray(model, body); !fault.empty()) return fault;
  }
  return TableVerifier(model).run();
}

}  // namespace vcomp::ivf
