// A grammar of unranked trees or nested words, as one word automaton for each type of node. This is
// an extended DTD: a *type* is a label together with the content that its children must match.
#pragma once

#include "languages/grammar.hpp"

namespace hedgerow::languages {

struct ContentAutomata {
  /// The type of the whole input, which has no label.
  static constexpr Id kTop = 0;

  /// A letter of a nested word is a type too, with no content.
  struct Type {
    Expression::Form form;
    Id label = kNone;
    Id closing = kNone;
    std::string name{};
    /// The first state of its content, or kNone.
    Id start = kNone;
  };
  struct Step {
    Id type;
    Id to;
    auto operator<=>(const Step&) const = default;
  };
  struct State {
    /// The type whose content it is in.
    Id owner;
    bool accepts = false;
    /// Sorted.
    std::vector<Step> steps{};
    /// The nonterminal that is all that is left to read, or kNone.
    Id nonterminal = kNone;
  };

  std::vector<Type> types;
  std::vector<State> states;
};

/// No step has a type that derives nothing, or leads to a state that cannot accept.
ContentAutomata content_automata(const Grammar& grammar, Budget& budget);

/// Only what the top leads to.
ContentAutomata reachable_part(const ContentAutomata& automata, Budget& budget);

/// The same after the subset construction over types, or nothing past `most_states`.
std::optional<ContentAutomata> determinized(const ContentAutomata& automata, Id most_states,
                                            Budget& budget);

/// The automata must be their own reachable part.
GrammarClass classify(const ContentAutomata& automata, Budget& budget);

}  // namespace hedgerow::languages
