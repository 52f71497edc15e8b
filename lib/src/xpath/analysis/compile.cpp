// A query as a selecting STA. A state is the bits of the forest that comes next: those that come
// down are known, and those that go up are guessed. Opening a node pushes the bits of its later
// siblings, and closing it checks that the guess for what was left of its children was "empty".
#include <fmt/core.h>

#include "hedgerow/operations/constructions.hpp"
#include "hedgerow/xpath/analysis.hpp"
#include "xpath/analysis/solver.hpp"
#include "xpath/analysis/translation.hpp"

namespace hedgerow {
namespace analysis {
namespace {

void refuse_what_trees_lack(const xpath::Syntax& query) {
  for_each_step(query.root, [&](const xpath::Step& step) {
    const char* what = nullptr;
    if (step.axis == xpath::Axis::Attribute || step.axis == xpath::Axis::DescendantAttribute)
      what = "attributes";
    if (step.test.kind == NodeKind::Comment || step.test.kind == NodeKind::Instruction)
      what = "comments or processing instructions";
    if (!step.test.local && !step.test.uri.value_or("").empty()) what = "prefixes apart from names";
    if (what != nullptr)
      query.source.fail(step.offset, fmt::format("an automaton's input has no {}", what),
                        "it is the tree of elements and text");
  });
  for_each_part(query.root, [&](const xpath::Expression& e) {
    if (e.op == xpath::Op::Variable || e.op == xpath::Op::Name || e.op == xpath::Op::LocalName)
      query.source.fail(e.offset, describe(e) + " cannot be compiled",
                        "write a path with name tests");
  });
}

class Compiler {
 public:
  Compiler(const Grammar& grammar, const Classes& classes, Solver& solver, Budget& budget)
      : grammar_(grammar), solver_(solver), bdds_(solver.bdds()), budget_(budget) {
    for (Id type = 1; type < grammar.types.size(); ++type) {
      const Id node_class = grammar.types[type].node_class;
      const bool is_other = node_class == classes.of(NodeKind::Element, "*");
      parts_.labels.add(node_class == Classes::kText ? xml::kTextLabel
                        : is_other                   ? kOtherLabels
                                                     : std::string_view(grammar.types[type].name));
    }
  }

  Sta compiled() {
    const Id start = grammar_.types[Grammar::kDocument].children;
    const Bdd tops =
        bdds_.product(solver_.top(), bdds_.moved(solver_.forests(start), Solver::Child),
                      1 << Solver::Own | 1 << Solver::Sibling);
    for_each(tops, Solver::Child, [&](Bdd bits) {
      parts_.initial.push_back(states_.add({start, bits, 0}));
    });
    std::vector<std::vector<Id>> successors;
    for (Id from = 0; from < states_.size(); ++from) {
      successors.emplace_back();
      for (const Grammar::Edge edge : grammar_.edges[states_[from][0]])
        add_opens(from, edge, successors.back());
      budget_.reached(states_.size());
    }
    Selection selection;
    for (Id state = 0; state < states_.size(); ++state) {
      parts_.states.add(fmt::format("q{}", state));
      if (may_end(state)) parts_.final.push_back(state);
      if (states_[state][2] != 0) selection.push_back({state});
    }
    parts_.stack = parts_.states;
    add_closes(successors);
    return Sta(std::move(parts_), std::move(selection));
  }

 private:
  // Each assignment to `column` in `set`, as one to the first column.
  template <class Visit>
  void for_each(Bdd set, Solver::Column column, Visit visit) {
    while (set != Bdds::kFalse) {
      budget_.tick();
      const Bdd bits = solver_.bits_in(bdds_.solution(set), column);
      visit(bits);
      set = bdds_.both(set, bdds_.negation(bdds_.moved(bits, column)));
    }
  }

  bool may_end(Id state) {
    return grammar_.accepts[states_[state][0]] &&
           bdds_.both(states_[state][1], solver_.empty_forest()) != Bdds::kFalse;
  }

  void add_opens(Id from, Grammar::Edge edge, std::vector<Id>& successors) {
    const Id children = grammar_.types[edge.type].children;
    const Bdd feasible = bdds_.both(bdds_.moved(solver_.forests(children), Solver::Child),
                                    bdds_.moved(solver_.forests(edge.next), Solver::Sibling));
    for (const Id selected : {0U, 1U}) {
      const Bdd mark =
          selected != 0 ? solver_.marked(edge.type) : bdds_.negation(solver_.marked(edge.type));
      const Bdd node = bdds_.product(bdds_.both(solver_.relation(edge.type), mark),
                                     states_[from][1], 1 << Solver::Own);
      for_each(bdds_.both(node, feasible), Solver::Child, [&](Bdd inside) {
        const Id to = states_.add({children, inside, selected});
        for_each(bdds_.product(bdds_.both(node, feasible), bdds_.moved(inside, Solver::Child),
                               1 << Solver::Child),
                 Solver::Sibling, [&](Bdd after) {
                   successors.push_back(states_.add({edge.next, after, 0}));
                   parts_.calls.push_back({from, edge.type - 1, successors.back(), to});
                 });
      });
    }
  }

  void add_closes(const std::vector<std::vector<Id>>& successors) {
    std::map<Id, std::vector<Id>> ends;
    TupleTable<3> closed;
    for (const CallRule& open : parts_.calls) {
      const auto [known, is_new] = ends.try_emplace(open.to);
      TupleTable<1> reached;
      if (is_new) reached.add({open.to});
      for (Id at = 0; at < reached.size(); ++at) {
        budget_.tick(successors[reached[at][0]].size());
        if (contains(parts_.final, reached[at][0])) known->second.push_back(reached[at][0]);
        for (const Id next : successors[reached[at][0]]) reached.add({next});
      }
      for (const Id last : known->second) {
        budget_.tick();
        if (closed.insert({last, open.push, open.label}))
          parts_.returns.push_back({last, open.push, open.label, open.push});
      }
    }
  }

  const Grammar& grammar_;
  Solver& solver_;
  Bdds& bdds_;
  Budget& budget_;
  // The grammar's state, the bits, and whether the node just opened is selected.
  TupleTable<3> states_;
  Nwa::Parts parts_;
};

}  // namespace
}  // namespace analysis

Sta xpath_compile(const std::string& query, Budget& budget) {
  std::vector<xpath::Syntax> queries;
  queries.push_back(xpath::parse_with_unknowns(query, nullptr, "query"));
  const analysis::Distinctions distinctions = analysis::distinctions_of(queries, false);
  const analysis::Classes classes(distinctions);
  analysis::Logic logic;
  analysis::Translation translation(distinctions, classes, logic, ContextNode::Document,
                                    analysis::Translation::Unknowns::Bounds);
  const analysis::Formula selected = translation.selected(queries[0]).upper[0];
  analysis::refuse_what_trees_lack(queries[0]);
  translation.require_exactness("the query is not compiled");
  const analysis::Grammar grammar = analysis::tree_grammar(classes);
  analysis::Solver solver(logic, grammar,
                          {analysis::Logic::kTrue, analysis::Logic::kTrue, selected}, budget);
  solver.saturate();
  Sta sta = std::get<Sta>(
      reduce(analysis::Compiler(grammar, classes, solver, budget).compiled(), budget).automaton);
  if (!sta.selection().empty()) return sta;
  // A query that selects nothing is still a query.
  Nwa::Parts parts = sta.parts();
  const Id unreached = parts.states.add_fresh("selected");
  return Sta(std::move(parts), {{unreached}});
}

}  // namespace hedgerow
