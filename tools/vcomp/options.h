// The command line of vcomp.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "codegen/foreign_files.h"
#include "frontend/source/diagnostics.h"
#include "frontend/source/source.h"
#include "frontend/syntax/tree.h"

namespace vcomp::driver {

// Wrong usage, for which the exit code is 2.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

enum class InputKind : uint8_t { Vhdl, Bench, Ivf };
enum class Emit : uint8_t { Nothing, Executable, Library, Ivf, IvfText, Cpp };

struct Input {
  std::string path;
  std::string library;  // a normalised identifier
  bool operator==(const Input&) const = default;
};

struct ParsedFile {
  std::string library;
  syntax::Tree tree;
};

// Gives nothing for a file that cannot be read and, if it is to report nothing, for one with errors.
using Parser = std::function<std::optional<syntax::Tree>(const std::string& path, bool quietly)>;

struct Options {
  bool help = false;
  bool version = false;
  bool prefix = false;

  InputKind input_kind = InputKind::Vhdl;
  std::vector<Input> inputs;                                           // one, unless they are VHDL
  std::function<std::vector<ParsedFile>(const Parser&)> find_sources;  // if set, takes the place of `inputs`
  std::vector<std::string> argument_files;
  codegen::ForeignCode foreign;
  Standard standard = Standard::Vhdl08;
  bool relaxed = false;
  bool variables = false;
  std::string ieee_sources;
  std::string top;
  std::vector<std::pair<std::string, std::string>> generics;
  std::optional<std::vector<std::string>> runtime_generics;  // by default, all that cost no speed

  std::vector<std::string> disabled_warnings;
  bool no_warnings = false;
  bool warnings_as_errors = false;
  size_t error_limit = Diagnostics::kDefaultErrorLimit;

  bool check = false;
  Emit emit = Emit::Executable;
  std::string output;  // empty for the default, "-" for standard output
  std::string dependency_file;
  std::string protocol = "auto";
  int optimisation = 2;
  unsigned jobs = 0;  // 0 for one per processor
  bool portable = false;
  bool debug = false;

  bool run = false;
  bool interpret = false;
  std::vector<std::string> run_arguments;
};

// Reads any argument files too. Throws UsageError, or FileError for an argument file.
Options parse_options(const std::vector<std::string>& arguments);

// The values of --work and -g. Throw UsageError.
std::string parse_library(const std::string& text);
std::pair<std::string, std::string> parse_generic(const std::string& text);

std::string help_text();

}  // namespace vcomp::driver
