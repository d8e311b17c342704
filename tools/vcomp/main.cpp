// vcomp: compiles a design into a simulator.
#include <malloc.h>

#include <cstdio>
#include <cstdlib>

#include "tools/vcomp/driver.h"

int main(int argc, char** argv) {
  // The front end's thread shares the main heap, which grows in large steps; a heap of its own would take a
  // system call for each page.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_TOP_PAD, 4 << 20);
  const int code = vcomp::driver::run_command({argv + 1, argv + argc});
  std::fflush(nullptr);
  std::_Exit(code);
}
