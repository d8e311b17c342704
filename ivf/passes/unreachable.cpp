#include "ivf/passes/passes.h"
#include "ivf/passes/renumbering.h"

namespace vcomp::ivf::passes {

void drop_unreachable(Model& model) {
  Renumbering bodies(model.bodies.size());
  Renumbering constants(model.constants.size());
  Renumbering natives(model.natives.size());
  for (Process& process : model.processes) bodies.update(process.body);
  for (Derivation& derivation : model.derivations) bodies.update(derivation.body);
  for (InitialValue& value : model.initial_values) constants.update(value.constant);
  for (size_t next = 0; next < bodies.kept().size(); ++next) {
    for (Block& block : model.bodies[bodies.kept()[next]].blocks) {
      for (Instruction& instruction : block.instructions) {
        if (instruction.op == Op::Call) bodies.update(instruction.ref);
        if (instruction.op == Op::Constant) constants.update(instruction.ref);
        if (instruction.op == Op::Native) natives.update(instruction.ref);
      }
    }
  }
  bodies.apply(model.bodies);
  constants.apply(model.constants);
  natives.apply(model.natives);
}

}  // namespace vcomp::ivf::passes
