#include "codegen/emit/function.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "codegen/emit/expressions.h"
#include "codegen/emit/selection.h"
#include "codegen/emit/text.h"
#include "ivf/abi.h"
#include "ivf/flow.h"
#include "ivf/ops.h"
#include "lib/native/table.h"

namespace vcomp::codegen {
namespace {

using ivf::Class;
using ivf::Instruction;
using ivf::Op;
using ivf::Operand;

const char* type_of(Class cls) {
  return cls == Class::Int ? "int64_t" : cls == Class::Real ? "double" : "uint8_t*";
}

std::string from_cell(const std::string& cell, Class cls) {
  return cls == Class::Int ? cell : cls == Class::Real ? concat("real_of(", cell, ")") : "(uint8_t*)" + cell;
}

class FunctionWriter {
 public:
  FunctionWriter(const ivf::Model& model, const ivf::Body& body, bool debug, Entry entry)
      : model_(model),
        body_(body),
        debug_(debug),
        entry_(entry),
        of_(model, body),
        chosen_(entry == Entry::Takeover ? blocks_reached(body, ivf::loop_heads(body))
                : debug                  ? std::vector<bool>(body.blocks.size(), true)
                                         : blocks_worth_compiling(model, body)) {}

  std::string write() {
    text_ = "(Context& c, const Routine& self, void* data) {\n";
    survey();
    declare_context();
    if (entry_ == Entry::Takeover) {
      take_over();
    } else {
      declare_registers();
      declare_locals();
      dispatch();
    }
    for (block_ = 0; block_ < body_.blocks.size(); ++block_) {
      if (!chosen_[block_]) continue;
      text_ += concat("b", block_, ":;\n");
      for (const Instruction& instruction : body_.blocks[block_].instructions) statement(instruction);
    }
    return text_ + "}\n";
  }

 private:
  template <class... Pieces>
  void line(const Pieces&... pieces) {
    if (debug_) {
      const ivf::Site& site = body_.sites[site_];
      text_ += concat("#line ", std::clamp<uint32_t>(site.line, 1, INT32_MAX));
      if (site.file != file_) text_ += " " + string_literal(model_.strings[site.file].c_str());
      file_ = site.file;
      text_ += '\n';
    }
    text_ += concat("  ", pieces..., "\n");
  }

  [[nodiscard]] bool uses(Op op) const { return used_ops_[static_cast<size_t>(op)]; }

  void survey() {
    for (size_t i = 0; i < body_.resume_points.size(); ++i)
      wait_positions_.emplace(body_.resume_points[i], i + 1);
    used_locals_.resize(body_.locals.size());
    used_registers_.resize(body_.registers.size());
    for (uint32_t block = 0; block < body_.blocks.size(); ++block) {
      if (!chosen_[block]) continue;
      for (const Instruction& instruction : body_.blocks[block].instructions) {
        note_use(instruction);

        if (instruction.op == Op::Call || instruction.op == Op::Host) {
          most_arguments_ = std::max({most_arguments_, instruction.operands.size(), size_t{1}});
        }
      }
    }
  }

  void note_use(const Instruction& instruction) {
    used_ops_[static_cast<size_t>(instruction.op)] = true;
    if (instruction.op == Op::Local) used_locals_[instruction.ref] = true;
    for (const Operand& operand : instruction.operands) {
      if (!operand.is_register() || used_registers_[operand.bits]) continue;
      used_registers_[operand.bits] = true;
      // Its definition may lie in a block that is left out.
      if (of_.registers().is_folded(operand.bits)) note_use(*of_.registers().definition(operand));
    }
  }

  void declare_context() {
    const bool uses_slots = uses(Op::Signal) || uses(Op::Parameter);
    if (uses_slots || uses(Op::Self)) line("uint8_t* const process = c.frame;");
    if (uses_slots) line("const int32_t* const slots = (const int32_t*)process;");
    if (uses(Op::Signal)) line("uint8_t* const signals = c.signals;");
    if (uses(Op::Address) || uses(Op::Handle)) line("uint8_t* const memory = c.memory;");
    if (most_arguments_ > 0) line("int64_t arguments[", most_arguments_, "];");
    if (uses(Op::AddChecked) || uses(Op::SubChecked) || uses(Op::MulChecked)) line("int64_t checked;");
  }

