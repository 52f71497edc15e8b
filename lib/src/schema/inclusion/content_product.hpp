#pragma once

#include "hedgerow/xml/dtd.hpp"
#include "xml/events/declarations.hpp"

namespace hedgerow::xml {

/// The content automata of an old and a new DTD, run in step, for each element that the old one's
/// root leads to. Labels are the old DTD's.
class ContentProduct {
 public:
  struct State {
    Id element;
    bool old_accepts;
    bool new_accepts;
  };
  struct Edge {
    Id from;
    Id label;
    Id to;
  };

  ContentProduct(const Declarations& before, Id root, const Declarations& after, Budget& budget);

  /// One more label, for white space. It matters where an element has become EMPTY.
  Id space;
  std::vector<State> states;
  /// For each label, or kNone.
  std::vector<Id> starts;
  Rows<Edge> edges_from;
  Rows<Edge> edges_with;

  /// The elements that occur in a document if only those in `productive` can be completed, each
  /// with a shortest sequence of children that only the old DTD allows, if there is one.
  [[nodiscard]] std::vector<std::pair<Id, std::optional<std::vector<Id>>>> survey(
      Id root, const std::vector<bool>& productive) const;
};

}  // namespace hedgerow::xml
