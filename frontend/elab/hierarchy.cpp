// The top, and the concurrent statements other than instances.
#include "frontend/elab/hierarchy.h"

#include <strings.h>

#include <algorithm>

#include "frontend/lower/limits.h"

namespace vcomp::elab {

using sem::ConcurrentKind;

size_t find_generic(const sem::Entity& entity, const std::string& name) {
  const auto& generics = entity.interface.generics;
  const auto found = std::ranges::find_if(generics, [&](const sem::Object* generic) {
    const std::string own(generic->name);
    return name.starts_with('\\') ? own == name : strcasecmp(own.c_str(), name.c_str()) == 0;
  });
  if (found == generics.end())
    throw Failure{entity.loc, quote(entity.name) + " has no generic " + quote(name)};
  return static_cast<size_t>(found - generics.begin());
}

void Hierarchy::attempt(const std::function<void()>& work) {
  Unit* const unit = session_.current;
  const int depth = depth_;
  try {
    work();
  } catch (const Failure& failure) {
    session_.report(failure);
    if (session_.diagnostics.limit_reached()) throw Refusal{};
    session_.current = unit;
    depth_ = depth;
  }
}

void Hierarchy::refuse(Loc loc, const std::string& message) {
  session_.report({loc, message});
  throw Refusal{};
}

sem::Maps Hierarchy::top_maps(const sem::Entity& entity, const Options& options) {
  const auto& generics = entity.interface.generics;
  std::map<unsigned, const sem::Expr*> values;
  for (const auto& given : options.generics) {
    const size_t index = find_generic(entity, given.first);
    values[static_cast<unsigned>(index)] = session_.analyser.generic_value(*generics[index], given.second);
    session_.stop_on_errors();
  }
  sem::Maps maps;
  for (unsigned i = 0; i < generics.size(); ++i) {
    const sem::Object& generic = *generics[i];
    if (values.contains(i)) {
      maps.generics.push_back({.loc = generic.loc, .formal = i, .actual = values[i]});
    } else if (generic.initial == nullptr) {
      throw Failure{generic.loc, "the generic " + quote(generic.name) + " has no value; give one with -g" +
                                     std::string(generic.name) + "=VALUE"};
    }
  }
  return maps;
}

void Hierarchy::elaborate(const sem::Top& top, const Options& options) {
  attempt([&] {
    const sem::Configuration* configuration = top.configuration;
    const sem::Architecture& architecture =
        configuration != nullptr ? *configuration->architecture : *top.architecture;
    const sem::Entity& entity = *architecture.entity;
    if (configuration != nullptr) session_.require_dependencies(*configuration);
    design_entity(architecture, configuration != nullptr ? configuration->block : nullptr,
                  top_maps(entity, options), session_.global, entity.name, entity.loc);
  });
  if (session_.diagnostics.error_count() != 0) return;
  for (const Deferred& deferred : deferred_) {
    attempt([&] {
      Unit* unit = session_.current = deferred.env->region.unit;
      ProcessDef lowered = Lowerer::lower_process(session_, deferred.env, *deferred.process);
      unit->processes[deferred.index] = std::move(lowered);
    });
  }
}

void Hierarchy::statements(const std::vector<const sem::Concurrent*>& list, Env* env,
                           Configuration configuration) {
  for (const sem::Concurrent* stmt : list) attempt([&] { statement(*stmt, env, configuration); });
}

void Hierarchy::statement(const sem::Concurrent& stmt, Env* env, Configuration configuration) {
  switch (stmt.kind) {
    case ConcurrentKind::Process:
      return process(stmt.as<sem::Process>(), env);
    case ConcurrentKind::Instance:
      return instance(stmt.as<sem::Instance>(), env, configuration);
    case ConcurrentKind::Block:
      return block(stmt.as<sem::Block>(), env, configuration_of(stmt.as<sem::Block>(), configuration, env));
    case ConcurrentKind::Generate: {
      const auto& generate = stmt.as<sem::Generate>();
      if (generate.parameter != nullptr) return for_generate(generate, env, configuration);
      return chosen_generate(generate, env, configuration);
    }
  }
}

void Hierarchy::process(const sem::Process& process, Env* env) {
  Unit& unit = *env->region.unit;
  if (unit.has_external_names || session_.root->has_external_names ||
      session_.summaries.of(process).names_externals) {
    unit.make_unique();
    deferred_.push_back({env, unit.processes.size(), &process});
    unit.processes.emplace_back();
    return;
  }
  // Lowering may add the processes of implicit signals first.
  ProcessDef lowered = Lowerer::lower_process(session_, env, process);
  unit.processes.push_back(std::move(lowered));
}

Env* Hierarchy::open_scope(Env* env, std::string name) {
  Unit& unit = *env->region.unit;
  Env* inner = session_.new_env(env, {&unit, static_cast<uint32_t>(unit.scopes.size())});
  unit.scopes.push_back({env->region.scope, std::move(name), inner});
  return inner;
}

void Hierarchy::block(const sem::Block& block, Env* env, Configuration configuration) {
  if (block.interface.generic_region.empty() && block.interface.ports.empty()) {
    return block_contents(block, open_scope(env, std::string(block.label)), configuration);
  }
  instantiate({Unit::Kind::Block, block.interface, block.maps, env, env, block.label, block.loc},
              [&](Env* inner) { block_contents(block, inner, configuration); });
}

void Hierarchy::block_contents(const sem::Block& block, Env* env, Configuration configuration) {
  if (block.guard != nullptr) guard(*block.guard, env);
  Lowerer(session_, env, block.loc).declare(block.declarations);
  statements(block.statements, env, configuration);
}

// GUARD follows its expression within the same cycle, whenever a signal in that is active (LRM 14.7.4).
void Hierarchy::guard(const sem::Object& guard, Env* env) {
  Lowerer now(session_, env, guard.loc);
  SignalDef* signal = now.declare_signal(guard, now.default_value(now.shape_of(*guard.type), guard.loc));
  ProcessDef relay = Lowerer::lower_reaction(
      session_, env, ivf::Process::Kind::Relay, "guard", guard.loc, [&](Lowerer& code) {
        for (const Extent& read : code.signals_read(*guard.initial)) {
          code.process().use(read, ivf::Connection::Role::ActivityTrigger);
        }
        code.drive_whole(signal->value(), code.value(*guard.initial));
      });
  env->region.unit->processes.push_back(std::move(relay));
}

void Hierarchy::for_generate(const sem::Generate& generate, Env* env, Configuration configuration) {
  Lowerer now(session_, env, generate.loc);
  const Bounds range = now.range_of(*generate.range);
  generate_bodies_ += range.length.bits;
  if (generate_bodies_ > kMaxGenerateIterations) {
    refuse(generate.loc, "the design passes the limit of " + std::to_string(kMaxGenerateIterations) +
                             " generate iterations");
  }
  const sem::Type& type = *generate.parameter->type;
  const ShapeRef subtype = now.laid_out({.type = type.base, .bounds = range});
  const sem::Block& body = *generate.alternatives.front().body;
  for (int64_t i = 0; i < range.length.bits; ++i) {
    const Value index =
        Value::of(subtype, range.descending.is(1) ? range.left.bits - i : range.left.bits + i);
    Env* inner = open_scope(env, iteration_name(generate.label, type, index.scalar.bits));
    inner->bind(generate.parameter, index);
    block_contents(body, inner, configuration_of(body, configuration, env, &index));
  }
}

void Hierarchy::chosen_generate(const sem::Generate& generate, Env* env, Configuration configuration) {
  Lowerer now(session_, env, generate.loc);
  const Value selector = generate.selector != nullptr ? now.value(*generate.selector) : Value();
  const auto is_chosen = [&](const sem::Generate::Alternative& alternative) {
    if (generate.selector == nullptr)
      return alternative.condition == nullptr || now.scalar(*alternative.condition).is(1);
    return std::ranges::any_of(alternative.choices,
                               [&](const sem::Choice& choice) { return now.is_choice(selector, choice); });
  };
  const auto chosen = std::ranges::find_if(generate.alternatives, is_chosen);
  if (chosen == generate.alternatives.end()) return;
  block_contents(*chosen->body, open_scope(env, std::string(generate.label)),
                 configuration_of(*chosen->body, configuration, env));
}

Hierarchy::Configuration Hierarchy::configuration_of(const sem::Block& block, Configuration outer, Env* env,
                                                     const Value* iteration) {
  if (outer == nullptr) return nullptr;
  Configuration found = nullptr;
  for (const Configuration inner : outer->blocks) {
    if (inner->block != &block) continue;
    if (iteration != nullptr && !Lowerer(session_, env, block.loc).is_choice(*iteration, inner->iterations))
      continue;
    if (found != nullptr) throw Failure{block.loc, "two block configurations apply to this block"};
    found = inner;
  }
  return found;
}

}  // namespace vcomp::elab
