// Problem: find a smallest tree that `left` accepts and `right` does not, below a known size. The
// product states are those of inclusion.cpp, but here a smaller set subsumes a larger one only if
// its tree is no larger. They are settled as in A* (Knuth, "A Generalization of Dijkstra's
// Algorithm"; Klein and Manning, "A* Parsing"). The *estimate* of a product state is the size of a
// smallest tree of `left` that has the product state's tree at that left state.
//
// Example: r and p are final, and a counterexample of 5 nodes is known. The rules are
//
//     left:   a → s      g(s) → s      f(s, s) → r
//     right:  a → q      f(q, q) → p
//
// The smallest context of s is f(·, a), with 2 nodes. So the leaf a gives (s, {q}) with the
// estimate 3. Then f(a, a) gives (r, {p}) with 3, and g(a) gives (s, {}) with 4. From that,
// f(g(a), a) is a counterexample of 4 nodes. No estimate below 4 is left, so it is a smallest one.
//
// Invariant: a rule never lowers an estimate, so the product states of one left state are settled
// in the order of their sizes. If a counterexample is smaller than `bound_`, then one that is no
// larger has a subtree in the queue.
#include "automata/ranked/smallest.hpp"

#include <queue>

#include "automata/ranked/derivations.hpp"
#include "automata/ranked/subsets.hpp"
#include "automata/ranked/usage.hpp"
#include "core/sizes.hpp"

namespace hedgerow::ranked {
namespace {

// What is stored counts for more than a comparison, so that the effort bounds the memory too.
constexpr std::uint64_t kWorkToStore = 32;

// For each rule, the size of a smallest accepted tree whose run uses it, or kHuge. `smallest` has
// the size of a smallest tree for each argument.
std::vector<std::uint64_t> smallest_uses(const Ta& ta, const std::vector<std::uint64_t>& smallest,
                                         Budget& budget) {
  const Ta::Parts& parts = ta.parts();
  const Rows<Id> rules_to(parts.states.size(), [&](auto put) {
    for (Id rule = 0; rule < parts.rules.size(); ++rule) put(parts.rules[rule].to, rule);
  });
  std::vector<std::uint64_t> uses(parts.rules.size(), kHuge);
  // The nodes around an argument, in the smallest accepted tree found for it.
  std::vector<std::uint64_t> context(argument_count(ta), kHuge);
  using Waiting = std::pair<std::uint64_t, Id>;
  std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> queue;
  const auto lower = [&](Id argument, std::uint64_t nodes) {
    std::uint64_t& known = context[argument_index(ta, argument)];
    if (nodes < known) queue.emplace(known = nodes, argument);
  };
  for (const Id state : parts.final) lower(state, 0);
  while (!queue.empty()) {
    const auto [around, argument] = queue.top();
    queue.pop();
    if (around != context[argument_index(ta, argument)]) continue;
    if (argument >= Ta::kGroup) {
      for (const Id state : ta.members(argument)) lower(state, around);
      continue;
    }
    budget.tick(rules_to[argument].size());
    for (const Id rule : rules_to[argument]) {
      const auto children = ta.arguments(parts.rules[rule]);
      std::uint64_t size = plus(around, 1);
      for (const Id child : children) size = plus(size, smallest[argument_index(ta, child)]);
      if (size == kHuge) continue;
      uses[rule] = size;
      for (const Id child : children) lower(child, size - smallest[argument_index(ta, child)]);
    }
  }
  return uses;
}

class SmallestFirstSearch {
 public:
  SmallestFirstSearch(const Ta& left, const Ta& right, std::vector<std::uint64_t> smallest,
                      std::uint64_t bound, Budget& budget)
      : left_(left),
        occurrences_(left),
        right_(right, budget),
        budget_(budget),
        right_symbol_(same_symbols(left, right)),
        smallest_(std::move(smallest)),
        uses_(smallest_uses(left, smallest_, budget)),
        bound_(bound),
        settled_(left.parts().states.size()),
        at_occurrence_(occurrences_.size()) {}

  /// Whether the search came to its end within `effort`.
  bool run(std::uint64_t effort) {
    until_work_ = plus(budget_.work(), effort);
    for (Id index = 0; index < uses_.size(); ++index) {
      const Ta::Rule& rule = left_.parts().rules[index];
      if (!left_.arguments(rule).empty() || uses_[index] >= bound_) continue;
      const Id all = right_.full_mask(right_symbol_[rule.symbol]);
      const Id set = targets(right_symbol_[rule.symbol], all, all);
      if (improves(rule, set, uses_[index])) add(rule, set, uses_[index], {});
    }
    while (!queue_.empty() && queue_.top().estimate < bound_ && !is_spent()) {
      const Candidate next = queue_.top();
      queue_.pop();
      if (settle(next)) propagate(next);
    }
    return !cut_short_;
  }

