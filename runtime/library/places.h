// Finds signals and their parts by name, and converts their values, for the C++ API.
#pragma once

#include <map>
#include <string>

#include "runtime/vectors/ports.h"

namespace vcomp::runtime {

/// A scalar, or a one-dimensional array of values that are written as one character each. The conversions
/// throw SimulationError.
struct NamedPlace {
  std::string name;
  const ivf::Model* model = nullptr;
  uint32_t net = 0;
  uint32_t offset = 0;
  uint32_t size = 0;
  uint32_t scalar = 0;  ///< The type of it, or of its elements.
  std::string letters;  ///< As Ports::letters.
  bool is_input = false;

  [[nodiscard]] std::string bytes_of_number(int64_t value) const;
  [[nodiscard]] std::string bytes_of_real(double value) const;
  [[nodiscard]] std::string bytes_of_text(const std::string& text) const;
  [[nodiscard]] int64_t number(const uint8_t* bytes, bool is_signed) const;
  [[nodiscard]] double real(const uint8_t* bytes) const;
  [[nodiscard]] std::string text(const uint8_t* bytes) const;

  [[noreturn]] void refuse(const std::string& why) const;

 private:
  [[nodiscard]] const ivf::Type& type() const { return model->types[scalar]; }
  [[nodiscard]] bool is_logic() const {
    return letters.find("01") != std::string::npos && letters.size() <= 9;
  }
  void require_real(bool wanted) const;
};

class NamedPlaces {
 public:
  explicit NamedPlaces(const ivf::Model& model);

  /// Throws SimulationError.
  const NamedPlace& find(const std::string& name);

 private:
  [[nodiscard]] NamedPlace resolve(const std::string& name) const;
  /// Moves to the field or element that `path` starts with, and gives its type.
  uint32_t descend(NamedPlace& place, uint32_t type, std::string_view& path) const;

  const ivf::Model& model_;
  Ports ports_;
  std::map<std::string, const ivf::Signal*, std::less<>> signals_;
  std::map<std::string, NamedPlace> known_;
};

}  // namespace vcomp::runtime
