#pragma once

#include <memory>
#include <vector>

#include "hedgerow/nested/sta.hpp"

namespace hedgerow {

struct DownRule {
  Id from;
  Id label;
  Id to;
  auto operator<=>(const DownRule&) const = default;
};

struct UpRule {
  Id from;
  Id label;
  Id node_state;
  auto operator<=>(const UpRule&) const = default;
};

struct SideRule {
  Id node_state;
  /// The state before the node was opened.
  Id from;
  Id to;
  auto operator<=>(const SideRule&) const = default;
};

/// A pushdown forest automaton (Neumann and Seidl, "Locating Matches of Tree Patterns in
/// Forests"), run on trees. It is immutable, and copies share their data.
class Pfa {
 public:
  struct Parts {
    Names states;
    Names node_states;
    Names labels;
    std::vector<Id> initial;
    std::vector<Id> final;
    std::vector<DownRule> downs;
    std::vector<UpRule> ups;
    std::vector<SideRule> sides;

    bool operator==(const Parts&) const = default;
  };

  /// Sorts every list and drops repeats. Throws Error for an id that has no name.
  explicit Pfa(Parts parts, Selection selection = {});

  [[nodiscard]] const Parts& parts() const { return *parts_; }
  [[nodiscard]] const Selection& selection() const { return selection_; }

  bool operator==(const Pfa& other) const {
    return parts() == other.parts() && selection_ == other.selection_;
  }

 private:
  std::shared_ptr<const Parts> parts_;
  Selection selection_;
};

}  // namespace hedgerow
