// The analyser as the driver and elaboration see it: libraries of design units, analysed on demand.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "frontend/sem/stmt.h"
#include "frontend/source/diagnostics.h"
#include "frontend/syntax/tree.h"

namespace vcomp::sem {

/// Types that the language itself refers to.
struct StandardTypes {
  const Type* boolean = nullptr;
  const Type* bit = nullptr;
  const Type* character = nullptr;
  const Type* integer = nullptr;
  const Type* real = nullptr;
  const Type* time = nullptr;
  const Type* string = nullptr;
  const Type* universal_integer = nullptr;
};

/// The root of a design.
struct Top {
  const Architecture* architecture = nullptr;
  const Configuration* configuration = nullptr;
};

struct Options {
  Standard standard = Standard::Vhdl08;
  bool relaxed = false;
  /// Asked once for each unit of library ieee that is not built in. Gives the parsed files that hold the
  /// unit and its body, or none.
  std::function<std::vector<syntax::Tree>(std::string_view unit)> load_ieee_unit;
};

/// Owns every node. A query that fails reports why, unless it says otherwise, and gives null. Any query
/// may analyse more, so callers check the error count before they rely on what it gives.
class Analyser {
 public:
  Analyser(Sources& sources, Diagnostics& diagnostics, Options options);
  ~Analyser();

  /// Puts a file's units in `library`, a normalised identifier. Nothing is analysed yet.
  void add_file(std::string_view library, syntax::Tree tree);
  /// Analyses every unit that was added. Recurses deeply, as every query does: call it on a large stack.
  void analyse_all();

  [[nodiscard]] const StandardTypes& standard() const;
  [[nodiscard]] bool is_2008() const;

  /// `name` as --top takes it; empty to choose the only unit that fits.
  Top top(std::string_view name);
  /// The architecture of this name, or the most recently analysed one.
  const Architecture* architecture(const Entity& entity, std::string_view name, Loc where);
  /// The body of a library-level package; null, with no error, if it needs none.
  const PackageBody* body(const Package& package);
  /// Null, with no error, for a native, host or foreign subprogram.
  const SubprogramBody* body(const Subprogram& subprogram);
  /// The default binding of a component instance; null, with a warning, if no entity fits.
  const Binding* default_binding(const Instance& instance);
  /// A function of std.vcomp_support.
  const Subprogram* support(std::string_view name);
  /// The expression that the text of -gNAME=VALUE stands for.
  const Expr* generic_value(const Object& generic, const std::string& text);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace vcomp::sem