  [[nodiscard]] std::optional<Input> best() const {
    if (best_ == kNone) return std::nullopt;
    return derivations_.tree(best_, [&](Id symbol) { return label_of(left_, symbol); });
  }

 private:
  struct Candidate {
    std::uint64_t estimate;
    Id members;
    Id tree;
    Id state;
    Id set;
    auto operator<=>(const Candidate&) const = default;
  };
  // A tree at an occurrence. `excess` is how many more nodes it has than the smallest one there.
  struct Arrival {
    Bits profile;
    std::uint64_t excess;
    Id mask;
    Id tree;
  };
  // Trees for some positions of a rule, as a list that is linked backwards.
  struct Choice {
    std::uint64_t estimate;
    Id mask;
    Id position;
    Id tree;
    Id before;
  };

  // Asked only where there is more to do.
  bool is_spent() { return cut_short_ = budget_.work() > until_work_; }

  bool improves(const Ta::Rule& rule, Id set, std::uint64_t estimate) {
    const Id product_state = offered_.add({rule.to, set});
    if (product_state == estimates_.size()) estimates_.push_back(kHuge);
    if (estimate >= estimates_[product_state]) return false;
    estimates_[product_state] = estimate;
    return true;
  }

  void add(const Ta::Rule& rule, Id set, std::uint64_t estimate, std::span<const Id> children) {
    budget_.tick(kWorkToStore);
    const Id tree = derivations_.add(rule.symbol, children);
    if (left_.is_final(rule.to) && !right_.has_final(set)) {
      best_ = tree;
      bound_ = estimate;
    } else {
      queue_.push({estimate, right_.sets().member_count(set), tree, rule.to, set});
    }
  }

  bool settle(const Candidate& candidate) {
    std::vector<Bits>& sets = settled_[candidate.state];
    const Bits set = right_.sets()[candidate.set];
    budget_.tick(1 + sets.size());
    if (std::any_of(sets.begin(), sets.end(), [&](Bits other) { return other.is_subset_of(set); }))
      return false;
    sets.push_back(set);
    budget_.reached(++settled_count_);
    return true;
  }

  void propagate(const Candidate& settled) {
    for (const Id argument : left_.arguments_with(settled.state)) {
      const std::uint64_t excess =
          derivations_.size(settled.tree) - smallest_[argument_index(left_, argument)];
      for (const Id occurrence : occurrences_.with(argument)) {
        const Id position = occurrences_[occurrence].position;
        const Id profile =
            right_.profile(settled.set, right_symbol_[occurrences_[occurrence].symbol], position);
        const Bits bits = right_.profiles()[profile];
        std::vector<Arrival>& arrivals = at_occurrence_[occurrence];
        budget_.tick(1 + arrivals.size());
        if (std::any_of(arrivals.begin(), arrivals.end(), [&](const Arrival& other) {
              return other.excess <= excess && other.profile.is_subset_of(bits);
            })) {
          continue;
        }
        arrivals.push_back({bits, excess, right_.mask(profile), settled.tree});
        for (const Id rule : occurrences_.rules(occurrence)) {
          if (is_spent()) return;
          apply(rule, position, arrivals.back());
        }
      }
    }
  }

  // Combines a new arrival with all those at the rule's other positions.
  void apply(Id index, Id fixed, const Arrival& arrival) {
    const Ta::Rule& rule = left_.parts().rules[index];
    const auto occurrences = occurrences_.of(rule);
    const std::uint64_t estimate = plus(uses_[index], arrival.excess);
    budget_.tick(occurrences.size());
    if (estimate >= bound_ || std::any_of(occurrences.begin(), occurrences.end(), [&](Id other) {
          return at_occurrence_[other].empty();
        })) {
      return;
    }
    choices_.assign(1, {estimate, arrival.mask, fixed, arrival.tree, kNone});
    if (occurrences.size() == 1) return offer(rule, choices_[0], arrival.mask);
    const Id last = count(occurrences) - (fixed + 1 == occurrences.size() ? 2 : 1);
    Id layer = 0;
    for (Id position = 0; position < last; ++position) {
      if (position != fixed) layer = extend(rule, layer, position);
    }
    for_each_extension(rule, layer, last, [&](const Choice& choice) {
      offer(rule, choice, choices_[choice.before].mask);
    });
  }

