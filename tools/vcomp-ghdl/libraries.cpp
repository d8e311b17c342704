#include "tools/vcomp-ghdl/libraries.h"

#include <algorithm>
#include <cstdio>
#include <map>
#include <set>

#include "tools/vcomp-ghdl/index.h"

namespace vcomp::ghdl {
namespace {

namespace fs = std::filesystem;
using syntax::Kind;
using syntax::Node;
using Names = std::set<std::string, std::less<>>;

std::string index_name(const CommandLine& line, const std::string& library) {
  return library + "-obj" + line.revision + ".vcomp";
}

// Shorter to read in messages and reports.
std::string path_to_show(const fs::path& path) {
  const fs::path relative = path.lexically_relative(fs::current_path());
  return !relative.empty() && relative.native().size() < path.native().size() ? relative : path;
}

struct Library {
  std::string name;
  std::vector<SourceFile> files;
  // By primary unit: the file that declares it and the files of its secondary units.
  std::map<std::string, std::vector<size_t>, std::less<>> files_of;
  Names entities;
  std::map<size_t, std::optional<syntax::Tree>> parsed;
  bool used_whole = false;  // by `use library.all`

  void list_units() {
    std::map<std::string_view, size_t> declared_in;
    for (size_t i = 0; i < files.size(); ++i) {
      for (const Unit& unit : files[i].units) {
        if (!unit.is_secondary()) declared_in[unit.primary] = i;
        if (unit.kind == "entity") entities.insert(unit.primary);
      }
    }
    for (const auto& [primary, file] : declared_in) files_of[std::string(primary)].push_back(file);
    std::map<Unit, size_t> secondaries;
    for (size_t i = 0; i < files.size(); ++i) {
      Names replaced;
      for (const Unit& unit : files[i].units) {
        if (!unit.is_secondary() && declared_in[unit.primary] != i) replaced.insert(unit.primary);
        if (unit.is_secondary() && !replaced.contains(unit.primary)) secondaries[unit] = i;
      }
    }
    for (const auto& [unit, file] : secondaries) files_of[unit.primary].push_back(file);
  }
};

// Follows names by their spelling, before any analysis, so it may take a file too many but never too few.
class Gatherer {
 public:
  Gatherer(const CommandLine& line, const driver::Parser& parse) : line_(line), parse_(parse) {}

  std::vector<driver::ParsedFile> gather() {
    Library& work = open(line_.work, work_index(line_), line_.files);
    for (size_t i = work.files.size() - line_.files.size(); i < work.files.size(); ++i) take_file(work, i);
    if (!line_.unit.empty()) take_top(work);
    while (!pending_.empty()) {
      follow_pending();
      take_simple_names();
    }
    std::vector<driver::ParsedFile> result;
    for (auto& [name, library] : libraries_) {
      for (auto& [file, tree] : library.parsed) {
        if (tree) result.push_back({name, std::move(*tree)});
      }
    }
    return result;
  }

 private:
  Library& open(const std::string& name, const fs::path& index, const std::vector<std::string>& more = {}) {
    Library& library = libraries_[name] = {.name = name, .files = read_index(index)};
    for (const std::string& path : more) {
      const std::string absolute = fs::weakly_canonical(fs::absolute(path));
      for (SourceFile& file : library.files) {
        if (file.path == absolute) file = {};
      }
      library.files.push_back({.path = absolute, .stamp = "new"});
    }
    for (SourceFile& file : library.files) {
      const std::string stamp = stamp_of(file.path);
      if (stamp.empty() && file.stamp != "new") file.units.clear();
      if (stamp.empty() || stamp == file.stamp) continue;
      // Edited since its analysis. Its errors matter only if it turns out to be needed.
      if (const auto tree = parse_(file.path, /*quietly=*/true)) file.units = units_of(*tree);
    }
    library.list_units();
    return library;
  }

  Library* find(const std::string& name) {
    if (const auto found = libraries_.find(name); found != libraries_.end()) return &found->second;
    if (name == "std" || name == "ieee" || missing_.contains(name)) return nullptr;
    std::vector<fs::path> folders{line_.workdir};
    folders.insert(folders.end(), line_.library_paths.begin(), line_.library_paths.end());
    folders.emplace_back(".");
    for (const fs::path& folder : folders) {
      for (const fs::path& place : {folder, folder / name / ("v" + line_.revision)}) {
        std::error_code error;
        const fs::path index = place / index_name(line_, name);
        if (fs::exists(index, error)) return &open(name, index);
      }
    }
    missing_.insert(name);
    if (!line_.options.no_warnings) {
      std::fprintf(stderr, "vcomp-ghdl: warning: cannot find library %s; name its folder with -P\n",
                   name.c_str());
    }
    return nullptr;
  }

