#include "stepped_run.hpp"

#include <fmt/core.h>

#include <utility>

#include "hedgerow/formats/trace.hpp"
#include "internal/inputs.hpp"
#include "internal/ranked.hpp"
#include "internal/vtam.hpp"
#include "state_graph.hpp"

namespace hedgerow::viz {
namespace {

SteppedRun::Comparison comparison_at(const Vtam::Parts& parts, const VtamTrace& trace, Id node) {
  const auto children = trace.run.tree.children(node);
  const bool holds = node != trace.run.stuck;
  const bool alike = holds == (trace.tests[node] == MemoryTest::Equal);
  const bool by_shape = parts.relation == Relation::Structural;
  const Action action = parts.actions[parts.labels.find(trace.run.tree.label_name(node))];
  const char* outcome = !holds                         ? "fails"
                        : vtam::source_of(action) == 0 ? "holds; the left memory is kept"
                                                       : "holds; the right memory is kept";
  return {trace.memory[children[0]], trace.memory[children[1]],
          by_shape ? (alike ? "≡" : "≢") : (alike ? "=" : "≠"),
          fmt::format("The test “{}” {}.", vtam::name_of(trace.tests[node]), outcome)};
}

// Replays a trace, and notes for each step what the viewer must show.
class StepRecorder {
 public:
  StepRecorder(const Automaton& automaton, const Input& input, const Scene& picture, Budget& budget)
      : kind_(kind_of(automaton)),
        picture_(picture),
        trace_(trace(automaton, input, budget)),
        descriptions_(describe(automaton, trace_, budget)) {
    std::visit([&](const auto& model) { record(model); }, automaton);
    const RunResult outcome = run(automaton, input, budget);
    result_.accepted = outcome.accepted;
    SteppedRun::Step verdict =
        stuck_step_ == kNone ? result_.steps.back() : result_.steps[stuck_step_];
    verdict.time = end_time_;
    verdict.text = outcome ? "Accepted." : "Rejected: " + outcome.reason + ".";
    if (stuck_node_ != kNone) verdict.node = stuck_node_;
    std::erase_if(verdict.highlighted,
                  [](const std::string& id) { return !id.starts_with("state"); });
    result_.steps.push_back(std::move(verdict));
  }

  SteppedRun take() && { return std::move(result_); }

 private:
  void record(const Sta& sta) { record_nested(sta.parts().stack, nullptr); }
  void record(const Nwa& nwa) { record_nested(nwa.parts().stack, nullptr); }
  void record(const Pfa& pfa) { record_nested(pfa.parts().node_states, &pfa.parts().states); }

  // The node of each letter: its own in a word, and one for both events in a tree.
  std::vector<Id> add_letters(const NestedWord& word) {
    const bool as_tree = kind_ != Kind::Nwa && !why_not_a_tree(word);
    std::vector<Id> node_at;
    Id open = kNone;
    for (const Letter letter : word.letters) {
      if (as_tree && letter.sort == Sort::Return) {
        node_at.push_back(std::exchange(open, result_.nodes[open].parent));
        continue;
      }
      node_at.push_back(count(result_.nodes));
      result_.nodes.push_back({as_tree ? std::string(word.labels[letter.id])
                                       : letter_text(letter.sort, word.labels[letter.id]),
                               open});
      if (as_tree) open = node_at.back();
    }
    return node_at;
  }

  // A PFA has `forest_states`, and keeps the state before each open node where others keep a
  // symbol.
  void record_nested(const Names& symbols, const Names* forest_states) {
    const auto& run = std::get<NestedTrace>(trace_);
    const std::vector<Id> node_at = add_letters(run.word);
    result_.steps.push_back(
        {run.states.empty() ? "There is no initial state." : "start in " + descriptions_[0].state});
    if (!run.states.empty()) result_.steps[0].highlighted = {state_id(run.states[0])};
    std::vector<Id> before_open;
    for (std::size_t at = 0; at < run.symbols.size(); ++at) {
      const Id from = run.states[at];
      const Id to = run.states[at + 1];
      const Sort sort = run.word.letters[at].sort;
      SteppedRun::Step step{
          descriptions_[at + 1].rule, node_at[at], {state_id(to)}, result_.steps.back().top};
      step.time = static_cast<Id>(at + 1);
      SteppedRun::Node& node = result_.nodes[step.node];
      (sort == Sort::Call && kind_ != Kind::Nwa ? node.opening : node.closing) =
          descriptions_[at + 1].state;
      if (node.opened == kNone) node.opened = count(result_.steps);
      if (sort != Sort::Call || kind_ == Kind::Nwa) node.closed = count(result_.steps);
      if (sort == Sort::Return && forest_states != nullptr) {
        step.highlighted.insert(
            step.highlighted.end(),
            {edge_id(from, run.symbols[at], kUpward), edge_id(before_open.back(), to, kClosing)});
        node.note = symbols[run.symbols[at]];
      } else {
        step.highlighted.push_back(edge_id(from, to,
                                           sort == Sort::Call     ? kOpening
                                           : sort == Sort::Return ? kClosing
                                                                  : kLevel));
      }
      if (sort == Sort::Call) {
        result_.stack.push_back({std::string(forest_states != nullptr ? (*forest_states)[from]
                                                                      : symbols[run.symbols[at]]),
                                 step.top});
        step.top = count(result_.stack) - 1;
        before_open.push_back(from);
      } else if (sort == Sort::Return && step.top != kNone) {
        step.top = result_.stack[step.top].below;
        before_open.pop_back();
      }
      result_.steps.push_back(std::move(step));
    }
    end_time_ = count(run.symbols) + 1;
    if (run.symbols.size() < node_at.size()) stuck_node_ = node_at[run.symbols.size()];
  }

