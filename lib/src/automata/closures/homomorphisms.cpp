// Take the equation f(x, y) = g(y, h(x)).
//
// For the image, the rule f(p, q) → r becomes h(p) → s and g(q, s) → r, with a new state s.
//
// For the preimage, the automaton is run on the right side. A *match* of a subterm is a state that
// it reaches, with the set of states that this asks of each variable. Each match of the whole term
// is a rule for f. If a variable occurs twice, one tree must meet both demands, which is their
// intersection only if the automaton is deterministic.
#include "automata/closures/homomorphisms.hpp"

#include <fmt/core.h>

#include <map>

#include "automata/closures/spelling.hpp"
#include "automata/operations/epsilon.hpp"
#include "automata/ranked/determinize.hpp"
#include "automata/ranked/usage.hpp"
#include "core/text.hpp"

namespace hedgerow::closures {
namespace {

class Image {
 public:
  Image(const Ta& ta, Budget& budget)
      : ta_(ta), budget_(budget), reachable_(ranked::usage_of(ta, budget).reachable) {
    parts_.states = ta.parts().states;
    parts_.final = ta.parts().final;
    parts_.groups = ta.parts().groups;
    budget.begin("applying the homomorphism");
  }

  void rename(Id symbol, std::string_view label) {
    const Id renamed = symbols_.add(label, ta_.parts().symbols[symbol].arity);
    for (const Ta::Rule& rule : ta_.rules_of(symbol))
      parts_.add_rule(renamed, ta_.arguments(rule), rule.to);
  }

  void replace(Id symbol, const Equation& equation) {
    const Tree& image = equation.image;
    std::vector<Id> node_symbols(image.node_count(), kNone);
    for (Id node = 0; node < image.node_count(); ++node) {
      if (equation.variable[node] == kNone)
        node_symbols[node] = symbols_.add(image.label_name(node), image.children(node).size());
    }
    for (const Ta::Rule& rule : ta_.rules_of(symbol)) {
      // A subtree that is dropped must still exist.
      const auto arguments = ta_.arguments(rule);
      if (std::all_of(arguments.begin(), arguments.end(), [&](Id at) { return has_tree(at); }))
        add_rules(rule, equation, node_symbols);
    }
  }

  Automaton finish() { return without_epsilon(Ta(std::move(parts_)), moves_, budget_); }

 private:
  [[nodiscard]] bool has_tree(Id argument) const {
    const auto members = ta_.members(argument);
    return std::any_of(members.begin(), members.end(), [&](Id state) { return reachable_[state]; });
  }

  void add_rules(const Ta::Rule& rule, const Equation& equation,
                 const std::vector<Id>& node_symbols) {
    const Tree& image = equation.image;
    std::vector<Id> reached(image.node_count());
    for (Id node = 0; node < image.node_count(); ++node) {
      budget_.reached(parts_.states.size());
      if (equation.variable[node] != kNone) {
        reached[node] = ta_.arguments(rule)[equation.variable[node]];
        continue;
      }
      std::vector<Id> children;
      for (const Id child : image.children(node)) children.push_back(reached[child]);
      if (node == image.root()) return parts_.add_rule(node_symbols[node], children, rule.to);
      reached[node] = inner_state(node_symbols[node], std::move(children));
    }
    for (const Id state : ta_.members(reached[image.root()])) moves_.emplace_back(state, rule.to);
  }

  // The state whose only rule is symbol(children).
  Id inner_state(Id symbol, std::vector<Id> children) {
    children.push_back(symbol);
    const Id state = ta_.parts().states.size() + inner_.add(children);
    children.pop_back();
    if (state == parts_.states.size()) {
      add_readable_name(
          parts_.states,
          fmt::format("{}.{}", parts_.labels[parts_.symbols[symbol].label], inner_.size()));
      parts_.add_rule(symbol, children, state);
    }
    return state;
  }

  const Ta& ta_;
  Budget& budget_;
  std::vector<bool> reachable_;
  Ta::Parts parts_;
  SymbolTable symbols_{parts_};
  SequenceTable<Id> inner_;
  std::vector<Edge> moves_;
};

class Matcher {
 public:
  /// For each variable, a set of `sets`, or kNone if it does not occur.
  using Demands = std::vector<Id>;
  /// By the state that is reached.
  using Matches = std::map<Id, std::vector<Demands>>;

