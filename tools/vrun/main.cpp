// vrun: simulates a stored model with the interpreter.
#include "runtime/run.h"

int main(int argc, char** argv) { return vcomp::runtime::run_stored(argc, argv); }
