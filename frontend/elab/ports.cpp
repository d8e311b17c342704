#include "frontend/elab/ports.h"

#include "frontend/lower/walk.h"

namespace vcomp::elab {

using namespace lower;  // NOLINT(google-build-using-namespace)

namespace {

bool same_range(const Bounds& a, const Bounds& b) { return a.left.same(b.left) && a.right.same(b.right); }

/// Whether a type conversion between the two leaves every byte as it is, and cannot fail.
bool same_layout(const Shape& a, const Shape& b) {
  if (a.is_array() && b.is_array())
    return a.bounds->length.same(b.bounds->length) && same_layout(*a.element(), *b.element());
  if (a.type != b.type) return false;
  return a.is_composite() ? a.size.same(b.size) : same_range(*a.bounds, *b.bounds);
}

/// An actual that is not a static signal name is an expression.
bool is_static_signal_name(Lowerer& now, const sem::Association& association) {
  const sem::Expr& actual = *association.actual;
  if (association.inertial || !is_signal_name(actual)) return false;
  return actual.kind == sem::ExprKind::ObjectRef || now.signals_read(actual).size() == 1;
}

const sem::Expr& incoming(const sem::Association& association) {
  return association.to_formal != nullptr ? *association.to_formal : *association.actual;
}

class PortConnector {
 public:
  PortConnector(Session& session, Env* outer, SignalDef& port, const sem::Association& association)
      : session_(session),
        env_(outer),
        now_(session, outer, association.loc),
        port_(port),
        association_(association),
        formal_(association.part != nullptr ? now_.formal_part(*association.part, port.value())
                                            : port.value()) {}

  PortLink connect() {
    PortLink link{.port = port_.index, .offset = formal_.extent.offset, .loc = association_.loc};
    if (!is_static_signal_name(now_, association_)) {
      link.read = expression();
      return link;
    }
    const Value actual = now_.place(*association_.actual);
    if (port_.mode == sem::Mode::In || port_.mode == sem::Mode::Inout) link.read = inwards(actual);
    if (port_.mode != sem::Mode::In) link.drive = outwards(actual);
    return link;
  }

 private:
  Value hidden_signal(Value initial) {
    initial.shape = Lowerer::unresolved(*formal_.shape);
    return env_->region.unit
        ->add_signal({.scope = env_->region.scope, .loc = association_.loc, .initial = std::move(initial)})
        ->value();
  }

  Value hidden_signal() { return hidden_signal(now_.default_value(formal_.shape, association_.loc)); }

  void add_process(ivf::Process::Kind kind, const std::function<void(Lowerer&)>& build) {
    ProcessDef process = Lowerer::lower_reaction(session_, env_, kind, port_.name, association_.loc, build);
    process.passes_activity = kind == ivf::Process::Kind::Relay;
    env_->region.unit->processes.push_back(std::move(process));
  }

  /// An expression that reads signals stands for a concurrent assignment, and so takes a delta cycle.
  Extent expression() {
    const sem::Expr& expr = incoming(association_);
    const std::vector<Extent> reads = now_.signals_read(expr);
    if (reads.empty() && !association_.inertial)
      return hidden_signal(now_.derive(expr, formal_.shape)).extent;
    const Value target = hidden_signal();
    add_process(ivf::Process::Kind::Ordinary, [&](Lowerer& code) {
      for (const Extent& read : reads) code.trigger_on(read);
      code.drive_whole(target, code.value_as(expr, target.shape));
    });
    return target.extent;
  }

  [[nodiscard]] bool converts(const sem::Expr* conversion, const Value& actual) const {
    return conversion != nullptr &&
           (conversion->kind != sem::ExprKind::Convert || !same_layout(*formal_.shape, *actual.shape));
  }

  void convert(const sem::Expr& conversion, const sem::Expr& operand, const Value& from, const Value& to) {
    add_process(ivf::Process::Kind::Relay, [&](Lowerer& code) {
      code.trigger_on(from.extent);
      code.drive_whole(
          to, code.convert(code.apply_conversion(conversion, operand, from), to.shape, association_.loc));
    });
  }

  /// The two share their storage, so what is stored must suit the subtype that receives it.
  void collapse(const Value& actual, const ShapeRef& sender, const ShapeRef& receiver) {
    if (receiver->is_composite()) {
      if (!same_layout(*receiver, *sender)) now_.conform(formal_.shape, actual.shape, association_.loc);
      return;
    }
    const Bounds& given = *sender->bounds;
    const Bounds& allowed = *receiver->bounds;
    if (now_.both(now_.le(now_.low_of(allowed), now_.low_of(given)),
                  now_.le(now_.high_of(given), now_.high_of(allowed)))
            .is(1))
      return;
    add_process(ivf::Process::Kind::Relay, [&](Lowerer& code) {
      code.trigger_on(actual.extent);
      code.check_stored(Value::at(receiver, actual.ptr), association_.loc);
    });
  }

  Extent inwards(const Value& actual) {
    if (!converts(association_.to_formal, actual)) {
      collapse(actual, actual.shape, formal_.shape);
      return actual.extent;
    }
    const Value converted = hidden_signal();
    convert(*association_.to_formal, *association_.actual, actual, converted);
    return converted.extent;
  }

  Extent outwards(const Value& actual) {
    if (!converts(association_.to_actual, actual)) {
      collapse(actual, formal_.shape, actual.shape);
      return actual.extent;
    }
    const Value unconverted = hidden_signal();
    convert(*association_.to_actual, *association_.formal_name, unconverted, actual);
    return unconverted.extent;
  }

  Session& session_;
  Env* env_;
  Lowerer now_;
  SignalDef& port_;
  const sem::Association& association_;
  Value formal_;
};

}  // namespace

ShapeRef shape_from_actuals(Session& session, Env* outer, const ShapeRef& formal,
                            std::span<const sem::Association> actuals) {
  Lowerer now(session, outer, actuals.front().loc);
  return now.shape_from_parts(formal, actuals, [&](const sem::Association& association) {
    if (association.to_formal != nullptr || !is_static_signal_name(now, association))
      return now.shape_of_value(incoming(association));
    const auto* function =
        association.to_actual != nullptr ? association.to_actual->to<sem::Call>() : nullptr;
    if (function == nullptr) return now.place(*association.actual).shape;
    ShapeRef parameter = now.shape_of(*function->callee->parameters.front()->type);
    if (!parameter->complete)
      throw Failure{association.loc,
                    "neither the port nor the parameter of its conversion function has bounds"};
    return parameter;
  });
}

std::vector<PortLink> connect_ports(Session& session, Env* outer, Unit& child,
                                    const std::vector<sem::Association>& associations) {
  std::vector<PortLink> links;
  links.reserve(associations.size());
  for (const sem::Association& association : associations) {
    if (association.actual == nullptr) continue;
    links.push_back(PortConnector(session, outer, *child.signals[association.formal], association).connect());
  }
  return links;
}

}  // namespace vcomp::elab
