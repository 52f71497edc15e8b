// A tuple is a way of marking nodes with the query's variables. An automaton that reads such marks
// is determinized on the fly, so each tuple has one run, and all runs are followed at once: those
// that reach the same set with the same variables used are merged. What they have marked is kept in
// a circuit of disjoint unions and products, from which each tuple is read off exactly once.
#include "automata/nested/select.hpp"

#include <fmt/core.h>

#include <map>

#include "automata/nested/runs.hpp"
#include "core/words.hpp"

namespace hedgerow::nested {
namespace {

/// A set of variables, as bits.
using Variables = Id;

class Circuit {
 public:
  /// The one way of marking nothing.
  static constexpr Id kUnmarked = 0;

  Id mark(Id node, Variables variables) {
    return variables == 0 ? kUnmarked : add({Op::Mark, node, variables});
  }
  Id either(Id a, Id b) { return add({Op::Either, a, b}); }
  Id both(Id a, Id b) {
    if (a == kUnmarked || b == kUnmarked) return a == kUnmarked ? b : a;
    return add({Op::Both, a, b});
  }

  void list(Id root, std::size_t arity, std::vector<std::vector<Id>>& out, Budget& budget) const {
    // Each entry is the list of gates still to expand for one choice not yet taken.
    std::vector<std::vector<Id>> choices{{root}};
    std::vector<Id> tuple(arity);
    while (!choices.empty()) {
      std::vector<Id> todo = std::move(choices.back());
      choices.pop_back();
      while (!todo.empty()) {
        budget.tick();
        const Gate gate = gates_[todo.back()];
        todo.pop_back();
        if (gate.op == Op::Mark) {
          for (std::size_t i = 0; i < arity; ++i) {
            if ((gate.b >> i & 1) != 0) tuple[i] = gate.a;
          }
          continue;
        }
        if (gate.op == Op::Either) choices.push_back(todo);
        (gate.op == Op::Either ? choices.back() : todo).push_back(gate.a);
        todo.push_back(gate.b);
      }
      out.push_back(tuple);
    }
  }

 private:
  enum class Op { Mark, Either, Both };
  struct Gate {
    Op op;
    Id a;
    Id b;
  };

  Id add(Gate gate) {
    gates_.push_back(gate);
    return count(gates_) - 1;
  }

  std::vector<Gate> gates_{{Op::Mark, 0, 0}};
};

// The automaton that reads marks. It has one copy of the states for each group of tuples that
// differ only in their last state, and an opening letter for each label and marking.
struct Marked {
  Nwa nwa;
  // For each label, its markings with their letters.
  std::vector<std::vector<std::pair<Variables, Id>>> openings;
};

Marked marked(const Nwa& nwa, const Selection& selection, Budget& budget) {
  const Nwa::Parts& plain = nwa.parts();
  std::map<std::vector<Id>, std::vector<Variables>> copies;
  for (const auto& tuple : selection) {
    auto& allowed = copies[{tuple.begin(), tuple.end() - 1}];
    allowed.resize(plain.states.size(), 0);
    for (std::size_t i = 0; i < tuple.size(); ++i) allowed[tuple[i]] |= Variables{1} << i;
  }
  TupleTable<2> letters;
  for (Id label = 0; label < plain.labels.size(); ++label) letters.add({label, 0});
  Nwa::Parts parts;
  parts.stack = plain.stack;
  for (const auto& [prefix, allowed] : copies) {
    const Id base = parts.states.size();
    budget.tick(plain.states.size() + plain.returns.size());
    for (Id q = 0; q < plain.states.size(); ++q) parts.states.add(std::to_string(base + q));
    for (const Id q : plain.initial) parts.initial.push_back(base + q);
    for (const Id q : plain.final) parts.final.push_back(base + q);
    for (const auto& rule : plain.returns) {
      parts.returns.push_back({base + rule.from, rule.pop, rule.label, base + rule.to});
    }
    for (const auto& rule : plain.calls) {
      for (Variables some = allowed[rule.to];; some = (some - 1) & allowed[rule.to]) {
        budget.tick();
        parts.calls.push_back(
            {base + rule.from, letters.add({rule.label, some}), rule.push, base + rule.to});
        if (some == 0) break;
      }
    }
  }
  std::vector<std::vector<std::pair<Variables, Id>>> openings(plain.labels.size());
  for (Id letter = 0; letter < letters.size(); ++letter) {
    parts.labels.add(std::to_string(letter));
    openings[letters[letter][0]].emplace_back(letters[letter][1], letter);
  }
  return {Nwa(std::move(parts)), std::move(openings)};
}

class Selector {
 public:
  Selector(const Marked& automaton, Budget& budget)
      : automaton_(automaton), subsets_(automaton.nwa, budget), budget_(budget) {
    threads_.push_back({0, subsets_.start(), 0, Circuit::kUnmarked});
  }

