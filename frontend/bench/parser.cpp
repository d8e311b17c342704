#include "frontend/bench/parser.h"

#include <algorithm>
#include <cctype>
#include <unordered_map>

namespace vcomp::bench {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }

bool is_name_character(char c) {
  return static_cast<unsigned char>(c) > ' ' && c != '\x7f' &&
         std::string_view("(),;=#").find(c) == std::string_view::npos;
}

bool is_keyword(std::string_view word, std::string_view keyword) {
  return std::equal(word.begin(), word.end(), keyword.begin(), keyword.end(),
                    [](unsigned char a, char b) { return std::toupper(a) == b; });
}

std::optional<GateKind> gate_kind(std::string_view word) {
  for (size_t i = 0; i < kGateKinds; ++i) {
    if (is_keyword(word, traits(static_cast<GateKind>(i)).keyword)) return static_cast<GateKind>(i);
  }
  if (is_keyword(word, "BUF")) return GateKind::Buffer;
  if (is_keyword(word, "INV")) return GateKind::Not;
  return std::nullopt;
}

std::string gate_keywords() {
  std::string list;
  for (size_t i = 0; i < kGateKinds; ++i) {
    list += i == 0 ? "" : ", ";
    list += traits(static_cast<GateKind>(i)).keyword;
  }
  return list;
}

std::string arity_text(const GateTraits& gate) {
  if (gate.max_inputs == 0) return "no inputs";
  if (gate.max_inputs == 1) return "one input";
  return std::to_string(gate.min_inputs) + " to " + std::to_string(gate.max_inputs) + " inputs";
}

std::string file_stem(std::string_view path) {
  path.remove_prefix(path.rfind('/') + 1);
  return std::string(path.substr(0, path.rfind('.')));
}

class BenchParser {
 public:
  BenchParser(FileId file, Diagnostics& diagnostics)
      : file_(file), text_(diagnostics.sources().text(file)), diagnostics_(diagnostics) {
    netlist_.name = file_stem(diagnostics.sources().name(file));
  }

  std::optional<Netlist> run() {
    const size_t errors_before = diagnostics_.error_count();
    while (offset_ < text_.size() && !diagnostics_.limit_reached()) {
      if (accept(';') || accept('\n')) continue;
      if (peek() == '#' || !statement()) skip_line();
    }
    if (diagnostics_.error_count() == errors_before) check_circuit();
    if (diagnostics_.error_count() != errors_before || diagnostics_.limit_reached()) return std::nullopt;
    return std::move(netlist_);
  }

 private:
  struct Word {
    std::string_view text;
    Span span;

    std::string quoted() const { return '"' + std::string(text) + '"'; }
  };

  struct NetUse {
    bool driven = false;
    bool output = false;
  };

  Loc here() const { return {file_, static_cast<uint32_t>(offset_)}; }

  // The next character that is not a blank; the end of the text reads as the end of a line.
  char peek() {
    while (offset_ < text_.size() && is_blank(text_[offset_])) ++offset_;
    return offset_ < text_.size() ? text_[offset_] : '\n';
  }

  bool accept(char c) {
    if (peek() != c) return false;
    offset_ = std::min(offset_ + 1, text_.size());
    return true;
  }

  void skip_line() { offset_ = std::min(text_.find('\n', offset_), text_.size()); }

  // A list may go on in the next line after a separator.
  void skip_line_breaks() {
    do {
      if (peek() == '#') skip_line();
    } while (offset_ < text_.size() && accept('\n'));
  }

  bool expected(const std::string& what) {
    diagnostics_.error(here(), "expected " + what);
    return false;
  }

  bool reject(const Word& word, std::string text) {
    diagnostics_.error(word.span.begin, std::move(text), word.span);
    return false;
  }

  std::optional<Word> word() {
    if (!is_name_character(peek())) return std::nullopt;
    const Loc begin = here();
    while (offset_ < text_.size() && is_name_character(text_[offset_])) ++offset_;
    return Word{text_.substr(begin.offset, offset_ - begin.offset), {begin, here()}};
  }

