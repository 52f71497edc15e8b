#include "schema/samples/smallest_trees.hpp"

#include <fmt/core.h>

#include "core/checks.hpp"
#include "core/sizes.hpp"
#include "schema/samples/placement.hpp"

namespace hedgerow::schema {
namespace {

[[noreturn]] void refuse_large_tree() {
  throw LimitReached(Limit::Size, fmt::format("the smallest document has more than {} nodes",
                                              SmallestTrees::kMostNodes));
}

bool repeats_an_attribute(const SampleNode& node) {
  std::vector<Name> names;
  names.reserve(node.attributes.size());
  for (const SampleAttribute& attribute : node.attributes) names.push_back(attribute.name);
  sort_unique(names);
  return names.size() < node.attributes.size();
}

}  // namespace

void add_item(SampleNode& node, SmallestTrees::Item item) {
  if (auto* attribute = std::get_if<SampleAttribute>(&item.what)) {
    node.attributes.push_back(std::move(*attribute));
  } else {
    node.children.push_back(std::get<SampleNode>(std::move(item.what)));
  }
}

SmallestTrees::SmallestTrees(OpenGrammar& grammar, ValueSampler& values, bool with_xsi,
                             Budget& budget, Forbidden forbidden)
    : grammar_(grammar),
      values_(values),
      budget_(budget),
      variants_(grammar, with_xsi, budget),
      costs_(grammar, values, variants_, forbidden, budget) {}

const std::vector<Id>& SmallestTrees::useful_leaves(Id content) {
  if (const auto known = useful_leaves_.find(content); known != useful_leaves_.end())
    return known->second;
  const Patterns& patterns = grammar_.patterns;
  seen_in_.resize(patterns.size(), kNone);
  std::vector<Id> leaves;
  std::vector<Id> waiting{content};
  while (!waiting.empty()) {
    const Id id = waiting.back();
    waiting.pop_back();
    if (std::exchange(seen_in_[id], content) == content || cost(id) == kHuge) continue;
    budget_.tick();
    const Pattern it = patterns[id];
    if (it.kind == PatternKind::Choice || it.kind == PatternKind::Interleave) {
      waiting.insert(waiting.end(), patterns.operands(id).begin(), patterns.operands(id).end());
    } else if (it.kind == PatternKind::Group) {
      waiting.insert(waiting.end(), {it.first(), it.second()});
    } else if (it.kind == PatternKind::Repeat) {
      waiting.push_back(it.inner());
    } else if (it.kind != PatternKind::Empty) {
      leaves.push_back(id);
    }
  }
  sort_unique(leaves);
  return useful_leaves_[content] = std::move(leaves);
}

const std::vector<Variant>& SmallestTrees::variants(Id type) {
  const std::vector<Variant>& all = variants_.of(type);
  const auto [known, is_new] = useful_variants_.try_emplace(&all);
  if (is_new) {
    std::ranges::copy_if(all, std::back_inserter(known->second), [&](Variant variant) {
      return cost(content_of(grammar_, type, variant)) != kHuge;
    });
  }
  return known->second;
}

Id SmallestTrees::fresh(std::vector<Id>& made, std::size_t number, std::string_view wanted) {
  if (number == made.size()) made.push_back(grammar_.grammar.strings.add_fresh(wanted));
  return made[number];
}

Name SmallestTrees::name_in(const NameClass& names) {
  for (const Name name : names.names()) {
    if (names.contains(name)) return name;
  }
  ensure(!names.is_finite(), "a name is taken from a class that has one");
  Id uri = Grammar::kNoNamespace;
  if (names.has_other_namespaces()) {
    for (std::size_t number = 0; contains(names.namespaces(), uri); ++number)
      uri = fresh(fresh_namespaces_, number, "urn:example:other");
  } else {
    uri = names.namespaces()[0];
  }
  for (std::size_t number = 0;; ++number) {
    const Name name{uri, fresh(fresh_locals_, number, "extra")};
    if (names.contains(name)) return name;
  }
}

std::optional<SmallestTrees::Item> SmallestTrees::smallest_item(Id leaf) {
  nodes_ = 0;
  return item_for(leaf, 0);
}

std::optional<SampleNode> SmallestTrees::smallest_element(Id type, Name name) {
  return element_with(type, name, usual_variant(type), {});
}

std::optional<SampleNode> SmallestTrees::element_with(Id type, Name name, Variant variant,
                                                      std::vector<Item> items) {
  std::vector<Id> leaves;
  leaves.reserve(items.size());
  for (const Item& item : items) leaves.push_back(item.leaf);
  const auto steps =
      place_leaves(content_of(grammar_, type, variant), leaves, grammar_.patterns, costs_);
  if (!steps) return std::nullopt;
  nodes_ = 0;
  SampleNode node{type, name, variant};
  for (const auto& [given, pattern, repeats] : *steps) {
    if (given != kNone) {
      add_item(node, std::move(items[given]));
      continue;
    }
    for (Id at = 0; at < repeats && !grammar_.patterns[pattern].nullable; ++at) {
      if (!add_smallest(pattern, node, 1)) return std::nullopt;
    }
  }
  if (repeats_an_attribute(node)) return std::nullopt;
  return node;
}

std::optional<SmallestTrees::Item> SmallestTrees::item_for(Id leaf, std::size_t depth) {
  budget_.tick();
  if (++nodes_ > kMostNodes) refuse_large_tree();
  const Grammar& grammar = grammar_.grammar;
  const Pattern it = grammar_.patterns[leaf];
  if (it.kind == PatternKind::Text) return Item{leaf, text_node({SampleValue("x")})};
  if (it.kind == PatternKind::Element) {
    if (depth >= kDeepest) {
      throw LimitReached(Limit::Size,
                         fmt::format("the smallest document is more than {} deep", kDeepest));
    }
    const Id type = it.element();
    SampleNode node{type, name_in(grammar.name_classes[grammar.elements[type].names]),
                    usual_variant(type)};
    if (!add_smallest(content_of(grammar_, type, node.variant), node, depth + 1))
      return std::nullopt;
    return Item{leaf, std::move(node)};
  }
  const Id pattern = it.kind == PatternKind::Attribute ? it.inner() : leaf;
  const SampleValue* value = values_.simplest(pattern);
  if (value == nullptr) return std::nullopt;
  if (it.kind != PatternKind::Attribute) return Item{leaf, text_node({*value, pattern})};
  return Item{leaf, SampleAttribute{name_in(grammar.name_classes[it.names()]), {*value, pattern}}};
}

// Only elements recurse, so that the stack need not hold deep patterns within deep trees.
bool SmallestTrees::add_smallest(Id pattern, SampleNode& node, std::size_t depth) {
  const Patterns& patterns = grammar_.patterns;
  if (cost(pattern) == kHuge) return false;
  if (cost(pattern) / LeastCosts::kWithoutValue > kMostNodes) refuse_large_tree();
  std::vector<Id> waiting{pattern};
  while (!waiting.empty()) {
    const Id id = waiting.back();
    waiting.pop_back();
    const Pattern it = patterns[id];
    if (it.nullable) continue;
    if (it.kind == PatternKind::Choice) {
      waiting.push_back(
          std::ranges::min(patterns.operands(id), {}, [&](Id option) { return cost(option); }));
    } else if (it.kind == PatternKind::Interleave) {
      waiting.insert(waiting.end(), patterns.operands(id).rbegin(), patterns.operands(id).rend());
    } else if (it.kind == PatternKind::Group) {
      waiting.insert(waiting.end(), {it.second(), it.first()});
    } else if (it.kind == PatternKind::Repeat) {
      if (waiting.size() + it.least() > kMostNodes) refuse_large_tree();
      waiting.insert(waiting.end(), it.least(), it.inner());
    } else if (auto item = item_for(id, depth)) {
      add_item(node, std::move(*item));
    } else {
      return false;
    }
  }
  return true;
}

}  // namespace hedgerow::schema
