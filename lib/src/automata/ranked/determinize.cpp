// Problem: determinize without listing tuples. With m sets of states, a symbol of arity k has m^k
// transitions, but most sets look alike from any one argument position. So the result is in
// *product form*, where an argument is a group of states (Gallagher, Ajspur and Kafle, "Optimised
// Determinisation and Completion of Finite Tree Automata").
//
// Each symbol's transition function is built as a decision diagram, with a layer for each position.
// A *class* is the sets that have one profile (subsets.hpp) at that position. A *node* is the mask
// of the rules that the earlier positions have left. An edge for a class leads to the next node, or
// from the last layer to a set. Each path is one rule of the result.
//
// Example: r is final. The rules are
//
//     a → p      b → p      b → q      f(p, q) → r
//
// The constants give the sets {p} and {p,q}. The first position of f asks only for p, so both sets
// are in one class there. The second asks for q, so its one class has only {p,q}. The diagram has
// one path, which gives the set {r} and the rule f([{p}, {p,q}], {p,q}) → {r}. The new set meets no
// argument of f, so it joins no class, and the construction ends.
//
// Invariant: once a set has been classified, it is in the class of its profile at each position,
// unless that is empty. Each node has an edge for each class of its layer that leaves some rule. So
// a new set in a known class costs no new edge, and a new class extends only what follows it.
#include "automata/ranked/determinize.hpp"

#include "automata/ranked/subsets.hpp"
#include "automata/ranked/usage.hpp"
#include "core/refinement.hpp"

namespace hedgerow::ranked {
namespace {

struct DecisionDiagram {
  struct Class {
    Id mask;
    std::vector<Id> states;
  };
  struct Edge {
    /// Among the layer's classes.
    Id by;
    /// Among the next layer's nodes, or from the last layer a state.
    Id to;
  };
  struct Node {
    Id mask;
    std::vector<Edge> edges;
  };
  /// One position of one symbol.
  struct Layer {
    std::vector<Class> classes;
    std::vector<Node> nodes;
  };

  Names states;
  std::vector<bool> is_final;
  /// For each symbol its layers, and for a constant its state or kNone.
  std::vector<std::vector<Layer>> layers;
  std::vector<Id> constants;
};

class DiagramBuilder {
 public:
  DiagramBuilder(const Ta& ta, Budget& budget) : ta_(ta), subsets_(ta, budget), budget_(budget) {}

  DecisionDiagram explore() {
    budget_.begin("determinizing");
    const auto& symbols = ta_.parts().symbols;
    diagram_.layers.resize(symbols.size());
    diagram_.constants.assign(symbols.size(), kNone);
    std::vector<Id> used;
    for (Id symbol = 0; symbol < symbols.size(); ++symbol) {
      if (ta_.rules_of(symbol).empty()) continue;
      const Id all = subsets_.full_mask(symbol);
      if (symbols[symbol].arity == 0) {
        diagram_.constants[symbol] = state_for(subsets_.targets(symbol, all, all));
        continue;
      }
      used.push_back(symbol);
      diagram_.layers[symbol].resize(symbols[symbol].arity);
      diagram_.layers[symbol][0].nodes.push_back({all, {}});
    }
    for (Id state = 0; state < set_of_state_.size(); ++state) {
      for (const Id symbol : used) {
        for (Id position = 0; position < symbols[symbol].arity; ++position)
          classify(state, symbol, position);
      }
    }
    for (const Id set : set_of_state_) {
      diagram_.states.add_fresh(subsets_.name(set));
      diagram_.is_final.push_back(subsets_.has_final(set));
    }
    return std::move(diagram_);
  }

 private:
  Id state_for(Id set) {
    if (set >= state_of_set_.size()) state_of_set_.resize(subsets_.sets().size(), kNone);
    if (state_of_set_[set] == kNone) {
      state_of_set_[set] = count(set_of_state_);
      set_of_state_.push_back(set);
      budget_.reached(set_of_state_.size());
    }
    return state_of_set_[set];
  }

  void classify(Id state, Id symbol, Id position) {
    const Id profile = subsets_.profile(set_of_state_[state], symbol, position);
    if (profile == SubsetConstruction::kEmpty) return;
    if (profile >= class_of_profile_.size()) class_of_profile_.resize(profile + 1, kNone);
    auto& layers = diagram_.layers[symbol];
    if (class_of_profile_[profile] == kNone) {
      const Id added = class_of_profile_[profile] = count(layers[position].classes);
      layers[position].classes.push_back({subsets_.mask(profile), {}});
      // New nodes come at the end of their layer, and need an edge for each of its classes.
      Id first_new = 0;
      for (Id at = position; at < layers.size(); ++at) {
        const Id next_first_new = at + 1 < layers.size() ? count(layers[at + 1].nodes) : 0;
        for (Id node = first_new; node < layers[at].nodes.size(); ++node) {
          for (Id by = at == position ? added : 0; by < layers[at].classes.size(); ++by) {
            extend(symbol, at, node, by);
          }
        }
        first_new = next_first_new;
      }
    }
    layers[position].classes[class_of_profile_[profile]].states.push_back(state);
  }

