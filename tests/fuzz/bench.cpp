// Fuzzes the .bench reader: a file gets an error, or else a valid model.
#include "frontend/bench/elaborate.h"
#include "tests/fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace vcomp;
  Sources sources;
  Diagnostics diagnostics(sources, fuzz::discard);
  const FileId file = sources.add("fuzz.bench", fuzz::text_of(data, size));
  const std::optional<ivf::Model> model = bench::elaborate(file, diagnostics);
  fuzz::require(model.has_value() == (diagnostics.error_count() == 0), "the result contradicts the errors");
  if (model) fuzz::require_valid(*model);
  return 0;
}
