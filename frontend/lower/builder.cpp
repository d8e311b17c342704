// Instructions, blocks and checks.
#include "frontend/lower/builder.h"

#include <algorithm>

namespace vcomp::lower {

using ivf::Class;
using ivf::Op;

namespace {

std::string image_of(const Val& value, const sem::Type* type) {
  if (!value.is_constant()) return "?";
  if (value.is_real()) return std::to_string(value.as_real());
  if (type == nullptr) return std::to_string(value.bits);
  const sem::Type& base = *type->base;
  if (static_cast<size_t>(value.bits) < base.literals.size()) return std::string(base.literals[value.bits]);
  return std::to_string(value.bits) + (base.units.empty() ? "" : " " + std::string(base.units.front().name));
}

std::string fill_in(const Builder::Message& message, const std::vector<Val>& values) {
  std::string text;
  for (size_t i = 0; i < message.text.size(); ++i) {
    if (message.text[i] != '{') {
      text += message.text[i];
    } else if (message.text[++i] == '{') {
      text += '{';
    } else {
      text += image_of(values.at(message.text[i++] - '0'), message.type);
    }
  }
  return text;
}

bool is_safe_anywhere(const ivf::Instruction& instruction) {
  switch (instruction.op) {
    case Op::Select:
    case Op::Add:
    case Op::Sub:
    case Op::And:
    case Op::Or:
    case Op::Xor:
    case Op::Eq:
    case Op::Ne:
    case Op::Lt:
    case Op::Le:
    case Op::Mul:
    case Op::Signal:
    case Op::Constant:
    case Op::Offset:
    case Op::Load:
      return true;
    default:
      return false;
  }
}

}  // namespace

Builder::Builder(Tables& tables, const Sources& sources, Purpose purpose, std::string_view name, Loc loc)
    : tables_(tables), sources_(sources), purpose_(purpose), loc_(loc), name_(name), own_loc_(loc) {
  if (purpose == Purpose::Static) return;
  body_.resumable = purpose == Purpose::Resumable;
  body_.sites.emplace_back();
  reached_[label()] = true;
}

Val Builder::within(Val value, int64_t low, int64_t high) {
  if (value.is_constant() || value.cls != Class::Int) return value;
  value.low = std::max(value.low, low);
  value.high = std::max(value.low, std::min(value.high, high));
  return value;
}

Val Builder::variable(Class cls, int64_t low, int64_t high) {
  Val value;
  value.kind = Val::Kind::Register;
  value.cls = cls;
  value.bits = static_cast<int64_t>(body_.registers.size());
  value.low = low;
  value.high = high;
  body_.registers.push_back(cls);
  return value;
}

Val Builder::parameter(Class cls) {
  assert(body_.registers.size() == body_.parameter_count);
  ++body_.parameter_count;
  return variable(cls);
}

void Builder::assign(const Val& variable, const Val& value) {
  append(Op::Move, static_cast<uint32_t>(variable.bits), {value}, {});
  reads_.clear();
}

Val Builder::snapshot(const Val& variable) {
  return within(shared(variable.cls, Op::Move, {variable}, {}, true), variable.low, variable.high);
}

ivf::Operand Builder::operand(const Val& value) {
  if (value.is_constant()) {
    return {value.is_real() ? ivf::Operand::Kind::Real : ivf::Operand::Kind::Int, value.bits};
  }
  Val plain = value;
  plain.addend = 0;
  if (plain.kind == Val::Kind::Pinned) plain = unpin(plain);
  if (value.addend != 0) plain = shared(Class::Int, Op::Add, {plain, value.addend}, {}, false);
  return ivf::Operand::reg(static_cast<uint32_t>(plain.bits));
}

void Builder::append(Op op, uint32_t result, const std::vector<Val>& operands, const Extras& extras) {
  if (purpose_ == Purpose::Static) throw Failure{loc_, "this value is not known during elaboration"};
  if (!reachable()) return;
  ivf::Instruction instruction{
      .op = op, .scalar = extras.scalar, .result = result, .ref = extras.ref, .site = extras.site};
  instruction.operands.reserve(operands.size());
  for (const Val& value : operands) instruction.operands.push_back(operand(value));
  body_.blocks[current_].instructions.push_back(std::move(instruction));
}

void Builder::emit(Op op, const std::vector<Val>& operands, const Extras& extras) {
  append(op, ivf::kNone, operands, extras);
  reads_.clear();
}

Val Builder::compute(Class cls, Op op, const std::vector<Val>& operands, const Extras& extras) {
  const Val result = variable(cls);
  append(op, static_cast<uint32_t>(result.bits), operands, extras);
  if (op == Op::Call || op == Op::Host) reads_.clear();
  return result;
}

Val Builder::shared(Class cls, Op op, const std::vector<Val>& operands, const Extras& extras, bool reads) {
  if (!reachable() || purpose_ == Purpose::Static) return compute(cls, op, operands, extras);
  const ivf::Operand a = operands.empty() ? ivf::Operand() : operand(operands[0]);
  const ivf::Operand b = operands.size() < 2 ? ivf::Operand() : operand(operands[1]);
  const uint32_t detail = op == Op::Load ? static_cast<uint32_t>(extras.scalar) : extras.ref;
  const Key key{op, detail, a.kind, a.bits, b.kind, b.bits};
  auto& known = reads ? reads_ : pure_;
  if (const auto found = known.find(key); found != known.end()) {
    Val result = variable(cls);
    body_.registers.pop_back();
    result.bits = found->second;
    return result;
  }
  const Val result = compute(cls, op, operands, extras);
  known.emplace(key, static_cast<uint32_t>(result.bits));
  return result;
}

uint32_t Builder::site(Loc loc, ivf::Site::Kind kind, std::string_view text, const sem::Type* type) {
  if (!reachable() || purpose_ == Purpose::Static) return 0;
  const Position position = sources_.position(loc ? loc : loc_);
  ivf::Site row{.kind = kind,
                .in_ieee = is_built_in(loc) && position.file.starts_with("ieee"),
                .file = tables_.string(position.file),
                .line = position.line,
                .column = position.column,
                .text = tables_.string(text),
                .caller = inlined_at_};
  if (type != nullptr && (type->kind == sem::Type::Kind::Enum || type->kind == sem::Type::Kind::Physical)) {
    row.type = tables_.type({.type = type->base, .size = ivf::size_of(scalar_of(*type))});
  }
  body_.sites.push_back(row);
  return static_cast<uint32_t>(body_.sites.size() - 1);
}

uint32_t Builder::message_site(const Message& message) {
  return site(message.loc, ivf::Site::Kind::Error, message.text, message.type);
}

void Builder::fail(const Message& message, const std::vector<Val>& values) {
  if (purpose_ == Purpose::Static) throw Failure{message.loc ? message.loc : loc_, fill_in(message, values)};
  terminate(Op::Fail, values, {}, message_site(message));
}

Val Builder::check_range(const Val& value, const Val& low, const Val& high, const Message& message) {
  if (value.is_constant() && low.is_constant() && high.is_constant()) {
    if (!both(le(low, value), le(value, high)).is(1)) fail(message, {value, low, high});
    return value;
  }
  if (!value.is_real() && value.low >= low.high && value.high <= high.low) return value;
  // What follows a check that cannot pass may compute with impossible values, so it must not be built.
  if (!value.is_real() && std::max(value.low, low.low) > std::min(value.high, high.high)) {
    fail(message, {value, low, high});
    return value;
  }
  append(Op::CheckRange, ivf::kNone, {value, low, high}, {.site = message_site(message)});
  return within(value, low.low, high.high);
}

void Builder::check_equal(const Val& a, const Val& b, const Message& message) {
  if (a.same(b)) return;
  if (a.is_constant() && b.is_constant()) return fail(message, {a, b});
  append(Op::CheckEqual, ivf::kNone, {a, b}, {.site = message_site(message)});
}

void Builder::check(const Val& condition, const Message& message, const std::vector<Val>& values) {
  if (condition.is(0)) return fail(message, values);
  if (condition.is_constant()) return;
  std::vector<Val> operands{condition};
  operands.insert(operands.end(), values.begin(), values.end());
  append(Op::Check, ivf::kNone, operands, {.site = message_site(message)});
}

Builder::Label Builder::label() {
  body_.blocks.emplace_back();
  reached_.push_back(false);
  return static_cast<Label>(reached_.size() - 1);
}

void Builder::start(Label label) {
  current_ = label != ivf::kNone && reached_[label] ? label : ivf::kNone;
  paused_ = ivf::kNone;
  pure_.clear();
  reads_.clear();
}

Builder::Label Builder::pause() { return paused_ = std::exchange(current_, ivf::kNone); }

void Builder::resume(Label label) {
  if (label != paused_) start(label);
  current_ = label;
}

void Builder::terminate(Op op, const std::vector<Val>& operands, std::vector<Label> targets, uint32_t site) {
  append(op, ivf::kNone, operands, {.site = site});
  if (!reachable()) return;
  for (const Label target : targets) reached_[target] = true;
  body_.blocks[pause()].targets = std::move(targets);
}

void Builder::jump(Label target) { terminate(Op::Jump, {}, {target}, ivf::kNone); }

void Builder::branch(const Val& condition, Label if_true, Label if_false) {
  if (condition.is_constant()) return jump(condition.is(0) ? if_false : if_true);
  terminate(Op::Branch, {condition}, {if_true, if_false}, ivf::kNone);
}

void Builder::dispatch(const Val& value, Label otherwise,
                       const std::vector<std::pair<int64_t, Label>>& cases) {
  std::vector<Val> operands{value};
  std::vector<Label> targets{otherwise};
  for (const auto& [key, target] : cases) {
    if (value.is(key)) return jump(target);
    operands.emplace_back(key);
    targets.push_back(target);
  }
  if (value.is_constant() || cases.empty()) return jump(otherwise);
  terminate(Op::Switch, operands, std::move(targets), ivf::kNone);
}

void Builder::declare_result(Class cls) {
  body_.has_result = true;
  body_.result = cls;
}

void Builder::leave(const std::optional<Val>& result) {
  if (result) declare_result(result->cls);
  terminate(Op::Return, result ? std::vector<Val>{*result} : std::vector<Val>(), {}, ivf::kNone);
}

void Builder::suspend(int listens) {
  const Label resume = label();
  terminate(Op::Wait, {listens}, {resume}, ivf::kNone);
  start(resume);
}

bool Builder::try_speculate(Label before, Label taken) {
  constexpr size_t kMostInstructions = 12;
  if (before == ivf::kNone || current_ != taken) return false;
  std::vector<ivf::Instruction>& extra = body_.blocks[taken].instructions;
  if (extra.size() > kMostInstructions || !std::ranges::all_of(extra, is_safe_anywhere)) return false;
  ivf::Block& block = body_.blocks[before];
  block.instructions.pop_back();
  for (const Label target : std::exchange(block.targets, {})) reached_[target] = false;
  std::ranges::move(extra, std::back_inserter(block.instructions));
  extra.clear();
  current_ = before;
  return true;
}

Builder::TempScope Builder::begin_temps() {
  return {current_, reachable() ? body_.blocks[current_].instructions.size() : 0,
          std::exchange(uses_scratch_, false)};
}

void Builder::close_temps(TempScope& scope) {
  if (uses_scratch_ && scope.block != ivf::kNone) {
    scope.mark = variable(Class::Int);
    auto& instructions = body_.blocks[scope.block].instructions;
    instructions.insert(instructions.begin() + static_cast<ptrdiff_t>(scope.position),
                        {.op = Op::Mark, .result = static_cast<uint32_t>(scope.mark->bits)});
  }
  uses_scratch_ = scope.outer_used;
}

void Builder::release_temps(const TempScope& scope) {
  if (scope.mark) append(Op::Release, ivf::kNone, {*scope.mark}, {});
}

bool Builder::has_code() const { return !body_.blocks.front().instructions.empty(); }

void Builder::remove_unreachable_blocks() {
  std::vector<Label> number(reached_.size());
  std::vector<ivf::Block> blocks;
  for (size_t i = 0; i < reached_.size(); ++i) {
    number[i] = static_cast<Label>(blocks.size());
    if (reached_[i]) blocks.push_back(std::move(body_.blocks[i]));
  }
  for (ivf::Block& block : blocks) {
    for (Label& target : block.targets) target = number[target];
  }
  body_.blocks = std::move(blocks);
}

ivf::Body Builder::finish() {
  current_ = 0;
  inlined_at_ = ivf::kNone;
  site(own_loc_, ivf::Site::Kind::Call, name_);
  body_.sites.front() = body_.sites.back();
  body_.sites.pop_back();
  body_.name = name_;
  remove_unreachable_blocks();
  if (frame_local_ != ivf::kNone) body_.locals[frame_local_] = static_cast<uint32_t>(frame_->size);
  if (body_.resumable) {
    body_.frame_size = static_cast<uint32_t>(frame_->size);
    spill_across_waits(body_);
  }
  return std::move(body_);
}

}  // namespace vcomp::lower