  void declare_registers() {
    constexpr size_t kLineLength = 96;
    std::string names[3];
    const auto flush = [&](Class cls) {
      std::string& list = names[static_cast<size_t>(cls)];
      if (!list.empty())
        line(cls == Class::Ptr ? "uint8_t" : type_of(cls), " ", std::exchange(list, {}), ";");
    };
    for (uint32_t i = 0; i < body_.registers.size(); ++i) {
      const Class cls = body_.registers[i];
      if (!has_variable(i)) continue;
      if (i < body_.parameter_count) {
        const std::string cell = body_.resumable ? "data" : concat("((const int64_t*)data)[", i, "]");
        line(type_of(cls), " r", i, " = ", from_cell(cell, cls), ";");
        continue;
      }
      std::string& list = names[static_cast<size_t>(cls)];
      list += concat(list.empty() ? "" : ", ", cls == Class::Ptr ? "*r" : "r", i);
      if (list.size() > kLineLength) flush(cls);
    }
    for (const Class cls : {Class::Int, Class::Real, Class::Ptr}) flush(cls);
  }

  void declare_locals() {
    uint64_t native = 0;
    uint64_t outside = 0;
    std::vector<std::pair<size_t, uint64_t>> offsets;
    for (size_t i = 0; i < body_.locals.size(); ++i) {
      if (!used_locals_[i]) continue;
      const uint64_t size = (std::max<uint64_t>(body_.locals[i], 1) + 7) / 8 * 8;
      if (native + size <= ivf::kMaxNativeLocals) {
        line("alignas(8) uint8_t local", i, "[", std::max<uint32_t>(body_.locals[i], 1), "];");
        native += size;
      } else {
        offsets.emplace_back(i, outside);
        outside += size;
      }
    }
    takes_stack_ = outside > 0;
    if (takes_stack_) line("uint8_t* const stack = take_stack(c, self, ", outside, ");");
    for (const auto& [i, offset] : offsets) line("uint8_t* const local", i, " = stack + ", offset, ";");
  }

  void dispatch() {
    const std::vector<uint32_t>& points = body_.resume_points;
    const bool is_whole = std::ranges::count(chosen_, false) == 0;
    if (is_whole && points.empty()) return;
    if (is_whole && points.size() == 1)
      return line("if (__builtin_expect(*(I32*)data != 0, 1)) goto b", points[0], ";");
    line("switch (*(I32*)data) {");
    if (!is_whole && chosen_[0]) line("  case 0: goto b0;");
    for (size_t i = 0; i < points.size(); ++i) {
      if (chosen_[points[i]]) line("  case ", i + 1, ": goto b", points[i], ";");
    }
    line("}");
    if (!is_whole) leave("vcomp_interpret(c, self, data)");
  }

  void take_over() {
    line("const ivf::Takeover& from = *(const ivf::Takeover*)data;");
    if (body_.resumable) line("data = (void*)from.registers[0];");
    for (uint32_t i = 0; i < body_.registers.size(); ++i) {
      const Class cls = body_.registers[i];
      if (has_variable(i))
        line(type_of(cls), " r", i, " = ", from_cell(concat("from.registers[", i, "]"), cls), ";");
    }
    for (size_t i = 0; i < body_.locals.size(); ++i) {
      if (used_locals_[i]) line("uint8_t* const local", i, " = from.locals[", i, "];");
    }
    line("switch (from.block) {");
    for (const uint32_t head : ivf::loop_heads(body_)) line("  case ", head, ": goto b", head, ";");
    line("}");
    line("__builtin_trap();");
  }

  [[nodiscard]] bool has_variable(uint32_t index) const {
    return index != ivf::kNone && used_registers_[index] && !of_.registers().is_folded(index);
  }

  /// The start of a statement that gives the instruction's result.
  [[nodiscard]] std::string target(const Instruction& instruction) const {
    return has_variable(instruction.result) ? concat("r", instruction.result, " = ") : "";
  }

  void statement(const Instruction& instruction) {
    if (instruction.site != ivf::kNone) site_ = instruction.site;
    switch (ivf::info(instruction.op).action) {
      case ivf::Action::Pure:
      case ivf::Action::Read:
        if (has_variable(instruction.result)) line(target(instruction), of_.result_of(instruction), ";");
        return;
      case ivf::Action::Check:
        return check(instruction);
      case ivf::Action::End:
        return terminator(instruction);
      case ivf::Action::Write:
        if (instruction.op >= Op::Drive) return assignment(instruction);
        return instruction.op >= Op::Call ? call(instruction) : memory(instruction);
    }
  }

