#include "tools/vcomp-ghdl/index.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <fstream>
#include <iomanip>
#include <set>
#include <sstream>

#include "ivf/file_io.h"

namespace vcomp::ghdl {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kIndexHeader = "vcomp-library 1";

// On the folder, since the index itself is sometimes replaced.
class FolderLock {
 public:
  FolderLock(const fs::path& index, int kind)
      : folder_(open(fs::absolute(index).parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
    if (folder_ >= 0) flock(folder_, kind);
  }
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock() {
    if (folder_ >= 0) close(folder_);
  }

 private:
  int folder_;
};

// Relative paths let a project move together with its libraries.
fs::path folder_of_index(const fs::path& index) {
  return fs::weakly_canonical(fs::absolute(index)).parent_path();
}

std::string records_of(const std::vector<SourceFile>& files, const fs::path& index) {
  const fs::path folder = folder_of_index(index);
  std::ostringstream text;
  for (const SourceFile& file : files) {
    if (file.path.find_first_of("\r\n") != std::string::npos) {
      throw FileError("a library cannot list '" + file.path + "', whose name has a line break");
    }
    const fs::path path = file.path;
    const fs::path relative = path.lexically_relative(folder);
    const bool shares_a_folder = *std::next(path.begin()) == *folder.relative_path().append("").begin();
    text << "file " << std::quoted(shares_a_folder ? relative.string() : file.path) << ' ' << file.stamp;
    for (const Unit& unit : file.units) {
      text << ' ' << unit.kind << ' ' << std::quoted(unit.primary);
      if (unit.kind == "architecture") text << ' ' << std::quoted(unit.name);
    }
    text << " end\n";
  }
  return text.str();
}

bool parse_record(const std::string& line, SourceFile& file) {
  std::istringstream words(line);
  std::string word;
  if (!(words >> word >> std::quoted(file.path) >> file.stamp) || word != "file") return false;
  while (words >> word && word != "end") {
    Unit& unit = file.units.emplace_back(Unit{.kind = word});
    words >> std::quoted(unit.primary);
    if (word == "architecture") words >> std::quoted(unit.name);
  }
  return !words.fail();
}

[[noreturn]] void refuse_index(const fs::path& index, const std::string& why) {
  throw FileError(index.string() + why + "; delete it and analyse the library's files again");
}

void check_header(std::istream& text, const fs::path& index) {
  std::string line;
  if (!std::getline(text, line) || line != kIndexHeader) {
    refuse_index(index, " is not a library in this version's format, '" + std::string(kIndexHeader) + "'");
  }
}

std::vector<SourceFile> read_records(const fs::path& index) {
  std::istringstream text(decode_text(read_file(index)));
  check_header(text, index);
  const fs::path folder = folder_of_index(index);
  std::vector<SourceFile> files;
  std::string line;
  for (size_t number = 2; std::getline(text, line); ++number) {
    if (line.empty()) continue;
    SourceFile& file = files.emplace_back();
    if (!parse_record(line, file)) refuse_index(index, ":" + std::to_string(number) + " is damaged");
    file.path = (folder / file.path).lexically_normal();
  }
  std::set<std::string> seen;
  const auto kept = std::remove_if(files.rbegin(), files.rend(),
                                   [&](const SourceFile& file) { return !seen.insert(file.path).second; });
  files.erase(files.begin(), kept.base());
  return files;
}

void write_index(const fs::path& index, const std::vector<SourceFile>& files) {
  ivf::replace_file(index, std::string(kIndexHeader) + "\n" + records_of(files, index));
}

}  // namespace

std::string stamp_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return {};
  return std::to_string(status.st_size) + ":" + std::to_string(status.st_mtim.tv_sec) + "." +
         std::to_string(status.st_mtim.tv_nsec);
}

std::vector<Unit> units_of(const syntax::Tree& tree) {
  using syntax::Kind;
  std::vector<Unit> units;
  for (const syntax::Node* design_unit : tree.units()) {
    const syntax::Node& node = *design_unit->child(1);
    std::string name(node.text());
    if (node.is(Kind::Architecture)) {
      units.push_back({"architecture", std::string(node.child(0)->text()), std::move(name)});
      continue;
    }
    units.push_back({node.is(Kind::Entity)          ? "entity"
                     : node.is(Kind::PackageBody)   ? "body"
                     : node.is(Kind::Configuration) ? "configuration"
                     : node.is(Kind::Context)       ? "context"
                                                    : "package",
                     std::move(name)});
  }
  return units;
}

std::vector<SourceFile> read_index(const fs::path& index) {
  const FolderLock lock(index, LOCK_SH);
  return fs::exists(index) ? read_records(index) : std::vector<SourceFile>();
}

void add_to_index(const fs::path& index, const std::vector<SourceFile>& files) {
  const FolderLock lock(index, LOCK_EX);
  if (!fs::exists(index)) return write_index(index, files);
  std::ifstream old(index);
  check_header(old, index);
  const std::string records = records_of(files, index);
  const uintmax_t size = fs::file_size(index);
  if (!(std::ofstream(index, std::ios::app) << records << std::flush)) {
    std::error_code ignored;
    fs::resize_file(index, size, ignored);
    throw FileError("cannot write '" + index.string() + "'");
  }
  // Superseded records go each time that the size doubles.
  if (std::bit_width(size + records.size()) != std::bit_width(size)) write_index(index, read_records(index));
}

}  // namespace vcomp::ghdl
