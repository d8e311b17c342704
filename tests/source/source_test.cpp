#include "frontend/source/source.h"

#include <gtest/gtest.h>

#include "frontend/source/diagnostics.h"
#include "support/large_stack.h"
#include "support/text.h"

namespace vcomp {
namespace {

using namespace std::string_literals;

TEST(DecodeText, EndsEveryLineWithLineFeed) {
  EXPECT_EQ(decode_text("a\r\nb\rc\n\r\nd"), "a\nb\nc\n\nd\n");
  EXPECT_EQ(decode_text("a\r"), "a\n");
  EXPECT_EQ(decode_text("a\r\n\x1A"), "a\n");
  EXPECT_EQ(decode_text(""), "");
}

TEST(DecodeText, KeepsLatin1AndUtf8) {
  EXPECT_EQ(decode_text("caf\xE9\n"), "caf\xE9\n");
  EXPECT_EQ(decode_text("\xEF\xBB\xBF\xC3\xA9\n"), "\xC3\xA9\n");
}

TEST(DecodeText, TurnsWideTextIntoUtf8) {
  EXPECT_EQ(decode_text("\xFF\xFEx\0\xE9\0\r\0\n\0"s), "x\xC3\xA9\n");
  EXPECT_EQ(decode_text("\xFE\xFF\0x\x20\xAC\xD8\x3D\xDE\x00"s), "x\xE2\x82\xAC\xF0\x9F\x98\x80\n");
  EXPECT_EQ(decode_text("x\0y\0"s), "xy\n");
  EXPECT_EQ(decode_text("\0x\0y"s), "xy\n");
  EXPECT_EQ(decode_text("\xFF\xFE\0\0x\0\0\0"s), "x\n");
}

TEST(DecodeText, ReplacesBrokenWideCharacters) {
  EXPECT_EQ(decode_text("\xFE\xFF\xD8\x3D\0xy"s), "\xEF\xBF\xBDx\xEF\xBF\xBD\n");
}

TEST(Sources, GivesLinesAndColumns) {
  Sources sources;
  const FileId file = sources.add("dir/a b.vhd", "one\r\n\ttwo\n\nlast");
  const Position position = sources.position({file, 6});
  EXPECT_EQ(position.file, "dir/a b.vhd");
  EXPECT_EQ(position.line, 2U);
  EXPECT_EQ(position.column, 10U);
  EXPECT_EQ(sources.line_text({file, 6}), "\ttwo");
  EXPECT_EQ(sources.line_text({file, 9}), "");
  EXPECT_EQ(sources.position({file, 15}).line, 4U);
  EXPECT_EQ(sources.position({}).line, 0U);
}

TEST(Sources, RefusesWhatItCannotRead) {
  Sources sources;
  EXPECT_THROW(sources.load(VCOMP_TEST_DIR "/missing.vhd"), FileError);
  EXPECT_THROW(sources.load(VCOMP_TEST_DIR), FileError);
  EXPECT_TRUE(sources.loaded_paths().empty());
}

class DiagnosticsTest : public testing::Test {
 protected:
  Sources sources_;
  std::string out_;
  Diagnostics diagnostics_{sources_, [this](std::string_view text) { out_ += text; }};
  FileId file_ = sources_.add("alu.vhd", "x <= pc + 4;\n");
};

TEST_F(DiagnosticsTest, ShowsTheLineACaretAndAnUnderline) {
  diagnostics_.error({file_, 8}, "no such operator", {{file_, 5}, {file_, 11}});
  diagnostics_.note({}, "a hint");
  EXPECT_EQ(out_,
            "alu.vhd:1:9: error: no such operator\n"
            "    1 | x <= pc + 4;\n"
            "      |      ~~~^~~\n"
            "note: a hint\n");
}

TEST_F(DiagnosticsTest, AlignsTheCaretAfterTabsAndOtherEncodings) {
  diagnostics_.error({sources_.add("t.vhd", "\t\xC3\xA9\xE9\x1B x\n"), 6}, "here");
  EXPECT_EQ(out_.substr(out_.find('\n') + 1),
            "    1 |         \xC3\xA9\xC3\xA9? x\n"
            "      |             ^\n");
}

TEST_F(DiagnosticsTest, CutsALongLine) {
  diagnostics_.error({sources_.add("t.vhd", std::string(100000, 'x')), 50000}, "here");
  EXPECT_TRUE(out_.starts_with("t.vhd:1:50001: error: here\n    1 | ...xxx"));
  EXPECT_LT(out_.size(), 600U);
}

TEST_F(DiagnosticsTest, DropsARepeatWithItsNoteButCountsIt) {
  diagnostics_.error({file_, 0}, "bad");
  out_.clear();
  diagnostics_.error({file_, 0}, "bad");
  diagnostics_.note({}, "a hint");
  EXPECT_EQ(out_, "");
  EXPECT_EQ(diagnostics_.error_count(), 2U);
}

TEST_F(DiagnosticsTest, StopsAtTheLimit) {
  diagnostics_.set_error_limit(2);
  for (const char* text : {"a", "b", "c", "d"}) diagnostics_.error({}, text);
  EXPECT_EQ(out_, "error: a\nerror: b\nerror: too many errors; --error-limit=0 shows them all\n");
  EXPECT_TRUE(diagnostics_.limit_reached());
}

TEST_F(DiagnosticsTest, SwitchesWarningsByName) {
  diagnostics_.disable_warning("hide");
  diagnostics_.warning("hide", {}, "hidden");
  diagnostics_.note({}, "its note");
  diagnostics_.warning("other", {}, "shown");
  EXPECT_EQ(diagnostics_.error_count(), 0U);
  diagnostics_.set_warnings_as_errors(true);
  diagnostics_.warning("other", {}, "fatal");
  EXPECT_EQ(out_, "warning: shown [-Wother]\nerror: fatal [-Wother]\n");
  EXPECT_EQ(diagnostics_.error_count(), 1U);
}

size_t descend(size_t levels) {
  volatile char frame[4096] = {1};
  return levels == 0 ? 0 : descend(levels - 1) + frame[0];
}

TEST(LargeStack, HoldsDeepRecursionAndPassesExceptionsOn) {
  size_t depth = 0;
  run_on_large_stack([&] { depth = descend(8000); });
  EXPECT_EQ(depth, 8000U);
  EXPECT_THROW(run_on_large_stack([] { throw FileError("lost"); }), FileError);
}

}  // namespace
}  // namespace vcomp
