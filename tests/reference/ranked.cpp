#include "reference/ranked.hpp"

#include <algorithm>

#include "core/tables.hpp"
#include "core/words.hpp"

namespace hedgerow::reference {

StateSet step(const Ta& ta, std::string_view label, const std::vector<StateSet>& children) {
  const Ta::Parts& parts = ta.parts();
  StateSet result;
  for (const Ta::Rule& rule : parts.rules) {
    const RankedSymbol symbol = parts.symbols[rule.symbol];
    bool fits = parts.labels[symbol.label] == label && symbol.arity == children.size();
    for (std::size_t at = 0; fits && at < children.size(); ++at) {
      const auto allowed = ta.members(ta.arguments(rule)[at]);
      fits = std::any_of(allowed.begin(), allowed.end(),
                         [&](Id q) { return children[at].contains(q); });
    }
    if (fits) result.insert(rule.to);
  }
  return result;
}

StateSet states_of(const Ta& ta, const Term& tree) {
  std::vector<StateSet> children;
  children.reserve(tree.children.size());
  for (const Term& child : tree.children) children.push_back(states_of(ta, child));
  return step(ta, tree.label, children);
}

bool has_final(const Ta& ta, const StateSet& states) {
  return std::any_of(states.begin(), states.end(), [&](Id state) { return ta.is_final(state); });
}

bool accepts(const Ta& ta, const Input& input) {
  return has_final(ta, states_of(ta, term_of(as_tree(input))));
}

std::set<std::pair<StateSet, StateSet>> reached_pairs(const Ta& first, const Ta& second) {
  std::set<std::pair<StateSet, StateSet>> reached;
  for (std::size_t before = kNone; before != reached.size();) {
    before = reached.size();
    const std::vector known(reached.begin(), reached.end());
    const std::vector<Id> indices = all_ids(count(known));
    for (const RankedSymbol symbol : first.parts().symbols) {
      for_each_choice(std::vector<std::span<const Id>>(symbol.arity, indices),
                      [&](const auto& tuple) {
                        std::vector<StateSet> left;
                        std::vector<StateSet> right;
                        for (const Id index : tuple) {
                          left.push_back(known[index].first);
                          right.push_back(known[index].second);
                        }
                        const std::string_view label = first.parts().labels[symbol.label];
                        reached.insert({step(first, label, left), step(second, label, right)});
                      });
    }
  }
  return reached;
}

}  // namespace hedgerow::reference
