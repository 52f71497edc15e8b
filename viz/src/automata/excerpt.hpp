// Which states and rules of an automaton its graph shows.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/names.hpp"

namespace hedgerow::viz {

/// An automaton of any kind without its labels: each rule leads from its arguments to a state.
struct Outline {
  struct Rule {
    /// Where its arguments start in `arguments`.
    Id first;
    Id arity;
    /// kNone if the rule leads to something that is no state.
    Id to;
    /// Rules with the same arguments, target and sort are drawn as one arrow or box.
    Id sort;
  };

  const Names& states;
  std::span<const Id> initial;
  /// Sorted.
  std::span<const Id> final;
  /// Whether a rule is a box with arrows in and out, rather than one arrow.
  bool boxed = false;
  /// What a path along the arrows takes no account of, such as "the stack".
  std::string_view store{};
  /// The rules of a successful run in order, or nothing if no run was found.
  std::function<std::optional<std::vector<Id>>()> successful_run{};
  /// The argument `states.size() + i` stands for any state of group i.
  std::span<const std::vector<Id>> groups{};
  std::vector<Rule> rules{};
  std::vector<Id> arguments{};

  void add(std::span<const Id> from, Id to, Id sort) {
    rules.push_back({static_cast<Id>(arguments.size()), static_cast<Id>(from.size()), to, sort});
    arguments.insert(arguments.end(), from.begin(), from.end());
  }
  [[nodiscard]] std::span<const Id> arguments_of(Id rule) const {
    return {arguments.data() + rules[rule].first, rules[rule].arity};
  }
};

struct Excerpt {
  /// The rules that are drawn as one arrow or box.
  struct Bundle {
    /// The states that are shown at each position.
    std::vector<std::vector<Id>> arguments;
    Id to;
    Id sort;
    /// Whether it is on the path to a final state that a cut picture keeps.
    bool on_path = false;
    /// In ascending order.
    std::vector<Id> rules{};
  };
  /// The middle of a path that is too long to show.
  struct Gap {
    Id from;
    Id to;
  };

  std::vector<Id> states;
  /// For each state that is shown, by its id: how many of its rules are not shown in full.
  std::vector<Id> missing;
  std::vector<Bundle> bundles;
  std::optional<Gap> gap;
  /// The state whose neighbours are shown, or kNone.
  Id centre = kNone;
  /// Empty if all is shown.
  std::string omission;
};

/// All of the automaton if it fits, and otherwise a path to a final state with what is near it. If
/// `around` is not empty, the rules of that state; an unknown one throws Error. Takes time about
/// linear in the outline.
Excerpt excerpt_of(const Outline& outline, const std::string& around, Budget& budget);

}  // namespace hedgerow::viz
