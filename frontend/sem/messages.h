// Builds and reports the text of diagnostics.
#pragma once

#include <initializer_list>
#include <string>

#include "frontend/sem/session.h"
#include "support/spelling.h"

namespace vcomp::sem {

/// A piece of a message: text, a number, or the name of a type.
class Piece {
 public:
  // NOLINTBEGIN(google-explicit-constructor): messages are written as lists of mixed pieces.
  Piece(const char* text) : text_(text) {}
  Piece(std::string_view text) : text_(text) {}
  Piece(const std::string& text) : text_(text) {}
  Piece(const Type* type) : text_(type->name) {}
  Piece(int64_t number) : number_(number), is_number_(true) {}
  Piece(size_t number) : Piece(static_cast<int64_t>(number)) {}
  // NOLINTEND(google-explicit-constructor)

  void append_to(std::string& out) const;

 private:
  std::string_view text_;
  int64_t number_ = 0;
  bool is_number_ = false;
};

using Message = std::initializer_list<Piece>;

std::string join(Message message);

// Each error gives the invalid expression, for the caller to return.
const Expr* error(const Scope& scope, Loc loc, Message message);
/// Underlines an expression or name.
const Expr* error(const Scope& scope, const Node& node, Message message);
void warning(const Scope& scope, std::string_view name, Loc loc, Message message);
void note(const Scope& scope, Loc loc, Message message);
void note_declared(const Scope& scope, std::string_view name, Loc loc);
/// An error that --relaxed turns into the warning `name`. True if it was an error.
bool relaxable_error(const Scope& scope, std::string_view name, Loc loc, Message message);
/// Reports that `feature` is newer than the chosen revision, if it is.
void require_2008(const Scope& scope, Loc loc, std::string_view feature);

/// Such as "a signal" or "an entity".
std::string_view describe(const Symbol& symbol);
std::string_view spelling(ObjectClass object_class);
std::string_view spelling(Mode mode);
/// Such as [integer, bit return boolean].
std::string signature_of(const Symbol& symbol);
/// A discrete value as the user would write it.
std::string image_of(const Type* type, int64_t value);

/// Keeps the candidate most like a misspelt name.
class Speller {
 public:
  explicit Speller(std::string_view wanted) : wanted_(wanted), distance_((wanted.size() + 2) / 3 + 1) {}
  void consider(std::string_view candidate);
  void consider(const Scope& region);
  /// Such as `; did you mean "x"?`, or nothing.
  [[nodiscard]] std::string suggestion() const;

 private:
  std::string_view wanted_;
  std::string_view best_;
  size_t distance_;
};

/// Reports that nothing called `name` is visible, with a likely spelling or the missing use clause.
void report_undeclared(Scope& scope, const Node& name);
/// The packages that the advice about missing use clauses draws on.
std::vector<const Package*> known_packages(Scope& scope);

}  // namespace vcomp::sem
