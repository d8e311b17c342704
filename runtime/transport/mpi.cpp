// The transport between MPI ranks. The threads of one rank still use their mailboxes, and whichever of them
// is polling moves what MPI has received into those.
#include <unistd.h>

#include <cstdlib>
#include <deque>
#include <mutex>
#include <thread>

#include "ivf/error.h"
#include "runtime/transport/bytes.h"
#include "runtime/transport/mailbox.h"
#include "runtime/transport/open_mpi.h"

namespace vcomp::runtime {
namespace {

/// A receive is always posted, so a longer batch travels in fragments.
constexpr size_t kLongestFragment = 60 << 10;

struct FragmentHeader {
  enum class Kind : uint32_t { Last, NotLast, Farewell };
  Kind kind;
  uint32_t from;
  uint32_t to;
  uint32_t size;
};

/// Whether all the threads of all the ranks on this machine can run at once.
bool has_core_for_each(uint32_t threads) {
  const char* const neighbours = std::getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
  const uint64_t local_ranks = neighbours == nullptr ? 1 : std::strtoull(neighbours, nullptr, 10);
  return threads <= usable_cores() &&
         local_ranks * threads <= static_cast<uint64_t>(sysconf(_SC_NPROCESSORS_ONLN));
}

class MpiTransport final : public Transport {
 public:
  explicit MpiTransport(uint32_t threads)
      : threads_(threads), arriving_(sizeof(FragmentHeader) + kLongestFragment) {
    int provided = 0;
    mpi_.init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    if (provided < MPI_THREAD_SERIALIZED)
      throw ivf::Error("this Open MPI was built without support for threads");
    mpi_.comm_rank(mpi_.world, &rank_);
    mpi_.comm_size(mpi_.world, &ranks_);
    unfinished_.resize(ranks_);
    sending_.resize(ranks_);
    for (uint32_t thread = 0; thread < threads; ++thread) {
      mailboxes_.emplace_back(threads + 1, has_core_for_each(threads));
      endpoints_.emplace_back(*this, thread);
    }
    expect_fragment();
  }

  [[nodiscard]] uint32_t rank() const override { return rank_; }
  [[nodiscard]] uint32_t ranks() const override { return ranks_; }
  Endpoint& endpoint(uint32_t thread) override { return endpoints_[thread]; }

  void broadcast(std::string& bytes) override {
    constexpr uint64_t kLongestPart = 1 << 30;
    uint64_t size = bytes.size();
    broadcast_part(&size, sizeof size);
    bytes.resize(size);
    for (uint64_t done = 0; done < size; done += kLongestPart)
      broadcast_part(&bytes[done], std::min(kLongestPart, size - done));
  }

  /// MPI may end only when every message has been received, and a farewell is each rank's last.
  void close() override {
    for (int other = 0; other < ranks_; ++other) {
      if (other != rank_) send_fragment(other, {FragmentHeader::Kind::Farewell}, {});
    }
    while (farewells_ < ranks_ - 1 || unsent_ != 0) {
      pump();
      std::this_thread::sleep_for(std::chrono::microseconds(50));
    }
    mpi_.cancel(&arrival_);
    mpi_.wait(&arrival_, MPI_STATUS_IGNORE);
    mpi_.finalize();
  }

 private:
  class RankEndpoint final : public Endpoint {
   public:
    RankEndpoint(MpiTransport& transport, uint32_t thread)
        : transport_(transport), mailbox_(transport.mailboxes_[thread]), thread_(thread) {}

    void send(uint32_t to, std::string_view bytes) override { transport_.send(thread_, to, bytes); }
    bool receive(Batch& batch) override {
      if (mailbox_.receive(batch)) return true;
      if (++empty_polls_ % kPollsPerPump != 0) return false;
      transport_.pump();
      return mailbox_.receive(batch);
    }
    bool wait(std::chrono::microseconds limit) override { return mailbox_.wait(limit, pump_); }

   private:
    /// A partition that has work loses little by hearing late, and a call of MPI costs as much as a step.
    static constexpr uint32_t kPollsPerPump = 8;

    MpiTransport& transport_;
    Mailbox& mailbox_;
    uint32_t thread_;
    uint32_t empty_polls_ = 0;
    std::function<void()> pump_ = [this] { transport_.pump(); };
  };
  struct Sending {
    ByteWriter bytes;
    MPI_Request request;
  };

