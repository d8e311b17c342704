// Checks that the parts of a formal that is associated individually cover it once (LRM 6.5.7.1).
#include <algorithm>

#include "frontend/sem/associations.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"

namespace vcomp::sem {
namespace {

/// The suffixes of a part of a formal, outermost first.
std::vector<const Expr*> suffixes_of(const Expr* part) {
  std::vector<const Expr*> suffixes;
  for (; prefix_of(part); part = prefix_of(part)) suffixes.insert(suffixes.begin(), part);
  return suffixes;
}

class PartChecker {
 public:
  PartChecker(const Scope& scope, const Object& formal) : scope_(scope), formal_(formal) {}

  void check(std::span<const Association> parts) {
    std::vector<Path> paths;
    for (const Association& part : parts) {
      Path path{.loc = part.loc};
      for (const Expr* suffix : suffixes_of(part.part)) {
        if (!add_steps(path, suffix)) return;
      }
      paths.push_back(std::move(path));
    }
    check_level(paths, 0);
  }

 private:
  struct Step {
    Bounds covered;
    std::optional<Bounds> whole;
  };
  struct Path {
    std::vector<Step> steps;
    Loc loc;
  };

  bool add_steps(Path& path, const Expr* suffix) {
    const Expr* prefix = prefix_of(suffix);
    if (prefix->kind == ExprKind::Slice) return false;
    if (const auto* selected = suffix->to<Select>()) {
      path.steps.push_back(
          {{selected->field, selected->field}, Bounds{0, std::ssize(prefix->type->fields) - 1}});
    } else if (const auto* slice = suffix->to<Slice>()) {
      const std::optional<Bounds> bounds = fold_range(scope_, slice->range);
      if (!bounds || bounds->empty()) return false;
      path.steps.push_back({*bounds, array_bounds(scope_, prefix->type, 0)});
    } else {
      unsigned dimension = 0;
      for (const Expr* index : suffix->as<Index>().indices) {
        const std::optional<int64_t> value = fold_integer(scope_, index);
        if (!value) return false;
        path.steps.push_back({{*value, *value}, array_bounds(scope_, prefix->type, dimension++)});
      }
    }
    return true;
  }

  /// The paths agree in their first `depth` steps.
  bool check_level(std::span<Path> paths, size_t depth) {
    const auto ends = [&](const Path& path) { return path.steps.size() == depth; };
    if (std::any_of(paths.begin(), paths.end(), ends))
      return paths.size() == 1 || report(paths.back(), "more than once");
    const auto low = [&](const Path& path) { return path.steps[depth].covered.low(); };
    std::stable_sort(paths.begin(), paths.end(),
                     [&](const Path& a, const Path& b) { return low(a) < low(b); });
    const std::optional<Bounds> whole = paths[0].steps[depth].whole;
    if (whole && low(paths[0]) > whole->low()) return report(paths[0], "");
    for (size_t first = 0, last = 0; first < paths.size(); first = last) {
      const int64_t high = paths[first].steps[depth].covered.high();
      while (last < paths.size() && low(paths[last]) == low(paths[first])) ++last;
      if (last < paths.size() && low(paths[last]) <= high) return report(paths[last], "more than once");
      const bool gap = last < paths.size() ? low(paths[last]) - 1 > high : whole && high < whole->high();
      if (gap) return report(paths[first], "");
      if (!check_level(paths.subspan(first, last - first), depth + 1)) return false;
    }
    return true;
  }

  bool report(const Path& path, std::string_view how_often) {
    error(scope_, path.loc,
          {"part of ", formal_kind(formal_.role), " ", quote(formal_.name), " is ",
           how_often.empty() ? "not associated" : "associated ", how_often});
    return false;
  }

  const Scope& scope_;
  const Object& formal_;
};

}  // namespace

void check_parts(const Scope& scope, const Object& formal, std::span<const Association> parts) {
  PartChecker(scope, formal).check(parts);
}

}  // namespace vcomp::sem
