// Lowers declarations, expressions and statements into one body, specialised on all that is known so far.
// A static Lowerer builds no body: it evaluates, and is how the design hierarchy gets its constants.
#pragma once

#include <functional>

#include "frontend/lower/builder.h"
#include "frontend/lower/session.h"

namespace vcomp::lower {

class Lowerer : public Builder {
 public:
  /// A static one.
  Lowerer(Session& session, Env* env, Loc loc);
  Lowerer(Session& session, Env* env, Purpose purpose, std::string_view name, Loc loc);

  // shapes.cpp
  ShapeRef shape_of(const sem::Type& type);
  Bounds range_of(const sem::Range& range);
  Bounds index_bounds(const Val& left, const Val& right, const Val& descending);
  /// The bounds of `length` elements from the left of the array's index subtype.
  Bounds default_bounds(const Shape& array, const Val& length, Loc loc);
  ShapeRef with_bounds(const Shape& array, const Bounds& bounds, ShapeRef element = nullptr);
  ShapeRef laid_out(Shape shape);
  static ShapeRef unresolved(const Shape& shape);
  Val low_of(const Bounds& bounds) { return select(bounds.descending, bounds.right, bounds.left); }
  Val high_of(const Bounds& bounds) { return select(bounds.descending, bounds.left, bounds.right); }
  /// The ranges that `actual` has where `formal` leaves them open, and the way back.
  static void open_bounds(const Shape& formal, const Shape& actual, std::vector<Bounds>& bounds);
  /// Those ranges, which are static, as left, right and direction.
  static void append_bounds(const Shape& formal, const Shape& actual, std::vector<int64_t>& key);
  ShapeRef close_bounds(const ShapeRef& formal, const std::function<Bounds()>& next);

  // conversions.cpp
  /// The implicit subtype conversion: checks the range or the lengths, and takes the subtype's bounds.
  Value convert(const Value& value, const ShapeRef& subtype, Loc loc);
  ShapeRef conform(const ShapeRef& subtype, const ShapeRef& actual, Loc loc);
  Val check_in(const Val& value, const Shape& subtype, Loc loc);
  /// Checks each scalar of bytes that nothing vouches for.
  void check_stored(const Value& value, Loc loc);

  // objects.cpp
  Val read(const Value& value);
  void write(const Value& target, const Value& value);
  Value default_value(const ShapeRef& shape, Loc loc);
  std::string constant_bytes(const Value& value);
  /// The value in memory, where a scalar needs a temporary.
  Ptr address_of(const Value& value);
  static void check_size(const Shape& shape, Loc loc);

  // names.cpp
  /// A name's object, not yet read; or the value of any other expression.
  Value place(const sem::Expr& expr);
  Value element_at(const Value& array, const Val& position);
  Value field_of(const Value& record, size_t field);

  // expressions.cpp
  /// `context` supplies the bounds of an aggregate or a string literal.
  Value value(const sem::Expr& expr, const ShapeRef& context = nullptr);
  Value value_as(const sem::Expr& expr, const ShapeRef& subtype) {
    return convert(value(expr, subtype), subtype, expr.loc);
  }
  Val scalar(const sem::Expr& expr) { return read(value(expr)); }
  /// A Call or Convert from an association, with `operand` in place of the node `replaced`.
  Value apply_conversion(const sem::Expr& conversion, const sem::Expr& replaced, const Value& operand);

  // evaluation.cpp
  /// Runs what `build` lowers now, and gives the constant result.
  Value evaluate(Loc loc, const std::function<Value(Lowerer&)>& build);
  /// The subtype of an expression's value; it is evaluated only if its bounds depend on that.
  ShapeRef shape_of_value(const sem::Expr& expr);

  // open_values.cpp
  /// As value_as in a static Lowerer, but the result stays open where it depends on open generics.
  Value derive(const sem::Expr& expr, const ShapeRef& subtype);
  /// Adds the next generic of the top level to the model, and gives its value.
  Value top_generic(size_t index, const sem::Object& generic, const sem::Expr& expr);

  // associations.cpp
  /// The subtype of a formal that is associated in parts: they give the bounds that it leaves open.
  ShapeRef shape_from_parts(const ShapeRef& formal, std::span<const sem::Association> parts,
                            const std::function<ShapeRef(const sem::Association&)>& actual_shape);
  /// The part of `whole` that the association's formal names.
  Value formal_part(const sem::Expr& part, const Value& whole);
  Value assemble_parts(const ShapeRef& formal, std::span<const sem::Association> parts);

