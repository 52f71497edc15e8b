// Problem: find a tree that `left` accepts and `right` does not, without determinizing all of
// `right`. The method is upward antichains (Bouajjani, Habermehl, Holík, Touili and Vojnar,
// "Antichain-Based Universality and Inclusion Testing over Nondeterministic Finite Tree Automata").
// A *product state* (s, S) says that some tree leads the left automaton to s, and the right one to
// exactly the states S. A smaller set is nearer to a counterexample, so only the minimal sets are
// kept, and the smallest are taken first.
//
// Example: all three states are final. The rules are
//
//     left:   a → s      b → s      f(s, s) → s
//     right:  a → p      b → p      b → q      f(p, p) → q      f(p, q) → q
//
// The leaf a gives (s, {p}). The leaf b gives (s, {p,q}), which that subsumes: a counterexample
// with b stays one with a in its place. Then f(a, a) gives (s, {q}). No right rule has q as its
// first child, so f(f(a, a), a) gives (s, {}). Here s is final and the set has no final state, so
// this tree is a counterexample.
//
// Invariant: each product state has a tree, and the sets that are kept for one left state are
// incomparable. When the queue is empty, each tree that leads `left` to s leads `right` to a
// superset of a set that is kept for s. So if no product state is a counterexample, no tree is.
//
// There is a second antichain at each occurrence (rule_index.hpp) of the left automaton, over the
// profiles (subsets.hpp) of the sets that arrive there. Seen from one place, most sets look like an
// earlier one, and are combined with nothing.
#include "automata/ranked/antichains.hpp"

#include <queue>

#include "automata/ranked/derivations.hpp"
#include "automata/ranked/subsets.hpp"
#include "core/sizes.hpp"

namespace hedgerow::ranked {

// The minimal sets among those offered, fewest members first.
class Antichain {
 public:
  struct Entry {
    Bits bits;
    Id members;
    Id product_state;
    /// At an occurrence, the profile's mask.
    Id mask = kNone;
  };

  // Sets of one size are never compared: each set is offered only once.
  [[nodiscard]] bool covers(const Entry& candidate) const {
    for (const Entry& entry : entries_) {
      if (entry.members >= candidate.members) break;
      if (entry.bits.is_subset_of(candidate.bits)) return true;
    }
    return false;
  }

  template <class Dropped>
  void insert(const Entry& added, Dropped on_dropped) {
    const auto larger =
        std::partition_point(entries_.begin(), entries_.end(),
                             [&](const Entry& entry) { return entry.members <= added.members; });
    const auto place = larger - entries_.begin();
    entries_.erase(std::remove_if(larger, entries_.end(),
                                  [&](const Entry& entry) {
                                    if (!added.bits.is_subset_of(entry.bits)) return false;
                                    on_dropped(entry.product_state);
                                    return true;
                                  }),
                   entries_.end());
    entries_.insert(entries_.begin() + place, added);
  }

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};

class AntichainSearch::Upward {
 public:
  Upward(const Ta& left, const Ta& right, Budget& budget,
         const std::vector<std::vector<Id>>& allowed)
      : left_(left),
        occurrences_(left),
        right_(right, budget),
        budget_(budget),
        right_symbol_(same_symbols(left, right)),
        at_state_(left.parts().states.size()),
        at_occurrence_(occurrences_.size()) {
    allowed_.reserve(allowed.size());
    for (const auto& states : allowed) allowed_.push_back(right_.set_of(states));
    for (Id symbol = 0; symbol < right_symbol_.size(); ++symbol) {
      if (left.parts().symbols[symbol].arity != 0) continue;
      const Id all = right_.full_mask(right_symbol_[symbol]);
      const Id set = right_.targets(right_symbol_[symbol], all, all);
      for (const Ta::Rule& rule : left.rules_of(symbol)) offer(rule, set, {});
    }
  }

  bool run(std::uint64_t work) {
    const std::uint64_t until = plus(budget_.work(), work);
    while (found_ == kNone && !queue_.empty()) {
      if (budget_.work() >= until) return false;
      const Id product_state = queue_.top().product_state;
      queue_.pop();
      if (!product_states_[product_state].dropped) propagate(product_state);
    }
    return true;
  }

