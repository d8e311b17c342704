#include "tools/vcomp-ghdl/run_options.h"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <sstream>

namespace vcomp::ghdl {
namespace {

bool is_among(const std::string& name, std::string_view list) {
  return list.find(" " + name + " ") != std::string_view::npos;
}

constexpr std::string_view kWithoutEffect =
    " --max-stack-alloc --unbuffered --backtrace-severity --vcd-nodate --vcd-4states --activity --checks "
    "--stack-size --stack-max-size --psl-report-uncovered ";
constexpr std::string_view kMissingOutputs =
    " --disp-tree --disp-time --trace-signals --trace-processes --disp-order --disp-sources --disp-sig-types "
    "--disp-signals-map --disp-signals-table --dump-rti --psl-report --write-wave-opt --vpi-trace "
    "--vhpi-trace ";
// To run without these would be to simulate something else.
constexpr std::string_view kRefused = " --vpi --vhpi --sdf ";

void warn(const std::string& text) { std::fprintf(stderr, "vcomp-ghdl: warning: %s\n", text.c_str()); }

// A line is a path from the top, such as /tb/cpu/*, or a signal of a package, as pkg.name.
std::vector<std::string> read_wave_selection(const std::string& path) {
  std::vector<std::string> patterns;
  std::istringstream text(decode_text(read_file(path)));
  for (std::string line; std::getline(text, line);) {
    std::string pattern;
    std::istringstream(line.substr(0, line.find('#'))) >> pattern;
    if (pattern.empty() || pattern.starts_with('$')) continue;
    // In vcomp's patterns one star already crosses levels, and a level may be absent.
    for (size_t at = 0; (at = pattern.find("**/")) != std::string::npos;) pattern.replace(at, 3, "*");
    patterns.push_back(pattern.starts_with('/') ? pattern.substr(1) : "*" + pattern);
  }
  return patterns;
}

std::vector<std::string> wave_options(const std::string& name, const std::string& value) {
  if (value.empty()) throw driver::UsageError(name + " needs a value: " + name + "=FILE");
  if (name == "--vcd" || name == "--fst")
    return {"--wave=" + (value == "-" ? "/dev/stdout" : value), "--wave-format=" + name.substr(2)};
  if (name == "--wave" && (value.ends_with(".vcd") || value.ends_with(".fst"))) return {"--wave=" + value};
  const std::string path = std::filesystem::path(value).replace_extension(".fst");
  warn(std::string(name == "--wave" ? "GHW" : "compressed VCD") + " is not supported; writing " + path +
       " instead");
  return {"--wave=" + path};
}

}  // namespace

void read_run_options(std::span<const std::string> arguments, CommandLine& line) {
  driver::Options& options = line.options;
  options.run = true;
  std::vector<std::string> wave;
  std::string selection;
  for (const std::string& argument : arguments) {
    const size_t equals = argument.find('=');
    const std::string name = argument.substr(0, equals);
    const std::string value = equals == std::string::npos ? "" : argument.substr(equals + 1);
    if (name.starts_with("-g")) {
      options.generics.push_back(driver::parse_generic(argument.substr(2)));
    } else if (name == "--no-run") {
      options.run = false;
    } else if (name == "--interpret") {
      options.interpret = true;
    } else if (name == "--expect-failure") {
      line.expect_failure = true;
    } else if (is_among(name, " --vcd --fst --wave --vcdgz ")) {
      if (!wave.empty()) warn("one waveform file is written, the last that is named");
      wave = wave_options(name, value);
    } else if (name == "--read-wave-opt") {
      selection = value;
    } else if (is_among(name, kRefused)) {
      throw driver::UsageError(name + " is not supported");
    } else if (is_among(name, kMissingOutputs) || argument == "--stats") {
      warn(name + " is not supported, and has no effect");
    } else if (!is_among(name, kWithoutEffect)) {
      options.run_arguments.push_back(argument);
    }
  }
  if (!wave.empty() && !selection.empty()) {
    for (const std::string& pattern : read_wave_selection(selection))
      wave.push_back("--wave-include=" + pattern);
  }
  options.run_arguments.insert(options.run_arguments.end(), wave.begin(), wave.end());
}

}  // namespace vcomp::ghdl
