#include "automata/vtam/runs.hpp"

#include <fmt/core.h>

#include "automata/ranked/runs.hpp"
#include "automata/two_way/conjunctions.hpp"
#include "automata/vtam/actions.hpp"
#include "automata/vtam/evaluation.hpp"
#include "automata/vtam/run_search.hpp"
#include "core/sizes.hpp"
#include "core/text.hpp"
#include "core/trees.hpp"

namespace hedgerow::vtam {
namespace {

Id final_state(const Vtam& vtam, const Tree& tree, const Evaluation& runs) {
  for (const Id state : runs.states(tree.root())) {
    if (vtam.is_final(state)) return state;
  }
  return kNone;
}

// Where listing configurations takes long, less often decides. A few of them may show a run. So may
// the shapes alone: a run that needs no undecided test is a real one, and if there is none even
// when all such tests pass, there is none. Last, listing and saturation take turns, with ever more
// work. Gives nothing if the tree is accepted by a run that only saturation found.
std::unique_ptr<Evaluation> evaluate(const Vtam& vtam, const Tree& tree, bool need_real_runs,
                                     Budget& budget) {
  budget.begin("running");
  if (!has_syntactic_tests(vtam) || vtam.parts().memory.size() <= 1) {
    return by_shapes(vtam, tree, Outcome::Equal, budget);
  }
  const auto accepts = [&](const Evaluation& runs) {
    return final_state(vtam, tree, runs) != kNone;
  };
  SomeRuns few = by_few_configurations(vtam, tree, budget);
  if (few.complete || (!need_real_runs && accepts(*few.runs))) return std::move(few.runs);
  std::uint64_t work = cheap_listing(tree.node_count());
  if (auto runs = by_configurations(vtam, tree, budget.work() + work, budget)) return runs;
  if (auto sure = by_shapes(vtam, tree, Outcome::Neither, budget); accepts(*sure)) return sure;
  if (accepts(*few.runs)) return std::move(few.runs);
  few.runs.reset();
  if (!need_real_runs) {
    auto possible = by_shapes(vtam, tree, Outcome::Both, budget);
    if (!accepts(*possible)) return possible;
    std::optional<bool> accepted;
    while (!(accepted = has_accepting_run(vtam, tree, *possible, budget.work() + work, budget))) {
      work *= 4;
      if (auto runs = by_configurations(vtam, tree, budget.work() + work / 2, budget)) return runs;
    }
    if (accepted == true) return nullptr;
  }
  return by_configurations(vtam, tree, kHuge, budget);
}

// A rule for the node's symbol and its children's states. At a stuck node, memory stopped it.
const Vtam::Rule* rule_stopped_by_memory(const Vtam& vtam, const Tree& tree, const Evaluation& runs,
                                         Id node) {
  const Id symbol = vtam.parts().labels.find(tree.label_name(node));
  const auto children = tree.children(node);
  if (symbol == kNone || children.size() != 2) return nullptr;
  const std::vector<Id> right = runs.states(children[1]);
  for (const Id left : runs.states(children[0])) {
    for (const Vtam::Rule& rule : rules_for(vtam, symbol, left)) {
      if (contains(right, rule.right)) return &rule;
    }
  }
  return nullptr;
}

std::string why_stuck(const Vtam& vtam, const Tree& tree, const Evaluation& runs, Id node) {
  const Vtam::Parts& parts = vtam.parts();
  const std::string_view label = tree.label_name(node);
  const auto children = tree.children(node);
  const Id symbol = parts.labels.find(label);
  if (symbol == kNone) return fmt::format("the label {} is not in the alphabet", quote(label));
  if (arity_of(parts.actions[symbol]) != children.size()) {
    return fmt::format("{} has arity {} in the alphabet, not {}", quote(label),
                       arity_of(parts.actions[symbol]), children.size());
  }
  if (children.empty()) return "no rule reads " + term_name(label);
  const Vtam::Rule* rule = rule_stopped_by_memory(vtam, tree, runs, node);
  if (rule == nullptr) {
    return fmt::format("no rule reads {}({}, {})", term_name(label),
                       ranked::states_text(runs.states(children[0]), parts.states),
                       ranked::states_text(runs.states(children[1]), parts.states));
  }
  const std::string text = "the rule " + rule_text(vtam, *rule);
  if (rule->test == MemoryTest::None) {
    return text + (rule->memory == kNone ? " needs the empty memory"
                                         : " finds no such symbol on top of the memory");
  }
  const bool by_shape = parts.relation == Relation::Structural;
  if (rule->test == MemoryTest::Equal)
    return text + " fails its test: the memories differ" + (by_shape ? " in shape" : "");
  return text + " fails its test: the memories " +
         (by_shape ? "have the same shape" : "are the same");
}

void add_memories(const Vtam& vtam, const std::vector<const Vtam::Rule*>& rules, VtamTrace& trace) {
  two_way::Terms terms(false);
  trace.memories.add(two_way::kBottom);
  for (Id node = 0; node < rules.size(); ++node) {
    Id memory = rules[node] == nullptr ? kNone : two_way::Terms::kLeaf;
    const auto children = trace.run.tree.children(node);
    if (rules[node] != nullptr && !children.empty()) {
      const Action action = vtam.parts().actions[rules[node]->symbol];
      memory = trace.memory[children[source_of(action)]];
      if (action == Action::Push) {
        const std::array parts{memory, trace.memory[children[1]]};
        memory = terms.add(rules[node]->memory, parts[0], parts[1]);
        if (memory == trace.memories.node_count())
          trace.memories.add(vtam.parts().memory[rules[node]->memory], parts);
      } else if (is_pop(action) && memory != two_way::Terms::kLeaf) {
        memory = trace.memories.children(memory)[part_of(action)];
      }
    }
    trace.memory.push_back(memory);
  }
}

std::string memory_text(const Tree& memories, Id node, int& room) {
  const auto parts = memories.children(node);
  if (parts.empty()) return std::string(two_way::kBottom);
  if (room-- <= 0) return "…";
  const std::string left = memory_text(memories, parts[0], room);
  return fmt::format("{}({},{})", term_name(memories.label_name(node)), left,
                     memory_text(memories, parts[1], room));
}

}  // namespace

std::string memory_text(const Tree& memories, Id node) {
  int room = 12;
  return memory_text(memories, node, room);
}

std::string rule_text(const Vtam& vtam, const Vtam::Rule& rule) {
  const Vtam::Parts& parts = vtam.parts();
  const Action action = parts.actions[rule.symbol];
  std::string text = term_name(parts.labels[rule.symbol]);
  if (action != Action::Int0) {
    text += fmt::format("({}, {})", term_name(parts.states[rule.left]),
                        term_name(parts.states[rule.right]));
  }
  text += " → " + term_name(parts.states[rule.to]);
  if (rule.test != MemoryTest::None) text += fmt::format(" if {}", name_of(rule.test));
  if (action == Action::Push || is_pop(action)) {
    text += fmt::format(" ({} {})", name_of(action),
                        rule.memory == kNone ? "⊥" : term_name(parts.memory[rule.memory]));
  }
  return text;
}

RunResult run_tree(const Vtam& vtam, const Tree& tree, Budget& budget) {
  const auto runs = evaluate(vtam, tree, false, budget);
  if (runs == nullptr || final_state(vtam, tree, *runs) != kNone) return {true, {}, {}, {}};
  if (const auto states = runs->states(tree.root()); !states.empty())
    return ranked::not_final(states, vtam.parts().states);
  ranked::Stuck stuck =
      ranked::find_stuck(tree, [&](Id node) { return !runs->states(node).empty(); });
  stuck.result.reason += ": " + why_stuck(vtam, tree, *runs, stuck.node);
  const std::vector<Id> symbols = symbols_of(vtam, tree);
  const auto foreign =
      static_cast<Id>(std::find(symbols.begin(), symbols.end(), kNone) - symbols.begin());
  if (symbols[stuck.node] != kNone && foreign < symbols.size()) {
    stuck.result.reason += "; also, " + why_stuck(vtam, tree, *runs, foreign);
  }
  return stuck.result;
}

std::vector<std::vector<Id>> possible_states(const Vtam& vtam, const Tree& tree, Budget& budget) {
  const auto runs = evaluate(vtam, tree, true, budget);
  std::vector<std::vector<Id>> states(tree.node_count());
  for (Id node = 0; node < tree.node_count(); ++node) states[node] = runs->states(node);
  return states;
}

VtamTrace trace_tree(const Vtam& vtam, const Tree& tree, Budget& budget) {
  const auto runs = evaluate(vtam, tree, true, budget);
  const auto any_task = [&](Id node) {
    const std::vector<Id> states = runs->states(node);
    return states.empty() ? kNone : runs->task_for(node, states.front());
  };
  const Id final = final_state(vtam, tree, *runs);
  const Id root_task = final == kNone ? any_task(tree.root()) : runs->task_for(tree.root(), final);
  const Id stuck = root_task != kNone ? kNone : ranked::find_stuck(tree, [&](Id node) {
                                                  return any_task(node) != kNone;
                                                }).node;
  const Vtam::Rule* stopped =
      stuck == kNone ? nullptr : rule_stopped_by_memory(vtam, tree, *runs, stuck);

  VtamTrace trace;
  std::vector<const Vtam::Rule*> rules;
  // The rules of the nodes that are being copied, innermost last.
  std::vector<const Vtam::Rule*> open;
  const auto delegate = [&](Id node, Id task) {
    budget.tick();
    const auto children = tree.children(node);
    const Evaluation::Choice choice =
        task == kNone ? Evaluation::Choice{} : runs->last_step(node, task);
    open.push_back(choice.rule);
    std::vector<Id> tasks;
    for (Id at = 0; at < children.size(); ++at) {
      if (task != kNone) {
        tasks.push_back(choice.children.at(at));
      } else {
        tasks.push_back(node == stuck && stopped != nullptr
                            ? runs->task_for(children[at], child_of(*stopped, at))
                            : any_task(children[at]));
      }
    }
    return tasks;
  };
  trace.run.tree = specialized(
      tree, root_task, delegate, [&](Id node, Id /*task*/, std::span<const Id> /*children*/) {
        if (node == stuck) trace.run.stuck = count(rules);
        rules.push_back(open.back());
        open.pop_back();
        trace.run.states.push_back(rules.back() == nullptr ? std::vector<Id>()
                                                           : std::vector{rules.back()->to});
        const Vtam::Rule* tested = node == stuck ? stopped : rules.back();
        trace.tests.push_back(tested == nullptr ? MemoryTest::None : tested->test);
      });
  add_memories(vtam, rules, trace);
  return trace;
}

}  // namespace hedgerow::vtam
