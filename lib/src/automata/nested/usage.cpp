// The path edges and summaries of a finished search form a grammar of all runs. A rule is useful if
// the start symbol reaches it there, and the language is unbounded if it reaches a cycle.
#include "automata/nested/usage.hpp"

#include "automata/nested/parts.hpp"
#include "automata/nested/summaries.hpp"
#include "core/graph.hpp"

namespace hedgerow::nested {
namespace {

class Grammar {
 public:
  Grammar(const Nwa& nwa, Universe universe, const Summaries& search, Budget& budget)
      : nwa_(nwa), search_(search), budget_(budget) {
    const Nwa::Parts& parts = nwa.parts();
    // The first vertices are the path edges.
    vertices_ = search.path_edge_count();
    start_ = take(1);
    prefixes_ = take(search.contexts().size());
    calls_ = take(parts.calls.size());
    internals_ = take(parts.internals.size());
    returns_ = take(parts.returns.size());
    for (Id path_edge = 0; path_edge < search.path_edge_count(); ++path_edge)
      add_path_edge(path_edge, universe);
    for (const auto& call_group : search.call_groups()) add_call_group(call_group);
  }

  [[nodiscard]] Usage usage() const {
    const Nwa::Parts& parts = nwa_.parts();
    const Reach from_start = reach(vertices_, edges_, start_);
    const auto stretch = [&](Id first, std::size_t size) {
      const auto begin = from_start.reached.begin() + first;
      return std::vector<bool>(begin, begin + static_cast<std::ptrdiff_t>(size));
    };
    Usage usage{std::vector<bool>(parts.states.size(), false),
                std::vector<bool>(parts.states.size(), false),
                stretch(calls_, parts.calls.size()),
                stretch(internals_, parts.internals.size()),
                stretch(returns_, parts.returns.size()),
                from_start.cyclic};
    for (Id path_edge = 0; path_edge < search_.path_edge_count(); ++path_edge) {
      usage.reachable[search_.state_of(path_edge)] = true;
      if (from_start.reached[path_edge]) usage.useful[search_.state_of(path_edge)] = true;
    }
    return usage;
  }

 private:
  Id take(std::size_t vertices) {
    return std::exchange(vertices_, vertices_ + static_cast<Id>(vertices));
  }

  void derive(Id made, Id from, Id by) {
    budget_.tick();
    edges_.emplace_back(made, from);
    edges_.emplace_back(made, by);
  }

  template <class Rule>
  static Id vertex(Id first, const std::vector<Rule>& rules, const Rule& rule) {
    return first + index_in(rules, rule);
  }

  void add_path_edge(Id path_edge, Universe universe) {
    const Id context = search_.context_of(path_edge);
    const StateId state = search_.state_of(path_edge);
    if (search_.is_accepting(path_edge)) derive(start_, path_edge, prefixes_ + context);
    if (universe == Universe::Trees) return;
    for (const auto& rule : nwa_.internals_from(state)) {
      derive(search_.find(context, rule.to), path_edge,
             vertex(internals_, nwa_.parts().internals, rule));
    }
    if (context != Summaries::kTop) return;
    for (const auto& rule : returns_for(nwa_, state, kEmptyStack, kAnyLabel)) {
      derive(search_.find(context, rule.to), path_edge,
             vertex(returns_, nwa_.parts().returns, rule));
    }
  }

  void add_call_group(const Summaries::CallGroup& call_group) {
    TupleTable<1> targets;
    for (const auto& summary : call_group.summaries) targets.add({summary.to});
    const Id summaries = take(targets.size());
    for (const Id exit : search_.contexts()[call_group.context].exits) {
      budget_.tick();
      for (const auto& rule :
           returns_for(nwa_, search_.state_of(exit), call_group.push, call_group.label)) {
        derive(summaries + targets.find({rule.to}), exit,
               vertex(returns_, nwa_.parts().returns, rule));
      }
    }
    const auto& calls = nwa_.parts().calls;
    for (const auto caller : call_group.callers) {
      const Id outer = search_.context_of(caller.path_edge);
      const CallRule key{search_.state_of(caller.path_edge), caller.label, call_group.push,
                         search_.entry_of(call_group.context)};
      const Id call = take(1);
      derive(call, caller.path_edge, calls_ + position_of(calls, key));
      derive(prefixes_ + call_group.context, prefixes_ + outer, call);
      for (Id target = 0; target < targets.size(); ++target) {
        derive(search_.find(search_.after_return(outer), targets[target][0]), call,
               summaries + target);
      }
    }
  }

