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

  /// Sorts every list and drops repeats, in time O(m log m) for m rules. Throws Error for an id
  /// that has no name, and for tuples of `selection` that are empty or differ in length.
  explicit Pfa(Parts parts, Selection selection = {});

  /// The parts as sorted. They live as long as any copy of the automaton.
  [[nodiscard]] const Parts& parts() const { return *parts_; }
  /// The query, which is empty if there is none.
  [[nodiscard]] const Selection& selection() const { return selection_; }

  /// Whether both are written alike, with the same names and ids. `are_equivalent` compares
  /// languages.
  bool operator==(const Pfa& other) const {
    return parts() == other.parts() && selection_ == other.selection_;
  }

 private:
  std::shared_ptr<const Parts> parts_;
  Selection selection_;
};

}  // namespace hedgerow
