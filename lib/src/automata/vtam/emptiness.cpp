#include "automata/vtam/emptiness.hpp"

#include <fmt/core.h>

#include "automata/two_way/explain.hpp"
#include "automata/two_way/pruning.hpp"
#include "automata/two_way/reconstruction.hpp"
#include "automata/vtam/actions.hpp"
#include "automata/vtam/runs.hpp"
#include "core/text.hpp"
#include "core/trees.hpp"

namespace hedgerow::vtam {
namespace {

using two_way::ClauseKind;
using two_way::Saturation;

ClauseKind clause_kind_of(Action action, const Vtam::Rule& rule) {
  if (action == Action::Int0) return ClauseKind::Leaf;
  if (action == Action::Push) return ClauseKind::Push;
  if (is_internal(action)) {
    if (rule.test == MemoryTest::None) return ClauseKind::Internal;
    return rule.test == MemoryTest::Equal ? ClauseKind::Related : ClauseKind::Unrelated;
  }
  if (rule.memory == kNone) return ClauseKind::PopEmpty;
  return part_of(action) == 0 ? ClauseKind::PopLeft : ClauseKind::PopRight;
}

std::vector<bool> useful_candidates(const two_way::Automaton& clauses, const std::vector<Id>& goals,
                                    Budget& budget) {
  return two_way::relevant_to(goals, clauses, two_way::may_apply(clauses, budget)).clauses;
}

// The first of the sorted `goals` to get a memory, or kNone.
Id reach_goal(Saturation& saturation, const std::vector<Id>& goals,
              std::uint64_t until_work = kHuge) {
  Id state = saturation.next_inhabited(until_work);
  while (state != kNone && !contains(goals, state)) state = saturation.next_inhabited(until_work);
  return state;
}

// Whether a proof for a goal can use the clause `marked`, if that can be found out in time. In the
// doubled automaton, the odd states are those whose proofs have used it.
std::optional<bool> can_use(const two_way::Automaton& plain, const std::vector<bool>& usable,
                            Id marked, std::vector<Id> goals, std::uint64_t until_work,
                            Budget& budget) {
  two_way::Automaton doubled{{}, plain.symbols, plain.by_shape, {}};
  for (Id state = 0; state < 2 * plain.states.size(); ++state)
    doubled.states.add(std::to_string(state));
  for (Id index = 0; index < plain.clauses.size(); ++index) {
    const auto [kind, head, first, second, symbol] = plain.clauses[index];
    for (Id side = 0; usable[index] && side < (kind == ClauseKind::Leaf ? 1 : 3); ++side) {
      const two_way::Clause clause{kind, 2 * head + (side == 0 ? 0 : 1),
                                   2 * first + (side == 1 ? 1 : 0),
                                   2 * second + (side == 2 ? 1 : 0), symbol};
      doubled.clauses.push_back(clause);
      if (index == marked && side == 0) ++doubled.clauses.emplace_back(clause).head;
    }
  }
  budget.tick(doubled.clauses.size());
  for (Id& goal : goals) goal = 2 * goal + 1;
  Saturation saturation(doubled, useful_candidates(doubled, goals, budget), budget);
  if (reach_goal(saturation, goals, until_work) != kNone) return true;
  return saturation.finished() ? std::optional(false) : std::nullopt;
}

// Whether a test can find two memories different only by what was pushed.
bool pushes_decide_differences(const Vtam& vtam) {
  const auto& rules = vtam.parts().rules;
  return has_syntactic_tests(vtam) &&
         std::any_of(rules.begin(), rules.end(),
                     [](const Vtam::Rule& rule) { return rule.test == MemoryTest::Different; });
}

// An accepting run, in which a rule is written as the first that reads its symbol.
// So the runs of several states on one tree are one. Where memories must differ as terms, a rule
// must also push the same.
std::optional<two_way::Reconstruction> accepting_run(const Vtam& vtam, Budget& budget,
                                                     std::uint64_t until_work) {
  const Vtam::Parts& parts = vtam.parts();
  const two_way::Automaton clauses = clauses_of(vtam);
  Saturation saturation(clauses, useful_candidates(clauses, parts.final, budget), budget);
  const Id goal = reach_goal(saturation, parts.final, until_work);
  if (goal == kNone) return std::nullopt;
  const bool pushes_matter = pushes_decide_differences(vtam);
  Memo<2> first_alike;
  std::vector<Id> labels(parts.rules.size());
  for (Id index = 0; index < labels.size(); ++index) {
    const Vtam::Rule& rule = parts.rules[index];
    labels[index] =
        first_alike.get({rule.symbol, pushes_matter ? rule.memory : kNone}, [&] { return index; });
  }
  return two_way::reconstruct(saturation, goal, labels, budget);
}

Tree input_of(const Vtam& vtam, const two_way::Reconstruction& run) {
  const Vtam::Parts& parts = vtam.parts();
  std::vector<bool> is_used(run.root + 1, false);
  is_used[run.root] = true;
  for (Id node = run.root; node != two_way::Terms::kLeaf; --node) {
    if (is_used[node]) is_used[run.nodes.left(node)] = is_used[run.nodes.right(node)] = true;
  }
  Tree tree;
  std::vector<Id> image(run.root + 1, kNone);
  for (Id node = two_way::Terms::kLeaf + 1; node <= run.root; ++node) {
    if (!is_used[node]) continue;
    const Id symbol = parts.rules[run.nodes.symbol(node)].symbol;
    const Action action = parts.actions[symbol];
    std::array children{image[run.nodes.left(node)], image[run.nodes.right(node)]};
    if (source_of(action) == 1) std::swap(children[0], children[1]);
    image[node] = tree.add(parts.labels[symbol], std::span(children).first(arity_of(action)));
  }
  return tree;
}

}  // namespace

two_way::Automaton clauses_of(const Vtam& vtam) {
  const Vtam::Parts& parts = vtam.parts();
  two_way::Automaton automaton{
      parts.states, parts.memory, parts.relation == Relation::Structural, {}};
  for (const Vtam::Rule& rule : parts.rules) {
    const Action action = parts.actions[rule.symbol];
    automaton.clauses.push_back({clause_kind_of(action, rule), rule.to,
                                 child_of(rule, source_of(action)),
                                 child_of(rule, 1 - source_of(action)), rule.memory});
  }
  return automaton;
}

std::optional<Tree> accepted_tree(const Vtam& vtam, Budget& budget, std::uint64_t until_work) {
  const auto run = accepting_run(vtam, budget, until_work);
  if (!run) return std::nullopt;
  Tree tree = input_of(vtam, *run);
  if (!pushes_decide_differences(vtam)) return tree;
  return minimal_dag(tree, tree.root());
}

Derivation emptiness_derivation(const Vtam& vtam, Budget& budget) {
  constexpr std::uint64_t kWorkWithoutPruning = 200'000;
  const Vtam::Parts& parts = vtam.parts();
  const two_way::Automaton clauses = clauses_of(vtam);
  std::vector<bool> usable = useful_candidates(clauses, parts.final, budget);
  auto saturation = std::make_unique<Saturation>(clauses, usable, budget);
  const Id goal = reach_goal(*saturation, parts.final);
  if (goal == kNone) {
    // The whole saturated set explains more than what pruning left of it.
    const std::vector<bool> all(usable.size(), true);
    auto whole = std::make_unique<Saturation>(clauses, all, budget);
    if (whole->saturate(budget.work() + kWorkWithoutPruning)) {
      saturation = std::move(whole);
      usable = all;
    }
  }
  Derivation derivation = two_way::explain(
      *saturation, goal,
      [&](Id rule) {
        return rule_text(vtam, parts.rules[rule]) +
               (usable[rule] ? "" : "; cannot lead to a final state");
      },
      budget);
  derivation.conclusion =
      goal == kNone ? "nothing more follows, and no final state has a memory"
                    : fmt::format("the final state {} has a memory", term_name(parts.states[goal]));
  return derivation;
}

Usage usage_of(const Vtam& vtam, Budget& budget) {
  constexpr std::uint64_t kWorkForOneStage = 5'000'000;
  constexpr std::uint64_t kWorkForOneRule = 100'000;
  const Vtam::Parts& parts = vtam.parts();
  const two_way::Automaton clauses = clauses_of(vtam);
  std::vector<bool> candidates = two_way::may_apply(clauses, budget);
  Saturation saturation(clauses, candidates, budget, true);
  const bool finished = saturation.saturate(budget.work() + kWorkForOneStage);
  const Saturation::Dependencies known = saturation.dependencies(parts.final);

  Usage usage{std::vector<bool>(parts.states.size(), false), known.used, {}};
  for (Id rule = 0; rule < candidates.size(); ++rule) {
    const Id head = parts.rules[rule].to;
    if (finished && !saturation.is_inhabited(head)) candidates[rule] = false;
    if (candidates[rule]) usage.reachable_states[head] = true;
  }
  if (finished && !vtam.has_tests()) {
    usage.finite = !known.unbounded;
    return usage;
  }
  candidates = two_way::relevant_to(parts.final, clauses, candidates).clauses;
  const std::uint64_t deadline = budget.work() + kWorkForOneStage;
  for (Id rule = 0; rule < candidates.size() && budget.work() < deadline; ++rule) {
    if (!candidates[rule] || known.used[rule]) continue;
    candidates[rule] =
        can_use(clauses, candidates, rule, parts.final, budget.work() + kWorkForOneRule, budget)
            .value_or(true);
  }
  two_way::Relevance left = two_way::relevant_to(parts.final, clauses, candidates);
  usage.useful_rules = std::move(left.clauses);
  if (known.unbounded || !left.cyclic) usage.finite = !known.unbounded;
  return usage;
}

}  // namespace hedgerow::vtam
