// vcomp: compiles a design into a simulator.
#include "tools/vcomp/driver.h"

int main(int argc, char** argv) {
  using namespace vcomp::driver;
  run_program("vcomp", [&] { return obey(parse_options({argv + 1, argv + argc})); });
}
