#include "schema/inclusion/content_product.hpp"

#include "schema/dtd/content.hpp"
#include "schema/inclusion/sample.hpp"

namespace hedgerow::xml {

using Content = ElementDeclaration::Content;

ContentProduct::ContentProduct(const Declarations& before, Id root, const Declarations& after,
                               Budget& budget)
    : space(before.labels.size()), starts(before.labels.size(), kNone) {
  ContentAutomata old_automata(before, budget);
  ContentAutomata new_automata(after, budget);
  std::vector<Id> renamed(before.labels.size(), kText);
  std::vector<bool> possible(before.labels.size(), true);
  for (Id label = kText + 1; label < before.labels.size(); ++label) {
    renamed[label] = after.declared(before.labels[label]);
    possible[label] = can_occur(before, label);
  }
  // An element, the old state, and the new state or kNone.
  TupleTable<3> triples;
  const auto enter = [&](Id label) {
    if (label == kText || starts[label] != kNone || !possible[label]) return;
    starts[label] = triples.add({label, ContentAutomaton::kStart,
                                 renamed[label] == kNone ? kNone : ContentAutomaton::kStart});
  };
  enter(root);
  std::vector<Edge> edges;
  for (Id at = 0; at < triples.size(); ++at) {
    const auto [element, old_state, new_state] = triples[at];
    ContentAutomaton& old_content = old_automata[element];
    ContentAutomaton* new_content = new_state == kNone ? nullptr : &new_automata[renamed[element]];
    states.push_back({element, old_content.accepts(old_state),
                      new_content != nullptr && new_content->accepts(new_state)});
    for (const auto& edge : old_content.edges(old_state)) {
      if (!possible[edge.label]) continue;
      enter(edge.label);
      edges.push_back({at, edge.label,
                       triples.add({element, edge.to,
                                    new_content == nullptr
                                        ? kNone
                                        : new_content->step(new_state, renamed[edge.label])})});
    }
    if (new_content != nullptr && after.elements[renamed[element]].content == Content::Empty &&
        before.elements[element].content == Content::Children) {
      edges.push_back({at, space, triples.add({element, old_state, kNone})});
    }
    budget.reached(triples.size());
  }
  edges_from = Rows<Edge>(count(states), [&](auto put) {
    for (const Edge& edge : edges) put(edge.from, edge);
  });
  edges_with = Rows<Edge>(space + 1, [&](auto put) {
    for (const Edge& edge : edges) put(edge.label, edge);
  });
}

std::vector<std::pair<Id, std::optional<std::vector<Id>>>> ContentProduct::survey(
    Id root, const std::vector<bool>& productive) const {
  std::vector<bool> can_finish(states.size(), false);
  for (bool grew = true; std::exchange(grew, false);) {
    for (Id state = count(states); state-- > 0;) {
      const auto edges = edges_from[state];
      if (can_finish[state] || !(states[state].old_accepts ||
                                 std::any_of(edges.begin(), edges.end(), [&](const Edge& edge) {
                                   return productive[edge.label] && can_finish[edge.to];
                                 })))
        continue;
      can_finish[state] = grew = true;
    }
  }
  std::vector<std::pair<Id, std::optional<std::vector<Id>>>> found;
  TupleTable<1> occurring;
  if (productive[root]) occurring.add({root});
  std::vector<const Edge*> came_by(states.size(), nullptr);
  for (Id next = 0; next < occurring.size(); ++next) {
    const Id start = starts[occurring[next][0]];
    std::optional<std::vector<Id>> children;
    std::vector<Id> queue{start};
    for (std::size_t at = 0; at < queue.size(); ++at) {
      if (!children && states[queue[at]].old_accepts && !states[queue[at]].new_accepts) {
        std::vector<Id> backwards;
        for (Id state = queue[at]; state != start; state = came_by[state]->from)
          backwards.push_back(came_by[state]->label);
        children.emplace(backwards.rbegin(), backwards.rend());
      }
      for (const Edge& edge : edges_from[queue[at]]) {
        if (!productive[edge.label] || !can_finish[edge.to]) continue;
        if (edge.label != kText && edge.label != space) occurring.add({edge.label});
        if (edge.to == start || came_by[edge.to] != nullptr) continue;
        came_by[edge.to] = &edge;
        queue.push_back(edge.to);
      }
    }
    found.emplace_back(occurring[next][0], std::move(children));
  }
  return found;
}

}  // namespace hedgerow::xml
