// A formula's automaton on ranked trees, without listing tuples of states.
//
// A symbol reads its arguments one by one. A *vertex* is either a tree's effect, or a symbol that
// has read some arguments: for f(s, t), the vertex (f, 0, start) goes by the vertex of s to some
// (f, 1, q), and that by the vertex of t to the vertex of the whole tree. Vertices that no context
// tells apart are merged. Each path is then one rule, whose arguments are groups of states.
#include "automata/ranked/determinize.hpp"
#include "core/graph.hpp"
#include "core/refinement.hpp"
#include "languages/formula_decoding.hpp"

namespace hedgerow::languages {
namespace {

class RankedDecoder {
 public:
  RankedDecoder(EffectAutomaton& hedges, Ta::Parts blank, Budget& budget)
      : hedges_(hedges), parts_(std::move(blank)), budget_(budget) {}

  Ta decode(const std::vector<Id>& classes) {
    std::vector<Id> starts;
    starts.reserve(parts_.symbols.size());
    for (const auto [label, arity] : parts_.symbols)
      starts.push_back(vertex(shapes_.add({classes[label], arity}), 0, hedges_.start()));
    explore();
    merge();
    for (Id symbol = 0; symbol < starts.size(); ++symbol) {
      if (is_useful_[starts[symbol]]) add_rules(symbol, colours_[starts[symbol]]);
    }
    Ta::Parts minimal = ranked::minimized(Ta(std::move(parts_)), budget_).parts();
    minimal.states = numbered_names("q", minimal.states.size());
    return Ta(std::move(minimal));
  }

 private:
  struct Step {
    Id from;
    Id argument;
    Id to;
  };

  Id vertex(Id shape, Id position, Id state) {
    const auto [label_class, arity] = shapes_[shape];
    if (position < arity) return vertices_.add({shape, position, state});
    return vertices_.add({kNone, 0, hedges_.effect_of(label_class, 0, state)});
  }
  [[nodiscard]] bool is_tree(Id vertex) const { return vertices_[vertex][0] == kNone; }
  [[nodiscard]] bool is_final(Id vertex) const {
    return is_tree(vertex) && hedges_.accepts(vertices_[vertex][2]);
  }

  void explore() {
    std::vector<Id> trees;
    std::vector<Id> unfinished;
    for (Id next = 0; next < vertices_.size(); ++next) {
      const bool is_argument = is_tree(next);
      for (const Id other : is_argument ? unfinished : trees) {
        const Id from = is_argument ? other : next;
        const Id argument = is_argument ? next : other;
        const auto [shape, position, state] = vertices_[from];
        const Id to = vertex(shape, position + 1, hedges_.after(state, vertices_[argument][2]));
        steps_.push_back({from, argument, to});
        budget_.tick();
      }
      (is_argument ? trees : unfinished).push_back(next);
      budget_.reached(trees.size());
      admit_decoded_rules(steps_.size());
    }
  }

  void find_useful() {
    const Id goal = vertices_.size();
    std::vector<Edge> backwards;
    backwards.reserve(2 * steps_.size());
    for (const auto [from, argument, to] : steps_) {
      backwards.emplace_back(to, from);
      backwards.emplace_back(to, argument);
    }
    for (Id vertex = 0; vertex < goal; ++vertex) {
      if (is_final(vertex)) backwards.emplace_back(goal, vertex);
    }
    is_useful_ = reach(goal + 1, backwards, goal).reached;
    std::erase_if(steps_, [&](const Step& step) { return !is_useful_[step.to]; });
  }

  void merge() {
    find_useful();
    TupleTable<3> sorts;
    for (Id vertex = 0; vertex < vertices_.size(); ++vertex) {
      const auto [shape, position, state] = vertices_[vertex];
      colours_.push_back(sorts.add({shape, position, is_final(vertex) ? 1U : 0U}));
    }
    std::vector<Hyperedge> hyperedges;
    hyperedges.reserve(2 * steps_.size());
    for (const auto [from, argument, to] : steps_) {
      hyperedges.push_back({from, argument, to, kNone});
      hyperedges.push_back({argument, from, to, kNone});
    }
    colours_ = refine(colours_, hyperedges, budget_);
    for (Id vertex = 0; vertex < vertices_.size(); ++vertex) {
      if (is_tree(vertex)) states_.add({colours_[vertex]});
      if (is_final(vertex)) parts_.final.push_back(states_.find({colours_[vertex]}));
    }
    parts_.states = numbered_names("q", states_.size());
    TupleTable<2> pairs;
    edges_.resize(vertices_.size());
    for (const auto [from, argument, to] : steps_) {
      const Id group = pairs.add({colours_[from], colours_[to]});
      if (group == parts_.groups.size()) {
        parts_.groups.emplace_back();
        edges_[colours_[from]].emplace_back(Ta::kGroup + group, colours_[to]);
      }
      parts_.groups[group].push_back(states_.find({colours_[argument]}));
    }
    for (std::vector<Id>& group : parts_.groups) sort_unique(group);
  }

  void add_rules(Id symbol, Id start) {
    const Id arity = parts_.symbols[symbol].arity;
    if (arity == 0) return parts_.add_rule(symbol, {}, states_.find({start}));
    std::vector<std::span<const Edge>> untried{edges_[start]};
    std::vector<Id> children(arity);
    while (!untried.empty()) {
      budget_.tick();
      if (untried.back().empty()) {
        untried.pop_back();
        continue;
      }
      const auto [group, to] = untried.back().front();
      untried.back() = untried.back().subspan(1);
      children[untried.size() - 1] = group;
      if (untried.size() < arity) {
        untried.emplace_back(edges_[to]);
      } else {
        parts_.add_rule(symbol, children, states_.find({to}));
        admit_decoded_rules(parts_.rules.size());
      }
    }
  }

  EffectAutomaton& hedges_;
  Ta::Parts parts_;
  Budget& budget_;
  /// A class of labels and an arity.
  TupleTable<2> shapes_;
  /// A shape, how many arguments it has read, and their state; or kNone, 0 and an effect.
  TupleTable<3> vertices_;
  std::vector<Step> steps_;
  std::vector<bool> is_useful_;
  std::vector<Id> colours_;
  /// The colours of trees.
  TupleTable<1> states_;
  /// For each colour, groups of arguments and the colours that they lead to.
  std::vector<std::vector<Edge>> edges_;
};

}  // namespace

Ta decoded(EffectAutomaton& hedges, const Ta& blank, const std::vector<Id>& classes,
           Budget& budget) {
  return RankedDecoder(hedges, blank.parts(), budget).decode(classes);
}

}  // namespace hedgerow::languages
