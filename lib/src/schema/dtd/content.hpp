// The Glushkov automaton of a content model, determinized as far as it is asked about.
//
// The positions that may follow a position are never listed for their own sake, since in mixed
// content that is quadratic. A state is the few particles at which the content may go on, so all
// the positions of (a | b | …)* lead to one state.
#pragma once

#include <deque>
#include <memory>
#include <optional>

#include "hedgerow/xml/dtd.hpp"
#include "xml/events/declarations.hpp"

namespace hedgerow::xml {

class ContentAutomaton {
 public:
  static constexpr Id kStart = 0;

  struct Edge {
    Id label;
    Id to;
    /// Whether several positions of the model match the label here.
    bool ambiguous;
  };

  ContentAutomaton(const Model& model, Budget& budget);

  /// The states met so far.
  [[nodiscard]] Id size() const { return states_.size(); }
  [[nodiscard]] bool accepts(Id state) const {
    return !states_[state].empty() && states_[state].back() == kEnd;
  }
  /// Sorted by label.
  std::span<const Edge> edges(Id state);
  /// kNone if `label` cannot come next.
  Id step(Id state, Id label);
  /// Where to go on after a misplaced `label`: it may have been one too many, stood for another, or
  /// come after a gap.
  Id resume(Id state, Id label);

  /// A shortest sequence of children whose last matches two positions, if there is one.
  std::optional<std::vector<Id>> ambiguity();

  /// The Glushkov automaton itself: the positions that may come next, and the state after one.
  std::vector<Id> positions(Id state);
  Id after(Id position);

 private:
  static constexpr Id kEnd = kNone;

  [[nodiscard]] Id next_in_sequence(Id particle) const;
  Id united(const std::vector<Id>& states);

  const Model& model_;
  Budget& budget_;
  std::vector<bool> nullable_;
  std::vector<bool> rest_nullable_;
  std::vector<Id> after_;
  std::vector<std::uint64_t> visited_;
  std::uint64_t visit_ = 0;
  SequenceTable<Id> states_;
  std::deque<std::optional<std::vector<Edge>>> edges_;
};

/// The automata of a DTD's elements, each made when it is first wanted.
class ContentAutomata {
 public:
  ContentAutomata(const Declarations& declarations, Budget& budget)
      : declarations_(declarations), budget_(budget), made_(declarations.labels.size()) {}

  ContentAutomaton& operator[](Id label) {
    // All ANY elements share the slot of text.
    auto& slot =
        made_[declarations_.elements[label].content == ElementDeclaration::Content::Any ? kText
                                                                                        : label];
    if (!slot) slot = std::make_unique<ContentAutomaton>(declarations_.model_of(label), budget_);
    return *slot;
  }

  /// A sentence on why the element's content model is not 1-unambiguous, or nothing.
  std::string ambiguity_of(Id label);

 private:
  const Declarations& declarations_;
  Budget& budget_;
  std::vector<std::unique_ptr<ContentAutomaton>> made_;
};

}  // namespace hedgerow::xml
