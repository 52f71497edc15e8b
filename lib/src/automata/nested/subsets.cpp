#include "automata/nested/subsets.hpp"

#include "automata/nested/lazy_automaton.hpp"
#include "core/text.hpp"

namespace hedgerow::nested {
SubsetConstruction::SubsetConstruction(Nwa nwa, Budget& budget)
    : nwa_(std::move(nwa)), budget_(budget) {
  sets_.add({});
}

Id SubsetConstruction::at(std::span<const Id> states) {
  members_.clear();
  for (const Id state : states) members_.push_back(pack(state, 0));
  return add(members_);
}

Id SubsetConstruction::add(std::vector<Member>& members) {
  budget_.tick(members.size() + 1);
  sort_unique(members);
  return sets_.add(members);
}

Id SubsetConstruction::after_internal(Id set, LabelId label) {
  members_.clear();
  for (const Member member : members(set)) {
    for (const auto& rule :
         where(nwa_.internals_from(state_of(member)), &InternalRule::label, label)) {
      members_.push_back(pack(rule.to, origin_of(member)));
    }
  }
  return add(members_);
}

SubsetConstruction::CallResult SubsetConstruction::after_call(Id set, LabelId label) {
  members_.clear();
  links_.clear();
  groups_.clear();
  for (const Member member : members(set)) {
    auto rest = where(nwa_.calls_from(state_of(member)), &CallRule::label, label);
    while (!rest.empty()) {
      const auto rules = where(rest, &CallRule::push, rest.front().push);
      rest = rest.subspan(rules.size());
      entered_.clear();
      for (const auto& rule : rules) entered_.push_back(rule.to);
      const Id group = entry_groups_.add(entered_);
      for (const Id state : entered_) members_.push_back(pack(state, group));
      groups_.push_back(group);
      links_.push_back({group, rules.front().push, origin_of(member)});
    }
  }
  sort_unique(groups_);
  for (Member& member : members_) {
    member = pack(state_of(member), position_of(groups_, origin_of(member)));
  }
  for (Link& link : links_) link.inner = position_of(groups_, link.inner);
  sort_unique(links_);
  return {add(members_), FrameId{frames_.add(links_)}};
}

Id SubsetConstruction::after_return(Id set, FrameId frame, LabelId label) {
  members_.clear();
  for (const Member member : members(set)) {
    const StateId state = state_of(member);
    const auto rules = nwa_.returns_from(state);
    if (rules.empty()) continue;
    if (frame == kNone) {
      for (const auto& rule : returns_for(nwa_, state, kEmptyStack, label)) {
        members_.push_back(pack(rule.to, origin_of(member)));
      }
      continue;
    }
    const auto callers = where(links(frame), &Link::inner, origin_of(member));
    budget_.tick(std::min(rules.size(), callers.size()));
    // The shorter list drives the join.
    if (rules.size() < callers.size()) {
      for (const auto& rule : rules) {
        if (rule.label != label) continue;
        for (const Link& link : where(callers, &Link::push, rule.pop)) {
          members_.push_back(pack(rule.to, link.outer));
        }
      }
    } else {
      for (const Link& link : callers) {
        for (const auto& rule : returns_for(nwa_, state, StackSymbolId{link.push}, label)) {
          members_.push_back(pack(rule.to, link.outer));
        }
      }
    }
  }
  return add(members_);
}

std::vector<Id> SubsetConstruction::labels_from(Id set, Sort sort) const {
  std::vector<Id> labels;
  std::vector<bool> seen(nwa_.parts().labels.size(), false);
  const auto collect = [&](const auto& rules) {
    for (const auto& rule : rules) {
      if (!seen[rule.label]) labels.push_back(rule.label);
      seen[rule.label] = true;
    }
  };
  Id previous = kNone;
  for (const Member member : members(set)) {
    const Id state = state_of(member);
    if (std::exchange(previous, state) == state) continue;
    if (sort == Sort::Call) collect(nwa_.calls_from(state));
    if (sort == Sort::Internal) collect(nwa_.internals_from(state));
    if (sort == Sort::Return) collect(nwa_.returns_from(state));
  }
  std::sort(labels.begin(), labels.end());
  return labels;
}

std::string SubsetConstruction::set_name(Id set) const {
  if (members(set).size() > kLongestReadableName) return std::to_string(set);
  std::vector<std::uint64_t> states;
  for (const Member member : members(set))
    states.push_back(pack(origin_of(member), state_of(member)));
  return name_by_origin(std::move(states), nwa_.parts().states, set);
}

std::string SubsetConstruction::frame_name(FrameId frame) const {
  std::vector<std::uint64_t> symbols;
  for (const Link& link : links(frame)) symbols.push_back(pack(link.inner, link.push));
  return name_by_origin(std::move(symbols), nwa_.parts().stack, frame);
}

bool SubsetConstruction::may_return(Id set) const {
  const auto all = members(set);
  return std::any_of(all.begin(), all.end(),
                     [&](Member member) { return !nwa_.returns_from(state_of(member)).empty(); });
}

bool SubsetConstruction::has_final(Id set) const {
  const auto all = members(set);
  return std::any_of(all.begin(), all.end(),
                     [&](Member member) { return nwa_.is_final(state_of(member)); });
}

}  // namespace hedgerow::nested
