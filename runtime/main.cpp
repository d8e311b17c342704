// The command lines of a model executable and of vrun.
#include <functional>

#include "ivf/abi.h"
#include "ivf/binary.h"
#include "runtime/launch.h"
#include "runtime/run.h"
#include "runtime/statistics.h"

namespace vcomp::runtime {
namespace {

std::string usage_text(const std::string& program, const std::string& operands) {
  std::string text = "Usage: " + program + " [OPTIONS]" + operands + "\nSimulates a model.\n\nOptions:\n";
  text.append(options_help()).append("\nExamples:\n");
  for (const char* example : {"--stop-time=10us --wave=run.fst", "--assert-level=error --threads=2"}) {
    text.append("  ").append(program).append(operands).append(" ").append(example).append("\n");
  }
  return text;
}

/// `load` checks the operands, and gives the model.
int run_command(std::span<const char* const> arguments, const char* operands, Environment environment,
                const std::function<ivf::Model(const Options&)>& load) {
  if (!arguments.empty()) {
    const std::string_view path = arguments[0];
    environment.program = path.substr(path.rfind('/') + 1);
    arguments = arguments.subspan(1);
  }
  const char* const program = environment.program.c_str();
  try {
    const Options options = parse_options(std::vector<std::string>(arguments.begin(), arguments.end()));
    if (options.help || options.version) {
      if (current_launch().rank != 0) return 0;
      std::fputs(options.help ? usage_text(program, operands).c_str() : "vcomp " VCOMP_VERSION "\n", stdout);
      return 0;
    }
    Stopwatch watch;
    ivf::Model model = load(options);
    environment.load_seconds = watch.lap();
    environment.may_exit = true;
    return run(std::move(model), options, environment);
  } catch (const UsageError& error) {
    let_first_rank_speak();
    std::fprintf(stderr, "%s: error: %s (see %s --help)\n", program, error.what(), program);
    return UsageError::kExitCode;
  } catch (const std::bad_alloc&) {
    std::fprintf(stderr, "%s: error: out of memory\n", program);
  } catch (const std::exception& error) {
    let_first_rank_speak();
    std::fprintf(stderr, "%s: error: %s\n", program, error.what());
  }
  return 1;
}

}  // namespace

int run_compiled(const ivf::CompiledModel& compiled, ParallelRun* parallel, int argc,
                 const char* const* argv) {
  return run_command({argv, argv + argc}, "", {.compiled = &compiled, .parallel = parallel},
                     [&](const Options& options) {
                       if (!options.operands.empty())
                         throw UsageError("'" + options.operands[0] + "' is not an option");
                       return ivf::from_binary({compiled.ivf, compiled.ivf_size});
                     });
}

int run_stored(ParallelRun* parallel, int argc, const char* const* argv) {
  return run_command({argv, argv + argc}, " MODEL.ivf", {.parallel = parallel}, [](const Options& options) {
    if (options.operands.empty()) throw UsageError("no model is named");
    if (options.operands.size() > 1) {
      throw UsageError("one model runs at a time, and '" + options.operands[1] + "' is a second");
    }
    return ivf::read_model(options.operands[0]);
  });
}

}  // namespace vcomp::runtime
