#include "tools/vcomp/options.h"

#include <algorithm>
#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <charconv>
#include <sstream>

#include "frontend/syntax/lexer.h"
#include "runtime/protocol_names.h"
#include "tools/vcomp/argument_file.h"

namespace vcomp::driver {
namespace {

namespace po = boost::program_options;

constexpr std::string_view kUsage =
    "Usage: vcomp [OPTIONS] FILE... [--work=LIB FILE...] [--run [-- RUN-OPTIONS]]\n"
    "\n"
    "Compiles a design into a simulator. Give VHDL files in any order, or one .bench or .ivf file.\n";

constexpr std::string_view kExamples =
    "\nExamples:\n"
    "  vcomp *.vhd --run                            simulate at once\n"
    "  vcomp *.vhd --run -- --wave=tb.vcd           the same, with options for the run\n"
    "  vcomp --top=tb -gWIDTH=16 -o tb *.vhd        build ./tb; see ./tb --help\n"
    "  vcomp tb.vhd --work=cells cells/*.vhd -o tb  use a second library\n"
    "  vcomp *.vhd model.c --run                    with C code for foreign subprograms\n"
    "  vcomp *.vhd --emit=library -o libdut.a       for a test bench in C++\n"
    "  vcomp --check --std=93 -f files.txt          only look for errors\n"
    "\n"
    "`vcomp --run -- --help` lists the options of a run. VCOMP_CACHE names the object cache, and\n"
    "VCOMP_CXX the C++ compiler.\n";

po::options_description describe_options() {
  const auto value = [](const char* name) { return po::value<std::string>()->value_name(name); };
  constexpr unsigned kWidth = 100;
  po::options_description design("The design", kWidth);
  po::options_description output("What to do", kWidth);
  po::options_description foreign("Foreign subprograms, from .c, .cpp, .o, .a and .so files", kWidth);
  po::options_description other("Messages and more", kWidth);
  // clang-format off
  design.add_options()
      ("std", value("93|02|08"), "language revision; 08 by default")
      ("work", value("LIB"), "library of the files that follow")
      ("top", value("NAME"), "entity, entity(architecture) or configuration, as LIB.NAME if need be")
      (",g", value("NAME=VALUE"), "set a top-level generic")
      ("runtime-generics", value("NAME,...|none"), "exactly these generics may be set by a run")
      ("relaxed", "accept what commercial tools accept")
      ("variables", "show the variables of processes in waveforms and in the console")
      ("ieee-sources", value("DIR"), "where the IEEE sources of fixed_pkg and float_pkg are");
  output.add_options()
      (",o", value("PATH"), "the output; by default named after the top level")
      ("emit", value("KIND"), "write exe (the default), library, ivf, ivf-text or cpp")
      ("check", "analyse only")
      ("run", "simulate straight away, by the quickest route")
      ("interpret", "with --run: use no C++ compiler")
      ("protocol", value("NAME"), "links only this protocol of parallel simulation, or with sequential none")
      (",O", value("0|2"), "optimisation of the generated code; 2 by default")
      (",j", value("N"), "parallel C++ compilations; one per processor by default")
      ("portable", "use no instructions beyond the baseline of this architecture")
      ("debug", "keep line tables that lead to the VHDL source")
      ("MF", value("FILE"), "write a dependency file for make");
  foreign.add_options()
      (",I", value("DIR"), "a folder of C headers")
      (",D", value("NAME=VALUE"), "define a C macro")
      (",L", value("DIR"), "a folder of C libraries")
      (",l", value("NAME"), "link a C library");
  other.add_options()
      (",W", value("no-NAME|error"), "switch off a warning, or make warnings errors")
      (",w", "switch off all warnings")
      ("error-limit", value("N"), "stop after N errors; 50 by default, 0 for no limit")
      (",f", value("FILE"), "read more arguments from a file")
      ("help,h", "print this text")
      ("prefix", "print the folder that vcomp is installed in")
      ("version", "print the version");
  // clang-format on
  po::options_description all(kWidth);
  all.add(design).add(output).add(foreign).add(other);
  return all;
}

template <typename T>
T choose(const std::string& option, const std::string& value,
         std::initializer_list<std::pair<std::string_view, T>> choices, const char* allowed) {
  for (const auto& [name, choice] : choices) {
    if (name == value) return choice;
  }
  throw UsageError(option + " takes " + allowed + ", not '" + value + "'");
}

unsigned parse_count(const std::string& option, const std::string& text, unsigned least) {
  unsigned count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc() || end != text.data() + text.size() || count < least) {
    throw UsageError(option + " takes a whole number from " + std::to_string(least) + " up, not '" + text +
                     "'");
  }
  return count;
}

InputKind kind_of_input(const std::string& path) {
  const std::string name = syntax::designator_of("/" + path);
  if (name.ends_with(".v") || name.ends_with(".sv")) throw UsageError(path + ": Verilog is not supported");
  return name.ends_with(".bench") ? InputKind::Bench
         : name.ends_with(".ivf") ? InputKind::Ivf
                                  : InputKind::Vhdl;
}

std::string choose_protocol(const std::string& value) {
  std::string list;
  for (const std::string_view name : runtime::kProtocolNames) {
    if (name == value) return value;
    list.append(list.empty() ? "one of " : ", ").append(name);
  }
  throw UsageError("--protocol takes " + list + ", not '" + value + "'");
}

// Applies the options in order, since --work governs the files after it. Of repeats, the last counts.
class OptionReader {
 public:
  explicit OptionReader(Options& options) : options_(options) {}

