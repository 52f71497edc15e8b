// Inclusion of word automata. The nested engine explores short words first, and their sets of right
// states are large: it settles many pairs that a longer word would have subsumed. The ranked engine
// takes small sets first, so it decides the question, with words as unary trees.
//
// Only after a "no" do we look for a shortest witness. That search is A* over pairs of a left state
// and a set of right states. A pair's estimate is the length of its word, plus the distance from
// its left state to a final one. Example, where s is initial and u is final:
//
//     left:  s --a--> s      s --b--> t      t --b--> u
//
// The start has the estimate 0 + 2. After b it is 1 + 1, and after a it is 1 + 2, so bb is tried
// before any word with an a. Pairs with the same left state are settled shortest first, so one is
// dropped if a settled one has a subset of its right states.
#include "automata/operations/word_inclusion.hpp"

#include <algorithm>
#include <queue>

#include "automata/nested/inclusion.hpp"
#include "automata/ranked/antichains.hpp"
#include "core/renaming.hpp"

namespace hedgerow {
namespace {

// With fewer states on the right, the nested engine is quick enough.
constexpr Id kFewRightStates = 16;
// By then the search has taken longer than looking for a simulation does.
constexpr std::uint64_t kWorkPerRuleBeforeSimulation = 40;
constexpr std::uint64_t kPairsBeforeGuidedSearch = 200'000;

// The word ab is the tree b(a(start)).
Ta on_unary_trees(const Nwa& nwa) {
  const Nwa::Parts& words = nwa.parts();
  Ta::Parts trees;
  trees.states = words.states;
  trees.labels = words.labels;
  trees.final = words.final;
  for (Id label = 0; label < words.labels.size(); ++label) trees.symbols.push_back({label, 1});
  trees.symbols.push_back({trees.labels.add("start"), 0});
  for (const Id state : words.initial) trees.add_rule(words.labels.size(), {}, state);
  for (const InternalRule& rule : words.internals)
    trees.add_rule(rule.label, {&rule.from, 1}, rule.to);
  return Ta(std::move(trees));
}

// Without calls, the pairs of the ranked proof are those of the empty stack.
SummaryInvariant on_empty_stack(const RankedInvariant& ranked) {
  SummaryInvariant summaries{{{kNone, {}, {}}}};
  for (const RankedInvariant::Pair& pair : ranked.pairs) {
    SummaryInvariant::Runs runs;
    runs.reserve(pair.right.size());
    for (const Id state : pair.right) runs.emplace_back(0, state);
    summaries.contexts[0].pairs.push_back({pair.left, std::move(runs), {}});
  }
  return summaries;
}

bool has_all_words_of(const Nwa& right, const Nwa& left, Budget& budget, Invariant* proof) {
  const Ta a = on_unary_trees(left);
  const Ta b = on_unary_trees(right);
  const auto aligned = [&](const Nwa& nwa) {
    const Names labels = united(left.parts().labels, right.parts().labels);
    return nested::with_wildcard_expanded({nwa, nested::Universe::Words}, labels).nwa;
  };
  const std::uint64_t work =
      kWorkPerRuleBeforeSimulation * (a.parts().rules.size() + b.parts().rules.size() + 100);
  budget.begin("checking inclusion");
  ranked::AntichainSearch search(a, b, budget);
  bool decided = search.run(work);
  if (!decided) {
    if (nested::included_by_simulation(aligned(left), aligned(right), budget, {proof})) return true;
    budget.begin("checking inclusion");
  }
  while (!decided && search.size() < kPairsBeforeGuidedSearch) decided = search.run(work);
  if (!decided) {
    if (nested::included_by_guided_search(aligned(left), aligned(right), nested::Universe::Words,
                                          budget, {proof})) {
      return true;
    }
    budget.begin("checking inclusion");
  }
  while (!decided) decided = search.run(work);
  if (search.counterexample()) return false;
  if (proof != nullptr) {
    nested::name_after(left, right, *proof);
    proof->body = on_empty_stack(search.invariant());
  }
  return true;
}

// The length of a shortest word from each state to a final one, or kNone.
std::vector<Id> distances_to_final(const Nwa::Parts& parts) {
  const Rows<Id> sources(parts.states.size(), [&](auto put) {
    for (const InternalRule& rule : parts.internals) put(rule.to, rule.from);
  });
  std::vector<Id> distances(parts.states.size(), kNone);
  std::vector<Id> queue = parts.final;
  for (const Id state : queue) distances[state] = 0;
  for (std::size_t at = 0; at < queue.size(); ++at) {
    for (const Id source : sources[queue[at]]) {
      if (distances[source] != kNone) continue;
      distances[source] = distances[queue[at]] + 1;
      queue.push_back(source);
    }
  }
  return distances;
}

class ShortestWordSearch {
 public:
  ShortestWordSearch(const Nwa& left, const Nwa& right, Budget& budget)
      : left_(left),
        right_(right),
        budget_(budget),
        right_label_(Renaming::into(left.parts().labels, right.parts().labels)),
        distances_(distances_to_final(left.parts())),
        settled_(left.parts().states.size()),
        marked_(right.parts().states.size(), 0) {}

