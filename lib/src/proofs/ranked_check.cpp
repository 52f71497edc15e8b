// Checks that pairs (left state, set of right states) prove an inclusion. There are two conditions.
//
//  1. A pair with a final state has a final state in its set.
//  2. Take a left rule f(p1, …, pn) → p and a pair (pi, Si) for each child. Then some pair (p, S)
//     has S within the states to which the right rules for f lead from S1, …, Sn.
//
// By induction, a tree that leads to p also leads to all of S, for some pair (p, S). So by the
// first condition the right automaton accepts each tree that the left one does.
//
// Example: with the left rules a → s and f(s) → s, and the right rules a → p, f(p) → q and
// f(q) → p, the pair (s, {p}) is not enough: f leads from it to {q}. With (s, {q}) it is.
//
// Choices of pairs are too many to try one by one. So children are chosen from left to right, and
// choices that leave the same right rules count as one. A child's pair is skipped if another one
// fits only some of the right arguments that it fits, since that one leads to no more states.
#include "proofs/ranked_check.hpp"

#include <fmt/core.h>

#include "core/tables.hpp"

namespace hedgerow::proofs {
namespace {

class RankedCheck {
 public:
  RankedCheck(const RankedInvariant& invariant, const Ta& left, const Ta& right, Budget& budget)
      : pairs_(invariant.pairs),
        left_(left),
        right_(right),
        budget_(budget),
        pairs_of_(left.parts().states.size()),
        marked_(right.parts().states.size() + right.parts().groups.size(), 0) {}

  std::optional<std::string> fault() {
    for (Id pair = 0; pair < pairs_.size(); ++pair) {
      const auto& [state, set] = pairs_[pair];
      if (state >= pairs_of_.size() || has_adjacent(set, std::greater_equal<>()) ||
          (!set.empty() && set.back() >= right_.parts().states.size())) {
        return fmt::format("pair {} is not a left state with a sorted set of right states",
                           pair + 1);
      }
      if (left_.is_final(state) &&
          std::none_of(set.begin(), set.end(), [&](Id q) { return right_.is_final(q); })) {
        return fmt::format("the pair {} has a final state, but none in its set", pair_text(pair));
      }
      pairs_of_[state].push_back(pair);
      set_of_.push_back(lists_.add(set));
      covered_.add({set_of_.back(), state});
    }
    for (Id symbol = 0; symbol < left_.parts().symbols.size(); ++symbol) {
      start(left_.parts().symbols[symbol]);
      if (auto broken = symbol_fault(symbol)) return broken;
    }
    return std::nullopt;
  }

 private:
  // A pair for one child, and the list of the right arguments at that position that its set meets.
  struct Child {
    Id pair;
    Id fitting;
  };
  // Pairs for the first children, as the last pair and the choice before it. `left_over` lists the
  // right rules that they allow, or the targets of those once all children are chosen.
  struct Choice {
    Id left_over;
    Id pair;
    Id before;
  };

  void start(RankedSymbol symbol) {
    const Id same = right_.symbol(left_.parts().labels[symbol.label], symbol.arity);
    rules_ = same == kNone ? std::span<const Ta::Rule>() : right_.rules_of(same);
    leaf_targets_ = symbol.arity == 0 ? targets(all_ids(count(rules_))) : kNone;
    occurring_ = {};
    for (const Ta::Rule& rule : rules_) {
      for (Id at = 0; at < symbol.arity; ++at) occurring_.add({at, right_.arguments(rule)[at]});
    }
    places_ = {};
    children_.clear();
    fitting_ = {};
  }

  // Takes together all left rules whose first child fits the same right arguments. They ask the
  // same few questions, so the answers stay in the processor's cache.
  std::optional<std::string> symbol_fault(Id symbol) {
    struct Start {
      Child first;
      std::span<const Ta::Rule> rules;
    };
    std::vector<Start> starts;
    for (auto rest = left_.rules_of(symbol); !rest.empty();) {
      if (left_.arguments(rest[0]).empty()) {
        starts.push_back({{kNone, kNone}, rest});
        break;
      }
      const Id argument = left_.arguments(rest[0])[0];
      const auto end = std::partition_point(rest.begin(), rest.end(), [&](const Ta::Rule& rule) {
        return left_.arguments(rule)[0] == argument;
      });
      for (const Child first : children(0, argument))
        starts.push_back({first, {rest.begin(), end}});
      rest = {end, rest.end()};
    }
    std::stable_sort(starts.begin(), starts.end(), [](const Start& a, const Start& b) {
      return a.first.fitting < b.first.fitting;
    });
    for (std::size_t at = 0; at < starts.size(); ++at) {
      if (at == 0 || starts[at].first.fitting != starts[at - 1].first.fitting) narrowed_ = {};
      for (const Ta::Rule& rule : starts[at].rules) {
        if (auto broken = rule_fault(rule, starts[at].first)) return broken;
      }
    }
    return std::nullopt;
  }

