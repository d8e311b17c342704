// Chooses the signals of a waveform file, and breaks them into the scalars and vectors that it can hold.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "ivf/model.h"

namespace vcomp::runtime {

/// The storage behind one or more variables of the file.
struct Trace {
  enum class Kind : uint8_t {
    Logic,   ///< A letter for each byte.
    Number,  ///< An integer, a physical value, or the position of an enumeration's value.
    Real,
  };
  Kind kind = Kind::Logic;
  ivf::NetRange range;
  const char* letters = nullptr;      ///< For each value of a byte, one of "ux01zwlh-".
  uint32_t enumeration = ivf::kNone;  ///< TraceList::enumerations, for a Number whose values have names.

  [[nodiscard]] uint32_t bits() const { return kind == Kind::Logic ? range.size : 8 * range.size; }
};

struct Declaration {
  enum class Kind : uint8_t { Scope, EndScope, Variable };
  Kind kind = Kind::Scope;
  uint32_t trace = 0;
  std::string name;  ///< Printable, and without blanks but for one before a vector's range.
};

struct TraceList {
  std::vector<Declaration> declarations;
  std::vector<Trace> traces;
  std::vector<std::vector<std::string>> enumerations;  ///< The names of the values, by position.
};

/// Arrays of more parts than this are left out, unless a pattern without a wildcard at its end names them.
inline constexpr uint32_t kMaxTracedElements = 1024;

/// With no pattern, every signal. Throws UsageError for a pattern that matches none.
TraceList choose_traces(const ivf::Model& model, std::span<const std::string> patterns);

/// `*` stands for any text and `?` for one character.
bool matches_glob(std::string_view pattern, std::string_view text);

}  // namespace vcomp::runtime
