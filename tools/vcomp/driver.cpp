#include "tools/vcomp/driver.h"

#include <malloc.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <memory>
#include <optional>
#include <tuple>

#include "ivf/netlist/netlist.h"
#include "ivf/passes/optimise.h"
#include "runtime/sync/all.h"
#include "support/large_stack.h"
#include "tools/vcomp/front_end.h"
#include "tools/vcomp/output.h"

namespace vcomp::driver {
namespace {

constexpr int kSuccess = 0;
constexpr int kFailure = 1;
constexpr int kWrongUsage = 2;

// For less source text than this, the front end's memory is not worth the time that freeing it takes.
constexpr size_t kBytesWorthFreeing = 256 << 10;

bool check_design(const Options& options) {
  Progress progress;
  bool passed = false;
  run_on_large_stack([&] {
    auto front_end = std::make_unique<FrontEnd>(options, progress);
    passed = front_end->analyse();
    std::ignore = front_end.release();
  });
  return passed;
}

std::optional<Design> read_design(const Options& options, Progress& progress) {
  auto front_end = std::make_unique<FrontEnd>(options, progress);
  std::optional<ivf::Model> model = front_end->analyse() ? front_end->elaborate() : std::nullopt;
  std::optional<Design> design;
  if (model) {
    design = {std::move(*model), front_end->design_name(), front_end->files_read()};
    design->files.insert(design->files.end(), options.argument_files.begin(), options.argument_files.end());
    for (const ivf::InputFile& file : design->model.input_files) design->files.push_back(file.path);
  }
  if (!design || front_end->bytes_read() < kBytesWorthFreeing) std::ignore = front_end.release();
  return design;
}

std::optional<Design> compile_design(const Options& options) {
  Progress progress;
  std::optional<Design> design;
  run_on_large_stack([&] {
    design = read_design(options, progress);
    if (!design) return;
    progress.set_phase("optimising");
    // A stored model has been through the passes.
    if (options.input_kind != InputKind::Ivf) ivf::optimise(design->model);
    ivf::mark_direct_drives(design->model);
    if (options.emit == Emit::Nothing) return;
    progress.set_phase(options.emit <= Emit::Library ? "compiling C++" : "writing");
    write_outputs(*design, options);
  });
  return design;
}

/// A model that serves this one command can have every generic compiled in but those that a sweep varies.
void fold_generics(Options& options, runtime::Options& run) {
  const bool is_reused =
      options.emit != Emit::Nothing || !run.save.empty() || !run.restore.empty() || run.has_console();
  if (is_reused || options.input_kind != InputKind::Vhdl || options.runtime_generics) return;
  std::vector<std::string> varied;
  for (const runtime::Axis& axis : run.sweep.axes) {
    // These seeds need no generic, but set one if there is one.
    if (axis.is_seeds && run.random_vectors >= 0) return;
    varied.push_back(axis.name);
  }
  options.runtime_generics = std::move(varied);
  for (const auto& [name, value] : std::exchange(run.sweep.generics, {}))
    options.generics.emplace_back(name, value);
}

/// The runs of a sweep start the compiler from folders of their own.
void anchor_compiler_paths() {
  for (const std::string_view name : {"VCOMP_CACHE", "VCOMP_CXX"}) {
    const char* const path = std::getenv(name.data());
    if (path != nullptr && *path != '\0' && (name == "VCOMP_CACHE" || std::strchr(path, '/') != nullptr))
      setenv(name.data(), std::filesystem::absolute(path).c_str(), 1);
  }
}

int compile_and_run(Options options) {
  const auto start = std::chrono::steady_clock::now();
  runtime::Options run_options = runtime::parse_options(options.run_arguments);
  if (run_options.protocol == "auto") run_options.protocol = options.protocol;
  if (run_options.version) return obey({.version = true});
  if (run_options.help) {
    print_output("Options of a run, after `vcomp FILE... --run --`:\n\n" +
                 std::string(runtime::options_help()));
    return kSuccess;
  }
  if (!run_options.operands.empty()) {
    throw UsageError("'" + run_options.operands[0] + "' is not an option of a run; files go before --");
  }
  fold_generics(options, run_options);
  if (!run_options.sweep.axes.empty()) anchor_compiler_paths();
  std::optional<Design> design = compile_design(options);
  if (!design) return kFailure;

  codegen::load_foreign_code(design->model, codegen_options(options));
  std::unique_ptr<ivf::Accelerator> accelerator;
  if (!options.interpret) accelerator = codegen::make_accelerator(codegen_options(options));
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  return runtime::run(std::move(design->model), run_options,
                      {.accelerator = accelerator.get(),
                       .parallel = runtime::run_with_any_protocol,
                       .load_seconds = elapsed.count()});
}

int report_failures(const std::string& program, const std::function<int()>& work) {
  const auto report_failure = [&](const char* message, int code) {
    const std::string advice = code == kWrongUsage ? " (see " + program + " --help)" : "";
    std::fprintf(stderr, "%s: error: %s%s\n", program.c_str(), message, advice.c_str());
    return code;
  };
  try {
    return work();
  } catch (const UsageError& error) {
    return report_failure(error.what(), kWrongUsage);
  } catch (const runtime::UsageError& error) {
    return report_failure(error.what(), kWrongUsage);
  } catch (const std::bad_alloc&) {
    return report_failure("out of memory", kFailure);
  } catch (const std::exception& error) {
    return report_failure(error.what(), kFailure);
  }
}

}  // namespace

std::string install_prefix() {
  return std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path();
}

int obey(const Options& options) {
  if (options.help || options.version) {
    print_output(options.help ? help_text() : "vcomp " VCOMP_VERSION "\n");
    return kSuccess;
  }
  if (options.prefix) {
    print_output(install_prefix() + "\n");
    return kSuccess;
  }
  if (options.check) return check_design(options) ? kSuccess : kFailure;
  if (options.run) return compile_and_run(options);
  return compile_design(options) ? kSuccess : kFailure;
}

void run_program(const std::string& program, const std::function<int()>& work) {
  // The front end's thread shares the main heap, which grows in large steps; a heap of its own would take a
  // system call for each page.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_TOP_PAD, 4 << 20);
  const int code = report_failures(program, work);
  std::fflush(nullptr);
  std::_Exit(code);
}

}  // namespace vcomp::driver
