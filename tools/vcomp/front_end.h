// Takes the input files to a model.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "frontend/sem/analyser.h"
#include "ivf/model.h"
#include "tools/vcomp/options.h"
#include "tools/vcomp/progress.h"

namespace vcomp::driver {

// Use and destroy it on a large stack.
class FrontEnd {
 public:
  FrontEnd(const Options& options, Progress& progress);

  // Reads the inputs and looks for errors in them. Gives false once it has reported some.
  bool analyse();
  // After analyse(). Gives nothing once it has reported errors.
  std::optional<ivf::Model> elaborate();

  // A file name for the output, from the top level or the input file. After elaborate().
  const std::string& design_name() const { return design_name_; }
  std::vector<std::string> files_read() const;
  size_t bytes_read() const { return bytes_read_; }

 private:
  bool analyse_vhdl();
  std::optional<FileId> load(const std::string& path);
  std::optional<syntax::Tree> parse(const std::string& path);
  std::vector<syntax::Tree> load_ieee_unit(std::string_view unit);
  bool succeeded();

  const Options& options_;
  Progress& progress_;
  Sources sources_;
  Diagnostics diagnostics_;
  std::unique_ptr<sem::Analyser> analyser_;
  std::optional<ivf::Model> model_;  // of a .bench or .ivf file
  std::string design_name_;
  std::string missing_ieee_unit_;
  size_t bytes_read_ = 0;
  uint64_t source_hash_ = 0;
};

}  // namespace vcomp::driver