  void read(const po::option& option) {
    const std::string& key = option.string_key;
    if (key.empty()) {
      if (options_.foreign.add_file(option.value.at(0))) return;
      options_.inputs.push_back({option.value.at(0), library_});
      library_is_empty_ = false;
    } else if (option.value.empty()) {
      read_switch(key);
    } else if (option.value[0].empty()) {
      throw UsageError((key[0] == '-' ? key : "--" + key) + " needs a value");
    } else if (!read_design_option(key, option.value[0])) {
      read_output_option(key, option.value[0]);
    }
  }

  void finish() {
    if (options_.inputs.empty()) throw UsageError("no input files");
    check_library_is_used();
    check_inputs();
    const bool asks_for_output = emit_given_ || !options_.output.empty();
    if (options_.check && (asks_for_output || options_.run)) {
      throw UsageError("--check only analyses, so it does not go with -o, --emit or --run");
    }
    if (options_.interpret && !options_.run) throw UsageError("--interpret needs --run");
    if (!options_.run_arguments.empty() && !options_.run) throw UsageError("the options after -- need --run");
    if (options_.check || (options_.run && !asks_for_output)) options_.emit = Emit::Nothing;
    check_output();
  }

 private:
  void read_switch(const std::string& key) {
    static constexpr std::pair<std::string_view, bool Options::*> kSwitches[] = {
        {"relaxed", &Options::relaxed}, {"variables", &Options::variables}, {"check", &Options::check},
        {"run", &Options::run},         {"interpret", &Options::interpret}, {"portable", &Options::portable},
        {"debug", &Options::debug},     {"-w", &Options::no_warnings},      {"help", &Options::help},
        {"version", &Options::version}, {"prefix", &Options::prefix}};
    for (const auto& [name, member] : kSwitches) {
      if (name == key) options_.*member = true;
    }
  }

  bool read_design_option(const std::string& key, const std::string& value) {
    if (key == "std") {
      constexpr Standard k93 = Standard::Vhdl93;
      constexpr Standard k02 = Standard::Vhdl02;
      constexpr Standard k08 = Standard::Vhdl08;
      options_.standard = choose<Standard>(
          "--std", value,
          {{"93", k93}, {"1993", k93}, {"02", k02}, {"2002", k02}, {"08", k08}, {"2008", k08}},
          "93, 02 or 08");
    } else if (key == "work") {
      check_library_is_used();
      library_ = parse_library(value);
      library_is_empty_ = true;
    } else if (key == "top") {
      options_.top = value;
    } else if (key == "-g") {
      options_.generics.push_back(parse_generic(value));
    } else if (key == "runtime-generics") {
      std::vector<std::string>& names = options_.runtime_generics.emplace();
      std::istringstream list(value == "none" ? "" : value);
      for (std::string name; std::getline(list, name, ',');) names.push_back(name);
    } else if (key == "ieee-sources") {
      options_.ieee_sources = value;
    } else if (key == "-W") {
      read_warning(value);
    } else if (key == "error-limit") {
      options_.error_limit = parse_count("--error-limit", value, 0);
    } else {
      return false;
    }
    return true;
  }

  void read_warning(const std::string& value) {
    if (value == "error" || value == "no-error") {
      options_.warnings_as_errors = value == "error";
    } else if (value.starts_with("no-")) {
      options_.disabled_warnings.push_back(value.substr(3));
    } else if (value != "all") {
      throw UsageError("unknown option -W" + value + "; every warning is on until -Wno-NAME switches it off");
    }
  }

  void read_output_option(const std::string& key, const std::string& value) {
    if (key == "-o") {
      options_.output = value;
    } else if (key == "emit") {
      options_.emit = choose<Emit>("--emit", value,
                                   {{"exe", Emit::Executable},
                                    {"library", Emit::Library},
                                    {"ivf", Emit::Ivf},
                                    {"ivf-text", Emit::IvfText},
                                    {"cpp", Emit::Cpp}},
                                   "exe, library, ivf, ivf-text or cpp");
      emit_given_ = true;
    } else if (key == "protocol") {
      options_.protocol = choose_protocol(value);
    } else if (key == "-O") {
      options_.optimisation = choose<int>("-O", value, {{"0", 0}, {"1", 2}, {"2", 2}, {"3", 2}}, "0 or 2");
    } else if (key == "-j") {
      options_.jobs = parse_count("-j", value, 1);
    } else if (key == "-I" || key == "-D" || key == "-L" || key == "-l") {
      options_.foreign.add_flag(key[1], value);
    } else if (key == "MF") {
      options_.dependency_file = value;
    } else {
      throw UsageError("write -f and the name of the argument file as two arguments");
    }
  }

