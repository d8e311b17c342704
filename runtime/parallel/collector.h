// Merges the partitions' journals into the one stream that a sequential run would have made.
#pragma once

#include "runtime/parallel/journal.h"
#include "runtime/parallel/setup.h"
#include "runtime/proceedings.h"

namespace vcomp::runtime {

class Collector {
 public:
  /// How the design itself ended the run.
  struct Conclusion {
    Stamp stamp;
    Ending ending;
  };

  /// The methods throw ivf::Error if they cannot write.
  Collector(const Setup& setup, Proceedings& proceedings);

  void receive(uint32_t partition, std::string_view journal) { sources_[partition].entries.append(journal); }
  /// Writes out all that comes before the moment, or as much as comes before a conclusion.
  std::optional<Conclusion> commit(Moment moment);

 private:
  struct Source {
    ByteWriter entries;
    size_t taken = 0;
    std::vector<uint32_t> sample_map;

    [[nodiscard]] bool is_empty() const { return taken == entries.size(); }
    [[nodiscard]] Journal::Header header() const {
      return ByteReader(entries.view().substr(taken)).get<Journal::Header>();
    }
    ByteReader take();
  };

  std::optional<Ending> apply(Source& source);
  void apply_wave(Moment moment, ByteReader runs);
  void apply_sample(const Source& source, std::string_view sample);
  Ending describe_endless(const Stamp& stamp);

  const Setup& setup_;
  Terminal& terminal_;
  std::vector<Source> sources_;
  Digest& digest_;
  std::optional<Waveform>& waveform_;
  bool wave_has_started_ = false;
  Zeroed<Chunk> wave_values_;
  Zeroed<uint8_t> output_values_;
  uint32_t samples_ = 0;
};

}  // namespace vcomp::runtime
