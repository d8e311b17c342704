// Syntax errors: their wording and place, recovery from them, revisions and limits.
#include <gtest/gtest.h>

#include <random>

#include "tests/syntax/parsed.h"

namespace vcomp::syntax {
namespace {

using Errors = std::vector<std::string>;

Errors errors(const std::string& text, ParseOptions options = {}) { return Parsed(text, options).errors; }

void expect_one_error(const std::string& text, const std::string& part, ParseOptions options = {}) {
  const Errors found = errors(text, options);
  ASSERT_EQ(found.size(), 1U) << text.substr(0, 200) << "\n" << testing::PrintToString(found);
  EXPECT_NE(found[0].find(part), std::string::npos) << found[0];
}

TEST(SyntaxErrors, Lexical) {
  const std::pair<const char*, const char*> cases[] = {{"a__b", "two underscores"},
                                                       {"a_", "end with an underscore"},
                                                       {"_a", "start with an underscore"},
                                                       {"1__0", "between two digits"},
                                                       {"17#1#", "from 2 to 16"},
                                                       {"8#8#", "not a digit in base 8"},
                                                       {"1e-1", "negative exponent"},
                                                       {"1.", "expected a digit"},
                                                       {"10ns", "a space must separate"},
                                                       {"\"abc", "not closed"},
                                                       {"\"a\tb\"", "tab"},
                                                       {"a $ b", "unexpected character '$'"},
                                                       {"\\\\ ", "cannot be empty"},
                                                       {"3x\"F\"", "does not fit in 3 bits"},
                                                       {"a == b", "equality"},
                                                       {"a != b", "inequality"}};
  for (const auto& [text, part] : cases)
    expect_one_error(in_process(std::string("x := ") + text + ";"), part);
}

TEST(SyntaxErrors, RulesBeyondTheGrammar) {
  expect_one_error(in_process("x := a and b or c;"), R"(2:14: "or" cannot follow "and" without parentheses)");
  expect_one_error(in_process("x := a nand b nand c;"), "without parentheses");
  expect_one_error(in_process("x := a * -b;"), "put it and its operand in parentheses");
  expect_one_error(in_process("x := (others);"), "expected '=>'");
  expect_one_error(in_process("x := a else b;"), "expected 'when'");
  expect_one_error(in_process("l : loop end loop m;"), "'m' does not match the name 'l'");
  expect_one_error(in_process("loop end loop m;"), "has no label");
  expect_one_error(in_process("case? a is when 1 => end case;"), "must close with 'end case?'");
  expect_one_error(in_process("for i in 3 loop end loop;"), "expected a range");
  expect_one_error(in_architecture("x := 1;"), "only in a process");
  expect_one_error(in_architecture("wait;"), "only among the statements of a process");
  expect_one_error(in_architecture("c port map (a);"), "needs a label");
  expect_one_error(in_package("function \"foo\" return t;"), "not an operator symbol");
  expect_one_error(in_package("function f (a : t);"), "expected 'return'");
  expect_one_error(in_package("procedure q is begin end function;"), "cannot close with");
  expect_one_error(in_package("type t is array (i range <>, j) of e;"), "all constrained");
  expect_one_error("-- nothing\n", "no design unit");
}

TEST(SyntaxErrors, EachStatementGetsItsOwn) {
  EXPECT_EQ(errors(in_process("a := 1\n"
                              "b := (1 + );\n"
                              "if a = then\n"
                              "  c = 2;\n"
                              "elsif a\n"
                              "  d := ;\n"
                              "end if;")),
            (Errors{"2:7: expected ';'", "3:11: expected an expression, found ')'",
                    "4:8: expected an expression, found 'then'", "5:5: expected '<=', ':=' or ';', found '='",
                    "6:8: expected 'then'", "7:8: expected an expression, found ';'"}));
}

TEST(SyntaxErrors, EachDeclarationAndPortGetsItsOwn) {
  EXPECT_EQ(errors("entity e is port (\n"
                   "  a : in bit\n"
                   "  b : in ;\n"
                   "  c : out bit;\n"
                   ");\n"
                   "sinal s : bit;\n"
                   "signal next : bit;\n"
                   "end;"),
            (Errors{"2:13: expected ';'", "3:10: expected a type, found ';'",
                    "5:1: the last item of a list has no ';' after it",
                    "6:1: expected a declaration, 'begin' or 'end', found 'sinal'",
                    "7:8: expected an identifier, found the reserved word 'next'"}));
}

TEST(SyntaxErrors, BrokenNestingCostsOneErrorAndOneUnit) {
  const Parsed parsed("entity e is end;\n" + in_process("if a then b := 1;") + "\npackage p is end;");
  EXPECT_EQ(parsed.errors, Errors{"4:5: expected 'if' after 'end', found 'process'"});
  ASSERT_EQ(parsed.tree.units().size(), 2U);
  EXPECT_EQ(parsed.tree.units()[1]->text(), "p");
}

TEST(SyntaxErrors, PslIsRefusedButItsWordsAreFree) {
  expect_one_error(in_architecture("l : assert always (a -> next b);"), "PSL is not supported");
  expect_one_error(in_architecture("cover {a; b};"), "PSL is not supported");
  expect_one_error(in_architecture("default clock is rising_edge(c);"), "PSL is not supported");
  expect_one_error(in_package("property q is always a;"), "PSL is not supported");
  expect_one_error("vunit v (e) { assert always a; }", "PSL is not supported");
  EXPECT_EQ(errors(in_architecture("sequence <= cover and default; assert always;")), Errors{});
}

TEST(Revisions, NewerFormsNeedTheirRevision) {
  for (const std::string& text :
       {in_architecture("process (all) begin end process;"),
        in_architecture("g : if a generate else generate end generate;"), in_process("x := a when b else c;"),
        in_process("x := or a;"), in_process("x := a ?= b;"), in_process("x := 4x\"F\";"),
        in_process("x := <<signal a : t>>;"), in_process("x <= force a;"), in_package("generic (n : t);"),
        in_package("package q is end;"), in_package("subtype s is (f) t;"), in_package("/* note */"),
        std::string("context c is end;")}) {
    EXPECT_EQ(errors(text), Errors{}) << text;
    expect_one_error(text, "needs VHDL-2008", {Standard::Vhdl02});
  }
}

TEST(Revisions, NewerWordsAreNamesInOlderRevisions) {
  const std::string text = in_package("signal force, context, protected : t;");
  EXPECT_EQ(errors(text, {Standard::Vhdl93}), Errors{});
  expect_one_error(text, "the reserved word 'protected'", {Standard::Vhdl02});
  expect_one_error(text, "the reserved word 'force'");
}

TEST(Revisions, RelaxedAcceptsCommonSlips) {
  EXPECT_EQ(errors(in_process("wait for 10ns; /* soon */"), {Standard::Vhdl93, true}), Errors{});
}

TEST(Directives, ThoseThatChangeTheTextAreRefused) {
  EXPECT_EQ(errors(in_package("`pragma anything")), Errors{});
  expect_one_error(in_package("`if a = \"b\" then"), "not supported");
  expect_one_error("`protect begin_protected\n#$%", "encrypted");
}

TEST(Limits, Nesting) {
  const auto parentheses = [](size_t depth) {
    return in_process("x := " + repeat("(", depth) + "1" + repeat(")", depth) + ";");
  };
  EXPECT_EQ(errors(parentheses(kMaxNesting - 10)), Errors{});
  constexpr size_t kDeep = 100'000;
  for (const std::string& text :
       {parentheses(kDeep), in_process("x := " + repeat("f(", kDeep)), in_process(repeat("loop ", kDeep)),
        in_architecture(repeat("b : block begin ", kDeep)), in_package(repeat("procedure q is ", kDeep)),
        in_package("subtype s is " + repeat("(", kDeep)),
        "configuration c of e is " + repeat("for a ", kDeep)}) {
    expect_one_error(text, "nested more than 1000 deep");
  }
}

TEST(Limits, Chains) {
  EXPECT_EQ(errors(in_process("x := a" + repeat(" & a", kMaxTreeDepth - 20) + ";")), Errors{});
  expect_one_error(in_process("x := a" + repeat(" & a", kMaxTreeDepth) + ";"), "split it");
  expect_one_error(in_process("x := a" + repeat(".b", kMaxTreeDepth) + ";"), "split it");
}

TEST(Limits, ListsHaveNone) {
  EXPECT_EQ(errors(in_architecture("x <= " + repeat("a when b else ", 2 * kMaxTreeDepth) + "c;")), Errors{});
}

// A unit is either in the tree or has an error, however its words are damaged.
TEST(Recovery, SurvivesDamagedText) {
  const std::string text = in_architecture(
      "g : for i in t ' range generate type r is record a : ( f ) t ; end record ; function f ( a : t ) "
      "return t is "
      "begin case a is when 1 | 2 => return new t ' ( a , others => 1 ns ) ; end case ; end ; begin u : "
      "entity w . e ( r ) "
      "generic map ( f [ t ] ' a => \"+\" ) ; with a select << signal . s : t >> <= - b after c when others "
      "; end generate ;");
  ASSERT_EQ(errors(text).size(), 0U);
  std::vector<std::string> words(1);
  for (const char c : text) c == ' ' ? void(words.emplace_back()) : words.back().push_back(c);
  std::mt19937 random(1);
  for (int round = 0; round < 2000; ++round) {
    std::vector<std::string> damaged = words;
    for (int edit = 0; edit <= round % 3; ++edit)
      damaged[random() % words.size()] = random() % 3 ? words[random() % words.size()] : "";
    std::string joined;
    for (const std::string& word : damaged) joined += word + (random() % 4 ? " " : "\n");
    const Parsed parsed(joined);
    EXPECT_TRUE(!parsed.errors.empty() || parsed.tree.units().size() == 1) << joined;
  }
}

}  // namespace
}  // namespace vcomp::syntax
