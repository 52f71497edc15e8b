// The ways in which an element of XML Schema may use `xsi:type` and `xsi:nil`.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "schema/samples/sample_tree.hpp"

namespace hedgerow::schema {

class Variants {
 public:
  Variants(OpenGrammar& grammar, bool with_xsi, Budget& budget);

  /// Those with a content other than NotAllowed, the plain one first. Types whose variants have the
  /// same contents mostly share one list. Where a wildcard skips, a few stand for all.
  const std::vector<Variant>& of(Id type);

 private:
  std::vector<Variant> list_for(Id type);
  std::vector<Id> named_types_below(Id definition);

  OpenGrammar& grammar_;
  bool with_xsi_;
  Budget& budget_;
  Rows<Id> derived_;
  std::map<std::array<Id, 4>, std::vector<Variant>> lists_;
};

}  // namespace hedgerow::schema
