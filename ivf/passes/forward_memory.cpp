// Lets a read take its value from the store, or its bytes from the source of the copy, that it would see.
#include <algorithm>

#include "ivf/passes/expression_table.h"
#include "ivf/passes/fold.h"
#include "ivf/passes/passes.h"
#include "ivf/passes/pointers.h"

namespace vcomp::ivf::passes {
namespace {

constexpr int kLongestSearch = 48;
constexpr uint32_t kScalarKinds = 4;

/// Each object has a chain of the writes that it has had since paths last met with different ones.
class Forwarder {
 public:
  explicit Forwarder(Unit& unit)
      : unit_(unit),
        body_(unit.body),
        graph_(unit.graph()),
        definitions_(body_),
        pointers_(unit, definitions_),
        lifetimes_(static_cast<uint32_t>(pointers_.objects().size())),
        latest_(lifetimes_ + 1 + kScalarKinds),
        log_(graph_),
        table_(graph_, instruction_count(body_)) {}

  bool run() {
    const Lists<> meetings = find_meetings();
    for (const uint32_t block : graph_.order()) {
      block_ = block;
      log_.enter(block, [&](const auto& old) { latest_[old.first] = old.second; });
      for (const uint32_t object : meetings[block]) record(object, {});
      for (Instruction& instruction : body_.blocks[block].instructions) visit(instruction);
    }
    insertions_.apply(body_);
    return changed_;
  }

 private:
  struct Write {
    const Instruction* instruction = nullptr;  ///< Null where anything may have changed.
    Access access;
    Access source;  ///< Of a Copy. With it, the latest writes that there were then.
    uint32_t source_write = 0;
    uint32_t lifetime_write = 0;
    uint32_t previous = 0;
  };

  [[nodiscard]] bool ends_lifetimes(const Instruction& in) const {
    return in.op == Op::Free || in.op == Op::Release ||
           (in.op == Op::Call && unit_.workspace.facts[in.ref].summary.writes_shared);
  }

  /// Shared memory has a further chain for each kind of scalar, without the stores of the other kinds.
  [[nodiscard]] uint32_t chain_of(Scalar kind) const { return lifetimes_ + 1 + static_cast<uint32_t>(kind); }

  void for_each_chain(const Instruction& in, const Access& write, auto visit) const {
    visit(write.object);
    if (write.object != Pointers::kShared) return;
    if (in.op == Op::Store) return visit(chain_of(in.scalar));
    for (uint32_t kind = 0; kind < kScalarKinds; ++kind) visit(chain_of(static_cast<Scalar>(kind)));
  }

  Lists<> find_meetings() {
    Lists<> writers;
    for (const uint32_t block : graph_.order()) {
      for (const Instruction& in : body_.blocks[block].instructions) {
        if (info(in.op).action != Action::Write) continue;
        if (ends_lifetimes(in)) writers.add(lifetimes_, block);
        for (const Access& access : pointers_.accesses(in)) {
          if (access.writes) for_each_chain(in, access, [&](uint32_t chain) { writers.add(chain, block); });
        }
      }
    }
    writers.seal(latest_.size());
    Lists<> meetings;
    for (uint32_t object = Pointers::kShared; object < latest_.size(); ++object) {
      for (const uint32_t block : graph_.meeting_points(writers[object])) meetings.add(block, object);
    }
    meetings.seal(body_.blocks.size());
    return meetings;
  }

  void record(uint32_t object, Write write) {
    log_.note({object, latest_[object]});
    write.previous = std::exchange(latest_[object], writes_.size());
    if (write.instruction != nullptr && write.instruction->op == Op::Copy) {
      write.source_write = latest_[write.source.object];
      write.lifetime_write = latest_[lifetimes_];
    }
    writes_.push_back(write);
  }

  /// No write after this one has touched the bytes.
  [[nodiscard]] uint32_t last_write(const Access& read) const { return last_write(read, read.object); }
  [[nodiscard]] uint32_t last_write(const Access& read, uint32_t chain) const {
    uint32_t at = latest_[chain];
    for (int step = 0; step < kLongestSearch; ++step, at = writes_[at].previous) {
      if (writes_[at].instruction == nullptr || may_overlap(writes_[at].access, read)) break;
    }
    return at;
  }

  void visit(Instruction& in) {
    const std::span<const Access> found = pointers_.accesses(in);
    accesses_.assign(found.begin(), found.end());
    for (Access& access : accesses_) {
      if (access.reads && !access.writes && access.operand != kNone) forward_copy(in, access);
    }
    if (accesses_.size() == 1 && in.result != kNone && in.op != Op::Scratch) forward_value(in, accesses_[0]);
    for (const Access& access : accesses_) {
      if (!access.writes || access.object == Pointers::kReadOnly) continue;
      for_each_chain(in, access, [&](uint32_t chain) { record(chain, {&in, access, accesses_[0]}); });
    }
    if (ends_lifetimes(in)) record(lifetimes_, {});
  }

