// Membership in linear time: runs the subset construction of subsets.hpp on one tree. Its memory is
// a tree of frames. Equal shapes have one id, so a structural test compares two numbers.
//
// One run of the automaton itself is then read off from the root down. In the example of
// subsets.hpp, the root of g(f(a, a), a) is to end in s. The rule g(q, p) → s pops h, so f(a, a)
// must end in q, with a pop of h pending; and that picks the rule that pushes h.
//
// Invariant. A task is made only if some run on the node's subtree fulfils it, with its pending
// pops. So the way down never has to backtrack.
#include "automata/two_way/conjunctions.hpp"
#include "automata/vtam/actions.hpp"
#include "automata/vtam/evaluation.hpp"
#include "core/checks.hpp"

namespace hedgerow::vtam {
namespace {

class SubsetRun final : public Evaluation {
 public:
  SubsetRun(const Vtam& vtam, const Tree& tree, Outcome same_shape, Budget& budget)
      : tree_(tree),
        symbols_(symbols_of(vtam, tree)),
        subsets_(vtam, budget),
        same_shape_(same_shape) {
    nodes_.reserve(tree.node_count());
    for (Id node = 0; node < tree.node_count(); ++node) {
      nodes_.push_back(evaluate(node));
      budget.reached(subsets_.size());
    }
  }

  [[nodiscard]] std::vector<Id> states(Id node) const override {
    return subsets_.states(nodes_[node].set);
  }

  Id task_for(Id node, Id state) override {
    return tasks_.add({state, low(subsets_.members(nodes_[node].set, state).front()), kNone});
  }

  Choice last_step(Id node, Id task) override {
    const Id state = tasks_[task][0];
    if (action_at(node) == Action::Int0) {
      const auto rules = subsets_.vtam().rules_of(symbols_[node]);
      return {&where(rules, &Vtam::Rule::to, state).front(), {}};
    }
    Choice choice{nullptr, {}};
    const auto children = tree_.children(node);
    subsets_.for_rules(symbols_[node], nodes_[children[0]].set, nodes_[children[1]].set,
                       [&](auto rules) {
                         for (const Vtam::Rule& rule : rules) {
                           if (choice.rule != nullptr || rule.to != state) continue;
                           const auto [position, child_task] = task_for_child(node, rule, task);
                           if (child_task == kNone) continue;
                           choice.rule = &rule;
                           choice.children.at(position) = child_task;
                           choice.children.at(1 - position) =
                               task_for(children[1 - position], child_of(rule, 1 - position));
                         }
                       });
    ensure(choice.rule != nullptr, "every member of a set has a rule");
    return choice;
  }

 private:
  static constexpr Id kEmpty = 0;

  struct Cell {
    Id frame;
    std::array<Id, 2> parts;
    Id shape;
  };
  struct Node {
    Id set;
    Id cell;
    // What Subsets::step was told.
    Id detail;
  };

  [[nodiscard]] Action action_at(Id node) const {
    return subsets_.vtam().parts().actions[symbols_[node]];
  }

  Node evaluate(Id node) {
    const Id symbol = symbols_[node];
    if (symbol == kNone) return {Subsets::kDead, kEmpty, kNone};
    const Action action = action_at(node);
    if (action == Action::Int0)
      return {subsets_.step(symbol, kNone, kNone, kNone).set, kEmpty, kNone};
    const Node left = nodes_[tree_.children(node)[0]];
    const Node right = nodes_[tree_.children(node)[1]];
    const Id shape = cells_[left.cell].shape;
    const Id other_shape = cells_[right.cell].shape;
    Node result{kNone, source_of(action) == 0 ? left.cell : right.cell, kNone};
    if (is_internal(action)) {
      const Outcome outcome = shape == two_way::Terms::kLeaf ? Outcome::Equal : same_shape_;
      result.detail = static_cast<Id>(shape == other_shape ? outcome : Outcome::Different);
    } else if (is_pop(action)) {
      result.detail = cells_[result.cell].frame;
      result.cell = cells_[result.cell].parts.at(part_of(action));
    }
    const Subsets::Result step = subsets_.step(symbol, left.set, right.set, result.detail);
    result.set = step.set;
    if (action == Action::Push) {
      result.cell = count(cells_);
      cells_.push_back({step.frame, {left.cell, right.cell}, shapes_.add(0, shape, other_shape)});
    }
    return result;
  }

  // The child whose memory matters under `rule`, and its task; kNone if the rule does not fit.
  std::pair<Id, Id> task_for_child(Id node, const Vtam::Rule& rule, Id task) {
    const auto [state, origin, pending_pop] = tasks_[task];
    const Action action = action_at(node);
    const Id detail = nodes_[node].detail;
    const auto members_at = [&](Id position) {
      return subsets_.members(nodes_[tree_.children(node)[position]].set, child_of(rule, position));
    };
    const auto with_origin = [&](Id position, Id wanted, Id pending) -> std::pair<Id, Id> {
      if (!contains(members_at(position), pack(child_of(rule, position), wanted)))
        return {0, kNone};
      return {position, tasks_.add({child_of(rule, position), wanted, pending})};
    };
    if (action == Action::Push) {
      if (pending_pop == kNone) return with_origin(0, low(members_at(0).front()), kNone);
      const auto [memory, part, outer, rest] = pending_pops_[pending_pop];
      return rule.memory == memory ? with_origin(part, outer, rest) : std::pair{0U, kNone};
    }
    const Id source = source_of(action);
    if (is_internal(action) || detail == kNone) {
      const bool fires =
          is_internal(action) ? passes(rule.test, Outcome{detail}) : rule.memory == kNone;
      return fires ? with_origin(source, origin, pending_pop) : std::pair{0U, kNone};
    }
    for (const auto member : members_at(source)) {
      for (const auto& link : subsets_.links(detail, part_of(action), low(member), rule.memory)) {
        if (link.outer != origin) continue;
        return with_origin(source, low(member),
                           pending_pops_.add({rule.memory, part_of(action), origin, pending_pop}));
      }
    }
    return {0, kNone};
  }

  const Tree& tree_;
  std::vector<Id> symbols_;
  Subsets subsets_;
  Outcome same_shape_;
  two_way::Terms shapes_{true};
  std::vector<Cell> cells_{{kNone, {kEmpty, kEmpty}, two_way::Terms::kLeaf}};
  std::vector<Node> nodes_;
  // A task is (state, origin, pending pop). A pending pop is one above the node whose push is below
  // it: (memory symbol, part, that part's origin, the pending pop for that part).
  TupleTable<3> tasks_;
  TupleTable<4> pending_pops_;
};

}  // namespace

std::vector<Id> symbols_of(const Vtam& vtam, const Tree& tree) {
  std::vector<Id> by_label(tree.labels().size());
  for (Id label = 0; label < by_label.size(); ++label)
    by_label[label] = vtam.parts().labels.find(tree.labels()[label]);
  std::vector<Id> symbols(tree.node_count());
  for (Id node = 0; node < tree.node_count(); ++node) {
    const Id symbol = by_label[tree.label(node)];
    const bool fits =
        symbol != kNone && arity_of(vtam.parts().actions[symbol]) == tree.children(node).size();
    symbols[node] = fits ? symbol : kNone;
  }
  return symbols;
}

std::unique_ptr<Evaluation> by_shapes(const Vtam& vtam, const Tree& tree, Outcome same_shape,
                                      Budget& budget) {
  return std::make_unique<SubsetRun>(vtam, tree, same_shape, budget);
}

}  // namespace hedgerow::vtam
