#include "tools/vcomp/front_end.h"

#include <sys/stat.h>

#include <set>
#include <tuple>

#include "frontend/bench/elaborate.h"
#include "frontend/elab/elaborate.h"
#include "frontend/syntax/parser.h"
#include "ivf/binary.h"
#include "ivf/checksum.h"
#include "tools/vcomp/ieee_sources.h"

namespace vcomp::driver {
namespace {

// A file that overlapping patterns name twice is read once into each library.
std::vector<Input> without_repeats(const std::vector<Input>& inputs) {
  std::set<std::tuple<dev_t, ino_t, std::string>> seen;
  std::vector<Input> unique;
  for (const Input& input : inputs) {
    struct stat status {};
    if (stat(input.path.c_str(), &status) != 0 ||
        seen.emplace(status.st_dev, status.st_ino, input.library).second) {
      unique.push_back(input);
    }
  }
  return unique;
}

std::optional<syntax::Tree> parse_quietly(const std::string& path, const Options& options) {
  Sources sources;
  Diagnostics silent(sources, [](std::string_view /*message*/) {});
  try {
    syntax::Tree tree =
        syntax::parse(sources, sources.load(path), {options.standard, options.relaxed}, silent);
    return silent.error_count() == 0 ? std::optional(std::move(tree)) : std::nullopt;
  } catch (const FileError&) {
    return std::nullopt;
  }
}

std::string stem_of(const std::string& path) {
  const std::string name = path.substr(path.rfind('/') + 1);
  return name.substr(0, name.rfind('.'));
}

}  // namespace

FrontEnd::FrontEnd(const Options& options, Progress& progress)
    : options_(options),
      progress_(progress),
      diagnostics_(sources_, [&progress](std::string_view text) { progress.print(text); }) {
  for (const std::string& name : options.disabled_warnings) diagnostics_.disable_warning(name);
  if (options.no_warnings) diagnostics_.disable_all_warnings();
  diagnostics_.set_warnings_as_errors(options.warnings_as_errors);
  diagnostics_.set_error_limit(options.error_limit);
}

bool FrontEnd::analyse() {
  if (options_.input_kind == InputKind::Vhdl) return analyse_vhdl();
  const std::string& path = options_.inputs.front().path;
  progress_.set_phase("reading");
  design_name_ = stem_of(path);
  if (options_.input_kind == InputKind::Ivf) {
    model_ = ivf::read_model(path);
  } else if (const std::optional<FileId> file = load(path)) {
    model_ = bench::elaborate(*file, diagnostics_);
    if (model_) model_->design = source_hash_;
  }
  return succeeded();
}

bool FrontEnd::analyse_vhdl() {
  progress_.set_phase("parsing");
  std::vector<ParsedFile> trees;
  if (options_.find_sources) {
    trees = options_.find_sources([this](const std::string& path, bool quietly) {
      return quietly ? parse_quietly(path, options_) : parse(path);
    });
  }
  for (const Input& input : without_repeats(options_.inputs)) {
    if (std::optional<syntax::Tree> tree = parse(input.path))
      trees.push_back({input.library, std::move(*tree)});
  }
  // Units with syntax errors are missing from the trees, which would only lead to more errors.
  if (!succeeded()) return false;

  progress_.set_phase("analysing");
  sem::Options options{options_.standard, options_.relaxed,
                       [this](std::string_view unit) { return load_ieee_unit(unit); }};
  analyser_ = std::make_unique<sem::Analyser>(sources_, diagnostics_, std::move(options));
  for (auto& [library, tree] : trees) analyser_->add_file(library, std::move(tree));
  analyser_->analyse_all();
  if (options_.check && !options_.top.empty() && diagnostics_.error_count() == 0)
    analyser_->top(options_.top);
  return succeeded();
}

std::optional<ivf::Model> FrontEnd::elaborate() {
  if (options_.input_kind != InputKind::Vhdl) return std::move(model_);
  progress_.set_phase("elaborating");
  const sem::Top top = analyser_->top(options_.top);
  if (!succeeded()) return std::nullopt;
  design_name_ = top.configuration ? top.configuration->name : top.architecture->entity->name;
  if (design_name_.starts_with('\\')) design_name_ = "model";
  std::optional<ivf::Model> model =
      elab::elaborate(*analyser_, top, {options_.generics, options_.runtime_generics, options_.variables},
                      sources_, diagnostics_);
  if (!succeeded()) return std::nullopt;
  const sem::Architecture& root = top.configuration ? *top.configuration->architecture : *top.architecture;
  model->design = source_hash_ + ivf::checksum(design_name_ + "(" + std::string(root.name));
  for (const auto& [name, value] : options_.generics)
    model->design += ivf::mix_word(ivf::checksum(name), ivf::checksum(value));
  return model;
}

std::vector<std::string> FrontEnd::files_read() const {
  if (options_.input_kind != InputKind::Vhdl) return {options_.inputs.front().path};
  return sources_.loaded_paths();
}

std::optional<FileId> FrontEnd::load(const std::string& path) {
  try {
    const FileId file = sources_.load(path);
    bytes_read_ += sources_.text(file).size();
    // Sources that analysis asks for are part of the tools, not of the design.
    if (!analyser_) source_hash_ += ivf::checksum(sources_.text(file));
    return file;
  } catch (const FileError& error) {
    diagnostics_.error({}, error.what());
    return std::nullopt;
  }
}

std::optional<syntax::Tree> FrontEnd::parse(const std::string& path) {
  const std::optional<FileId> file = load(path);
  if (!file) return std::nullopt;
  return syntax::parse(sources_, *file, {options_.standard, options_.relaxed}, diagnostics_);
}

std::vector<syntax::Tree> FrontEnd::load_ieee_unit(std::string_view unit) {
  std::vector<syntax::Tree> trees;
  // The sources that GHDL installs are written in VHDL-2008.
  if (options_.standard == Standard::Vhdl08 || !options_.ieee_sources.empty()) {
    for (const std::string& path : find_ieee_sources(unit, options_.ieee_sources)) {
      if (std::optional<syntax::Tree> tree = parse(path)) trees.push_back(std::move(*tree));
    }
  }
  if (trees.empty() && (unit.starts_with("fixed_") || unit.starts_with("float_"))) missing_ieee_unit_ = unit;
  return trees;
}

bool FrontEnd::succeeded() {
  if (diagnostics_.error_count() == 0) return true;
  if (!missing_ieee_unit_.empty()) {
    progress_.print("note: ieee." + missing_ieee_unit_ +
                    " is compiled from the IEEE's VHDL-2008 sources; install ghdl-common, or name their "
                    "folder with --ieee-sources=DIR\n");
  }
  return false;
}

}  // namespace vcomp::driver
