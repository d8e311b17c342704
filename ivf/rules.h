// What the two halves of the verifier share.
#pragma once

#include "ivf/model.h"

namespace vcomp::ivf {

/// Thrown within the verifier, which adds where it was looking.
struct BrokenRule {
  const char* text;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw BrokenRule{otherwise};
}

inline bool is_optional_row(uint32_t index, const auto& table) {
  return index == kNone || index < table.size();
}

inline void verify_site(const Model& model, const Site& site) {
  require(site.kind <= Site::Kind::Assertion, "a site has no such kind");
  require(site.file < model.strings.size() && site.text < model.strings.size(), "a site has no such string");
  require(is_optional_row(site.type, model.types), "a site has no such type");
}

}  // namespace vcomp::ivf
