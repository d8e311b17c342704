// Drops the registers, locals and sites that nothing uses, and numbers the rest in order of use.
#include "ivf/passes/editing.h"
#include "ivf/passes/passes.h"
#include "ivf/passes/renumbering.h"

namespace vcomp::ivf::passes {
namespace {

void keep_with_callers(Renumbering& numbers, const std::vector<Site>& sites, uint32_t site) {
  if (sites[site].caller != kNone) keep_with_callers(numbers, sites, sites[site].caller);
  numbers.keep(site);
}

}  // namespace

bool compact(Unit& unit) {
  Body& body = unit.body;
  Renumbering registers(body.registers.size());
  Renumbering locals(body.locals.size());
  Renumbering sites(body.sites.size());
  for (uint32_t reg = 0; reg < body.parameter_count; ++reg) registers.keep(reg);
  sites.keep(0);
  for (Block& block : body.blocks) {
    for (Instruction& in : block.instructions) {
      for (Operand& operand : in.operands) {
        if (operand.is_register()) operand.bits = registers.keep(index_of(operand));
      }
      if (in.result != kNone) registers.update(in.result);
      if (in.op == Op::Local) locals.update(in.ref);
      if (in.site == kNone) continue;
      keep_with_callers(sites, body.sites, in.site);
      sites.update(in.site);
    }
  }
  registers.apply(body.registers);
  locals.apply(body.locals);
  sites.apply(body.sites);
  for (Site& site : body.sites) {
    if (site.caller != kNone) sites.update(site.caller);
  }
  return false;
}

}  // namespace vcomp::ivf::passes
