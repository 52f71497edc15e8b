#include "hedgerow/vtam/vtam.hpp"

#include "automata/vtam/actions.hpp"
#include "core/checks.hpp"

namespace hedgerow {

Vtam::Vtam(Parts parts) {
  if (parts.actions.size() != parts.labels.size()) throw Error("each label needs one action");
  require_named(parts.final, parts.states, "state");
  for (const Rule& rule : parts.rules) {
    require_named(rule.symbol, parts.labels, "label");
    require_named(rule.to, parts.states, "state");
    const Action action = parts.actions[rule.symbol];
    if (action != Action::Int0)
      require_named(std::array{rule.left, rule.right}, parts.states, "state");
    const bool has_memory =
        action == Action::Push || (vtam::is_pop(action) && rule.memory != kNone);
    if (has_memory) require_named(rule.memory, parts.memory, "memory symbol");
    if ((!has_memory && rule.memory != kNone) ||
        (!vtam::is_internal(action) && rule.test != MemoryTest::None) ||
        (action == Action::Int0 && (rule.left != kNone || rule.right != kNone))) {
      throw Error("a rule does not fit the action " + std::string(vtam::name_of(action)));
    }
    has_tests_ = has_tests_ || rule.test != MemoryTest::None;
  }
  sort_unique(parts.final);
  sort_unique(parts.rules);
  parts_ = std::make_shared<const Parts>(std::move(parts));
}

bool Vtam::is_final(Id state) const {
  return contains(parts().final, state);
}

std::span<const Vtam::Rule> Vtam::rules_of(Id symbol) const {
  return where(std::span(parts().rules), &Rule::symbol, symbol);
}

}  // namespace hedgerow
