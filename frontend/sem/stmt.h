// Analysed statements. Analysis rewrites conditional and selected assignments as `if` and `case`, applies
// the implicit "??", and turns concurrent assignments, assertions and calls into their equivalent processes.
#pragma once

#include "frontend/sem/decl.h"

namespace vcomp::sem {

enum class StmtKind : uint8_t { Assign, Drive, Force, Call, If, Case, Loop, Jump, Return, Wait, Assert };

struct Stmt : Tagged<StmtKind> {
  using Tagged::Tagged;
};

/// A variable assignment. Here and in Drive the target may be an Aggregate of names.
struct Assign : NodeOf<Stmt, StmtKind::Assign> {
  const Expr* target = nullptr;
  const Expr* value = nullptr;
};

/// A signal assignment.
struct Drive : NodeOf<Stmt, StmtKind::Drive> {
  struct Element {
    const Expr* value = nullptr;  ///< Null for a null transaction.
    const Expr* delay = nullptr;
  };
  const Expr* target = nullptr;
  std::vector<Element> waveform;
  bool transport = false;
  const Expr* reject = nullptr;
  bool disconnect = false;  ///< The `else` of a guarded assignment: null after the disconnection time.
};

struct Force : NodeOf<Stmt, StmtKind::Force> {
  const Expr* target = nullptr;
  const Expr* value = nullptr;  ///< Null for `release`.
  bool driving = false;         ///< Mode `out`, given or by default.
};

struct CallStmt : NodeOf<Stmt, StmtKind::Call> {
  const Call* call = nullptr;
};

struct If : NodeOf<Stmt, StmtKind::If> {
  struct Branch {
    const Expr* condition = nullptr;  ///< Null for `else`.
    Statements statements;
  };
  std::vector<Branch> branches;
};

struct Case : NodeOf<Stmt, StmtKind::Case> {
  struct Alternative {
    std::vector<Choice> choices;
    Statements statements;
  };
  const Expr* selector = nullptr;
  std::vector<Alternative> alternatives;
  bool matching = false;
};

struct Loop : NodeOf<Stmt, StmtKind::Loop> {
  const Expr* condition = nullptr;
  const Object* parameter = nullptr;
  const Range* range = nullptr;
  Statements statements;
};

/// `next` or `exit`.
struct Jump : NodeOf<Stmt, StmtKind::Jump> {
  const Loop* loop = nullptr;
  const Expr* condition = nullptr;
  bool exit = false;
};

struct Return : NodeOf<Stmt, StmtKind::Return> {
  const Expr* value = nullptr;
};

/// With no `on` clause, lowering derives the sensitivity from the condition.
struct Wait : NodeOf<Stmt, StmtKind::Wait> {
  std::vector<const Expr*> signals;
  const Expr* condition = nullptr;
  const Expr* timeout = nullptr;
};

/// An assertion, or a report if it has no condition.
struct Assert : NodeOf<Stmt, StmtKind::Assert> {
  const Expr* condition = nullptr;
  const Expr* message = nullptr;
  const Expr* severity = nullptr;
};

enum class ConcurrentKind : uint8_t { Process, Instance, Block, Generate };

struct Concurrent : Tagged<ConcurrentKind> {
  using Tagged::Tagged;
  std::string_view label;
};

struct Process : NodeOf<Concurrent, ConcurrentKind::Process> {
  enum class Sensitivity : uint8_t {
    None,  ///< It has its own wait statements.
    List,
    All,         ///< `process (all)`; lowering finds the signals.
    Equivalent,  ///< Stands for a concurrent statement; lowering finds the signals.
  };
  Sensitivity sensitivity = Sensitivity::None;
  std::vector<const Expr*> signals;
  bool postponed = false;
  Declarations declarations;
  Statements statements;
};

struct Instance : NodeOf<Concurrent, ConcurrentKind::Instance> {
  const Component* component = nullptr;  ///< Null for an entity or configuration.
  Maps maps;                             ///< Onto the component.
  /// Of a direct instance, with its maps; or from a configuration specification; or null.
  const Binding* binding = nullptr;
  Scope* scope = nullptr;
};

/// A block statement, or the body of a generate statement.
struct Block : NodeOf<Concurrent, ConcurrentKind::Block> {
  const Object* guard = nullptr;
  Interface interface;
  Maps maps;
  Declarations declarations;
  std::vector<const Concurrent*> statements;
  Scope* region = nullptr;
};

/// A for-generate has `parameter`, `range` and one alternative; a case-generate has `selector`.
struct Generate : NodeOf<Concurrent, ConcurrentKind::Generate> {
  struct Alternative {
    const Expr* condition = nullptr;
    std::vector<Choice> choices;
    const Block* body = nullptr;
  };
  const Object* parameter = nullptr;
  const Range* range = nullptr;
  const Expr* selector = nullptr;
  std::vector<Alternative> alternatives;
};

}  // namespace vcomp::sem
