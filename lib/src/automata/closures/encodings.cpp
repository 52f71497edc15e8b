// Unranked trees as binary ones, and back.
//
// Both encodings start from the STA's *partial nodes* (a, e, q): a node a was opened into the state
// e, and its children so far lead from e to q. A *step* (p, r) holds the partial nodes that, once
// closed, take the STA from p to r. With currying, a partial node is a state of the ta, and @ adds
// a step to it. With siblings, a state (p, q) has the sequences of trees that lead from p to q, and
// a label puts a step in front of such a sequence.
#include <fmt/core.h>

#include <map>
#include <optional>

#include "automata/closures/spelling.hpp"
#include "automata/operations/dispatch.hpp"
#include "automata/operations/unranking.hpp"
#include "core/text.hpp"
#include "hedgerow/operations/closures.hpp"

namespace hedgerow {
namespace {

constexpr std::string_view kApply = "@";
constexpr std::string_view kNoNode = "#";

// Nodes with the label "*" are left out.
class PartialNodes {
 public:
  PartialNodes(const Sta& sta, Budget& budget)
      : steps_from(sta.parts().states.size()), nodes_at_(sta.parts().states.size()) {
    const Id wildcard = sta.parts().labels.find(kOtherLabels);
    std::map<Edge, std::vector<CallRule>> callers;
    for (const CallRule& call : sta.parts().calls) {
      if (call.label == wildcard) continue;
      callers[{call.label, call.to}].push_back(call);
      nodes.add({call.label, call.to, call.to});
    }
    for (Id node = 0; node < nodes.size(); ++node) {
      budget.reached(nodes.size());
      const auto [label, entry, state] = nodes[node];
      nodes_at_[state].push_back(node);
      for (const Id step : steps_from[state]) nodes.add({label, entry, steps[step][1]});
      budget.tick(steps_from[state].size());
      const auto closes = sta.rules().returns_from(state);
      if (closes.empty()) continue;
      for (const CallRule& call : callers[{label, entry}]) {
        budget.tick();
        for (const ReturnRule& close :
             where(where(closes, &ReturnRule::pop, call.push), &ReturnRule::label, label))
          add_to_step(call.from, close.to, node);
      }
    }
  }

  TupleTable<3> nodes;
  TupleTable<2> steps;
  std::vector<std::vector<Id>> nodes_of_step;
  std::vector<std::vector<Id>> steps_from;

 private:
  void add_to_step(Id from, Id to, Id node) {
    const Id step = steps.add({from, to});
    if (step == nodes_of_step.size()) {
      nodes_of_step.emplace_back();
      steps_from[from].push_back(step);
      for (const Id waiting : nodes_at_[from])
        nodes.add({nodes[waiting][0], nodes[waiting][1], to});
    }
    nodes_of_step[step].push_back(node);
  }

