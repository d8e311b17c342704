// The actual of a signal parameter, which may be given in parts (LRM 4.2.2.3, 6.5.7.1).
#include <algorithm>

#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

Value Lowerer::signal_argument(const sem::Object& formal, const ShapeRef& subtype,
                               std::span<const sem::Association> parts) {
  const Loc loc = parts.front().loc;
  const Scoped fixing(fixing_, kShapesHardware);
  if (parts.front().part == nullptr) {
    Value signal = place(*parts.front().actual);
    if (subtype->is_composite()) signal.shape = conform(subtype, signal.shape, loc);
    return signal;
  }
  const ShapeRef shape = shape_from_parts(
      subtype, parts, [&](const sem::Association& part) { return place(*part.actual).shape; });
  std::vector<std::pair<int64_t, Value>> pieces;
  for (const sem::Association& part : parts) {
    const Value target = formal_part(*part.part, Value::at(shape, {}));
    const Value actual = place(*part.actual);
    conform(target.shape, actual.shape, part.loc);
    if (!shape->is_static || !actual.ptr.offset.is_constant() || !actual.shape->is_static) {
      throw Failure{part.loc, "the parts of a signal parameter must be static names"};
    }
    pieces.emplace_back(target.ptr.offset.bits, actual);
  }

  // Parts that lie in one signal as they do in the formal are simply those bytes.
  Value whole = pieces.front().second;
  whole.shape = shape;
  whole.extent = {whole.extent.signal, whole.extent.offset - pieces.front().first, shape->size.bits};
  whole.ptr.offset = whole.extent.offset;
  const auto in_place = [&](const auto& piece) {
    return piece.second.extent.signal == whole.extent.signal &&
           piece.second.extent.offset == whole.extent.offset + piece.first;
  };
  if (std::ranges::all_of(pieces, in_place) && shape->alignment == 1) return whole;
  if (formal.mode != sem::Mode::In) {
    throw Failure{loc, "a signal parameter of mode out or inout whose parts are scattered is not supported"};
  }
  return gathered_signal(shape, pieces, loc);
}

Value Lowerer::gathered_signal(const ShapeRef& shape, const std::vector<std::pair<int64_t, Value>>& pieces,
                               Loc loc) {
  if (process_ == nullptr) throw Failure{loc, "signals cannot be used during elaboration"};
  const Region region = process_region_;
  const Value initial = Lowerer(session_, env_, loc).default_value(unresolved(*shape), loc);
  Value gathered = region.unit->add_signal({.scope = region.scope, .loc = loc, .initial = initial})->value();
  for (const auto& piece : pieces) {
    const Value& source = piece.second;
    const Value target = part_at(gathered, source.shape, piece.first);
    ProcessDef& relay = add_relay("parameter", loc, [&](Lowerer& code) {
      code.trigger_on(source.extent);
      code.drive_whole(target, code.value_of_place(source));
    });
    relay.passes_activity = true;
  }
  return gathered;
}

}  // namespace vcomp::lower
