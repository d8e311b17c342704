#include "tools/vcomp-ghdl/command_line.h"

#include <algorithm>
#include <filesystem>
#include <map>
#include <sstream>

#include "frontend/syntax/token.h"
#include "tools/vcomp-ghdl/run_options.h"

namespace vcomp::ghdl {
namespace {

using driver::UsageError;

Action action_of(const std::string& word) {
  const std::pair<Action, std::string_view> commands[] = {
      {Action::Import, " -a analyze analyse -i import "},
      {Action::Check, " -s syntax -c compile "},
      {Action::Elaborate, " -e elaborate -m make "},
      {Action::Run, " -r run --elab-run elab-run "},
      {Action::List, " -d --dir dir "},
      {Action::Clean, " --clean clean "},
      {Action::Remove, " --remove remove "},
      {Action::Help, " -h --help help "},
      {Action::RunHelp, " --run-help run-help "},
      {Action::Version, " -v --version version "},
      {Action::PathFolder, " --path-folder "},
  };
  for (const auto& [action, words] : commands) {
    if (words.find(" " + word + " ") != std::string_view::npos) return action;
  }
  throw UsageError("the command '" + word + "' is not supported");
}

// These govern GHDL's own back ends and messages, or allow what vcomp always allows.
bool means_nothing(std::string_view flag) {
  constexpr std::string_view kWhole[] = {"-g",
                                         "-g0",
                                         "-g1",
                                         "-g2",
                                         "-v",
                                         "-C",
                                         "-b",
                                         "-f",
                                         "-s",
                                         "--mb-comments",
                                         "--syn-binding",
                                         "--no-vital-checks",
                                         "--vital-checks",
                                         "--time-resolution",
                                         "--bootstrap",
                                         "--coverage",
                                         "--force-analysis",
                                         "--unused",
                                         "-pg",
                                         "-pthread"};
  constexpr std::string_view kPrefixes[] = {"-O",
                                            "-f",
                                            "-W",
                                            "-m",
                                            "--warn-",
                                            "--ieee=",
                                            "--PREFIX=",
                                            "--GHDL1=",
                                            "--AS=",
                                            "--LINK=",
                                            "--time-resolution=",
                                            "--coverage-output="};
  return std::ranges::find(kWhole, flag) != std::end(kWhole) ||
         std::ranges::any_of(kPrefixes, [&](std::string_view prefix) { return flag.starts_with(prefix); });
}

class ArgumentReader {
 public:
  explicit ArgumentReader(std::span<const std::string> arguments) : rest_(arguments) {}

  CommandLine read() {
    if (rest_.empty()) throw UsageError("no command is given");
    const std::string command = take();
    line_.action = action_of(command);
    if (line_.action >= Action::Help) return line_;
    if (line_.action == Action::Import || line_.action == Action::Check) read_files();
    read_flags();
    if (line_.action == Action::Elaborate || line_.action == Action::Run) read_unit(command);
    if (line_.action == Action::Run) read_run_options(std::exchange(rest_, {}), line_);
    if (line_.action == Action::List && !rest_.empty()) line_.work = driver::parse_library(take());
    read_flags();
    if (!rest_.empty()) throw UsageError("'" + rest_[0] + "' is one argument too many for " + command);
    set_standard();
    return line_;
  }

 private:
  std::string take() {
    std::string word = rest_[0];
    rest_ = rest_.subspan(1);
    return word;
  }

  std::string value_of(const std::string& flag) {
    if (rest_.empty()) throw UsageError(flag + " needs a value");
    return take();
  }

  bool at_flag() const { return !rest_.empty() && rest_[0].starts_with('-'); }

  void read_flags() {
    while (at_flag()) read_flag(take());
  }

  void read_flag(const std::string& flag) {
    const size_t equals = flag.find('=');
    const std::string value = equals == std::string::npos ? "" : flag.substr(equals + 1);
    if (flag == "-o") {
      line_.output = value_of(flag);
    } else if (flag.starts_with("--workdir=")) {
      line_.workdir = value.empty() ? "." : value;
    } else if (flag.starts_with("-Wl,")) {
      std::istringstream words(flag.substr(4));
      for (std::string word; std::getline(words, word, ',');) add_link_word(word, line_);
    } else if (flag.starts_with("-P")) {
      line_.library_paths.push_back(flag == "-P" ? value_of(flag) : flag.substr(flag[2] == '=' ? 3 : 2));
    } else {
      read_setting(flag, value);
      line_.flags.push_back(flag);
    }
  }

