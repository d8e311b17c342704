// The commands that change signals.
#include "ivf/netlist/tables.h"
#include "runtime/console/console.h"
#include "runtime/console/values.h"
#include "runtime/text.h"
#include "runtime/vectors/stimulus.h"

namespace vcomp::runtime {

void Console::require_running() const {
  if (ending_) throw CommandError("the design has ended the run; back or restore revives it");
}

Named Console::forcible(const std::string& name) const {
  require_running();
  Named named = names_.signal(name);
  if (named.is_variable) throw CommandError(named.path + " is a variable, and only signals can be forced");
  if (model_.nets[named.range.net].size > ivf::kMaxMirroredBytes) {
    throw CommandError("forcing a signal of more than " + std::to_string(ivf::kMaxMirroredBytes) +
                       " bytes is not supported");
  }
  return named;
}

void Console::force(const Words& words) {
  const Named named = forcible(words[0]);
  const std::string value = parse_value(model_, named, words[1]);
  timeline_.force(run_.kernel.layout().address_of(named.range),
                  reinterpret_cast<const uint8_t*>(value.data()), named.range.size);
  timeline_.mark_change();
}

void Console::release(const Words& words) {
  const Named named = forcible(words[0]);
  const uint32_t address = run_.kernel.layout().address_of(named.range);
  if (!timeline_.is_forced(address, named.range.size)) throw CommandError(named.path + " is not forced");
  timeline_.force(address, nullptr, named.range.size);
  timeline_.mark_change();
}

void Console::clock(const Words& words) {
  const Named named = forcible(words[0]);
  const Time half_period = time_operand(words[1]) / 2;
  if (half_period == 0) throw CommandError("the period of a clock is at least 2fs");
  if (named.type.kind != ivf::Type::Kind::Enum)
    throw CommandError("a clock is one bit, and " + named.path + " is not");
  const auto level = [&](const char* text) {
    return static_cast<uint8_t>(parse_value(model_, named, text)[0]);
  };
  timeline_.add_clock(
      {run_.kernel.layout().address_of(named.range), {level("'0'"), level("'1'")}, half_period});
  timeline_.mark_change();
}

void Console::vectors(const Words& words) {
  require_running();
  Options options = run_.options;
  options.vectors = unquoted(words[0]);
  Stimulus stimulus(model_, options);
  const std::vector<uint32_t>& addresses = run_.kernel.layout().addresses;
  const auto period = static_cast<Time>(options.period);
  const auto apply = [&](const std::vector<Kernel::Input>& inputs, Time span) {
    timeline_.assign(inputs);
    timeline_.mark_change();
    return advance(now() + span);
  };
  for (uint64_t index = 0; index < stimulus.count(); ++index) {
    const Time start = now();
    if (!apply(stimulus.vector_inputs(index, addresses), period / 2)) return;
    if (stimulus.ports().clock && !apply({stimulus.clock_input('1', addresses)}, 0)) return;
    if (!advance(start + period - 1)) return;
    run_.terminal.print(stimulus.ports().format_outputs(run_.kernel.values(), addresses));
    if (!advance(start + period)) return;
  }
}

}  // namespace vcomp::runtime