  // Reads names up to the closing parenthesis into `names_`.
  bool name_list() {
    if (accept(')')) return true;
    while (true) {
      const std::optional<Word> name = word();
      if (!name) return expected(names_.empty() ? "a net name" : "a net name or ')'");
      names_.push_back(*name);
      if (accept(',') || accept(';')) skip_line_breaks();
      if (accept(')')) return true;
    }
  }

  bool statement() {
    names_.clear();
    const std::optional<Word> first = word();
    if (!first) return expected("INPUT(net), OUTPUT(net) or net = GATE(nets)");
    if (accept('=')) return gate(*first);
    const bool is_input = is_keyword(first->text, "INPUT");
    if (!is_input && !is_keyword(first->text, "OUTPUT")) return expected("'=' after " + first->quoted());
    if (!accept('(')) return expected("'('");
    if (!name_list()) return false;
    if (names_.empty()) return reject(*first, first->quoted() + " names no net");
    for (const Word& name : names_) is_input ? add_input(name) : add_output(name);
    accept(',');
    return true;
  }

  bool gate(const Word& target) {
    const std::optional<Word> keyword = word();
    if (!keyword) return expected("a gate type");
    const std::optional<GateKind> kind = gate_kind(keyword->text);
    if (!kind) {
      return reject(*keyword,
                    "gate type " + keyword->quoted() + " is not supported; use one of " + gate_keywords());
    }
    const GateTraits& type = traits(*kind);
    if (accept('(')) {
      if (!name_list()) return false;
    } else if (type.min_inputs > 0) {
      return expected("'('");
    }
    if (names_.size() < type.min_inputs || names_.size() > type.max_inputs) {
      return reject(*keyword, std::string(type.keyword) + " takes " + arity_text(type) + ", not " +
                                  std::to_string(names_.size()));
    }
    const NetIndex output = drive(target);
    operands_.clear();
    for (const Word& name : names_) operands_.push_back(net(name));
    netlist_.add_gate(*kind, output, operands_);
    accept(',');
    return true;
  }

  NetIndex net(const Word& name) {
    const auto [entry, is_new] = nets_.try_emplace(name.text);
    if (is_new) {
      entry->second = netlist_.add_net(std::string(name.text), name.span.begin);
      uses_.emplace_back();
    }
    return entry->second;
  }

  NetIndex drive(const Word& name) {
    const NetIndex index = net(name);
    if (uses_[index].driven) {
      reject(name, "net " + name.quoted() + " is driven twice");
      diagnostics_.note(netlist_.nets[index].loc, "its first driver is here");
    } else {
      uses_[index].driven = true;
      netlist_.nets[index].loc = name.span.begin;
    }
    return index;
  }

  void add_input(const Word& name) { netlist_.inputs.push_back(drive(name)); }

  void add_output(const Word& name) {
    const NetIndex index = net(name);
    if (uses_[index].output) {
      diagnostics_.warning("repeated-output", name.span.begin,
                           "net " + name.quoted() + " is already an output, and is listed once", name.span);
      return;
    }
    uses_[index].output = true;
    netlist_.outputs.push_back(index);
  }

  void check_circuit() {
    if (netlist_.nets.empty()) diagnostics_.error({file_, 0}, "the file describes no circuit");
    for (NetIndex index = 0; index < uses_.size(); ++index) {
      if (uses_[index].driven) continue;
      const Net& undriven = netlist_.nets[index];
      diagnostics_.warning("undriven", undriven.loc,
                           "nothing drives net \"" + undriven.name + "\"; it stays 'U'");
    }
  }

  FileId file_;
  std::string_view text_;
  size_t offset_ = 0;
  Diagnostics& diagnostics_;
  Netlist netlist_;
  std::unordered_map<std::string_view, NetIndex> nets_;
  std::vector<NetUse> uses_;
  std::vector<Word> names_;
  std::vector<NetIndex> operands_;
};

}  // namespace

std::optional<Netlist> parse(FileId file, Diagnostics& diagnostics) {
  return BenchParser(file, diagnostics).run();
}

}  // namespace vcomp::bench
