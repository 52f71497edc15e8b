#pragma once

#include "schema/values/alternatives.hpp"

namespace hedgerow::schema::lexical {

/// Numbers datatypes and patterns of any grammars by their structure, without their names. Those
/// with one number have the same strings.
class Fingerprints {
 public:
  Id of(const OpenGrammar& grammar, Id pattern);
  /// The type must outlive this table.
  Id of(const Definition& type);
  /// The same, as if the type itself had no enumeration.
  Id apart_from_enumeration(const Definition& type);

 private:
  Id of_bound(const ValueBound* bound);

  Names texts_;
  SequenceTable<std::uint64_t> structures_;
  std::map<std::pair<const OpenGrammar*, Id>, Id> patterns_;
  std::unordered_map<const Definition*, Id> types_;
};

}  // namespace hedgerow::schema::lexical
