// Membership with syntactic tests, where the symbols of a memory matter and not just its shape. It
// is NP-complete, so we list each node's *configurations*, the pairs (state, memory), from the
// leaves up.
//
//   a → p     f(p, p) → q, push h     f(p, p) → r, push k     e(q, r) → s if equal
//
// Here a has (p, ⊥), and f(a, a) has (q, h(⊥, ⊥)) and (r, k(⊥, ⊥)). These memories differ, so
// e(f(a, a), f(a, a)) has no configuration, though a structural test would pass.
//
// Invariant. A node's list has exactly the configurations that runs on its subtree reach, sorted,
// each with the last step of one such run. Equal memories have one id, so a test compares two
// numbers.
#include "automata/two_way/conjunctions.hpp"
#include "automata/vtam/actions.hpp"
#include "automata/vtam/evaluation.hpp"

namespace hedgerow::vtam {
namespace {

using two_way::Terms;

class Configurations final : public Evaluation {
 public:
  Configurations(Vtam vtam, const Tree& tree, Budget& budget)
      : vtam_(std::move(vtam)), tree_(tree), budget_(budget) {}

  bool evaluate(std::uint64_t until_work) {
    const std::vector<Id> symbols = symbols_of(vtam_, tree_);
    for (Id node = 0; node < tree_.node_count(); ++node) {
      found_.clear();
      if (symbols[node] != kNone && !collect(node, symbols[node], until_work)) return false;
      const auto key = [](const Entry& entry) { return pack(entry.state, entry.memory); };
      std::stable_sort(found_.begin(), found_.end(),
                       [&](const Entry& a, const Entry& b) { return key(a) < key(b); });
      std::unique_copy(found_.begin(), found_.end(), std::back_inserter(entries_),
                       [&](const Entry& a, const Entry& b) { return key(a) == key(b); });
      starts_.push_back(count(entries_));
    }
    return true;
  }

  [[nodiscard]] std::vector<Id> states(Id node) const override {
    std::vector<Id> result;
    for (const Entry& entry : at(node)) {
      if (result.empty() || result.back() != entry.state) result.push_back(entry.state);
    }
    return result;
  }

  Id task_for(Id node, Id state) override {
    return index_in(entries_, where(at(node), &Entry::state, state).front());
  }
  Choice last_step(Id /*node*/, Id task) override { return entries_[task].choice; }

 private:
  struct Entry {
    Id state;
    Id memory;
    Choice choice;
  };

  [[nodiscard]] std::span<const Entry> at(Id node) const {
    return {entries_.data() + starts_[node], entries_.data() + starts_[node + 1]};
  }

  bool collect(Id node, Id symbol, std::uint64_t until_work) {
    const Action action = vtam_.parts().actions[symbol];
    if (action == Action::Int0) {
      for (const Vtam::Rule& rule : vtam_.rules_of(symbol))
        found_.push_back({rule.to, Terms::kLeaf, {&rule, {}}});
      return true;
    }
    const auto children = tree_.children(node);
    for (const Id state : states(children[0])) {
      for (const Vtam::Rule& rule : rules_for(vtam_, symbol, state)) {
        const std::array sides{where(at(children[0]), &Entry::state, state),
                               where(at(children[1]), &Entry::state, rule.right)};
        budget_.tick();
        if (sides[1].empty()) continue;
        for (const Entry& kept : sides.at(source_of(action))) {
          fire(rule, action, kept, sides.at(1 - source_of(action)));
          if (budget_.work() > until_work) return false;
        }
      }
    }
    return true;
  }

  void fire(const Vtam::Rule& rule, Action action, const Entry& kept,
            std::span<const Entry> others) {
    const auto add = [&](Id memory, const Entry& other) {
      std::array tasks{index_in(entries_, kept), index_in(entries_, other)};
      if (source_of(action) == 1) std::swap(tasks[0], tasks[1]);
      found_.push_back({rule.to, memory, {&rule, tasks}});
      budget_.reached(found_.size());
    };
    if (action == Action::Push) {
      for (const Entry& other : others)
        add(terms_.add(rule.memory, kept.memory, other.memory), other);
    } else if (is_pop(action)) {
      if (terms_.symbol(kept.memory) != rule.memory) return;
      const Id part = part_of(action) == 0 ? terms_.left(kept.memory) : terms_.right(kept.memory);
      add(kept.memory == Terms::kLeaf ? Terms::kLeaf : part, others.front());
    } else if (rule.test == MemoryTest::Equal) {
      for (const Entry& other : where(others, &Entry::memory, kept.memory)) add(kept.memory, other);
    } else if (rule.test == MemoryTest::None || others.front().memory != kept.memory) {
      add(kept.memory, others.front());
    } else if (others.size() > 1) {
      add(kept.memory, others.back());
    }
  }

  Vtam vtam_;
  const Tree& tree_;
  Budget& budget_;
  Terms terms_{false};
  std::vector<Entry> entries_;
  std::vector<Id> starts_{0};
  std::vector<Entry> found_;
};

}  // namespace

std::unique_ptr<Evaluation> by_configurations(const Vtam& vtam, const Tree& tree,
                                              std::uint64_t until_work, Budget& budget) {
  auto search = std::make_unique<Configurations>(vtam, tree, budget);
  if (!search->evaluate(until_work)) return nullptr;
  return search;
}

}  // namespace hedgerow::vtam
