// The labels that stand for a grammar's element names in trees, which know no namespaces.
#pragma once

#include "schema/grammar/grammar.hpp"

namespace hedgerow::schema {

class TreeLabels {
 public:
  explicit TreeLabels(const Grammar& grammar);

  /// The names that the types of elements have or exclude, in the order of the types.
  [[nodiscard]] const std::vector<Name>& mentioned() const { return mentioned_; }
  /// `prefix:local` with the schema's prefix, or else `local`. If another name has the better claim
  /// to that, `{uri}local`.
  [[nodiscard]] std::string of(Name name) const;

 private:
  // Who may go without a prefix: no namespace first, then the schema's own, then any other.
  [[nodiscard]] int rank_of(Id uri) const;

  const Grammar& grammar_;
  std::vector<Name> mentioned_;
  // No two namespaces share one, and none is empty.
  std::map<Id, std::string_view> prefixes_;
  Id own_namespace_ = Grammar::kNoNamespace;
  // For a local name, the namespace in which it is written bare.
  std::unordered_map<Id, Id> bare_;
};

}  // namespace hedgerow::schema
