#include "schema/dtd/content.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace hedgerow::xml {

using Shape = Particle::Shape;

ContentAutomaton::ContentAutomaton(const Model& model, Budget& budget)
    : model_(model),
      budget_(budget),
      nullable_(model.size()),
      rest_nullable_(model.size()),
      after_(model.size(), kNone),
      visited_(model.size(), 0) {
  for (Id at = count(model); at-- > 0;) {
    const Particle& particle = model[at];
    bool nullable = particle.shape == Shape::Sequence &&
                    (particle.first_child == kNone || rest_nullable_[particle.first_child]);
    for (Id child = particle.first_child; particle.shape == Shape::Choice && child != kNone;
         child = model[child].next) {
      nullable = nullable || nullable_[child];
    }
    nullable_[at] = nullable || particle.optional;
    rest_nullable_[at] = nullable_[at] && (particle.next == kNone || rest_nullable_[particle.next]);
  }
  states_.add(nullable_[0] ? std::vector<Id>{0, kEnd} : std::vector<Id>{0});
}

Id ContentAutomaton::next_in_sequence(Id particle) const {
  const Id parent = model_[particle].parent;
  return parent != kNone && model_[parent].shape == Shape::Sequence ? model_[particle].next : kNone;
}

Id ContentAutomaton::after(Id position) {
  if (after_[position] != kNone) return after_[position];
  std::vector<Id> ways;
  for (Id at = position;; at = model_[at].parent) {
    if (at == kNone) {
      ways.push_back(kEnd);
      break;
    }
    if (model_[at].repeated) ways.push_back(at);
    const Id next = next_in_sequence(at);
    if (next == kNone) continue;
    ways.push_back(next);
    if (!rest_nullable_[next]) break;
  }
  sort_unique(ways);
  return after_[position] = states_.add(ways);
}

std::vector<Id> ContentAutomaton::positions(Id state) {
  std::vector<Id> found;
  std::vector<Id> todo(states_[state].begin(), states_[state].end());
  for (++visit_; !todo.empty();) {
    const Id at = todo.back();
    todo.pop_back();
    if (at == kNone || std::exchange(visited_[at], visit_) == visit_) continue;
    budget_.tick();
    const Particle& particle = model_[at];
    if (nullable_[at]) todo.push_back(next_in_sequence(at));
    if (particle.shape == Shape::Name) found.push_back(at);
    for (Id child = particle.first_child; child != kNone; child = model_[child].next) {
      todo.push_back(child);
      if (particle.shape == Shape::Sequence) break;
    }
  }
  std::reverse(found.begin(), found.end());
  sort_unique(found);
  return found;
}

Id ContentAutomaton::united(const std::vector<Id>& states) {
  if (states.size() == 1) return states[0];
  std::vector<Id> ways;
  for (const Id state : states)
    ways.insert(ways.end(), states_[state].begin(), states_[state].end());
  sort_unique(ways);
  return states_.add(ways);
}

std::span<const ContentAutomaton::Edge> ContentAutomaton::edges(Id state) {
  if (edges_.size() <= state) edges_.resize(state + 1);
  auto& slot = edges_[state];
  if (slot) return *slot;
  std::vector<std::uint64_t> by_label;
  for (const Id position : positions(state))
    by_label.push_back(pack(model_[position].label, position));
  sort_unique(by_label);
  std::vector<Edge> found;
  std::vector<Id> targets;
  for (std::size_t at = 0; at < by_label.size(); ++at) {
    targets.push_back(after(low(by_label[at])));
    if (at + 1 < by_label.size() && high(by_label[at + 1]) == high(by_label[at])) continue;
    found.push_back({high(by_label[at]), united(targets), targets.size() > 1});
    targets.clear();
  }
  budget_.reached(size());
  return slot.emplace(std::move(found));
}

Id ContentAutomaton::step(Id state, Id label) {
  const auto matches = where(edges(state), &Edge::label, label);
  return matches.empty() ? kNone : matches[0].to;
}

Id ContentAutomaton::resume(Id state, Id label) {
  std::vector<Id> guesses{state};
  for (const Edge& edge : edges(state)) guesses.push_back(edge.to);
  for (Id at = 0; label != kNone && at < model_.size(); ++at) {
    if (model_[at].label == label) guesses.push_back(after(at));
  }
  budget_.tick(model_.size());
  sort_unique(guesses);
  return united(guesses);
}

std::optional<std::vector<Id>> ContentAutomaton::ambiguity() {
  std::vector<Id> labels;
  for (const Particle& particle : model_) {
    if (particle.shape == Shape::Name) labels.push_back(particle.label);
  }
  std::sort(labels.begin(), labels.end());
  if (!has_adjacent(labels, std::equal_to<>())) return std::nullopt;
  TupleTable<1> seen;
  seen.add({kStart});
  std::vector<std::pair<Id, Id>> came_from{{kNone, kNone}};
  for (Id at = 0; at < seen.size(); ++at) {
    for (const Edge& edge : edges(seen[at][0])) {
      if (seen.insert({edge.to})) came_from.emplace_back(at, edge.label);
      if (!edge.ambiguous) continue;
      std::vector<Id> children{edge.label};
      for (Id back = at; back != 0; back = came_from[back].first)
        children.push_back(came_from[back].second);
      std::reverse(children.begin(), children.end());
      return children;
    }
  }
  return std::nullopt;
}

std::string ContentAutomata::ambiguity_of(Id label) {
  if (declarations_.elements[label].content != ElementDeclaration::Content::Children) return {};
  const auto children = (*this)[label].ambiguity();
  if (!children) return {};
  std::string sequence;
  for (const Id child : *children)
    sequence.append(sequence.empty() ? "" : ", ").append(declarations_.labels[child]);
  return fmt::format(
      "the content model of {} is not deterministic (not 1-unambiguous): in the children ({}), the "
      "last matches two places of the model",
      quote(declarations_.labels[label]), sequence);
}

}  // namespace hedgerow::xml