  // declarations.cpp
  void declare(const sem::Declarations& declarations);
  void declare(const sem::Decl& decl);
  SignalDef* declare_signal(const sem::Object& object, const Value& initial);

  // calls.cpp
  Value call_with(const sem::Subprogram& callee, const std::vector<Value>& arguments, Loc loc);

  // cases.cpp
  Val matches(const Value& selector, const sem::Choice& choice);
  /// Likewise, for a constant selector, decided now.
  bool is_choice(const Value& selector, const sem::Choice& choice);

  // signals.cpp
  void drive_value(const Value& target, const Value& value);
  /// Likewise, and creates the driver.
  void drive_whole(const Value& target, const Value& value);
  void trigger_on(const Extent& extent) { process_->use(extent, ivf::Connection::Role::Trigger); }
  Val signal_query(ivf::Op op, const Value& signal, uint8_t net_flag);

  // sensitivity.cpp
  /// The longest static prefixes of the signals that an expression reads (LRM 10.2).
  std::vector<Extent> signals_read(const sem::Expr& expr);

  // processes.cpp
  static ProcessDef lower_process(Session& session, Env* env, const sem::Process& process);
  /// A process that runs `build` whenever one of its triggers fires.
  static ProcessDef lower_reaction(Session& session, Env* env, ivf::Process::Kind kind, std::string_view name,
                                   Loc loc, const std::function<void(Lowerer&)>& build);
  [[nodiscard]] ProcessDef& process() const { return *process_; }

 private:
  friend class SignalFinder;
  friend class AggregateLowerer;

  /// One run of a subprogram or process, inlined or not.
  struct Activation {
    const sem::Subprogram* subprogram = nullptr;
    ShapeRef result;
    bool persistent = false;  ///< It may wait, or be a protected object: temporaries will not do.
    bool in_frame = false;    ///< Nested bodies reach its objects.
    bool few_waits = true;    ///< Keeping its scalars in registers costs few spills.
    std::vector<std::pair<Label, Value>> returns;  ///< Blocks left unfinished, with what they return.
    std::vector<std::function<void()>> cleanups;
  };
  struct LoopLabels {
    const sem::Loop* loop;
    Label next;
    Label done;
  };
  /// Sets a member for as long as it lives.
  template <class T>
  class Scoped {
   public:
    Scoped(T& member, T value) : member_(member), saved_(std::exchange(member, std::move(value))) {}
    Scoped(const Scoped&) = delete;
    Scoped& operator=(const Scoped&) = delete;
    ~Scoped() { member_ = std::move(saved_); }

   private:
    T& member_;
    T saved_;
  };
  /// A call whose arguments have been evaluated.
  struct Invocation {
    const sem::Subprogram* callee = nullptr;
    const sem::SubprogramBody* body = nullptr;
    Closure* closure = nullptr;
    std::vector<Value> arguments;
    std::optional<Val> object;  ///< The handle of a protected object.
    Loc loc;
  };
  /// What a specialisation takes for granted about a call, and what it is passed.
  struct Signature {
    std::vector<int64_t> key;
    std::vector<Val> inputs;
    std::vector<std::optional<Val>> facts;  ///< For each scalar and open bound in turn: its value, if fixed.
  };

  /// A thunk that has been run.
  struct Evaluation {
    Value value;
    uint32_t body = ivf::kNone;
    std::vector<int64_t> bounds;  ///< Those that the thunk gave in its header.
    GenericUses uses;
    bool has_effects = false;  ///< It reported, or wrote a file.
  };

  static constexpr const char* kShapesHardware = "shapes the hardware";
  static constexpr const char* kSpeedsLogic =
      "is compiled in, unless vcomp's --runtime-generics names it, to speed up the logic";

  [[nodiscard]] bool in_process_declarations() const {
    return purpose_ == Purpose::Resumable && env_->is_static;
  }
  /// The value for `fixing_` where, if `gains`, a constant makes the code faster.
  [[nodiscard]] const char* for_speed(bool gains) const {
    return gains && fixing_ == nullptr ? kSpeedsLogic : fixing_;
  }
  [[nodiscard]] bool is_static() const { return purpose_ == Purpose::Static; }
  [[nodiscard]] const sem::StandardTypes& standard() const { return session_.analyser.standard(); }

