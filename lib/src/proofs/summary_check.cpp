// Checks summaries. The claim of a context is: if a well-matched word leads from its left state to
// r, then r has a pair in it, and for each run (i, q) of that pair the word leads from some state
// of origin i to q. It follows by induction on the word if the pairs are closed under the rules.
//
// Example: context 0 has the pair (p, {(0, q)}), whose call for `a` names context 1. That starts in
// p', has the origin 0 = {q'}, and has the pair (r, {(0, u)}). The rules are
//
//     left:   call a p → p' g      return a r g → s
//     right:  call a q → q' h      return a u h → t
//
// From the caller's origin 0, the right side enters all of origin 0 of context 1 and pushes h. That
// is the *link* (0, h, 0). The run (0, u) then returns over it to t. So context 0 must *cover*
// (s, {(0, t)}): it must have a pair for s whose runs are among those.
#include <fmt/core.h>

#include <unordered_map>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "proofs/nested_check.hpp"

namespace hedgerow::proofs {
namespace {

class SummaryCheck {
 public:
  SummaryCheck(const SummaryInvariant& invariant, const NestedOperands& both, Budget& budget)
      : contexts_(invariant.contexts),
        both_(both),
        left_(both.left),
        right_(both.right),
        budget_(budget),
        seen_(right_.parts().states.size(), 0) {
    indexes_.reserve(contexts_.size());
    for (const auto& context : contexts_) indexes_.push_back(index_of(context));
  }

  void run() {
    if (contexts_.empty()) throw Broken("there is no context 0");
    Runs initial;
    for (const Id state : right_.parts().initial) initial.emplace_back(0, state);
    const auto start = [] { return std::string("the start"); };
    for (const Id state : left_.parts().initial) check_covered(0, state, initial, start);
    for (Id context = 0; context < contexts_.size(); ++context) {
      if (context != 0)
        check_covered(context, contexts_[context].left, contexts_[context].origins, start);
      for (const Pair& pair : contexts_[context].pairs) {
        if (!both_.on_trees) check_word_steps(context, pair);
        check_calls(context, pair);
      }
    }
    sort_unique(callers_);
    for (std::span<const Caller> rest(callers_); !rest.empty();) {
      auto alike = where(rest, &Caller::callee, rest[0].callee);
      alike = where(alike, &Caller::symbol, rest[0].symbol);
      alike = where(alike, &Caller::label, rest[0].label);
      check_returns(alike);
      rest = rest.subspan(alike.size());
    }
  }

 private:
  using Runs = SummaryInvariant::Runs;
  using Run = Runs::value_type;
  using Pair = SummaryInvariant::Pair;
  // For each entry: the right states to which the runs of one pair return, as far as it is known.
  using Targets = std::unordered_map<Id, std::vector<Id>>;

  struct Link {
    Id callers_origin;
    // The number of (origin, right stack symbol) in `entries_`.
    Id entry;
    auto operator<=>(const Link&) const = default;
  };
  // A call, with all that its returns depend on. On words they do not depend on the label.
  struct Caller {
    Id callee;
    Id symbol;
    Id label;
    Id context;
    Id links;
    auto operator<=>(const Caller&) const = default;
  };
  struct Origin {
    Id least_state;
    Id number;
    std::span<const Run> members;
  };
  // One context, arranged for looking up.
  struct Index {
    // By left state, and then by runs.
    std::vector<const Pair*> sorted;
    // The pairs whose left state has a return rule.
    std::vector<const Pair*> exits;
    // By least state.
    std::vector<Origin> origins;
  };

  [[nodiscard]] Index index_of(const SummaryInvariant::Context& context) const {
    Index index;
    for (const Pair& pair : context.pairs) {
      index.sorted.push_back(&pair);
      if (!left_.returns_from(pair.left).empty()) index.exits.push_back(&pair);
    }
    std::sort(index.sorted.begin(), index.sorted.end(), [](const Pair* a, const Pair* b) {
      return std::tie(a->left, a->right) < std::tie(b->left, b->right);
    });
    for (std::span rest(context.origins); !rest.empty();) {
      const auto members = where(rest, &Run::first, rest[0].first);
      index.origins.push_back({rest[0].second, rest[0].first, members});
      rest = rest.subspan(members.size());
    }
    std::sort(index.origins.begin(), index.origins.end(),
              [](const Origin& a, const Origin& b) { return a.least_state < b.least_state; });
    return index;
  }

  // Finality, internal rules, and returns on the empty stack.
  void check_word_steps(Id context, const Pair& pair) {
    check_final(context, pair.left, pair.right);
    for (const InternalRule& rule : left_.internals_from(pair.left)) {
      Runs next;
      for (const auto& [origin, q] : pair.right) {
        for (const auto& step : where(right_.internals_from(q), &InternalRule::label, rule.label))
          next.emplace_back(origin, step.to);
      }
      check_step(context, rule, next);
    }
    if (context != 0) return;
    for (const ReturnRule& rule : returns_of(left_, pair.left, kNone)) {
      Runs next;
      for (const auto& [origin, q] : pair.right) {
        for (const ReturnRule& step : right_returns(q, kNone, rule.label))
          next.emplace_back(origin, step.to);
      }
      check_step(context, rule, next);
    }
  }

