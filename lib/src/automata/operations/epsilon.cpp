// Each rule that leads to p is copied to lead to every state in the ε-closure of p, and likewise
// for the initial states. The sources of rules stay as they are, since a PFA pairs two rules by
// the state from which both start.
#include "automata/operations/epsilon.hpp"

#include <map>

#include "core/tables.hpp"

namespace hedgerow {
namespace {

class EpsilonClosure {
 public:
  EpsilonClosure(const Names& states, const std::vector<Edge>& moves, Budget& budget)
      : states_(states),
        budget_(budget),
        moves_(states.size(),
               [&](auto put) {
                 for (const auto& [from, to] : moves) put(from, to);
               }),
        is_kept_(states.size()),
        closures_(states.size()),
        visited_by_(states.size(), kNone) {
    for (Id state = 0; state < states.size(); ++state) is_kept_[state] = moves_[state].empty();
  }

  /// `for_each_use(visit)` visits each place that names a state, except as a target. This keeps
  /// those states, gives them their new ids in place, and returns the names.
  template <class ForEach>
  Names renumber(ForEach for_each_use) {
    for_each_use([&](Id& state) { is_kept_[state] = true; });
    Names kept;
    for (Id state = 0; state < states_.size(); ++state)
      new_ids_.push_back(is_kept_[state] ? kept.add(states_[state]) : kNone);
    for_each_use([&](Id& state) { state = new_ids_[state]; });
    return kept;
  }

  template <class Rule>
  void redirect(std::vector<Rule>& rules) {
    for (Rule rule : std::exchange(rules, {})) {
      for (const Id target : of(rule.to)) {
        rule.to = target;
        rules.push_back(rule);
      }
    }
  }

  void redirect(std::vector<Id>& initial) {
    for (const Id state : std::exchange(initial, {}))
      initial.insert(initial.end(), of(state).begin(), of(state).end());
  }

  /// After `redirect`.
  [[nodiscard]] std::vector<std::string> never_entered() const {
    std::vector<std::string> names;
    for (Id state = 0; state < states_.size(); ++state) {
      if (!moves_[state].empty() && visited_by_[state] == kNone) names.emplace_back(states_[state]);
    }
    return names;
  }

  /// The other states in which a run in `state` may go on. All ids are new ones.
  std::vector<Id> successors(Id state) {
    const auto old_id = std::find(new_ids_.begin(), new_ids_.end(), state) - new_ids_.begin();
    std::vector<Id> others = of(static_cast<Id>(old_id));
    std::erase(others, state);
    return others;
  }

 private:
  // From an old id to new ones.
  const std::vector<Id>& of(Id state) {
    std::optional<std::vector<Id>>& closure = closures_[state];
    budget_.tick(closure ? closure->size() : 1);
    if (closure) return *closure;
    std::vector<Id> found;
    for (std::vector<Id> todo{state}; !todo.empty(); budget_.tick()) {
      const Id next = todo.back();
      todo.pop_back();
      if (std::exchange(visited_by_[next], state) == state) continue;
      if (is_kept_[next]) found.push_back(new_ids_[next]);
      todo.insert(todo.end(), moves_[next].begin(), moves_[next].end());
    }
    return closure.emplace(std::move(found));
  }

