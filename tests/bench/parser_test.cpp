#include "frontend/bench/parser.h"

#include <gtest/gtest.h>

#include <random>

namespace vcomp::bench {
namespace {

struct Parsed {
  std::optional<Netlist> netlist;
  std::string messages;
};

Parsed parse_text(std::string text) {
  Parsed result;
  Sources sources;
  Diagnostics diagnostics(sources, [&](std::string_view message) { result.messages += message; });
  result.netlist = parse(sources.add("some/folder/top.1.bench", std::move(text)), diagnostics);
  return result;
}

// The whole circuit on one line, or the messages if it has errors.
std::string summary(std::string text) {
  const Parsed parsed = parse_text(std::move(text));
  if (!parsed.netlist) return parsed.messages;
  const Netlist& netlist = *parsed.netlist;
  std::string result = netlist.name;
  for (const NetIndex net : netlist.inputs) result += " <" + netlist.nets[net].name;
  for (const NetIndex net : netlist.outputs) result += " >" + netlist.nets[net].name;
  for (const Gate& gate : netlist.gates) {
    result += " " + netlist.nets[gate.output].name + "=" + std::string(traits(gate.kind).keyword);
    for (const NetIndex net : netlist.inputs_of(gate)) result += ":" + netlist.nets[net].name;
  }
  return result;
}

Femtoseconds longest_path_of(std::string text) {
  return longest_path(parse_text(std::move(text)).netlist.value_or(Netlist{}));
}

constexpr std::string_view kPlain = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = NAND(a, b)\n";

TEST(BenchParser, ReadsFilesAsPeopleSaveThem) {
  std::string utf16 = "\xff\xfe";
  for (const char c : kPlain) utf16 += {c, '\0'};
  for (const std::string& text : std::vector<std::string>{
           std::string(kPlain), utf16, "\xef\xbb\xbfINPUT(a)\r\nINPUT(b)\r\nOUTPUT(y)\r\ny = NAND(a, b)",
           "# caf\xe9\n\n\ty\t=\tnand ( a ; b ) # gate\noutput(y);\ninput(a, b)\n",
           "INPUT(a); INPUT(b), OUTPUT(y)\ny = NAND(a, # first\n  b)\n"}) {
    EXPECT_EQ(summary(text), "top.1 <a <b >y y=NAND:a:b") << text;
  }
}

TEST(BenchParser, TakesAnyNetName) {
  EXPECT_EQ(summary("INPUT(1)\nINPUT(_a_)\nOUTPUT(1)\nINPUT = BUF(1)\nq[0] = DFF(_a_)\nQ[0] = vdd\n"),
            "top.1 <1 <_a_ >1 INPUT=BUFF:1 q[0]=DFF:_a_ Q[0]=VDD");
}

TEST(BenchParser, WarnsOfUndrivenNets) {
  const Parsed parsed = parse_text("OUTPUT(y)\ny = NOT(ghost)\n");
  EXPECT_TRUE(parsed.netlist);
  EXPECT_NE(parsed.messages.find(":2:9: warning: nothing drives net \"ghost\""), std::string::npos)
      << parsed.messages;
}

TEST(BenchParser, LocatesEachError) {
  const std::string messages =
      summary("INPUT(a)\na = NOT(a)\nb = MUX(a)\nc = NOT(a, a)\nd = AND(a\n<html> x\nINPUT()\n");
  for (const char* expected : {":2:1: error: net \"a\" is driven twice", ":1:7: note: its first driver",
                               ":3:5: error: gate type \"MUX\"", ":4:5: error: NOT takes one input, not 2",
                               ":5:10: error: expected a net name or ')'", ":6:8: error: expected '='",
                               ":7:1: error: \"INPUT\" names no net"}) {
    EXPECT_NE(messages.find(expected), std::string::npos) << expected << " is not in\n" << messages;
  }
  EXPECT_NE(summary("# nothing\n").find("error: the file describes no circuit"), std::string::npos);
}

TEST(BenchParser, DamagedTextGivesACircuitOrAnError) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    std::string text(kPlain.substr(0, 1 + random() % kPlain.size()));
    text[random() % text.size()] = static_cast<char>(random());
    const Parsed parsed = parse_text(text);
    EXPECT_NE(parsed.netlist.has_value(), parsed.messages.find("error: ") != std::string::npos) << text;
  }
}

TEST(BenchNetlist, LongestPathStopsAtFlipFlopsAndLoops) {
  EXPECT_EQ(longest_path_of("INPUT(a)\nd = AND(a, c)\nc = NOT(b)\nb = NOT(a)\n"), 3 * kDefaultGateDelay);
  EXPECT_EQ(longest_path_of("q = DFF(d)\nd = NOT(q)\n"), 2 * kDefaultGateDelay);
  EXPECT_EQ(longest_path_of("INPUT(a)\nb = NOT(a)\nc = AND(b, d)\nd = NOT(c)\n"), kDefaultGateDelay);
}

}  // namespace
}  // namespace vcomp::bench
