// A formula's automaton as an STA or PFA.
//
// A run is in the state of the hedge that it has read inside the open node. Opening a node starts
// an empty hedge, and closing it applies the node's effect to the state from before. For a query, a
// run guesses at each opening which free variables the node is, its *marks*, and succeeds only if
// each variable was used once. The state right after the opening tells the marks, so it can select:
// for x and y, the tuples are ({x}, {y}) and ({x,y}, {x,y}).
//
// The automaton is built and reduced with one letter for each class, and gets its labels last.
#include "hedgerow/operations/constructions.hpp"
#include "languages/formula_decoding.hpp"

namespace hedgerow::languages {
namespace {

// The hedges and trees in which no variable is used twice. Hedge 0 is the empty one.
class MarkedTrees {
 public:
  struct Node {
    Id letter;
    Id marks;
    Id children;
    Id tree;
  };
  struct Append {
    Id hedge;
    Id tree;
    Id to;
  };

  MarkedTrees(EffectAutomaton& automaton, const std::vector<Id>& classes, Id free, Budget& budget)
      : automaton_(automaton), all_marks_((Id{1} << free) - 1), budget_(budget) {
    for (Id label = 0; label < classes.size(); ++label) {
      const Id letter = classes_.add({classes[label]});
      labels_.resize(classes_.size());
      labels_[letter].push_back(label);
    }
    hedges_.add({automaton.start(), 0});
    for (Id hedge = 0; hedge < hedges_.size(); ++hedge) {
      const Id known_trees = trees_.size();
      add_nodes_over(hedge);
      for (Id tree = 0; tree < trees_.size(); ++tree) {
        for (Id left = tree < known_trees ? hedge : 0; left <= hedge; ++left) append(left, tree);
      }
      budget.reached(hedges_.size());
      admit_decoded_rules(nodes_.size() + appends_.size());
    }
  }

  [[nodiscard]] Id all_marks() const { return all_marks_; }
  [[nodiscard]] Id letter_count() const { return classes_.size(); }
  [[nodiscard]] const std::vector<Id>& labels_of(Id letter) const { return labels_[letter]; }
  [[nodiscard]] Id hedge_count() const { return hedges_.size(); }
  [[nodiscard]] Id tree_count() const { return trees_.size(); }
  [[nodiscard]] Id used_in(Id hedge) const { return hedges_[hedge][1]; }
  [[nodiscard]] bool accepts(Id tree) const {
    return trees_[tree][1] == all_marks_ && automaton_.accepts(trees_[tree][0]);
  }
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] const std::vector<Append>& appends() const { return appends_; }

 private:
  void add_nodes_over(Id hedge) {
    const auto [state, used] = hedges_[hedge];
    for (Id marks = 0; marks <= all_marks_; ++marks) {
      for (Id letter = 0; letter < letter_count() && (marks & used) == 0; ++letter) {
        const Id effect = automaton_.effect_of(classes_[letter][0], marks, state);
        nodes_.push_back({letter, marks, hedge, trees_.add({effect, marks | used})});
      }
    }
  }

  void append(Id hedge, Id tree) {
    budget_.tick();
    const auto [state, used] = hedges_[hedge];
    const auto [effect, used_below] = trees_[tree];
    if ((used & used_below) != 0) return;
    appends_.push_back(
        {hedge, tree, hedges_.add({automaton_.after(state, effect), used | used_below})});
  }