  void open(Id label, Id node) {
    levels_.push_back(suspended_.size());
    next_.clear();
    for (const Thread& thread : threads_) {
      for (const auto& [variables, letter] : automaton_.openings[label]) {
        if ((variables & thread.used) != 0) continue;
        const SubsetConstruction::CallResult entered = subsets_.call(thread.set, LabelId{letter});
        if (entered.set == SubsetConstruction::kEmpty) continue;
        suspended_.push_back({thread.entry, entered, thread.used | variables,
                              circuit_.both(thread.marks, circuit_.mark(node, variables))});
        next_.push_back({entered.set, entered.set, 0, Circuit::kUnmarked});
      }
    }
    sort_unique(next_);
    threads_.swap(next_);
    budget_.tick(threads_.size() + 1);
  }

  void close(LabelId label) {
    next_.clear();
    for (const Suspended& outer : std::span(suspended_).subspan(levels_.back())) {
      for (const Thread& inner :
           where(std::span<const Thread>(threads_), &Thread::entry, outer.entered.set)) {
        budget_.tick();
        if ((inner.used & outer.used) != 0) continue;
        const Id set = subsets_.ret(inner.set, outer.entered.frame, label);
        if (set == SubsetConstruction::kEmpty) continue;
        next_.push_back(
            {outer.entry, set, outer.used | inner.used, circuit_.both(outer.marks, inner.marks)});
      }
    }
    suspended_.resize(levels_.back());
    levels_.pop_back();
    std::sort(next_.begin(), next_.end());
    threads_.clear();
    for (const Thread& thread : next_) {
      if (!threads_.empty() && threads_.back().entry == thread.entry &&
          threads_.back().set == thread.set && threads_.back().used == thread.used) {
        threads_.back().marks = circuit_.either(threads_.back().marks, thread.marks);
      } else {
        threads_.push_back(thread);
      }
    }
    budget_.reached(subsets_.size() - 1);
  }

  std::vector<std::vector<Id>> tuples(std::size_t arity) {
    std::vector<std::vector<Id>> result;
    for (const Thread& thread : threads_) {
      if (thread.used == (Variables{1} << arity) - 1 && subsets_.has_final(thread.set)) {
        circuit_.list(thread.marks, arity, result, budget_);
      }
    }
    std::sort(result.begin(), result.end());
    return result;
  }

 private:
  // The markings of the open node's content so far that lead from the set `entry` to `set`.
  struct Thread {
    Id entry;
    Id set;
    Variables used;
    Id marks;
    auto operator<=>(const Thread&) const = default;
  };
  struct Suspended {
    Id entry;
    SubsetConstruction::CallResult entered;
    Variables used;
    Id marks;
  };

  const Marked& automaton_;
  MemoizedSubsets subsets_;
  Budget& budget_;
  Circuit circuit_;
  std::vector<Thread> threads_;
  std::vector<Thread> next_;
  std::vector<Suspended> suspended_;
  std::vector<std::size_t> levels_;
};

}  // namespace

std::vector<std::vector<Id>> select(const NwaView& view, const Selection& selection,
                                    const Tree& tree, Budget& budget) {
  if (selection.empty()) return {};
  const std::size_t arity = selection.front().size();
  if (arity > kLongestTuple) {
    throw Error(
        fmt::format("the query selects tuples of {} nodes; the limit is {}", arity, kLongestTuple));
  }
  budget.begin("selecting");
  const Marked automaton = marked(view.nwa, selection, budget);
  const std::vector<Id> letters = letters_for(view, tree.labels());
  Selector selector(automaton, budget);
  Id node = 0;
  const NestedWord events = unfolded(events_of(tree));
  for (const Letter letter : events.letters) {
    if (letters[letter.id] == kNone) return {};
    if (letter.sort == Sort::Call) {
      selector.open(letters[letter.id], node++);
    } else {
      selector.close(LabelId{letters[letter.id]});
    }
  }
  return selector.tuples(arity);
}

}  // namespace hedgerow::nested
