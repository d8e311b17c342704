// What depends on an instance's place in the hierarchy: external names (LRM 8.7) and path names (16.2.5).
#include <algorithm>

#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

namespace {

/// A component instance and the entity bound to it are one region.
Region enter_unit(Unit* unit) {
  if (unit->kind == Unit::Kind::Component && !unit->children.empty()) unit = unit->children.front().unit;
  return {unit, 0};
}

/// The instance statement that a unit's outermost scope comes from.
const Child& instance_of(const Unit& unit) {
  const Unit& named = unit.parent->kind == Unit::Kind::Component ? *unit.parent : unit;
  return named.parent->children[named.child_index];
}

Region enclosing(const Region& region) {
  if (region.scope != 0) return {region.unit, region.unit->scopes[region.scope].parent};
  if (region.unit->parent == nullptr) return {};
  Unit* parent = region.unit->parent;
  return {parent->kind == Unit::Kind::Component ? parent->parent : parent, instance_of(*region.unit).scope};
}

std::string_view name_of(const Region& region) {
  return region.scope != 0 ? region.unit->scopes[region.scope].name : instance_of(*region.unit).name;
}

/// A region, with the child numbers that lead to its unit's instance from the root.
struct Located {
  Region region;
  std::vector<uint32_t> path;

  explicit Located(const Region& start) : region(start) {
    for (const Unit* unit = start.unit; unit->parent != nullptr; unit = unit->parent)
      path.push_back(unit->child_index);
    std::ranges::reverse(path);
  }

  bool descend(const std::string& name) {
    Unit& unit = *region.unit;
    for (uint32_t i = 0; i < unit.scopes.size(); ++i) {
      if (unit.scopes[i].parent != region.scope || unit.scopes[i].name != name) continue;
      region.scope = i;
      return true;
    }
    for (uint32_t i = 0; i < unit.children.size(); ++i) {
      const Child& child = unit.children[i];
      if (child.scope != region.scope || child.name != name || child.unit == nullptr) continue;
      region = enter_unit(child.unit);
      path.push_back(i);
      if (region.unit != child.unit) path.push_back(0);
      return true;
    }
    return false;
  }
};

}  // namespace

std::string iteration_name(std::string_view label, const sem::Type& type, int64_t index) {
  const auto& literals = type.base->literals;
  const bool named = static_cast<size_t>(index) < literals.size();
  return std::string(label) + "(" + (named ? std::string(literals[index]) : std::to_string(index)) + ")";
}

Value Lowerer::external(const sem::Object& object) {
  using Start = sem::ExternalPath::Start;
  const sem::ExternalPath& path = *object.external;
  Value found;
  if (path.start == Start::Package) {
    found = this->object(*path.target, object.loc);
  } else {
    env_->region.unit->make_unique();
    const auto step_name = [&](const sem::ExternalPath::Step& step) {
      if (step.index == nullptr) return std::string(step.name);
      return iteration_name(step.name, *step.index->type,
                            Lowerer(session_, env_, object.loc).scalar(*step.index).bits);
    };
    Region start = path.start == Start::Absolute ? Region{session_.root, 0} : env_->region;
    for (unsigned i = 0; i < path.levels_up && start.unit != nullptr; ++i) start = enclosing(start);
    if (start.unit == nullptr)
      throw Failure{object.loc, "this external name leads above the top of the design"};
    Located at(start);
    for (size_t i = 0; i + 1 < path.steps.size(); ++i) {
      const std::string name = step_name(path.steps[i]);
      if (!at.descend(name))
        throw Failure{object.loc, "the external name finds no elaborated instance, block or generate body " +
                                      quote(name)};
    }
    const std::string_view name = path.steps.back().name;
    const auto& objects = at.region.unit->scopes[at.region.scope].env->objects();
    const auto match =
        std::ranges::find_if(objects, [&](const auto& entry) { return entry.first->name == name; });
    if (match == objects.end())
      throw Failure{object.loc, "the external name finds no elaborated object " + quote(name)};
    if (match->first->object_class != object.object_class)
      throw Failure{object.loc, quote(name) + " is an object of another class"};
    found = match->second;
    if (found.shape->is_composite()) fix_behind(found, object.loc);
    if (SignalDef* signal = found.extent.signal) {
      found.ptr.signal = found.extent.signal = stand_in(*signal, at.region.unit, at.path);
    }
  }
  if (found.shape->type != object.type->base) {
    throw Failure{object.loc, "the external name has type " + quote(object.type->name) +
                                  ", but its object has type " + quote(found.shape->type->name)};
  }
  if (found.shape->is_composite()) found.shape = conform(shape_of(*object.type), found.shape, object.loc);
  return found;
}

SignalDef* Lowerer::stand_in(SignalDef& signal, const Unit* holder, const std::vector<uint32_t>& path) {
  Unit& unit = *env_->region.unit;
  if (signal.owner == session_.root || (holder == &unit && Located({&unit, 0}).path == path)) return &signal;
  std::vector<int64_t> key{-1, reinterpret_cast<intptr_t>(&signal)};
  key.insert(key.end(), path.begin(), path.end());
  SignalDef*& proxy = unit.derived_signals[key];
  if (proxy == nullptr) {
    proxy = unit.add_signal(
        {.loc = signal.loc, .initial = signal.initial, .kind = signal.kind, .target = &signal, .path = path});
  }
  return proxy;
}

std::string Lowerer::path_name(const sem::Attribute& attribute) {
  if (attribute.path_is_whole) return std::string(attribute.path);
  env_->region.unit->make_unique();
  Region region = env_->region;
  for (unsigned i = 0; i < attribute.levels_up && region.unit != session_.root; ++i)
    region = enclosing(region);
  std::string path(attribute.path);
  for (; region.unit != session_.root; region = enclosing(region)) {
    std::string name(name_of(region));
    const sem::Architecture* architecture = region.scope == 0 ? region.unit->architecture : nullptr;
    if (attribute.which == sem::Predefined::InstanceName && architecture != nullptr) {
      const std::string entity =
          std::string(architecture->entity->name) + "(" + std::string(architecture->name) + ")";
      name = region.unit->parent == session_.root ? entity : name.append("@").append(entity);
    }
    path.insert(0, ":" + name);
  }
  return path;
}

}  // namespace vcomp::lower