  [[nodiscard]] Id size() const { return count(product_states_); }

  [[nodiscard]] std::optional<Tree> counterexample() const {
    if (found_ == kNone) return std::nullopt;
    return derivations_.tree(found_, [&](Id symbol) { return label_of(left_, symbol); });
  }

  [[nodiscard]] RankedInvariant invariant() const {
    RankedInvariant result;
    for (Id state = 0; state < at_state_.size(); ++state) {
      for (const Antichain::Entry& entry : at_state_[state].entries()) {
        result.pairs.push_back({state, {}});
        entry.bits.for_each([&](Id member) { result.pairs.back().right.push_back(member); });
      }
    }
    return result;
  }

 private:
  struct ProductState {
    Id state;
    Id set;
    bool dropped = false;
  };
  struct QueueEntry {
    Id members;
    std::uint64_t nodes;
    Id product_state;
    auto operator<=>(const QueueEntry&) const = default;
  };

  void offer(const Ta::Rule& rule, Id set, std::span<const Id> children) {
    if (!allowed_.empty()) set = right_.intersection(set, allowed_[rule.to]);
    if (found_ == kNone && offered_.insert({rule.to, set})) consider(rule, set, children);
  }

  HEDGEROW_MAY_THROW void consider(const Ta::Rule& rule, Id set, std::span<const Id> children) {
    vectorized_consider(rule, set, children);
  }
  HEDGEROW_VECTORIZED void vectorized_consider(const Ta::Rule& rule, Id set,
                                               std::span<const Id> children) {
    const Antichain::Entry entry{right_.sets()[set], right_.sets().member_count(set),
                                 count(product_states_)};
    Antichain& chain = at_state_[rule.to];
    budget_.tick(1 + chain.entries().size() / 16);
    if (chain.covers(entry)) return;
    chain.insert(entry, [&](Id product_state) { product_states_[product_state].dropped = true; });
    product_states_.push_back({rule.to, set});
    derivations_.add(rule.symbol, children);
    budget_.reached(product_states_.size());
    queue_.push({entry.members, derivations_.size(entry.product_state), entry.product_state});
    if (left_.is_final(rule.to) && !right_.has_final(set)) found_ = entry.product_state;
  }

  HEDGEROW_MAY_THROW void propagate(Id product_state) { vectorized_propagate(product_state); }
  HEDGEROW_VECTORIZED void vectorized_propagate(Id product_state) {
    const Id set = product_states_[product_state].set;
    for (const Id argument : left_.arguments_with(product_states_[product_state].state)) {
      for (const Id occurrence : occurrences_.with(argument)) {
        const Id symbol = right_symbol_[occurrences_[occurrence].symbol];
        const Id profile = right_.profile(set, symbol, occurrences_[occurrence].position);
        if (!arrived_.insert({occurrence, profile})) continue;
        Antichain::Entry entry{right_.profiles()[profile], right_.profiles().member_count(profile),
                               product_state};
        if (at_occurrence_[occurrence].covers(entry)) continue;
        entry.mask = right_.mask(profile);
        at_occurrence_[occurrence].insert(entry, [](Id) {});
        apply_rules(occurrence, entry);
        if (found_ != kNone) return;
      }
    }
  }

  // Applies the occurrence's rules to its new entry and to all entries at their other occurrences.
  void apply_rules(Id occurrence, const Antichain::Entry& entry) {
    const auto [left_symbol, position, argument] = occurrences_[occurrence];
    const Id symbol = right_symbol_[left_symbol];
    const bool binary = left_.parts().symbols[left_symbol].arity == 2;
    for (const Id index : occurrences_.rules(occurrence)) {
      const Ta::Rule& rule = left_.parts().rules[index];
      if (!binary) {
        apply_rule_of_any_arity(rule, position, entry);
        continue;
      }
      const auto& others = at_occurrence_[occurrences_.of(rule)[1 - position]].entries();
      budget_.tick(others.size() + 1);
      for (const Antichain::Entry& other : others) {
        offer(rule, targets(symbol, entry.mask, other.mask),
              position == 0 ? std::array{entry.product_state, other.product_state}
                            : std::array{other.product_state, entry.product_state});
      }
    }
  }

