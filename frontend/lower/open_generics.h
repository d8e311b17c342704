// Which generics of the top level are open, so that a run may set them, and what depends on them.
//
// An open value has both its present value and a cell on the heap. Code loads the cell. Whatever needs the
// value itself fixes the generics behind it, and the design is then elaborated again with those compiled in.
#pragma once

#include <bitset>
#include <deque>
#include <map>

#include "frontend/lower/value.h"
#include "ivf/model.h"

namespace vcomp::lower {

/// By position in the top's interface. Any beyond these are compiled in.
using GenericSet = std::bitset<256>;

struct OpenValue {
  ivf::Cell cell;
  GenericSet generics;
  /// The object is a file or a shared variable, and only starts from the cell.
  bool is_state = false;
};

/// What some code names.
struct GenericUses {
  GenericSet values;
  GenericSet state;          ///< Those that the files and shared variables among them start from.
  bool names_state = false;  ///< Any file or shared variable that elaboration has made.

  void add(const GenericUses& other) {
    values |= other.values;
    state |= other.state;
    names_state |= other.names_state;
  }
};

/// What lasts from one elaboration of a design to the next.
struct GenericPlan {
  std::vector<std::string> fixed_by;  ///< For each generic; empty while it is open.
  bool favours_speed = true;          ///< Generics that clocked and combinational logic gains from are fixed.
  int failures = 0;
};

/// Thrown to give up an elaboration whose plan has changed.
struct Reelaboration {};

class OpenGenerics {
 public:
  OpenGenerics(GenericPlan& plan, const Sources& sources, ivf::Model& model);

  [[nodiscard]] bool any() const { return open_.any(); }
  [[nodiscard]] GenericSet among(const GenericSet& generics) const { return generics & open_; }
  [[nodiscard]] bool is_open(size_t index) const { return index < open_.size() && open_[index]; }
  [[nodiscard]] bool favours_speed() const { return plan_.favours_speed && any(); }

  /// `why` goes on from "it". Throws Reelaboration once none is left.
  void fix(const GenericSet& generics, Loc loc, std::string_view why);
  /// Throws Reelaboration if open generics may be the cause of an error here.
  void on_error(Loc loc);
  /// Throws Reelaboration if any has been fixed.
  void require_settled() const;

  void note_read(const GenericSet& generics) { last_read_ = generics; }
  /// Something at `loc` takes its first state from these.
  void note_start(const GenericSet& generics, Loc loc);
  const OpenValue* keep(const OpenValue& value) { return &values_.emplace_back(value); }

  std::map<uint32_t, const OpenValue*> by_body;  ///< Equal derivations share a cell, and so may their units.
  std::vector<std::pair<ivf::Effect, ivf::Cell>> file_openings;

 private:
  [[nodiscard]] std::string place_of(Loc loc) const;

  GenericPlan& plan_;
  const Sources& sources_;
  ivf::Model& model_;
  GenericSet open_;
  GenericSet last_read_;
  bool has_changed_ = false;
  std::deque<OpenValue> values_;
};

}  // namespace vcomp::lower
