#include "hedgerow/formats/trace.hpp"

#include <fmt/core.h>

#include "automata/nested/tracing.hpp"
#include "automata/ranked/runs.hpp"
#include "automata/vtam/actions.hpp"
#include "automata/vtam/runs.hpp"
#include "core/text.hpp"
#include "core/trees.hpp"
#include "core/words.hpp"
#include "formats/string_lexer.hpp"

namespace hedgerow {
namespace {

// The node at which a walk in document order stands.
class Dewey {
 public:
  void open() {
    if (!path_.empty()) ++path_.back();
    path_.push_back(0);
  }
  void close() { path_.pop_back(); }

  // The middle of a long path is left out, or a deep tree's trace would be quadratic.
  [[nodiscard]] std::string text() const {
    constexpr std::size_t kStepsAtEachEnd = 6;
    const std::size_t depth = path_.size() - 1;
    if (depth == 0) return "ε";
    std::string text;
    for (std::size_t step = 0; step < depth; ++step) {
      if (step == kStepsAtEachEnd && depth > 3 * kStepsAtEachEnd) {
        text += fmt::format(".({} more)", depth - 2 * kStepsAtEachEnd);
        step = depth - kStepsAtEachEnd;
      }
      text += fmt::format("{}{}", step == 0 ? "" : ".", path_[step]);
    }
    return text;
  }