  Matcher(const Ta& ta, Budget& budget) : ta_(ta), budget_(budget) {}

  Matches matches_of(const Equation& equation) {
    const Tree& image = equation.image;
    std::vector<Matches> matches(image.node_count());
    for (Id node = 0; node < image.node_count(); ++node) {
      const auto children = image.children(node);
      const Id symbol = ta_.symbol(image.label_name(node), children.size());
      if (equation.variable[node] != kNone || symbol == kNone) continue;
      for (const Ta::Rule& rule : ta_.rules_of(symbol)) {
        std::vector<Demands> ways{Demands(equation.arity, kNone)};
        for (Id at = 0; at < children.size() && !ways.empty(); ++at) {
          ways = combined(ways, options(equation, children[at], matches[children[at]],
                                        ta_.arguments(rule)[at]));
        }
        std::vector<Demands>& known = matches[node][rule.to];
        known.insert(known.end(), ways.begin(), ways.end());
      }
      for (auto& [state, ways] : matches[node]) sort_unique(ways);
    }
    Matches& whole = matches[image.root()];
    for (Id state = 0;
         equation.variable[image.root()] != kNone && state < ta_.parts().states.size(); ++state)
      whole[state] = options(equation, image.root(), {}, state);
    return std::move(whole);
  }

  SequenceTable<Id> sets;

 private:
  // The ways in which the subterm `node` reaches a state of `argument`.
  std::vector<Demands> options(const Equation& equation, Id node, const Matches& matches,
                               Id argument) {
    std::vector<Demands> ways;
    budget_.tick(ta_.members(argument).size());
    if (const Id variable = equation.variable[node]; variable != kNone) {
      ways.emplace_back(equation.arity, kNone)[variable] = sets.add(ta_.members(argument));
      return ways;
    }
    for (const Id state : ta_.members(argument)) {
      if (const auto found = matches.find(state); found != matches.end())
        ways.insert(ways.end(), found->second.begin(), found->second.end());
    }
    sort_unique(ways);
    return ways;
  }

  std::vector<Demands> combined(const std::vector<Demands>& left,
                                const std::vector<Demands>& right) {
    std::vector<Demands> ways;
    for (const Demands& first : left) {
      for (const Demands& second : right) {
        budget_.tick(first.size() + 1);
        if (Demands both = first; tighten(both, second)) ways.push_back(std::move(both));
      }
    }
    sort_unique(ways);
    return ways;
  }

  // False if no state meets both demands on some variable.
  bool tighten(Demands& demands, const Demands& more) {
    for (std::size_t variable = 0; variable < demands.size(); ++variable) {
      Id& demand = demands[variable];
      if (demand == kNone) demand = more[variable];
      if (more[variable] == kNone || more[variable] == demand) continue;
      const auto one = sets[demand];
      const auto other = sets[more[variable]];
      std::vector<Id> common;
      std::set_intersection(one.begin(), one.end(), other.begin(), other.end(),
                            std::back_inserter(common));
      if (common.empty()) return false;
      demand = sets.add(common);
    }
    return true;
  }

