// The functions of lib/internal that only pictures of automata call.
#include "automata/ranked/usage.hpp"
#include "core/trees.hpp"
#include "internal/inputs.hpp"
#include "internal/ranked.hpp"

namespace hedgerow {

void for_each_event(const Tree& tree, const std::function<void(Id)>& open,
                    const std::function<void(Id)>& close) {
  const auto enter = [&](Id node) {
    open(node);
    return true;
  };
  walk(tree, tree.root(), enter, std::cref(close));
}

std::vector<Id> ranked::states_from_leaves(const Ta& ta, Budget& budget) {
  std::vector<Id> states = usage_of(ta, budget).firing_order;
  for (Id& entry : states) entry = ta.parts().rules[entry].to;
  return states;
}

}  // namespace hedgerow