  // The second condition, with the pair for the first child given, if there is a child.
  std::optional<std::string> rule_fault(const Ta::Rule& rule, const Child& first) {
    const auto arguments = left_.arguments(rule);
    const Id arity = count(arguments);
    for (Id position = 2; position < arity; ++position) {
      if (children(position, arguments[position]).empty()) return std::nullopt;
    }
    choices_.assign(1, {leaf_targets_, kNone, 0});
    Id begin = 0;
    for (Id position = 0; position < arity; ++position) {
      const Id end = count(choices_);
      const bool last = position + 1 == arity;
      const std::span<const Child> options =
          position == 0 ? std::span(&first, 1) : children(position, arguments[position]);
      TupleTable<1> seen;
      for (Id before = begin; before < end; ++before) {
        budget_.tick(options.size());
        const Id so_far = choices_[before].left_over;
        for (const Child child : options) {
          const Id next = narrowed_.get({position, so_far, child.fitting}, [&] {
            const std::vector<Id> rules = narrow(so_far, position, lists_[child.fitting]);
            return last ? targets(rules) : lists_.add(rules);
          });
          if (last ? !is_covered(rule.to, next) : position == 0 || seen.insert({next})) {
            choices_.push_back({next, child.pair, before});
            if (last) return missing_text(rule);
          }
        }
      }
      begin = end;
    }
    if (arity == 0 && !is_covered(rule.to, choices_[0].left_over)) return missing_text(rule);
    return std::nullopt;
  }

  // The pairs to try for a left argument, which is a state or a group.
  std::span<const Child> children(Id position, Id argument) {
    const Id place = places_.add({position, argument});
    if (place < children_.size()) return children_[place];
    std::vector<Child> all;
    TupleTable<1> seen;
    for (const Id state : left_.members(argument)) {
      for (const Id pair : pairs_of_[state]) {
        const Id fitting =
            fitting_.get({position, set_of_[pair]}, [&] { return fit(position, pair); });
        if (seen.insert({fitting})) all.push_back({pair, fitting});
      }
    }
    const auto size = [&](Child child) { return lists_[child.fitting].size(); };
    std::stable_sort(all.begin(), all.end(), [&](Child a, Child b) { return size(a) < size(b); });
    std::vector<Child>& kept = children_.emplace_back();
    for (const Child child : all) {
      const auto end = std::partition_point(kept.begin(), kept.end(),
                                            [&](Child other) { return size(other) < size(child); });
      if (std::none_of(kept.begin(), end, [&](Child other) {
            return is_within(lists_[other.fitting], lists_[child.fitting]);
          })) {
        kept.push_back(child);
      }
    }
    return kept;
  }

  Id fit(Id position, Id pair) {
    std::vector<Id> fitting;
    for (const Id state : pairs_[pair].right) {
      budget_.tick(right_.arguments_with(state).size());
      for (const Id argument : right_.arguments_with(state)) {
        if (occurring_.find({position, argument}) != kNone) fitting.push_back(argument);
      }
    }
    sort_unique(fitting);
    return lists_.add(fitting);
  }

