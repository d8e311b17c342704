// Builds a kernel's tables from a model.
#pragma once

#include "runtime/kernel/kernel.h"

namespace vcomp::runtime {

class Kernel::Loader {
 public:
  Loader(Kernel& kernel, const Settings& settings);
  void load();

 private:
  void add_tasks();
  void add_border();
  uint8_t* fill_frame(const ivf::Process& process, uint8_t* at) const;
  void add_scans(const ivf::Process& process, Task& task);
  void add_readers(uint32_t task);

  Kernel& kernel_;
  State& state_;
  const Settings& settings_;
  const ivf::Model& model_;
  Plan plan_;
  std::vector<ivf::NetRange> ranges_;
};

}  // namespace vcomp::runtime
