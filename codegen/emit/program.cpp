#include "codegen/emit/program.h"

#include <unordered_map>

#include "codegen/emit/text.h"
#include "codegen/hash.h"

namespace vcomp::codegen {

namespace {

/// In bytes of C++. A longer function takes the compiler minutes, and runs little faster than the interpreter
/// since it does not fit the processor's caches.
constexpr size_t kLongestFunction = 1 << 20;

}  // namespace

Function emit_function(const ivf::Model& model, uint32_t body, bool debug, Entry entry) {
  Function function{.text = function_text(model, model.bodies[body], debug, entry)};
  function.symbol = concat(identifier_from(model.bodies[body].name), "_", hash_of(function.text));
  return function;
}

Program emit_program(const ivf::Model& model, bool debug) {
  Program program{.function_of = std::vector<uint32_t>(model.bodies.size(), ivf::kNone)};

  std::unordered_map<std::string, uint32_t> by_shape;
  for (uint32_t body = 0; body < model.bodies.size(); ++body) {
    Function function = emit_function(model, body, false);
    if (function.text.size() > kLongestFunction && !debug) continue;
    const auto [entry, is_new] = by_shape.try_emplace(hash_of(function.text), program.functions.size());
    if (is_new) program.functions.push_back(debug ? emit_function(model, body, true) : std::move(function));
    program.function_of[body] = entry->second;
  }
  return program;
}

std::string unit_text(std::span<const Function* const> functions) {
  std::string text = "#include \"codegen/support.h\"\n\nnamespace vcomp::generated {\n";
  for (const Function* function : functions)
    text += concat("\nVCOMP_BODY ", function->symbol, function->text);
  return text + "\n}  // namespace vcomp::generated\n";
}

std::string table_text(const Program& program, uint64_t ivf_size, bool needs_avx2,
                       const std::string& symbol) {
  std::string text =
      "#include \"ivf/abi.h\"\n\nusing namespace vcomp::ivf;\nusing Body = int64_t(Context&, const Routine&, "
      "void*);\n\nextern \"C\" {\n";
  for (const Function& function : program.functions) text += concat("Body ", function.symbol, ";\n");
  text += "\nstatic const Code bodies[] = {\n";
  for (const uint32_t index : program.function_of) {
    text += concat("  ", index == ivf::kNone ? "nullptr" : program.functions[index].symbol, ",\n");
  }
  text += R"(  nullptr,
};

asm(".pushsection .rodata\n.balign 8\nvcomp_model_bytes: .incbin \"model.ivf\"\n.popsection");
[[gnu::visibility("hidden")]] extern const char vcomp_model_bytes[];

)";
  return text + concat("extern const CompiledModel ", symbol, " = {vcomp_model_bytes, ", ivf_size,
                       ", bodies, ", program.function_of.size(), ", ", needs_avx2 ? 1 : 0, "};\n}\n");
}

}  // namespace vcomp::codegen
