#pragma once

#include <string_view>
#include <vector>

#include "hedgerow/nested/nwa.hpp"

namespace hedgerow {

/// In an STA or PFA, the letter that stands for every label that the alphabet does not list.
inline constexpr std::string_view kOtherLabels = "*";

/// A run-based query: tuples of event states, all of one length. A tuple of nodes is selected if
/// one successful run is in those states just after the nodes' opening events.
using Selection = std::vector<std::vector<Id>>;

/// A streaming tree automaton (Gauwin, Niehren and Roos, "Streaming Tree Automata").
/// It is written like an NWA, whose calls open nodes and whose returns close them, and reads trees.
class Sta {
 public:
  /// Sorts and checks `parts` as Nwa does. All labels make up the alphabet. Throws Error for an
  /// internal rule, a pop of the empty stack, and tuples of `selection` that are empty or differ in
  /// length.
  explicit Sta(Nwa::Parts parts, Selection selection = {});

  /// The same rules as an NWA, which may accept words that are no trees.
  [[nodiscard]] const Nwa& rules() const { return rules_; }
  /// The parts as sorted. They live as long as any copy of the automaton.
  [[nodiscard]] const Nwa::Parts& parts() const { return rules_.parts(); }
  /// The query, which is empty if there is none.
  [[nodiscard]] const Selection& selection() const { return selection_; }

  /// Whether both are written alike, with the same names and ids. `are_equivalent` compares
  /// languages.
  bool operator==(const Sta&) const = default;

 private:
  Nwa rules_;
  Selection selection_;
};

}  // namespace hedgerow
