#include "logic/lazy/terms.hpp"

#include <unordered_set>

namespace hedgerow::logic {
namespace {

enum TermQuestion : std::uint8_t { IsAccepted, IsSubsumed, RejectingParts };

/// A larger set is made an antichain only once its members are states.
constexpr std::size_t kMostTransitionsCompared = 32;

}  // namespace

AutomataTerms::AutomataTerms(Reading reading, Allowance allowance)
    : reading_(reading), allowance_(allowance), tops_(2, kNone), children_(2) {
  terms_.add(std::array{kRejecting, kNone});
  terms_.add(std::array{kAccepting, kNone});
}

LazyAutomaton AutomataTerms::add(Node node) {
  nodes_.push_back(std::move(node));
  return count(nodes_) - 1;
}

LazyAutomaton AutomataTerms::minimal(TrackAutomaton automaton) {
  StateOrder& order =
      orders_.try_emplace(automaton.table.get(), automaton, allowance_).first->second;
  return add({Kind::Minimal, {}, {}, std::move(automaton), &order});
}

LazyAutomaton AutomataTerms::subsets(LazyAutomaton part, std::vector<Track> projected) {
  sort_unique(projected);
  return add({Kind::Subsets, {part}, std::move(projected)});
}

StateTerm AutomataTerms::stored(LazyAutomaton automaton, std::vector<Id> arguments, Track top) {
  allowance_.spend(2 + arguments.size() / 4);
  arguments.push_back(automaton);
  const StateTerm term = terms_.add(arguments);
  if (term == tops_.size()) {
    tops_.push_back(top);
    children_.push_back({kNone, kNone});
  }
  return term;
}

StateTerm AutomataTerms::made(LazyAutomaton automaton, std::vector<Id> arguments) {
  const Node& node = nodes_[automaton];
  const auto number_of = [&](StateTerm term) {
    return static_cast<std::size_t>(std::count(arguments.begin(), arguments.end(), term));
  };
  switch (node.kind) {
    case Kind::Minimal: {
      if (arguments[0] == 0) return kRejecting;
      if (arguments[0] == node.order->accepting_sink()) return kAccepting;
      const Id first = node.automaton.table->bdds.top(arguments[0]);
      return stored(automaton, std::move(arguments),
                    first == kNone ? kNone : node.automaton.tracks[first]);
    }
    case Kind::Complement:
      if (arguments[0] <= kAccepting) return kAccepting - arguments[0];
      break;
    case Kind::Product:
      if (number_of(kRejecting) > 0) return kRejecting;
      if (number_of(kAccepting) == arguments.size()) return kAccepting;
      break;
    case Kind::Agreement:
      if (std::max(arguments[0], arguments[1]) > kAccepting) break;
      return arguments[0] == arguments[1] ? kAccepting : kRejecting;
    case Kind::Subsets:
      arguments = members_of(node, std::move(arguments));
      if (arguments.empty()) return kRejecting;
      if (arguments[0] == kAccepting) return kAccepting;
  }
  Track first = kNone;
  for (const StateTerm argument : arguments) first = std::min(first, top(argument));
  return stored(automaton, std::move(arguments), first);
}

// A member whose first track is projected stands for both of its children.
std::vector<StateTerm> AutomataTerms::members_of(const Node& node, std::vector<StateTerm> waiting) {
  std::vector<StateTerm> members;
  std::unordered_set<StateTerm> split;
  bool are_states = true;
  while (!waiting.empty()) {
    allowance_.spend();
    const StateTerm term = waiting.back();
    waiting.pop_back();
    if (term == kAccepting) return {kAccepting};
    if (term == kRejecting) continue;
    if (!contains(node.projected, top(term))) {
      members.push_back(term);
      are_states = are_states && top(term) == kNone;
    } else if (split.insert(term).second) {
      const StateTerm unset = child(term, 0);
      const StateTerm set = child(term, 1);
      const bool needs_set = !is_subsumed(set, unset);
      if (needs_set) waiting.push_back(set);
      if (!needs_set || !is_subsumed(unset, set)) waiting.push_back(unset);
    }
  }
  sort_unique(members);
  if (are_states || members.size() <= kMostTransitionsCompared) keep_maximal(members);
  return members;
}

void AutomataTerms::keep_maximal(std::vector<StateTerm>& members) {
  for (const StateTerm term : std::exchange(members, {})) {
    if (std::any_of(members.begin(), members.end(),
                    [&](StateTerm kept) { return is_subsumed(term, kept); }))
      continue;
    std::erase_if(members, [&](StateTerm kept) { return is_subsumed(kept, term); });
    members.push_back(term);
  }
}

StateTerm AutomataTerms::child(StateTerm term, Id value) {
  if (children_[term][value] != kNone) return children_[term][value];
  const Node& node = nodes_[owner(term)];
  std::vector<Id> parts(arguments(term).begin(), arguments(term).end());
  for (Id& part : parts) {
    if (node.kind == Kind::Minimal) {
      part = node.automaton.table->bdds.child(part, value);
    } else if (top(part) == top(term)) {
      part = child(part, value);
      if (part == kRejecting && node.kind == Kind::Product) break;
    }
  }
  const StateTerm result = made(owner(term), std::move(parts));
  return children_[term][value] = result;
}

StateTerm AutomataTerms::step(StateTerm left, StateTerm right) {
  if (std::min(left, right) <= kAccepting) return std::min(left, right);
  allowance_.spend();
  if (const Id known = stepped_.find({left, right}); known != kNone) return steps_[known];
  const Node& node = nodes_[owner(left)];
  const std::span<const Id> lefts = arguments(left);
  const auto right_at = [&](Id at) { return right == kNone ? kNone : arguments(right)[at]; };
  std::vector<Id> parts;
  if (node.kind == Kind::Minimal) {
    parts.push_back(node.automaton.targets(lefts[0], right == kNone ? 0 : right_at(0)));
  } else if (node.kind == Kind::Subsets) {
    const Id rights = right == kNone ? 1 : count(arguments(right));
    for (const StateTerm member : lefts) {
      for (Id at = 0; at < rights; ++at) parts.push_back(step(member, right_at(at)));
    }
  } else {
    for (Id at = 0; at < lefts.size(); ++at) {
      parts.push_back(step(lefts[at], right_at(at)));
      if (parts.back() == kRejecting && node.kind == Kind::Product) break;
    }
  }
  const StateTerm result = made(owner(left), std::move(parts));
  stepped_.add({left, right});
  steps_.push_back(result);
  return result;
}

// `set`, with all that one more node leads to in which only projected tracks have bits.
StateTerm AutomataTerms::padded(StateTerm set) {
  StateTerm next = step(set, reading_ == Reading::TreesUp ? set : kNone);
  while (top(next) != kNone) next = child(next, 0);
  if (next == kAccepting) return next;
  if (is_subsumed(next, set)) return set;
  std::vector<StateTerm> members(arguments(set).begin(), arguments(set).end());
  members.insert(members.end(), arguments(next).begin(), arguments(next).end());
  return made(owner(set), std::move(members));
}

// A quantified variable may have positions beyond the part of the tree that is read. From the
// leaves up they come first, and are accounted for here. From the root down, `accepts` does it.
StateTerm AutomataTerms::outside(LazyAutomaton automaton) {
  Node& node = nodes_[automaton];
  if (node.outside != kNone) return node.outside;
  std::vector<Id> parts;
  if (node.kind == Kind::Minimal) parts.push_back(node.automaton.table->outside);
  for (const LazyAutomaton part : node.parts) {
    parts.push_back(outside(part));
    if (parts.back() == kRejecting && node.kind == Kind::Product) break;
  }
  StateTerm state = made(automaton, std::move(parts));
  if (node.kind == Kind::Subsets && reading_ != Reading::WordsDown) {
    for (StateTerm last = kNone; state > kAccepting && state != last;)
      last = std::exchange(state, padded(state));
  }
  return node.outside = state;
}

bool AutomataTerms::accepts(StateTerm state) {
  if (state <= kAccepting) return state == kAccepting;
  const Node& node = nodes_[owner(state)];
  const std::span<const Id> parts = arguments(state);
  if (node.kind == Kind::Minimal) return node.automaton.table->states[parts[0]].accepts;
  if (const Id known = answers_.find(IsAccepted, state, 0); known != kNone) return known != 0;
  allowance_.spend();
  const auto is_accepted = [&](StateTerm part) { return accepts(part); };
  bool holds = false;
  if (node.kind == Kind::Complement) {
    holds = !accepts(parts[0]);
  } else if (node.kind == Kind::Product) {
    holds = std::all_of(parts.begin(), parts.end(), is_accepted);
  } else if (node.kind == Kind::Agreement) {
    holds = accepts(parts[0]) == accepts(parts[1]);
  } else {
    for (StateTerm set = state, last = kNone; !holds && set != last;) {
      holds = set == kAccepting ||
              std::any_of(arguments(set).begin(), arguments(set).end(), is_accepted);
      last = set;
      if (!holds && reading_ == Reading::WordsDown) set = padded(set);
    }
  }
  answers_.put(IsAccepted, state, 0, holds ? 1 : 0);
  return holds;
}

Id AutomataTerms::rejecting_parts(StateTerm state) {
  if (state <= kAccepting || nodes_[owner(state)].kind != Kind::Product)
    return accepts(state) ? 0 : 1;
  if (const Id known = answers_.find(RejectingParts, state, 0); known != kNone) return known;
  allowance_.spend();
  Id number = 0;
  for (const StateTerm part : arguments(state)) number += rejecting_parts(part);
  return answers_.put(RejectingParts, state, 0, number);
}

bool AutomataTerms::is_subsumed(StateTerm a, StateTerm b) {
  if (a == b || a == kRejecting || b == kAccepting) return true;
  if (a == kAccepting || b == kRejecting) return false;
  allowance_.spend();
  if (StateOrder* order = nodes_[owner(a)].order)
    return order->is_below(arguments(a)[0], arguments(b)[0], allowance_);
  if (const Id known = answers_.find(IsSubsumed, a, b); known != kNone) return known != 0;
  const bool holds = compare(a, b);
  answers_.put(IsSubsumed, a, b, holds ? 1 : 0);
  return holds;
}

bool AutomataTerms::compare(StateTerm a, StateTerm b) {
  const std::span<const Id> worse = arguments(a);
  const std::span<const Id> better = arguments(b);
  const auto is_below = [&](StateTerm one, StateTerm other) { return is_subsumed(one, other); };
  switch (nodes_[owner(a)].kind) {
    case Kind::Complement:
      return is_subsumed(better[0], worse[0]);
    case Kind::Product:
      return std::equal(worse.begin(), worse.end(), better.begin(), is_below);
    case Kind::Subsets:
      return std::all_of(worse.begin(), worse.end(), [&](StateTerm member) {
        return contains(better, member) ||
               std::any_of(better.begin(), better.end(),
                           [&](StateTerm other) { return is_subsumed(member, other); });
      });
    default:
      return false;
  }
}

}  // namespace hedgerow::logic
