#include "schema/comparison/identity_fields.hpp"

namespace hedgerow::schema::identity {
namespace {

using WrittenPath = std::tuple<bool, std::vector<NameClass>, NameClass>;

std::vector<WrittenPath> written_paths(Paths paths) {
  const std::vector<NameClass>& classes = paths.grammar->name_classes;
  std::vector<WrittenPath> all;
  for (const KeyPath& path : paths.expression->paths) {
    std::vector<NameClass> steps;
    steps.reserve(path.steps.size());
    for (const Id step : path.steps) steps.push_back(classes[step]);
    all.emplace_back(path.from_descendants, std::move(steps),
                     path.attribute == kNone ? NameClass() : classes[path.attribute]);
  }
  sort_unique(all);
  return all;
}

}  // namespace

Field::Field(Comparison& comparison, std::span<const Site> targets, Paths selecting)
    : paths(selecting), target_count(count(targets)), below(comparison, targets, {selecting}) {
  const bool has_attributes = std::ranges::any_of(
      paths.expression->paths, [](const KeyPath& path) { return path.attribute != kNone; });
  for (Id vertex = 0; vertex < below.vertices.size(); ++vertex) {
    const Site& site = below.vertices[vertex].site;
    if (below.selects(vertex, 0)) add_text_spots(comparison, vertex, site, spots);
    if (!has_attributes) continue;
    for (const AttributePairing& attribute : below.attributes(site.content)) {
      comparison.budget.tick();
      if (below.selects(vertex, 0, attribute.name))
        add_attribute_spots(comparison, vertex, attribute, spots);
    }
    const auto is_selected = [&](const Grammar& /*grammar*/, const DefaultAttribute& it) {
      return below.selects(vertex, 0, it.name);
    };
    add_default_spots(comparison, vertex, site, is_selected, spots);
  }
}

bool Field::is_written_as(Paths other) const {
  return written_paths(paths) == written_paths(other);
}

// A least fixed point, since a document is finite.
std::vector<Id> Field::lacking(Comparison& comparison) const {
  const Grammar& left = comparison.left.grammar;
  std::vector<bool> has_it(below.vertices.size(), false);
  std::vector<bool> may_lack(below.vertices.size(), false);
  for (Id vertex = 0; vertex < below.vertices.size(); ++vertex)
    has_it[vertex] = below.selects(vertex, 0);
  for (const Spot& spot : spots) {
    const Id element = below.vertices[spot.vertex].site.element;
    if (spot.right.given != nullptr && comparison.pairings.elements[element].candidates.size() == 1)
      has_it[spot.vertex] = true;
  }
  const auto brings_it = [&](Id vertex, Id leaf) {
    const Pattern it = left.patterns[leaf];
    if (it.kind == PatternKind::Attribute) {
      const NameClass& names = left.name_classes[it.names()];
      return names.is_finite() && std::ranges::all_of(names.names(), [&](Name name) {
               return below.selects(vertex, 0, name);
             });
    }
    return below.vertices[vertex].block != kNone &&
           std::ranges::none_of(where(below.edges(vertex), &Unfolding::Edge::leaf, leaf),
                                [&](const Unfolding::Edge& edge) { return may_lack[edge.vertex]; });
  };
  for (bool grew = true; std::exchange(grew, false);) {
    for (Id vertex = count(below.vertices); vertex-- > 0;) {
      if (has_it[vertex] || may_lack[vertex]) continue;
      comparison.budget.tick(10);
      const Id content = comparison.pairings.contents[below.vertices[vertex].site.content].left;
      if (matches_without(left.patterns, content, [&](Id leaf) { return brings_it(vertex, leaf); }))
        may_lack[vertex] = grew = true;
    }
  }
  std::vector<Id> found = all_ids(target_count);
  std::erase_if(found, [&](Id target) { return !may_lack[target]; });
  return found;
}

Selection::Selection(Comparison& comparison, const Unfolding& unfolding, Id which,
                     const Grammar& grammar, const IdentityConstraint& constraint) {
  std::vector<Site> sites;
  for (Id vertex = 0; vertex < unfolding.vertices.size(); ++vertex) {
    if (!unfolding.selects(vertex, which)) continue;
    targets.push_back({vertex});
    sites.push_back(unfolding.vertices[vertex].site);
  }
  fields.reserve(constraint.fields.size());
  for (const KeyExpression& field : constraint.fields)
    fields.emplace_back(comparison, sites, Paths{&grammar, &field});
}

Id Selection::number_of(Id vertex) const {
  return static_cast<Id>(std::ranges::lower_bound(targets, vertex, {}, &Spot::vertex) -
                         targets.begin());
}

bool Selection::is_within(const Unfolding& unfolding, Id which) const {
  return std::ranges::all_of(
      targets, [&](const Spot& target) { return unfolding.selects(target.vertex, which); });
}

}  // namespace hedgerow::schema::identity
