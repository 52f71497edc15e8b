// The smallest elements that a grammar allows. IDs and keys are left to document_writer.hpp.
#pragma once

#include <variant>

#include "schema/samples/least_costs.hpp"

namespace hedgerow::schema {

class SmallestTrees {
 public:
  /// Larger or deeper trees are not built: the functions throw LimitReached.
  static constexpr std::uint64_t kMostNodes = 1'000'000;
  static constexpr std::size_t kDeepest = 2000;

  /// An attribute, a child or a text, for one leaf of a content.
  struct Item {
    Id leaf;
    std::variant<SampleAttribute, SampleNode> what;
  };

  /// Without `with_xsi`, no element has `xsi:type` or `xsi:nil`. The grammar's strings get fresh
  /// names for its wildcards.
  SmallestTrees(OpenGrammar& grammar, ValueSampler& values, bool with_xsi, Budget& budget,
                Forbidden forbidden = {});

  /// The nodes of the smallest content that `pattern` matches, where an attribute counts too. It is
  /// kHuge if there is none. A datatype counts as having a value unless that is disproved. What
  /// is better avoided counts as several nodes: see LeastCosts.
  std::uint64_t cost(Id pattern) { return costs_.of(pattern); }
  /// The leaves of `content` that occur in something that it matches, sorted.
  const std::vector<Id>& useful_leaves(Id content);
  /// The valid variants of `type`, with the plain one first if it is valid.
  const std::vector<Variant>& variants(Id type);
  /// That of the smallest element.
  [[nodiscard]] Variant usual_variant(Id type) const { return costs_.variant_of(type); }
  /// A name in the class, which is not empty: its first, or else a fresh one.
  Name name_in(const NameClass& names);

  // These give nothing if they need a value that the sampler cannot find.

  /// For a leaf whose cost is finite.
  std::optional<Item> smallest_item(Id leaf);
  std::optional<SampleNode> smallest_element(Id type, Name name);
  /// The smallest element that has all `items`, which are at most four, each in a place of its own.
  /// Also nothing if there is no such element.
  std::optional<SampleNode> element_with(Id type, Name name, Variant variant,
                                         std::vector<Item> items);

 private:
  std::optional<Item> item_for(Id leaf, std::size_t depth);
  bool add_smallest(Id pattern, SampleNode& node, std::size_t depth);
  Id fresh(std::vector<Id>& made, std::size_t number, std::string_view wanted);

  OpenGrammar& grammar_;
  ValueSampler& values_;
  Budget& budget_;
  Variants variants_;
  LeastCosts costs_;
  std::unordered_map<Id, std::vector<Id>> useful_leaves_;
  std::unordered_map<const std::vector<Variant>*, std::vector<Variant>> useful_variants_;
  // For each pattern, the last content whose leaves were sought in it.
  std::vector<Id> seen_in_;
  std::vector<Id> fresh_locals_;
  std::vector<Id> fresh_namespaces_;
  // Of the tree that is being built.
  std::uint64_t nodes_ = 0;
};

/// Appends it to the attributes or to the children.
void add_item(SampleNode& node, SmallestTrees::Item item);

}  // namespace hedgerow::schema
