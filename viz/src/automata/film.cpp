#include "film.hpp"

#include <fmt/core.h>

#include "automata/ranked/runs.hpp"
#include "automata/vtam/actions.hpp"
#include "core/trees.hpp"
#include "core/words.hpp"
#include "hedgerow/formats/trace.hpp"
#include "state_graph.hpp"

namespace hedgerow::viz {
namespace {

class Director {
 public:
  Director(const Automaton& automaton, const Input& input, const Scene& picture, Budget& budget)
      : kind_(kind_of(automaton)),
        picture_(picture),
        trace_(trace(automaton, input, budget)),
        told_(describe(automaton, trace_, budget)) {
    std::visit([&](const auto& model) { shoot(model); }, automaton);
    const RunResult result = run(automaton, input, budget);
    film.accepted = result.accepted;
    Film::Step verdict = film.steps.back();
    verdict.text = result ? "Accepted." : "Rejected: " + result.reason + ".";
    if (fatal_node_ != kNone) verdict.node = fatal_node_;
    std::erase_if(verdict.lit, [](const std::string& id) { return !id.starts_with("state"); });
    film.steps.push_back(std::move(verdict));
  }

  Film film;

 private:
  void shoot(const Sta& sta) { shoot_nested(sta.parts().stack, nullptr); }
  void shoot(const Nwa& nwa) { shoot_nested(nwa.parts().stack, nullptr); }
  void shoot(const Pfa& pfa) { shoot_nested(pfa.parts().node_states, &pfa.parts().states); }

  // The node of each letter: its own in a word, and one for both events in a tree.
  std::vector<Id> add_letters(const NestedWord& word) {
    const bool as_tree = kind_ != Kind::Nwa && !why_not_a_tree(word);
    std::vector<Id> node_at;
    Id open = kNone;
    for (const Letter letter : word.letters) {
      if (as_tree && letter.sort == Sort::Return) {
        node_at.push_back(std::exchange(open, film.nodes[open].parent));
        continue;
      }
      node_at.push_back(count(film.nodes));
      film.nodes.push_back({as_tree ? std::string(word.labels[letter.id])
                                    : letter_text(letter.sort, word.labels[letter.id]),
                            open});
      if (as_tree) open = node_at.back();
    }
    return node_at;
  }

  // A PFA has `forest_states`, and keeps the state before each open node where others keep a
  // symbol.
  void shoot_nested(const Names& symbols, const Names* forest_states) {
    const auto& run = std::get<NestedTrace>(trace_);
    const std::vector<Id> node_at = add_letters(run.word);
    film.steps.push_back(
        {run.states.empty() ? "There is no initial state." : "start in " + told_[0].state});
    if (!run.states.empty()) film.steps[0].lit = {state_id(run.states[0])};
    std::vector<Id> before_open;
    for (std::size_t at = 0; at < run.symbols.size(); ++at) {
      const Id from = run.states[at];
      const Id to = run.states[at + 1];
      const Sort sort = run.word.letters[at].sort;
      Film::Step step{told_[at + 1].rule, node_at[at], {state_id(to)}, film.steps.back().top};
      Film::Node& node = film.nodes[step.node];
      if (node.opened == kNone) node.opened = count(film.steps);
      if (sort != Sort::Call || kind_ == Kind::Nwa) node.closed = count(film.steps);
      if (sort == Sort::Return && forest_states != nullptr) {
        step.lit.insert(step.lit.end(), {edge_id(from, run.symbols[at], kUpward),
                                         edge_id(before_open.back(), to, kClosing)});
        node.note = symbols[run.symbols[at]];
      } else {
        step.lit.push_back(edge_id(from, to,
                                   sort == Sort::Call     ? kOpening
                                   : sort == Sort::Return ? kClosing
                                                          : kLevel));
      }
      if (sort == Sort::Call) {
        film.stack.push_back({std::string(forest_states != nullptr ? (*forest_states)[from]
                                                                   : symbols[run.symbols[at]]),
                              step.top});
        step.top = count(film.stack) - 1;
        before_open.push_back(from);
      } else if (sort == Sort::Return && step.top != kNone) {
        step.top = film.stack[step.top].below;
        before_open.pop_back();
      }
      film.steps.push_back(std::move(step));
    }
    if (run.symbols.size() < node_at.size()) fatal_node_ = node_at[run.symbols.size()];
  }

