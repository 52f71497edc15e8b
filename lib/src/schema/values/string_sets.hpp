// The strings of datatypes and patterns as expressions. They are exact but for the prefixes of
// QNames, and the bounds and enumerations of floats, dates and durations.
#pragma once

#include "schema/values/alternatives.hpp"
#include "schema/values/numerals.hpp"

namespace hedgerow::schema::lexical {

class StringSets {
 public:
  StringSets(OpenGrammar& grammar, Expressions& expressions) : grammar_(grammar), e_(expressions) {}

  /// These may throw Expressions::OutOfSteps.
  Id of(Id pattern, Estimate estimate);
  Id of(const Alternative& alternative, Estimate estimate);
  /// The ways to write one value.
  Id of_value(const Definition& type, const std::string& key, Estimate estimate);

 private:
  // What a restriction of a union, or a Value, asks of the member that accepts the text.
  struct Demands {
    Estimate estimate;
    const Keys* keys = nullptr;
    Id normal_form = Expressions::kAnything;
  };

  Id of_type(const Definition& type, Demands demands);
  Id of_union(const Definition& type, const Demands& demands);
  Id of_list(const Definition& type, const Demands& demands);
  Id of_atom(const Definition& type, const Demands& demands);
  Id spellings(const KeyParts& key, Estimate estimate);
  // In these three, each token comes after one space.
  Id as_token(Id strings);
  Id of_tokens(Id pattern, Estimate estimate);
  Id without_first_space(Id tokens);

  OpenGrammar& grammar_;
  Expressions& e_;
  std::map<std::pair<Id, Estimate>, Id> patterns_;
  std::map<std::pair<Id, Estimate>, Id> token_patterns_;
  std::unordered_map<const PatternFacet*, Id> facets_;
};

}  // namespace hedgerow::schema::lexical
