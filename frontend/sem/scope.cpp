#include "frontend/sem/scope.h"

#include <algorithm>

#include "frontend/sem/library.h"
#include "frontend/sem/messages.h"

namespace vcomp::sem {
namespace {

bool are_homographs(const Symbol& a, const Symbol& b) {
  return !a.overloadable() || !b.overloadable() || same_profile(a, b);
}

bool denote_the_same(const Symbol& a, const Symbol& b) {
  return a.original == b.original && (a.kind != SymbolKind::Subprogram || a.receiver == b.receiver);
}

/// Collects what one designator denotes, from the innermost scope outwards.
class Gatherer {
 public:
  Gatherer(Scope& from, std::string_view name) : from_(from), name_(name) {}

  void add_declared(const Scope& scope, uint32_t horizon) {
    const size_t inner = visible_.size();
    for (Symbol* symbol = scope.find(name_); symbol && !closed_; symbol = symbol->next) {
      if (symbol->order > horizon || !exists_here(*symbol)) continue;
      if (!symbol->overloadable()) closed_ = true;
      if (!hidden_by_first(inner, *symbol)) visible_.push_back(symbol);
    }
  }

  void add_used(const Scope& scope, uint32_t horizon) {
    for (const Use& use : scope.uses) {
      if (closed_ || use.order > horizon) return;
      if (use.symbol) {
        if (use.symbol->name == name_) add_potential(*use.symbol);
      } else if (use.region) {
        for (Symbol* symbol = use.region->find(name_); symbol; symbol = symbol->next) add_potential(*symbol);
      } else if (LibraryUnit* unit = find_primary(from_.session, *use.library, name_, from_.unit)) {
        add_potential(*unit->symbol);
      }
    }
  }

  /// LRM 12.4.
  Symbols finish() {
    if (!closed_) {
      const size_t declared = visible_.size();
      for (Symbol* symbol : potential_) {
        if (!hidden_by_first(declared, *symbol) && !outranked(*symbol)) visible_.push_back(symbol);
      }
    }
    if (visible_.empty()) return {};
    if (visible_.size() == 1) return {&visible_[0]->self, 1};
    return from_.session.arena.make<std::vector<Symbol*>>(std::move(visible_));
  }

 private:
  [[nodiscard]] bool exists_here(const Symbol& symbol) const { return !symbol.internal || from_.trusted; }

  [[nodiscard]] bool hidden_by_first(size_t count, const Symbol& symbol) const {
    return std::any_of(visible_.data(), visible_.data() + count, [&](const Symbol* inner) {
      if (!are_homographs(*inner, symbol)) return false;
      // In an instance the two may have become homographs only by the binding of a generic type.
      const bool both_stay = inner->home->in_instance && inner->overloadable() && symbol.overloadable();
      return !both_stay || denote_the_same(*inner, symbol);
    });
  }

  [[nodiscard]] bool outranked(const Symbol& symbol) const {
    if (!symbol.implicit && !symbol.weak) return false;
    return std::any_of(potential_.begin(), potential_.end(), [&](const Symbol* other) {
      if (other->weak || (other->implicit && !symbol.weak)) return false;
      return are_homographs(*other, symbol);
    });
  }

  void add_potential(Symbol& symbol) {
    if (!exists_here(symbol)) return;
    for (Symbol*& other : potential_) {
      if (!denote_the_same(*other, symbol)) continue;
      if (other->weak) other = &symbol;
      return;
    }
    potential_.push_back(&symbol);
  }