  void take_top(Library& work) {
    Library* library = line_.unit_library == line_.work ? &work : find(line_.unit_library);
    if (library == nullptr || !library->files_of.contains(line_.unit)) {
      throw std::runtime_error("cannot find entity or configuration " + line_.unit + " in library " +
                               line_.unit_library +
                               "; analyse its file with the same --std, --work and --workdir");
    }
    take_unit(*library, line_.unit);
  }

  void take_unit(Library& library, std::string_view name) {
    const auto found = library.files_of.find(name);
    if (found == library.files_of.end()) return;
    for (const size_t file : found->second) take_file(library, file);
  }

  void take_file(Library& library, size_t file) {
    if (library.files[file].path.empty()) return;
    const auto [entry, is_new] = library.parsed.try_emplace(file);
    if (!is_new) return;
    entry->second = parse_(path_to_show(library.files[file].path), /*quietly=*/false);
    if (entry->second) pending_.emplace_back(&library, &entry->second->root());
  }

  void follow_pending() {
    while (!pending_.empty()) {
      const auto [library, root] = pending_.back();
      pending_.pop_back();
      followed_.push_back(root);
      follow(*library, *root);
    }
  }

  void follow(Library& home, const Node& node) {
    switch (node.kind()) {
      case Kind::DesignUnit:
        take_unit(home, primary_name(*node.child(1)));
        break;
      case Kind::Configuration:
        take_unit(home, node.child(0)->text());
        break;
      case Kind::LibraryClause:
        for (const Node* name : node.children()) {
          if (name->text() != "work") find(std::string(name->text()));
        }
        break;
      case Kind::Selected:
        if (node.child(0)->is(Kind::Identifier)) selected_.emplace(&home, node.child(0)->text(), node.text());
        break;
      case Kind::External:
        if (node.has(syntax::Flag::PackagePath) && node.list(0).size() > 1) {
          selected_.emplace(&home, node.list(0)[0]->text(), node.list(0)[1]->text());
        }
        break;
      case Kind::Instance:
      case Kind::Call:  // `label : name;` may be an instance
        components_.insert(node.child(0)->text());
        break;
      default:
        break;
    }
    for (const Node* child : node.children()) {
      if (child) follow(home, *child);
    }
  }

  static std::string_view primary_name(const Node& unit) {
    return unit.is(Kind::Architecture) ? unit.child(0)->text() : unit.text();
  }

  // A name is tried again in each round, since the clause that gives it a meaning may lie in a later file.
  void take_simple_names() {
    std::erase_if(selected_, [&](const auto& name) {
      const auto& [home, prefix, suffix] = name;
      const auto found = prefix == "work" ? libraries_.find(home->name) : libraries_.find(prefix);
      if (found == libraries_.end()) return false;
      found->second.used_whole |= suffix == "all";
      take_unit(found->second, suffix);
      return true;
    });
    for (auto& [name, library] : libraries_) {
      for (const std::string_view component : components_) {
        if (library.entities.contains(component)) take_unit(library, component);
      }
      if (!library.used_whole) continue;
      for (const Node* root : std::exchange(followed_, {})) collect_identifiers(*root);
      for (const auto& [unit, files] : library.files_of) {
        if (identifiers_.contains(unit)) take_unit(library, unit);
      }
    }
  }

  void collect_identifiers(const Node& node) {
    if (node.is(Kind::Identifier)) identifiers_.insert(node.text());
    for (const Node* child : node.children()) {
      if (child) collect_identifiers(*child);
    }
  }

  const CommandLine& line_;
  const driver::Parser& parse_;
  std::map<std::string, Library, std::less<>> libraries_;
  Names missing_;
  std::vector<std::pair<Library*, const Node*>> pending_;
  std::vector<const Node*> followed_;  // and not yet searched for identifiers
  std::set<std::tuple<Library*, std::string_view, std::string_view>> selected_;
  std::set<std::string_view> components_;
  std::set<std::string_view> identifiers_;
};

}  // namespace

fs::path work_index(const CommandLine& line) { return fs::path(line.workdir) / index_name(line, line.work); }

fs::path ghdl_library_file(const CommandLine& line) { return work_index(line).replace_extension(".cf"); }

std::vector<driver::ParsedFile> gather_sources(const CommandLine& line, const driver::Parser& parse) {
  return Gatherer(line, parse).gather();
}

}  // namespace vcomp::ghdl
