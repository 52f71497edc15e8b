// Problem: inclusion in a large deterministic automaton. It has one run or none, so there are no
// sets to build or to compare, and the question is reachability in the product. This is the search
// of summaries.hpp without lengths and derivations, and with the left states as bits: one table
// entry holds up to 64 left states that share their context and their right state.
//
// Example: s and x are initial, and t and y are final. The rules are
//
//     left:   s --a--> s      s --a--> t
//     right:  x --a--> y      y --a--> y
//
// The entry of x gets {s}. The letter a gives {s,t} to the entry of y, and then again, which adds
// nothing. The final t stands only beside the final y, so inclusion holds.
//
// Invariant: an entry has a left state exactly if a well-matched word leads from the context to it
// and to the entry's right state, once all new bits have been followed.
#include "automata/nested/deterministic_inclusion.hpp"

#include <deque>

#include "core/bit_sets.hpp"

namespace hedgerow::nested {
namespace {

class DeterministicProduct {
 public:
  DeterministicProduct(const Nwa& left, const Nwa& right, Universe universe, Budget& budget)
      : left_(left),
        right_(right),
        on_trees_(universe == Universe::Trees),
        budget_(budget),
        recent_entry_(std::size_t{right.parts().states.size()} + 1, kNone),
        contexts_(1) {}

  bool is_included() {
    const std::vector<Id>& initial = right_.parts().initial;
    for (const Id state : left_.parts().initial)
      add(kTop, {state, initial.empty() ? kNone : initial[0]});
    while (!queue_.empty() && !refuted_) {
      const Id entry = queue_.front();
      queue_.pop_front();
      follow(entry);
    }
    return !refuted_;
  }

  [[nodiscard]] SummaryInvariant invariant() const {
    const auto runs_in = [](Id state) {
      return state == kNone ? SummaryInvariant::Runs{} : SummaryInvariant::Runs{{0, state}};
    };
    SummaryInvariant result{{{kNone, {}, {}}}};
    for (Id id = 0; id < starts_.size(); ++id)
      result.contexts.push_back({starts_[id][0], runs_in(starts_[id][1]), {}});
    for (const Entry& entry : entries_) {
      const auto add_pair = [&](Id state) {
        budget_.tick();
        SummaryInvariant::Pair pair{state, runs_in(entry.right), {}};
        TupleTable<2> seen;
        for (const CallRule& call : left_.calls_from(state)) {
          if (!seen.insert({call.label, call.to})) continue;
          const Id entered = right_call(entry.right, call.label).to;
          pair.calls.push_back({call.label, starts_.find({call.to, entered}) + 1});
        }
        result.contexts[entry.context].pairs.push_back(std::move(pair));
      };
      Bits::for_each_in(entry.all, entry.block, add_pair);
    }
    return result;
  }

 private:
  static constexpr Id kTop = 0;

  // `right` is kNone once the right run has died.
  struct Pair {
    Id left;
    Id right;
  };
  struct Entry {
    Id context;
    Id right;
    // The left states are those from 64 * block on.
    Id block;
    Word all = 0;
    Word fresh = 0;
  };
  struct Context {
    std::vector<Pair> exits;
    std::vector<Id> call_groups;
  };
  struct CallGroup {
    Id left_push;
    Id right_push;
    Id label;
    std::vector<Id> calling_contexts;
    std::vector<Pair> summaries;
  };

  [[nodiscard]] bool refutes(Pair pair) const {
    return left_.is_final(pair.left) && (pair.right == kNone || !right_.is_final(pair.right));
  }

  template <class Rule>
  static Id target_on(std::span<const Rule> rules, Id label) {
    const auto found = where(rules, &Rule::label, label);
    return found.empty() ? kNone : found[0].to;
  }

  [[nodiscard]] CallRule right_call(Id state, Id label) const {
    const CallRule none{state, label, kNone, kNone};
    if (state == kNone) return none;
    const auto rules = where(right_.calls_from(state), &CallRule::label, label);
    return rules.empty() ? none : rules[0];
  }

  [[nodiscard]] Id right_return(Id state, Id pop, Id label) const {
    if (state == kNone) return kNone;
    return target_on(where(right_.returns_from(state), &ReturnRule::pop, pop), label);
  }

  Id entry_for(Id context, Id right, Id block) {
    // The entry that was last used with this right state is tried before the hash table.
    Id& recent = recent_entry_[right == kNone ? recent_entry_.size() - 1 : right];
    if (recent == kNone || entries_[recent].context != context || entries_[recent].block != block) {
      recent = keys_.add({context, right, block});
      if (recent == entries_.size()) {
        entries_.push_back({context, right, block});
        budget_.reached(entries_.size());
      }
    }
    return recent;
  }