  /// A rank may wait here for as long as rank 0 runs alone, and should leave it the processor.
  void broadcast_part(void* bytes, size_t size) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds kSpin{2};
    constexpr std::chrono::microseconds kNap{200};
    MPI_Request request{};
    mpi_.ibcast(bytes, static_cast<int>(size), mpi_.byte, 0, mpi_.world, &request);
    for (const Clock::time_point start = Clock::now(); !is_complete(request);) {
      if (Clock::now() - start > kSpin) std::this_thread::sleep_for(kNap);
    }
  }

  void send(uint32_t thread, uint32_t to, std::string_view bytes) {
    const uint32_t from = rank() * threads_ + thread;
    if (to / threads_ == rank()) return mailboxes_[to % threads_].post(thread, {from, bytes});
    const std::lock_guard lock(mutex_);
    do {
      const std::string_view part = bytes.substr(0, kLongestFragment);
      bytes.remove_prefix(part.size());
      const auto kind = bytes.empty() ? FragmentHeader::Kind::Last : FragmentHeader::Kind::NotLast;
      send_fragment(static_cast<int>(to / threads_), {kind, from, to, static_cast<uint32_t>(part.size())},
                    part);
    } while (!bytes.empty());
  }

  void send_fragment(int rank, const FragmentHeader& header, std::string_view part) {
    Sending& sending = sending_[rank].emplace_back();
    std::swap(sending.bytes, spare_);
    sending.bytes.clear();
    sending.bytes.put(header);
    sending.bytes.append(part);
    mpi_.isend(sending.bytes.view().data(), static_cast<int>(sending.bytes.size()), mpi_.byte, rank, 0,
               mpi_.world, &sending.request);
    ++unsent_;
    retire(sending_[rank]);
  }

  void retire(std::deque<Sending>& queue) {
    for (; !queue.empty() && is_complete(queue.front().request); --unsent_) {
      spare_ = std::move(queue.front().bytes);
      queue.pop_front();
    }
  }

  bool is_complete(MPI_Request& request) const {
    int complete = 0;
    mpi_.test(&request, &complete, MPI_STATUS_IGNORE);
    return complete != 0;
  }

  void expect_fragment() {
    mpi_.irecv(arriving_.data(), static_cast<int>(arriving_.size()), mpi_.byte, MPI_ANY_SOURCE, 0, mpi_.world,
               &arrival_);
  }

  void pump() {
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock) return;
    for (; is_complete(arrival_); expect_fragment()) take_fragment();
    if (unsent_ == 0) return;
    for (std::deque<Sending>& queue : sending_) retire(queue);
  }

  void take_fragment() {
    ByteReader reader({arriving_.data(), arriving_.size()});
    const auto [kind, from, to, size] = reader.get<FragmentHeader>();
    if (kind == FragmentHeader::Kind::Farewell) {
      ++farewells_;
      return;
    }
    std::string_view bytes = reader.take(size);
    std::string& earlier = unfinished_[from / threads_];
    if (kind == FragmentHeader::Kind::NotLast || !earlier.empty()) bytes = earlier.append(bytes);
    if (kind == FragmentHeader::Kind::NotLast) return;
    mailboxes_[to % threads_].post(threads_, {from, bytes});
    earlier.clear();
  }

  OpenMpi mpi_;
  uint32_t threads_;
  int rank_ = 0;
  int ranks_ = 1;
  std::deque<Mailbox> mailboxes_;  ///< Each has a last lane for what comes from other ranks.
  std::deque<RankEndpoint> endpoints_;

  std::mutex mutex_;  ///< Guards MPI, the last lanes, and all below.
  std::vector<char> arriving_;
  MPI_Request arrival_{};
  std::vector<std::string> unfinished_;      ///< From each rank.
  std::deque<std::deque<Sending>> sending_;  ///< To each rank.
  size_t unsent_ = 0;
  ByteWriter spare_;
  int farewells_ = 0;
};

}  // namespace

std::unique_ptr<Transport> make_mpi_transport(uint32_t threads) {
  return std::make_unique<MpiTransport>(threads);
}

}  // namespace vcomp::runtime