  void check_calls(Id context, const Pair& pair) {
    const std::span<const CallRule> rules = left_.calls_from(pair.left);
    std::vector<bool> has_context(rules.size(), false);
    for (const auto [label, callee] : pair.calls) {
      if (callee == 0 || callee >= contexts_.size())
        throw Broken(fmt::format("in context {}, a call cannot open context {}", context, callee));
      for (const CallRule& rule : where(rules, &CallRule::label, label)) {
        budget_.tick();
        if (rule.to != contexts_[callee].left) continue;
        has_context[static_cast<std::size_t>(&rule - rules.data())] = true;
        const Id links = links_.add(links_of(context, pair, rule, callee));
        callers_.push_back({callee, rule.push, both_.on_trees ? label : kNone, context, links});
      }
    }
    for (std::size_t i = 0; i < rules.size(); ++i) {
      if (has_context[i]) continue;
      throw Broken(fmt::format("in context {}, the pair {} names no context for the rule {}",
                               context, text_of(pair.left, pair.right), both_.text_of(rules[i])));
    }
  }

  std::vector<Link> links_of(Id context, const Pair& pair, const CallRule& rule, Id callee) {
    const std::span<const Origin> origins = indexes_[callee].origins;
    std::vector<Link> links;
    for (const auto& [callers_origin, q] : pair.right) {
      const auto steps = where(right_.calls_from(q), &CallRule::label, rule.label);
      for (const CallRule& step : steps) {
        const auto is_entered = [&](const auto& member) {
          budget_.tick();
          return contains(steps, CallRule{step.from, step.label, step.push, member.second});
        };
        for (const Origin& origin : where(origins, &Origin::least_state, step.to)) {
          if (std::all_of(origin.members.begin(), origin.members.end(), is_entered))
            links.push_back({callers_origin, entries_.add({origin.number, step.push})});
        }
      }
    }
    sort_unique(links);
    if (both_.on_trees) return links;
    // A word may end inside the call, and then any origin's run may be the one that accepts.
    std::vector<Id> entered;
    entered.reserve(links.size());
    for (const Link& link : links) entered.push_back(entries_[link.entry][0]);
    sort_unique(entered);
    for (const Origin& origin : origins) {
      if (contains(entered, origin.number)) continue;
      throw Broken(fmt::format(
          "in context {}, the pair {} does not enter origin {} of context {} with the rule {}",
          context, text_of(pair.left, pair.right), origin.number, callee, both_.text_of(rule)));
    }
    return links;
  }

  // The callers differ only in their contexts and links.
  void check_returns(std::span<const Caller> callers) {
    for (const Pair* exit : indexes_[callers[0].callee].exits) {
      budget_.tick();
      for (const ReturnRule& rule : returns_of(left_, exit->left, callers[0].symbol)) {
        if (both_.on_trees && rule.label != callers[0].label) continue;
        Targets targets;
        for (const Caller& caller : callers) {
          Runs next = returned(links_[caller.links], exit->right, rule.label, targets);
          if (both_.on_trees && caller.context == 0) {
            check_final(0, rule.to, next);
          } else {
            check_step(caller.context, rule, next);
          }
        }
      }
    }
  }

  // The caller's runs after `runs` have returned over `links`.
  Runs returned(std::span<const Link> links, const Runs& runs, Id label, Targets& targets) {
    Runs next;
    while (!links.empty()) {
      const auto of_one_origin = where(links, &Link::callers_origin, links[0].callers_origin);
      const auto start = std::ssize(next);
      for (const Link& link : of_one_origin) {
        const auto [known, is_new] = targets.try_emplace(link.entry);
        if (is_new) known->second = targets_of(link.entry, runs, label);
        for (const Id state : known->second) {
          if (std::exchange(seen_[state], 1) == 0) next.emplace_back(link.callers_origin, state);
        }
      }
      std::sort(next.begin() + start, next.end());
      for (auto run = next.begin() + start; run != next.end(); ++run) seen_[run->second] = 0;
      budget_.tick(of_one_origin.size());
      links = links.subspan(of_one_origin.size());
    }
    return next;
  }

  std::vector<Id> targets_of(Id entry, std::span<const Run> runs, Id label) {
    const auto [origin, symbol] = entries_[entry];
    std::vector<Id> states;
    for (const Run& run : where(runs, &Run::first, origin)) {
      for (const ReturnRule& step : right_returns(run.second, symbol, label))
        states.push_back(step.to);
    }
    sort_unique(states);
    return states;
  }

