// Collects errors, warnings and notes, and prints them with the source line and a caret.
#pragma once

#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>

#include "frontend/source/source.h"

namespace vcomp {

class Diagnostics {
 public:
  // Receives each message as complete lines.
  using Sink = std::function<void(std::string_view)>;
  static constexpr size_t kDefaultErrorLimit = 50;

  // Without a sink, prints to standard error.
  explicit Diagnostics(const Sources& sources, Sink sink = {});

  // `span`, if given, is underlined. A message at nowhere has no position. A repeat of the same text at the
  // same place is not printed again, and neither are errors past the limit.
  void error(Loc loc, std::string text, Span span = {});
  // `name` is lower case with hyphens, such as "hide"; -Wno-NAME switches it off.
  void warning(std::string_view name, Loc loc, std::string text, Span span = {});
  // Belongs to the last error or warning, and is dropped with it.
  void note(Loc loc, std::string text, Span span = {});

  // Counts every call of error(), printed or not, so a caller can tell whether a step failed.
  size_t error_count() const { return error_count_; }
  // True once no further error will be printed: long work may stop.
  bool limit_reached() const { return error_limit_ != 0 && errors_printed_ > error_limit_; }

  void disable_warning(std::string name) { disabled_.insert(std::move(name)); }
  void disable_all_warnings() { warnings_enabled_ = false; }
  void set_warnings_as_errors(bool on) { warnings_as_errors_ = on; }
  // 0 means no limit.
  void set_error_limit(size_t limit) { error_limit_ = limit; }

  const Sources& sources() const { return sources_; }

 private:
  bool is_new(Loc loc, const std::string& text);
  void print(std::string_view severity, Loc loc, std::string_view text, Span span);

  const Sources& sources_;
  Sink sink_;
  std::set<std::string, std::less<>> disabled_;
  std::set<std::tuple<FileId, uint32_t, std::string>> seen_;
  size_t error_count_ = 0;
  size_t errors_printed_ = 0;
  size_t error_limit_ = kDefaultErrorLimit;
  bool warnings_enabled_ = true;
  bool warnings_as_errors_ = false;
  bool last_printed_ = true;
};

}  // namespace vcomp