  void extend(Id symbol, Id position, Id from, Id by) {
    auto& layers = diagram_.layers[symbol];
    DecisionDiagram::Node& node = layers[position].nodes[from];
    const Id allowed = layers[position].classes[by].mask;
    if (position + 1 == layers.size()) {
      const Id set = subsets_.targets(symbol, node.mask, allowed);
      if (set != SubsetConstruction::kEmpty) node.edges.push_back({by, state_for(set)});
      return;
    }
    const Id mask = subsets_.both(symbol, node.mask, allowed);
    if (mask == SubsetConstruction::kEmpty) return;
    auto& next = layers[position + 1].nodes;
    node.edges.push_back({by, node_of_.get({position, mask}, [&] {
                            next.push_back({mask, {}});
                            return count(next) - 1;
                          })});
  }

  const Ta& ta_;
  SubsetConstruction subsets_;
  Budget& budget_;
  DecisionDiagram diagram_;
  std::vector<Id> set_of_state_;
  std::vector<Id> state_of_set_;
  std::vector<Id> class_of_profile_;
  Memo<2> node_of_;
};

// Gives the states of each class to the first class of its colour.
void merge_classes(DecisionDiagram::Layer& layer, std::span<const Id> colours,
                   const Renaming& state) {
  Memo<1> representative;
  for (Id by = 0; by < layer.classes.size(); ++by) {
    const std::vector<Id> states = state(std::exchange(layer.classes[by].states, {}));
    auto& kept = layer.classes[representative.get({colours[by]}, [&] { return by; })].states;
    kept.insert(kept.end(), states.begin(), states.end());
  }
  for (auto& known : layer.classes) sort_unique(known.states);
  for (auto& node : layer.nodes) {
    std::erase_if(node.edges, [&](DecisionDiagram::Edge edge) {
      return layer.classes[edge.by].states.empty();
    });
  }
}

// Merges the states that no context tells apart, and with them classes.
void merge_equivalent(DecisionDiagram& diagram, Budget& budget) {
  budget.begin("minimizing");
  std::vector<Id> colours(diagram.is_final.begin(), diagram.is_final.end());
  std::vector<Hyperedge> hyperedges;
  std::vector<std::pair<DecisionDiagram::Layer*, Id>> first_class_of;
  Id fresh = 2;
  for (auto& layers : diagram.layers) {
    // Each layer's nodes are numbered before its classes, and both before the next layer.
    for (auto& layer : layers) {
      const Id first_node = count(colours);
      colours.resize(first_node + layer.nodes.size(), fresh++);
      const Id first_class = count(colours);
      colours.resize(first_class + layer.classes.size(), fresh++);
      first_class_of.emplace_back(&layer, first_class);
      const Id first_target = &layer == &layers.back() ? 0 : count(colours);
      for (Id node = 0; node < layer.nodes.size(); ++node) {
        for (const auto [by, to] : layer.nodes[node].edges) {
          if (&layer != &layers.front())
            hyperedges.push_back({first_node + node, by, first_target + to, kNone});
          hyperedges.push_back({first_class + by, node, first_target + to, kNone});
        }
      }
      for (Id by = 0; by < layer.classes.size(); ++by) {
        for (const Id state : layer.classes[by].states)
          hyperedges.push_back({state, 0, first_class + by, kNone});
      }
    }
  }
  colours = refine(colours, hyperedges, budget);

  const Renaming state = Renaming::merging(diagram.states, colours);
  std::vector<bool> is_final(state.names().size());
  for (Id old = 0; old < diagram.states.size(); ++old) is_final[state(old)] = diagram.is_final[old];
  diagram.states = state.names();
  diagram.is_final = std::move(is_final);
  for (Id& constant : diagram.constants) constant = state(constant);
  for (auto [layer, first_class] : first_class_of)
    merge_classes(*layer, std::span(colours).subspan(first_class), state);
  for (auto& layers : diagram.layers) {
    if (layers.empty()) continue;
    for (auto& node : layers.back().nodes) {
      for (auto& edge : node.edges) edge.to = state(edge.to);
    }
  }
}

// Reads the rules off a diagram.
class ProductRules {
 public:
  ProductRules(const Ta& like, DecisionDiagram diagram, bool complete, Budget& budget)
      : diagram_(std::move(diagram)), parts_(over_alphabet_of(like)), budget_(budget) {
    parts_.states = std::move(diagram_.states);
    if (complete) sink_ = parts_.states.add_fresh("{}");
  }

