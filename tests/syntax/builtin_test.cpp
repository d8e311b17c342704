#include "frontend/syntax/builtin.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace vcomp::syntax {
namespace {

bool declares(const Node& unit, std::string_view name) {
  const Nodes declarations = unit.child(1)->list(2);
  return std::any_of(declarations.begin(), declarations.end(),
                     [&](const Node* node) { return node->text() == name; });
}

TEST(BuiltinLibraries, UnitsKnowTheirSource) {
  Sources sources;
  const BuiltinLibraries libraries(sources, Standard::Vhdl08);
  const Node* unit = libraries.primary_unit("std", "standard");
  ASSERT_NE(unit, nullptr);
  EXPECT_TRUE(BuiltinLibraries::is_builtin(unit->loc()));
  EXPECT_EQ(sources.position(unit->loc()).file, "std/standard.vhd");
  EXPECT_EQ(sources.line_text(unit->loc()), "package standard is");
}

TEST(BuiltinLibraries, LookUpIsByLibraryAndName) {
  Sources sources;
  const BuiltinLibraries libraries(sources, Standard::Vhdl08);
  EXPECT_TRUE(libraries.has_library("std"));
  EXPECT_FALSE(libraries.has_library("work"));
  EXPECT_EQ(libraries.primary_unit("ieee", "standard"), nullptr);
  const std::vector<std::string_view> names = libraries.unit_names("std");
  EXPECT_EQ(std::count(names.begin(), names.end(), "standard"), 1);
}

TEST(BuiltinLibraries, EachRevisionHasItsOwnText) {
  Sources sources;
  EXPECT_TRUE(declares(*BuiltinLibraries(sources, Standard::Vhdl08).primary_unit("std", "standard"),
                       "integer_vector"));
  EXPECT_FALSE(declares(*BuiltinLibraries(sources, Standard::Vhdl02).primary_unit("std", "standard"),
                        "integer_vector"));
}

}  // namespace
}  // namespace vcomp::syntax