  [[nodiscard]] std::string failure(const Instruction& instruction, size_t first) const {
    std::string cells;
    uint32_t reals = 0;
    for (size_t i = first; i < instruction.operands.size(); ++i) {
      const Operand& operand = instruction.operands[i];
      cells += ", " + of_.cell(operand);
      if (ivf::class_of(body_, operand) == Class::Real && i - first < 32) reals |= 1U << (i - first);
    }
    return concat("fail", reals != 0 ? concat("<", reals, "U>") : "", "(c, self, ", instruction.site, cells,
                  ");");
  }

  void check(const Instruction& instruction) {
    const std::vector<Operand>& operands = instruction.operands;
    const std::string a = of_.value(operands[0]);
    if (instruction.op == Op::Check) return line("if (!", a, ") ", failure(instruction, 1));
    if (instruction.op == Op::Round) {
      return line(target(instruction), "round_to_integer(c, self, ", instruction.site, ", ", a, ");");
    }
    const std::string b = of_.value(operands[1]);
    switch (instruction.op) {
      case Op::CheckEqual:
        return line("if (", a, " != ", b, ") ", failure(instruction, 0));
      case Op::CheckRange:
        return line("if (!((", b, " <= ", a, ") & (", a, " <= ", of_.value(operands[2]), "))) ",
                    failure(instruction, 0));
      case Op::Pow:
        return line(target(instruction), "power(c, self, ", instruction.site, ", ", a, ", ", b, ");");
      default:
        line("if (__builtin_", ivf::info(instruction.op).name.substr(0, 3), "_overflow(", a, ", ", b,
             ", &checked)) ", failure(instruction, 0));
        if (has_variable(instruction.result)) line(target(instruction), "checked;");
    }
  }

  void memory(const Instruction& instruction) {
    const std::vector<Operand>& operands = instruction.operands;
    const auto value = [&](size_t i) { return of_.value(operands[i]); };
    const auto to = [&] { return of_.pointer(operands[0]); };
    switch (instruction.op) {
      case Op::Store:
        return line(Expressions::scalar_at(to(), operands[1].bits, instruction.scalar), " = ", value(2), ";");
      case Op::Copy:
        return line("__builtin_memmove(", to(), ", ", of_.source(operands[1]), ", ", value(2), ");");
      case Op::Fill:
        return line("__builtin_memset(", to(), ", ", value(2), ", ", value(1), ");");
      case Op::Repeat:
        return line("repeat(", to(), ", ", value(1), ", ", of_.source(operands[2]), ", ", value(3), ");");
      case Op::New:
        return line(target(instruction), "c.services.allocate(c, self, ", instruction.site, ", ", value(0),
                    ");");
      case Op::Free:
        return line("c.services.free(c, self, ", instruction.site, ", ", value(0), ");");
      case Op::Scratch:
        return line(target(instruction), "scratch(c, self, ", instruction.site, ", ", value(0), ");");
      default:
        return line("c.scratch_top = c.scratch_base + ", value(0), ";");
    }
  }

  void call(const Instruction& instruction) {
    const std::vector<Operand>& operands = instruction.operands;
    if (instruction.op == Op::Native) return native(instruction);
    std::string data = "arguments";
    if (instruction.op == Op::Call && model_.bodies[instruction.ref].resumable) {
      data = of_.pointer(operands[0]);
    } else {
      for (size_t i = 0; i < operands.size(); ++i) line("arguments[", i, "] = ", of_.cell(operands[i]), ";");
    }
    const bool is_host = instruction.op == Op::Host;
    const std::string cell =
        concat(is_host ? "c.services.host" : "call", "(c, self, ", instruction.site, ", ",
               is_host ? instruction.ref : of_.links().index_of(instruction), ", ", data, ")");
    const Class cls = has_variable(instruction.result) ? body_.registers[instruction.result] : Class::Int;
    const std::string name = is_host ? std::string(ivf::info(static_cast<ivf::Service>(instruction.ref)).name)
                             : debug_ ? identifier_from(model_.bodies[instruction.ref].name)
                                      : "";
    line(target(instruction), from_cell(cell, cls), ";", name.empty() ? "" : "  // " + name);
  }