  Ta rules() {
    for (Id state = 0; state < diagram_.is_final.size(); ++state) {
      if (diagram_.is_final[state] == (sink_ == kNone)) parts_.final.push_back(state);
    }
    if (sink_ != kNone) {
      parts_.final.push_back(sink_);
      anything_ = group(all_ids(parts_.states.size()));
    }
    for (Id symbol = 0; symbol < parts_.symbols.size(); ++symbol) {
      if (diagram_.constants[symbol] != kNone) {
        parts_.add_rule(symbol, {}, diagram_.constants[symbol]);
      } else if (!diagram_.layers[symbol].empty()) {
        follow(symbol);
      } else if (sink_ != kNone) {
        add_sink_rule(symbol, {});
      }
    }
    return Ta(std::move(parts_));
  }

 private:
  Id group(std::vector<Id> states) {
    budget_.tick(states.size());
    parts_.groups.push_back(std::move(states));
    return Ta::kGroup + count(parts_.groups) - 1;
  }

  void add_sink_rule(Id symbol, std::vector<Id> children) {
    children.resize(parts_.symbols[symbol].arity, anything_);
    parts_.add_rule(symbol, children, sink_);
  }

  // Puts an argument in place of each edge's class. With a sink, the missing edges lead to kNone.
  // Uniting the classes with one target saves paths, but for a large binary automaton the unions
  // would outweigh them.
  void label_edges(DecisionDiagram::Layer& layer, bool unite) {
    if (sink_ != kNone) {
      std::vector<bool> classified(parts_.states.size(), false);
      for (const auto& known : layer.classes) {
        for (const Id state : known.states) classified[state] = true;
      }
      auto& rest = layer.classes.emplace_back().states;
      for (Id state = 0; state < classified.size(); ++state) {
        if (!classified[state]) rest.push_back(state);
      }
    }
    const Id first = Ta::kGroup + count(parts_.groups);
    for (const auto& known : layer.classes) group(known.states);
    for (auto& node : layer.nodes) {
      budget_.tick(node.edges.size());
      if (sink_ != kNone) add_missing_edges(node, count(layer.classes));
      if (unite) {
        unite_edges(node, layer);
      } else {
        for (auto& edge : node.edges) edge.by += first;
      }
    }
  }

  static void add_missing_edges(DecisionDiagram::Node& node, Id classes) {
    std::vector<Id> targets(classes, kNone);
    for (const auto [by, to] : std::exchange(node.edges, {})) targets[by] = to;
    for (Id by = 0; by < classes; ++by) node.edges.push_back({by, targets[by]});
  }

  void unite_edges(DecisionDiagram::Node& node, const DecisionDiagram::Layer& layer) {
    TupleTable<1> targets;
    std::vector<std::vector<Id>> unions;
    for (const auto [by, to] : std::exchange(node.edges, {})) {
      const Id target = targets.add({to});
      unions.resize(targets.size());
      unions[target].insert(unions[target].end(), layer.classes[by].states.begin(),
                            layer.classes[by].states.end());
    }
    for (Id target = 0; target < targets.size(); ++target) {
      node.edges.push_back({group(std::move(unions[target])), targets[target][0]});
    }
  }

  void follow(Id symbol) {
    constexpr Id kFewStates = 100;
    auto& layers = diagram_.layers[symbol];
    for (auto& layer : layers)
      label_edges(layer, layers.size() != 2 || parts_.states.size() <= kFewStates);
    std::vector<std::span<const DecisionDiagram::Edge>> untried{layers[0].nodes[0].edges};
    std::vector<Id> children;
    while (!untried.empty()) {
      budget_.tick();
      if (untried.back().empty()) {
        untried.pop_back();
        continue;
      }
      const auto [argument, to] = untried.back().front();
      untried.back() = untried.back().subspan(1);
      children.resize(untried.size());
      children.back() = argument;
      if (to == kNone) {
        add_sink_rule(symbol, children);
      } else if (children.size() == layers.size()) {
        parts_.add_rule(symbol, children, to);
      } else {
        untried.emplace_back(layers[children.size()].nodes[to].edges);
      }
    }
    layers.clear();
  }

  DecisionDiagram diagram_;
  Ta::Parts parts_;
  Budget& budget_;
  Id sink_ = kNone;
  Id anything_ = kNone;
};

}  // namespace

Ta determinized(const Ta& ta, Budget& budget) {
  DecisionDiagram diagram = DiagramBuilder(ta, budget).explore();
  return ProductRules(ta, std::move(diagram), false, budget).rules();
}

Ta complemented(const Ta& ta, Budget& budget) {
  DecisionDiagram diagram = DiagramBuilder(ta, budget).explore();
  Ta result = ProductRules(ta, std::move(diagram), true, budget).rules();
  const std::vector<bool> reachable = usage_of(result, budget).reachable;
  return reachable.back() ? result
                          : renamed(result, Renaming::keeping(result.parts().states, reachable));
}

// With only useful states to begin with, every non-empty set is useful.
Ta minimized(const Ta& ta, Budget& budget) {
  const Ta useful = trimmed(ta, budget);
  DecisionDiagram diagram = DiagramBuilder(useful, budget).explore();
  merge_equivalent(diagram, budget);
  return ProductRules(useful, std::move(diagram), false, budget).rules();
}

}  // namespace hedgerow::ranked
