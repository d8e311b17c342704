// Lowers calls of foreign subprograms, which follow GHDL's VHPIDIRECT convention.
#include "ivf/foreign.h"

#include <algorithm>
#include <iterator>
#include <sstream>

#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

using ivf::Passing;
using ivf::Scalar;
using ivf::Service;

namespace {

constexpr int64_t kForeignBoundsSize = 16;

/// As ivf::foreign_targets gives it.
std::string foreign_target(const sem::Subprogram& callee, Loc loc) {
  std::istringstream text{std::string(callee.foreign)};
  const std::vector<std::string> words(std::istream_iterator<std::string>(text), {});
  if (words.empty() || words[0] != "VHPIDIRECT" || words.size() > 3) {
    throw Failure{loc, "the 'foreign attribute of " + quote(callee.name) +
                           R"( must be "VHPIDIRECT FUNCTION" or "VHPIDIRECT LIBRARY FUNCTION")"};
  }
  const std::string name = words.size() == 1 ? std::string(callee.name) : words.back();
  if (!std::ranges::all_of(name, [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; }) ||
      std::isdigit(name[0]) != 0) {
    throw Failure{loc, quote(name) + " is not the name of a C function"};
  }
  return words.size() == 3 && words[1] != "null" ? words[1] + " " + name : name;
}

Passing passing_by_value(const sem::Type& type) {
  using Kind = sem::Type::Kind;
  return type.kind == Kind::Real     ? Passing::Real
         : type.kind == Kind::Access ? Passing::Access
                                     : Passing::Integer;
}

/// Access values are handles, which are turned into addresses only where they are passed by value.
bool is_plain_data(const sem::Type& type, const Shape& shape) {
  return (type.is_scalar() || type.is_composite()) &&
         std::ranges::all_of(shape.parts,
                             [](const ShapeRef& part) { return is_plain_data(*part->type, *part); });
}

const Shape& element_shape(const Shape& array) {
  return array.is_last_dimension() ? *array.element() : element_shape(*array.element());
}

}  // namespace

Value Lowerer::call_foreign(const Invocation& call) {
  const sem::Subprogram& callee = *call.callee;
  const std::string target = foreign_target(callee, call.loc);
  shared_.insert(kFiles);
  const auto require = [&](bool holds, const std::string& what) {
    if (!holds)
      throw Failure{call.loc, "the foreign subprogram " + quote(callee.name) + " cannot have " + what};
  };
  const auto check_type = [&](const Shape& shape, bool by_value) {
    if (by_value && shape.type->kind == sem::Type::Kind::Access) {
      const ShapeRef designated = shape_of(*shape.type->element);
      return require(designated->complete && is_plain_data(*designated->type, *designated),
                     "an access value that leads to an unconstrained array or to further access values");
    }
    require(is_plain_data(*shape.type, shape),
            "a file, a protected object, or an access value that is passed by reference");
  };

  int64_t position = 0;
  size_t reals = 0;
  size_t words = 0;
  std::vector<std::pair<int64_t, Value>> outputs;
  const auto put = [&](Passing passing, const Ptr& bytes, const Val& size) {
    host(Service::ForeignPut, {static_cast<int64_t>(passing), pointer(bytes), size}, call.loc);
    (passing == Passing::Real ? reals : words) += passing == Passing::Bounds ? 0 : 1;
    return position++;
  };

  const ShapeRef result = callee.result != nullptr ? shape_in(call.closure->env, *callee.result) : nullptr;
  if (result) check_type(*result, true);
  if (result && result->is_composite()) {
    require(result->complete, "an unconstrained result");
    const Value space = new_temporary(result, call.loc);
    fill_default(space);
    outputs.emplace_back(put(Passing::Reference, space.ptr, result->size), space);
  }
  for (size_t i = 0; i < call.arguments.size(); ++i) {
    const sem::Object& formal = *callee.parameters[i];
    const Value& argument = call.arguments[i];
    const bool is_output = formal.mode == sem::Mode::Out || formal.mode == sem::Mode::Inout;
    require(formal.object_class != sem::ObjectClass::Signal, "a signal parameter");
    check_type(*argument.shape, !is_output);
    if (!is_output && !argument.shape->is_composite()) {
      const Passing passing = passing_by_value(*argument.shape->type);
      const Ptr cell = temporary(8, call.loc);
      store(cell, passing == Passing::Real ? Scalar::F64 : Scalar::I64, read(argument));
      put(passing, cell, 8);
      continue;
    }
    if (const ShapeRef declared = shape_in(call.closure->env, *formal.type); !declared->complete) {
      require(declared->is_array() && element_shape(*declared).complete,
              "a parameter with unconstrained elements");
      const Ptr bounds = foreign_bounds(*argument.shape, call.loc);
      put(Passing::Bounds, bounds, kForeignBoundsSize * declared->type->dimensions());
    }
    const int64_t at = put(Passing::Reference, address_of(argument), argument.shape->size);
    if (is_output) outputs.emplace_back(at, argument);
  }
  require(reals <= ivf::kMaxForeignReals && words <= ivf::kMaxForeignWords,
          "more than " + std::to_string(ivf::kMaxForeignReals) + " reals of mode in, or " +
              std::to_string(ivf::kMaxForeignWords) + " other parameters");

  has_effects_ = true;
  const Passing passing = result ? passing_by_value(*result->type) : Passing::Integer;
  const Val bits = compute(ivf::Class::Int, ivf::Op::Host, {static_cast<int64_t>(passing)},
                           {.ref = static_cast<uint32_t>(Service::ForeignCall),
                            .site = site(call.loc, ivf::Site::Kind::Error, target)});
  for (const auto& [at, output] : outputs) {
    host(Service::ForeignTake, {at, pointer(output.ptr), output.shape->size}, call.loc);
    check_stored(output, call.loc);
  }
  if (!result) return {};
  if (result->is_composite()) return outputs.front().second;
  // C leaves the upper bits of a narrow result undefined.
  const Value cell = Value::at(result, temporary(8, call.loc));
  store(cell.ptr, Scalar::I64, bits);
  if (passing != Passing::Access) check_stored(cell, call.loc);
  return Value::of(result, read(cell));
}

// For each dimension: left, right, direction and length.
Ptr Lowerer::foreign_bounds(const Shape& array, Loc loc) {
  const Ptr start = temporary(kForeignBoundsSize * array.type->dimensions(), loc);
  Ptr at = start;
  for (const Shape* shape = &array;; shape = shape->element().get()) {
    if (scalar_of(*array.type->base->index_types[shape->dimension]) != Scalar::I32) {
      throw Failure{loc,
                    "an unconstrained parameter of a foreign subprogram must be indexed by 32-bit integers"};
    }
    const Bounds& bounds = *shape->bounds;
    for (const Val& word : {bounds.left, bounds.right, bounds.descending, bounds.length}) {
      store(at, Scalar::I32, word);
      at = advance(at, 4);
    }
    if (shape->is_last_dimension()) return start;
  }
}

}  // namespace vcomp::lower