  // Those of the rules in the list `so_far` that have one of `fitting` at `position`.
  std::vector<Id> narrow(Id so_far, Id position, std::span<const Id> fitting) {
    const auto argument_of = [&](Id rule) {
      return right_.parts().arguments[rules_[rule].first + position];
    };
    std::vector<Id> kept;
    if (position == 0) {
      // All rules are left, and they are sorted by their first argument.
      for (const Id argument : fitting) {
        const auto from = std::partition_point(rules_.begin(), rules_.end(), [&](const auto& rule) {
          return right_.arguments(rule)[0] < argument;
        });
        for (auto rule = static_cast<Id>(from - rules_.begin());
             rule < rules_.size() && argument_of(rule) == argument; ++rule) {
          kept.push_back(rule);
        }
      }
      budget_.tick(kept.size());
      return kept;
    }
    budget_.tick(lists_[so_far].size());
    for (const Id argument : fitting) mark(argument) = 1;
    for (const Id rule : lists_[so_far]) {
      if (mark(argument_of(rule)) != 0) kept.push_back(rule);
    }
    for (const Id argument : fitting) mark(argument) = 0;
    return kept;
  }

  Id targets(const std::vector<Id>& rules) {
    std::vector<Id> states;
    for (const Id rule : rules) {
      if (std::exchange(mark(rules_[rule].to), 1) == 0) states.push_back(rules_[rule].to);
    }
    for (const Id state : states) mark(state) = 0;
    sort_unique(states);
    return lists_.add(states);
  }

  // The check ends at the first "no", so whatever was asked before is covered.
  bool is_covered(Id state, Id set) {
    return !covered_.insert({set, state}) ||
           std::any_of(pairs_of_[state].begin(), pairs_of_[state].end(),
                       [&](Id pair) { return is_within(pairs_[pair].right, lists_[set]); });
  }

  bool is_within(std::span<const Id> part, std::span<const Id> whole) {
    budget_.tick();
    return part.size() <= whole.size() &&
           std::includes(whole.begin(), whole.end(), part.begin(), part.end());
  }

  std::uint8_t& mark(Id argument) {
    return marked_[argument < Ta::kGroup ? argument
                                         : right_.parts().states.size() + (argument - Ta::kGroup)];
  }

  [[nodiscard]] std::string set_text(std::span<const Id> set) const {
    constexpr std::size_t kShown = 12;
    std::string text;
    for (std::size_t at = 0; at < std::min(set.size(), kShown); ++at) {
      text.append(at == 0 ? "" : ", ").append(right_.parts().states[set[at]]);
    }
    if (set.size() > kShown) text += fmt::format(" and {} more", set.size() - kShown);
    return "{" + text + "}";
  }

  [[nodiscard]] std::string pair_text(Id pair) const {
    return fmt::format("({}, {})", left_.parts().states[pairs_[pair].left],
                       set_text(pairs_[pair].right));
  }

  // Describes the latest choice.
  [[nodiscard]] std::string missing_text(const Ta::Rule& rule) const {
    std::vector<Id> chosen;
    for (Id at = count(choices_) - 1; at != 0; at = choices_[at].before)
      chosen.push_back(choices_[at].pair);
    std::string from;
    for (auto pair = chosen.rbegin(); pair != chosen.rend(); ++pair)
      from.append(from.empty() ? " from " : " and ").append(pair_text(*pair));
    const Ta::Parts& parts = left_.parts();
    return fmt::format("\"{0}\" leads{1} to ({2}, {3}), but no pair for {2} has a set within that",
                       parts.labels[parts.symbols[rule.symbol].label], from, parts.states[rule.to],
                       set_text(lists_[choices_.back().left_over]));
  }

  const std::vector<RankedInvariant::Pair>& pairs_;
  const Ta& left_;
  const Ta& right_;
  Budget& budget_;
  std::vector<std::vector<Id>> pairs_of_;
  // A flag for each right state and group, all 0 between steps.
  std::vector<std::uint8_t> marked_;
  // Numbers sorted lists of states, arguments or rules.
  SequenceTable<Id> lists_;
  std::vector<Id> set_of_;
  TupleTable<2> covered_;
  std::vector<Choice> choices_;

  // For the current symbol: its right rules, their arguments by position, and earlier results.
  std::span<const Ta::Rule> rules_;
  Id leaf_targets_ = kNone;
  TupleTable<2> occurring_;
  TupleTable<2> places_;
  std::vector<std::vector<Child>> children_;
  Memo<2> fitting_;
  Memo<3> narrowed_;
};

}  // namespace

std::optional<std::string> ranked_fault(const RankedInvariant& invariant, const Ta& left,
                                        const Ta& right, Budget& budget) {
  budget.begin("checking the proof");
  return RankedCheck(invariant, left, right, budget).fault();
}

}  // namespace hedgerow::proofs
