// The transport between the threads of one program.
#include <deque>

#include "runtime/transport/mailbox.h"

namespace vcomp::runtime {
namespace {

class ThreadEndpoint final : public Endpoint {
 public:
  ThreadEndpoint(std::deque<Mailbox>& mailboxes, uint32_t self)
      : mailboxes_(mailboxes), own_(mailboxes[self]), self_(self) {}

  void send(uint32_t to, std::string_view bytes) override { mailboxes_[to].post(self_, {self_, bytes}); }
  bool receive(Batch& batch) override { return own_.receive(batch); }
  bool wait(std::chrono::microseconds limit) override { return own_.wait(limit); }

 private:
  std::deque<Mailbox>& mailboxes_;
  Mailbox& own_;
  uint32_t self_;
};

class ThreadTransport final : public Transport {
 public:
  explicit ThreadTransport(uint32_t threads) {
    for (uint32_t thread = 0; thread < threads; ++thread) {
      mailboxes_.emplace_back(threads, threads <= usable_cores());
      endpoints_.emplace_back(mailboxes_, thread);
    }
  }

  [[nodiscard]] uint32_t rank() const override { return 0; }
  [[nodiscard]] uint32_t ranks() const override { return 1; }
  void broadcast(std::string& /*bytes*/) override {}
  Endpoint& endpoint(uint32_t thread) override { return endpoints_[thread]; }
  void close() override {}

 private:
  std::deque<Mailbox> mailboxes_;
  std::deque<ThreadEndpoint> endpoints_;
};

}  // namespace

std::unique_ptr<Transport> make_thread_transport(uint32_t threads) {
  return std::make_unique<ThreadTransport>(threads);
}

}  // namespace vcomp::runtime
