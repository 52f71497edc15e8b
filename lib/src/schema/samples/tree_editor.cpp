#include "schema/samples/tree_editor.hpp"

#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

// So many new branches are offered to one element.
constexpr int kMostBranches = 20;

void add_places(SampleNode& node, Id parent, std::vector<TreePlace>& places) {
  const Id own = count(places);
  places.push_back({&node, parent, kNone});
  for (SampleNode& child : node.children) {
    if (child.type != kNone) add_places(child, own, places);
  }
  places[own].end = count(places);
}

bool must_stay(const SampleNode& node) {
  return node.marked || node.needed || node.text.pinned ||
         std::ranges::any_of(node.attributes,
                             [](const SampleAttribute& it) { return it.text.pinned; }) ||
         std::ranges::any_of(node.children, must_stay);
}

}  // namespace

std::vector<TreePlace> places_in(SampleNode& root) {
  std::vector<TreePlace> places;
  add_places(root, kNone, places);
  return places;
}

Id TreeEditor::after_attributes(const SampleNode& node,
                                std::span<const SampleAttribute> attributes) {
  Id rest = content(node);
  const std::vector<Id>& all = trees_.useful_leaves(rest);
  std::vector<Id> leaves;
  for (const auto& [name, text] : attributes) {
    budget_.tick(all.size());
    leaves.clear();
    for (const Id leaf : all) {
      const Pattern it = grammar_.patterns[leaf];
      if (it.kind != PatternKind::Attribute ||
          !grammar_.grammar.name_classes[it.names()].contains(name)) {
        continue;
      }
      if (it.inner() == text.pattern ||
          grammar_.tests.match(grammar_.tests.test_for(it.inner()), text.value.text, text.value) !=
              kNone) {
        leaves.push_back(leaf);
      }
    }
    if (leaves.empty()) return Patterns::kNotAllowed;
    rest = grammar_.derivatives.by(rest, leaves);
  }
  return grammar_.derivatives.without_attributes(rest);
}

Id TreeEditor::after_child(Id pattern, const SampleNode& child) {
  budget_.tick();
  if (child.type == kNone && xml::is_blank(child.text.value.text)) return pattern;
  const Id leaf = child.type == kNone ? Patterns::kText : grammar_.patterns.element(child.type);
  return grammar_.derivatives.by(pattern, std::array{leaf});
}

bool TreeEditor::completes(Id pattern, std::span<const SampleNode> children) {
  for (const SampleNode& child : children) {
    if (pattern == Patterns::kNotAllowed) return false;
    pattern = after_child(pattern, child);
  }
  return grammar_.patterns[pattern].nullable;
}

bool TreeEditor::fits(const SampleNode& node, std::span<const SampleAttribute> attributes) {
  const Id rest = after_attributes(node, attributes);
  if (node.children.size() > 1 || (!node.children.empty() && node.children[0].type != kNone))
    return completes(rest, node.children);
  const SampleValue& value = (node.children.empty() ? node : node.children[0]).text.value;
  return grammar_.tests.match(grammar_.tests.test_for(rest), value.text, value) != kNone;
}

bool TreeEditor::add_attribute(SampleNode& node, const NameClass& names,
                               const std::function<bool(Id)>& wanted) {
  for (const Id leaf : trees_.useful_leaves(content(node))) {
    const Pattern it = grammar_.patterns[leaf];
    if (it.kind != PatternKind::Attribute || (wanted && !wanted(leaf))) continue;
    NameClass free = names & grammar_.grammar.name_classes[it.names()];
    if (free.empty()) continue;
    for (const SampleAttribute& other : node.attributes) free = free - NameClass::just(other.name);
    auto item = free.empty() ? std::nullopt : trees_.smallest_item(leaf);
    if (!item) continue;
    std::vector<SampleAttribute> attributes = node.attributes;
    attributes.push_back({trees_.name_in(free), std::get<SampleAttribute>(item->what).text});
    if (!fits(node, attributes)) continue;
    node.attributes = std::move(attributes);
    node.needed = true;
    return true;
  }
  return false;
}

bool TreeEditor::remove_attribute(SampleNode& node, const SampleText& text) {
  const auto at = std::ranges::find_if(
      node.attributes, [&](const SampleAttribute& it) { return &it.text == &text; });
  if (at == node.attributes.end() || text.pinned || node.marked) return false;
  SampleAttribute removed = std::move(*at);
  const auto gap = node.attributes.erase(at);
  if (fits(node, node.attributes)) return true;
  node.attributes.insert(gap, std::move(removed));
  return false;
}

bool TreeEditor::remove_child(SampleNode& node, const SampleNode& child) {
  if (node.marked || must_stay(child)) return false;
  const auto at = node.children.begin() + index_in(node.children, child);
  SampleNode removed = std::move(*at);
  const auto gap = node.children.erase(at);
  if (fits(node, node.attributes)) return true;
  node.children.insert(gap, std::move(removed));
  return false;
}