  void shoot(const Ta& ta) {
    const auto& run = std::get<RankedTrace>(trace_);
    film.store_name = "States that wait for a parent";
    shoot_ranked(run, ta.parts().states, [&](Id node, Film::Step& step) {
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
          light(index_in(ta.parts().rules, rule), step);
      }
    });
  }

  void shoot(const Vtam& automaton) {
    const auto& run = std::get<VtamTrace>(trace_);
    const Vtam::Parts& parts = automaton.parts();
    film.store_name = "Memory";
    film.memories = run.memories;
    const auto top_of = [&](Id node) {
      return run.memories.children(run.memory[node]).empty()
                 ? kNone
                 : parts.memory.find(run.memories.label_name(run.memory[node]));
    };
    shoot_ranked(run.run, parts.states, [&](Id node, Film::Step& step) {
      step.memory = run.memory[node];
      step.top = kNone;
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
      if (contains(parts.rules, rule)) light(position_of(parts.rules, rule), step);
    });
  }

  void light(Id rule, Film::Step& step) const {
    if (rule < picture_.box_of_rule.size() && picture_.box_of_rule[rule] != kNone)
      step.lit.push_back(box_id(picture_.box_of_rule[rule]));
  }

  template <class AddRule>
  void shoot_ranked(const RankedTrace& run, const Names& states, AddRule add_rule) {
    film.steps.push_back({"start at the leaves"});
    Id open = kNone;
    Id top = kNone;
    const auto enter = [&](Id node) {
      film.nodes.push_back({std::string(run.tree.label_name(node)), open});
      open = count(film.nodes) - 1;
      return true;
    };
    walk(run.tree, run.tree.root(), enter, [&](Id node) {
      const Id shown = std::exchange(open, film.nodes[open].parent);
      const auto children = run.tree.children(node);
      if (node == run.stuck) fatal_node_ = shown;
      for (std::size_t child = 0; child < children.size(); ++child) top = film.stack[top].below;
      film.stack.push_back(
          {run.states[node].empty() ? "no state" : ranked::states_text(run.states[node], states),
           top});
      top = count(film.stack) - 1;
      if (std::any_of(children.begin(), children.end(),
                      [&](Id child) { return run.states[child].empty(); }))
        return;
      film.nodes[shown].opened = film.nodes[shown].closed = count(film.steps);
      film.nodes[shown].note = film.stack[top].symbol;
      Film::Step step{told_.at(film.steps.size() - 1).rule, shown, {}, top};
      for (const Id state : run.states[node]) step.lit.push_back(state_id(state));
      add_rule(node, step);
      film.steps.push_back(std::move(step));
    });
  }

  Kind kind_;
  const Scene& picture_;
  Trace trace_;
  std::vector<TraceStep> told_;
  Id fatal_node_ = kNone;
};

}  // namespace

Film film_of(const Automaton& automaton, const Input& input, const Scene& picture, Budget& budget) {
  constexpr std::uint64_t kLargestInput = 20'000;
  if (std::visit([](const auto& any) { return any.size(); }, input) > kLargestInput) {
    throw LimitReached(Limit::Size,
                       "a page steps through at most 20,000 nodes or letters; an SVG picture shows "
                       "a part of a larger run");
  }
  const bool on_tree = kind_of(automaton) == Kind::Ta || kind_of(automaton) == Kind::Vtam;
  return Director(automaton, on_tree ? Input(unfolded(as_tree(input))) : input, picture, budget)
      .film;
}

}  // namespace hedgerow::viz