  static std::span<const ReturnRule> returns_of(const Nwa& nwa, Id state, Id symbol) {
    return where(nwa.returns_from(state), &ReturnRule::pop, symbol);
  }

  std::span<const ReturnRule> right_returns(Id state, Id symbol, Id label) {
    budget_.tick();
    return where(returns_of(right_, state, symbol), &ReturnRule::label, label);
  }

  void check_final(Id context, Id left, const Runs& runs) const {
    const auto is_final = [&](const auto& run) { return right_.is_final(run.second); };
    if (!left_.is_final(left) || std::any_of(runs.begin(), runs.end(), is_final)) return;
    throw Broken(
        fmt::format("in context {}, {} is final on the left only", context, text_of(left, runs)));
  }

  template <class Rule>
  void check_step(Id context, const Rule& rule, Runs& next) {
    sort_unique(next);
    check_covered(context, rule.to, next, [&] { return "the rule " + both_.text_of(rule); });
  }

  template <class Cause>
  void check_covered(Id context, Id left, const Runs& runs, Cause cause) {
    budget_.tick(1 + runs.size());
    if (is_covered(context, left, runs)) return;
    throw Broken(fmt::format("in context {}, {} leads to {}, which no pair covers", context,
                             cause(), text_of(left, runs)));
  }

  // The sorted pairs are searched as a trie, so only those are visited that start within `runs`.
  bool is_covered(Id context, Id left, const Runs& runs) {
    const std::vector<const Pair*>& sorted = indexes_[context].sorted;
    // These pairs agree on their first `depth` runs, which all occur in `runs` before `rest`.
    struct Branch {
      std::vector<const Pair*>::const_iterator first, last;
      std::size_t depth;
      Runs::const_iterator rest;
    };
    const auto begin = std::partition_point(sorted.begin(), sorted.end(),
                                            [&](const Pair* pair) { return pair->left < left; });
    const auto end = std::partition_point(begin, sorted.end(),
                                          [&](const Pair* pair) { return pair->left == left; });
    const auto same =
        std::partition_point(begin, end, [&](const Pair* pair) { return pair->right < runs; });
    if (same != end && (*same)->right == runs) return true;
    if (was_asked_before(context, left, runs)) return true;
    for (std::vector<Branch> open{{begin, end, 0, runs.begin()}}; !open.empty();) {
      Branch at = open.back();
      open.pop_back();
      const auto before = [&](const Pair* pair) { return pair->right[at.depth] < *at.rest; };
      const auto agrees = [&](const Pair* pair) { return pair->right[at.depth] == *at.rest; };
      while (at.first != at.last) {
        budget_.tick();
        if ((*at.first)->right.size() == at.depth) return true;
        at.rest = std::lower_bound(at.rest, runs.end(), (*at.first)->right[at.depth]);
        if (at.rest == runs.end()) break;
        const auto first = std::partition_point(at.first, at.last, before);
        at.first = std::partition_point(first, at.last, agrees);
        if (first != at.first) open.push_back({first, at.first, at.depth + 1, at.rest + 1});
      }
    }
    return false;
  }

  // The check ends at the first set that is not covered, so one that comes up again is covered.
  bool was_asked_before(Id context, Id left, const Runs& runs) {
    constexpr std::uint64_t kMostRemembered = 1 << 24;
    if (asked_.total_length() > kMostRemembered) asked_ = {};
    std::vector<std::uint64_t> key{pack(context, left)};
    key.reserve(1 + runs.size());
    for (const auto& [origin, q] : runs) key.push_back(pack(origin, q));
    const Id known = asked_.size();
    return asked_.add(key) < known;
  }

  [[nodiscard]] std::string text_of(Id left, const Runs& runs) const {
    constexpr std::size_t kLongest = 200;
    std::vector<std::string> items;
    items.reserve(runs.size());
    for (const auto& [origin, q] : runs)
      items.push_back(fmt::format("{}: {}", origin, right_.parts().states[q]));
    return fmt::format("({}, {{{}}})", left_.parts().states[left],
                       shortened(joined(items, ", "), kLongest));
  }

  const std::vector<SummaryInvariant::Context>& contexts_;
  const NestedOperands& both_;
  const Nwa& left_;
  const Nwa& right_;
  Budget& budget_;
  std::vector<Index> indexes_;
  SequenceTable<Link> links_;
  SequenceTable<std::uint64_t> asked_;
  TupleTable<2> entries_;
  std::vector<Caller> callers_;
  // A mark for each right state, which is 0 between uses.
  std::vector<char> seen_;
};

}  // namespace

void check_summaries(const SummaryInvariant& invariant, const NestedOperands& both,
                     Budget& budget) {
  SummaryCheck(invariant, both, budget).run();
}

}  // namespace hedgerow::proofs