  void add(Id context, Pair pair) {
    budget_.tick();
    const Id id = entry_for(context, pair.right, pair.left / 64);
    Entry& entry = entries_[id];
    const Word bit = Word{1} << pair.left % 64;
    if ((entry.all & bit) != 0) return;
    if (entry.fresh == 0) queue_.push_back(id);
    entry.all |= bit;
    entry.fresh |= bit;
    if (!on_trees_ && refutes(pair)) refuted_ = true;
  }

  void follow(Id id) {
    const Entry entry = entries_[id];
    entries_[id].fresh = 0;
    const auto follow_pair = [&](Id state) {
      const Pair pair{state, entry.right};
      if (!on_trees_) follow_flat_letters(entry.context, pair);
      if (entry.context != kTop && !left_.returns_from(state).empty()) {
        contexts_[entry.context].exits.push_back(pair);
        for (const Id group : contexts_[entry.context].call_groups) leave(pair, group);
      }
      for (const CallRule& call : left_.calls_from(state))
        enter(entry.context, call, right_call(entry.right, call.label));
    };
    Bits::for_each_in(entry.fresh, entry.block, follow_pair);
  }

  // Internal letters, and returns on the empty stack.
  void follow_flat_letters(Id context, Pair pair) {
    const auto internals =
        pair.right == kNone ? std::span<const InternalRule>() : right_.internals_from(pair.right);
    for (const InternalRule& rule : left_.internals_from(pair.left))
      add(context, {rule.to, target_on(internals, rule.label)});
    if (context != kTop) return;
    for (const ReturnRule& rule : returns_for(left_, StateId{pair.left}, kEmptyStack, kAnyLabel))
      add(context, {rule.to, right_return(pair.right, kNone, rule.label)});
  }

  void enter(Id outer, const CallRule& left, const CallRule& right) {
    budget_.tick();
    const Id context = starts_.add({left.to, right.to}) + 1;
    if (context == contexts_.size()) {
      contexts_.emplace_back();
      add(context, {left.to, right.to});
    }
    const Id label = on_trees_ ? left.label : kNone;
    const Id group = group_keys_.add({context, left.push, right.push, label});
    if (group == groups_.size()) {
      groups_.push_back({left.push, right.push, label, {}, {}});
      contexts_[context].call_groups.push_back(group);
      for (const Pair exit : contexts_[context].exits) leave(exit, group);
    }
    if (!caller_keys_.insert({group, outer})) return;
    groups_[group].calling_contexts.push_back(outer);
    for (const Pair summary : groups_[group].summaries) go_on(outer, summary);
  }

  void leave(Pair exit, Id id) {
    budget_.tick();
    CallGroup& group = groups_[id];
    for (const ReturnRule& rule : returns_for(
             left_, StateId{exit.left}, StackSymbolId{group.left_push}, LabelId{group.label})) {
      const Pair summary{rule.to, right_return(exit.right, group.right_push, rule.label)};
      if (!summary_keys_.insert({id, summary.left, summary.right})) continue;
      group.summaries.push_back(summary);
      for (const Id outer : group.calling_contexts) go_on(outer, summary);
    }
  }

  void go_on(Id context, Pair after_return) {
    if (on_trees_ && context == kTop) {
      refuted_ = refuted_ || refutes(after_return);
    } else {
      add(context, after_return);
    }
  }

  const Nwa& left_;
  const Nwa& right_;
  bool on_trees_;
  Budget& budget_;
  TupleTable<3> keys_;
  std::vector<Entry> entries_;
  std::vector<Id> recent_entry_;
  std::deque<Id> queue_;
  // Context i + 1 starts in the pair starts_[i].
  TupleTable<2> starts_;
  std::vector<Context> contexts_;
  TupleTable<4> group_keys_;
  std::vector<CallGroup> groups_;
  TupleTable<2> caller_keys_;
  TupleTable<3> summary_keys_;
  bool refuted_ = false;
};

}  // namespace

bool is_included_in_deterministic(const Nwa& left, const Nwa& right, Universe universe,
                                  Budget& budget, SummaryInvariant* proof) {
  budget.begin("checking inclusion");
  DeterministicProduct product(left, right, universe, budget);
  if (!product.is_included()) return false;
  if (proof != nullptr) *proof = product.invariant();
  return true;
}

}  // namespace hedgerow::nested
