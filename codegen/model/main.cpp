// The entry point of every model executable.
#include "ivf/abi.h"
#include "runtime/run.h"

extern "C" const vcomp::ivf::CompiledModel vcomp_compiled_model;

int main(int argc, char** argv) { return vcomp::runtime::run_compiled(vcomp_compiled_model, argc, argv); }
