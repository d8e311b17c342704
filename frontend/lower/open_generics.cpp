#include "frontend/lower/open_generics.h"

namespace vcomp::lower {

OpenGenerics::OpenGenerics(GenericPlan& plan, const Sources& sources, ivf::Model& model)
    : plan_(plan), sources_(sources), model_(model) {
  for (size_t i = 0; i < plan.fixed_by.size(); ++i) {
    if (!plan.fixed_by[i].empty()) continue;
    if (i < open_.size()) {
      open_.set(i);
    } else {
      plan.fixed_by[i] = "it is not among the first " + std::to_string(open_.size()) + " generics";
    }
  }
}

std::string OpenGenerics::place_of(Loc loc) const {
  const Position position = sources_.position(loc);
  return std::string(position.file) + ":" + std::to_string(position.line) + ":" +
         std::to_string(position.column);
}

void OpenGenerics::fix(const GenericSet& generics, Loc loc, std::string_view why) {
  if (among(generics).none()) return;
  for (size_t i = 0; i < plan_.fixed_by.size(); ++i) {
    if (is_open(i) && generics[i]) plan_.fixed_by[i] = "it " + std::string(why) + " at " + place_of(loc);
  }
  open_ &= ~generics;
  has_changed_ = true;
  if (!any()) throw Reelaboration{};
}

void OpenGenerics::on_error(Loc loc) {
  // A design that is simply wrong must not be elaborated once for each of its generics.
  constexpr int kMostGuesses = 4;
  require_settled();
  const bool guesses = among(last_read_).any() && ++plan_.failures <= kMostGuesses;
  fix(guesses ? last_read_ : open_, loc, "shapes the hardware");
  require_settled();
}

void OpenGenerics::require_settled() const {
  if (has_changed_) throw Reelaboration{};
}

void OpenGenerics::note_start(const GenericSet& generics, Loc loc) {
  for (size_t i = 0; i < model_.generics.size(); ++i) {
    if (is_open(i) && generics[i] && model_.generics[i].starts.empty())
      model_.generics[i].starts = place_of(loc);
  }
}

}  // namespace vcomp::lower
