// Keeps a partition's files safe from its speculation: writes wait until they are final, reads are undone by
// seeking, and whatever else touches a file waits for the step to be final.
#pragma once

#include <unordered_set>

#include "runtime/speculation/partition_rewinder.h"

namespace vcomp::runtime {

class FileCensor final : public ivf::FileTable::Censor {
 public:
  struct Mark {
    uint64_t writes = 0;
    std::vector<std::pair<int64_t, int64_t>> positions;  ///< Of each regular file that is being read.
    bool operator==(const Mark&) const = default;
  };
  class Warrant {
   public:
    virtual ~Warrant() = default;
    [[nodiscard]] virtual bool is_step_final() const = 0;
    /// Returns when the step is final, and can never be run again.
    virtual void make_step_irrevocable() = 0;
  };

  FileCensor(ivf::FileTable& files, Partition::Rewinder& rewinder, Warrant& warrant);
  ~FileCensor() override { files_.set_censor(nullptr); }

  void before_change() override;
  void before_read(const ivf::FileTable::File& file) override;
  bool lets_write(int64_t id, std::string_view bytes) override;

  Mark mark();
  void rewind(const Mark& mark);
  /// Makes the writes that came before the stamp. Throws ivf::FileError.
  void release(const Stamp& end);
  [[nodiscard]] uint64_t bytes() const { return bytes_; }

 private:
  struct Write {
    Stamp stamp;
    int64_t id;
    std::string bytes;
  };

  bool is_regular(const ivf::FileTable::File& file);

  ivf::FileTable& files_;
  Partition::Rewinder& rewinder_;
  Warrant& warrant_;
  std::deque<Write> waiting_;
  uint64_t writes_ = 0;  ///< That the model has made, as far as it has come.
  uint64_t made_ = 0;    ///< That have reached their files. A rollback may run these again.
  uint64_t bytes_ = 0;
  bool is_releasing_ = false;
  std::unordered_set<const FILE*> regular_;
};

}  // namespace vcomp::runtime
