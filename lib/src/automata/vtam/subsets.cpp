#include "automata/vtam/subsets.hpp"

#include "automata/vtam/actions.hpp"
#include "core/text.hpp"

namespace hedgerow::vtam {

Subsets::Subsets(Vtam vtam, Budget& budget)
    : vtam_(std::move(vtam)),
      index_(vtam_),
      budget_(budget),
      is_popped_(std::size_t{2} * vtam_.parts().memory.size(), false) {
  sets_.add({});
  for (const Vtam::Rule& rule : vtam_.parts().rules) {
    const Action action = vtam_.parts().actions[rule.symbol];
    if (is_pop(action) && rule.memory != kNone)
      is_popped_[2 * rule.memory + part_of(action)] = true;
  }
  if (vtam_.parts().memory.size() <= 1) {
    frames_.add(std::array{Link{0, 0, 0, 0}, Link{1, 0, 0, 0}});
  } else if (std::find(is_popped_.begin(), is_popped_.end(), true) == is_popped_.end()) {
    frames_.add({});
  } else {
    has_origins_ = true;
  }
}

std::span<const Subsets::Member> Subsets::members(Id set, Id state) const {
  const auto all = members(set);
  const auto first = std::lower_bound(all.begin(), all.end(), pack(state, 0));
  return {first, std::lower_bound(first, all.end(), pack(state, kNone))};
}

std::span<const Subsets::Link> Subsets::links(Id frame, Id part, Id inner, Id memory) const {
  return where(where(where(frames_[frame], &Link::part, part), &Link::inner, inner), &Link::memory,
               memory);
}

std::vector<Id> Subsets::states(Id set) const {
  std::vector<Id> result;
  for (const Member member : members(set)) {
    if (result.empty() || result.back() != high(member)) result.push_back(high(member));
  }
  return result;
}

bool Subsets::has_final(Id set) const {
  const auto all = members(set);
  return std::any_of(all.begin(), all.end(),
                     [&](Member member) { return vtam_.is_final(high(member)); });
}

std::string Subsets::set_name(Id set) const {
  std::vector<std::uint64_t> by_origin;
  for (const Member member : members(set)) by_origin.push_back(pack(low(member), high(member)));
  return name_by_origin(std::move(by_origin), vtam_.parts().states, set);
}

std::string Subsets::frame_name(Id frame) const {
  std::vector<std::uint64_t> by_origin;
  for (const Link& link : frames_[frame]) {
    if (link.memory < vtam_.parts().memory.size())
      by_origin.push_back(pack(link.inner, link.memory));
  }
  return name_by_origin(std::move(by_origin), vtam_.parts().memory, frame);
}

Subsets::Result Subsets::step(Id symbol, Id left, Id right, Id detail) {
  return steps_.get({symbol, left, right, detail},
                    [&] { return compute(symbol, left, right, detail); });
}

Subsets::Result Subsets::compute(Id symbol, Id left, Id right, Id detail) {
  const Action action = vtam_.parts().actions[symbol];
  const std::array children{left, right};
  Id frame = kNone;
  members_.clear();
  const auto carry = [&](const Vtam::Rule& rule) {
    const Id source = source_of(action);
    for (const Member member : members(children.at(source), child_of(rule, source))) {
      if (is_internal(action) || detail == kNone) {
        members_.push_back(pack(rule.to, low(member)));
        continue;
      }
      for (const Link& link : links(detail, part_of(action), low(member), rule.memory)) {
        members_.push_back(pack(rule.to, link.outer));
      }
    }
  };
  if (action == Action::Int0) {
    for (const Vtam::Rule& rule : vtam_.rules_of(symbol)) members_.push_back(pack(rule.to, 0));
  } else if (action == Action::Push) {
    frame = push(symbol, children);
  } else {
    for_rules(symbol, left, right, [&](std::span<const Vtam::Rule> rules) {
      for (const Vtam::Rule& rule : rules) {
        if (is_internal(action) ? passes(rule.test, Outcome{detail})
                                : (rule.memory == kNone) == (detail == kNone)) {
          carry(rule);
        }
      }
    });
  }
  budget_.tick(members_.size());
  sort_unique(members_);
  return {sets_.add(members_), frame};
}

Id Subsets::push(Id symbol, const std::array<Id, 2>& children) {
  if (!has_origins_) {
    for_rules(symbol, children[0], children[1], [&](std::span<const Vtam::Rule> rules) {
      for (const Vtam::Rule& rule : rules) members_.push_back(pack(rule.to, 0));
    });
    return 0;
  }
  std::vector<Link> links;
  std::vector<Id> groups;
  for_rules(symbol, children[0], children[1], [&](std::span<const Vtam::Rule> rules) {
    std::vector<Id> targets;
    for (const Vtam::Rule& rule : rules) targets.push_back(rule.to);
    groups.push_back(groups_.add(targets));
    for (const Id target : targets) members_.push_back(pack(target, groups.back()));
    for (const Id part : {0U, 1U}) {
      if (!is_popped_[2 * rules[0].memory + part]) continue;
      for (const Member member : members(children.at(part), child_of(rules[0], part))) {
        links.push_back({part, groups.back(), rules[0].memory, low(member)});
      }
    }
  });
  // Origins are numbered from 0. Those that no pop can follow all get the next number.
  groups.clear();
  for (const Link& link : links) groups.push_back(link.inner);
  sort_unique(groups);
  const auto number = [&](Id group) {
    return contains(groups, group) ? position_of(groups, group) : count(groups);
  };
  for (Member& member : members_) member = pack(high(member), number(low(member)));
  for (Link& link : links) link.inner = number(link.inner);
  sort_unique(links);
  return frames_.add(links);
}

}  // namespace hedgerow::vtam