  std::optional<NestedWord> find() {
    const Id start = sets_.add(right_.parts().initial);
    for (const Id state : left_.parts().initial) offer({state, start, 0, kNone, kNone});
    while (!queue_.empty()) {
      const Id id = queue_.top().back();
      queue_.pop();
      const Pair pair = pairs_[id];
      const Id set = pair.parent == kNone ? start : after(pair.set_before, pair.label);
      if (is_subsumed(pair.state, set)) continue;
      if (left_.is_final(pair.state) &&
          std::ranges::none_of(sets_[set], [&](Id state) { return right_.is_final(state); })) {
        return word_to(id);
      }
      settled_[pair.state].push_back(set);
      for (const InternalRule& rule : left_.internals_from(pair.state))
        offer({rule.to, set, pair.length + 1, id, rule.label});
    }
    return std::nullopt;
  }

 private:
  // Most pairs never leave the queue, so a pair's set is computed only when it does.
  struct Pair {
    Id state;
    Id set_before;
    Id length;
    Id parent;
    Id label;
  };

  void offer(const Pair& pair) {
    const Id distance = distances_[pair.state];
    if (distance == kNone) return;
    queue_.push({pair.length + distance, distance, count(sets_[pair.set_before]), count(pairs_)});
    pairs_.push_back(pair);
    budget_.reached(sets_.size());
  }

  Id after(Id set, Id label) {
    return successors_.get({set, label}, [&] {
      std::vector<Id> targets;
      budget_.tick(sets_[set].size());
      for (const Id state : sets_[set]) {
        for (const auto& rule :
             where(right_.internals_from(state), &InternalRule::label, right_label_(label))) {
          if (std::exchange(marked_[rule.to], 1) == 0) targets.push_back(rule.to);
        }
      }
      for (const Id state : targets) marked_[state] = 0;
      sort_unique(targets);
      return sets_.add(targets);
    });
  }

  bool is_subsumed(Id state, Id set) {
    budget_.tick(settled_[state].size() + sets_[set].size());
    for (const Id member : sets_[set]) marked_[member] = 1;
    const bool found = std::ranges::any_of(settled_[state], [&](Id other) {
      return other == set ||
             (sets_[other].size() < sets_[set].size() &&
              std::ranges::all_of(sets_[other], [&](Id member) { return marked_[member] != 0; }));
    });
    for (const Id member : sets_[set]) marked_[member] = 0;
    return found;
  }

  [[nodiscard]] NestedWord word_to(Id id) const {
    NestedWord word;
    for (; pairs_[id].parent != kNone; id = pairs_[id].parent)
      word.letters.push_back(
          {Sort::Internal, word.labels.add(left_.parts().labels[pairs_[id].label])});
    std::reverse(word.letters.begin(), word.letters.end());
    return word;
  }

  const Nwa& left_;
  const Nwa& right_;
  Budget& budget_;
  Renaming right_label_;
  std::vector<Id> distances_;
  // The sets that are settled with each left state.
  std::vector<std::vector<Id>> settled_;
  std::vector<char> marked_;
  SequenceTable<Id> sets_;
  Memo<2> successors_;
  std::vector<Pair> pairs_;
  // The estimate, then ties: the distance left, the size of the set, and the pair.
  using Priority = std::array<Id, 4>;
  std::priority_queue<Priority, std::vector<Priority>, std::greater<>> queue_;
};

}  // namespace

std::optional<NestedWord> shortest_word_difference(const Nwa& left, const Nwa& right,
                                                   Budget& budget, Invariant* proof) {
  if (has_all_words_of(right, left, budget, proof)) return std::nullopt;
  budget.begin("looking for a shortest witness");
  return ShortestWordSearch(left, right, budget).find();
}

std::optional<Input> NestedOrWordFamily::inclusion_counterexample(const nested::AnyKind& first,
                                                                  const nested::AnyKind& second,
                                                                  Budget& budget,
                                                                  Invariant* proof) {
  const auto* left = std::get_if<Nwa>(&first);
  const auto* right = std::get_if<Nwa>(&second);
  if (left == nullptr || right == nullptr || !left->parts().calls.empty() ||
      !left->parts().returns.empty() || right->parts().states.size() < kFewRightStates) {
    return nested::Family::inclusion_counterexample(first, second, budget, proof);
  }
  return shortest_word_difference(*left, *right, budget, proof);
}

}  // namespace hedgerow
