// The relays that join nets: resolution, copies between the parts of ports, and forced values.
#pragma once

#include "frontend/lower/lowerer.h"

namespace vcomp::elab {

/// A byte of a net; or, with an offset outside it, where a signal would start of which it holds a part.
struct Place {
  uint32_t net = ivf::kNone;
  int32_t offset = 0;

  explicit operator bool() const { return net != ivf::kNone; }
  Place operator+(int64_t bytes) const { return {net, static_cast<int32_t>(offset + bytes)}; }
  bool operator==(const Place&) const = default;
};

/// A value, and for some a flag for each of its bytes: disconnected for a driver, in force for a forced
/// value.
struct Flagged {
  Place value;
  Place flags;

  Flagged operator+(int64_t bytes) const { return {value + bytes, flags ? flags + bytes : flags}; }
};

/// Computes `count` consecutive values of one subtype.
struct Relay {
  enum class Kind : uint8_t {
    Copy,
    Resolve,  ///< Copies what has no resolution function, and so only one input.
    Blend,    ///< The second input where it is in force, otherwise the first.
    Latest,   ///< The value and flags of the input that was last active.
  };
  Kind kind = Kind::Copy;
  const lower::SignalDef* signal = nullptr;
  uint32_t scope = 0;
  lower::ShapeRef shape;
  int64_t count = 1;
  Flagged output;
  std::vector<Flagged> inputs;

  [[nodiscard]] int64_t size() const { return count * shape->size.bits; }
};

/// Adds relays to the model, with one body for all that are alike.
class RelayWriter {
 public:
  explicit RelayWriter(lower::Session& session) : session_(session) {}

  /// Where the output's activity is observed, each scalar or resolved subelement gets a relay of its own.
  void add(const Relay& relay);

 private:
  /// A body, and for each of its slots a value or flags among the output and inputs, with an offset.
  struct Code {
    uint32_t body = 0;
    std::vector<std::pair<uint32_t, int64_t>> slots;
    lower::ShapeRef shape;  ///< Keeps the address in the key from being used again.
  };
  const Code& code_for(const Relay& relay);
  void add_process(const Relay& relay, ivf::Connection::Role trigger);

  lower::Session& session_;
  std::map<std::vector<int64_t>, Code> code_;
};

/// Ranks every relay of the model above those that it reads from.
void rank_relays(ivf::Model& model);

}  // namespace vcomp::elab
