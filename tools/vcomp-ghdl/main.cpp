// vcomp-ghdl: stands in for the ghdl command.
#include <cstdio>

#include "frontend/syntax/parser.h"
#include "ivf/file_io.h"
#include "runtime/options.h"
#include "support/large_stack.h"
#include "tools/vcomp-ghdl/index.h"
#include "tools/vcomp-ghdl/launcher.h"
#include "tools/vcomp-ghdl/libraries.h"
#include "tools/vcomp/driver.h"
#include "tools/vcomp/output.h"

namespace vcomp::ghdl {
namespace {

namespace fs = std::filesystem;
using driver::print_output;

// VUnit and OSVVM's scripts match the first line, and VUnit looks for the name of a back end.
constexpr std::string_view kVersion =
    "GHDL 4.1.0 compatible command (vcomp " VCOMP_VERSION
    ") [Dunoon edition]\n"
    " This is vcomp, not GHDL. It takes the commands of GHDL's mcode code generator.\n";

constexpr std::string_view kHelp = R"(Usage: vcomp-ghdl COMMAND [OPTIONS] ...

Simulates with vcomp, under GHDL's command line.

Commands:
  -a, -i FILE...                  check the syntax of files, and put them in the work library
  -s FILE...                      look for all errors in files, and store nothing
  -e, -m UNIT [ARCH]              check all that a unit needs, and write a program that runs it
  -r, --elab-run UNIT [ARCH] [RUN-OPTIONS]
                                  simulate a unit
  -c FILE... -r UNIT [ARCH] [RUN-OPTIONS]
                                  likewise, with files that are in no library
  --dir [LIB]                     list the units of a library
  --clean, --remove               delete the programs; and the work library too
  --path-folder                   print a folder in which this command is named ghdl
  --run-help, --help, --version   print the options of a run, this text or the version

Options:
  --std=87|93|93c|00|02|08        language revision; 93c by default
  --work=LIB                      the work library
  --workdir=DIR                   the folder of the work library
  -PDIR                           a folder of other libraries
  -gNAME=VALUE                    set a top-level generic
  -frelaxed                       accept what commercial tools accept
  -o PATH                         with -e or -m: the program
  -Wl,FILE                        C or C++ code for foreign subprograms
  -Wno-NAME, -w                   switch off a warning, or all
Options that mean nothing here, such as -fsynopsys, --ieee, --syn-binding and -O2, are accepted.

Examples:
  vcomp-ghdl -a --std=08 dut.vhd tb.vhd
  vcomp-ghdl -r --std=08 tb -gWIDTH=16 --stop-time=1us --fst=tb.fst
  GHDL=vcomp-ghdl python3 run.py                      VUnit
  PATH=$(vcomp-ghdl --path-folder):$PATH ./sim.sh     any script that calls ghdl
)";

constexpr std::string_view kRunHelp = R"(Options of a run, after the unit:
  -gNAME=VALUE            sets any top-level generic
  --vcd=FILE, --fst=FILE  writes waveforms
  --read-wave-opt=FILE    only the signals that the file lists
  --no-run                only elaborates
  --expect-failure        inverts the exit code
  --interpret             uses no C++ compiler
)";

// Nothing but the file itself is read, so the cost does not grow with the library.
int import_files(const CommandLine& line) {
  if (!fs::is_directory(line.workdir))
    throw FileError("there is no folder '" + line.workdir + "' for --workdir");
  Sources sources;
  Diagnostics diagnostics(sources);
  for (const std::string& name : line.options.disabled_warnings) diagnostics.disable_warning(name);
  if (line.options.no_warnings) diagnostics.disable_all_warnings();
  std::vector<SourceFile> files;
  run_on_large_stack([&] {
    for (const std::string& path : line.files) {
      const std::string stamp = stamp_of(path);
      const syntax::Tree tree = syntax::parse(sources, sources.load(path),
                                              {line.options.standard, line.options.relaxed}, diagnostics);
      if (!fs::is_regular_file(path)) throw FileError("'" + path + "' is not a file that can be read again");
      files.push_back({fs::canonical(path), stamp, units_of(tree)});
    }
  });
  if (diagnostics.error_count() != 0) return 1;
  add_to_index(work_index(line), files);
  // What GHDL reads as an empty library.
  if (!fs::exists(ghdl_library_file(line))) ivf::replace_file(ghdl_library_file(line), "v 4\n");
  fs::last_write_time(ghdl_library_file(line), fs::file_time_type::clock::now());
  return 0;
}

int process_design(CommandLine line) {
  if (line.action == Action::Run) recall_foreign_code(line);
  driver::Options options = line.options;
  options.check = line.action != Action::Run;
  options.emit = driver::Emit::Nothing;
  options.disabled_warnings.emplace_back("library");  // its advice is for vcomp's command line
  options.find_sources = [&](const driver::Parser& parse) { return gather_sources(line, parse); };
  const int code = driver::obey(options);
  if (code == 0 && line.action == Action::Elaborate) write_launcher(line);
  return code;
}

void list_library(const CommandLine& line) {
  std::string text = "# Library " + line.work + "\n# Directory: " + line.workdir + "\n";
  for (const SourceFile& file : read_index(work_index(line))) {
    for (const Unit& unit : file.units) {
      text += (unit.kind == "body" ? "package body" : unit.kind) + " ";
      text += (unit.name.empty() ? "" : unit.name + " of ") + unit.primary + "\n";
    }
  }
  print_output(text);
}

void remove_library(const CommandLine& line) {
  fs::remove(work_index(line));
  const fs::path marker = ghdl_library_file(line);
  if (fs::exists(marker) && read_file(marker) == "v 4\n") fs::remove(marker);
}

int obey(const CommandLine& line) {
  switch (line.action) {
    case Action::Import:
      return import_files(line);
    case Action::Check:
    case Action::Elaborate:
    case Action::Run:
      return process_design(line);
    case Action::List:
      list_library(line);
      break;
    case Action::Clean:
    case Action::Remove:
      remove_launchers(line);
      if (line.action == Action::Remove) remove_library(line);
      break;
    case Action::Help:
      print_output(kHelp);
      break;
    case Action::RunHelp:
      print_output(std::string(kRunHelp).append(runtime::options_help()));
      break;
    case Action::Version:
      print_output(kVersion);
      break;
    case Action::PathFolder:
      print_output(driver::install_prefix() + "/lib/vcomp/bin\n");
      break;
  }
  return 0;
}

}  // namespace
}  // namespace vcomp::ghdl

int main(int argc, char** argv) {
  vcomp::driver::run_program("vcomp-ghdl", [&] {
    const auto line = vcomp::ghdl::parse_command_line(std::vector<std::string>(argv + 1, argv + argc));
    const int code = vcomp::ghdl::obey(line);
    return line.expect_failure ? static_cast<int>(code == 0) : code;
  });
}
