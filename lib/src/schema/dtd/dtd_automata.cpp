// From a DTD to automata, after section 3 of Gauwin, Niehren and Roos, "Streaming Tree Automata".
// Two changes keep real DTDs small: each content automaton is minimal, and opening a child pushes
// the parent's next state rather than its current one, so that closing rules are shared.
#include <fmt/core.h>

#include <map>

#include "core/refinement.hpp"
#include "hedgerow/operations/questions.hpp"
#include "schema/dtd/content.hpp"
#include "schema/dtd/id_references.hpp"

namespace hedgerow {
namespace {

struct MinimalContent {
  Id start = kNone;
  std::vector<Id> finals;
  // From, label and to.
  std::vector<std::array<Id, 3>> edges;
};

MinimalContent minimal_content(xml::ContentAutomaton& content, std::string_view element,
                               Names& states, Budget& budget) {
  std::vector<Hyperedge> hyperedges;
  std::vector<Id> colours;
  for (Id state = 0; state < content.size(); ++state) {
    colours.push_back(content.accepts(state) ? 1 : 0);
    for (const auto& edge : content.edges(state))
      hyperedges.push_back({state, edge.label, edge.to, kNone});
  }
  colours = refine(colours, hyperedges, budget);
  MinimalContent minimal;
  minimal.start = states.size();
  for (Id state = 0; state < content.size(); ++state) {
    if (minimal.start + colours[state] < states.size()) continue;
    const Id from = states.add_fresh(fmt::format("{}.{}", element, colours[state]));
    if (content.accepts(state)) minimal.finals.push_back(from);
    for (const auto& edge : content.edges(state))
      minimal.edges.push_back({from, edge.label, minimal.start + colours[edge.to]});
  }
  return minimal;
}

// What the elements that have been opened so far need and offer, as an automaton on their labels.
struct ReferenceAutomaton {
  std::vector<xml::IdBalance> states{xml::IdBalance()};
  // For each state and label.
  std::vector<std::vector<Id>> next;
};

ReferenceAutomaton reference_automaton(const xml::Declarations& dtd, const Names& labels,
                                       Budget& budget) {
  const xml::ReferenceCounter counter(default_references(dtd, true));
  std::vector<xml::IdBalance> of_label(labels.size());
  for (Id label = 0; label < labels.size(); ++label)
    of_label[label] = counter.at_best(dtd.elements[dtd.labels.find(labels[label])]);
  ReferenceAutomaton automaton;
  std::map<std::tuple<std::uint64_t, bool, Id>, Id> numbers{{{0, false, 0}, 0}};
  for (Id state = 0; state < automaton.states.size(); ++state) {
    std::vector<Id> next;
    next.reserve(of_label.size());
    for (const xml::IdBalance& element : of_label) {
      const xml::IdBalance to = counter.joined(automaton.states[state], element);
      const auto [place, is_new] =
          numbers.try_emplace({to.names, to.any, to.identifiers}, count(automaton.states));
      if (is_new) automaton.states.push_back(to);
      next.push_back(place->second);
      budget.reached(automaton.states.size());
    }
    automaton.next.push_back(std::move(next));
  }
  return automaton;
}

// The trees of `plain` whose references can be met, or else those whose references cannot.
Sta with_references(const Nwa::Parts& plain, const ReferenceAutomaton& references, bool met,
                    Budget& budget) {
  Nwa::Parts parts;
  parts.labels = plain.labels;
  parts.stack = plain.stack;
  parts.initial = plain.initial;
  const Id size = plain.states.size();
  for (Id copy = 0; copy < references.states.size(); ++copy) {
    for (Id state = 0; state < size; ++state)
      parts.states.add_fresh(fmt::format("{}/{}", plain.states[state], copy));
    budget.reached(parts.states.size());
    budget.tick(plain.calls.size() + plain.returns.size());
    const Id first = copy * size;
    if (references.states[copy].are_met() == met) parts.final.push_back(first + plain.final[0]);
    for (const auto& [from, label, pushed, to] : plain.calls)
      parts.calls.push_back(
          {first + from, label, pushed, references.next[copy][label] * size + to});
    for (const auto& [from, popped, label, to] : plain.returns)
      parts.returns.push_back({first + from, popped, label, first + to});
  }
  return Sta(std::move(parts));
}

// Most DTDs have room for an ID wherever they ask for a reference, and keep their plain automaton.
Sta minding_references(Nwa::Parts plain, const xml::Declarations& dtd, Budget& budget) {
  const ReferenceAutomaton references = reference_automaton(dtd, plain.labels, budget);
  if (std::all_of(references.states.begin(), references.states.end(),
                  [](const xml::IdBalance& state) { return state.are_met(); }) ||
      is_empty(with_references(plain, references, false, budget), budget).yes)
    return Sta(std::move(plain));
  return with_references(plain, references, true, budget);
}

}  // namespace

Sta to_sta(const Dtd& dtd, Budget& budget) {
  budget.begin("compiling the DTD");
  const xml::Declarations& declarations = dtd.declarations();
  const Id root = declarations.declared(dtd.root());
  xml::ContentAutomata automata(declarations, budget);
  Nwa::Parts parts;
  parts.initial = {parts.states.add("start")};
  parts.final = {parts.states.add("end")};
  std::vector<MinimalContent> contents(declarations.labels.size());
  std::vector<Id> letters(declarations.labels.size(), kNone);
  for (Id label = 0; label < declarations.labels.size(); ++label) {
    if (!declarations.elements[label].is_declared()) continue;
    letters[label] = parts.labels.add(declarations.labels[label]);
    contents[label] =
        minimal_content(automata[label], declarations.labels[label], parts.states, budget);
  }
  letters[xml::kText] = parts.labels.add(xml::kTextLabel);

  TupleTable<2> closed;
  std::vector<Id> symbols(parts.states.size(), kNone);
  const auto add_child = [&](Id from, Id label, Id to) {
    budget.tick();
    MinimalContent& child = contents[label];
    if (label == xml::kText && child.start == kNone)
      child.finals = {child.start = parts.states.add(xml::kTextLabel)};
    if (child.start == kNone) return;
    if (symbols[to] == kNone) symbols[to] = parts.stack.add(parts.states[to]);
    parts.calls.push_back({from, letters[label], symbols[to], child.start});
    if (!closed.insert({label, to})) return;
    for (const Id last : child.finals)
      parts.returns.push_back({last, symbols[to], letters[label], to});
  };
  add_child(parts.initial[0], root, parts.final[0]);
  for (const MinimalContent& content : contents) {
    for (const auto [from, label, to] : content.edges) add_child(from, label, to);
  }
  return minding_references(std::move(parts), declarations, budget);
}

Nwa glushkov_automaton(const Dtd& dtd, const std::string& element, Budget& budget) {
  const xml::Declarations& declarations = dtd.declarations();
  const xml::Model& model = declarations.model_of(declarations.require_declared(element));
  xml::ContentAutomaton content(model, budget);
  Nwa::Parts parts;
  parts.initial = {parts.states.add("start")};
  std::vector<Id> state_of(model.size(), kNone);
  std::vector<Id> futures{xml::ContentAutomaton::kStart};
  for (Id at = 0; at < model.size(); ++at) {
    if (model[at].label == kNone) continue;
    state_of[at] = parts.states.add_fresh(
        fmt::format("{} {}", declarations.labels[model[at].label], futures.size()));
    futures.push_back(content.after(at));
  }
  for (Id state = 0; state < futures.size(); ++state) {
    if (content.accepts(futures[state])) parts.final.push_back(state);
    for (const Id position : content.positions(futures[state])) {
      parts.internals.push_back({state,
                                 parts.labels.add(declarations.labels[model[position].label]),
                                 state_of[position]});
    }
  }
  return Nwa(std::move(parts));
}

}  // namespace hedgerow