  EffectAutomaton& automaton_;
  Id all_marks_;
  Budget& budget_;
  TupleTable<1> classes_;
  std::vector<std::vector<Id>> labels_;
  /// A state or an effect, and the variables that were used.
  TupleTable<2> hedges_;
  TupleTable<2> trees_;
  std::vector<Node> nodes_;
  std::vector<Append> appends_;
};

// For each partition of the variables, the state of each variable's block. `opened` has the state
// after an opening for each set of marks.
void add_partitions(Id rest, const std::vector<Id>& opened, std::vector<Id>& tuple,
                    Selection& selection) {
  if (rest == 0 && !tuple.empty()) selection.push_back(tuple);
  const Id lowest = rest & ~(rest - 1);
  for (Id block = rest; block != 0; block = (block - 1) & rest) {
    if ((block & lowest) == 0) continue;
    for (Id variable = 0; variable < tuple.size(); ++variable) {
      if ((block >> variable & 1) != 0) tuple[variable] = opened[block];
    }
    add_partitions(rest & ~block, opened, tuple, selection);
  }
}

Selection selection_of_marks(Id free, const std::vector<Id>& opened) {
  Selection selection;
  std::vector<Id> tuple(free);
  add_partitions(count(opened) - 1, opened, tuple, selection);
  return selection;
}

// Both kinds have these states before and after the root. With them, no other state must know
// whether its hedge would be accepted as a whole tree.
constexpr Id kBeforeRoot = 0;
constexpr Id kAfterRoot = 1;

// Where the states know that anyway, a run can just as well start in the empty hedge and end in
// the root's. `state_of` gives the state of a hedge in an unmarked node.
template <class Model, class Parts, class StateOf>
Model smaller_reduced(Parts parts, const Selection& selection, const MarkedTrees& trees,
                      StateOf state_of, Budget& budget) {
  constexpr Id kFewHedges = 100;
  parts.initial = {kBeforeRoot};
  parts.final = {kAfterRoot};
  const auto reduced = [&](Parts whole) {
    return std::get<Model>(reduce(Model(std::move(whole), selection), budget).automaton);
  };
  if (trees.hedge_count() > kFewHedges) return reduced(std::move(parts));
  const Model apart = reduced(parts);
  parts.initial = {state_of(0)};
  parts.final.clear();
  for (const auto& [hedge, tree, to] : trees.appends()) {
    if (hedge == 0 && trees.accepts(tree)) parts.final.push_back(state_of(to));
  }
  const Model shared = reduced(std::move(parts));
  return shared.parts().states.size() < apart.parts().states.size() ? shared : apart;
}

// The marks of the open node are on the stack, and in the state only until its first child.
Sta sta_on_classes(const MarkedTrees& trees, Id free, Budget& budget) {
  constexpr Id kFirstHedge = 2;
  std::vector<Id> opened{kFirstHedge};
  for (Id marks = 1; marks <= trees.all_marks(); ++marks)
    opened.push_back(kFirstHedge + trees.hedge_count() + marks - 1);
  Nwa::Parts parts;
  parts.states = numbered_names("q", kFirstHedge + trees.hedge_count() + trees.all_marks());
  TupleTable<2> symbols;
  const auto add_openings = [&](Id from, Id hedge) {
    for (Id marks = 0; marks <= trees.all_marks(); ++marks) {
      if (hedge != kNone && (marks & trees.used_in(hedge)) != 0) continue;
      for (Id letter = 0; letter < trees.letter_count(); ++letter)
        parts.calls.push_back({from, letter, symbols.add({hedge, marks}), opened[marks]});
    }
  };
  add_openings(kBeforeRoot, kNone);
  for (const Id state : opened) add_openings(state, 0);
  for (Id hedge = 1; hedge < trees.hedge_count(); ++hedge) add_openings(kFirstHedge + hedge, hedge);
  const Rows<MarkedTrees::Append> appends(trees.tree_count(), [&](auto put) {
    for (const auto& append : trees.appends()) put(append.tree, append);
  });
  for (const auto& [letter, marks, children, tree] : trees.nodes()) {
    const Id from = children == 0 ? opened[marks] : kFirstHedge + children;
    const std::size_t first = parts.returns.size();
    if (trees.accepts(tree))
      parts.returns.push_back({from, symbols.add({kNone, marks}), letter, kAfterRoot});
    for (const auto& append : appends[tree]) {
      parts.returns.push_back(
          {from, symbols.add({append.hedge, marks}), letter, kFirstHedge + append.to});
    }
    // Children may lead back to the state of the empty hedge.
    for (std::size_t rule = first, end = parts.returns.size();
         children == 0 && marks != 0 && rule < end; ++rule) {
      parts.returns.push_back(parts.returns[rule]);
      parts.returns.back().from = kFirstHedge;
    }
    budget.tick(parts.returns.size() - first);
    admit_decoded_rules(parts.returns.size());
  }
  parts.stack = numbered_names("g", symbols.size());
  parts.labels = numbered_names("", trees.letter_count());
  return smaller_reduced<Sta>(
      std::move(parts), selection_of_marks(free, opened), trees,
      [](Id hedge) { return kFirstHedge + hedge; }, budget);
}

// The marks of the open node stay in the state, since `up` cannot see the stack.
Pfa pfa_on_classes(const MarkedTrees& trees, Id free, Budget& budget) {
  TupleTable<2> states;
  states.add({kNone, kBeforeRoot});
  states.add({kNone, kAfterRoot});
  std::vector<Id> opened(trees.all_marks() + 1);
  for (Id marks = 0; marks < opened.size(); ++marks) opened[marks] = states.add({0, marks});
  Pfa::Parts parts;
  for (const auto& [letter, marks, children, tree] : trees.nodes())
    parts.ups.push_back({states.add({children, marks}), letter, tree});
  for (const auto& [hedge, tree, to] : trees.appends()) {
    for (Id marks = 0; marks < opened.size(); ++marks) {
      if ((marks & trees.used_in(to)) == 0)
        parts.sides.push_back({tree, states.add({hedge, marks}), states.add({to, marks})});
    }
    budget.tick(opened.size());
    admit_decoded_rules(parts.sides.size());
  }
  for (Id tree = 0; tree < trees.tree_count(); ++tree) {
    if (trees.accepts(tree)) parts.sides.push_back({tree, kBeforeRoot, kAfterRoot});
  }
  for (Id state = 0; state < states.size(); ++state) {
    const auto [hedge, outer] = states[state];
    const Id used = hedge == kNone ? 0 : trees.used_in(hedge) | outer;
    for (Id marks = 0; marks < opened.size(); ++marks) {
      for (Id letter = 0; letter < trees.letter_count() && (marks & used) == 0; ++letter)
        parts.downs.push_back({state, letter, opened[marks]});
    }
    admit_decoded_rules(parts.downs.size());
  }
  parts.states = numbered_names("q", states.size());
  parts.node_states = numbered_names("n", trees.tree_count());
  parts.labels = numbered_names("", trees.letter_count());
  return smaller_reduced<Pfa>(
      std::move(parts), selection_of_marks(free, opened), trees,
      [&](Id hedge) {
        return states.find({hedge, 0});
      },
      budget);
}

template <class Rule>
void spell_out_classes(std::vector<Rule>& rules, const MarkedTrees& trees, Budget& budget) {
  for (Rule rule : std::exchange(rules, {})) {
    const std::vector<Id>& labels = trees.labels_of(rule.label);
    budget.tick(labels.size());
    admit_decoded_rules(rules.size() + labels.size());
    for (const Id label : labels) {
      rule.label = label;
      rules.push_back(rule);
    }
  }
}

// A query that never selects anything is still a query.
Selection kept_as_query(Selection selection, Id free, Names& states) {
  if (free > 0 && selection.empty()) selection.emplace_back(free, states.add("never"));
  return selection;
}

}  // namespace

