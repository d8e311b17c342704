#include "runtime/ending.h"

#include "runtime/text.h"
#include "runtime/vectors/vector_file.h"

namespace vcomp::runtime {

Ending current_ending(const Reporter& reporter, const std::string& program) {
  try {
    throw;
  } catch (const Finished& finished) {
    return {finished.exit_code};
  } catch (const UsageError& error) {
    return {UsageError::kExitCode, program + ": error: " + error.what() + "\n"};
  } catch (const VectorError& error) {
    return {Ending::kFailedRun, error.what()};
  } catch (const InputError& error) {
    return {Ending::kFailedRun, error.what()};
  } catch (const ivf::RunError& error) {
    return {Ending::kFailedRun, reporter.describe(error)};
  } catch (const EndlessDeltas& error) {
    return {Ending::kFailedRun, reporter.describe(error, program)};
  } catch (const std::bad_alloc&) {
    return {Ending::kFailedRun, program + ": error: out of memory\n"};
  } catch (const std::exception& error) {
    return {Ending::kFailedRun, program + ": error: " + error.what() + "\n"};
  }
}

Ending interrupted(int signal, Time time, const std::string& program) {
  constexpr int kSignalExitBase = 128;
  return {kSignalExitBase + signal, program + ": interrupted at " + format_time(time) + "\n"};
}

}  // namespace vcomp::runtime
