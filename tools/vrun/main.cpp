// vrun: simulates a stored model with the interpreter.
#include "runtime/sync/all.h"

int main(int argc, char** argv) {
  return vcomp::runtime::run_stored(vcomp::runtime::run_with_any_protocol, argc, argv);
}
