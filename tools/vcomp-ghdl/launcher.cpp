#include "tools/vcomp-ghdl/launcher.h"

#include <fstream>

#include "ivf/file_io.h"
#include "tools/vcomp-ghdl/index.h"
#include "tools/vcomp-ghdl/libraries.h"

namespace vcomp::ghdl {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kLauncherHeader = "#!/bin/sh\n# Written by vcomp-ghdl.\n";
constexpr std::string_view kLinkHeader = "vcomp-link 1";

bool file_starts_with(const fs::path& path, std::string_view text) {
  std::string start(text.size(), '\0');
  return fs::is_regular_file(path) && std::ifstream(path).read(start.data(), std::ssize(start)) &&
         start == text;
}

std::string shell_word(const std::string& word) {
  std::string quoted = " '";
  for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

std::string default_name(const std::string& unit, const std::string& architecture) {
  std::string name = architecture.empty() ? unit : unit + "-" + architecture;
  std::erase_if(name, [](char c) { return c == '/' || c == '\\'; });
  return name;
}

fs::path link_list(const CommandLine& line, const std::string& unit) {
  return work_index(line).replace_extension(default_name(unit, "") + ".link");
}

void store_foreign_code(const CommandLine& line) {
  std::string text = std::string(kLinkHeader) + "\n";
  for (const std::string& word : line.link_words) text += word + "\n";
  if (!line.link_words.empty()) return ivf::replace_file(link_list(line, line.unit), text);
  fs::remove(link_list(line, line.unit));
}

}  // namespace

void recall_foreign_code(CommandLine& line) {
  const fs::path path = link_list(line, line.unit);
  std::ifstream list(path);
  std::string word;
  if (!line.link_words.empty() || !std::getline(list, word)) return;
  if (word != kLinkHeader)
    throw FileError(path.string() + " is not in this version's format; elaborate the unit again");
  while (std::getline(list, word)) add_link_word(word, line);
}

void write_launcher(const CommandLine& line) {
  store_foreign_code(line);
  std::string path = line.output;
  if (path.empty()) {
    // Scripts for GHDL's mcode back end expect no output, and may have a file of that name.
    path = default_name(line.unit, line.architecture);
    if (fs::exists(path) && !file_starts_with(path, kLauncherHeader) && !file_starts_with(path, "\177ELF"))
      return;
  }
  std::string text =
      std::string(kLauncherHeader) + "exec" + shell_word(fs::read_symlink("/proc/self/exe")) + " -c";
  for (const std::string& flag : line.flags) text += shell_word(flag);
  for (const std::string& word : line.link_words) text += shell_word("-Wl," + word);
  text += shell_word("--workdir=" + fs::absolute(line.workdir).string());
  for (const std::string& folder : line.library_paths)
    text += shell_word("-P" + fs::absolute(folder).string());
  text += shell_word("-P" + fs::current_path().string());
  for (const std::string& file : line.files) text += shell_word(fs::absolute(file));
  text += " -r" + shell_word(line.unit_library + "." + line.unit);
  if (!line.architecture.empty()) text += shell_word(line.architecture);
  ivf::replace_file(path, text + " \"$@\"\n", /*is_program=*/true);
}

void remove_launchers(const CommandLine& line) {
  for (const SourceFile& file : read_index(work_index(line))) {
    for (const Unit& unit : file.units) {
      const std::string path = default_name(unit.primary, unit.name);
      if (file_starts_with(path, kLauncherHeader)) fs::remove(path);
      fs::remove(link_list(line, unit.primary));
    }
  }
}

}  // namespace vcomp::ghdl
