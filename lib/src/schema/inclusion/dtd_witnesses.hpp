// A witness for each difference between two DTDs.
#pragma once

#include "hedgerow/xml/schema_inclusion.hpp"
#include "schema/inclusion/fault_search.hpp"

namespace hedgerow::xml {

/// With neither children nor an attribute, it says that the element is no longer the root.
struct DtdDifference {
  std::string text;
  /// A label of the old DTD.
  Id element;
  /// What only the old DTD allows.
  std::optional<std::vector<Id>> children{};
  std::optional<AttributeDifference> attribute{};
  FaultClass fault_class{FaultClass::Fault::InAttribute, {}};
};

/// A search for each of thousands of differences would take minutes. So the fault is first put into
/// the smallest document that has its element, and only if that fails for its IDs is there a
/// search.
class DtdWitnesses {
 public:
  DtdWitnesses(const Dtd& first, const Dtd& second, const ContentProduct& product,
               const AttributeChanges& changes, Budget& budget);

  /// A difference that breaks a document only together with another gets the witness of `answer`.
  SchemaChange change_for(const DtdDifference& difference, const DocumentAnswer& answer);

 private:
  using Edge = ContentProduct::Edge;

  [[nodiscard]] std::uint64_t tree_size(Id label) const;
  void find_smallest_endings();
  void find_smallest_contexts();
  void add_ending(Id state, std::vector<Id>& children) const;
  void add_trees(std::span<const Id> labels, Id depth, Sample& sample) const;
  /// Gives the index of the difference's element, or kNone if the document would be too large.
  Id plant(const DtdDifference& difference, Sample& sample) const;
  bool add_partner(const AttributeDifference& difference, Id at, Sample& sample) const;
  [[nodiscard]] Sample searched(const DtdDifference& difference) const;
  bool replay(const DtdDifference& difference, Sample sample, Id at, SchemaChange& change) const;

  const Dtd& first_;
  const Dtd& second_;
  const Declarations& before_;
  const Declarations& after_;
  const ContentProduct& product_;
  const AttributeChanges& changes_;
  Budget& budget_;
  Id root_;
  // For each state: the fewest nodes that end its content, and the first edge of that ending.
  std::vector<std::uint64_t> ending_sizes_;
  std::vector<const Edge*> endings_;
  // Likewise for the rest of the document. A start's edge is the one in its parent.
  std::vector<std::uint64_t> context_sizes_;
  std::vector<const Edge*> came_by_;
};

}  // namespace hedgerow::xml