  const Nwa& nwa_;
  const Summaries& search_;
  Budget& budget_;
  std::vector<Edge> edges_;
  Id vertices_ = 0;
  // Where each group of vertices starts.
  Id start_ = 0;
  Id prefixes_ = 0;
  Id calls_ = 0;
  Id internals_ = 0;
  Id returns_ = 0;
};

// `rules` are sorted by label.
template <class Rule>
std::size_t label_count(std::span<const Rule> rules) {
  std::size_t labels = 0;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (i == 0 || rules[i].label != rules[i - 1].label) ++labels;
  }
  return labels;
}

}  // namespace

Usage usage_of(const Nwa& nwa, Universe universe, Budget& budget) {
  budget.begin("finding the useful states");
  ExplicitAutomaton automaton(nwa);
  Summaries search(automaton, universe, budget);
  search.explore_all();
  return Grammar(nwa, universe, search, budget).usage();
}

Reduction trimmed(const Nwa& nwa, Universe universe, Budget& budget) {
  const Nwa::Parts& whole = nwa.parts();
  const Usage usage = usage_of(nwa, universe, budget);
  std::vector<bool> pushed(whole.stack.size(), false);
  for (const auto& rule : whole.calls) {
    if (usage.useful_calls[index_in(whole.calls, rule)]) pushed[rule.push] = true;
  }
  Renaming state = Renaming::keeping(whole.states, usage.useful);
  const Renaming symbol = Renaming::keeping(whole.stack, pushed);
  Nwa::Parts parts = over_alphabet_of(whole);
  parts.states = state.names();
  parts.stack = symbol.names();
  parts.initial = state(whole.initial);
  parts.final = state(whole.final);
  for (const auto& rule : whole.calls) {
    if (!usage.useful_calls[index_in(whole.calls, rule)]) continue;
    parts.calls.push_back({state(rule.from), rule.label, symbol(rule.push), state(rule.to)});
  }
  for (const auto& rule : whole.internals) {
    if (!usage.useful_internals[index_in(whole.internals, rule)]) continue;
    parts.internals.push_back({state(rule.from), rule.label, state(rule.to)});
  }
  for (const auto& rule : whole.returns) {
    if (!usage.useful_returns[index_in(whole.returns, rule)]) continue;
    parts.returns.push_back({state(rule.from), symbol(rule.pop), rule.label, state(rule.to)});
  }
  return {std::move(parts), std::move(state)};
}

bool is_complete(const Nwa& nwa, Universe universe, Budget& budget) {
  const Nwa::Parts& parts = nwa.parts();
  if (parts.initial.empty()) return false;
  budget.begin("checking completeness");
  ExplicitAutomaton automaton(nwa);
  Summaries search(automaton, universe, budget);
  search.explore_all();
  const auto can_return = [&](StateId state, StackSymbolId pop, LabelId label) {
    budget.tick();
    return label_count(returns_for(nwa, state, pop, label)) ==
           (label == kAnyLabel ? parts.return_labels.size() : 1);
  };
  for (Id path_edge = 0; path_edge < search.path_edge_count(); ++path_edge) {
    const Id context = search.context_of(path_edge);
    const StateId state = search.state_of(path_edge);
    if (context == Summaries::kEnd) continue;
    if (label_count(nwa.calls_from(state)) < parts.call_labels.size() ||
        label_count(nwa.internals_from(state)) < parts.internal_labels.size()) {
      return false;
    }
    if (context == Summaries::kTop && universe == Universe::Words &&
        !can_return(state, kEmptyStack, kAnyLabel)) {
      return false;
    }
    for (const Id call_group : search.contexts()[context].call_groups) {
      if (!can_return(state, search.call_groups()[call_group].push,
                      search.call_groups()[call_group].label))
        return false;
    }
  }
  return true;
}

bool is_deterministic(const Nwa& nwa) {
  const Nwa::Parts& parts = nwa.parts();
  const auto same_letter = [](const auto& a, const auto& b) {
    return a.from == b.from && a.label == b.label;
  };
  return parts.initial.size() <= 1 && !has_adjacent(parts.calls, same_letter) &&
         !has_adjacent(parts.internals, same_letter) &&
         !has_adjacent(parts.returns, [&](const ReturnRule& a, const ReturnRule& b) {
           return same_letter(a, b) && a.pop == b.pop;
         });
}

}  // namespace hedgerow::nested
