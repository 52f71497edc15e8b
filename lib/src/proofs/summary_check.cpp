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
        budget_(budget) {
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
  }

 private:
  using Runs = SummaryInvariant::Runs;
  using Pair = SummaryInvariant::Pair;

  struct Link {
    Id origin;
    Id symbol;
    Id callers_origin;
    auto operator<=>(const Link&) const = default;
  };
  struct Origin {
    Id least_state;
    Id number;
    std::span<const Runs::value_type> members;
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
      const auto members = where(rest, &Runs::value_type::first, rest[0].first);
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
      for (const auto& [origin, q] : pair.right) add_returns(q, kNone, rule.label, origin, next);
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
        // On words, the returns do not depend on the call's label.
        if (checked_.insert({context, callee, rule.push, both_.on_trees ? label : 0, links}))
          check_returns(context, rule, callee, links_[links]);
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
            links.push_back({origin.number, step.push, callers_origin});
        }
      }
    }
    sort_unique(links);
    // A word may end inside the call, and then any origin's run may be the one that accepts.
    for (const Origin& origin : both_.on_trees ? origins.first(0) : origins) {
      if (!where(std::span<const Link>(links), &Link::origin, origin.number).empty()) continue;
      throw Broken(fmt::format(
          "in context {}, the pair {} does not enter origin {} of context {} with the rule {}",
          context, text_of(pair.left, pair.right), origin.number, callee, both_.text_of(rule)));
    }
    return links;
  }

  void check_returns(Id context, const CallRule& call, Id callee, std::span<const Link> links) {
    for (const Pair* exit : indexes_[callee].exits) {
      budget_.tick();
      for (const ReturnRule& rule : returns_of(left_, exit->left, call.push)) {
        if (both_.on_trees && rule.label != call.label) continue;
        Runs next;
        for (const auto& [origin, q] : exit->right) {
          for (const Link& link : where(links, &Link::origin, origin))
            add_returns(q, link.symbol, rule.label, link.callers_origin, next);
        }
        if (both_.on_trees && context == 0) {
          check_final(context, rule.to, next);
        } else {
          check_step(context, rule, next);
        }
      }
    }
  }

  static std::span<const ReturnRule> returns_of(const Nwa& nwa, Id state, Id symbol) {
    return where(nwa.returns_from(state), &ReturnRule::pop, symbol);
  }

  void add_returns(Id q, Id symbol, Id label, Id origin, Runs& runs) {
    budget_.tick();
    for (const ReturnRule& step : where(returns_of(right_, q, symbol), &ReturnRule::label, label))
      runs.emplace_back(origin, step.to);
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
    if (is_covered(indexes_[context].sorted, left, runs)) return;
    throw Broken(fmt::format("in context {}, {} leads to {}, which no pair covers", context,
                             cause(), text_of(left, runs)));
  }

  // The sorted pairs are searched as a trie, so only those are visited that start within `runs`.
  bool is_covered(const std::vector<const Pair*>& sorted, Id left, const Runs& runs) {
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
  // The calls whose returns have been checked: both contexts, the symbol, the label and the links.
  TupleTable<5> checked_;
};

}  // namespace

void check_summaries(const SummaryInvariant& invariant, const NestedOperands& both,
                     Budget& budget) {
  SummaryCheck(invariant, both, budget).run();
}

}  // namespace hedgerow::proofs
