#include "tools/vcomp/options.h"

#include <gtest/gtest.h>

#include "tools/vcomp/argument_file.h"
#include "tools/vcomp/dependencies.h"

namespace vcomp::driver {
namespace {

using Strings = std::vector<std::string>;

Strings split(std::string_view text) { return split_arguments(text, "args.f"); }

std::string refusal(const Strings& arguments) {
  try {
    parse_options(arguments);
  } catch (const UsageError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Options, Defaults) {
  const Options options = parse_options({"a.vhd"});
  EXPECT_EQ(options.standard, Standard::Vhdl08);
  EXPECT_EQ(options.emit, Emit::Executable);
  EXPECT_EQ(options.optimisation, 2);
}

TEST(Options, WorkGovernsTheFilesAfterIt) {
  EXPECT_EQ(
      parse_options({"a.vhd", "--work=Cells", "b.vhd", "c.vhd", "--work", "work", "d.vhd"}).inputs,
      (std::vector<Input>{{"a.vhd", "work"}, {"b.vhd", "cells"}, {"c.vhd", "cells"}, {"d.vhd", "work"}}));
}

TEST(Options, ValuesMayBeJoinedOrApart) {
  const Options options = parse_options({"--std", "93", "--top=l.e(a)", "-gN=a=b", "-g", "S=", "-O0", "-j",
                                         "3", "-o", "m", "-MF", "m.d", "-Wno-hide", "a.vhd"});
  EXPECT_EQ(options.standard, Standard::Vhdl93);
  EXPECT_EQ(options.top, "l.e(a)");
  EXPECT_EQ(options.generics, (std::vector<std::pair<std::string, std::string>>{{"N", "a=b"}, {"S", ""}}));
  EXPECT_EQ(options.optimisation, 0);
  EXPECT_EQ(options.jobs, 3U);
  EXPECT_EQ(options.output, "m");
  EXPECT_EQ(options.dependency_file, "m.d");
  EXPECT_EQ(options.disabled_warnings, Strings{"hide"});
}

TEST(Options, ARunWritesNothingUnlessAsked) {
  const Options options = parse_options({"C17.BENCH", "--run", "--", "--digest", "-f"});
  EXPECT_EQ(options.input_kind, InputKind::Bench);
  EXPECT_EQ(options.emit, Emit::Nothing);
  EXPECT_EQ(options.run_arguments, (Strings{"--digest", "-f"}));
  EXPECT_EQ(parse_options({"a.vhd", "--run", "-o", "m"}).emit, Emit::Executable);
}

TEST(Options, WrongUsageIsExplained) {
  const std::pair<Strings, const char*> cases[] = {
      {{}, "no input files"},
      {{"a.vhd", "--std=87"}, "93, 02 or 08"},
      {{"a.vhd", "--rel"}, "unknown option --rel"},
      {{"a.vhd", "--run", "--stop-time=1us"}, "after `--run --`"},
      {{"a.vhd", "--top"}, "--top"},
      {{"a.vhd", "-o", ""}, "-o needs a value"},
      {{"a.vhd", "-gN"}, "NAME=VALUE"},
      {{"a.vhd", "-j0"}, "from 1 up"},
      {{"a.vhd", "--protocol=timewarp"}, "one of auto, sequential, barrier"},
      {{"--work=my-lib", "a.vhd"}, "a VHDL identifier"},
      {{"a.vhd", "--work=cells"}, "files after it"},
      {{"a.vhd", "b.bench"}, "must be the only file"},
      {{"a.vhd", "--interpret"}, "needs --run"},
      {{"a.vhd", "--", "--digest"}, "need --run"},
      {{"a.vhd", "--check", "--run"}, "only analyses"},
      {{"-o", "a.vhd", "b.vhd"}, "named like a source file"},
      {{"a.vhd", "-f"}, "name of a file"},
  };
  for (const auto& [arguments, part] : cases) {
    EXPECT_NE(refusal(arguments).find(part), std::string::npos) << refusal(arguments);
  }
}

TEST(ArgumentFile, Separators) {
  EXPECT_EQ(split("a b\t c\n\n d,e; f ,,\n\"\"\n"), (Strings{"a", "b", "c", "d", "e", "f"}));
  EXPECT_EQ(split("-gTAPS=(1,2),a"), (Strings{"-gTAPS=(1,2)", "a"}));
}

TEST(ArgumentFile, Quotes) {
  EXPECT_EQ(split(R"("a b,c" 'd "e"' -gS="x y" "say ""hi""" bob's.vhd -gB='1' c\d)"),
            (Strings{"a b,c", "d \"e\"", "-gS=x y", "say \"hi\"", "bob's.vhd", "-gB='1'", "c\\d"}));
  EXPECT_THROW(split("a\n\"b\nc\""), UsageError);
}

TEST(ArgumentFile, Comments) {
  EXPECT_EQ(split("# one\na#1 # two\n// three\n-- don't\n--\n-----\nb//c -- four\n-- --check\n"),
            (Strings{"a#1", "b//c"}));
  EXPECT_EQ(split("--run -- at once\n--\n--digest"), (Strings{"--run", "--", "--digest"}));
}

TEST(Dependencies, NamesStayNames) {
  EXPECT_EQ(dependency_rules("my model", {"a$#.vhd", "b.vhd", "b.vhd"}),
            "my\\ model: \\\n  a$$\\#.vhd \\\n  b.vhd\n\na$$\\#.vhd :\n\nb.vhd :\n");
  EXPECT_THROW(dependency_rules("m", {"a;b.vhd"}), UsageError);
}

}  // namespace
}  // namespace vcomp::driver
