// Each form of VHDL gives the layout that tree.h documents.
#include <gtest/gtest.h>

#include "tests/syntax/parsed.h"

namespace vcomp::syntax {
namespace {

// Like dump(), but a leaf is its text, and a subtype indication that is only a name is that name in <>.
std::string brief(const Node* node) {
  if (!node) return "_";
  if (node->is(Kind::Identifier) || node->is(Kind::Integer)) return std::string(node->text());
  if (node->is(Kind::SubtypeIndication) && !node->child(0) && !node->child(2))
    return "<" + brief(node->child(1)) + ">";
  if (node->is(Kind::Association) && !node->child(0)) return brief(node->child(1));
  if (node->is(Kind::WaveElement) && !node->child(1)) return brief(node->child(0));
  std::string out = node->is(Kind::List) ? "" : std::string(kind_name(node->kind()));
  if (!node->text().empty()) out.append(" ").append(node->text());
  for (const Node* child : node->children()) out += (out.empty() ? "" : " ") + brief(child);
  return node->is(Kind::List) ? "[" + out + "]" : "(" + out + ")";
}

template <typename Pick>
std::string pick(const std::string& text, Pick picker) {
  const Parsed parsed(text);
  return parsed.errors.empty() ? brief(picker(parsed.unit())) : parsed.errors[0];
}

std::string unit(const std::string& text) {
  return pick(text, [](const Node& node) { return &node; });
}
std::string declaration(const std::string& text) {
  return pick(in_package(text), [](const Node& node) { return node.list(2)[0]; });
}
std::string expression(const std::string& text) {
  return pick(in_package("constant c : t := " + text + ";"),
              [](const Node& node) { return node.list(2)[0]->child(2); });
}
std::string subtype(const std::string& text) {
  return pick(in_package("subtype s is " + text + ";"),
              [](const Node& node) { return node.list(2)[0]->child(0); });
}
std::string concurrent(const std::string& text) {
  return pick(in_architecture(text), [](const Node& node) { return node.list(2)[0]; });
}
std::string sequential(const std::string& text) {
  return pick(in_process(text), [](const Node& node) { return node.list(2)[0]->list(2)[0]; });
}

TEST(Tree, DesignUnits) {
  EXPECT_EQ(dump(&Parsed("library A; use a.b.all; entity E is end;").tree.root()),
            "(DesignFile (DesignUnit e [(LibraryClause (Identifier a)) (UseClause (Selected all (Selected b "
            "(Identifier a))))] (Entity e _ _ _ _)))");
  EXPECT_EQ(unit("entity e is port (a, b : in t := 1); begin assert a; end entity e;"),
            "(Entity e _ [(InterfaceObject [a b] <t> 1)] _ [(Assert a _ _)])");
  EXPECT_EQ(unit("package p is generic (type t); generic map (u); end package p;"),
            "(Package p [(InterfaceType t)] [u] _)");
  EXPECT_EQ(unit("package body p is end package body p;"), "(PackageBody p _)");
  EXPECT_EQ(unit("package i is new work.p generic map (t => f u range 1 to 2, (r) v, w(1));"),
            "(PackageInstance i (Selected p work) [(Association t (SubtypeIndication f u (Range 1 2))) "
            "(SubtypeIndication (ArrayResolution r) v _) (Apply w 1)])");
  EXPECT_EQ(unit("context c is library l; context l.d; end context c;"),
            "(Context c [(LibraryClause l) (ContextReference (Selected d l))])");
}

TEST(Tree, Configurations) {
  EXPECT_EQ(unit("configuration c of e is for a for g(1 to 2) end for; for u, v : x use entity w(r); for r "
                 "end for; end for; for all : y end for; end for; end;"),
            "(Configuration c e _ (BlockConfiguration a _ [(BlockConfiguration (Apply g (Range 1 2)) _ _) "
            "(ComponentConfiguration [u v] x (Binding (EntityAspect w r) _ _) (BlockConfiguration r _ _)) "
            "(ComponentConfiguration [(All)] y _ _)]))");
  EXPECT_EQ(declaration("for others : c use open port map (a); end for;"),
            "(ConfigurationSpec [(Others)] c (Binding (Open) _ [a]))");
}

TEST(Tree, Declarations) {
  EXPECT_EQ(declaration("file f : t open m is n;"), "(FileDecl [f] <t> m n)");
  EXPECT_EQ(declaration("file f : t is out n;"), "(FileDecl [f] <t> _ n)");
  EXPECT_EQ(declaration(R"(alias "AND" is "Or" [t, u return v];)"),
            R"((AliasDecl "and" _ (Operator "or") (Signature [t u] v)))");
  EXPECT_EQ(declaration("attribute a of f[t], 'X' : Function is 1;"),
            "(AttributeSpec a [(EntityDesignator f (Signature [t] _)) (EntityDesignator 'X' _)] (EntityClass "
            "function) 1)");
  EXPECT_EQ(declaration("disconnect all : t after d;"), "(Disconnection [(All)] t d)");
  EXPECT_EQ(declaration("group g is (signal, label <>);"),
            "(GroupTemplate g [(EntityClass signal) (EntityClass label)])");
  EXPECT_EQ(declaration("group h : g (a, b);"), "(GroupDecl h g [a b])");
  EXPECT_EQ(declaration("component c port (a : t); end component c;"),
            "(ComponentDecl c _ [(InterfaceObject [a] <t> _)])");
}

TEST(Tree, Subprograms) {
  EXPECT_EQ(declaration("procedure q;"), "(SubprogramDecl q (SubprogramSpec q _ _ _ _))");
  EXPECT_EQ(declaration("function f parameter (a : t) return u is begin return a; end function f;"),
            "(SubprogramBody f (SubprogramSpec f _ _ [(InterfaceObject [a] <t> _)] u) _ [(Return a)])");
  EXPECT_EQ(declaration("function g is new f [t] generic map (1);"),
            "(SubprogramInstance g f (Signature [t] _) [1])");
  EXPECT_EQ(declaration(
                "procedure q generic (function f return t is <>; package k is new l generic map (default));"),
            "(SubprogramDecl q (SubprogramSpec q [(InterfaceSubprogram f (SubprogramSpec f _ _ _ t) (Box)) "
            "(InterfacePackage k l _)] _ _ _))");
}

TEST(Tree, Types) {
  EXPECT_EQ(declaration("type t;"), "(TypeDecl t _)");
  EXPECT_EQ(declaration("type t is (a, 'b');"), "(TypeDecl t (EnumerationDef a (Character 'b')))");
  EXPECT_EQ(
      declaration("type t is range 0 to 9 units a; b = 3 a; c = b; end units t;"),
      "(TypeDecl t (PhysicalDef (Range 0 9) [(UnitDecl a _) (UnitDecl b (Physical 3 a)) (UnitDecl c b)]))");
  EXPECT_EQ(declaration("type t is array (i range <>) of e;"),
            "(TypeDecl t (ArrayDef [(UnboundedIndex i)] <e>))");
  EXPECT_EQ(declaration("type t is array (i, j range 1 to 2) of e;"),
            "(TypeDecl t (ArrayDef [i (SubtypeIndication _ j (Range 1 2))] <e>))");
  EXPECT_EQ(declaration("type t is record a, b : u; end record t;"),
            "(TypeDecl t (RecordDef (ElementDecl [a b] <u>)))");
  EXPECT_EQ(declaration("type t is protected body end protected body t;"), "(TypeDecl t (ProtectedBodyDef))");
}

TEST(Tree, Subtypes) {
  EXPECT_EQ(subtype("f t range x'range"), "(SubtypeIndication f t (Attribute range x _))");
  EXPECT_EQ(subtype("t(open)(7 downto 0)"), "<(Apply (Apply t (Open)) (Range 7 0))>");
  EXPECT_EQ(subtype("((f)) t"), "(SubtypeIndication (ArrayResolution (ArrayResolution f)) t _)");
  EXPECT_EQ(subtype("(a f, b (g)) t"),
            "(SubtypeIndication (RecordResolution (FieldResolution a f) (FieldResolution b (ArrayResolution "
            "g))) t _)");
}

TEST(Tree, OperatorsBindAsTheStandardSays) {
  EXPECT_EQ(expression("-a * b + c"), R"((Binary "+" (Unary "-" (Binary "*" a b)) c))");
  EXPECT_EQ(expression("a - b & c sll 1 = d"),
            R"((Binary "=" (Binary "sll" (Binary "&" (Binary "-" a b) c) 1) d))");
  EXPECT_EQ(
      expression("NOT a AND or b and c ?/= 2 ** d"),
      R"((Binary "and" (Binary "and" (Unary "not" a) (Unary "or" b)) (Binary "?/=" c (Binary "**" 2 d))))");
  EXPECT_EQ(expression("?? (a)"), R"((Unary "??" (Parenthesized a)))");
}

TEST(Tree, Primaries) {
  EXPECT_EQ(expression("(1, a | 2 to 3 => b, others => c)"),
            "(Aggregate (Element _ 1) (Element [a (Range 2 3)] b) (Element [(Others)] c))");
  EXPECT_EQ(expression("new t(1 to 2)"), "(Allocator <(Apply t (Range 1 2))>)");
  EXPECT_EQ(expression("new t'(1)"), "(Allocator (Qualified t (Parenthesized 1)))");
  EXPECT_EQ(expression("1_0.5E3 work.p.ns"), "(Physical (Real 10.5e3) (Selected ns (Selected p work)))");
  EXPECT_EQ(expression(R"("a""B")"), R"((String a"B))");
  EXPECT_EQ(expression("%a%%b%"), "(String a%b)");
  EXPECT_EQ(expression(R"(6sX"A")"), "(String 111010)");
}

TEST(Tree, Names) {
  EXPECT_EQ(expression(R"("+"(a, r => b).all)"),
            R"((Selected all (Apply (Operator "+") a (Association r b))))");
  EXPECT_EQ(expression("f[t return u]'a(1)"), "(Apply (Attribute a f (Signature [t] u)) 1)");
  EXPECT_EQ(expression(R"(\A\\b\)"), R"(\A\\b\)");
  EXPECT_EQ(expression("<<signal ^.g(1).s : t>>'event"),
            "(Attribute event (External [(PathStep ^ _) (PathStep g 1) (PathStep s _)] <t>) _)");
}

TEST(Tree, TicksAndCharacters) {
  EXPECT_EQ(expression("t'('(')"), "(Qualified t (Parenthesized (Character '(')))");
  EXPECT_EQ(expression("''' & ' '"), R"((Binary "&" (Character ''') (Character ' ')))");
  EXPECT_EQ(expression("x'subtype'('a')"),
            "(Qualified (Attribute subtype x _) (Parenthesized (Character 'a')))");
}

TEST(Tree, Latin1LettersAreTheSameInUtf8) {
  EXPECT_EQ(expression("CAF\xC9"), "caf\xE9");
  EXPECT_EQ(expression("CAF\xC3\x89"), "caf\xE9");
  EXPECT_EQ(expression("'\xC3\x89'"), "(Character '\xC9')");
  EXPECT_EQ(expression("\"\xE2\x82\xAC\" /* \xE2\x82\xAC */"), "(String \xE2\x82\xAC)");
}

TEST(Tree, Assignments) {
  EXPECT_EQ(concurrent("l : s <= reject r inertial a after d, b when c else unaffected;"),
            "(SignalAssign l s [(Alternative (Waveform (WaveElement a d) b) c _) (Alternative (Waveform) _ "
            "_)] _ r)");
  EXPECT_EQ(
      concurrent("with x select s <= a when 1 ! 2, b when others;"),
      "(SignalAssign s [(Alternative (Waveform a) _ [1 2]) (Alternative (Waveform b) _ [(Others)])] x _)");
  EXPECT_EQ(sequential("(a, b) := c;"),
            "(VariableAssign (Aggregate (Element _ a) (Element _ b)) [(Alternative c _ _)] _)");
  EXPECT_EQ(sequential("s <= force in a when b;"), "(Force s [(Alternative a b _)] _)");
  EXPECT_EQ(sequential("s <= release;"), "(Release s)");
}

TEST(Tree, SequentialStatements) {
  EXPECT_EQ(sequential("wait until a for b;"), "(Wait _ a b)");
  EXPECT_EQ(sequential("assert a severity b;"), "(Assert a _ b)");
  EXPECT_EQ(sequential("l : q(1);"), "(Call l (Apply q 1))");
  EXPECT_EQ(sequential("if a then null; elsif b then else q; end if;"),
            "(If [(Branch a [(NullStatement)]) (Branch b _) (Branch _ [(Call q)])])");
  EXPECT_EQ(sequential("case? a is when 1 => exit when b; end case?;"),
            "(Case a [(CaseArm [1] [(Exit _ b)])])");
  EXPECT_EQ(sequential("l : for i in t loop next l; end loop l;"), "(ForLoop l i t [(Next l _)])");
  EXPECT_EQ(sequential("loop end loop;"), "(Loop _ _)");
}

TEST(Tree, ConcurrentStatements) {
  EXPECT_EQ(concurrent("p : postponed process (a) is begin end postponed process p;"), "(Process p [a] _ _)");
  EXPECT_EQ(concurrent("b : block (g) port (a : t); port map (c); begin end block;"),
            "(Block b g _ _ [(InterfaceObject [a] <t> _)] [c] _ _)");
  EXPECT_EQ(concurrent("u : c port map (f(a) => open);"),
            "(Instance u c _ [(Association (Apply f a) (Open))])");
  EXPECT_EQ(concurrent("u : configuration c generic map (1);"), "(Instance u (ConfigurationAspect c) [1] _)");
  EXPECT_EQ(concurrent("u : c;"), "(Call u c)");
}

TEST(Tree, GenerateStatements) {
  EXPECT_EQ(concurrent("g : for i in t generate signal s : u; begin q; end; end generate g;"),
            "(ForGenerate g i t (GenerateBody _ _ [(ObjectDecl [s] <u> _)] [(Call q)]))");
  EXPECT_EQ(concurrent("g : if x : a generate end x; elsif b generate else y : generate end generate;"),
            "(IfGenerate g [(GenerateBody x a _ _ _) (GenerateBody b _ _ _) (GenerateBody y _ _ _ _)])");
  EXPECT_EQ(concurrent("g : case a generate when x : 1 | 2 => q; when others => end generate;"),
            "(CaseGenerate g a [(GenerateBody x _ [1 2] _ [(Call q)]) (GenerateBody _ [(Others)] _ _)])");
}

TEST(Tree, FlagsClassesAndModes) {
  const Parsed parsed(
      "entity e is port (signal a : buffer t bus; b : t(1 downto 0)); shared variable v : t; end;");
  const Node& a = *parsed.unit().list(1)[0];
  EXPECT_EQ(a.object_class(), ObjectClass::Signal);
  EXPECT_EQ(a.mode(), Mode::Buffer);
  EXPECT_TRUE(a.has(Flag::Bus));
  const Node& b = *parsed.unit().list(1)[1];
  EXPECT_EQ(b.object_class(), ObjectClass::None);
  EXPECT_EQ(b.mode(), Mode::None);
  EXPECT_FALSE(b.has(Flag::Bus));
  EXPECT_TRUE(b.child(1)->child(1)->arguments()[0]->child(1)->has(Flag::Downto));
  EXPECT_TRUE(parsed.unit().list(2)[0]->has(Flag::Shared));
}

TEST(Tree, LocatesOperatorsAndSpansExpressions) {
  const Parsed parsed(in_architecture("lab : x <= f(a).b + (c * g(1)) after d;"));
  const Node& statement = *parsed.unit().list(2)[0];
  const Node& sum = *statement.list(1)[0]->child(0)->child(0)->child(0);
  EXPECT_EQ(parsed.sources.position(statement.loc()).column, 7U);
  EXPECT_EQ(parsed.sources.position(sum.loc()).column, 19U);
  const Span span = span_of(sum, parsed.sources);
  EXPECT_EQ(
      parsed.sources.text(span.begin.file).substr(span.begin.offset, span.end.offset - span.begin.offset),
      "f(a).b + (c * g(1))");
}

}  // namespace
}  // namespace vcomp::syntax
