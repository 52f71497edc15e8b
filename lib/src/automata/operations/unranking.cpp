// The STA runs the ta top-down. Its state is the list of the arguments that the next siblings must
// reach. In the list [p,q] it opens a node f, pushes the rest [q], and enters the state f:p. That
// state acts as each list of arguments with which f reaches p. A node closes in the empty list, and
// the run goes on in the list that was pushed.
#include "automata/operations/unranking.hpp"

#include <fmt/core.h>

#include <map>

#include "automata/nested/usage.hpp"
#include "core/graph.hpp"
#include "core/text.hpp"

namespace hedgerow {
namespace {

class Unranking {
 public:
  Unranking(const Ta& ta, Budget& budget)
      : ta_(ta), budget_(budget), rules_into_(ta.parts().states.size(), [&](auto put) {
          for (const Ta::Rule& rule : ta.parts().rules) put(rule.to, rule);
        }) {}

  Nwa::Parts build() {
    parts_.labels = ta_.parts().labels;
    parts_.final = {state_of_list(kNone)};
    for (const Id root : ta_.parts().final)
      parts_.initial.push_back(state_of_list(cells_.add({root, kNone})));
    for (Id state = 0; state < lists_.size(); ++state) {
      budget_.reached(lists_.size());
      for (const Id list : std::vector(lists_[state])) {
        if (list != kNone) add_child(state, cells_[list][0], state_of_list(cells_[list][1]));
      }
    }
    parts_.stack = parts_.states;
    return std::move(parts_);
  }

 private:
  void add_child(Id from, Id argument, Id rest) {
    for (const Id member : ta_.members(argument)) {
      for (const auto& [label, entry] : entries_for(member)) {
        budget_.tick();
        parts_.calls.push_back({from, label, rest, entry});
        parts_.returns.push_back({parts_.final[0], rest, label, rest});
        if (lists_[entry].back() == kNone) parts_.returns.push_back({entry, rest, label, rest});
      }
    }
  }

  // Each label that leads to `target`, with the state for the children of such a node.
  const std::vector<Edge>& entries_for(Id target) {
    const Id index = targets_.add({target});
    if (index < entries_.size()) return entries_[index];
    std::map<Id, std::vector<Id>> lists_by_label;
    for (const Ta::Rule& rule : rules_into_[target]) {
      budget_.tick();
      const auto arguments = ta_.arguments(rule);
      Id list = kNone;
      for (auto at = arguments.rbegin(); at != arguments.rend(); ++at)
        list = cells_.add({*at, list});
      lists_by_label[ta_.parts().symbols[rule.symbol].label].push_back(list);
    }
    std::vector<Edge>& entries = entries_.emplace_back();
    for (auto& [label, lists] : lists_by_label) {
      sort_unique(lists);
      const std::string name =
          fmt::format("{}:{}", ta_.parts().labels[label], ta_.parts().states[target]);
      entries.emplace_back(
          label, lists.size() == 1 ? state_of_list(lists[0]) : add_state(name, std::move(lists)));
    }
    return entries;
  }

  Id state_of_list(Id list) {
    return list_states_.get({list}, [&] {
      std::string name;
      for (Id at = list; at != kNone && name.size() <= kLongestReadableName; at = cells_[at][1]) {
        const Id argument = cells_[at][0];
        name += at == list ? "" : ",";
        name += argument < Ta::kGroup ? std::string(ta_.parts().states[argument])
                                      : fmt::format("group{}", argument - Ta::kGroup);
      }
      return add_state("[" + name + "]", {list});
    });
  }

  Id add_state(const std::string& name, std::vector<Id> lists) {
    lists_.push_back(std::move(lists));
    return add_readable_name(parts_.states, name);
  }

  const Ta& ta_;
  Budget& budget_;
  Rows<Ta::Rule> rules_into_;
  Nwa::Parts parts_;
  /// A list is its first argument and the rest. kNone is the empty list.
  TupleTable<2> cells_;
  Memo<1> list_states_;
  /// By state of the STA, sorted.
  std::vector<std::vector<Id>> lists_;
  TupleTable<1> targets_;
  std::vector<std::vector<Edge>> entries_;
};

}  // namespace

Sta sta_of_same_trees(const Ta& ta, Budget& budget) {
  budget.begin("translating to unranked trees");
  return sta_over_ranked_labels(Unranking(ta, budget).build(), budget);
}

Sta sta_over_ranked_labels(Nwa::Parts parts, Budget& budget) {
  if (parts.labels.find(kOtherLabels) != kNone) {
    throw Error("the ta has the label \"*\", which in an STA means every other label",
                "rename it with relabel");
  }
  return Sta(nested::trimmed(Sta(std::move(parts)).rules(), nested::Universe::Trees, budget).parts);
}

}  // namespace hedgerow
