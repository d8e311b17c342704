// Makes models from .bench text, and runs them with their output captured.
#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "frontend/bench/elaborate.h"
#include "runtime/run.h"
#include "support/text.h"

namespace vcomp::runtime {

inline ivf::Model model_of_bench(std::string text) {
  Sources sources;
  Diagnostics diagnostics(sources, [](std::string_view message) { ADD_FAILURE() << message; });
  return bench::elaborate(sources.add("top.bench", std::move(text)), diagnostics).value();
}

/// A file that is removed at the end of its scope.
class ScratchFile {
 public:
  explicit ScratchFile(const std::string& name)
      : path(testing::TempDir() + "vcomp-" + std::to_string(getpid()) + "-" + name) {}
  ScratchFile(const std::string& name, const std::string& content) : ScratchFile(name) {
    std::ofstream(path, std::ios::binary) << content;
  }
  ~ScratchFile() { std::filesystem::remove(path); }

  [[nodiscard]] std::string text() const { return read_file(path); }

  const std::string path;
};

struct RunOutcome {
  int exit_code;
  std::string out;
  std::string err;
};

inline RunOutcome run_model(ivf::Model model, const std::vector<std::string>& arguments) {
  const ScratchFile out("out");
  const ScratchFile err("err");
  const Environment environment{.out = std::fopen(out.path.c_str(), "w"),
                                .err = std::fopen(err.path.c_str(), "w")};
  const int exit_code = run(std::move(model), parse_options(arguments), environment);
  std::fclose(environment.out);
  std::fclose(environment.err);
  return {exit_code, out.text(), err.text()};
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace vcomp::runtime
