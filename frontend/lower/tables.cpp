#include "frontend/lower/tables.h"

#include <algorithm>

namespace vcomp::lower {
namespace {

template <class Row, class Key>
uint32_t intern(std::vector<Row>& table, std::unordered_multimap<size_t, uint32_t>& index, size_t hash,
                Key&& key) {
  for (auto [found, end] = index.equal_range(hash); found != end; ++found) {
    if (table[found->second] == key) return found->second;
  }
  const auto row = static_cast<uint32_t>(table.size());
  table.emplace_back(std::forward<Key>(key));
  index.emplace(hash, row);
  return row;
}

size_t mix(size_t hash, int64_t value) { return (hash ^ static_cast<size_t>(value)) * 0x100000001b3U; }

size_t hash_text(std::string_view text) { return std::hash<std::string_view>()(text); }

size_t hash_body(const ivf::Body& body) {
  size_t hash = hash_text(body.name);
  for (const ivf::Site& site : body.sites) hash = mix(mix(hash, site.line), site.text);
  for (const ivf::Block& block : body.blocks) {
    for (const ivf::Instruction& instruction : block.instructions) {
      hash = mix(mix(hash, static_cast<int>(instruction.op)), instruction.ref);
      for (const ivf::Operand& operand : instruction.operands) hash = mix(hash, operand.bits);
    }
  }
  return hash;
}

ivf::Type::Kind kind_of(const sem::Type& type) {
  switch (type.kind) {
    case sem::Type::Kind::Enum:
      return ivf::Type::Kind::Enum;
    case sem::Type::Kind::Real:
      return ivf::Type::Kind::Real;
    case sem::Type::Kind::Physical:
      return ivf::Type::Kind::Physical;
    case sem::Type::Kind::Array:
      return ivf::Type::Kind::Array;
    case sem::Type::Kind::Record:
      return ivf::Type::Kind::Record;
    default:
      return ivf::Type::Kind::Integer;
  }
}

}  // namespace

uint32_t Tables::string(std::string_view text) {
  return intern(model_.strings, strings_, hash_text(text), text);
}

uint32_t Tables::constant(std::string bytes) {
  const size_t hash = hash_text(bytes);
  return intern(model_.constants, constants_, hash, std::move(bytes));
}

uint32_t Tables::native(std::string_view name) {
  return intern(model_.natives, natives_, hash_text(name), name);
}

uint32_t Tables::add_type(ivf::Type type) {
  const size_t hash = mix(mix(mix(mix(type.name, type.size), type.left), type.right), type.element);
  return intern(model_.types, types_, hash, std::move(type));
}

uint32_t Tables::type(const Shape& shape) {
  const sem::Type& base = *shape.type;
  ivf::Type row{
      .kind = kind_of(base), .name = string(base.name), .size = static_cast<uint32_t>(shape.size.bits)};
  if (shape.bounds && base.kind != sem::Type::Kind::Real) {
    row.left = shape.bounds->left.bits;
    row.right = shape.bounds->right.bits;
    row.descending = shape.bounds->descending.is(1);
  }
  auto [literals, is_new] = literals_.try_emplace(&base);
  if (is_new) {
    for (const std::string_view literal : base.literals) literals->second.push_back(string(literal));
    if (!base.units.empty()) literals->second.push_back(string(base.units.front().name));
  }
  row.literals = literals->second;
  if (base.is_array()) row.element = type(*shape.element());
  for (size_t i = 0; i < shape.offsets.size(); ++i) {
    row.fields.push_back(
        {string(base.fields[i].name), type(*shape.parts[i]), static_cast<uint32_t>(shape.offsets[i].bits)});
  }
  return add_type(std::move(row));
}

uint32_t Tables::flagged_type(const Shape& shape) {
  using Kind = ivf::Type::Kind;
  const auto size = static_cast<uint32_t>(shape.size.bits);
  const uint32_t name = string("flags");
  const uint32_t flag = add_type(
      {.kind = Kind::Enum, .name = name, .size = 1, .literals = {string("off"), string("on")}, .right = 1});
  const uint32_t flags =
      add_type({.kind = Kind::Array, .name = name, .size = size, .left = 1, .right = size, .element = flag});
  return add_type({.kind = Kind::Record,
                   .name = name,
                   .size = 2 * size,
                   .fields = {{string("value"), type(shape), 0}, {name, flags, size}}});
}

uint32_t Tables::body(ivf::Body body) {
  const size_t hash = hash_body(body);
  return intern(model_.bodies, bodies_, hash, std::move(body));
}

uint32_t Tables::reserve_body() {
  model_.bodies.emplace_back();
  return static_cast<uint32_t>(model_.bodies.size() - 1);
}

std::string Tables::bytes(const Ptr& ptr, int64_t size) const {
  const std::string& data = model_.constants[ptr.origin.bits];
  const auto period = static_cast<int64_t>(data.size());
  std::string result(static_cast<size_t>(size), '\0');
  const int64_t offset = ptr.offset.bits;
  if (offset < 0 || period == 0) return result;
  if (ptr.base == Ptr::Base::Pattern) {
    for (int64_t i = 0; i < size; ++i) result[i] = data[(offset + i) % period];
  } else if (offset < period) {
    std::copy_n(data.begin() + offset, std::min(size, period - offset), result.begin());
  }
  return result;
}

}  // namespace vcomp::lower