  void native(const Instruction& instruction) {
    const native::Entry& entry = *native::find(model_.natives[instruction.ref]);
    std::string arguments;
    for (size_t i = 0; i < instruction.operands.size(); ++i) {
      const Operand& operand = instruction.operands[i];
      const char kind = entry.signature[i + 1];
      if (i > 0) arguments += ", ";
      arguments += kind == 'c'   ? of_.source(operand)
                   : kind == 'p' ? of_.pointer(operand)
                                 : of_.value(operand);
    }
    line(target(instruction), "native::", entry.name, "(", arguments, ");");
  }

  void assignment(const Instruction& instruction) {
    static constexpr const char* kTypes[] = {"uint8_t", "int32_t", "int64_t", "double"};
    const std::vector<Operand>& operands = instruction.operands;
    const auto value = [&](size_t i) { return of_.value(operands[i]); };
    if (instruction.op == Op::SetTimeout) return line("ivf::set_timeout(c, ", value(0), ");");
    const std::string driver = of_.pointer(operands[0]);
    if (instruction.op == Op::Drive) {
      return line(instruction.direct ? "ivf::drive_direct<" : "ivf::drive<",
                  kTypes[static_cast<int>(instruction.scalar)], instruction.direct ? ">(" : ">(c, ", driver,
                  " + ", value(1), ", ", value(2), ");");
    }
    if (instruction.op == Op::DriveBytes) {
      return line(instruction.direct ? "ivf::drive_bytes_direct(" : "ivf::drive_bytes(c, ", driver, ", ",
                  of_.source(operands[1]), ", ", value(2), ");");
    }
    line("ivf::schedule(c, ", driver, ", ", of_.pointer(operands[1]), ", ", value(2), ", ", value(3), ", ",
         value(4), ");");
  }

  void jump(uint32_t block) {
    if (block != block_ + 1) line("goto b", block, ";");
  }

  void leave(const std::string& result) {
    if (!takes_stack_) return line("return ", result, ";");
    line("c.stack_top = stack;");
    line("return ", result, ";");
  }

  void select(const Instruction& instruction, const std::vector<uint32_t>& targets) {
    line("switch (", of_.value(instruction.operands[0]), ") {");
    std::unordered_set<int64_t> seen;
    for (size_t i = 1; i < targets.size(); ++i) {
      const Operand& key = instruction.operands[i];
      if (seen.insert(key.bits).second) line("  case ", of_.value(key), ": goto b", targets[i], ";");
    }
    line("}");
    jump(targets[0]);
  }

  void wait(int64_t listens, uint32_t resume_point) {
    line("*(I32*)data = ", wait_positions_.at(resume_point), ";");
    if (listens != 2) line("c.listens = ", listens, ";");
    if (uses(Op::Scratch) || uses(Op::Call)) line("c.scratch_top = c.scratch_base;");
    leave("1");
  }

  void terminator(const Instruction& instruction) {
    const std::vector<Operand>& operands = instruction.operands;
    const std::vector<uint32_t>& targets = body_.blocks[block_].targets;
    switch (instruction.op) {
      case Op::Jump:
        return jump(targets[0]);
      case Op::Branch:
        if (targets[0] == block_ + 1)
          return line("if (!", of_.value(operands[0]), ") goto b", targets[1], ";");
        line("if (", of_.value(operands[0]), ") goto b", targets[0], ";");
        return jump(targets[1]);
      case Op::Switch:
        return select(instruction, targets);
      case Op::Return:
        return leave(operands.empty() ? "0" : of_.cell(operands[0]));
      case Op::Wait:
        return wait(operands[0].bits, targets[0]);
      default:
        return line(failure(instruction, 0));
    }
  }

  const ivf::Model& model_;
  const ivf::Body& body_;
  bool debug_;
  Entry entry_;
  Expressions of_;
  std::vector<bool> chosen_;  ///< The blocks to write.
  std::string text_;
  bool used_ops_[ivf::kOpCount] = {};
  std::vector<bool> used_locals_;
  std::vector<bool> used_registers_;
  std::unordered_map<uint32_t, size_t> wait_positions_;  ///< By block.
  size_t most_arguments_ = 0;
  bool takes_stack_ = false;
  uint32_t block_ = 0;
  uint32_t site_ = 0;  ///< The last one seen, which stands for instructions that have none.
  uint32_t file_ = ivf::kNone;
};

}  // namespace

std::string function_text(const ivf::Model& model, const ivf::Body& body, bool debug, Entry entry) {
  return FunctionWriter(model, body, debug, entry).write();
}

}  // namespace vcomp::codegen