Sta decoded(EffectAutomaton& hedges, const Sta& blank, const std::vector<Id>& classes, Id free,
            Budget& budget) {
  const MarkedTrees trees(hedges, classes, free, budget);
  const Sta small = sta_on_classes(trees, free, budget);
  Nwa::Parts parts = small.parts();
  parts.states = numbered_names("q", parts.states.size());
  parts.stack = numbered_names("g", parts.stack.size());
  parts.labels = blank.parts().labels;
  spell_out_classes(parts.calls, trees, budget);
  spell_out_classes(parts.returns, trees, budget);
  Selection selection = kept_as_query(small.selection(), free, parts.states);
  return Sta(std::move(parts), std::move(selection));
}

Pfa decoded(EffectAutomaton& hedges, const Pfa& blank, const std::vector<Id>& classes, Id free,
            Budget& budget) {
  const MarkedTrees trees(hedges, classes, free, budget);
  const Pfa small = pfa_on_classes(trees, free, budget);
  Pfa::Parts parts = small.parts();
  parts.states = numbered_names("q", parts.states.size());
  parts.node_states = numbered_names("n", parts.node_states.size());
  parts.labels = blank.parts().labels;
  spell_out_classes(parts.downs, trees, budget);
  spell_out_classes(parts.ups, trees, budget);
  Selection selection = kept_as_query(small.selection(), free, parts.states);
  return Pfa(std::move(parts), std::move(selection));
}

}  // namespace hedgerow::languages
