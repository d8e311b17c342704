#include "ivf/foreign.h"

#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <map>
#include <set>
#include <utility>

#include "ivf/files.h"

namespace vcomp::ivf {
namespace {

std::map<std::string, void*>& registered_functions() {
  static std::map<std::string, void*> functions;
  return functions;
}

void* find_foreign_function(const std::string& target) {
  const size_t blank = target.rfind(' ');
  const std::string name = target.substr(blank + 1);
  if (const auto found = registered_functions().find(target); found != registered_functions().end())
    return found->second;
  void* library = RTLD_DEFAULT;
  if (blank != std::string::npos) {
    const std::string path = target.substr(0, blank);
    library = dlopen(path.c_str(), RTLD_NOW);
    if (library == nullptr) library = dlopen(("./" + path).c_str(), RTLD_NOW);
    if (library == nullptr) throw FileError("cannot load the library " + path + ": " + dlerror());
  }
  if (void* function = dlsym(library, name.c_str())) return function;
  throw FileError("there is no foreign function " + name +
                  (blank == std::string::npos ? "; give vcomp the C file or object that defines it"
                                              : " in " + target.substr(0, blank)));
}

// The System V conventions for x86-64 and AArch64 assign reals and words to registers independently, and
// the caller clears the stack. So this one signature serves for every function within the limits.
template <typename Result, size_t... Reals, size_t... Words>
Result call_with_all(void* function, const double* reals, const int64_t* words,
                     std::index_sequence<Reals...> /*reals*/, std::index_sequence<Words...> /*words*/) {
  using Function = Result(decltype(+reals[Reals])..., decltype(+words[Words])...);
  return reinterpret_cast<Function*>(function)(reals[Reals]..., words[Words]...);
}

}  // namespace

std::vector<std::string> foreign_targets(const Model& model) {
  std::set<std::string> targets;
  for (const Body& body : model.bodies) {
    for (const Block& block : body.blocks) {
      for (const Instruction& in : block.instructions) {
        if (in.op == Op::Host && in.ref == static_cast<uint32_t>(Service::ForeignCall)) {
          targets.insert(model.strings[body.sites[in.site].text]);
        }
      }
    }
  }
  return {targets.begin(), targets.end()};
}

bool register_foreign(const char* name, void (*function)()) {
  return registered_functions().emplace(name, reinterpret_cast<void*>(function)).second;
}

void ForeignCaller::put(Passing passing, std::string_view bytes) {
  if (count_ == arguments_.size()) arguments_.emplace_back();
  Argument& argument = arguments_[count_++];
  argument.passing = passing;
  // The zeros that follow let C take a string for one of its own.
  argument.bytes.assign(bytes.begin(), bytes.end());
  argument.bytes.resize(bytes.size() + sizeof(int64_t));
}

void* ForeignCaller::function_at(const Model& model, const Site& site) {
  if (site.text >= functions_.size()) functions_.resize(site.text + 1);
  void*& function = functions_[site.text];
  if (function == nullptr) function = find_foreign_function(model.strings[site.text]);
  return function;
}

int64_t ForeignCaller::call(const Model& model, const Site& site, Passing result) {
  const size_t count = std::exchange(count_, 0);
  void* const function = function_at(model, site);
  const auto base = std::bit_cast<int64_t>(memory_);
  std::array<double, kMaxForeignReals> reals{};
  std::array<int64_t, kMaxForeignWords> words{};
  size_t real_count = 0;
  size_t word_count = 0;
  for (size_t i = 0; i < count; ++i) {
    Argument& argument = arguments_[i];
    int64_t word = 0;
    std::memcpy(&word, argument.bytes.data(), sizeof word);
    if (argument.passing == Passing::Real) {
      reals.at(real_count++) = std::bit_cast<double>(word);
      continue;
    }
    if (argument.passing == Passing::Access && word != 0) word += base;
    if (argument.passing == Passing::Reference) word = std::bit_cast<int64_t>(argument.bytes.data());
    if (argument.passing == Passing::Bounds) {
      argument.array_and_bounds[0] = arguments_.at(++i).bytes.data();
      argument.array_and_bounds[1] = argument.bytes.data();
      word = std::bit_cast<int64_t>(&argument.array_and_bounds);
    }
    words.at(word_count++) = word;
  }
  const auto invoke = [&](auto zero) {
    return call_with_all<decltype(zero)>(function, reals.data(), words.data(),
                                         std::make_index_sequence<kMaxForeignReals>(),
                                         std::make_index_sequence<kMaxForeignWords>());
  };
  if (result == Passing::Real) return std::bit_cast<int64_t>(invoke(0.0));
  const int64_t word = invoke(int64_t{0});
  return result == Passing::Access && word != 0 ? word - base : word;
}

void ForeignCaller::take(size_t position, uint8_t* to, size_t size) const {
  const std::vector<uint8_t>& bytes = arguments_.at(position).bytes;
  std::copy_n(bytes.data(), std::min(size, bytes.size()), to);
}

}  // namespace vcomp::ivf
