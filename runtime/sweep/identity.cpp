#include "runtime/sweep/identity.h"

#include <cstdlib>
#include <map>
#include <random>

#include "ivf/binary.h"
#include "ivf/checksum.h"
#include "ivf/foreign.h"
#include "ivf/staging.h"
#include "runtime/launch.h"
#include "runtime/option_table.h"

namespace vcomp::runtime {
namespace {

/// In any order, and with or without the = before a value.
std::multimap<std::string, std::string> run_arguments(const Options& options) {
  const std::vector<std::string>& words = options.sweep.arguments;
  std::multimap<std::string, std::string> found;
  for (size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    if (!words[i].starts_with('-')) continue;
    const size_t equals = words[i].find('=');
    const std::string name = lower_case(words[i].substr(0, equals));
    std::string value = equals == std::string::npos ? "" : words[i].substr(equals + 1);
    if (equals == std::string::npos && i + 1 < words.size() && !words[i + 1].starts_with('-') &&
        std::ranges::count(options.operands, words[i + 1]) == 0) {
      value = words[++i];
    }
    if (name != "--restore" && std::ranges::count(sweep_option_rows(), name, &OptionRow::name) == 0)
      found.emplace(name, value);
  }
  return found;
}

}  // namespace

SweepIdentity identify_sweep(const ivf::Model& model, const Options& options) {
  SweepIdentity identity{.model = ivf::checksum(ivf::to_binary(model))};
  // The code of foreign subprograms is in the program, not in the model.
  if (!ivf::foreign_targets(model).empty())
    identity.model = ivf::mix_word(identity.model, ivf::hash_of_file("/proc/self/exe"));
  if (!options.restore.empty()) identity.checkpoint = ivf::hash_of_file(options.restore);
  const auto mix = [&](uint64_t word) { identity.options = ivf::mix_word(identity.options, word); };
  for (const auto& [name, value] : run_arguments(options)) {
    mix(ivf::checksum(name));
    mix(ivf::checksum(value));
  }
  for (const Axis& axis : options.sweep.axes)
    mix(ivf::checksum(lower_case(axis.name)) + (axis.is_seeds ? 1 : 0));
  for (const std::string& path : {options.vectors, options.commands}) mix(ivf::hash_of_file(path));
  return identity;
}

uint64_t launch_number() {
  if (current_launch().ranks == 1) {
    std::random_device random;
    return uint64_t{random()} << 32 | random();
  }
  // The name of a job may come again, but Open MPI also draws a random key for each.
  std::string job;
  for (const char* name :
       {"PMIX_NAMESPACE", "OMPI_MCA_orte_precondition_transports", "OMPI_MCA_opa_precondition_transports"}) {
    if (const char* value = std::getenv(name)) job += value;
  }
  return ivf::checksum(job);
}

}  // namespace vcomp::runtime