  /// Whether the write gave every byte that the read may see.
  [[nodiscard]] bool covers(const Write& write, const Access& read) const {
    const Place& to = write.access.place;
    if (write.instruction == nullptr || !to.shares_root(read.place) || to.root == kNone) return false;
    if (to.anchor == read.place.anchor && write.access.size >= 0 && read.size >= 0)
      return to.offset <= read.place.offset && read.place.offset + read.size <= to.offset + write.access.size;
    return write.access.is_exact() && write.access.low() <= read.low() && read.high() <= write.access.high();
  }

  void forward_value(Instruction& in, const Access& read) {
    if (in.op == Op::Call || in.op == Op::Host || in.operands.size() > 3) return;
    const bool is_typed = in.op == Op::Load && read.object == Pointers::kShared;
    const uint32_t last = last_write(read, is_typed ? chain_of(in.scalar) : read.object);
    if (in.op == Op::Load && covers(writes_[last], read) && take_stored(in, read, writes_[last])) return;
    constexpr uint32_t kKernels = 256;
    if (last >= kNone / kKernels) return;
    const Expression key = Expression::of(in, in.operands.size(), last * kKernels + in.ref % kKernels);
    if (const auto earlier = table_.find_or_enter(key, block_, Operand::reg(in.result)))
      changed_ = become(in, *earlier);
  }

  bool take_stored(Instruction& load, const Access& read, const Write& write) {
    const Instruction& store = *write.instruction;
    if (store.op != Op::Store && store.op != Op::Fill) return false;
    const Operand value = store.operands[2];
    if (store.op == Op::Fill && is_integer(value))
      return changed_ =
                 become(load, decode(std::string(read.size, static_cast<char>(value.bits)), load.scalar));
    return store.scalar == load.scalar && (changed_ = become(load, value));
  }

  /// The read as it would be at the copy's source, if that still holds the same bytes.
  std::optional<Access> at_source(const Write& copy, const Access& read) const {
    Access moved = copy.source;
    if (may_overlap(moved, copy.access)) return std::nullopt;
    if (read.place.anchor == copy.access.place.anchor && read.size >= 0) {
      moved.place.offset += read.place.offset - copy.access.place.offset;
      moved.size = read.size;
    }
    const Place::Base base = moved.place.base;
    if (base <= Place::Base::Scratch && latest_[lifetimes_] != copy.lifetime_write) return std::nullopt;
    if (last_write(moved) > copy.source_write) return std::nullopt;
    const auto spoils = [&](const Access& other) { return other.writes && may_overlap(other, moved); };
    return std::ranges::any_of(accesses_, spoils) ? std::nullopt : std::optional(moved);
  }

  void forward_copy(Instruction& in, Access& read) {
    if (read.object == Pointers::kReadOnly) return;
    const Write& copy = writes_[last_write(read)];
    if (!covers(copy, read) || copy.instruction->op != Op::Copy || !at_source(copy, read)) return;
    if (in.op == Op::Call && !is_plain_argument(in, read)) return;
    const Place target = copy.access.place;
    // The steps from the copy's anchor to the pointer, to be taken again from the source.
    std::vector<Operand> steps;
    Operand pointer = in.operands[read.operand];
    for (Place place; (place = pointers_.place_of(pointer)).anchor != target.anchor;) {
      const Instruction* step = definitions_.of(pointer, Op::Offset);
      if (step == nullptr || steps.size() == 4) return;
      steps.push_back(step->operands[1]);
      pointer = step->operands[0];
    }
    if (const int64_t rest = pointers_.place_of(pointer).offset - target.offset; rest != 0)
      steps.push_back(Operand::integer(rest));
    pointer = copy.instruction->operands[1];
    for (; !steps.empty(); steps.pop_back()) {
      const Instruction sum{
          .op = Op::Offset, .result = add_register(body_, Class::Ptr), .operands = {pointer, steps.back()}};
      pointers_.derive(sum);
      insertions_.before(block_, in, sum);
      pointer = Operand::reg(sum.result);
    }
    in.operands[read.operand] = pointer;
    read = pointers_.accesses(in)[&read - accesses_.data()];
    changed_ = true;
  }

  /// The callee only reads it, and the same bytes throughout.
  [[nodiscard]] bool is_plain_argument(const Instruction& call, const Access& read) const {
    const Summary& callee = unit_.workspace.facts[call.ref].summary;
    return callee.is_known && !callee.parameters[read.operand].captures &&
           std::ranges::none_of(
               accesses_, [&](const Access& other) { return other.writes && may_overlap(other, read); });
  }

  Unit& unit_;
  Body& body_;
  const Graph& graph_;
  Definitions definitions_;
  Pointers pointers_;
  const uint32_t lifetimes_;  ///< A stand-in object, written wherever memory may be given back.
  std::vector<Write> writes_{1};
  std::vector<uint32_t> latest_;  ///< By object.
  UndoLog<std::pair<uint32_t, uint32_t>> log_;
  ExpressionTable table_;
  Insertions insertions_;
  std::vector<Access> accesses_;  ///< Of the present instruction.
  uint32_t block_ = 0;
  bool changed_ = false;
};

}  // namespace

bool forward_memory(Unit& unit) { return Forwarder(unit).run(); }

}  // namespace vcomp::ivf::passes