  // The first mask stays the same for long, so the last answer for each second mask is at hand.
  Id targets(Id symbol, Id mask, Id other_mask) {
    if (mask == SubsetConstruction::kEmpty || other_mask == SubsetConstruction::kEmpty)
      return SubsetConstruction::kEmpty;
    if (other_mask >= recent_.size()) recent_.resize(2 * std::size_t{other_mask}, {kNone, kNone});
    auto& [recent_mask, set] = recent_[other_mask];
    if (recent_mask != mask) {
      recent_mask = mask;
      set = steps_.get({std::min(mask, other_mask), std::max(mask, other_mask)},
                       [&] { return right_.targets(symbol, mask, other_mask); });
    }
    return set;
  }

  // Goes through the positions and keeps one choice of product states for each distinct mask so
  // far, since all choices together would be exponential in the arity.
  void apply_rule_of_any_arity(const Ta::Rule& rule, Id fixed, const Antichain::Entry& entry) {
    struct Choice {
      Id mask;
      Id product_state;
      Id before;
    };
    const auto occurrences = occurrences_.of(rule);
    budget_.tick(occurrences.size());
    if (std::any_of(occurrences.begin(), occurrences.end(),
                    [&](Id occurrence) { return at_occurrence_[occurrence].entries().empty(); })) {
      return;
    }
    const Id symbol = right_symbol_[rule.symbol];
    std::vector<Choice> choices{{entry.mask, kNone, kNone}};
    Id layer = 0;
    for (Id position = 0; position < occurrences.size(); ++position) {
      const Id next_layer = count(choices);
      TupleTable<1> masks;
      for (Id before = layer; before < next_layer; ++before) {
        for (const auto& other : position == fixed
                                     ? std::span(&entry, 1)
                                     : std::span(at_occurrence_[occurrences[position]].entries())) {
          const Id mask = right_.both(symbol, choices[before].mask, other.mask);
          if (masks.insert({mask})) choices.push_back({mask, other.product_state, before});
        }
      }
      layer = next_layer;
    }
    std::vector<Id> children(occurrences.size());
    for (Id last = layer; last < choices.size(); ++last) {
      Id choice = last;
      for (std::size_t position = occurrences.size(); position-- > 0;
           choice = choices[choice].before) {
        children[position] = choices[choice].product_state;
      }
      offer(rule, targets(symbol, choices[last].mask, choices[last].mask), children);
    }
  }

  const Ta& left_;
  RuleIndex occurrences_;
  SubsetConstruction right_;
  Budget& budget_;
  std::vector<Id> right_symbol_;
  std::vector<Id> allowed_;
  std::vector<ProductState> product_states_;
  Derivations derivations_;
  std::priority_queue<QueueEntry, std::vector<QueueEntry>, std::greater<>> queue_;
  std::vector<Antichain> at_state_;
  std::vector<Antichain> at_occurrence_;
  TupleTable<2> offered_;
  TupleTable<2> arrived_;
  Memo<2> steps_;
  std::vector<std::pair<Id, Id>> recent_;
  Id found_ = kNone;
};

AntichainSearch::AntichainSearch(const Ta& left, const Ta& right, Budget& budget,
                                 const std::vector<std::vector<Id>>& allowed)
    : search_(std::make_unique<Upward>(left, right, budget, allowed)) {}

AntichainSearch::~AntichainSearch() = default;

bool AntichainSearch::run(std::uint64_t work) {
  return search_->run(work);
}

Id AntichainSearch::size() const {
  return search_->size();
}

std::optional<Tree> AntichainSearch::counterexample() const {
  return search_->counterexample();
}

RankedInvariant AntichainSearch::invariant() const {
  return search_->invariant();
}

}  // namespace hedgerow::ranked