  // Visits each choice from `layer` on with each arrival at `position`, and with that one's mask.
  template <class Visit>
  void for_each_extension(const Ta::Rule& rule, Id layer, Id position, Visit visit) {
    const std::vector<Arrival>& arrivals = at_occurrence_[occurrences_.of(rule)[position]];
    for (Id before = layer, end = count(choices_); before < end && !is_spent(); ++before) {
      budget_.tick(arrivals.size());
      for (const Arrival& arrival : arrivals) {
        const std::uint64_t estimate = plus(choices_[before].estimate, arrival.excess);
        if (estimate < bound_) visit({estimate, arrival.mask, position, arrival.tree, before});
      }
    }
  }

  // Adds a layer with the smallest choice for each distinct mask, since all choices together would
  // be exponential in the arity. Gives its start.
  Id extend(const Ta::Rule& rule, Id layer, Id position) {
    const Id next_layer = count(choices_);
    TupleTable<1> masks;
    for_each_extension(rule, layer, position, [&](Choice choice) {
      choice.mask =
          right_.both(right_symbol_[rule.symbol], choices_[choice.before].mask, choice.mask);
      const Id at = next_layer + masks.add({choice.mask});
      if (at == choices_.size()) choices_.push_back(choice);
      if (choice.estimate < choices_[at].estimate) choices_[at] = choice;
    });
    return next_layer;
  }

  void offer(const Ta::Rule& rule, const Choice& last, Id other_mask) {
    budget_.tick(2);
    const Id set = targets(right_symbol_[rule.symbol], last.mask, other_mask);
    if (!improves(rule, set, last.estimate)) return;
    children_.resize(left_.arguments(rule).size());
    children_[last.position] = last.tree;
    for (Id at = last.before; at != kNone; at = choices_[at].before)
      children_[choices_[at].position] = choices_[at].tree;
    add(rule, set, last.estimate, children_);
  }

  Id targets(Id symbol, Id mask, Id other_mask) {
    if (mask == SubsetConstruction::kEmpty || other_mask == SubsetConstruction::kEmpty)
      return SubsetConstruction::kEmpty;
    return steps_.get({std::min(mask, other_mask), std::max(mask, other_mask)}, [&] {
      budget_.tick(kWorkToStore);
      return right_.targets(symbol, mask, other_mask);
    });
  }

  const Ta& left_;
  RuleIndex occurrences_;
  SubsetConstruction right_;
  Budget& budget_;
  std::vector<Id> right_symbol_;
  std::vector<std::uint64_t> smallest_;
  std::vector<std::uint64_t> uses_;
  // The size of the best counterexample so far, and its derivation if this search has found it.
  std::uint64_t bound_;
  Id best_ = kNone;
  std::uint64_t until_work_ = 0;
  bool cut_short_ = false;
  Derivations derivations_;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue_;
  TupleTable<2> offered_;
  std::vector<std::uint64_t> estimates_;
  std::vector<std::vector<Bits>> settled_;
  std::uint64_t settled_count_ = 0;
  std::vector<std::vector<Arrival>> at_occurrence_;
  Memo<2> steps_;
  std::vector<Choice> choices_;
  std::vector<Id> children_;
};

}  // namespace

Improvement smallest_counterexample(const Ta& left, const Ta& right, std::uint64_t size,
                                    std::uint64_t effort, Budget& budget) {
  budget.begin("looking for a smaller witness");
  std::optional<SmallestFirstSearch> search;
  bool finished = true;
  try {
    std::vector<std::uint64_t> smallest = smallest_sizes(left, budget);
    const std::vector<Id>& final = left.parts().final;
    if (std::any_of(final.begin(), final.end(), [&](Id state) { return smallest[state] < size; }))
      finished = search.emplace(left, right, std::move(smallest), size, budget).run(effort);
  } catch (const LimitReached& stop) {
    if (stop.limit() == Limit::Cancelled) throw;
    finished = false;
  }
  std::optional<Input> best = search ? search->best() : std::nullopt;
  // Sizes from kHuge on cannot be compared.
  const bool complete = finished && (best || size != kHuge);
  return {std::move(best), complete};
}

std::uint64_t effort_to_improve(const Ta& left, const Ta& right, std::uint64_t spent) {
  // Automata that people write by hand get about a second, which is far more than they need. That
  // falls with the cube of the size, and leaves a share in proportion to reading and deciding.
  constexpr std::uint64_t kMostHandWrittenRules = 300;
  constexpr std::uint64_t kEffortPerRule = 32;
  const std::uint64_t rules = left.parts().rules.size() + right.parts().rules.size();
  std::uint64_t generous = 100'000'000;
  for (int power = 0; power < 3; ++power)
    generous = generous * kMostHandWrittenRules / std::max(rules, kMostHandWrittenRules);
  return plus(spent, generous + kEffortPerRule * rules);
}

}  // namespace hedgerow::ranked