  const Names& states_;
  Budget& budget_;
  Rows<Id> moves_;
  std::vector<bool> is_kept_;
  std::vector<Id> new_ids_;
  std::vector<std::optional<std::vector<Id>>> closures_;
  std::vector<Id> visited_by_;
};

template <class Parts, class... Rules>
void renumber_nested(Parts& parts, Selection& selection, EpsilonClosure& closure, Rules&... rules) {
  parts.states = closure.renumber([&](auto visit) {
    const auto visit_sources = [&](auto& list) {
      for (auto& rule : list) visit(rule.from);
    };
    (visit_sources(rules), ...);
    for (Id& state : parts.final) visit(state);
    for (std::vector<Id>& tuple : selection) std::for_each(tuple.begin(), tuple.end(), visit);
  });
  closure.redirect(parts.initial);
}

// Appends a copy of each rule whose `field` is `from`, with `to` in its place.
template <class Rule>
void copy_rules(std::vector<Rule>& rules, Id Rule::*field, Id from, Id to) {
  for (std::size_t at = 0, before = rules.size(); at < before; ++at) {
    if (rules[at].*field == from) rules.emplace_back(rules[at]).*field = to;
  }
}

// A run that opens a node into a selecting state s, and goes on in q, must still select the node.
// Other runs in q must not. So that run gets a copy of q, which selects as s does.
template <class Parts, class Opening, class... Rules>
void keep_selecting(Parts& parts, Selection& selection, EpsilonClosure& closure,
                    std::vector<Opening>& openings, std::vector<Rules>&... others) {
  std::map<Id, std::vector<Id>> alike;
  for (const std::vector<Id>& tuple : selection) {
    for (const Id state : tuple) alike[state] = {state};
  }
  for (auto& [selecting, states] : alike) {
    for (const Id next : closure.successors(selecting)) {
      const Id copy = parts.states.add_fresh(
          std::string(parts.states[selecting]).append(".").append(parts.states[next]));
      states.push_back(copy);
      copy_rules(openings, &Opening::from, next, copy);
      (copy_rules(others, &Rules::from, next, copy), ...);
      if (std::count(parts.final.begin(), parts.final.end(), next) > 0) parts.final.push_back(copy);
    }
  }
  for (const auto& [selecting, states] : alike) {
    for (const Id copy : std::span(states).subspan(1))
      copy_rules(openings, &Opening::to, selecting, copy);
  }
  for (const std::vector<Id>& tuple : std::exchange(selection, {})) {
    std::vector<std::span<const Id>> options;
    options.reserve(tuple.size());
    for (const Id state : tuple) options.emplace_back(alike[state]);
    for_each_choice(
        options, [&](std::span<const Id> one) { selection.emplace_back(one.begin(), one.end()); });
  }
}

Nwa::Parts closed(Nwa::Parts parts, Selection& selection, EpsilonClosure& closure) {
  renumber_nested(parts, selection, closure, parts.calls, parts.internals, parts.returns);
  closure.redirect(parts.calls);
  closure.redirect(parts.internals);
  closure.redirect(parts.returns);
  keep_selecting(parts, selection, closure, parts.calls, parts.returns);
  return parts;
}

Automaton closed(const Nwa& nwa, EpsilonClosure& closure) {
  Selection none;
  return Nwa(closed(nwa.parts(), none, closure));
}

Automaton closed(const Sta& sta, EpsilonClosure& closure) {
  Selection selection = sta.selection();
  Nwa::Parts parts = closed(sta.parts(), selection, closure);
  return Sta(std::move(parts), std::move(selection));
}

Automaton closed(const Pfa& pfa, EpsilonClosure& closure) {
  Pfa::Parts parts = pfa.parts();
  Selection selection = pfa.selection();
  renumber_nested(parts, selection, closure, parts.downs, parts.ups, parts.sides);
  closure.redirect(parts.downs);
  closure.redirect(parts.sides);
  keep_selecting(parts, selection, closure, parts.downs, parts.ups, parts.sides);
  return Pfa(std::move(parts), std::move(selection));
}

Automaton closed(const Ta& ta, EpsilonClosure& closure) {
  Ta::Parts parts = ta.parts();
  parts.states = closure.renumber([&](auto visit) {
    for (Id& argument : parts.arguments) {
      if (argument < Ta::kGroup) visit(argument);
    }
    for (std::vector<Id>& group : parts.groups) std::for_each(group.begin(), group.end(), visit);
    for (Id& state : parts.final) visit(state);
  });
  const std::vector<Id> arguments = std::exchange(parts.arguments, {});
  closure.redirect(parts.rules);
  for (const Ta::Rule& rule : std::exchange(parts.rules, {})) {
    const Id arity = parts.symbols[rule.symbol].arity;
    parts.add_rule(rule.symbol, std::span(arguments).subspan(rule.first, arity), rule.to);
  }
  return Ta(std::move(parts));
}

Automaton closed(const Vtam& vtam, EpsilonClosure& closure) {
  Vtam::Parts parts = vtam.parts();
  parts.states = closure.renumber([&](auto visit) {
    for (Vtam::Rule& rule : parts.rules) {
      if (rule.left == kNone) continue;
      visit(rule.left);
      visit(rule.right);
    }
    for (Id& state : parts.final) visit(state);
  });
  closure.redirect(parts.rules);
  return Vtam(std::move(parts));
}

}  // namespace

Automaton without_epsilon(const Automaton& automaton, const std::vector<Edge>& moves,
                          Budget& budget, std::vector<std::string>* never_entered) {
  if (moves.empty()) return automaton;
  return std::visit(
      [&](const auto& model) {
        EpsilonClosure closure(model.parts().states, moves, budget);
        Automaton result = closed(model, closure);
        if (never_entered != nullptr) *never_entered = closure.never_entered();
        return result;
      },
      automaton);
}

}  // namespace hedgerow