  // shapes.cpp
  ShapeRef base_shape(const sem::Type& type);
  ShapeRef derive_shape(const sem::Type& type);
  ShapeRef derive_array(const sem::Type& type, const Shape* parent, unsigned dimension);
  ShapeRef constrain(const ShapeRef& loose, const ShapeRef& tight);
  ShapeRef index_subtype(const Shape& array) { return shape_of(*array.type->index_types[array.dimension]); }
  void check_compatible(const Bounds& bounds, const Shape& subtype, Loc loc);
  ShapeRef array_shape_of(const sem::Expr* prefix, const sem::Type* prefix_type, unsigned dimension, Loc loc);
  static ShapeRef innermost_element(ShapeRef array);
  ShapeRef pinned(const ShapeRef& shape);
  ShapeRef load_bounds(const ShapeRef& formal, const Ptr& header);
  void store_bounds(const Shape& formal, const Shape& actual, const Ptr& header);
  static int64_t header_size(const Shape& formal);

  // conversions.cpp
  Value type_conversion(const Value& operand, const ShapeRef& target, Loc loc);
  ShapeRef converted_shape(const ShapeRef& target, const ShapeRef& operand, Loc loc);
  Val check_index(const Val& index, const Bounds& bounds, const sem::Type& type, Loc loc);

  // objects.cpp
  Val assume_in(const Val& value, const Shape& subtype);
  void fill_default(const Value& target);
  Value new_temporary(const ShapeRef& shape, Loc loc);
  /// Storage for an object of the current activation.
  Value new_object(const ShapeRef& shape, Loc loc);
  /// Storage that outlasts a wait, until `cleanups` are run.
  Ptr lasting_memory(const Val& size, Loc loc, std::vector<std::function<void()>>& cleanups);
  Value allocate(const sem::Allocate& allocator);
  Value dereference(const Value& access, Loc loc);

  // names.cpp
  Value object(const sem::Object& object, Loc loc);
  Value find_object(const sem::Object& object, Loc loc);
  /// Stands for any value in code that cannot run.
  Value unreachable_value(const sem::Type& type);
  Value aliased(const sem::Object& alias);
  Value index(const Value& array, const sem::Index& name);
  Value slice(const Value& array, const sem::Slice& name);
  Value part_at(const Value& whole, const ShapeRef& shape, const Val& offset);
  Val position_of(const Val& index, const Bounds& bounds);

  // externals.cpp
  Value external(const sem::Object& object);
  /// The signal by which this unit reaches `signal`, which is visible in the instance of `holder` at `path`.
  SignalDef* stand_in(SignalDef& signal, const Unit* holder, const std::vector<uint32_t>& path);
  std::string path_name(const sem::Attribute& attribute);

  // expressions.cpp
  Value lower_value(const sem::Expr& expr, const ShapeRef& context);
  Value value_of_place(Value place);
  Value text(std::string_view characters);
  Value boolean(const Val& truth) { return Value::of(base_shape(*standard().boolean), truth); }
  Val condition(const sem::Expr& expr);

  // aggregates.cpp
  Value aggregate(const sem::Expr& expr, const ShapeRef& context);
  /// Splits a value over the names of an aggregate target.
  std::vector<std::pair<Value, Value>> split_over(const sem::Aggregate& target, const sem::Expr& source);
  std::vector<std::pair<Value, Value>> split_over(const sem::Aggregate& target, const Value& source);
  ShapeRef target_shape(const sem::Aggregate& target);
  /// Parts and their offsets, which together cover the shape.
  Value compose(const ShapeRef& shape, const std::vector<std::pair<Val, Value>>& parts, Loc loc);
  Value concatenate(const sem::Call& call);

  // operators.cpp
  Value builtin(const sem::Call& call);
  Value builtin_with(const sem::Subprogram& callee, const std::vector<Value>& operands, Loc loc);
  Value short_circuit(const sem::Call& call);
  Val logical(sem::Builtin op, const Val& a, const Val& b);
  Val arithmetic(sem::Builtin op, const Val& a, const Val& b, const sem::Type& result, Loc loc);
  Val real_arithmetic(sem::Builtin op, const Val& a, const Val& b, Loc loc);
  Val compare(sem::Builtin op, const Value& a, const Value& b);

  // array_operators.cpp
  Val equal(const Value& a, const Value& b);
  Val same_lengths(const Shape& a, const Shape& b);
  Val order(const Value& a, const Value& b);
  Value logical_array(sem::Builtin op, const std::vector<Value>& operands, Loc loc);
  Val reduce(sem::Builtin op, const Value& array);
  Value shift(sem::Builtin op, const Value& array, const Val& count, Loc loc);
  Value extreme(sem::Builtin op, const std::vector<Value>& operands, Loc loc);
  Val match(sem::Builtin op, const Value& a, const Value& b, Loc loc);

