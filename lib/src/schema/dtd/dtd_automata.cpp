// From a DTD to automata, after section 3 of Gauwin, Niehren and Roos, "Streaming Tree Automata".
// Two changes keep real DTDs small: each content automaton is minimal, and opening a child pushes
// the parent's next state rather than its current one, so that closing rules are shared.
#include <fmt/core.h>

#include "core/refinement.hpp"
#include "schema/dtd/content.hpp"
#include "schema/dtd/reference_product.hpp"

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

Sta minding_references(Nwa::Parts plain, const xml::Declarations& dtd, Budget& budget) {
  const xml::ReferenceCounter counter(default_references(dtd, true));
  std::vector<xml::IdBalance> of_label(plain.labels.size());
  for (Id label = 0; label < plain.labels.size(); ++label)
    of_label[label] = counter.at_best(dtd.elements[dtd.labels.find(plain.labels[label])]);
  std::vector<Id> of_call;
  of_call.reserve(plain.calls.size());
  for (const CallRule& call : plain.calls) of_call.push_back(call.label);
  return xml::minding_references(std::move(plain), {counter, of_label, of_call}, budget);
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
