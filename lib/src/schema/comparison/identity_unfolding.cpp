#include "schema/comparison/identity_unfolding.hpp"

namespace hedgerow::schema::identity {

std::vector<Site> sites_of(const Pairings& pairings, Id element) {
  const ElementPairing& it = pairings.elements[element];
  std::vector<Site> sites;
  sites.reserve(it.contents.size());
  for (const auto& [variant, content] : it.contents) {
    if (!is_refused(pairings.contents[content]))
      sites.push_back({element, it.name, variant, content});
  }
  return sites;
}

Unfolding::Unfolding(Comparison& comparison, std::span<const Site> roots, std::vector<Paths> paths,
                     std::size_t leading)
    : comparison_(&comparison), paths_(std::move(paths)), leading_(leading) {
  std::vector<Id> start;
  for (Id which = 0; which < paths_.size(); ++which) {
    for (const KeyPath& path : paths_[which].expression->paths) {
      start.push_back(count(positions_));
      for (Id taken = 0; taken <= path.steps.size(); ++taken) {
        positions_.push_back({which, &path, taken});
        const Id names = taken < path.steps.size() ? path.steps[taken] : path.attribute;
        if (names != kNone) tests_.push_back(test(positions_.back(), names));
      }
    }
  }
  sort_unique(tests_);
  for (const Site& root : roots) vertices.push_back({root, states_.add(start)});
  Memo<2> known_blocks;
  for (Id vertex = 0; vertex < vertices.size(); ++vertex) {
    if (!goes_on(vertices[vertex].state)) continue;
    const Id block = known_blocks.get({vertices[vertex].site.content, vertices[vertex].state}, [&] {
      blocks.push_back(children_of(vertex));
      return count(blocks) - 1;
    });
    vertices[vertex].block = block;
  }
}

const NameClass& Unfolding::test(const Position& position, Id names) const {
  return paths_[position.which].grammar->name_classes[names];
}

bool Unfolding::goes_on(Id state) const {
  return paths_.empty() || std::ranges::any_of(states_[state], [&](Id position) {
           const auto& [which, path, taken] = positions_[position];
           return which < leading_ && (path->from_descendants || taken < path->steps.size());
         });
}

Id Unfolding::after(Id state, Name name) {
  if (paths_.empty()) return state;
  std::vector<Id> next;
  for (const Id position : states_[state]) {
    const Position& it = positions_[position];
    if (it.taken == 0 && it.path->from_descendants) next.push_back(position);
    if (it.taken < it.path->steps.size() && test(it, it.path->steps[it.taken]).contains(name))
      next.push_back(position + 1);
  }
  sort_unique(next);
  return states_.add(next);
}

// One name from each part that the paths cut `names` into. None if they leave it whole.
std::vector<Name> Unfolding::tested_names(const NameClass& names) const {
  if (names.is_finite() && names.names().size() == 1) return {};
  std::vector<NameClass> parts{names};
  for (const NameClass& tested : tests_) {
    for (std::size_t at = parts.size(); at-- > 0;) {
      NameClass outside = parts[at] - tested;
      if (outside.empty() || outside == parts[at]) continue;
      parts[at] = parts[at] & tested;
      parts.push_back(std::move(outside));
    }
  }
  if (parts.size() == 1) return {};
  std::vector<Name> found;
  found.reserve(parts.size());
  for (const NameClass& part : parts) found.push_back(comparison_->trees.name_in(part));
  return found;
}

std::vector<Name> Unfolding::names_of(const ElementPairing& element) const {
  if (tests_.empty()) return {element.name};
  const Grammar& left = comparison_->left.grammar;
  const Grammar& right = comparison_->right.grammar;
  NameClass shared = left.name_classes[left.elements[element.type].names];
  for (const Id candidate : element.candidates)
    shared = shared & right.name_classes[right.elements[candidate].names];
  std::vector<Name> names = tested_names(shared);
  if (std::ranges::find(names, element.name) == names.end()) names.push_back(element.name);
  return names;
}

std::vector<AttributePairing> Unfolding::attributes(Id content) const {
  const Grammar& left = comparison_->left.grammar;
  const Grammar& right = comparison_->right.grammar;
  std::vector<AttributePairing> all;
  for (const AttributePairing& attribute : comparison_->pairings.contents[content].attributes) {
    all.push_back(attribute);
    NameClass shared = left.name_classes[left.patterns[attribute.leaf].names()];
    for (const Id leaf : attribute.right_leaves)
      shared = shared & right.name_classes[right.patterns[leaf].names()];
    for (const Name name : tested_names(shared)) {
      if (name != attribute.name) all.push_back({attribute.leaf, name, attribute.right_leaves});
    }
  }
  return all;
}

std::vector<Unfolding::Edge> Unfolding::children_of(Id vertex) {
  const Pairings& pairings = comparison_->pairings;
  std::vector<Edge> found;
  for (const ChildPairing& child : pairings.contents[vertices[vertex].site.content].children) {
    const ElementPairing& element = pairings.elements[child.element];
    comparison_->budget.tick(1 + element.contents.size());
    const std::vector<Site> sites = sites_of(pairings, child.element);
    if (sites.empty()) continue;
    for (const Name name : names_of(element)) {
      const Id state = after(vertices[vertex].state, name);
      const Id first = first_vertices_.get({child.element, name.uri, name.local, state}, [&] {
        for (Site site : sites) {
          site.name = name;
          vertices.push_back({site, state, vertex, child.leaf});
        }
        return count(vertices) - count(sites);
      });
      for (Id at = 0; at < sites.size(); ++at) found.push_back({child.leaf, first + at});
    }
  }
  return found;
}

std::span<const Unfolding::Edge> Unfolding::edges(Id vertex) const {
  if (vertices[vertex].block == kNone) return {};
  return blocks[vertices[vertex].block];
}

bool Unfolding::selects(Id vertex, Id which) const {
  return std::ranges::any_of(states_[vertices[vertex].state], [&](Id position) {
    const Position& it = positions_[position];
    return it.which == which && it.taken == it.path->steps.size() && it.path->attribute == kNone;
  });
}

bool Unfolding::selects(Id vertex, Id which, Name attribute) const {
  return std::ranges::any_of(states_[vertices[vertex].state], [&](Id position) {
    const Position& it = positions_[position];
    return it.which == which && it.taken == it.path->steps.size() && it.path->attribute != kNone &&
           test(it, it.path->attribute).contains(attribute);
  });
}

}  // namespace hedgerow::schema::identity