  Scope& from_;
  std::string_view name_;
  std::vector<Symbol*> visible_;
  std::vector<Symbol*> potential_;
  bool closed_ = false;  ///< A declaration that cannot be overloaded hides all that is further out.
};

void report_redeclaration(const Scope& scope, const Symbol& symbol, const Symbol& earlier) {
  if (earlier.kind == SymbolKind::Invalid || symbol.kind == SymbolKind::Invalid) return;
  error(scope, symbol.loc, {quote(symbol.name), " is already declared in this region"});
  note(scope, earlier.loc, {"the other declaration is here"});
}

}  // namespace

bool same_profile(const Symbol& a, const Symbol& b) {
  if (a.kind == SymbolKind::GenericSubprogram || b.kind == SymbolKind::GenericSubprogram) return false;
  const auto same = [](const Object* x, const Object* y) {
    return x->type->base == y->type->base && !x->type->base->invalid;
  };
  const auto left = a.parameters();
  const auto right = b.parameters();
  return std::equal(left.begin(), left.end(), right.begin(), right.end(), same) &&
         (a.type && b.type ? a.type->base == b.type->base : a.type == b.type);
}

Scope::Scope(Session& owning_session, Scope* enclosing, Region region_kind)
    : Surroundings(enclosing ? static_cast<const Surroundings&>(*enclosing) : Surroundings()),
      session(owning_session),
      parent(enclosing),
      region(region_kind) {}

Scope& Scope::nest(Region kind, Symbol* owning_symbol) {
  auto& scope = session.arena.make<Scope>(session, this, kind);
  scope.owner = owning_symbol;
  return scope;
}

Scope& Scope::snapshot() {
  Scope& scope = nest(Region::Other);
  scope.horizon = session.symbol_count;
  return scope;
}

Symbol& Scope::new_symbol(SymbolKind kind, std::string_view name, Loc loc) {
  auto& symbol = session.make<Symbol>(loc);
  symbol.kind = kind;
  symbol.name = name;
  symbol.home = this;
  return symbol;
}

Symbol& Scope::new_alias(Symbol& target, std::string_view name, Loc loc) {
  auto& alias = session.arena.make<Symbol>(target);
  alias.name = name;
  alias.loc = loc;
  alias.self = &alias;
  alias.next = nullptr;
  alias.home = this;
  alias.companion_of = nullptr;
  alias.implicit = alias.weak = false;
  return alias;
}

/// LRM 12.3: an explicit declaration hides an implicit homograph in the same region.
bool Scope::admit(Symbol& symbol, Symbol*& chain) {
  for (Symbol** link = &chain; *link; link = &(*link)->next) {
    Symbol& earlier = **link;
    if (!are_homographs(earlier, symbol)) continue;
    const bool overloads = earlier.overloadable() && symbol.overloadable();
    if (symbol.implicit && (overloads || !earlier.overloadable() || denote_the_same(earlier, symbol))) {
      return false;
    }
    if (earlier.implicit && !symbol.overloadable()) continue;
    if (earlier.implicit && overloads) {
      symbol.companion_of = std::exchange(earlier.companion_of, nullptr);
      *link = earlier.next;
      return true;
    }
    if (in_instance && overloads) continue;
    report_redeclaration(*this, symbol, earlier);
    return false;
  }
  if (!symbol.overloadable()) chain = nullptr;
  return true;
}

void Scope::declare(Symbol& symbol) {
  symbol.order = ++session.symbol_count;
  // VHDL-2002 alone makes an architecture a region of its own.
  const bool shares_region =
      extends && (region != Region::Architecture || session.options.standard != Standard::Vhdl02);
  for (Symbol* other = shares_region ? extends->find(symbol.name) : nullptr; other; other = other->next) {
    if (other->implicit || symbol.implicit || !are_homographs(*other, symbol)) continue;
    if (!in_instance) report_redeclaration(*this, symbol, *other);
  }
  Symbol*& chain = table_[symbol.name];
  if (!admit(symbol, chain)) return;
  symbol.next = std::exchange(chain, &symbol);
  symbols.push_back(&symbol);
  if (!cache_.empty()) cache_.erase(symbol.name);
}

Symbol& Scope::declare(SymbolKind kind, const Node& named) {
  Symbol& symbol = new_symbol(kind, named.text(), named.loc());
  symbol.syntax = &named;
  declare(symbol);
  return symbol;
}

void Scope::add_use(Use use) {
  use.order = ++session.symbol_count;
  uses.push_back(use);
  cache_.clear();
}

Symbol* Scope::find(std::string_view name) const {
  if (table_.empty()) return nullptr;
  const auto found = table_.find(name);
  return found == table_.end() ? nullptr : found->second;
}

Symbols Scope::lookup(std::string_view name) {
  // The answer is cached in the innermost scope that can affect it, so that its siblings share it.
  Scope* scope = this;
  for (; scope->parent && scope->horizon == kNoHorizon; scope = scope->parent) {
    Symbol* symbol = scope->find(name);
    if (symbol && !symbol->overloadable()) return {&symbol->self, 1};
    if (symbol || !scope->uses.empty() || !scope->opened.empty()) break;
  }
  if (const auto cached = scope->cache_.find(name); cached != scope->cache_.end()) return cached->second;
  const Symbols found = scope->gather(name);
  if (!found.empty()) scope->cache_.emplace(found[0]->name, found);
  return found;
}

Symbols Scope::gather(std::string_view name) {
  Gatherer gatherer(*this, name);
  uint32_t limit = kNoHorizon;
  for (const Scope* scope = this; scope; scope = scope->parent) {
    gatherer.add_declared(*scope, limit);
    gatherer.add_used(*scope, limit);
    for (const Scope* other : scope->opened) {
      gatherer.add_declared(*other, kNoHorizon);
      gatherer.add_used(*other, kNoHorizon);
    }
    limit = std::min(limit, scope->horizon);
  }
  return gatherer.finish();
}

Symbols Scope::select(const Scope& from, std::string_view name) {
  Gatherer gatherer(*this, name);
  gatherer.add_declared(from, kNoHorizon);
  if (from.extends) gatherer.add_declared(*from.extends, kNoHorizon);
  return gatherer.finish();
}

Scope* Scope::enclosing(const Symbol& symbol) {
  const auto opens = [&](const Scope* scope) {
    return scope && scope->owner && scope->owner->original == symbol.original;
  };
  for (Scope* scope = this; scope; scope = scope->parent) {
    if (opens(scope) || opens(scope->extends)) return scope;
    if (scope->region == Region::Configuration && !scope->opened.empty() && opens(scope->opened[0])) {
      return const_cast<Scope*>(scope->opened[0]);
    }
  }
  return nullptr;
}

bool Scope::is_within(const Scope& outer) const {
  const Scope* scope = this;
  while (scope && scope != &outer) scope = scope->parent;
  return scope != nullptr;
}

bool Scope::is_2008() const { return trusted || session.options.standard == Standard::Vhdl08; }

bool Scope::relaxed() const { return trusted || session.options.relaxed; }

}  // namespace vcomp::sem
