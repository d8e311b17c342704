// Starts a session: the universal types, and package STANDARD.
#include "frontend/sem/session.h"

#include "frontend/sem/library.h"
#include "frontend/sem/units.h"

namespace vcomp::sem {
namespace {

struct PredefinedType {
  std::string_view name;
  Type::Kind kind;
  const Type* PredefinedTypes::*slot;
};

constexpr PredefinedType kPredefinedTypes[] = {
    {"boolean", Type::Kind::Enum, &PredefinedTypes::boolean},
    {"bit", Type::Kind::Enum, &PredefinedTypes::bit},
    {"character", Type::Kind::Enum, &PredefinedTypes::character},
    {"severity_level", Type::Kind::Enum, &PredefinedTypes::severity_level},
    {"integer", Type::Kind::Integer, &PredefinedTypes::integer},
    {"real", Type::Kind::Real, &PredefinedTypes::real},
    {"time", Type::Kind::Physical, &PredefinedTypes::time},
    {"string", Type::Kind::Array, &PredefinedTypes::string},
    {"file_open_kind", Type::Kind::Enum, &PredefinedTypes::file_open_kind},
    {"file_open_status", Type::Kind::Enum, &PredefinedTypes::file_open_status},
};

Type& new_predefined(Session& session, std::string_view name, Type::Kind kind) {
  auto& type = session.make<Type>({});
  type.name = name;
  type.kind = kind;
  return type;
}

const Type* new_universal(Session& session, std::string_view name, Type::Kind kind) {
  Type& type = new_predefined(session, name, kind);
  type.universal = true;
  type.wide = kind == Type::Kind::Integer;
  return &type;
}

}  // namespace

Session::Session(Sources& all_sources, Diagnostics& sink, Options chosen)
    : sources(all_sources),
      diagnostics(sink),
      options(std::move(chosen)),
      builtin(all_sources, options.standard) {
  types.universal_integer = new_universal(*this, "universal_integer", Type::Kind::Integer);
  types.universal_real = new_universal(*this, "universal_real", Type::Kind::Real);
  Type& unknown = new_predefined(*this, "an invalid type", Type::Kind::Formal);
  unknown.invalid = true;
  types.invalid = &unknown;
  auto& failed = arena.make<Expr>(ExprKind::Invalid);
  failed.type = &unknown;
  invalid = &failed;
  for (const auto& [name, kind, slot] : kPredefinedTypes) {
    types.*slot = promised_types[name] = &new_predefined(*this, name, kind);
  }
  types.natural = types.integer;
}

void analyse_standard(Session& session) {
  LibraryUnit& unit = *find_primary(session, open_library(session, "std"), "standard", nullptr);
  require_unit(session, unit, {});
  session.standard = &unit.decl->as<Package>();
  const Scope& region = *session.standard->region;
  for (const auto& [name, kind, slot] : kPredefinedTypes) session.types.*slot = region.find(name)->type;
  session.types.natural = region.find("natural")->type;
}

}  // namespace vcomp::sem
