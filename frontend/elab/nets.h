// Gives every signal, port and driver its storage. A port shares its actual's wherever it can (LRM 14.7.3).
#pragma once

#include "frontend/elab/instance_tree.h"
#include "frontend/elab/relays.h"
#include "frontend/elab/resolution.h"

namespace vcomp::elab {

class Nets {
 public:
  /// Adds the nets, their initial values and the named signals to the model.
  Nets(lower::Session& session, InstanceTree& tree);

  /// Where a view of a signal starts for a process, by its number in the tree.
  Place place(uint32_t process, const lower::SignalDef& signal, lower::View view);
  /// What joins the nets.
  [[nodiscard]] const std::vector<Relay>& relays() const { return relays_; }

 private:
  /// A driver, a port, or a process that forces, with the bytes of a signal that it gives.
  struct Source {
    Node node = 0;
    uint32_t offset = 0;
    uint32_t size = 0;
    uint32_t owner = 0;  ///< A process, or the node of a port.
    const lower::PortLink* link = nullptr;
    lower::View view = lower::View::Driver;
    bool is_whole_port = false;
  };
  /// The signal whose storage is being chosen.
  struct Target {
    const lower::SignalDef& signal;
    Node node;
    uint32_t instance;
    uint32_t scope;
  };

  // sources.cpp
  void find_sources();
  Place forced(const Target& target, std::span<const Source> forcers);
  void connect_sources(const Target& target, Place driving, std::span<const Source> sources);
  Flagged own_storage(const Target& target, const Source& source, std::span<const Source> sources);
  Place new_driver_net(const Target& target, uint32_t process, std::span<const Source> sources);
  [[noreturn]] void report(const Target& target, const SourceConflict& conflict,
                           std::span<const Source> sources);
  std::pair<Loc, std::string> describe(const Source& source);

  // nets.cpp
  void lay_out(const Target& target, std::span<const lower::PortLink> links, std::span<const Source> sources);
  Place effective_value(const Target& target, std::span<const lower::PortLink> links);
  Place collapsed(const Target& target, std::span<const lower::PortLink> links);
  void copy(const Target& target, const Coverage& bytes, Place from, Place to);
  void blend(const Target& target, Place plain, Place forced, Place output);
  void add_signal(const Target& target);
  Place new_net(const lower::SignalDef& signal, int64_t size, uint32_t type);
  Place new_net(const lower::SignalDef& signal);
  Place new_flagged_net(const lower::SignalDef& signal);
  uint32_t type_of(const lower::Shape& shape);
  /// Gives these bytes of the signal that starts at `place` their initial values.
  void initialise(const lower::SignalDef& signal, Place place, const Coverage& bytes);
  /// These bytes no longer start from the cells that they did.
  void override_cell_uses(const ivf::NetRange& range);
  bool starts_as_zeros(const lower::SignalDef& signal) const;

  lower::Session& session_;
  ivf::Model& model_;
  InstanceTree& tree_;
  std::vector<Place> driving_;
  std::vector<Place> effective_;
  std::vector<Source> sources_;  ///< Sorted by node, view and offset.
  std::map<std::tuple<uint32_t, Node, lower::View>, Place> private_places_;
  std::unordered_map<const lower::Shape*, uint32_t> types_;
  std::vector<Relay> relays_;
  std::unordered_set<uint32_t> open_nets_;  ///< Those that start from a cell.
  int64_t total_bytes_ = 0;
};

}  // namespace vcomp::elab