  void read_setting(const std::string& flag, const std::string& value) {
    driver::Options& options = line_.options;
    if (flag.starts_with("--std=")) {
      standard_ = value;
    } else if (flag.starts_with("--work=")) {
      line_.work = driver::parse_library(value);
    } else if (flag.starts_with("-g") && flag.find('=') != std::string::npos) {
      options.generics.push_back(driver::parse_generic(flag.substr(2)));
    } else if (flag == "-frelaxed" || flag == "-frelaxed-rules") {
      options.relaxed = true;
    } else if (flag == "-w") {
      options.no_warnings = true;
    } else if (flag.starts_with("-Wno-") || flag.starts_with("--warn-no-")) {
      options.disabled_warnings.push_back(flag.substr(flag.find("no-") + 3));
    } else if (flag == "--expect-failure") {
      line_.expect_failure = true;
    } else if (!means_nothing(flag)) {
      throw UsageError("unknown option '" + flag + "'");
    }
  }

  void read_files() {
    while (!rest_.empty()) {
      const std::string word = take();
      if (line_.action == Action::Check && (word == "-e" || word == "-r")) {
        line_.action = word == "-e" ? Action::Elaborate : Action::Run;
        return;
      }
      if (word.starts_with('-')) {
        read_flag(word);
      } else {
        line_.files.push_back(word);
      }
    }
  }

  void read_unit(const std::string& command) {
    if (rest_.empty()) throw UsageError(command + " needs the name of an entity or configuration");
    const std::string name = take();
    const std::string lower = syntax::designator_of(name);
    if (lower.ends_with(".vhd") || lower.ends_with(".vhdl")) {
      throw UsageError(command + " takes the name of an entity or configuration, not the file " + name);
    }
    const size_t dot = name.starts_with('\\') ? std::string::npos : name.find('.');
    line_.unit = syntax::designator_of(name.substr(dot + 1));
    line_.unit_library = dot == std::string::npos ? "work" : driver::parse_library(name.substr(0, dot));
    if (line_.unit_library == "work") line_.unit_library = line_.work;
    if (!rest_.empty() && !at_flag()) line_.architecture = syntax::designator_of(take());
    line_.options.top = line_.unit_library + "." + line_.unit;
    if (!line_.architecture.empty()) line_.options.top += "(" + line_.architecture + ")";
  }

  void set_standard() {
    const std::map<std::string, Standard> standards = {{"87", Standard::Vhdl93},  {"93", Standard::Vhdl93},
                                                       {"93c", Standard::Vhdl93}, {"00", Standard::Vhdl02},
                                                       {"02", Standard::Vhdl02},  {"08", Standard::Vhdl08}};
    const auto found = standards.find(standard_);
    if (found == standards.end())
      throw UsageError("--std takes 87, 93, 93c, 00, 02 or 08, not '" + standard_ + "'");
    line_.options.standard = found->second;
    line_.options.relaxed |= standard_ == "93c" || standard_ == "87";
    line_.revision = standard_ == "87" || standard_ == "08" ? standard_ : "93";
  }

  std::span<const std::string> rest_;
  CommandLine line_;
  std::string standard_ = "93c";
};

}  // namespace

void add_link_word(const std::string& word, CommandLine& line) {
  codegen::ForeignCode& foreign = line.options.foreign;
  // Other options of the linker concern an executable, and there is none.
  if (!word.starts_with('-') && foreign.add_file(word)) {
    line.link_words.push_back(std::filesystem::absolute(word));
  } else if (word.size() > 2 && (word.starts_with("-l") || word.starts_with("-L"))) {
    foreign.add_flag(word[1], word.substr(2));
    line.link_words.push_back(word[1] == 'l' ? word
                                             : "-L" + std::filesystem::absolute(word.substr(2)).string());
  }
}

CommandLine parse_command_line(std::span<const std::string> arguments) {
  return ArgumentReader(arguments).read();
}

}  // namespace vcomp::ghdl
