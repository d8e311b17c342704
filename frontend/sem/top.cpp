// Chooses the root of the design, and reads the values that the command line gives its generics.
#include <algorithm>
#include <cctype>
#include <set>

#include "frontend/sem/library.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/term.h"
#include "frontend/sem/type_rules.h"
#include "frontend/sem/units.h"
#include "frontend/syntax/parser.h"

namespace vcomp::sem {
namespace {

using Names = std::set<std::string_view>;

struct TopName {
  std::string library;
  std::string unit;
  std::string architecture;
};

TopName split_top_name(std::string_view text) {
  TopName name;
  std::string* part = &name.unit;
  bool extended = false;
  for (const char c : text) {
    extended ^= c == '\\';
    if (extended || c == '\\') {
      *part += c;
    } else if (c == '.' && part == &name.unit) {
      name.library = std::exchange(name.unit, {});
    } else if (c == '(') {
      part = &name.architecture;
    } else if (c != ')' && c != ' ') {
      *part += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    }
  }
  return name;
}

/// The user's entities and configurations, without those that a later one replaced.
std::vector<LibraryUnit*> possible_tops(Session& session) {
  std::vector<LibraryUnit*> units;
  for (LibraryUnit* unit : session.units) {
    if (!unit->node().is(Syntax::Entity) && !unit->node().is(Syntax::Configuration)) continue;
    if (find_primary(session, *unit->library, unit->name(), nullptr) == unit) units.push_back(unit);
  }
  return units;
}

/// Collects the simple names of what `node` instantiates, binds or configures.
void collect_mentions(const Node& node, Names& names) {
  switch (node.kind()) {
    case Syntax::Instance:
    case Syntax::Call:
    case Syntax::EntityAspect:
    case Syntax::ConfigurationAspect:
    case Syntax::Configuration:
      names.insert(node.child(0)->text());
      break;
    case Syntax::Process:
    case Syntax::SignalAssign:
    case Syntax::SubprogramBody:
    case Syntax::ObjectDecl:
    case Syntax::Association:
      return;
    default:
      break;
  }
  for (const Node* child : node.children()) {
    if (child) collect_mentions(*child, names);
  }
}

/// Keeps the units that pass `test`, unless none does.
template <class Test>
void prefer(std::vector<LibraryUnit*>& units, Test test) {
  if (std::ranges::any_of(units, test)) std::erase_if(units, std::not_fn(test));
}

void narrow_to_roots(Session& session, std::vector<LibraryUnit*>& units) {
  if (units.size() < 2) return;
  Names mentioned;
  for (const LibraryUnit* unit : session.units) {
    Names own;
    collect_mentions(unit->node(), own);
    if (unit->node().is(Syntax::Architecture)) own.erase(unit->node().child(0)->text());
    mentioned.merge(own);
  }
  prefer(units, [&](const LibraryUnit* unit) { return !mentioned.contains(unit->name()); });
  // A test bench has no ports.
  prefer(units, [](const LibraryUnit* unit) {
    const Entity* entity =
        unit->node().is(Syntax::Entity) ? unit->decl->to<Entity>() : unit->decl->as<Configuration>().entity;
    return entity->interface.ports.empty();
  });
}

void report_choice(Session& session, const std::vector<LibraryUnit*>& units) {
  constexpr size_t kMostListed = 10;
  std::string list;
  for (const LibraryUnit* unit : std::span(units).first(std::min(units.size(), kMostListed))) {
    list += join({list.empty() ? "" : ", ", unit->library->name, ".", unit->name()});
  }
  session.diagnostics.error({}, join({"several units could be the top; choose with --top: ", list,
                                      units.size() > kMostListed ? ", ..." : ""}));
}

LibraryUnit* find_top_unit(Session& session, const TopName& name) {
  std::vector<LibraryUnit*> units = possible_tops(session);
  Speller speller(name.unit);
  for (const LibraryUnit* unit : units) speller.consider(unit->name());
  if (name.unit.empty()) {
    narrow_to_roots(session, units);
  } else {
    std::erase_if(units, [&](const LibraryUnit* unit) {
      return unit->name() != name.unit ||
             (!name.library.empty() && name.library != "work" && unit->library->name != name.library);
    });
    prefer(units, [](const LibraryUnit* unit) { return unit->library->name == "work"; });
  }
  if (units.size() == 1) return units[0];
  if (!units.empty()) {
    report_choice(session, units);
  } else if (name.unit.empty()) {
    session.diagnostics.error({}, "the files hold no entity or configuration to simulate");
  } else {
    session.diagnostics.error(
        {}, join({"there is no entity or configuration ", quote(name.unit),
                  name.library.empty() ? "" : " in library " + name.library, speller.suggestion()}));
  }
  return nullptr;
}

/// Null if `text` is not one expression.
const Node* parse_value(Session& session, const Object& generic, const std::string& text) {
  const FileId file =
      session.sources.add(join({"-g", generic.name}), "package p is constant c : t :=\n" + text + "\n; end;");
  Diagnostics silent(session.sources, [](std::string_view) {});
  const Nodes units = session.trees.emplace_back(syntax::parse(session.sources, file, {}, silent)).units();
  if (silent.error_count() != 0 || units.size() != 1) return nullptr;
  const Nodes declarations = units[0]->child(1)->list(2);
  return declarations.size() == 1 ? declarations[0]->child(2) : nullptr;
}

}  // namespace

Top choose_top(Session& session, std::string_view text) {
  const TopName name = split_top_name(text);
  const LibraryUnit* unit = find_top_unit(session, name);
  if (!unit) return {};
  Top top{.configuration = unit->decl->to<Configuration>()};
  const Entity& entity = top.configuration ? *top.configuration->entity : unit->decl->as<Entity>();
  if (needs_instantiation(generics_of(entity))) {
    session.diagnostics.error(entity.loc,
                              "the top entity cannot have generic types, subprograms or packages");
  } else if (top.configuration && !name.architecture.empty()) {
    session.diagnostics.error({},
                              join({quote(name.unit), " is a configuration, so it takes no architecture"}));
  } else if (!top.configuration) {
    top.architecture = find_architecture(entity, name.architecture, entity.loc);
  }
  return top;
}

const Expr* analyse_generic_value(Session& session, const Object& generic, const std::string& text) {
  Scope& scope = const_cast<Scope*>(generic.home)->nest(Region::Other);
  const Type* type = generic.type;
  // Shells remove quotes, so strings and character literals may come bare.
  const bool spelt_out =
      text.size() > 1 && text.back() == '"' &&
      (text[0] == '"' || !same_base(type->is_array() ? type->element : type, session.types.character));
  if (is_string_like(type) && !spelt_out &&
      (same_base(type->element, session.types.character) || !text.starts_with('('))) {
    return make_string(scope, generic.loc, type, text);
  }
  if (text.size() == 1 && is_character_type(type)) {
    const int position = type->base->character_positions[static_cast<unsigned char>(text[0])];
    if (position >= 0) return make_integer(scope, generic.loc, type, position);
  }
  std::string spaced = text;
  const size_t unit =
      type->kind == Type::Kind::Physical ? text.find_last_of("0123456789") : std::string::npos;
  if (unit != std::string::npos) spaced.insert(unit + 1, " ");
  if (is_real(type) && !text.empty() && text.find_first_not_of("-0123456789") == std::string::npos)
    spaced += ".0";
  const Node* value = parse_value(session, generic, spaced);
  if (value) return analyse_expression(scope, *value, type);
  return error(scope, generic.loc,
               {"\"", text, "\" is not a value of type ", type, " for generic ", quote(generic.name)});
}

}  // namespace vcomp::sem