 private:
  std::vector<Id> path_;
};

std::string name_in(const Names& names, Id id) {
  return id == kNone ? "⊥" : rule_name(names[id]);
}

std::vector<std::string> names_if_several(const Names& names, const std::vector<Id>& states) {
  std::vector<std::string> shown;
  if (states.size() < 2) return shown;
  shown.reserve(states.size());
  for (const Id state : states) shown.emplace_back(names[state]);
  return shown;
}

std::vector<TraceStep> steps_of(const nested::AnyKind& automaton, const NestedTrace& trace,
                                Kind kind, const Names& states, const Names& symbols,
                                Budget& budget) {
  std::vector<TraceStep> steps;
  if (trace.states.empty()) return steps;
  steps.push_back({"start", {}, std::string(states[trace.states[0]])});
  Dewey node;
  std::vector<Id> before_open;
  for (std::size_t at = 0; at < trace.symbols.size(); ++at) {
    budget.tick(8);
    const Letter letter = trace.word.letters[at];
    const std::string label = rule_name(trace.word.labels[letter.id]);
    const std::string from = name_in(states, trace.states[at]);
    const std::string to = name_in(states, trace.states[at + 1]);
    const std::string symbol = name_in(symbols, trace.symbols[at]);
    TraceStep step{std::to_string(at + 1), {}, std::string(states[trace.states[at + 1]])};
    const bool on_word = kind == Kind::Nwa;
    if (letter.sort == Sort::Internal) {
      step.rule = fmt::format("internal {} {} → {}", label, from, to);
    } else if (letter.sort == Sort::Call) {
      step.rule = kind == Kind::Pfa ? fmt::format("down {} {} → {}", label, from, to)
                                    : fmt::format("{} {} {} → {} {}", on_word ? "call" : "open",
                                                  label, from, to, symbol);
    } else if (kind == Kind::Pfa) {
      step.rule = fmt::format("up {} {} → {}; side {} {} → {}", label, from, symbol,
                              name_in(states, before_open.back()), symbol, to);
    } else {
      step.rule =
          fmt::format("{} {} {} {} → {}", on_word ? "return" : "close", label, from, symbol, to);
    }
    if (!on_word && letter.sort == Sort::Call) {
      node.open();
      before_open.push_back(trace.states[at]);
      step.place = fmt::format("(open, {})", node.text());
    } else if (!on_word) {
      step.place = fmt::format("(close, {})", node.text());
      node.close();
      before_open.pop_back();
    }
    steps.push_back(std::move(step));
  }
  const auto possible = nested::possible_states(automaton, trace, budget);
  for (std::size_t at = 0; at < steps.size(); ++at)
    steps[at].possible = names_if_several(states, possible[at]);
  return steps;
}

std::vector<TraceStep> steps_of(const Sta& sta, const Trace& trace, Budget& budget) {
  return steps_of(sta, std::get<NestedTrace>(trace), Kind::Sta, sta.parts().states,
                  sta.parts().stack, budget);
}

std::vector<TraceStep> steps_of(const Pfa& pfa, const Trace& trace, Budget& budget) {
  return steps_of(pfa, std::get<NestedTrace>(trace), Kind::Pfa, pfa.parts().states,
                  pfa.parts().node_states, budget);
}

std::vector<TraceStep> steps_of(const Nwa& nwa, const Trace& trace, Budget& budget) {
  return steps_of(nwa, std::get<NestedTrace>(trace), Kind::Nwa, nwa.parts().states,
                  nwa.parts().stack, budget);
}

// A step for each node, children first. A large shared tree gets one for each node as stored.
template <class Describe>
std::vector<TraceStep> node_steps(const Tree& tree, Budget& budget, Describe describe_node) {
  constexpr std::uint64_t kLargestUnfolded = 1000;
  std::vector<TraceStep> steps;
  const auto add = [&](Id node, std::string place) {
    budget.tick(8);
    TraceStep step = describe_node(node);
    step.place = std::move(place);
    if (!step.rule.empty()) steps.push_back(std::move(step));
  };
  if (tree.size() > std::max<std::uint64_t>(kLargestUnfolded, tree.node_count())) {
    for (Id node = 0; node < tree.node_count(); ++node) {
      std::string place = fmt::format("${} = {}", node + 1, term_name(tree.label_name(node)));
      for (const Id& child : tree.children(node)) {
        place += fmt::format("{}${}", &child == tree.children(node).data() ? "(" : ", ", child + 1);
      }
      add(node, place + (tree.children(node).empty() ? "" : ")"));
    }
    return steps;
  }
  Dewey at;
  walk(
      tree, tree.root(),
      [&](Id) {
        at.open();
        return true;
      },
      [&](Id node) {
        add(node, at.text());
        at.close();
      });
  return steps;
}

// `f(p, q) → r`, where `shown(node)` is what a node has. Nodes above a stuck one get no rule.
template <class Shown>
std::string ranked_rule(const RankedTrace& trace, Id node, Shown shown) {
  const auto children = trace.tree.children(node);
  std::string rule = rule_name(trace.tree.label_name(node));
  for (const Id& child : children) {
    if (trace.states[child].empty()) return {};
    rule += (&child == children.data() ? "(" : ", ") + shown(child);
  }
  return rule + (children.empty() ? " → " : ") → ") +
         (trace.states[node].empty() ? "no state" : shown(node));
}

std::vector<TraceStep> steps_of(const Ta& ta, const Trace& any, Budget& budget) {
  const auto& trace = std::get<RankedTrace>(any);
  const Names& names = ta.parts().states;
  const auto shown = [&](Id node) { return ranked::states_text(trace.states[node], names); };
  const auto possible = ranked::possible_states(ta, trace.tree, budget);
  return node_steps(trace.tree, budget, [&](Id node) {
    const auto& states = trace.states[node];
    TraceStep step{{},
                   ranked_rule(trace, node, shown),
                   states.size() == 1 ? std::string(names[states[0]]) : shown(node)};
    // The trace of a rejected tree has all the states already.
    if (states.size() == 1) step.possible = names_if_several(names, possible[node]);
    return step;
  });
}

std::vector<TraceStep> steps_of(const Vtam& automaton, const Trace& any, Budget& budget) {
  const auto& trace = std::get<VtamTrace>(any);
  const Vtam::Parts& parts = automaton.parts();
  const auto memory = [&](Id node) {
    return vtam::memory_text(trace.memories, trace.memory[node]);
  };
  const auto shown = [&](Id node) {
    return fmt::format("{}({})", name_in(parts.states, trace.run.states[node][0]), memory(node));
  };
  const auto possible = vtam::possible_states(automaton, trace.run.tree, budget);
  return node_steps(trace.run.tree, budget, [&](Id node) {
    TraceStep step{{}, ranked_rule(trace.run, node, shown), {}};
    if (!step.rule.empty() && trace.tests[node] != MemoryTest::None) {
      step.rule += fmt::format("  [test {}: {}]", vtam::name_of(trace.tests[node]),
                               node == trace.run.stuck ? "fails" : "holds");
    }
    if (trace.memory[node] != kNone) {
      step.state = parts.states[trace.run.states[node][0]];
      step.memory = memory(node);
      step.possible = names_if_several(parts.states, possible[node]);
    }
    return step;
  });
}

}  // namespace

std::vector<TraceStep> describe(const Automaton& automaton, const Trace& trace, Budget& budget) {
  return std::visit([&](const auto& model) { return steps_of(model, trace, budget); }, automaton);
}

}  // namespace hedgerow
