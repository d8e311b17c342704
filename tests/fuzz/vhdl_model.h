// Takes VHDL text through the whole front end.
#pragma once

#include "frontend/elab/elaborate.h"
#include "frontend/syntax/parser.h"
#include "support/large_stack.h"
#include "tests/fuzz/target.h"

namespace vcomp::fuzz {

// Gives nothing if the text has errors.
inline std::optional<ivf::Model> model_of_vhdl(const std::string& text, Standard standard, bool relaxed) {
  std::optional<ivf::Model> model;
  run_on_large_stack([&] {
    Sources sources;
    Diagnostics diagnostics(sources, discard);
    const FileId file = sources.add("fuzz.vhd", text);
    syntax::Tree tree = syntax::parse(sources, file, {standard, relaxed}, diagnostics);
    if (diagnostics.error_count() > 0) return;
    sem::Analyser analyser(sources, diagnostics, {standard, relaxed});
    analyser.add_file("work", std::move(tree));
    analyser.analyse_all();
    if (diagnostics.error_count() > 0) return;
    const sem::Top top = analyser.top("");
    if (diagnostics.error_count() > 0) return;
    model = elab::elaborate(analyser, top, {}, sources, diagnostics);
    if (diagnostics.error_count() > 0) model.reset();
    require(model || diagnostics.error_count() > 0, "elaboration failed with no error");
  });
  return model;
}

}  // namespace vcomp::fuzz