  void check_library_is_used() const {
    if (library_is_empty_ && library_ != "work") {
      throw UsageError("--work=" + library_ + " applies to the files after it, and there are none");
    }
  }

  void check_inputs() {
    for (const Input& input : options_.inputs) {
      options_.input_kind = kind_of_input(input.path);
      if (options_.input_kind == InputKind::Vhdl) continue;
      if (options_.inputs.size() > 1)
        throw UsageError(input.path + " is a whole design, so it must be the only file");
      if (!options_.generics.empty()) throw UsageError(input.path + " has no generics for -g to set");
    }
  }

  void check_output() {
    const bool is_text = options_.emit == Emit::IvfText || options_.emit == Emit::Cpp;
    if (is_text && options_.output.empty()) options_.output = "-";
    if (!is_text && options_.output == "-")
      throw UsageError("only ivf-text and cpp can go to standard output");
    if (!options_.dependency_file.empty() && (options_.emit == Emit::Nothing || options_.output == "-")) {
      throw UsageError("-MF needs an output file to be the rule's target");
    }
    const auto is_library = [](const std::string& file) {
      return file.ends_with(".a") || file.ends_with(".so");
    };
    if (options_.emit == Emit::Library &&
        (!options_.foreign.link_flags.empty() || std::ranges::any_of(options_.foreign.files, is_library))) {
      throw UsageError("--emit=library links nothing; give C libraries to the program that uses it");
    }
    // `-o *.vhd` would take the first source for the output.
    for (const std::string& path : {options_.output, options_.dependency_file}) {
      const std::string name = syntax::designator_of("/" + path);
      if (name.ends_with(".vhd") || name.ends_with(".vhdl") || name.ends_with(".bench")) {
        throw UsageError("will not write to " + path + ", which is named like a source file");
      }
    }
  }

  Options& options_;
  std::string library_ = "work";
  bool library_is_empty_ = false;
  bool emit_given_ = false;
};

std::vector<po::option> tokenise(const std::vector<std::string>& arguments) {
  namespace style = po::command_line_style;
  const po::options_description description = describe_options();
  try {
    return po::command_line_parser(arguments)
        .options(description)
        .style(style::unix_style & ~style::allow_guessing)
        .run()
        .options;
  } catch (const po::unknown_option& error) {
    const bool runs = std::find(arguments.begin(), arguments.end(), "--run") != arguments.end();
    throw UsageError("unknown option " + error.get_option_name() +
                     (runs ? "; the options of the run go after `--run --`" : ""));
  } catch (const po::error& error) {
    throw UsageError(error.what());
  }
}

// Spellings that Boost cannot express, and GHDL's for --relaxed.
void respell(std::string& argument) {
  if (argument.starts_with("-MF")) argument = argument.size() == 3 ? "--MF" : "--MF=" + argument.substr(3);
  if (argument == "-frelaxed" || argument == "-frelaxed-rules") argument = "--relaxed";
}

}  // namespace

std::string parse_library(const std::string& text) {
  Sources sources;
  Diagnostics diagnostics(sources, [](std::string_view /*message*/) {});
  const FileId file = sources.add("--work", text);
  const syntax::Token token =
      syntax::Lexer(sources.text(file), file, {Standard::Vhdl93}, &diagnostics).next();
  if (token.type != syntax::Tok::Identifier || token.end - token.begin != text.size() ||
      diagnostics.error_count() != 0) {
    throw UsageError("--work takes the name of a library, a VHDL identifier, not '" + text + "'");
  }
  return syntax::designator_of(text);
}

std::pair<std::string, std::string> parse_generic(const std::string& text) {
  const size_t equals = text.find('=');
  if (equals == 0 || equals == std::string::npos) throw UsageError("-g takes NAME=VALUE, not '" + text + "'");
  return {text.substr(0, equals), text.substr(equals + 1)};
}

Options parse_options(const std::vector<std::string>& arguments) {
  Arguments expanded = expand_arguments(arguments);
  std::for_each(expanded.own.begin(), expanded.own.end(), respell);
  Options options;
  options.run_arguments = std::move(expanded.for_run);
  options.argument_files = std::move(expanded.files);

  OptionReader reader(options);
  for (const po::option& option : tokenise(expanded.own)) reader.read(option);
  const bool run_help = options.run && options.run_arguments == std::vector<std::string>{"--help"};
  if (!options.help && !options.version && !options.prefix && !run_help) reader.finish();
  return options;
}

std::string help_text() {
  std::ostringstream text;
  text << kUsage << describe_options() << kExamples;
  std::string help = text.str();
  help.replace(help.find("--MF"), 4, "-MF ");
  return help;
}

}  // namespace vcomp::driver