  // attributes.cpp
  Value attribute(const sem::Attribute& attribute);
  Value bounds_attribute(const sem::Attribute& attribute);
  Value scalar_attribute(const sem::Attribute& attribute);
  Value signal_attribute(const sem::Attribute& attribute);

  // images.cpp
  Value image(const Value& operand, bool bare, Loc loc);
  Value enumeration_image(const sem::Type& type, const Val& position, bool bare);
  Value array_to_string(const Value& array, Loc loc);
  Val parse_value(const sem::Type& type, const Value& image, Loc loc);
  Value call_support(std::string_view name, std::vector<Value> arguments, Loc loc);

  // calls.cpp
  Value call(const sem::Call& call);
  Value call_subprogram(const sem::Call& call);
  Invocation prepare(const sem::Subprogram& callee, Loc loc);
  Value argument(const Invocation& call, const sem::Object& formal, std::span<const sem::Association> parts,
                 std::vector<std::function<void()>>& afterwards);
  Value variable_argument(const Invocation& call, const sem::Object& formal, const ShapeRef& shape,
                          std::span<const sem::Association> parts,
                          std::vector<std::function<void()>>& afterwards);
  Value invoke(Invocation& call);
  Value call_native(const Invocation& call);
  Value call_foreign(const Invocation& call);
  Ptr foreign_bounds(const Shape& array, Loc loc);
  bool should_inline(const Invocation& call);
  Value inline_call(const Invocation& call);
  Value join_returns(Activation& activation, Loc loc);
  static bool common_static_shape(const Activation& activation);
  void run_body(const sem::SubprogramBody& body, Activation& activation);
  ShapeRef shape_in(Env* env, const sem::Type& type);
  static Env* link_env(const Closure& closure);

  // signal_arguments.cpp
  Value signal_argument(const sem::Object& formal, const ShapeRef& subtype,
                        std::span<const sem::Association> parts);
  /// A hidden signal that follows each piece, at its offset, within the same cycle.
  Value gathered_signal(const ShapeRef& shape, const std::vector<std::pair<int64_t, Value>>& pieces, Loc loc);

  // specialisations.cpp
  Signature signature(const Invocation& call, bool specialise,
                      const std::function<Val(const Value&)>& address);
  Specialisation& specialisation(const Invocation& call, const Signature& signature);
  void lower_subprogram(const Invocation& call, const Signature& signature, Specialisation& target);
  void bind_parameters(const Invocation& call, const Signature& signature, std::span<const Val> inputs);
  void return_composite(Activation& activation, const Ptr& buffer, Specialisation& target, Loc loc);
  Value call_body(const Invocation& call);
  void call_resumable(const Specialisation& callee, const std::vector<Val>& arguments, uint32_t site);

  // open_values.cpp
  /// Of these bodies and all that they call.
  [[nodiscard]] GenericUses uses_of(std::vector<Specialisation*> bodies) const;
  [[nodiscard]] GenericUses uses_so_far() const;
  Value read_open(Value value, Loc loc);
  /// The place of a name whose extent counts, so that no run may move it.
  Value signal_part(const sem::Expr& name);
  void fix_behind(const Value& value, Loc loc);
  /// In logic: fixes the generics that would have made the expression a constant.
  void fix_if_static(const sem::Expr& expr);
  /// In logic: fixes the generics that would have folded the call, or given its result static bounds.
  void fix_for_call(const sem::Call& call, const Value& result);
  ivf::Cell new_cell(const Value& value, bool is_string, Loc loc);
  /// The open generics that it read, unless a run could not repeat it: then it fixes them.
  GenericSet repeatable_part(const Evaluation& evaluation, Loc loc);
  void add_derivation(const Evaluation& evaluation, const ivf::Cell& cell);
  /// An open value by its own name, if the subtype asks for no check.
  std::optional<Value> pass_on(const sem::Expr& expr, const ShapeRef& subtype);
  Value constant_value(const sem::Object& object, const ShapeRef& shape);
  const OpenValue* starting_from(const Value& initial, Loc loc);
  void derive_variable(Value& variable, const Value& initial, Loc loc);
  Value static_file(const sem::Object& object);

  // evaluation.cpp
  Evaluation run_thunk(Loc loc, const std::function<Value(Lowerer&)>& build);
  std::optional<Value> fold(const Invocation& call);
  Value constant_result(const ShapeRef& shape, const void* data);
  ShapeRef shape_from_header(const ShapeRef& declared, const int64_t* header);

