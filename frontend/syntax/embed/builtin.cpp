#include "frontend/syntax/builtin.h"

#include <algorithm>

#include "frontend/syntax/embed/table.h"

namespace vcomp::syntax {
namespace {

bool exists_in(const EmbeddedUnit& unit, Standard standard) {
  const EmbeddedFile& file = embedded_files()[unit.file];
  return standard == Standard::Vhdl08 ? file.in_2008 : file.before_2008;
}

}  // namespace

BuiltinLibraries::BuiltinLibraries(Sources& sources, Standard standard) : standard_(standard) {
  FileId id = Sources::kFirstEmbedded;
  for (const EmbeddedFile& file : embedded_files()) sources.add_embedded(id++, file.name, file.text);
}

bool BuiltinLibraries::has_library(std::string_view library) const {
  const auto units = embedded_units();
  return std::any_of(units.begin(), units.end(),
                     [&](const EmbeddedUnit& unit) { return unit.library == library; });
}

const Node* BuiltinLibraries::find(std::string_view library, std::string_view name, bool body) const {
  for (const EmbeddedUnit& unit : embedded_units()) {
    if (unit.name == name && unit.library == library && unit.is_body == body && exists_in(unit, standard_)) {
      return reinterpret_cast<const Node*>(embedded_files()[unit.file].words + unit.word * sizeof(uint32_t));
    }
  }
  return nullptr;
}

const Node* BuiltinLibraries::primary_unit(std::string_view library, std::string_view name) const {
  return find(library, name, false);
}

const Node* BuiltinLibraries::package_body(std::string_view library, std::string_view name) const {
  return find(library, name, true);
}

std::vector<std::string_view> BuiltinLibraries::unit_names(std::string_view library) const {
  std::vector<std::string_view> names;
  for (const EmbeddedUnit& unit : embedded_units()) {
    if (unit.library == library && !unit.is_body && exists_in(unit, standard_)) names.push_back(unit.name);
  }
  return names;
}

}  // namespace vcomp::syntax