// As late as it can be, so that the paths of the other children stay.
bool TreeEditor::insert_child(SampleNode& node, SampleNode child) {
  std::vector<Id> before{after_attributes(node, node.attributes)};
  before.reserve(node.children.size() + 1);
  for (const SampleNode& other : node.children) before.push_back(after_child(before.back(), other));
  for (Id at = count(before); at-- > 0;) {
    if (!completes(after_child(before[at], child), std::span(node.children).subspan(at))) continue;
    node.children.insert(node.children.begin() + at, std::move(child));
    return true;
  }
  return false;
}

// Keeps only what must stay, and so can take another branch of a choice.
bool TreeEditor::rebuild_with(SampleNode& node, SampleNode child) {
  const std::vector<Id>& leaves = trees_.useful_leaves(content(node));
  std::vector<SmallestTrees::Item> items;
  for (const SampleAttribute& attribute : node.attributes) {
    if (!attribute.text.pinned && !node.needed) continue;
    const auto leaf = std::ranges::find_if(leaves, [&](Id id) {
      const Pattern it = grammar_.patterns[id];
      return it.kind == PatternKind::Attribute && it.inner() == attribute.text.pattern &&
             grammar_.grammar.name_classes[it.names()].contains(attribute.name);
    });
    if (leaf == leaves.end()) return false;
    items.push_back({*leaf, attribute});
  }
  for (const SampleNode& other : node.children) {
    if (!must_stay(other)) continue;
    items.push_back(
        {other.type == kNone ? other.text.pattern : grammar_.patterns.element(other.type), other});
  }
  const Id leaf = grammar_.patterns.element(child.type);
  items.push_back({leaf, std::move(child)});
  auto rebuilt = trees_.element_with(node.type, node.name, node.variant, std::move(items));
  if (!rebuilt) return false;
  node.attributes = std::move(rebuilt->attributes);
  node.children = std::move(rebuilt->children);
  return true;
}

bool TreeEditor::add_descendant(SampleNode& top, const KeyPath& path, const Maker& make) {
  if (path.steps.empty() && !path.from_descendants) return false;
  return std::ranges::any_of(std::array{Way::Insert, Way::Rebuild, Way::InsertInMarked},
                             [&](Way way) { return add_below(top, 0, path, make, way); });
}

bool TreeEditor::add_below(SampleNode& node, Id steps, const KeyPath& path, const Maker& make,
                           Way way) {
  if (node.marked == (way == Way::InsertInMarked) && add_branch(node, steps, path, make, way))
    return true;
  return std::ranges::any_of(node.children, [&](SampleNode& child) {
    if (child.type == kNone) return false;
    return (steps + 1 < path.steps.size() &&
            grammar_.grammar.name_classes[path.steps[steps]].contains(child.name) &&
            add_below(child, steps + 1, path, make, way)) ||
           (steps == 0 && path.from_descendants && add_below(child, 0, path, make, way));
  });
}

// Breadth first through the types, so that the branch is short.
bool TreeEditor::add_branch(SampleNode& node, Id steps, const KeyPath& path, const Maker& make,
                            Way way) {
  const Grammar& grammar = grammar_.grammar;
  std::vector<Reached> reached;
  TupleTable<2> seen;
  const auto expand = [&](Id inside, Id taken, Id parent) {
    for (const Id leaf : trees_.useful_leaves(inside)) {
      budget_.tick();
      const Pattern it = grammar_.patterns[leaf];
      if (it.kind != PatternKind::Element) continue;
      const NameClass& names = grammar.name_classes[grammar.elements[it.element()].names];
      if (taken < path.steps.size()) {
        const NameClass both = names & grammar.name_classes[path.steps[taken]];
        if (!both.empty() && seen.insert({leaf, taken + 1}))
          reached.push_back({leaf, trees_.name_in(both), taken + 1, parent});
      }
      if (taken == 0 && path.from_descendants && seen.insert({leaf, 0}))
        reached.push_back({leaf, trees_.name_in(names), 0, parent});
    }
  };
  expand(content(node), steps, kNone);
  int offered = 0;
  for (Id at = 0; at < reached.size() && offered < kMostBranches; ++at) {
    auto branch =
        reached[at].steps == path.steps.size() ? branch_to(reached, at, make) : std::nullopt;
    if (branch) {
      ++offered;
      if (way == Way::Rebuild ? rebuild_with(node, std::move(*branch))
                              : insert_child(node, std::move(*branch))) {
        return true;
      }
    }
    const Id type = grammar_.patterns[reached[at].leaf].element();
    expand(content_of(grammar_, type, trees_.usual_variant(type)), reached[at].steps, at);
  }
  return false;
}

std::optional<SampleNode> TreeEditor::branch_to(const std::vector<Reached>& reached, Id last,
                                                const Maker& make) {
  const auto type_at = [&](Id at) { return grammar_.patterns[reached[at].leaf].element(); };
  std::optional<SampleNode> branch = make(type_at(last), reached[last].name);
  if (branch) branch->needed = true;
  for (Id at = last; branch && reached[at].parent != kNone; at = reached[at].parent) {
    const Id parent = reached[at].parent;
    std::vector<SmallestTrees::Item> items;
    items.push_back({reached[at].leaf, std::move(*branch)});
    branch = trees_.element_with(type_at(parent), reached[parent].name,
                                 trees_.usual_variant(type_at(parent)), std::move(items));
  }
  return branch;
}

}  // namespace hedgerow::schema