  // files.cpp
  Val host(ivf::Service service, const std::vector<Val>& arguments, Loc loc);
  Value host_call(const Invocation& call);
  Value file_operation(const sem::Subprogram& callee, const std::vector<Value>& arguments, Loc loc);
  void read_array(const Val& file, const Value& array, const Value& length, Loc loc);
  Value new_file(const sem::Object& object);
  Value open_file(const sem::Object& object);

  // declarations.cpp
  void bind(const sem::Object& object, Value value);
  void declare_type(const sem::Type& type);
  void declare_object(const sem::Object& object);
  void declare_constant(const sem::Object& object, const ShapeRef& shape);
  void declare_variable(const sem::Object& object, const ShapeRef& shape);
  Value initial_value(const sem::Object& object, const ShapeRef& shape);
  Closure& protected_type(const sem::Type& type, Loc loc);
  Value new_protected(const ShapeRef& shape, Loc loc);

  // statements.cpp
  void statements(const sem::Statements& list);
  void statement(const sem::Stmt& stmt);
  void assignment(const sem::Assign& stmt);
  void if_statement(const sem::If& stmt);
  void loop_statement(const sem::Loop& stmt);
  void for_loop(const sem::Loop& stmt, Label next, Label done);
  void jump_statement(const sem::Jump& stmt);
  void return_statement(const sem::Expr* result);
  void assertion(const sem::Assert& stmt);

  // cases.cpp
  void case_statement(const sem::Case& stmt);
  void dispatch_scalar(const sem::Case& stmt, const Val& selector, std::span<const Label> labels,
                       Label otherwise);
  void dispatch_bytes(const Ptr& selector, int64_t offset, const std::map<std::string, Label>& cases,
                      Label otherwise);
  void dispatch_array(const sem::Case& stmt, const Value& selector, std::span<const Label> labels,
                      Label otherwise);
  void dispatch_matching(const sem::Case& stmt, const Value& selector, std::span<const Label> labels,
                         Label otherwise);

  // signals.cpp
  void signal_assignment(const sem::Drive& stmt);
  void transaction(const Value& target, const std::optional<Value>& value, const Val& delay,
                   const Val& reject, bool first);
  void schedule(const Ptr& driver, const Value& value, const Val& delay, const Val& reject);
  void disconnect(const Value& target);
  [[nodiscard]] bool drives(const Extent& extent) const;
  void force(const sem::Force& stmt);
  Ptr view_of(const Value& signal, View view, uint8_t net_flags = 0);
  void wait_statement(const sem::Wait& stmt);
  void wait_on(const std::vector<Extent>& signals, const sem::Expr* until, const sem::Expr* timeout);
  Value bytes_at(const Extent& extent);

  // implicit_signals.cpp
  Value implicit_signal(const sem::Attribute& attribute);
  Value last_composite_value(const Value& source, Loc loc);
  /// Adds a relay beside the process that is being lowered.
  ProcessDef& add_relay(std::string_view name, Loc loc, const std::function<void(Lowerer&)>& update);
  void update_implicit_signal(sem::Predefined which, const Value& source, const Value& target, int64_t delay);

  // sensitivity.cpp
  std::optional<Extent> static_prefix(const sem::Expr& name, bool for_driver);
  void create_drivers(const sem::Process& process);
  std::vector<Extent> sensitivity(const sem::Process& process);

  // processes.cpp
  void begin_process(ProcessDef& process, Env& env);
  void end_process();
  void add_variable_signals(const sem::Process& process);
  /// Comes before each wait.
  void show_variables();

  Session& session_;
  Env* env_;
  Activation* activation_ = nullptr;
  std::vector<LoopLabels> loops_;
  std::vector<Specialisation*> callees_;
  SharedState shared_;
  GenericUses generic_uses_;
  const char* fixing_ = nullptr;  ///< If set, why reading an open value fixes it here.
  bool is_logic_ = false;      ///< These statements are clocked or combinational logic, whose speed counts.
  bool is_sensitive_ = false;  ///< Likewise, or those of any process with a sensitivity list.
  std::vector<std::pair<SignalDef*, Value>> shown_variables_;
  std::pair<const sem::Expr*, Value> substitution_;
  int64_t process_id_ = 0;
  Region process_region_;
  int inline_depth_ = 0;
  bool filters_waits_ = true;  ///< The process has triggers that some wait does not wait on.
  bool has_effects_ = false;   ///< It has opened a file, or called what may have effects.
};

/// The name of one body of a for-generate.
std::string iteration_name(std::string_view label, const sem::Type& type, int64_t index);

/// Groups a sorted association list by formal.
std::span<const sem::Association> associations_of(const std::vector<sem::Association>& list, size_t formal);

}  // namespace vcomp::lower
