// A pattern as a regular expression over the children in a tree, where there are no attributes and
// text is a leaf.
//
// Example: `attribute n { text }, (xsd:int | element a { … }*)` becomes `#text+ | a*`. A value that
// may be blank, such as a string, becomes `#text*`. Leaves side by side count as one text.
#pragma once

#include <functional>

#include "schema/grammar/value_tests.hpp"

namespace hedgerow::schema {

/// Replaces the leaves of patterns, and simplifies what would give an automaton needless states.
class LeafRewriter {
 public:
  using Replace = std::function<Id(Id leaf)>;

  /// If `loosely`, an interleave becomes any mix of its parts, and a counter becomes `+` or `*`.
  LeafRewriter(Patterns& patterns, Replace replace, bool loosely = false)
      : patterns_(patterns), replace_(std::move(replace)), loosely_(loosely) {}

  Id operator()(Id pattern);

 private:
  Id rewritten(Id pattern);
  Id plain_choice(std::span<const Id> options);
  Id plain_repeat(Id inner, Id least, Id most);

  Patterns& patterns_;
  Replace replace_;
  bool loosely_;
  std::vector<Id> made_;
};

class ChildPatterns {
 public:
  explicit ChildPatterns(const Grammar& grammar);

  Patterns& patterns() { return patterns_; }
  Derivatives& derivatives() { return derivatives_; }
  /// Text is an Element of this type, which comes after those of the grammar.
  [[nodiscard]] Id text_type() const { return text_type_; }

  /// A pattern whose leaves are all Elements.
  Id children_of(Id content) { return children_(content); }
  /// What takes the place of one leaf in that.
  Id in_tree(Id leaf);

 private:
  bool takes_blank(Id leaf);
  bool takes_more_than_blank(Id leaf);

  const Grammar& grammar_;
  Patterns patterns_;
  Derivatives derivatives_;
  ValueTests values_;
  Id text_type_;
  LeafRewriter children_;
};

}  // namespace hedgerow::schema
