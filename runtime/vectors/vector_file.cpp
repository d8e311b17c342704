#include "runtime/vectors/vector_file.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>
#include <utility>

#include "runtime/text.h"
#include "support/text.h"

namespace vcomp::runtime {
namespace {

constexpr std::string_view kSeparators = " \t,;|\"'";

struct Fault {
  size_t column;
  std::string message;
};

/// What a spreadsheet writes for a failed formula starts no comment: its row would vanish.
size_t find_comment(std::string_view line) {
  static constexpr std::array kErrors{"#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"};
  size_t hash = line.find('#');
  const auto is_here = [&](const char* error) { return line.substr(hash).starts_with(error); };
  while (hash != std::string_view::npos && std::any_of(kErrors.begin(), kErrors.end(), is_here))
    hash = line.find('#', hash + 1);
  return std::min(hash, line.find("//"));
}

/// The length of a final ".0" or ".00", which data frames give to whole numbers.
size_t zero_fraction(std::string_view word) {
  const size_t point = word.find_last_not_of('0');
  return point < word.size() - 1 && word[point] == '.' ? word.size() - point : 0;
}

class LineCursor {
 public:
  explicit LineCursor(std::string_view line) : line_(line.substr(0, find_comment(line))) {}

  /// Skips separators, and says whether the line has more.
  bool more() {
    at_ = std::min(line_.size(), line_.find_first_not_of(kSeparators, at_));
    return at_ < line_.size();
  }
  /// '-' is also a value, so two of them start a comment only where no value can come.
  bool more_besides_comment() { return more() && !line_.substr(at_).starts_with("--"); }
  char letter() {
    while (line_[at_] == '_' && at_ + 1 < line_.size()) ++at_;
    const char result = line_[at_++];
    if (line_.substr(at_).starts_with('.')) {
      const std::string_view rest = LineCursor(*this).word();
      if (zero_fraction(rest) == rest.size()) at_ += rest.size();
    }
    return result;
  }
  std::string_view word() {
    const size_t start = std::exchange(at_, std::min(line_.size(), line_.find_first_of(kSeparators, at_)));
    return line_.substr(start, at_ - start);
  }
  [[nodiscard]] size_t column() const { return at_; }

 private:
  std::string_view line_;
  size_t at_ = 0;
};

template <typename Number>
std::optional<Number> parse_whole(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  Number value{};
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  return error == std::errc() && end == word.data() + word.size() ? std::optional(value) : std::nullopt;
}

std::string shown(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c == '\t' ? ' ' : c >= ' ' && c <= '~' ? c : '?';
  return result;
}

class VectorParser {
 public:
  VectorParser(const Ports& ports, const std::string& file_name)
      : ports_(ports), model_(ports.model()), file_name_(file_name), vector_(ports.vector_size) {
    for (const Port& port : ports.inputs) {
      columns_.push_back(&port);
      scalar_count_ += port.scalars.size();
    }
  }

  std::vector<uint8_t> parse(std::string_view text) {
    for (size_t number = 1; !text.empty(); ++number) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(text.size(), line.size() + 1));
      if (const std::optional<Fault> fault = read_line(line)) refuse(number, line, *fault);
    }
    if (result_.empty()) throw VectorError(file_name_ + ": error: the file holds no vector\n");
    return std::move(result_);
  }

 private:
  std::optional<Fault> read_line(std::string_view line) {
    if (!LineCursor(line).more()) return {};
    std::optional<Fault> fault = read_vector(LineCursor(line));
    if (!fault) result_.insert(result_.end(), vector_.begin(), vector_.end());
    if (!fault || !LineCursor(line).more_besides_comment()) return {};
    if (!result_.empty()) return fault;
    // Spreadsheets name their separator so.
    if (line.starts_with("sep=")) return {};
    return read_header(LineCursor(line), *fault);
  }

  std::optional<Fault> read_vector(LineCursor cursor) {
    size_t count = 0;
    for (const Port* port : columns_) {
      uint8_t* to = &vector_[port->start];
      for (const Port::Scalar& scalar : port->scalars) {
        if (!cursor.more()) {
          return Fault{cursor.column(), "the vector ends at input " + port->name + ", after " +
                                            std::to_string(count) + " of its " +
                                            std::to_string(scalar_count_) + " values"};
        }
        LineCursor start = cursor;
        const std::optional<int64_t> value = read_scalar(cursor, scalar.type);
        if (!value) {
          return Fault{start.column(), "input " + port->name + " takes " + describe_values(scalar.type) +
                                           ", not '" + shown(start.word().substr(0, 20)) + "'"};
        }
        std::memcpy(to, &*value, model_.types[scalar.type].size);
        to += model_.types[scalar.type].size;
        ++count;
      }
    }
    if (!cursor.more_besides_comment()) return {};
    return Fault{cursor.column(),
                 "the vector has more than the " + std::to_string(count) + " values of the inputs" +
                     (ports_.clock ? ", of which " + ports_.clock->name + " is not one" : "")};
  }

