#include "runtime/parallel/vector_feed.h"

namespace vcomp::runtime {

VectorFeed::VectorFeed(const Setup& setup, const Submodel& part, Kernel& kernel, Journal& journal)
    : stimulus_(*setup.stimulus),
      kernel_(kernel),
      journal_(journal),
      period_(setup.options.period),
      end_(stimulus_.end()) {
  for (const uint32_t net : part.local_nets) {
    addresses_.push_back(net == ivf::kNone ? kAbsent : kernel.layout().addresses[net]);
  }
  ByteWriter map;
  for (const auto [local, gathered, size] : setup.outputs->shares_of(part, kernel.layout())) {
    for (uint32_t i = 0; i < size; ++i) {
      sampled_.push_back(local + i);
      map.put(gathered + i);
    }
  }
  sample_.resize(sampled_.size());
  journal_.add({}, Journal::Kind::SampleMap, map.view());
}

void VectorFeed::start(Time first) {
  const uint64_t index = first == 0 ? 0 : (first - 1) / period_;
  if (index >= stimulus_.count()) return;
  sample_time_ = (index + 1) * period_;
  if (first != 0) {
    input_time_ = index * period_;
    next_vector_ = index + 1;
    clock_is_due_ = stimulus_.ports().clock && input_time_ + period_ / 2 >= first;
  }
  give_next_inputs();
}

void VectorFeed::sample() {
  const uint8_t* const values = kernel_.values();
  std::transform(sampled_.begin(), sampled_.end(), sample_.begin(),
                 [&](uint32_t address) { return values[address]; });
  journal_.add({{sample_time_, 0}}, Journal::Kind::Sample, sample_);
  sample_time_ += period_;
}

void VectorFeed::give_next_inputs() {
  std::vector<Kernel::Input> inputs;
  if (std::exchange(clock_is_due_, false)) {
    input_time_ += period_ / 2;
    inputs = {stimulus_.clock_input('1', addresses_)};
  } else if (next_vector_ < stimulus_.count()) {
    input_time_ = next_vector_ * period_;
    inputs = stimulus_.vector_inputs(next_vector_++, addresses_);
    clock_is_due_ = stimulus_.ports().clock.has_value();
  } else {
    input_time_ = kNever;
    return;
  }
  std::erase_if(inputs, [](const Kernel::Input& input) { return input.address >= kAbsent; });
  kernel_.assign_at(input_time_, std::move(inputs));
}

}  // namespace vcomp::runtime