  void record(const Ta& ta) {
    const auto& run = std::get<RankedTrace>(trace_);
    result_.store_name = "States that wait for a parent";
    record_ranked(run, ta.parts().states, [&](Id node, SteppedRun::Step& step) {
      const auto children = run.tree.children(node);
      const Id symbol = ta.symbol(run.tree.label_name(node), children.size());
      for (const Ta::Rule& rule :
           symbol == kNone ? std::span<const Ta::Rule>() : ta.rules_of(symbol)) {
        const auto fits = [&](Id argument, Id child) {
          const auto allowed = ta.members(argument);
          return std::any_of(run.states[child].begin(), run.states[child].end(),
                             [&](Id state) { return contains(allowed, state); });
        };
        const auto arguments = ta.arguments(rule);
        if (contains(run.states[node], rule.to) &&
            std::equal(arguments.begin(), arguments.end(), children.begin(), fits))
          highlight_rule(&rule - ta.parts().rules.data(), step);
      }
    });
  }

  void record(const Vtam& automaton) {
    const auto& run = std::get<VtamTrace>(trace_);
    const Vtam::Parts& parts = automaton.parts();
    result_.store_name = "Memory";
    result_.memories = run.memories;
    const auto top_of = [&](Id node) {
      return run.memories.children(run.memory[node]).empty()
                 ? kNone
                 : parts.memory.find(run.memories.label_name(run.memory[node]));
    };
    record_ranked(run.run, parts.states, [&](Id node, SteppedRun::Step& step) {
      step.memory = run.memory[node];
      step.top = kNone;
      if (run.tests[node] != MemoryTest::None) step.comparison = comparison_at(parts, run, node);
      if (step.memory == kNone) return;
      const auto children = run.run.tree.children(node);
      const auto state_of = [&](std::size_t at) {
        return children.empty() ? kNone : run.run.states[children[at]][0];
      };
      const Id symbol = parts.labels.find(run.run.tree.label_name(node));
      const Action action = parts.actions[symbol];
      const Id memory = action == Action::Push ? top_of(node)
                        : vtam::is_pop(action) ? top_of(children[vtam::source_of(action)])
                                               : kNone;
      const Vtam::Rule rule{symbol, state_of(0),     state_of(1),
                            memory, run.tests[node], run.run.states[node][0]};
      const auto [first, last] = std::equal_range(parts.rules.begin(), parts.rules.end(), rule);
      if (first != last) highlight_rule(first - parts.rules.begin(), step);
    });
  }

  void highlight_rule(std::ptrdiff_t index, SteppedRun::Step& step) const {
    const auto rule = static_cast<std::size_t>(index);
    if (rule < picture_.box_of_rule.size() && picture_.box_of_rule[rule] != kNone)
      step.highlighted.push_back(box_id(picture_.box_of_rule[rule]));
  }

  template <class AddRule>
  void record_ranked(const RankedTrace& run, const Names& states, AddRule add_rule) {
    result_.steps.push_back({"start at the leaves"});
    Id open = kNone;
    Id top = kNone;
    Id time = 0;
    const auto enter = [&](Id node) {
      ++time;
      result_.nodes.push_back({std::string(run.tree.label_name(node)), open});
      open = count(result_.nodes) - 1;
    };
    for_each_event(run.tree, enter, [&](Id node) {
      ++time;
      const Id shown = std::exchange(open, result_.nodes[open].parent);
      const auto children = run.tree.children(node);
      if (node == run.stuck) stuck_node_ = shown;
      for (std::size_t child = 0; child < children.size(); ++child) top = result_.stack[top].below;
      result_.stack.push_back(
          {run.states[node].empty() ? "no state" : ranked::states_text(run.states[node], states),
           top});
      top = count(result_.stack) - 1;
      if (std::any_of(children.begin(), children.end(),
                      [&](Id child) { return run.states[child].empty(); }))
        return;
      result_.nodes[shown].opened = result_.nodes[shown].closed = count(result_.steps);
      result_.nodes[shown].note = result_.stack[top].symbol;
      SteppedRun::Step step{descriptions_.at(result_.steps.size() - 1).rule, shown, {}, top};
      for (const Id state : run.states[node]) step.highlighted.push_back(state_id(state));
      step.time = time;
      add_rule(node, step);
      if (node == run.stuck) stuck_step_ = count(result_.steps);
      result_.steps.push_back(std::move(step));
    });
    end_time_ = time + 1;
  }

  SteppedRun result_;
  Kind kind_;
  const Scene& picture_;
  Trace trace_;
  std::vector<TraceStep> descriptions_;
  Id stuck_node_ = kNone;
  Id stuck_step_ = kNone;
  Id end_time_ = 0;
};

}  // namespace

bool is_steppable(const Input& input) {
  constexpr std::uint64_t kLargestInput = 20'000;
  return std::visit([](const auto& any) { return any.size(); }, input) <= kLargestInput;
}

SteppedRun stepped_run_of(const Automaton& automaton, const Input& input, const Scene& picture,
                          Budget& budget) {
  if (!is_steppable(input)) {
    throw LimitReached(Limit::Size,
                       "a page steps through at most 20,000 nodes or letters; an SVG picture shows "
                       "a part of a larger run");
  }
  const bool on_tree = kind_of(automaton) == Kind::Ta || kind_of(automaton) == Kind::Vtam;
  return StepRecorder(automaton, on_tree ? Input(unfolded(as_tree(input))) : input, picture, budget)
      .take();
}

}  // namespace hedgerow::viz
