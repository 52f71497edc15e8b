#include "automata/ranked/usage.hpp"

#include <queue>

#include "automata/ranked/derivations.hpp"
#include "automata/ranked/rule_index.hpp"
#include "core/graph.hpp"

namespace hedgerow::ranked {
namespace {

// Settles states in the order of their smallest trees; a rule waits for its last argument.
class SmallestTrees {
 public:
  SmallestTrees(const Ta& ta, Budget& budget)
      : ta_(ta),
        budget_(budget),
        users_(argument_count(ta),
               [&](auto put) {
                 for (const Ta::Rule& rule : ta.parts().rules) {
                   for (const Id argument : ta.arguments(rule)) {
                     put(argument_index(ta, argument), index_in(ta.parts().rules, rule));
                   }
                 }
               }),
        tree_of_(argument_count(ta), kNone),
        best_(ta.parts().states.size()) {
    for (const Ta::Rule& rule : ta.parts().rules) {
      missing_.push_back(count(ta.arguments(rule)));
      if (missing_.back() == 0) fire(count(missing_) - 1);
    }
  }

  // The next state that has a tree, or kNone.
  Id next() {
    while (!queue_.empty()) {
      const Ta::Rule& rule = ta_.parts().rules[queue_.top().second];
      queue_.pop();
      if (has_tree(rule.to)) continue;
      children_.clear();
      for (const Id argument : ta_.arguments(rule))
        children_.push_back(tree_of_[argument_index(ta_, argument)]);
      const Id tree = derivations_.add(rule.symbol, children_);
      budget_.reached(tree + 1);
      for (const Id argument : ta_.arguments_with(rule.to)) {
        if (tree_of_[argument_index(ta_, argument)] != kNone) continue;
        tree_of_[argument_index(ta_, argument)] = tree;
        for (const Id user : users_[argument_index(ta_, argument)]) {
          if (--missing_[user] == 0) fire(user);
        }
      }
      return rule.to;
    }
    return kNone;
  }

  [[nodiscard]] bool has_tree(Id state) const { return tree_of_[state] != kNone; }
  [[nodiscard]] Tree tree(Id state) const {
    return derivations_.tree(tree_of_[state], [&](Id symbol) { return label_of(ta_, symbol); });
  }
  [[nodiscard]] std::uint64_t size(Id index) const {
    return has_tree(index) ? derivations_.size(tree_of_[index]) : kHuge;
  }
  std::vector<Id> take_fired() { return std::move(fired_); }

 private:
  void fire(Id index) {
    budget_.tick();
    fired_.push_back(index);
    const Ta::Rule& rule = ta_.parts().rules[index];
    std::uint64_t size = 1;
    for (const Id argument : ta_.arguments(rule)) {
      size = plus(size, derivations_.size(tree_of_[argument_index(ta_, argument)]));
    }
    if (best_[rule.to] != 0 && best_[rule.to] <= size) return;
    best_[rule.to] = size;
    queue_.emplace(size, index);
  }

  using Waiting = std::pair<std::uint64_t, Id>;

  const Ta& ta_;
  Budget& budget_;
  Rows<Id> users_;
  std::vector<Id> missing_;
  std::vector<Id> tree_of_;
  std::vector<std::uint64_t> best_;
  std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> queue_;
  Derivations derivations_;
  std::vector<Id> fired_;
  std::vector<Id> children_;
};

}  // namespace

std::optional<Tree> smallest_accepted(const Ta& ta, Budget& budget) {
  budget.begin("checking emptiness");
  SmallestTrees trees(ta, budget);
  for (Id state = trees.next(); state != kNone; state = trees.next()) {
    if (ta.is_final(state)) return trees.tree(state);
  }
  return std::nullopt;
}

std::vector<std::uint64_t> smallest_sizes(const Ta& ta, Budget& budget) {
  SmallestTrees trees(ta, budget);
  while (trees.next() != kNone) {
  }
  std::vector<std::uint64_t> sizes(argument_count(ta));
  for (Id index = 0; index < sizes.size(); ++index) sizes[index] = trees.size(index);
  return sizes;
}

Usage usage_of(const Ta& ta, Budget& budget) {
  budget.begin("finding the useful states");
  const Ta::Parts& parts = ta.parts();
  Usage usage{std::vector<bool>(parts.states.size(), false), {}, {}};
  SmallestTrees trees(ta, budget);
  for (Id state = trees.next(); state != kNone; state = trees.next()) usage.reachable[state] = true;
  usage.firing_order = trees.take_fired();

  const Id root = argument_count(ta);
  std::vector<Edge> downwards;
  const auto lead_to = [&](Id from, const std::vector<Id>& states) {
    for (const Id state : states) {
      if (usage.reachable[state]) downwards.emplace_back(from, state);
    }
  };
  lead_to(root, parts.final);
  for (Id group = 0; group < parts.groups.size(); ++group) {
    lead_to(argument_index(ta, Ta::kGroup + group), parts.groups[group]);
  }
  for (const Id index : usage.firing_order) {
    for (const Id argument : ta.arguments(parts.rules[index])) {
      downwards.emplace_back(parts.rules[index].to, argument_index(ta, argument));
    }
  }
  Reach from_root = reach(root + 1, downwards, root);
  usage.useful = std::move(from_root.reached);
  usage.useful.resize(parts.states.size());
  usage.unbounded = from_root.cyclic;
  return usage;
}

Ta::Parts over_alphabet_of(const Ta& like) {
  Ta::Parts parts;
  parts.labels = like.parts().labels;
  parts.symbols = like.parts().symbols;
  return parts;
}

void add_renamed(const Ta& from, const Renaming& state, const std::vector<Id>& symbol,
                 Ta::Parts& to) {
  const Id first_group = count(to.groups);
  for (const Id q : state(from.parts().final)) to.final.push_back(q);
  for (const auto& group : from.parts().groups) to.groups.push_back(state(group));
  std::vector<Id> children;
  for (const Ta::Rule& rule : from.parts().rules) {
    children.clear();
    for (const Id argument : from.arguments(rule)) {
      children.push_back(argument < Ta::kGroup ? state(argument) : argument + first_group);
    }
    if (state(rule.to) != kNone &&
        std::find(children.begin(), children.end(), kNone) == children.end()) {
      to.add_rule(symbol[rule.symbol], children, state(rule.to));
    }
  }
}

Ta renamed(const Ta& ta, const Renaming& state) {
  Ta::Parts parts = over_alphabet_of(ta);
  parts.states = state.names();
  add_renamed(ta, state, all_ids(count(parts.symbols)), parts);
  return Ta(std::move(parts));
}

Ta trimmed(const Ta& ta, Budget& budget) {
  return renamed(ta, Renaming::keeping(ta.parts().states, usage_of(ta, budget).useful));
}

}  // namespace hedgerow::ranked
