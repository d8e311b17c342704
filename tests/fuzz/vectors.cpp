// Fuzzes the reader of vector files: a file gets an error, or else a whole number of vectors.
#include "runtime/vectors/vector_file.h"
#include "tests/fuzz/vhdl_model.h"

namespace {

constexpr const char* kPorts = R"(
library ieee;
use ieee.std_logic_1164.all;
entity top is
  port (clk, enable : in std_logic; data : in bit_vector(2 downto 0); count : in integer range -99 to 99;
        gain : in real; level : in severity_level; pause : in time; letter : in character);
end;
architecture empty of top is begin end;
)";

}  // namespace

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace vcomp;
  static const ivf::Model model = fuzz::model_of_vhdl(kPorts, Standard::Vhdl08, false).value();
  static const runtime::Ports ports(model);
  try {
    const size_t bytes = runtime::parse_vectors(ports, "fuzz.vectors", fuzz::text_of(data, size)).size();
    fuzz::require(bytes > 0 && bytes % ports.vector_size == 0, "the result is not a list of whole vectors");
  } catch (const runtime::VectorError& error) {
    fuzz::require(std::string_view(error.what()).find("fuzz.vectors") != std::string_view::npos,
                  error.what());
  }
  return 0;
}
