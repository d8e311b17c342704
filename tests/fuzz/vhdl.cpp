// Fuzzes the VHDL front end: a file gets an error, or else a model that is valid before and after the passes.
#include "ivf/passes/optimise.h"
#include "tests/fuzz/vhdl_model.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace vcomp;
  const std::string text = fuzz::text_of(data, size);
  const auto has = [&](const char* option) { return text.find(option) != std::string::npos; };
  const Standard standard = has("--std=93") ? Standard::Vhdl93 : Standard::Vhdl08;
  std::optional<ivf::Model> model = fuzz::model_of_vhdl(text, standard, has("--relaxed"));
  if (!model) return 0;
  fuzz::require_valid(*model);
  ivf::optimise(*model);
  fuzz::require_valid(*model);
  return 0;
}
