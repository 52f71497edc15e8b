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
// numbers. A list that keeps only one memory for each state has some of them, all of real runs.
#include "automata/two_way/conjunctions.hpp"
#include "automata/vtam/actions.hpp"
#include "automata/vtam/evaluation.hpp"
#include "core/sizes.hpp"

namespace hedgerow::vtam {
namespace {

using two_way::Terms;

class Configurations final : public Evaluation {
 public:
  Configurations(Vtam vtam, const Tree& tree, Budget& budget)
      : vtam_(std::move(vtam)),
        index_(vtam_),
        tree_(tree),
        symbols_(symbols_of(vtam_, tree)),
        budget_(budget) {}

  bool list_all(std::uint64_t until_work) {
    for (Id node = 0; node < tree_.node_count(); ++node) {
      if (!add_node(node, until_work)) return false;
    }
    return true;
  }

  // Says whether none was left out.
  bool list_few() {
    const std::uint64_t start = budget_.work();
    Id node = 0;
    while (node < tree_.node_count() && add_node(node, start + cheap_listing(node))) ++node;
    one_for_each_state_ = true;
    for (; node < tree_.node_count(); ++node) add_node(node, kHuge);
    return complete_;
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

  bool add_node(Id node, std::uint64_t until_work) {
    found_.clear();
    if (symbols_[node] != kNone && !collect(node, symbols_[node], until_work)) return false;
    const auto before = [](const Entry& a, const Entry& b) {
      return pack(a.state, a.memory) < pack(b.state, b.memory);
    };
    if (!std::is_sorted(found_.begin(), found_.end(), before))
      std::stable_sort(found_.begin(), found_.end(), before);
    for (const Entry& entry : found_) {
      if (entries_.size() > starts_.back() && entries_.back().state == entry.state) {
        if (entries_.back().memory == entry.memory) continue;
        if (one_for_each_state_) {
          complete_ = false;
          continue;
        }
      }
      entries_.push_back(entry);
    }
    starts_.push_back(count(entries_));
    return true;
  }

  bool collect(Id node, Id symbol, std::uint64_t until_work) {
    const Action action = vtam_.parts().actions[symbol];
    if (action == Action::Int0) {
      for (const Vtam::Rule& rule : vtam_.rules_of(symbol))
        found_.push_back({rule.to, Terms::kLeaf, {&rule, {}}});
      return true;
    }
    const auto fire_all = [&](auto rules, auto sources, auto others) {
      if (source_of(action) == 1) std::swap(sources, others);
      if (one_for_each_state_ && sources.size() + others.size() > 2) {
        complete_ = false;
        sources = sources.first(1);
        others = others.first(1);
      }
      for (const Vtam::Rule& rule : rules) {
        for (const Entry& kept : sources) {
          if (budget_.work() > until_work) return;
          fire(rule, action, kept, others);
        }
      }
    };
    const auto children = tree_.children(node);
    index_.join(
        symbol, at(children[0]), at(children[1]), [](const Entry& entry) { return entry.state; },
        budget_, fire_all);
    return budget_.work() <= until_work;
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
  RuleIndex index_;
  const Tree& tree_;
  std::vector<Id> symbols_;
  Budget& budget_;
  bool one_for_each_state_ = false;
  bool complete_ = true;
  Terms terms_{false};
  std::vector<Entry> entries_;
  std::vector<Id> starts_{0};
  std::vector<Entry> found_;
};

}  // namespace

std::unique_ptr<Evaluation> by_configurations(const Vtam& vtam, const Tree& tree,
                                              std::uint64_t until_work, Budget& budget) {
  auto search = std::make_unique<Configurations>(vtam, tree, budget);
  if (!search->list_all(until_work)) return nullptr;
  return search;
}

SomeRuns by_few_configurations(const Vtam& vtam, const Tree& tree, Budget& budget) {
  auto search = std::make_unique<Configurations>(vtam, tree, budget);
  const bool complete = search->list_few();
  return {std::move(search), complete};
}

}  // namespace hedgerow::vtam