  std::vector<std::vector<Id>> nodes_at_;
};

bool is_accepting_step(const Sta& sta, const std::array<Id, 2>& step) {
  return contains(sta.parts().initial, step[0]) && sta.rules().is_final(step[1]);
}

// By label of `sta`; "*" has no symbol.
std::vector<Id> symbols_for_labels(const Sta& sta, Id arity, closures::SymbolTable& table) {
  const Names& labels = sta.parts().labels;
  std::vector<Id> symbols(labels.size(), kNone);
  for (Id label = 0; label < labels.size(); ++label) {
    if (labels[label] != kOtherLabels) symbols[label] = table.add(labels[label], arity);
  }
  return symbols;
}

Ta curried(const Sta& sta, const PartialNodes& found, Budget& budget) {
  Ta::Parts parts;
  closures::SymbolTable table(parts);
  const std::vector<Id> symbols = symbols_for_labels(sta, 0, table);
  const Id apply = table.add(kApply, 2);
  parts.groups = found.nodes_of_step;
  for (Id node = 0; node < found.nodes.size(); ++node) {
    const auto [label, entry, state] = found.nodes[node];
    add_readable_name(parts.states,
                      fmt::format("({},{},{})", sta.parts().labels[label],
                                  sta.parts().states[entry], sta.parts().states[state]));
    if (entry == state) parts.add_rule(symbols[label], {}, node);
    for (const Id step : found.steps_from[state]) {
      budget.tick();
      parts.add_rule(apply, std::array{node, Ta::kGroup + step},
                     found.nodes.find({label, entry, found.steps[step][1]}));
    }
  }
  for (Id step = 0; step < found.steps.size(); ++step) {
    if (!is_accepting_step(sta, found.steps[step])) continue;
    const std::vector<Id>& roots = found.nodes_of_step[step];
    parts.final.insert(parts.final.end(), roots.begin(), roots.end());
  }
  return Ta(std::move(parts));
}

Ta with_siblings(const Sta& sta, const PartialNodes& found, Budget& budget) {
  Ta::Parts parts;
  closures::SymbolTable table(parts);
  const std::vector<Id> symbols = symbols_for_labels(sta, 2, table);
  const Id no_node = table.add(kNoNode, 0);
  TupleTable<2> sequences;
  const Id root = sequences.add({kNone, 0});
  const Id after_root = sequences.add({kNone, 1});
  parts.final = {root};
  parts.states.add("tree");
  parts.states.add("none");
  parts.add_rule(no_node, {}, after_root);

  // For each step, its labels, each with the group of the sequences of children.
  std::vector<std::vector<Edge>> heads(found.steps.size());
  for (Id step = 0; step < found.steps.size(); ++step) {
    std::map<Id, std::vector<Id>> children;
    for (const Id node : found.nodes_of_step[step]) {
      const auto [label, entry, state] = found.nodes[node];
      children[label].push_back(sequences.add({entry, state}));
    }
    for (auto& [label, group] : children) {
      const Id argument = Ta::kGroup + count(parts.groups);
      parts.groups.push_back(std::move(group));
      heads[step].emplace_back(symbols[label], argument);
      if (is_accepting_step(sta, found.steps[step]))
        parts.add_rule(symbols[label], std::array{argument, after_root}, root);
    }
  }
  for (Id sequence = after_root + 1; sequence < sequences.size(); ++sequence) {
    budget.reached(sequences.size());
    const auto [from, to] = sequences[sequence];
    add_readable_name(parts.states,
                      fmt::format("({},{})", sta.parts().states[from], sta.parts().states[to]));
    if (from == to) parts.add_rule(no_node, {}, sequence);
    for (const Id step : found.steps_from[from]) {
      const Id rest = sequences.add({found.steps[step][1], to});
      budget.tick(heads[step].size());
      for (const auto& [symbol, children] : heads[step])
        parts.add_rule(symbol, std::array{children, rest}, sequence);
    }
  }
  return Ta(std::move(parts));
}

// The symbols of the arity `label_arity` are the labels of the unranked trees. One more symbol has
// the other arity of 0 and 2. Gives each symbol's label, and kNone for that one.
std::vector<Id> decoded_labels(const Ta& ta, Id label_arity, Names& labels) {
  std::vector<Id> label_of;
  std::optional<std::string_view> special;
  for (const auto [label, arity] : ta.parts().symbols) {
    const std::string_view name = ta.parts().labels[label];
    if (arity == label_arity) {
      label_of.push_back(labels.add(name));
      continue;
    }
    const char* hint = label_arity == 0
                           ? "a curried tree has constants and one binary symbol, such as @"
                           : "siblings are encoded by binary symbols and one constant, such as #";
    if (arity != 2 - label_arity)
      throw Error(fmt::format("the ta has the symbol {} with arity {}", quote(name), arity), hint);
    if (special) {
      throw Error(fmt::format("the ta has both {} and {} with arity {}", quote(*special),
                              quote(name), arity),
                  hint);
    }
    special = name;
    label_of.push_back(kNone);
  }
  return label_of;
}

template <class Visit>
void for_each_binary_rule(const Ta& ta, Budget& budget, Visit visit) {
  for (const Ta::Rule& rule : ta.parts().rules) {
    const auto arguments = ta.arguments(rule);
    if (arguments.empty()) continue;
    for (const Id left : ta.members(arguments[0])) {
      budget.tick(ta.members(arguments[1]).size());
      for (const Id right : ta.members(arguments[1])) visit(rule, left, right);
    }
  }
}

std::vector<Id> reachable_from(Id start, const std::vector<std::vector<Id>>& successors,
                               Budget& budget) {
  std::vector<Id> found{start};
  TupleTable<1> seen;
  seen.add({start});
  for (std::size_t at = 0; at < found.size(); ++at) {
    for (const Id next : successors[found[at]]) {
      budget.tick();
      if (seen.insert({next})) found.push_back(next);
    }
  }
  return found;
}

// The STA is in the state of the open node with its children so far, and pushes that of the parent.
Nwa::Parts uncurried(const Ta& ta, Budget& budget) {
  Nwa::Parts parts;
  const std::vector<Id> label_of = decoded_labels(ta, 0, parts.labels);
  parts.states = ta.parts().states;
  const Id start = parts.states.add_fresh("start");
  const Id end = parts.states.add_fresh("end");
  parts.stack = parts.states;
  parts.initial = {start};
  parts.final = {end};
  // By the state of a child: that of its parent before and after it.
  std::vector<std::vector<Edge>> steps(start);
  std::vector<std::vector<Id>> extensions(start);
  for_each_binary_rule(ta, budget, [&](const Ta::Rule& rule, Id parent, Id child) {
    steps[child].emplace_back(parent, rule.to);
    extensions[parent].push_back(rule.to);
  });
  for (const Id root : ta.parts().final) steps[root].emplace_back(start, end);
  for (std::vector<Id>& states : extensions) sort_unique(states);
  for (const Ta::Rule& leaf : ta.parts().rules) {
    const Id label = label_of[leaf.symbol];
    if (label == kNone) continue;
    for (const Id child : reachable_from(leaf.to, extensions, budget)) {
      budget.tick(steps[child].size());
      for (const auto& [parent, next] : steps[child]) {
        parts.calls.push_back({parent, label, parent, leaf.to});
        parts.returns.push_back({child, parent, label, next});
      }
    }
  }
  return parts;
}

// The STA runs the ta top-down: it goes on with the first child, and pushes the next sibling's
// state.
Nwa::Parts without_siblings(const Ta& ta, Budget& budget, Warnings& warnings) {
  Nwa::Parts parts;
  const std::vector<Id> label_of = decoded_labels(ta, 2, parts.labels);
  parts.states = parts.stack = ta.parts().states;
  parts.initial = ta.parts().final;
  std::vector<bool> has_node(parts.states.size(), false);
  bool loses_trees = false;
  for (const Ta::Rule& rule : ta.parts().rules) {
    if (label_of[rule.symbol] != kNone) {
      has_node[rule.to] = true;
    } else {
      parts.final.push_back(rule.to);
      loses_trees = loses_trees || ta.is_final(rule.to);
    }
  }
  std::vector<std::vector<Id>> siblings(parts.states.size());
  // By the state of the first child: the label and the state of the next sibling.
  std::vector<std::vector<Edge>> parents(parts.states.size());
  for_each_binary_rule(ta, budget, [&](const Ta::Rule& rule, Id child, Id sibling) {
    const Id label = label_of[rule.symbol];
    loses_trees = loses_trees || (ta.is_final(rule.to) && has_node[sibling]);
    parts.calls.push_back({rule.to, label, sibling, child});
    siblings[rule.to].push_back(sibling);
    parents[child].emplace_back(label, sibling);
  });
  sort_unique(parts.final);
  for (std::vector<Id>& states : siblings) sort_unique(states);
  for (Id child = 0; child < parents.size(); ++child) {
    if (parents[child].empty()) continue;
    sort_unique(parents[child]);
    for (const Id last : reachable_from(child, siblings, budget)) {
      if (!contains(parts.final, last)) continue;
      budget.tick(parents[child].size());
      for (const auto& [label, sibling] : parents[child])
        parts.returns.push_back({last, sibling, label, sibling});
    }
  }
  if (loses_trees) {
    warnings.emplace_back(
        "inputs are lost: the ta accepts encodings of no tree or of several in a row, and only "
        "single trees are kept");
  }
  return parts;
}

}  // namespace

Built encode_as_binary(const Automaton& automaton, TreeEncoding encoding, Budget& budget) {
  if (!is_nested(kind_of(automaton))) {
    throw Error(fmt::format("only unranked trees are encoded, and a {} reads ranked ones",
                            kind_name(kind_of(automaton))),
                kind_of(automaton) == Kind::Ta ? "convert it to an sta first" : "");
  }
  Built result = convert(automaton, Kind::Sta, budget);
  if (!std::get<Sta>(result.automaton).selection().empty())
    result.warnings.emplace_back("a ta has no \"select\"; it is left out");
  const Sta sta = std::get<Sta>(trim(result.automaton, budget).automaton);
  const Id wildcard = sta.parts().labels.find(kOtherLabels);
  if (std::any_of(sta.parts().calls.begin(), sta.parts().calls.end(),
                  [&](const CallRule& rule) { return rule.label == wildcard; })) {
    result.warnings.emplace_back(
        "trees are lost: a ta has no \"*\", so those with a label outside the alphabet are left "
        "out");
  }
  budget.begin("encoding the trees");
  const PartialNodes found(sta, budget);
  const Ta ta = encoding == TreeEncoding::Curry ? curried(sta, found, budget)
                                                : with_siblings(sta, found, budget);
  result.automaton = trim(ta, budget).automaton;
  return result;
}

Built decode_from_binary(const Automaton& automaton, TreeEncoding encoding, Budget& budget) {
  if (kind_of(automaton) != Kind::Ta) {
    throw Error(
        fmt::format("only a ta is decoded, and this operand has the kind {}",
                    kind_name(kind_of(automaton))),
        is_nested(kind_of(automaton)) ? "it reads unranked trees, and needs no encoding" : "");
  }
  const Ta ta = std::get<Ta>(trim(automaton, budget).automaton);
  budget.begin("decoding the trees");
  Warnings warnings;
  Nwa::Parts parts = encoding == TreeEncoding::Curry ? uncurried(ta, budget)
                                                     : without_siblings(ta, budget, warnings);
  return {sta_over_ranked_labels(std::move(parts), budget), std::move(warnings)};
}

}  // namespace hedgerow
