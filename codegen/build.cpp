#include "codegen/build.h"

#include <atomic>
#include <exception>
#include <set>
#include <thread>

#include "codegen/emit/program.h"
#include "codegen/emit/text.h"
#include "codegen/foreign_code.h"
#include "codegen/toolchain/cache.h"
#include "codegen/toolchain/files.h"
#include "codegen/toolchain/toolchain.h"
#include "codegen/units.h"
#include "ivf/binary.h"
#include "ivf/netlist/netlist.h"

namespace vcomp::codegen {
namespace {

/// Whether these look like a netlist's cells. Otherwise, finding the gates takes longer than compiling them.
bool is_mostly_small(const std::vector<const Function*>& functions) {
  constexpr size_t kLargestCell = 1 << 10;
  constexpr size_t kFewestCells = 100;
  size_t cells = 0;
  int64_t balance = 0;
  for (const Function* function : functions) {
    const bool is_small = function->text.size() <= kLargestCell;
    cells += is_small ? 1 : 0;
    balance += is_small ? std::ssize(function->text) : -std::ssize(function->text);
  }
  return cells >= kFewestCells && balance > 0;
}

class ModelBuild {
 public:
  ModelBuild(const ivf::Model& model, const Options& options, std::string symbol)
      : model_(model),
        symbol_(std::move(symbol)),
        jobs_(job_count(options)),
        toolchain_(options, Toolchain::Product::Executable),
        cache_(options.cache, toolchain_.recipe()),
        commands_(cache_.workspace(), Commands::Place::Foreground),
        program_(emit_program(model, options.debug)),
        foreign_(compile_foreign(options.foreign, toolchain_, commands_, cache_.workspace())) {}

  Built executable() {
    compile_objects();
    commands_.run_either(
        toolchain_.link_executable("objects.txt", foreign_.objects, foreign_.libraries, "model"));
    return {read_bytes(cache_.workspace() + "/model"), foreign_.files_read};
  }

  Built library() {
    compile_objects();
    commands_.run(toolchain_.archive("objects.txt", foreign_.objects, "model.a"));
    return {read_bytes(cache_.workspace() + "/model.a"), foreign_.files_read};
  }

 private:
  /// Lists them in objects.txt.
  void compile_objects() {
    std::set<std::string> objects{"table.o"};
    std::vector<const Function*> missing;
    for (const Function& function : program_.functions) {
      std::string object = cache_.fetch(function.symbol);
      if (object.empty()) missing.push_back(&function);
      if (!object.empty()) objects.insert(std::move(object));
    }
    if (is_mostly_small(missing)) leave_out_gates(missing);
    units_ = make_units(std::move(missing), jobs_);
    for (size_t i = 0; i < units_.size(); ++i) objects.insert(concat("unit", i, ".o"));
    compile_all();

    std::string list;
    for (const std::string& object : objects) list += object + "\n";
    write("objects.txt", list);
  }

  void write(const std::string& name, std::string_view bytes) {
    append_bytes(cache_.workspace() + "/" + name, bytes);
  }

  /// The kernel runs gates and copies from tables.
  void leave_out_gates(std::vector<const Function*>& missing) {
    const std::vector<bool> needs_code = ivf::bodies_needing_code(model_);
    std::vector<bool> is_needed(program_.functions.size());
    for (uint32_t body = 0; body < needs_code.size(); ++body) {
      uint32_t& function = program_.function_of[body];
      if (!needs_code[body]) function = ivf::kNone;
      if (function != ivf::kNone) is_needed[function] = true;
    }
    std::erase_if(missing,
                  [&](const Function* function) { return !is_needed[function - program_.functions.data()]; });
  }

  void compile_all() {
    {
      std::vector<std::jthread> helpers;
      while (helpers.size() + 1 < std::min<size_t>(jobs_, units_.size() + 1))
        helpers.emplace_back([this] { work(); });
      work();
    }
    if (failure_) std::rethrow_exception(failure_);
  }

  void work() {
    try {
      for (size_t task = next_task_++; task <= units_.size(); task = next_task_++) {
        task < units_.size() ? compile_unit(task) : compile_table();
      }
    } catch (...) {
      if (!has_failed_.exchange(true)) failure_ = std::current_exception();
      commands_.cancel();
    }
  }

  void compile_unit(size_t index) {
    const std::string name = concat("unit", index);
    write(name + ".cpp", unit_text(units_[index]));
    commands_.run(toolchain_.compile(name));
    cache_.store(name + ".o", symbols_of(units_[index]));
  }

  void compile_table() {
    const std::string bytes = ivf::to_binary(model_);
    write("model.ivf", bytes);
    write("table.cpp", table_text(program_, bytes.size(), toolchain_.uses_avx2(), symbol_) +
                           registration_text(linked_functions(model_)));
    commands_.run_either(toolchain_.compile_table("table"));
  }

  const ivf::Model& model_;
  std::string symbol_;
  unsigned jobs_;
  Toolchain toolchain_;
  Cache cache_;
  Commands commands_;
  Program program_;
  ForeignObjects foreign_;
  std::vector<Unit> units_;
  std::atomic<size_t> next_task_ = 0;
  std::atomic<bool> has_failed_ = false;
  std::exception_ptr failure_;
};

}  // namespace

std::string emit_cpp(const ivf::Model& model) {
  const Program program = emit_program(model, true);
  Unit all;
  for (const Function& function : program.functions) all.push_back(&function);
  return unit_text(all);
}

Built build_executable(const ivf::Model& model, const Options& options) {
  return ModelBuild(model, options, "vcomp_compiled_model").executable();
}

Built build_library(const ivf::Model& model, const std::string& name, const Options& options) {
  return ModelBuild(model, options, "vcomp_model_" + name).library();
}

}  // namespace vcomp::codegen