  const Ta& ta_;
  Budget& budget_;
};

// The symbols of `ta`, and the left sides. A renaming has each arity of its new label.
Ta::Parts over_left_sides(const Ta& ta, const Equations& equations) {
  Ta::Parts parts = ranked::over_alphabet_of(ta);
  SymbolTable symbols(parts);
  const Rows<Id> arities(ta.parts().labels.size(), [&](auto put) {
    for (const auto [label, arity] : ta.parts().symbols) put(label, arity);
  });
  for (const Equation& equation : equations.all()) {
    const Id label = ta.parts().labels.find(equation.new_label());
    if (equation.is_renaming() && label != kNone) {
      for (const Id arity : arities[label]) symbols.add(equation.label, arity);
    } else {
      symbols.add(equation.label, equation.arity);
    }
  }
  return parts;
}

void warn_of_unknown_images(const Ta& ta, const Equation& equation, Built& result) {
  const Names& labels = ta.parts().labels;
  const Tree& image = equation.image;
  for (Id node = 0; node < image.node_count(); ++node) {
    const std::string_view label = image.label_name(node);
    const Id arity = count(image.children(node));
    if (equation.is_renaming()) {
      if (labels.find(label) == kNone)
        result.warnings.push_back(unknown_label_warning(label, labels));
    } else if (equation.variable[node] == kNone && ta.symbol(label, arity) == kNone) {
      return result.warnings.push_back(unknown_label_warning(label, labels, arity));
    }
  }
}

// Gives a state that every tree reaches.
Id add_any_tree(Ta::Parts& parts) {
  const Id any = parts.states.add_fresh("any");
  for (Id symbol = 0; symbol < parts.symbols.size(); ++symbol)
    parts.add_rule(symbol, std::vector<Id>(parts.symbols[symbol].arity, any), any);
  return any;
}

}  // namespace

Built image_of(const Ta& ta, const Equations& equations, Budget& budget) {
  const Names& labels = ta.parts().labels;
  std::vector<std::string> warnings;
  for (const Equation& equation : equations.all()) {
    if (equation.copied) {
      throw Error(
          fmt::format("the map of {} is not linear: it copies {}, and an automaton cannot check "
                      "that two subtrees are equal, so the image need not be regular",
                      quote(equation.label), quote(*equation.copied)),
          "use each variable at most once; an inverse map may copy");
    }
    if (equation.is_renaming()) {
      if (labels.find(equation.label) == kNone)
        warnings.push_back(unknown_label_warning(equation.label, labels));
    } else if (ta.symbol(equation.label, equation.arity) == kNone) {
      warnings.push_back(unknown_label_warning(equation.label, labels, equation.arity));
    }
  }
  Image image(ta, budget);
  for (Id symbol = 0; symbol < ta.parts().symbols.size(); ++symbol) {
    const auto [label, arity] = ta.parts().symbols[symbol];
    const Equation* equation = equations.find(labels[label], arity);
    if (equation == nullptr || equation->is_renaming()) {
      image.rename(symbol, equations.renamed(labels[label]));
    } else {
      image.replace(symbol, *equation);
    }
  }
  return {image.finish(), std::move(warnings)};
}

Built preimage_of(const Ta& ta, const Equations& equations, Budget& budget) {
  const bool copies =
      std::any_of(equations.all().begin(), equations.all().end(),
                  [](const Equation& equation) { return equation.copied.has_value(); });
  const Ta target = copies ? ranked::determinized(ta, budget) : ta;
  budget.begin("inverting the homomorphism");
  Ta::Parts parts = over_left_sides(target, equations);
  parts.states = target.parts().states;
  parts.final = target.parts().final;
  parts.groups = target.parts().groups;
  const Id first_set = Ta::kGroup + count(parts.groups);
  Matcher matcher(target, budget);
  Id any = kNone;
  for (Id symbol = 0; symbol < parts.symbols.size(); ++symbol) {
    const auto [label, arity] = parts.symbols[symbol];
    const Equation* equation = equations.find(parts.labels[label], arity);
    if (equation == nullptr || equation->is_renaming()) {
      const Id same = target.symbol(equations.renamed(parts.labels[label]), arity);
      if (same == kNone) continue;
      for (const Ta::Rule& rule : target.rules_of(same))
        parts.add_rule(symbol, target.arguments(rule), rule.to);
      continue;
    }
    if (any == kNone && std::count(equation->uses.begin(), equation->uses.end(), 0) > 0)
      any = add_any_tree(parts);
    for (auto& [state, ways] : matcher.matches_of(*equation)) {
      for (Matcher::Demands& arguments : ways) {
        for (Id& argument : arguments) argument = argument == kNone ? any : first_set + argument;
        parts.add_rule(symbol, arguments, state);
      }
    }
  }
  for (Id set = 0; set < matcher.sets.size(); ++set)
    parts.groups.emplace_back(matcher.sets[set].begin(), matcher.sets[set].end());
  Built result{Ta(std::move(parts)), {}};
  for (const Equation& equation : equations.all()) warn_of_unknown_images(ta, equation, result);
  return result;
}

}  // namespace hedgerow::closures
