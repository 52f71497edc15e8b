// The finite alphabet over which contents are compared. A letter is one attribute, child or text of
// the left schema, and stands for all that the same right leaves match.
#pragma once

#include <deque>

#include "schema/comparison/outcomes.hpp"
#include "schema/comparison/pairings.hpp"
#include "schema/values/value_inclusion.hpp"
#include "schema/words/word_inclusion.hpp"

namespace hedgerow::schema {

struct ContentLetter {
  /// `Text` is between children, and `Value` is all that an element has. A `RightOnly` letter
  /// stands for a right leaf that nothing on the left matches.
  enum class Sort : std::uint8_t { Attribute, Child, Text, Value, RightOnly };

  Sort sort;
  /// The right patterns that match it: leaves, or for a Value whole patterns. Sorted.
  std::vector<Id> matched_by;
  Name name{};
  /// For an attribute or a value: its left pattern, and a string that has the outcome, or null.
  Id values = kNone;
  const SampleValue* value = nullptr;
  /// For a child: its pairing, and the Example that has the outcome, or kNone.
  Id element = kNone;
  Id example = kNone;
  std::string doubt{};
};

/// An element's attributes and children.
struct Example {
  Variant variant;
  ContentWord word;
};

/// Letters are the leaves of `words.patterns()`. Each function gives the same ones when asked
/// again.
class Alphabet {
 public:
  Alphabet(Comparison& comparison, WordInclusion& words, ValueInclusion& values)
      : it_(comparison), words_(words), values_(values) {}

  [[nodiscard]] const ContentLetter& operator[](Id letter) const { return letters_.at(letter); }

  Id child(Id element, const Outcome& outcome);
  /// One for each minimal outcome of its value. Values that fit no right leaf are left out.
  const std::vector<Id>& attribute(const AttributePairing& pairing);
  /// The same for a whole content, among the patterns `right`, and one more if a value fits none.
  const std::vector<Id>& value(Id left, const std::vector<Id>& right);
  /// For a left value where the right side has none: a blank string, and another, where there is
  /// one.
  const std::vector<Id>& value_as_text(Id left);
  Id text();
  Id right_only(Id leaf);

  Id add_example(Example example);
  [[nodiscard]] const Example& example(Id id) const { return examples_[id]; }
  /// The first doubt that one of the letters rests on, or nothing.
  [[nodiscard]] std::string doubt_in(const ContentWord& word) const;

  /// The element with that content. Nothing if a value for it cannot be found.
  std::optional<SampleNode> tree_of(Id element, const Example& example);

 private:
  Id add(ContentLetter letter, std::uint64_t cost);
  // The letters' `matched_by` are indices in `right`.
  std::vector<ContentLetter> value_outcomes(Id left, const std::vector<Id>& right);
  std::optional<SampleNode> tree_at(Id element, const Example& example, std::size_t depth);

  Comparison& it_;
  WordInclusion& words_;
  ValueInclusion& values_;
  std::unordered_map<Id, ContentLetter> letters_;
  std::deque<Example> examples_;
  SequenceTable<Id> sets_;
  Memo<2> children_;
  Memo<1> right_only_;
  std::map<std::array<Id, 4>, std::vector<Id>> lists_;
  TupleTable<3> attribute_names_;
  Id text_ = kNone;
};

}  // namespace hedgerow::schema