  std::optional<int64_t> read_scalar(LineCursor& cursor, uint32_t index) const {
    const ivf::Type& type = model_.types[index];
    std::optional<int64_t> value;
    if (const std::string& letters = ports_.letters(index); !letters.empty()) {
      const char letter = cursor.letter();
      size_t position = letters.find(letter);
      if (position == std::string::npos) position = lower_case(letters).find(lower_case({&letter, 1}));
      if (position != std::string::npos) value = position;
    } else if (type.kind == ivf::Type::Kind::Enum) {
      const std::string word = lower_case(cursor.word());
      for (size_t i = 0; i < type.literals.size() && !value; ++i) {
        const std::string image = lower_case(model_.strings[type.literals[i]]);
        if (image == word || image == "'" + word + "'") value = i;
      }
    } else if (type.kind == ivf::Type::Kind::Real) {
      const std::optional<double> real = parse_whole<double>(cursor.word());
      return real && std::isfinite(*real) ? std::optional(std::bit_cast<int64_t>(*real)) : std::nullopt;
    } else {
      const std::string_view word = cursor.word();
      value = parse_whole<int64_t>(word.substr(0, word.size() - zero_fraction(word)));
      if (type.kind == ivf::Type::Kind::Physical) return value;
    }
    const auto [low, high] = std::minmax(type.left, type.right);
    return value && low <= *value && *value <= high ? value : std::nullopt;
  }

  [[nodiscard]] std::string describe_values(uint32_t index) const {
    const ivf::Type& type = model_.types[index];
    const auto [low, high] = std::minmax(type.left, type.right);
    if (const std::string& letters = ports_.letters(index); !letters.empty()) {
      return "one of the characters " + letters.substr(std::min<size_t>(low, letters.size()), high - low + 1);
    }
    if (type.kind == ivf::Type::Kind::Integer) {
      return "an integer from " + std::to_string(low) + " to " + std::to_string(high);
    }
    if (type.kind == ivf::Type::Kind::Physical) return "a whole number of its primary unit";
    return "a value of type " + model_.strings[type.name];
  }

  /// A line that names the inputs gives their order. `otherwise` is the fault of one that names none.
  std::optional<Fault> read_header(LineCursor cursor, const Fault& otherwise) {
    std::vector<const Port*> order;
    std::optional<Fault> fault;
    bool has_names = false;
    while (cursor.more_besides_comment()) {
      const size_t column = cursor.column();
      const std::string name = lower_case(cursor.word());
      const auto found = std::find_if(ports_.inputs.begin(), ports_.inputs.end(),
                                      [&](const Port& port) { return lower_case(port.name) == name; });
      if (found != ports_.inputs.end() && std::find(order.begin(), order.end(), &*found) == order.end()) {
        order.push_back(&*found);
        has_names |= name.find_first_not_of("01uxzwlh-") != std::string::npos;
      } else if (!fault) {
        fault = {column, "'" + shown(name) +
                             (found == ports_.inputs.end() ? "' is not an input that vectors drive"
                                                           : "' is named twice")};
      }
    }
    for (const Port& port : ports_.inputs) {
      if (fault || std::find(order.begin(), order.end(), &port) != order.end()) continue;
      fault = {cursor.column(), "the header does not name input " + port.name};
    }
    if (fault) return has_names ? fault : otherwise;
    columns_ = std::move(order);
    return {};
  }

  [[noreturn]] void refuse(size_t number, std::string_view line, const Fault& fault) const {
    constexpr size_t kContext = 60;
    const size_t start = fault.column - std::min(fault.column, kContext);
    throw VectorError(file_name_ + ":" + std::to_string(number) + ":" + std::to_string(fault.column + 1) +
                      ": error: " + fault.message + "\n    " + shown(line.substr(start, 2 * kContext)) +
                      "\n    " + std::string(fault.column - start, ' ') + "^\n");
  }

  const Ports& ports_;
  const ivf::Model& model_;
  const std::string& file_name_;
  std::vector<const Port*> columns_;
  size_t scalar_count_ = 0;
  std::vector<uint8_t> vector_;
  std::vector<uint8_t> result_;
};

}  // namespace

std::vector<uint8_t> parse_vectors(const Ports& ports, const std::string& file_name, std::string bytes) {
  std::string text = decode_text(std::move(bytes));
  // Word processors and web pages put no-break spaces between columns.
  for (size_t at = 0; (at = text.find("\xC2\xA0", at)) != std::string::npos;) text.replace(at, 2, "  ");
  return VectorParser(ports, file_name).parse(text);
}

}  // namespace vcomp::runtime
