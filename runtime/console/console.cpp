// Reads commands, splits them into words and hands them on.
#include "runtime/console/console.h"

#include <charconv>

#include "runtime/console/line_reader.h"
#include "runtime/text.h"
#include "support/text.h"

namespace vcomp::runtime {
namespace {

constexpr size_t kAnyNumber = SIZE_MAX;

bool is_time_unit(const std::string& word) {
  return parse_time("1" + word).has_value() && std::isalpha(static_cast<unsigned char>(word[0])) != 0;
}

/// Blanks divide words, except within quotes and parentheses, and between a number and its unit of time.
std::vector<std::string> split_words(std::string_view line) {
  std::vector<std::string> words(1);
  const auto end_word = [&] {
    const size_t count = words.size();
    if (words.back().empty()) return;
    if (count > 2 && is_time_unit(words.back()) &&
        words[count - 2].find_first_not_of("0123456789.") == std::string::npos) {
      words[count - 2] += std::exchange(words.back(), {});
    } else {
      words.emplace_back();
    }
  };
  bool in_quotes = false;
  int depth = 0;
  for (size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    const bool comment = words.back().empty() && (c == '#' || line.substr(i).starts_with("-- "));
    if (!in_quotes && comment) break;
    in_quotes ^= c == '"';
    if (!in_quotes) depth += (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0);
    if (!in_quotes && depth <= 0 && (c == ' ' || c == '\t' || c == '\r')) {
      end_word();
    } else {
      words.back() += c;
    }
  }
  end_word();
  words.pop_back();
  return words;
}

}  // namespace

Time time_operand(const std::string& text) {
  const std::optional<int64_t> time = parse_time(text);
  if (!time || *time < 0) throw CommandError("'" + text + "' is not a time such as 10ns");
  return *time;
}

uint64_t count_operand(const std::string& text) {
  uint64_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc() || *end != '\0' || count == 0)
    throw CommandError("'" + text + "' is not a count from 1 up");
  return count;
}

std::span<const Console::Command> Console::commands() {
  static constexpr std::array kCommands = std::to_array<Command>({
      {"run", "[TIME]", 0, 1, "runs for this long, or until nothing is left to do", &Console::run_for},
      {"until", "TIME", 1, 1, "runs through this time", &Console::run_until},
      {"step", "[N]", 0, 1, "runs N delta cycles, and shows their events", &Console::step},
      {"next", "[NAME]", 0, 1, "runs to the next event, of this signal or of any", &Console::next_event},
      {"back", "TIME", 1, 1, "goes back by this long", &Console::back},
      {"time", "", 0, 0, "tells the time and the delta cycle", &Console::tell_time},
      {"watch", "NAME [OP VALUE]", 1, 3, "shows each change; OP is =, /=, <, <=, > or >=", &Console::watch},
      {"break", "NAME [OP VALUE]", 1, 3, "likewise, and stops there", &Console::add_break},
      {"points", "", 0, 0, "lists the watch and break points", &Console::list_points},
      {"delete", "N|all", 1, 1, "removes a point", &Console::delete_point},
      {"cd", "[SCOPE|..]", 0, 1, "chooses the scope in which names start", &Console::change_scope},
      {"ls", "[SCOPE]", 0, 1, "lists the scopes and signals in a scope", &Console::list},
      {"tree", "[DEPTH]", 0, 1, "shows the hierarchy below the current scope", &Console::tree},
      {"show", "[NAME...]", 0, kAnyNumber, "shows signals and variables; a name may end in a pattern",
       &Console::show},
      {"drivers", "NAME", 1, 1, "shows the processes that drive a signal", &Console::drivers},
      {"pending", "[NAME]", 0, 1, "shows the transactions and timeouts to come", &Console::pending},
      {"force", "NAME VALUE", 2, 2, "holds a signal at a value from the next delta cycle", &Console::force},
      {"release", "NAME", 1, 1, "gives a forced signal or a clock back to its drivers", &Console::release},
      {"clock", "NAME PERIOD", 2, 2, "forces a signal to '0' and '1' in turn", &Console::clock},
      {"vectors", "FILE", 1, 1, "applies a file of vectors from now on", &Console::vectors},
      {"save", "FILE", 1, 1, "finishes the time step, and writes a checkpoint", &Console::save},
      {"restore", "FILE", 1, 1, "goes on from a checkpoint", &Console::restore},
      {"help", "", 0, 0, "prints this text", &Console::help},
      {"quit", "", 0, 0, "ends the run", &Console::quit},
  });
  return kCommands;
}

Console::Console(Run run)
    : run_(std::move(run)),
      model_(run_.machine.model()),
      names_(model_),
      timeline_(run_.machine, run_.kernel, run_.digest) {}

void Console::help(const Words& /*words*/) {
  constexpr size_t kColumn = 24;
  for (const Command& command : commands()) {
    std::string line = std::string(command.name) + " " + std::string(command.operands);
    line.resize(kColumn, ' ');
    say(line.append(command.help));
  }
}

void Console::obey(std::string_view line) {
  Words words = split_words(line);
  if (words.empty()) return;
  std::string name = lower_case(words.front());
  if (name == "exit") name = "quit";
  words.erase(words.begin());
  const Command* const command = &*std::ranges::min_element(
      commands(), {}, [&](const Command& each) { return edit_distance(name, each.name); });
  if (command->name != name) {
    throw CommandError("there is no command '" + name + "'; " +
                       (edit_distance(name, command->name) <= 2
                            ? "did you mean " + std::string(command->name) + "?"
                            : "try help"));
  }
  if (words.size() < command->least || words.size() > command->most) {
    throw CommandError("usage: " + name + " " + std::string(command->operands));
  }
  (this->*command->obey)(words);
  run_.terminal.flush();
}

bool Console::obey_file(const std::string& path) {
  const std::string text = decode_text(read_file(path));
  size_t number = 0;
  for (size_t start = 0; start < text.size() && !is_leaving_;) {
    const size_t end = std::min(text.find('\n', start), text.size());
    ++number;
    try {
      obey(std::string_view(text).substr(start, end - start));
    } catch (const std::runtime_error& error) {
      run_.terminal.print_error(path + ":" + std::to_string(number) + ":1: error: " + error.what() + "\n");
      return false;
    }
    start = end + 1;
  }
  return true;
}

void Console::converse() {
  LineReader reader([this](std::string_view start, bool is_first) {
    if (!is_first) return names_.complete(start);
    std::vector<std::string> found;
    for (const Command& command : commands()) {
      if (command.name.starts_with(start)) found.emplace_back(command.name);
    }
    return found;
  });
  while (!is_leaving_) {
    run_.terminal.flush();
    const std::optional<std::string> line =
        reader.read(scope_path(model_, names_.current) + " " + format_time(now()) + "> ");
    if (!line) return;
    try {
      obey(*line);
    } catch (const std::runtime_error& error) {
      run_.terminal.print_error("error: " + std::string(error.what()) + "\n");
    }
  }
}

int Console::run(const Checkpoint* checkpoint) {
  if (checkpoint != nullptr) {
    timeline_.restart(run_.keeper, *checkpoint);
    Kernel::Imager(run_.kernel).start_observers();
  } else {
    attempt([&] { timeline_.start(); });
  }
  has_started_ = !ending_;
  const bool obeyed = run_.options.commands.empty() || obey_file(run_.options.commands);
  if (run_.options.console) converse();
  if (!obeyed && !run_.options.console) return Ending::kFailedRun;
  return ending_.value_or(0);
}

}  // namespace vcomp::runtime
