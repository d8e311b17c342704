#include "ivf/netlist/classify.h"
#include "runtime/partition/lookahead.h"
#include "runtime/partition/partition_file.h"
#include "tests/runtime/harness.h"

namespace vcomp::runtime {
namespace {

constexpr Time kNanosecond = 1'000'000;
// Each gate takes 2 ns.
constexpr const char* kLoopBench =
    "INPUT(a)\nOUTPUT(e)\nb = AND(a, f)\nc = NOT(b)\nd = OR(c, a)\ne = NOT(d)\nf = DFF(e)\n";

struct Divided {
  explicit Divided(std::vector<uint32_t> homes, bool replicate = false)
      : cut(model, wiring, natured(replicate), std::move(homes), 2) {}

  const Clusters& natured(bool replicate) {
    if (!replicate) clusters.natures.assign(clusters.natures.size(), Nature::Unique);
    return clusters;
  }
  [[nodiscard]] OutputLookahead lookahead(uint32_t partition) const {
    return find_lookaheads({model, wiring, cut, partition}).at(0);
  }

  ivf::Model model = model_of_bench(kLoopBench);
  Wiring wiring{model};
  Clusters clusters{model, wiring};
  Cut cut;
};

TEST(Lookahead, SumsTheDelaysFromAnImportToAnExport) {
  const Divided divided({0, 1, 1, 1, 0});
  EXPECT_EQ(divided.cut.wire_count(), 2);
  EXPECT_TRUE(divided.cut.is_on_cycle(0));
  const OutputLookahead chain = divided.lookahead(1);
  EXPECT_EQ(chain.all.from_drivers, 2 * kNanosecond);
  EXPECT_EQ(chain.all.from_inputs, 6 * kNanosecond);
  // Its export only reaches a flip-flop's data input, which wakes nothing.
  EXPECT_EQ(chain.waking.from_drivers, kNever);
  const OutputLookahead registered = divided.lookahead(0);
  EXPECT_EQ(registered.waking.from_drivers, 2 * kNanosecond);
  EXPECT_EQ(registered.waking.from_inputs, kNever);
  EXPECT_EQ(registered.waking.causes.value().processes, (std::vector<uint32_t>{0, 1}));
}

TEST(Cut, CopiesConesBackToTheFlipFlops) {
  const Divided divided({0, 0, 1, 1, 0}, true);
  EXPECT_EQ(divided.cut.members[0], (std::vector<uint32_t>{0, 1, 4}));
  EXPECT_EQ(divided.cut.members[1], (std::vector<uint32_t>{0, 1, 2, 3, 4}));
  ASSERT_EQ(divided.cut.channels.size(), 1);
  EXPECT_EQ(divided.cut.channels[0].waking, 0);
}

TEST(Submodel, HoldsOnlyWhatItTouches) {
  const Divided divided({0, 1, 1, 1, 0});
  const Submodel part(divided.model, divided.wiring, divided.cut, 0);
  EXPECT_EQ(part.whole_processes, (std::vector<uint32_t>{0, 4}));
  EXPECT_EQ(part.model.nets.size(), 5);  // a, b, e, f and the clock
  EXPECT_EQ(part.border.exports.size(), 1);
}

std::string partition_file_refusal(const std::string& text, bool share = false) {
  ivf::Model model = model_of_bench(kLoopBench);
  if (share) model.processes[0].group = model.processes[1].group = 5;
  try {
    parse_partition_file(model, Clusters(model, Wiring(model)), 2, "p.txt", text);
  } catch (const PartitionFileError& error) {
    return error.what();
  }
  return "";
}

constexpr const char* kStoredPartition =
    "vcomp-partition 1\npartitions 2\n# partition, process, path\n0 0 top.b\n1 1 top.c\n1 2 top.d\n1 3 "
    "top.e\n0 4 top.f\n";

TEST(PartitionFile, KeepsItsFormat) {
  const Divided divided({0, 1, 1, 1, 0});
  EXPECT_EQ(format_partition_file(divided.model, divided.cut.homes, 2), kStoredPartition);
  for (const char* text :
       {kStoredPartition,
        "\xEF\xBB\xBFvcomp-partition 1\r\n\r\npartitions\t2 \r\n0 4 TOP.F\r\n 0 0 top.b\r\n1 1 top.c\r\n"
        "1 2 top.d\r\n1  3\ttop.e"}) {
    EXPECT_EQ(parse_partition_file(divided.model, divided.clusters, 2, "p.txt", text), divided.cut.homes);
  }
}

TEST(PartitionFile, IsRefusedWithTheReason) {
  const auto changed = [](const std::string& from, const std::string& to) {
    std::string text = kStoredPartition;
    return text.replace(text.find(from), from.size(), to);
  };
  for (const auto& [text, reason] : std::initializer_list<std::pair<std::string, const char*>>{
           {"", "p.txt:1: error: expected 'vcomp-partition NUMBER'"},
           {changed("partition 1", "partition 2"), ":1: error: this partition file has version 2"},
           {changed("partitions 2", "partitions 3"),
            ":2: error: the file has 3 partitions, but this run has 2"},
           {changed("1 2 top.d", "2 2 top.d"), ":6: error: there is no partition 2"},
           {changed("1 2 top.d", "-1 2 top.d"), ":6: error: expected a partition's number"},
           {changed("1 2 top.d", "1 99999999999 top.d"), ":6: error: expected a process's number"},
           {changed("1 2 top.d", "1 5 top.d"), "there is no process 5"},
           {changed("1 2 top.d", "1 2 top.x"), "it was written for another design"},
           {changed("1 2 top.d", "1 1 top.c"), "process 1 (top.c) is listed twice"},
           {changed("1 2 top.d\n", ""), "process 2 (top.d) is not listed"}}) {
    EXPECT_TRUE(contains(partition_file_refusal(text), reason)) << partition_file_refusal(text);
  }
  EXPECT_TRUE(contains(partition_file_refusal(kStoredPartition, true),
                       "process 1 (top.c) must be in partition 0 with process 0 (top.b)"));
}

TEST(Submodel, TakesItsGateTablesFromTheWholeModel) {
  const Divided divided({0, 0, 1, 1, 1});
  const Submodel part(divided.model, divided.wiring, divided.cut, 0);
  ivf::Classifier first(divided.model);
  const ivf::GateTable* const table =
      first.as_gate(divided.model.processes[part.whole_processes[1]]).value().table;
  const ivf::Lore lore = first.take_lore();
  EXPECT_EQ(ivf::Classifier(part.model, &lore).as_gate(part.model.processes[1]).value().table, table);
  EXPECT_TRUE(ivf::Classifier(part.model, &lore).as_gate(part.model.processes[0]));
}

}  // namespace
}  // namespace vcomp::runtime
